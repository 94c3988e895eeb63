// Bytes as text. The platform's own encoders are used where they exist.

import { checkChoice } from "./input.ts";
import { host } from "./runtime.ts";
import type { Bytes, Encoding } from "./types.ts";

export { writeUtf8 } from "./utf8.ts";

interface PlatformBytes extends Uint8Array {
  toHex(): string;
  toBase64(): string;
}

const ENCODINGS: readonly Encoding[] = ["hex", "base64", "base64url", "latin1"];

let hexWriter: ((this: Uint8Array) => string) | undefined;

/** Throws unless `encoding` is an {@linkcode Encoding}. */
export function checkEncoding(
  action: string,
  encoding: unknown,
): asserts encoding is Encoding {
  checkChoice(action, "encoding", encoding, ENCODINGS);
}

/** Writes bytes in a checked encoding. */
export function toText(bytes: Uint8Array, encoding: Encoding): string {
  if (encoding === "hex") return toHex(bytes);
  if (encoding === "latin1") return toLatin1(bytes);
  const text = (bytes as Partial<PlatformBytes>).toBase64?.() ??
    toBase64(bytes);
  return encoding === "base64"
    ? text
    : text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Writes bytes in lower-case hex. */
export function toHex(bytes: Uint8Array): string {
  hexWriter ??= (bytes as Partial<PlatformBytes>).toHex ??
    host.Buffer?.prototype.hexSlice ?? writeHex;
  return hexWriter.call(bytes);
}

function writeHex(this: Uint8Array): string {
  let text = "";
  for (const byte of this) {
    text += String.fromCharCode(digit(byte >> 4), digit(byte & 15));
  }
  return text;
}

/** The character code of a hex digit, with no branch. */
function digit(value: number): number {
  return value + 48 + ((9 - value) >> 31 & 39);
}

/** Fills `bytes` from well-formed hex of either case. */
export function fromHex(text: string, bytes: Uint8Array): void {
  for (let i = 0; i < bytes.length; i++) {
    const high = text.charCodeAt(2 * i);
    const low = text.charCodeAt(2 * i + 1);
    bytes[i] = (high + (high >> 6) * 9) << 4 | (low + (low >> 6) * 9) & 15;
  }
}

/** The digits of base64 (RFC 4648, section 4). */
const BASE64 =
  "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

function toBase64(bytes: Uint8Array): string {
  const codes = new Uint8Array(Math.ceil(bytes.length / 3) * 4).fill(61); // "="
  for (let i = 0, at = 0; i < bytes.length; i += 3) {
    // Past the end there is `undefined`, which counts as zero.
    const group = bytes[i] << 16 | bytes[i + 1] << 8 | bytes[i + 2];
    for (let j = 0; j < 4 && i + j <= bytes.length; j++) {
      codes[at++] = BASE64.charCodeAt(group >> 18 - 6 * j & 63);
    }
  }
  return toLatin1(codes);
}

/** Reads well-formed digits of base64 or base64url, with no padding. */
export function fromBase64(digits: string): Bytes {
  const values = new Uint8Array(128);
  for (let i = 0; i < 64; i++) values[BASE64.charCodeAt(i)] = i;
  values[45] = 62; // "-"
  values[95] = 63; // "_"
  const bytes = new Uint8Array(Math.floor(digits.length * 3 / 4));
  for (let i = 0, at = 0, bits = 0; i < digits.length; i++) {
    bits = bits << 6 | values[digits.charCodeAt(i)];
    if (i % 4) bytes[at++] = bits >> 6 - 2 * (i % 4);
  }
  return bytes;
}

/** Writes each byte as the character with that code. */
export function toLatin1(bytes: Uint8Array): string {
  let text = "";
  for (let i = 0; i < bytes.length; i += 4096) {
    text += Reflect.apply(String.fromCharCode, 0, bytes.subarray(i, i + 4096));
  }
  return text;
}
