// Text as UTF-8, with or without `TextEncoder`. A lone surrogate becomes U+FFFD.

import { attempt, host } from "./runtime.ts";
import type { Bytes } from "./types.ts";

/** On ASCII up to this long, a loop is done before `encodeInto` has started. */
const SHORT_TEXT = 64;

let encoder: TextEncoder | null | undefined;

/** The platform's encoder, unless it is missing or is a partial stand-in. */
function findEncoder(): TextEncoder | null {
  if (encoder === undefined) {
    encoder = attempt(() => {
      const found = new host.TextEncoder!();
      found.encodeInto("", new Uint8Array(1));
      return found;
    }) ?? null;
  }
  return encoder;
}

/** Writes `text` into `target` from `at`. Returns the size, or -1 if too big. */
export function writeUtf8(
  text: string,
  target: Uint8Array,
  at: number,
): number {
  const { length } = text;
  if (length <= SHORT_TEXT && at + length <= target.length) {
    let i = 0;
    for (let unit; i < length && (unit = text.charCodeAt(i)) < 128; i++) {
      target[at + i] = unit;
    }
    if (i === length) return length;
  }
  const result = findEncoder()?.encodeInto(
    text,
    at ? target.subarray(at) : target,
  );
  if (result) return result.read < length ? -1 : result.written;
  const end = spellUtf8(text, target, at);
  return end > target.length ? -1 : end - at;
}

/** Returns the bytes of `text`, in memory of their own. */
export function toUtf8(text: string): Bytes {
  const bytes = findEncoder()?.encode(text) as Bytes | undefined;
  // A test environment may lend an encoder from another realm.
  if (bytes) return bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes);
  return viewUtf8(text).slice();
}

/** How many bytes `data` stands for. */
export function dataSize(data: string | Uint8Array): number {
  let size = data.length;
  if (typeof data !== "string") return size;
  for (let i = 0; i < data.length; i++) {
    const point = data.codePointAt(i)!;
    if (point > 0x7f) size += point < 0x800 ? 1 : 2;
    if (point > 0xffff) i++;
  }
  return size;
}

/** Returns a view of the bytes of `text`, in the language alone. */
export function viewUtf8(text: string): Bytes {
  const room = new Uint8Array(3 * text.length);
  return room.subarray(0, spellUtf8(text, room, 0));
}

/**
 * RFC 3629, section 3, in the language alone. Returns where the text ends, which
 * is past the end of a `target` that is too short.
 */
export function spellUtf8(
  text: string,
  target: Uint8Array,
  at: number,
): number {
  for (let i = 0; i < text.length; i++) {
    let point = text.codePointAt(i)!;
    if (point < 0x80) {
      target[at++] = point;
      continue;
    }
    if (point >> 11 === 0xd800 >> 11) point = 0xfffd;
    let following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    if (following === 3) i++;
    target[at++] = 0xff80 >> following | point >> 6 * following;
    while (following--) target[at++] = 0x80 | point >> 6 * following & 63;
  }
  return at;
}
