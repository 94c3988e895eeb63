// MD4 in WebAssembly (RFC 1320, section 3.4).

import { type RoundsKernel, roundsKernel } from "../_core/wasm/blocks.ts";
import { bind } from "../_core/wasm/emit.ts";
import { constants, i32 } from "../_core/wasm/words.ts";

const SHIFTS = [[3, 7, 11, 19], [3, 5, 9, 13], [3, 9, 11, 15]];
const THIRD_ORDER = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];

/** Makes the kernel from the three constants of `extra/md4.ts`. */
export function md4Kernel(K: Int32Array): RoundsKernel {
  return roundsKernel({
    word: i32,
    count: 4,
    compress(w, chain, X) {
      const k = constants(w, K);
      let [a, b, c, d] = chain.map((x) => bind(w, x));
      for (let step = 0; step < 48; step++) {
        const round = step >> 4, i = step & 15;
        const word = [i, i >> 2 | i << 2 & 12, THIRD_ORDER[i]][round];
        // Each step waits for `b`, so it comes as late in the sum as it can.
        const terms = [
          [w.xor(w.and(w.xor(c, d), b), d)],
          [k(1), w.and(c, d), w.and(w.xor(c, d), b)],
          [k(2), w.xor(c, d, b)],
        ][round];
        const sum = w.add(a, X(word), ...terms);
        [a, d, c, b] = [d, c, b, bind(w, w.rotl(sum, SHIFTS[round][i & 3]))];
      }
      return [a, b, c, d].map((x, i) => w.add(x, chain[i]));
    },
  });
}
