// File names as the command shows them. A byte that is not UTF-8 is represented by
// a lone surrogate, as `decodeName` writes it.

import { encodeName } from "../_stream/names.ts";

export { decodeName, encodeName, hasStrayBytes } from "../_stream/names.ts";

/** Control characters, and the characters that reorder bidirectional text. */
const UNPRINTABLE =
  // deno-lint-ignore no-control-regex
  /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]+/gu;

/** Escapes a name as coreutils does, for a line that starts with a backslash. */
export function escapeName(name: string): string {
  return name.replace(
    /[\\\n\r]/g,
    (found) => JSON.stringify(found).slice(1, -1),
  );
}

/** Whether text can be sent to a terminal as it is. */
export function isPrintable(text: string): boolean {
  return text.search(UNPRINTABLE) < 0;
}

/** Writes each unprintable character as C escapes of its bytes. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (run) =>
    Array.from(
      encodeName(run),
      (byte) => `\\${"abtnvfr"[byte - 7] ?? byte.toString(8).padStart(3, "0")}`,
    ).join(""));
}

/** Quotes a name for a shell where it needs that, as coreutils' messages do. */
export function quote(name: string): string {
  if (isPrintable(name)) {
    if (!/[ !"$&'()*:;<=>?[\\^`|]|^[#~]|^[{}]?$/.test(name)) return name;
    if (name.includes("'") && !/[!"$&()*;<=>?[\\^`|{}]|.[#~]/.test(name)) {
      return `"${name}"`;
    }
  }
  const quoted = name.replaceAll("'", "'\\''").replace(
    UNPRINTABLE,
    (run, at: number, all: string) =>
      `'$'${printable(run)}${at + run.length < all.length ? "''" : ""}`,
  );
  return `'${quoted}'`;
}

/** Writes a value as JSON with those unprintable characters escaped. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(UNPRINTABLE, (run) =>
    Array.from(
      run,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    ).join(""));
}
