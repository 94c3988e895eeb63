// Blue Midnight Wish in WebAssembly, for both sizes of word.

import type { Kernel } from "../_core/algorithm.ts";
import { roundsKernel } from "../_core/wasm/blocks.ts";
import { bind, type Value } from "../_core/wasm/emit.ts";
import { times, type Words } from "../_core/wasm/words.ts";

/** The tables of `extra/bmw.ts`, for one size of word. */
export interface Bmw {
  readonly word: Words<Value>;
  readonly terms: Int8Array;
  readonly s: Uint8Array;
  readonly r: Uint8Array;
  /** The shifts of XH, of Q and of XL in f2. */
  readonly shifts: readonly Int8Array[];
}

/** Makes the kernel for one size of word. */
export function bmwKernel(spec: Bmw): Kernel {
  const { word, terms, r, shifts: [ofXH, ofQ, ofXL] } = spec;
  return roundsKernel({
    word,
    count: 16,
    compress(w, H, M) {
      type Word = typeof H[0];
      const shift = (x: Word, n: number) => n < 0 ? w.shr(x, -n) : w.shl(x, n);
      const s = (k: number, x: Word) => {
        if (k > 3) return w.xor(w.shr(x, k - 3), x);
        const [a, b, c, d] = spec.s.subarray(4 * k);
        return w.xor(w.shr(x, a), w.shl(x, b), w.rotl(x, c), w.rotl(x, d));
      };

      // f0
      const X = times(16, (i) => bind(w, w.xor(M(i), H[i])));
      const Q = times(16, (j) => {
        const [first, ...rest] = terms.subarray(5 * j, 5 * j + 5);
        const W = rest.reduce(
          (sum, i) => i < 0 ? w.sub(sum, X[~i]) : w.add(sum, X[i]),
          X[first],
        );
        return bind(w, w.add(s(j % 5, bind(w, W)), H[j + 1 & 15]));
      });

      // f1
      const m = (i: number) => w.rotl(M(i & 15), (i & 15) + 1);
      for (let j = 0; j < 16; j++) {
        const K = BigInt(16 + j) * (0x0555555555555555n >> BigInt(64 - w.bits));
        const element = w.sub(w.add(m(j), m(j + 3), w.constant(K)), m(j + 10));
        const expanded = Q.slice(j).map((q, i) => {
          if (j < 2) return s(i + 1 & 3, q);
          return i > 13 ? s(i - 10, q) : i & 1 ? w.rotl(q, r[i >> 1]) : q;
        });
        Q.push(bind(w, w.add(w.xor(element, H[j + 7 & 15]), ...expanded)));
      }

      // f2
      const XL = bind(w, w.xor(...Q.slice(16, 24)));
      const XH = bind(w, w.xor(XL, ...Q.slice(24)));
      const low = times(8, (j) => {
        const mixed = w.xor(shift(XH, ofXH[j]), shift(Q[16 + j], ofQ[j]), M(j));
        return bind(w, w.add(mixed, w.xor(XL, Q[24 + j], Q[j])));
      });
      const high = times(8, (j) =>
        w.add(
          w.rotl(low[j + 4 & 7], 9 + j),
          w.xor(XH, Q[24 + j], M(8 + j)),
          w.xor(shift(XL, ofXL[j]), Q[16 + (j + 7 & 7)], Q[8 + j]),
        ));
      return [...low, ...high];
    },
  });
}
