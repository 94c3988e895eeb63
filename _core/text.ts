// Encodes and decodes hex, base64 and Latin-1. The platform's own encoders are used
// where they exist.

import { checkChoice } from "./input.ts";
import { host } from "./runtime.ts";
import type { Bytes, Encoding } from "./types.ts";

interface PlatformBytes extends Uint8Array {
  toHex(): string;
  toBase64(options: object): string;
}

const ENCODINGS: readonly Encoding[] = ["hex", "base64", "base64url", "latin1"];

let hexWriter: ((this: Uint8Array) => string) | null | undefined;

/** Throws unless `encoding` is an {@linkcode Encoding}. */
export function checkEncoding(
  action: string,
  encoding: unknown,
): asserts encoding is Encoding {
  checkChoice(action, "encoding", encoding, ENCODINGS);
}

/** Encodes bytes as text. The caller has checked `encoding`. */
export function toText(bytes: Uint8Array, encoding: Encoding): string {
  if (encoding === "hex") return toHex(bytes);
  if (encoding === "latin1") return toLatin1(bytes);
  const options = { alphabet: encoding, omitPadding: encoding !== "base64" };
  return (bytes as Partial<PlatformBytes>).toBase64?.(options) ??
    host.Buffer?.prototype[`${encoding}Slice`]?.call(bytes, 0, bytes.length) ??
    encodeBase64(bytes, encoding);
}

/** Encodes bytes in lower-case hex. */
export function toHex(bytes: Uint8Array): string {
  hexWriter ??= (bytes as Partial<PlatformBytes>).toHex ??
    host.Buffer?.prototype.hexSlice ?? null;
  return hexWriter ? hexWriter.call(bytes) : encodeHex(bytes);
}

/** Like {@linkcode toText}, without the platform's encoders. */
export function encodeText(bytes: Uint8Array, encoding: Encoding): string {
  if (encoding === "hex") return encodeHex(bytes);
  return encoding === "latin1"
    ? toLatin1(bytes)
    : encodeBase64(bytes, encoding);
}

function encodeHex(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) {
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

/** The first 62 digits of base64 and base64url (RFC 4648, sections 4 and 5). */
const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

function encodeBase64(bytes: Uint8Array, encoding: Encoding): string {
  const isPadded = encoding === "base64";
  const digits = BASE64 + (isPadded ? "+/" : "-_");
  const codes = new Uint8Array(Math.ceil(bytes.length * 4 / 3)).map((_, i) => {
    const at = Math.floor(i * 3 / 4);
    // Past the end there is `undefined`, which counts as zero.
    const pair = bytes[at] << 8 | bytes[at + 1];
    return digits.charCodeAt(pair >> 10 - i * 6 % 8 & 63);
  });
  return toLatin1(codes) + "=".repeat(isPadded ? -codes.length & 3 : 0);
}

/** Decodes well-formed digits of base64 or base64url, with no padding. */
export function fromBase64(digits: string): Bytes {
  const values = new Uint8Array(128);
  for (let i = 0; i < 62; i++) values[BASE64.charCodeAt(i)] = i;
  values[43] = values[45] = 62; // "+" and "-"
  values[47] = values[95] = 63; // "/" and "_"
  const bytes = new Uint8Array(Math.floor(digits.length * 3 / 4));
  for (let i = 0, at = 0, bits = 0; i < digits.length; i++) {
    bits = bits << 6 | values[digits.charCodeAt(i)];
    if (i % 4) bytes[at++] = bits >> 6 - 2 * (i % 4);
  }
  return bytes;
}

/** Fills `bytes` with the codes of the characters of `text`. */
export function fromLatin1(text: string, bytes: Uint8Array): void {
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
}

/** Encodes each byte as the character with that code. */
export function toLatin1(bytes: Uint8Array): string {
  let text = "";
  for (let i = 0; i < bytes.length; i += 4096) {
    text += Reflect.apply(String.fromCharCode, 0, bytes.subarray(i, i + 4096));
  }
  return text;
}
