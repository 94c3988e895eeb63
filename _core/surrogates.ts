// UTF-16 surrogate pairs. A character beyond U+FFFF takes two code units, and
// must reach the UTF-8 encoder whole, wherever its text was cut.

import type { Data } from "./input.ts";

/** Whether a code unit is the first half of a surrogate pair. */
export function isHighSurrogate(unit: number): boolean {
  return unit >> 10 === 0xd800 >> 10;
}

/** Whether a code unit is the second half of a surrogate pair. */
export function isLowSurrogate(unit: number): boolean {
  return unit >> 10 === 0xdc00 >> 10;
}

/** Whether `data` is text that ends in the first half of a pair. */
export function endsInHalf(data: Data): boolean {
  return typeof data === "string" &&
    isHighSurrogate(data.charCodeAt(data.length - 1));
}

/**
 * Rejoins a surrogate pair that was split between two updates. `held` is the high
 * surrogate that the last update ended in, or "". The caller writes `first`, which
 * is `held` plus its low surrogate if `data` starts with one, and then `rest`. It
 * keeps `half`, and passes it as `held` next time.
 */
export function rejoin(
  held: string,
  data: Data,
): [first: string, rest: Data, half: string] {
  if (data.length === 0) return ["", data, held];
  // Only one unit is joined on: a longer concatenation would copy the text.
  if (held && typeof data === "string" && isLowSurrogate(data.charCodeAt(0))) {
    held += data[0];
    data = data.slice(1);
  }
  return endsInHalf(data)
    ? [held, data.slice(0, -1), data.slice(-1) as string]
    : [held, data, ""];
}
