// HAVAL in WebAssembly.

import type { Kernel } from "../_core/algorithm.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import { bind, type I32, int } from "../_core/wasm/emit.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import { i32 as w, not, times } from "../_core/wasm/words.ts";

/** The Boolean function of each pass, as `extra/haval.ts` writes it. */
// deno-fmt-ignore
function f(pass: number, [x6, x5, x4, x3, x2, x1, x0]: I32[]): I32 {
  const { and, xor } = w;
  return xor(...[
    [and(x1, xor(x0, x4)), and(x2, x5), and(x3, x6), x0],
    [and(x2, xor(and(x1, not(w, x3)), and(x4, x5), x6, x0)),
      and(x4, xor(x1, x5)), and(x3, x5), x0],
    [and(x3, xor(and(x1, x2), x6, x0)), and(x1, x4), and(x2, x5), x0],
    [and(x4, xor(and(x5, not(w, x2)), and(x3, not(w, x6)), x1, x6, x0)),
      and(x3, xor(and(x1, x2), x5, x6)), and(x2, x6), x0],
    [and(x0, xor(and(x1, x2, x3), not(w, x5))), and(x1, x4), and(x2, x5),
      and(x3, x6)],
  ][pass]);
}

/** Makes the kernel with one pass for each permutation in `phi`. */
export function havalKernel(
  pi: () => Int32Array,
  order: Uint8Array,
  phi: number[][],
): Kernel {
  return simpleKernel((inputAt, at, end) =>
    eachBlock(at, end, 128, () => {
      const T = times(8, (i) => bind(w, w.load(4 * i)));
      for (let i = 0; i < 32 * phi.length; i++) {
        const P = f(i >> 5, phi[i >> 5].map((j) => T[j]));
        const W = w.load(inputAt + 4 * order[i], at);
        const K = int(i < 32 ? 0 : pi()[i - 24]);
        T.unshift(bind(w, w.add(w.rotr(T[7], 11), W, K, w.rotr(P, 7))));
      }
      times(8, (i) => w.store(4 * i, w.add(w.load(4 * i), T[i])));
    })
  );
}
