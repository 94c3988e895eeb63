// Text as UTF-8, with or without `TextEncoder`. A lone surrogate becomes U+FFFD.

import { attempt, host } from "./runtime.ts";
import { isHighSurrogate, isLowSurrogate } from "./surrogates.ts";
import type { Bytes } from "./types.ts";

/** For ASCII up to this length, a loop is faster than a call to `encodeInto`. */
const SHORT_TEXT = 64;

let encoder: TextEncoder | null | undefined;

/** The platform's encoder, unless it is missing or is an incomplete polyfill. */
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

/** `utf8Write` of Node's `Buffer`. It stops before a character that does not fit. */
type Utf8Write = (this: Uint8Array, text: string, at: number) => number;

let utf8Write: Utf8Write | null | undefined;

/**
 * On Node 24, `utf8Write` takes a tenth of the time of `encodeInto` for long
 * ASCII, and on Node 26 half for short text. Older releases do without it,
 * because in 22.7 it encoded some text wrongly. The user agent tells real Node
 * from the runtimes that imitate `process.versions`, whose `utf8Write` differs.
 */
function findUtf8Write(): Utf8Write | null {
  const nodeVersion = host.navigator?.userAgent?.split("Node.js/")[1];
  const isNewNode = Number(nodeVersion) > 23;
  const prototype = host.Buffer?.prototype as { utf8Write?: Utf8Write };
  return isNewNode && prototype?.utf8Write || null;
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
  if (utf8Write === undefined) utf8Write = findUtf8Write();
  if (utf8Write && at + length <= target.length) {
    const size = utf8Write.call(target, text, at);
    // With room left for any character, it cannot have stopped early.
    if (at + size + 4 <= target.length) return size;
  }
  const result = findEncoder()?.encodeInto(
    text,
    at ? target.subarray(at) : target,
  );
  if (result) return result.read < length ? -1 : result.written;
  const end = encodeUtf8(text, target, at);
  return end > target.length ? -1 : end - at;
}

/** Returns the UTF-8 of `text` in a new array. */
export function toUtf8(text: string): Bytes {
  const bytes = findEncoder()?.encode(text) as Bytes | undefined;
  // A test environment may provide an encoder from another realm.
  if (bytes) return bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes);
  return viewUtf8(text).slice();
}

/** Returns the size of `data` in bytes. A string counts as its UTF-8. */
export function dataSize(data: string | Uint8Array): number {
  let size = data.length;
  if (typeof data !== "string") return size;
  for (let i = 0; i < data.length; i++) {
    const point = pointAt(data, i);
    if (point > 0x7f) size += point < 0x800 ? 1 : 2;
    if (point > 0xffff) i++;
  }
  return size;
}

/** Encodes `text` without `TextEncoder`, and returns a view of a larger buffer. */
export function viewUtf8(text: string): Bytes {
  const buffer = new Uint8Array(3 * text.length);
  return buffer.subarray(0, encodeUtf8(text, buffer, 0));
}

/**
 * Encodes `text` into `target` from `at`, without `TextEncoder` (RFC 3629, section
 * 3). Returns where the text ends, which is past the end of a `target` that is too
 * short.
 */
export function encodeUtf8(
  text: string,
  target: Uint8Array,
  at: number,
): number {
  for (let i = 0; i < text.length; i++) {
    const point = pointAt(text, i);
    if (point < 0x80) {
      target[at++] = point;
      continue;
    }
    let following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    if (following === 3) i++;
    target[at++] = 0xff80 >> following | point >> 6 * following;
    while (following--) target[at++] = 0x80 | point >> 6 * following & 63;
  }
  return at;
}

/**
 * Returns the code point at `index`, or U+FFFD for a lone surrogate.
 *
 * Do not replace this with `codePointAt`. In code from V8's Maglev compiler, that
 * reads past the end of a sliced string, and joins a last high surrogate to the low
 * one that follows it in the parent string.
 */
function pointAt(text: string, index: number): number {
  const unit = text.charCodeAt(index);
  if (isLowSurrogate(unit)) return 0xfffd;
  if (!isHighSurrogate(unit)) return unit;
  // Past the end this is NaN, which is no surrogate.
  const next = text.charCodeAt(index + 1);
  return isLowSurrogate(next)
    ? 0x10000 + ((unit & 0x3ff) << 10 | next & 0x3ff)
    : 0xfffd;
}
