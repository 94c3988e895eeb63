// FastHash in WebAssembly.

import type { Kernel } from "../_core/algorithm.ts";
import { set } from "../_core/wasm/emit.ts";
import { xorShift } from "../_core/wasm/instructions.ts";
import { foldKernel } from "../_core/wasm/kernel.ts";
import { i64 } from "../_core/wasm/words.ts";

/** Makes the kernel from the multipliers of the step and of the mix. */
export function fasthashKernel(step: bigint, mix: bigint): Kernel {
  return foldKernel({
    word: i64,
    count: 1,
    blockSize: 8,
    step([h], word) {
      const v = i64.mul(xorShift(word(0), 23), i64.constant(mix));
      set(h, i64.mul(i64.xor(xorShift(v, 47), h), i64.constant(step)));
    },
  });
}
