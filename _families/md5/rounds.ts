// MD5 in WebAssembly (RFC 1321, section 3.4).

import { type RoundsKernel, roundsKernel } from "../../_core/wasm/blocks.ts";
import { bind } from "../../_core/wasm/emit.ts";
import { constants, i32 } from "../../_core/wasm/words.ts";

const SHIFTS = [[7, 12, 17, 22], [5, 9, 14, 20], [4, 11, 16, 23], [
  6,
  10,
  15,
  21,
]];

/** Makes the kernel from the sine table of `md5.ts`. */
export function md5Kernel(T: Int32Array): RoundsKernel {
  return roundsKernel({
    word: i32,
    count: 4,
    compress(w, chain, X) {
      const sine = constants(w, T);
      const ones = w.constant(-1);
      let [a, b, c, d] = chain.map((x) => bind(w, x));
      for (let i = 0; i < 64; i++) {
        const round = i >> 4;
        const k = [i, 5 * i + 1, 3 * i + 5, 7 * i][round] & 15;
        // Each step waits for `b`, so it comes as late in the sum as it can.
        const terms = [
          [w.xor(w.and(w.xor(c, d), b), d)],
          [w.and(w.xor(d, ones), c), w.and(d, b)],
          [w.xor(c, d, b)],
          [w.xor(w.or(w.xor(d, ones), b), c)],
        ][round];
        const sum = w.add(a, X(k), sine(i), ...terms);
        [a, d, c, b] = [
          d,
          c,
          b,
          bind(w, w.add(w.rotl(sum, SHIFTS[round][i & 3]), b)),
        ];
      }
      return [a, b, c, d].map((x, i) => w.add(x, chain[i]));
    },
  });
}
