// LSH in WebAssembly. It was designed for vectors: a step treats its words alike.

import type { Kernel } from "../_core/algorithm.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import { bind, table, type V128 } from "../_core/wasm/emit.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import { i32x4, i64x2, shuffle, times } from "../_core/wasm/words.ts";

/** What tells LSH-256 and LSH-512 apart. */
export interface Lsh {
  /** The rotations of even and of odd steps. */
  readonly alpha: readonly number[];
  readonly beta: readonly number[];
  /** The last rotation of each pair of words. */
  readonly gamma: readonly number[];
  /** Eight constants for each step. */
  readonly SC: Int32Array;
}

/** Makes the kernel for words of `width` halves. */
export function lshKernel(
  width: 1 | 2,
  describe: () => Lsh,
  tau: readonly number[],
  sigma: readonly number[],
): Kernel {
  const v = width === 1 ? i32x4 : i64x2;
  /** The bytes in a word, which is also the number of vectors in 16 words. */
  const size = 4 * width;

  /** Word `l` becomes word `order[l]`, rotated left by whole bytes. */
  function permute(
    from: V128[],
    order: readonly number[],
    bits: number[] = [],
  ): V128[] {
    return times(size, (i) => {
      const bytes = times(16, (n) => {
        const word = order[Math.floor((16 * i + n) / size)];
        return word * size + (n - (bits[word] ?? 0) / 8 & size - 1);
      });
      const a = bytes[0] >> 4, b = bytes[15] >> 4;
      return shuffle(
        from[a],
        from[b],
        (n) => bytes[n] & 15 | (bytes[n] >> 4 === a ? 0 : 16),
      );
    });
  }

  return simpleKernel((inputAt, at, end) => {
    const { alpha, beta, gamma, SC } = describe();
    const constants = table(SC);
    const steps = SC.length / 8 / width, half = size / 2;
    eachBlock(at, end, 32 * size, () => {
      const M = times(
        2,
        (j) =>
          times(
            size,
            (i) => bind(v, v.load(inputAt + 16 * (size * j + i), at)),
          ),
      );
      const message = (j: number) =>
        M[j] ??= permute(M[j - 2], tau).map((x, i) =>
          bind(v, v.add(x, M[j - 1][i]))
        );
      let cv = times(size, (i) => v.load(16 * i));
      for (let j = 0; j < steps; j++) {
        const T = message(j).map((x, i) => bind(v, v.xor(x, cv[i])));
        for (let i = 0; i < half; i++) {
          const constant = v.load(constants + 16 * (half * j + i));
          const x = bind(
            v,
            v.xor(v.rotl(v.add(T[i], T[half + i]), alpha[j & 1]), constant),
          );
          T[half + i] = bind(v, v.rotl(v.add(x, T[half + i]), beta[j & 1]));
          T[i] = bind(v, v.add(x, T[half + i]));
        }
        cv = permute(T, sigma, [...times(8, () => 0), ...gamma]);
      }
      message(steps).forEach((x, i) => v.store(16 * i, v.xor(x, cv[i])));
    });
  });
}
