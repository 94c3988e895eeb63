// File names are bytes. Here they are strings, in which a byte that is not part
// of valid UTF-8 (a "stray byte") is stored as the lone surrogate U+DC00 + byte, so
// none is lost.

import { decodeUtf8 } from "../_utf8_decoder.ts";

const STRAY_BYTE = /([\udc80-\udcff])/u;

let encoder: TextEncoder | undefined;

/** Reads a name from a string that has one byte in each character. */
export function decodeName(latin1: string): string {
  return decodeUtf8(latin1, toSurrogates);
}

function toSurrogates(bytes: string): string {
  return Array.from(
    bytes,
    (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)),
  ).join("");
}

/** Whether a name holds bytes that are not valid UTF-8. */
export function hasStrayBytes(name: string): boolean {
  return STRAY_BYTE.test(name);
}

/** Returns the bytes of a name, or of any text that holds names. */
export function encodeName(text: string): Uint8Array {
  encoder ??= new TextEncoder();
  if (!hasStrayBytes(text)) return encoder.encode(text);
  const bytes = new Uint8Array(3 * text.length);
  let size = 0;
  text.split(STRAY_BYTE).forEach((part, i) => {
    if (i % 2) bytes[size++] = part.charCodeAt(0);
    else size += encoder!.encodeInto(part, bytes.subarray(size)).written;
  });
  return bytes.subarray(0, size);
}
