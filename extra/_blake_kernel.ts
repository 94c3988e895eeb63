// BLAKE, the SHA-3 finalist, in WebAssembly.

import type { Kernel } from "../_core/algorithm.ts";
import { swapBlock } from "../_core/wasm/big_endian.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import { bind, set, type Value } from "../_core/wasm/emit.ts";
import { lowHalf, toI64 } from "../_core/wasm/instructions.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import {
  constants,
  i32,
  i32x4,
  i64,
  i64x2,
  times,
  type Words,
} from "../_core/wasm/words.ts";

/** Makes the kernel for words of `width` halves. Words 8 to 11 are the salt. */
export function blake1Kernel(
  width: 1 | 2,
  C: Int32Array,
  sigma: Uint8Array,
  rounds: number,
): Kernel {
  const w: Words<Value> = width === 1 ? i32 : i64;
  const R = width === 1 ? [16, 12, 8, 7] : [32, 25, 16, 11];
  const blockSize = 16 * w.size;
  return simpleKernel((inputAt, at, end, position) => {
    const constant = constants(w, C);
    const h = (i: number) => w.load(i * w.size);
    const t = bind(i64, i64.shl(toI64(position), 3));
    eachBlock(at, end, blockSize, () => {
      set(t, i64.add(t, i64.constant(8 * blockSize)));
      const m = swapBlock(width === 1 ? i32x4 : i64x2, blockSize, inputAt, at);
      const [t0, t1] = width === 1
        ? [t, i64.shr(t, 32)].map(lowHalf)
        : [t, w.constant(0)];
      const v = [...times(12, h), t0, t0, t1, t1]
        .map((x, i) => bind(w, i < 8 ? x : w.xor(x, constant(i - 8))));
      // Each turn is one half of G.
      for (let s = 0; s < 16 * rounds; s++) {
        const diagonal = s >> 3 & 1, half = s & 1;
        const [a, b, c, d] = times(
          4,
          (row) => v[4 * row + ((s >> 1) + row * diagonal & 3)],
        );
        const x = w.load(m + sigma[s % 160] * w.size);
        set(a, w.add(a, w.xor(x, constant(sigma[s % 160 ^ 1])), b));
        set(d, w.rotr(w.xor(d, a), R[2 * half]));
        set(c, w.add(c, d));
        set(b, w.rotr(w.xor(b, c), R[2 * half + 1]));
      }
      times(
        8,
        (i) => w.store(i * w.size, w.xor(h(i), h(8 + i % 4), v[i], v[i + 8])),
      );
    });
  });
}
