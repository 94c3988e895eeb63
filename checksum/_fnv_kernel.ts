// FNV of 64 bits and more in WebAssembly.

import type { Kernel } from "../_core/algorithm.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import { bind, type I32, set } from "../_core/wasm/emit.ts";
import { loadByte, lowHalf, widen } from "../_core/wasm/instructions.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import { i32, i64, times } from "../_core/wasm/words.ts";

/** Makes the kernel for the prime `2 ** shift + small`. */
export function fnvKernel(
  bits: number,
  shift: number,
  small: number,
  xorFirst: boolean,
): Kernel {
  const body = (inputAt: number, at: I32, end: I32) => {
    // Past 64 bits, each 64-bit variable holds 32 bits of the hash, which leaves
    // room for carries.
    const h = bits === 64
      ? [bind(i64, i64.load(0))]
      : times(bits / 32, (i) => bind(i64, widen(i32.load(4 * i))));
    const multiply = () => {
      if (bits === 64) {
        return set(h[0], i64.mul(h[0], i64.constant(2 ** shift + small)));
      }
      const old = h.map((word) => bind(i64, word));
      const sum = bind(i64, i64.constant(0));
      h.forEach((word, i) => {
        const below = old[i - (shift >> 5)];
        const terms = below ? [i64.shl(below, shift & 31)] : [];
        const product = i64.mul(word, i64.constant(small));
        set(sum, i64.add(product, ...terms, i64.shr(sum, 32)));
        set(word, widen(lowHalf(sum)));
      });
    };
    eachBlock(at, end, 1, () => {
      if (!xorFirst) multiply();
      set(h[0], i64.xor(h[0], widen(loadByte(inputAt, at))));
      if (xorFirst) multiply();
    });
    if (bits === 64) i64.store(0, h[0]);
    else h.forEach((word, i) => i32.store(4 * i, lowHalf(word)));
  };
  return simpleKernel(body);
}
