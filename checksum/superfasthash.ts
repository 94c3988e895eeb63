/**
 * Paul Hsieh's SuperFastHash, as Chromium has it: a leftover last byte is signed.
 * It collides easily: in new work, use xxHash.
 *
 * It needs the length first, so a state buffers its message, up to 256 MiB, and
 * throws a `RangeError` past that. A whole message has no such limit.
 *
 * ```ts
 * import { superfasthash } from "@x/hash/checksum/superfasthash";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(superfasthash.hex("abc"), "d2be198a");
 * ```
 *
 * @module
 */

import { asNumber, checksum, writeNumber } from "../_core/checksum.ts";
import type { Machine } from "../_core/machine.ts";
import type { Checksum } from "../_core/types.ts";
import { defineLengthFirst } from "./_length_first.ts";
import { overBlocks } from "./_one_word.ts";

/** XORs in a shift to the left, then adds a shift to the right. */
function mix(h: number, left: number, right: number, extra = 0): number {
  h = h ^ extra ^ h << left;
  return h + (h >>> right) | 0;
}

const compressor = /* @__PURE__ */ overBlocks(4, (words, M, at, end) => {
  let h = words[0];
  for (; at < end; at += 4) {
    const x = M.getInt32(at, true);
    h = mix(h + (x & 0xffff) | 0, 16, 11, x >>> 16 << 11);
  }
  words[0] = h;
});

function finalize(machine: Machine, digest: Uint8Array): void {
  const { words, view, filled: rest } = machine;
  let h = words[0];
  if (rest === 1) h = mix(h + view.getInt8(0) | 0, 10, 1);
  if (rest >= 2) h = h + view.getUint16(0, true) | 0;
  if (rest === 2) h = mix(h, 11, 17);
  if (rest === 3) h = mix(h, 16, 11, view.getInt8(2) << 18);
  writeNumber(digest, mix(mix(mix(h, 3, 5), 4, 17), 25, 6));
}

/**
 * SuperFastHash, of 32 bits. For matching programs that use it, such as
 * Chromium. Not cryptographic.
 */
export const superfasthash: Checksum<number> =
  /* @__PURE__ */ defineLengthFirst(
    /* @__PURE__ */ checksum({
      name: "superfasthash",
      digestSize: 4,
      compressor,
      finalize,
    }),
    (words, length) => words[0] = length,
    asNumber,
  );
