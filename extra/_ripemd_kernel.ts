// RIPEMD-128, RIPEMD-256 and RIPEMD-320 in WebAssembly.

import { LEFT, RIGHT } from "../_families/ripemd/constants.ts";
import { type RoundsKernel, roundsKernel } from "../_core/wasm/blocks.ts";
import { bind } from "../_core/wasm/emit.ts";
import { f } from "../_families/ripemd/rounds.ts";
import { constants, i32 } from "../_core/wasm/words.ts";

/** Makes the kernel of one size, as `extra/ripemd.ts` describes it. */
export function ripemdKernel(
  K: Int32Array,
  size: number,
  swaps?: readonly number[],
): RoundsKernel {
  return roundsKernel({
    word: i32,
    count: swaps ? 2 * size : size,
    compress(w, chain, X) {
      const k = constants(w, K);
      const lines = [chain.slice(0, size), chain.slice(-size)]
        .map((line) => line.map((x) => bind(w, x)));
      for (let j = 0; j < 16 * size; j++) {
        const round = j >> 4;
        [LEFT, RIGHT].forEach(({ words, shifts }, side) => {
          const [a, b, c, d, e] = lines[side];
          const which = side ? size - 1 - round : round;
          const constant = which ? [k(5 * side + round)] : [];
          const terms = [X(words[j]), ...constant, ...f(w, which, b, c, d)];
          const T = w.rotl(w.add(a, ...terms), shifts[j]);
          lines[side] = size === 4
            ? [d, bind(w, T), b, c]
            : [e, bind(w, w.add(T, e)), b, bind(w, w.rotl(c, 10)), d];
        });
        if (swaps && j % 16 === 15) {
          const i = swaps[round];
          [lines[0][i], lines[1][i]] = [lines[1][i], lines[0][i]];
        }
      }
      return chain.map((x, i) =>
        swaps
          ? w.add(x, lines.flat()[i])
          : w.add(chain[i + 1 & 3], lines[0][i + 2 & 3], lines[1][i + 3 & 3])
      );
    },
  });
}
