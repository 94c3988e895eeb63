// Cuts a checksum list into lines, in constant memory, however it was saved:
// UTF-8 or UTF-16, with or without a byte order mark, with LF, CRLF or CR.

import { toLatin1 } from "../_core/text.ts";
import { decodeName } from "../_stream/names.ts";

export const MAX_LINE = 65536;

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
}

/** Yields the lines of a list that is in memory. */
export function linesOf(list: string | Uint8Array): Generator<Line> {
  return typeof list === "string"
    ? split(slices(list.length, (from, to) => list.slice(from, to)), false)
    : readLines(
      slices(list.length, (from, to) => toLatin1(list.subarray(from, to))),
    );
}

/**
 * Yields the lines of a list that comes in chunks with a byte in each character,
 * the first with four bytes or all there are. Throws a `SyntaxError` as soon as
 * it is plainly no list.
 */
export function* readLines(chunks: Generator<string>): Generator<Line> {
  const first: string = chunks.next().value ?? "";
  const pieces = function* () {
    yield first;
    yield* chunks;
  }();
  const highByte = highByteOf(first);
  yield* highByte === undefined
    ? split(pieces, true)
    : split(fromUtf16(pieces, highByte), false);
}

function* slices(
  length: number,
  slice: (from: number, to: number) => string,
): Generator<string> {
  for (let at = 0; at < length; at += MAX_LINE) yield slice(at, at + MAX_LINE);
}

function* split(pieces: Iterator<string>, isUtf8: boolean): Generator<Line> {
  let number = 0;
  let rest = "";
  let separator = "\n";
  const refuse = (cause: string) => new SyntaxError(`line ${number} ${cause}`);
  while (true) {
    const { done, value = "" } = pieces.next();
    rest += value;
    // A name may hold a CR, so CR ends lines only in a list that has no LF.
    const isDue = done || rest.length > MAX_LINE;
    if (isDue && number === 0 && !rest.includes("\n")) separator = "\r";
    const lines = rest.split(separator);
    rest = lines.pop()!;
    if (rest.length > (done ? 0 : MAX_LINE + 1)) lines.push(rest);
    for (let text of lines) {
      number++;
      if (text.endsWith("\r")) text = text.slice(0, -1);
      if (text.length > MAX_LINE) {
        throw refuse("is over 64 KiB, so this is not a checksum list");
      }
      if (text.includes("\0")) {
        throw refuse(
          "has a NUL byte: this is binary, or was written with --zero",
        );
      }
      if (isUtf8) text = decodeName(text);
      // Lists that were joined have a byte order mark at the start of each.
      yield { number, text: text.replace(/^\ufeff+/, "") };
    }
    if (done) return;
  }
}

/**
 * Knows UTF-16 by its byte order mark, or by the zeros in its first ASCII, and
 * returns which byte of a pair is the high one.
 */
function highByteOf(start: string): 0 | 1 | undefined {
  const [a, b, c, d] = [0, 1, 2, 3].map((i) => start.charCodeAt(i));
  if (a === 0xff && b === 0xfe || a && b === 0 && c && d === 0) return 1;
  if (a === 0xfe && b === 0xff || a === 0 && b && c === 0 && d) return 0;
}

function* fromUtf16(pieces: Iterable<string>, high: 0 | 1): Generator<string> {
  let bytes = "";
  for (const piece of pieces) {
    bytes += piece;
    let text = "";
    for (let i = 0; i + 1 < bytes.length; i += 2) {
      text += String.fromCharCode(
        bytes.charCodeAt(i + high) << 8 | bytes.charCodeAt(i + 1 - high),
      );
    }
    bytes = bytes.slice(2 * text.length);
    yield text;
  }
  if (bytes) yield "\ufffd";
}
