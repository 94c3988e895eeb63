// SipHash's compression in WebAssembly.

import type { Kernel } from "../_core/algorithm.ts";
import { bind, type I64, set } from "../_core/wasm/emit.ts";
import { foldKernel } from "../_core/wasm/kernel.ts";
import { i64 } from "../_core/wasm/words.ts";

function addRotateXor(sum: I64, x: I64, n: number): void {
  set(sum, i64.add(sum, x));
  set(x, i64.xor(i64.rotl(x, n), sum));
}

/** Makes the kernel that runs the given number of rounds on each word. */
export function siphashKernel(rounds: number): Kernel {
  return foldKernel({
    word: i64,
    count: 4,
    blockSize: 8,
    step([v0, v1, v2, v3], word) {
      const m = bind(i64, word(0));
      set(v3, i64.xor(v3, m));
      for (let i = 0; i < rounds; i++) {
        addRotateXor(v0, v1, 13);
        addRotateXor(v2, v3, 16);
        set(v0, i64.rotl(v0, 32));
        addRotateXor(v2, v1, 17);
        addRotateXor(v0, v3, 21);
        set(v2, i64.rotl(v2, 32));
      }
      set(v0, i64.xor(v0, m));
    },
  });
}
