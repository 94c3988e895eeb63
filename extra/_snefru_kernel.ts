// Snefru in WebAssembly.

import type { Kernel } from "../_core/algorithm.ts";
import { swapBlock } from "../_core/wasm/big_endian.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import { bind, int, set, table } from "../_core/wasm/emit.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import { i32 as w, i32x4, times } from "../_core/wasm/words.ts";

/** Makes the kernel for `count` chaining words and one count of passes. */
export function snefruKernel(
  sboxes: () => Int32Array,
  shifts: Uint8Array,
  count: number,
  passes: number,
): Kernel {
  const blockSize = 64 - 4 * count;
  return simpleKernel((inputAt, at, end) => {
    const S = table(sboxes().subarray(0, 512 * passes));
    eachBlock(at, end, blockSize, () => {
      const block = swapBlock(i32x4, blockSize, inputAt, at);
      const W = times(
        16,
        (i) => bind(w, w.load(i < count ? 4 * i : block + 4 * (i - count))),
      );
      for (let pass = 0; pass < passes; pass++) {
        for (const shift of shifts) {
          W.forEach((word, i) => {
            const box = S + 2048 * pass + 512 * (i & 2);
            const entry = bind(w, w.load(box, w.shl(w.and(word, int(255)), 2)));
            for (const neighbor of [W[i + 1 & 15], W[i - 1 & 15]]) {
              set(neighbor, w.xor(neighbor, entry));
            }
          });
          for (const word of W) {
            set(word, w.rotr(word, shift));
          }
        }
      }
      times(count, (i) => w.store(4 * i, w.xor(w.load(4 * i), W[15 - i])));
    });
  });
}
