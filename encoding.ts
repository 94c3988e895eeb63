/**
 * Converts between bytes and text: hex, base64, Latin-1, UTF-8 and UTF-16.
 *
 * ```ts
 * import { decode, encode, textToBytes } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encode(decode("48690A", "hex"), "base64"), "SGkK");
 * assertEquals(textToBytes("Hi", "utf-16le"), Uint8Array.of(72, 0, 105, 0));
 * ```
 *
 * @module
 */

import { withinCapacity } from "./_core/capacity.ts";
import { equalBytes } from "./_core/compare.ts";
import {
  checkChoice,
  checkOptions,
  kindOf,
  refuseAfterOptions,
  refuseExtra,
  toBytes,
} from "./_core/input.ts";
import {
  checkEncoding,
  fromBase64,
  fromHex,
  fromLatin1,
  toHex,
  toText,
} from "./_core/text.ts";
import type { Bytes, Encoding, Input } from "./_core/types.ts";
import { toUtf8 } from "./_core/utf8.ts";

export type { Encoding };

/** How the characters of a string become bytes. */
export type TextEncoding = "utf-8" | "utf-16le" | "utf-16be";

/** Options for {@linkcode encode}. */
export interface EncodeOptions {
  /**
   * Whether hex is in upper case.
   *
   * @default {false}
   */
  upperCase?: boolean;
  /**
   * Whether base64 is padded with `=`. The default is `true` for `base64`, and
   * `false` for `base64url`.
   */
  padding?: boolean;
}

/** Matches a character outside each encoding's alphabet, including `=`. */
const INVALID_CHARACTER: Record<Encoding, RegExp> = {
  hex: /[^\da-f]/i,
  base64: /[^A-Za-z\d+/]/,
  base64url: /[^\w-]/,
  latin1: /[\u0100-\uffff]/,
};

/**
 * Encodes bytes as text.
 *
 * @example Usage
 * ```ts
 * import { encode } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encode("Hi", "base64", { padding: false }), "SGk");
 * ```
 *
 * @param bytes The bytes. A string is encoded as UTF-8 first.
 * @param encoding The encoding of the result.
 * @param options The case of hex, or the padding of base64.
 * @returns The text.
 * @throws {TypeError} If an argument or option does not suit the encoding.
 * @throws {RangeError} If the text is longer than a string can be.
 */
export function encode(
  bytes: Input,
  encoding: Encoding,
  options?: EncodeOptions,
): string {
  refuseAfterOptions("encode", arguments[3]);
  checkEncoding("encode", encoding);
  const data = toBytes(bytes, "encode");
  if (options === undefined) {
    return withinCapacity("encode", () => toText(data, encoding));
  }
  checkOptions("encode", options, ["upperCase", "padding"]);
  const { upperCase = false, padding = encoding === "base64" } = options;
  const action = `encode ${encoding}`;
  const isBase64 = encoding.startsWith("base64");
  checkChoice(
    action,
    "upperCase",
    upperCase,
    encoding === "hex" ? [true, false] : [false],
  );
  checkChoice(action, "padding", padding, isBase64 ? [true, false] : [false]);
  return withinCapacity("encode", () => {
    const text = toText(data, encoding);
    if (!isBase64) return upperCase ? text.toUpperCase() : text;
    return padding
      ? text + "=".repeat(-text.length & 3)
      : text.replaceAll("=", "");
  });
}

/**
 * Decodes text into bytes. Hex may be in either case, and base64 may be padded
 * or not.
 *
 * @example Usage
 * ```ts
 * import { decode } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode("SGk=", "base64"), Uint8Array.of(72, 105));
 * ```
 *
 * @param text The text.
 * @param encoding The encoding of the text.
 * @returns The bytes.
 * @throws {SyntaxError} If the text is not valid in that encoding. White space
 * is not allowed in hex or base64.
 * @throws {TypeError} If `text` is not a string, or the encoding is unknown.
 */
export function decode(text: string, encoding: Encoding): Bytes {
  refuseExtra("decode", arguments[2], undefined, "the result is always bytes");
  checkEncoding("decode", encoding);
  checkText("decode", text);
  const malformed = (cause: string) =>
    new SyntaxError(`Cannot decode ${encoding}: ${cause}`);
  const isBase64 = encoding.startsWith("base64");
  const digits = isBase64 && text.length % 4 === 0
    ? text.slice(0, -2) + text.slice(-2).replace(/=+$/, "")
    : text;
  // The text may be a key, so the error gives an index and does not quote the
  // character.
  const at = digits.search(INVALID_CHARACTER[encoding]);
  if (at >= 0) {
    // If valid padding is followed by more text, report the first character
    // after the padding.
    const [padding] = /^=*/.exec(text.slice(at, at + (-at & 3)))!;
    const end = at + padding.length;
    const index = isBase64 && end % 4 === 0 && end < text.length ? end : at;
    throw malformed(`the character at index ${index} does not belong`);
  }
  if (encoding === "latin1") {
    const bytes = new Uint8Array(text.length);
    fromLatin1(text, bytes);
    return bytes;
  }
  if (digits.length % (isBase64 ? 4 : 2) === 1) {
    throw malformed(`${digits.length} digits do not make whole bytes`);
  }
  if (!isBase64) {
    const bytes = new Uint8Array(text.length / 2);
    fromHex(text, bytes);
    return bytes;
  }
  // The unused bits of the last digit must be zero. They are if the final,
  // partial group is unchanged by decoding and encoding it again.
  const tail = digits.slice(digits.length & -4);
  if (!toText(fromBase64(tail), encoding).startsWith(tail)) {
    throw malformed("the last digit has bits that belong to no byte");
  }
  return fromBase64(digits);
}

/**
 * Writes bytes as one big-endian number in the digits of `alphabet`, with as
 * many digits as the largest number of that size needs.
 *
 * @example Usage
 * ```ts
 * import { encodeAlphabet } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encodeAlphabet([1, 0], "0123456789"), "00256");
 * ```
 *
 * @param bytes The bytes.
 * @param alphabet Two or more characters, starting with the digit for zero. If
 * a character is repeated, different bytes can give the same text.
 * @returns The digits.
 * @throws {RangeError} If the alphabet is too short, or the number too long.
 * @throws {TypeError} If an argument is of the wrong type.
 */
export function encodeAlphabet(bytes: Input, alphabet: string): string {
  refuseExtra("encode", arguments[2], undefined, "the bytes decide the width");
  checkText("encode with alphabet", alphabet);
  const digits = [...alphabet];
  if (digits.length < 2) {
    throw new RangeError(
      "Cannot encode: an alphabet needs two or more characters",
    );
  }
  const data = toBytes(bytes, "encode");
  return withinCapacity("encode", () => writeNumber(data, digits));
}

function writeNumber(data: Uint8Array, digits: readonly string[]): string {
  const base = BigInt(digits.length);
  const limit = 1n << BigInt(8 * data.length);
  let width = Math.floor(8 * data.length / Math.log2(digits.length));
  while (base ** BigInt(width) < limit) width++;
  // Splitting in halves keeps long input from taking quadratic time.
  const write = (value: bigint, count: number): string => {
    if (count < 2) return count ? digits[Number(value)] : "";
    const low = count >> 1;
    const unit = base ** BigInt(low);
    return write(value / unit, count - low) + write(value % unit, low);
  };
  return write(BigInt(`0x0${toHex(data)}`), width);
}

/**
 * Returns the bytes of a string. .NET's `Encoding.Unicode` is `"utf-16le"`.
 *
 * @example Usage
 * ```ts
 * import { textToBytes } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(textToBytes("é", "utf-16be"), Uint8Array.of(0, 0xe9));
 * ```
 *
 * @param text The string. A lone surrogate becomes U+FFFD.
 * @param encoding How its characters become bytes.
 * @returns The bytes, with no byte order mark.
 * @throws {TypeError} If `text` is not a string, or the encoding is unknown.
 */
export function textToBytes(
  text: string,
  encoding: TextEncoding = "utf-8",
): Bytes {
  refuseExtra(
    "encode",
    arguments[2],
    undefined,
    "nothing follows the encoding",
  );
  checkText("encode", text);
  checkChoice("encode", "encoding", encoding, [
    "utf-8",
    "utf-16le",
    "utf-16be",
  ]);
  if (encoding === "utf-8") return toUtf8(text);
  const units = text.replace(/\p{Surrogate}/gu, "\ufffd");
  const view = new DataView(new ArrayBuffer(2 * units.length));
  for (let i = 0; i < units.length; i++) {
    view.setUint16(2 * i, units.charCodeAt(i), encoding === "utf-16le");
  }
  return new Uint8Array(view.buffer);
}

/**
 * Compares two byte strings. It does not stop at the first difference, so its
 * timing does not reveal where they differ.
 *
 * @example Usage
 * ```ts
 * import { timingSafeEqual } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(timingSafeEqual("Hi", [72, 105]), true);
 * ```
 *
 * @param a The first value. A string is encoded as UTF-8.
 * @param b The second value.
 * @returns Whether they contain the same bytes.
 * @throws {TypeError} If either is not text or bytes.
 */
export function timingSafeEqual(a: Input, b: Input): boolean;
export function timingSafeEqual(a: Input, b: Input, extra?: unknown): boolean {
  refuseExtra("compare", extra);
  return equalBytes(toBytes(a, "compare"), toBytes(b, "compare"));
}

function checkText(action: string, text: unknown): void {
  if (typeof text !== "string") {
    throw new TypeError(`Cannot ${action} ${kindOf(text)}: expected a string`);
  }
}
