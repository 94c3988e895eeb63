// Splits a checksum list into lines, in constant memory, however it was saved:
// UTF-8 or UTF-16, with or without a byte order mark, with LF, CRLF, CR or a mix.

import { toLatin1 } from "../_core/text.ts";
import { decodeName } from "../_stream/names.ts";

export const MAX_LINE = 65536;

/**
 * A line of coreutils with a CR in its name. The text after the CR is too short
 * to be another entry.
 */
const CR_IN_NAME =
  /^\\?(?:[\da-f]{32,} [^\r]+(?:\r[^\s#;]{1,15})+|[\w-]+ \([^\r)]*(?:\r[^\s()]{0,15})+\) = \S+)$/i;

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
 * Yields the lines of a list that comes in chunks, with one byte in each
 * character. The first chunk has at least four bytes, unless the list is shorter.
 * Throws a `SyntaxError` as soon as the input cannot be a list.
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
  const refuse = (cause: string) => new SyntaxError(`line ${number} ${cause}`);
  while (true) {
    const { done, value = "" } = pieces.next();
    rest += value;
    // Each of these is rare, so it is looked for once in a chunk, not in each line.
    const hasCr = rest.includes("\r"), hasNul = rest.includes("\0");
    const isAscii = !/[\x80-\uffff]/.test(rest);
    let lines = rest.split("\n");
    rest = lines.pop()!;
    if (rest.length > (done ? 0 : MAX_LINE + 1)) {
      // Where lines end in CR, the last one may continue in the next chunk.
      const end = !done && rest.lastIndexOf("\r", rest.length - 2) + 1 ||
        rest.length;
      lines.push(rest.slice(0, end));
      rest = rest.slice(end);
    }
    if (hasCr) lines = lines.flatMap(splitAtCr);
    for (let text of lines) {
      number++;
      if (text.length > MAX_LINE) {
        throw refuse("is over 64 KiB, so this is not a checksum list");
      }
      if (hasNul && text.includes("\0")) {
        throw refuse(
          "has a NUL byte: this is binary, or was written with --zero",
        );
      }
      if (!isAscii) {
        // Lists that were joined have a byte order mark at the start of each.
        text = (isUtf8 ? decodeName(text) : text).replace(/^\ufeff+/, "");
      }
      yield { number, text };
    }
    if (done) return;
  }
}

/**
 * A CR ends a line anywhere in a list, so that no entry can hide in the name or
 * comment before it. The exception is a CR that can only be part of a name in a
 * line of coreutils, which did not escape it before version 9.
 */
function splitAtCr(line: string): string | string[] {
  if (line.endsWith("\r")) line = line.slice(0, -1);
  return line.includes("\r") && !CR_IN_NAME.test(line)
    ? line.split("\r")
    : line;
}

/**
 * Detects UTF-16 by its byte order mark, or by the zeros in its first ASCII, and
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
