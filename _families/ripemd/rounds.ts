// RIPEMD-160 in WebAssembly.

import { LEFT, RIGHT } from "./constants.ts";
import {
  type RoundsKernel,
  roundsKernel,
  times,
} from "../../_core/wasm/blocks.ts";
import { bind, type Value } from "../../_core/wasm/emit.ts";
import { constants, i32, type Words } from "../../_core/wasm/words.ts";

/** The terms of function `round`. Each step waits for `x`, so it comes last. */
export function f<T extends Value>(
  w: Words<T>,
  round: number,
  x: T,
  y: T,
  z: T,
): T[] {
  const not = (value: T) => w.xor(value, w.constant(-1));
  return [
    [w.xor(y, z, x)],
    [w.xor(w.and(w.xor(y, z), x), z)],
    [w.xor(w.or(not(y), x), z)],
    [w.and(not(z), y), w.and(z, x)],
    [w.xor(w.or(not(z), y), x)],
  ][round];
}

/** Makes the kernel from the ten constants of `ripemd160.ts`. */
export function ripemd160Kernel(K: Int32Array): RoundsKernel {
  return roundsKernel({
    word: i32,
    count: 5,
    compress(w, chain, message) {
      // Node hoists and spills every repeated load, and the longer code is a
      // fifth slower on a shared core. Vectors are best loaded at each use.
      const once: typeof bind = w.size === 4 ? bind : (_, word) => word;
      const constant = constants(w, K);
      const k = times(10, (i) => once(w, constant(i)));
      const X = times(16, (i) => once(w, message(i)));
      const lines = [LEFT, RIGHT].map((line) => ({
        ...line,
        h: chain.map((x) => bind(w, x)),
      }));
      // The lines take turns, so the CPU works on one while the other waits.
      for (let j = 0; j < 80; j++) {
        lines.forEach((line, side) => {
          const [a, b, c, d, e] = line.h;
          const round = j >> 4;
          const sum = w.add(
            a,
            X[line.words[j]],
            ...K[5 * side + round] ? [k[5 * side + round]] : [],
            ...f(w, side ? 4 - round : round, b, c, d),
          );
          const next = bind(w, w.add(w.rotl(sum, line.shifts[j]), e));
          line.h = [e, next, b, bind(w, w.rotl(c, 10)), d];
        });
      }
      return chain.map((_, i) =>
        w.add(
          chain[(i + 1) % 5],
          lines[0].h[(i + 2) % 5],
          lines[1].h[(i + 3) % 5],
        )
      );
    },
  });
}
