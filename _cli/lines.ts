// Cuts a checksum list into lines, in constant memory, however it was saved:
// UTF-8 or UTF-16, with or without a byte order mark, with LF, CRLF or CR.

import { Failure } from "./environment.ts";
import { decodeName } from "./names.ts";
import { fill, read, toLatin1 } from "./system.ts";

const MAX_LINE = 65536;

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
}

/** Yields the lines of a file. Throws a failure as soon as it is plainly no list. */
export function* readLines(fd: number): Generator<Line> {
  const buffer = new Uint8Array(MAX_LINE);
  let size = fill(fd, buffer, 4);
  const utf16 = utf16Of(buffer.subarray(0, size));
  const decoder = utf16 && new TextDecoder(utf16);
  let number = 0;
  let rest = "";
  let separator = "\n";
  const refuse = (cause: string) => new Failure(`line ${number} ${cause}`);
  for (;; size = read(fd, buffer)) {
    const bytes = buffer.subarray(0, size);
    rest += decoder
      ? decoder.decode(bytes, { stream: size > 0 })
      : toLatin1(bytes);
    // A name may hold a CR, so CR ends lines only in a list that has no LF.
    const isDue = !size || rest.length > MAX_LINE;
    if (isDue && number === 0 && !rest.includes("\n")) separator = "\r";
    const lines = rest.split(separator);
    rest = lines.pop()!;
    if (rest.length > (size ? MAX_LINE + 1 : 0)) lines.push(rest);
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
      if (!decoder) text = decodeName(text);
      // Lists that were joined have a byte order mark at the start of each.
      yield { number, text: text.replace(/^\ufeff+/, "") };
    }
    if (!size) return;
  }
}

/** Knows UTF-16 by its byte order mark, or by the zeros in its first ASCII. */
function utf16Of([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xff && b === 0xfe || a && b === 0 && c && d === 0) {
    return "utf-16le";
  }
  if (a === 0xfe && b === 0xff || a === 0 && b && c === 0 && d) {
    return "utf-16be";
  }
}
