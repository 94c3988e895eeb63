// SM3 in WebAssembly (GB/T 32905-2016, section 5.3). To expand the message in
// vectors measured 15% slower on V8, and half the speed on JavaScriptCore.

import type { Kernel } from "../_core/algorithm.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import { bind, type I32, int } from "../_core/wasm/emit.ts";
import { swap32 } from "../_core/wasm/instructions.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import { i32 as w, times } from "../_core/wasm/words.ts";

/** Word `j` of the expanded message, from the words before it. */
function expand(W: I32[], j: number): I32 {
  const x = bind(w, w.xor(W[j - 16], W[j - 9], w.rotl(W[j - 3], 15)));
  const P1 = w.xor(x, w.rotl(w.xor(x, w.rotl(x, 8)), 15));
  return bind(w, w.xor(w.rotl(W[j - 13], 7), W[j - 6], P1));
}

/** Returns the words A to H after the 64 steps. `W` has the block's 16 words. */
function steps(chain: I32[], W: I32[], T: Int32Array): I32[] {
  let [a, b, c, d, e, f, g, h] = chain;
  for (let j = 0; j < 64; j++) {
    W[j + 4] ??= expand(W, j + 4);
    const a12 = bind(w, w.rotl(a, 12));
    const SS1 = bind(w, w.rotl(w.add(a12, int(T[j]), e), 7));
    const FF = j < 16
      ? w.xor(b, c, a)
      : w.or(w.and(w.or(b, c), a), w.and(b, c));
    const GG = j < 16 ? w.xor(f, g, e) : w.xor(w.and(w.xor(f, g), e), g);
    const TT2 = bind(w, w.add(h, W[j], GG, SS1));
    const P0 = bind(w, w.xor(TT2, w.rotl(TT2, 9), w.rotl(TT2, 17)));
    const TT1 = bind(w, w.add(d, w.xor(W[j], W[j + 4]), FF, w.xor(SS1, a12)));
    [d, c, b, a] = [c, bind(w, w.rotl(b, 9)), a, TT1];
    [h, g, f, e] = [g, bind(w, w.rotl(f, 19)), e, P0];
  }
  return [a, b, c, d, e, f, g, h];
}

/** Makes the kernel from the rotated constants of `extra/sm3.ts`. */
export function sm3Kernel(T: Int32Array): Kernel {
  return simpleKernel((inputAt, at, end) =>
    eachBlock(at, end, 64, () => {
      const W = times(16, (j) => bind(w, swap32(w.load(inputAt + 4 * j, at))));
      const chain = times(8, (i) => bind(w, w.load(4 * i)));
      steps(chain, W, T)
        .forEach((x, i) => w.store(4 * i, w.xor(x, w.load(4 * i))));
    })
  );
}
