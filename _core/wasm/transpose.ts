// Moves blocks between the layout of messages and the layout of SIMD lanes.

import { bind, type V128 } from "./emit.ts";
import { interleave } from "./instructions.ts";
import type { Words } from "./words.ts";

/**
 * Takes one vector of consecutive words from each message. Returns vectors in
 * which lane `i` holds a word of message `i`.
 */
export function transpose(v: Words<V128>, rows: V128[]): V128[] {
  const size = v.bits / 8;
  const half = rows.length / 2;
  for (let pass = 0; pass < half; pass++) {
    const last = rows.map((row) => bind(v, row));
    rows = last.map((_, i) =>
      interleave(last[i >> 1], last[half + (i >> 1)], size, i & 1)
    );
  }
  return rows;
}
