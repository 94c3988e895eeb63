// Shabal in WebAssembly. The chaining words are A, B and C, in that order.

import type { Kernel } from "../_core/algorithm.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import { bind, type F64, type I32, set } from "../_core/wasm/emit.ts";
import { toI64 } from "../_core/wasm/instructions.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import { i32 as w, i64, not, times } from "../_core/wasm/words.ts";

function compress(inputAt: number, at: I32, end: I32, position: F64): void {
  const W = bind(i64, i64.shr(toI64(position), 6));
  eachBlock(at, end, 64, () => {
    const M = (i: number) => w.load(inputAt + 4 * i, at);
    const C = (i: number) => w.load(112 + 4 * (i & 15));
    set(W, i64.add(W, i64.constant(1)));
    i64.store(0, i64.xor(i64.load(0), W));
    const A = times(12, (j) => w.load(4 * j));
    const B = times(16, (i) => {
      return bind(w, w.rotl(w.add(w.load(48 + 4 * i), M(i)), 17));
    });
    for (let step = 0; step < 48; step++) {
      const i = step & 15, j = step % 12;
      const V = w.mul(w.rotl(A.at(j - 1)!, 15), w.constant(5));
      const U = w.mul(w.xor(A[j], C(8 - i), V), w.constant(3));
      const and = w.and(B[i + 9 & 15], not(w, B[i + 6 & 15]));
      A[j] = bind(w, w.xor(M(i), B[i + 13 & 15], and, U));
      B[i] = bind(w, w.xor(not(w, w.rotl(B[i], 1)), A[j]));
    }
    A.forEach((a, j) => {
      w.store(4 * j, w.add(a, C(j + 3), C(j + 15), C(j + 27)));
    });
    B.forEach((b, i) => {
      w.store(48 + 4 * i, w.sub(C(i), M(i)));
      w.store(112 + 4 * i, b);
    });
  });
}

/** The kernel of every size. */
export const shabalKernel: Kernel = /* @__PURE__ */ simpleKernel(compress);
