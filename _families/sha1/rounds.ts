// SHA-1 in WebAssembly (FIPS 180-4, section 6.1.2).

import {
  type RoundsKernel,
  roundsKernel,
  times,
} from "../../_core/wasm/blocks.ts";
import {
  bind,
  type I32,
  reserve,
  type V128,
  type Value,
} from "../../_core/wasm/emit.ts";
import {
  constants,
  i32,
  i32x4,
  shuffle,
  swapBytes,
  type Words,
} from "../../_core/wasm/words.ts";

/** `scheduled(t)` gives W[t] + K[t]. */
function rounds<T extends Value>(
  w: Words<T>,
  chain: readonly T[],
  scheduled: (t: number) => T,
): T[] {
  let [a, b, c, d, e] = chain.map((x) => bind(w, x));
  for (let t = 0; t < 80; t++) {
    const f = t < 20
      ? [w.xor(w.and(w.xor(c, d), b), d)]
      : t >= 40 && t < 60
      ? [w.and(c, d), w.and(w.xor(c, d), b)]
      : [w.xor(c, d, b)];
    const next = bind(w, w.add(e, scheduled(t), ...f, w.rotl(a, 5)));
    [e, d, c, b, a] = [d, c, bind(w, w.rotl(b, 30)), a, next];
  }
  return [a, b, c, d, e].map((x, i) => w.add(x, chain[i]));
}

/** Makes the kernel from the four constants of `sha1.ts`. */
export function sha1Kernel(K: Int32Array): RoundsKernel {
  return roundsKernel({
    word: i32,
    count: 5,
    bigEndian: true,

    compress(w, chain, message) {
      const W = times(16, message);
      const k = constants(w, K);
      return rounds(w, chain, (t) => {
        W[t] ??= bind(
          w,
          w.rotl(w.xor(W[t - 16], W[t - 14], W[t - 8], W[t - 3]), 1),
        );
        return w.add(W[t], k(Math.floor(t / 20)));
      });
    },

    // Vectors work out the schedule, four words at a time, ahead of the rounds.
    single(chain, offset, base) {
      const v = i32x4;
      const k = constants(v, K);
      const sums = reserve(4 * 80);
      const zero = v.constant(0);
      const X: V128[] = [];
      const push = (value: V128) => {
        const i = X.push(bind(v, value)) - 1;
        v.store(sums + 16 * i, v.add(X[i], k(Math.floor(i / 5))));
      };
      /** W[t] and the three words after it, with zero for those not yet known. */
      const W = (t: number) =>
        t & 3
          ? shuffle(X[t >> 2], X[(t >> 2) + 1] ?? zero, (n) => n + 4 * (t & 3))
          : X[t >> 2];
      times(4, (i) => push(swapBytes(v, v.load(offset + 16 * i, base))));
      return rounds(i32, chain as I32[], (step) => {
        const t = step + 16;
        if (t % 4 === 0 && t < 32) {
          // The last of the four new words depends on the first.
          const next = bind(
            v,
            v.rotl(v.xor(W(t - 16), W(t - 14), W(t - 8), W(t - 3)), 1),
          );
          push(v.xor(next, v.rotl(shuffle(zero, next, (n) => n + 4), 1)));
        } else if (t % 4 === 0 && t < 80) {
          // The recurrence applied to itself, in which no new word needs another.
          push(v.rotl(v.xor(W(t - 32), W(t - 28), W(t - 16), W(t - 6)), 2));
        }
        return i32.load(sums + 4 * step);
      });
    },
  });
}
