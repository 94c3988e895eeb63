// MurmurHash3 and MurmurHash64A in WebAssembly.

import type { Kernel } from "../_core/algorithm.ts";
import { set, type Value } from "../_core/wasm/emit.ts";
import { xorShift } from "../_core/wasm/instructions.ts";
import { foldKernel } from "../_core/wasm/kernel.ts";
import { i64, type Words } from "../_core/wasm/words.ts";

/** The constants for one word of a MurmurHash3 block, in the order of their use. */
export type Constants<Word> = readonly [
  firstFactor: Word,
  inputRotation: number,
  secondFactor: Word,
  hashRotation: number,
  addend: number,
];

/**
 * Makes the kernel of a MurmurHash3 with these constants for the words of a
 * block.
 */
export function murmur3Kernel<T extends Value>(
  w: Words<T>,
  constants: readonly Constants<number | bigint>[],
): Kernel {
  const count = constants.length;
  const fivefold = (x: T) => w.mul(x, w.constant(5));
  return foldKernel({
    word: w,
    count,
    blockSize: count * w.size,
    step: (h, word) =>
      constants.forEach(
        ([firstFactor, inputRotation, secondFactor, rotation, addend], i) => {
          const rotated = w.rotl(
            w.mul(word(i), w.constant(firstFactor)),
            inputRotation,
          );
          const k = w.mul(rotated, w.constant(secondFactor));
          const next = count > 1 ? [h[(i + 1) % count]] : [];
          const sum = w.add(w.rotl(w.xor(k, h[i]), rotation), ...next);
          set(h[i], w.add(fivefold(sum), w.constant(addend)));
        },
      ),
  });
}

/** Makes the kernel of MurmurHash64A from its multiplier. */
export function murmur64Kernel(multiplier: bigint): Kernel {
  return foldKernel({
    word: i64,
    count: 1,
    blockSize: 8,
    step([h], word) {
      const m = i64.constant(multiplier);
      const k = i64.mul(xorShift(i64.mul(word(0), m), 47), m);
      set(h, i64.mul(i64.xor(k, h), m));
    },
  });
}
