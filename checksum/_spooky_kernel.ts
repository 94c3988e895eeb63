// SpookyHash's Mix in WebAssembly.

import type { Kernel } from "../_core/algorithm.ts";
import { set } from "../_core/wasm/emit.ts";
import { foldKernel } from "../_core/wasm/kernel.ts";
import { i64 } from "../_core/wasm/words.ts";

/** Makes the kernel from the twelve rotations. */
export function spookyKernel(rotations: readonly number[]): Kernel {
  return foldKernel({
    word: i64,
    count: 12,
    blockSize: 96,
    step: (state, word) =>
      rotations.forEach((n, i) => {
        const s = (ahead: number) => state[(i + ahead) % 12];
        set(s(0), i64.add(s(0), word(i)));
        set(s(2), i64.xor(s(2), s(10)));
        set(s(11), i64.add(i64.xor(s(11), s(0)), s(1)));
        set(s(0), i64.rotl(s(0), n));
      }),
  });
}
