// SHA-256 and SHA-512 in WebAssembly.

import {
  eachBlock,
  type RoundsKernel,
  roundsKernel,
} from "../../_core/wasm/blocks.ts";
import {
  int,
  reserve,
  set,
  table,
  type V128,
  type Value,
} from "../../_core/wasm/emit.ts";
import {
  constants,
  i32,
  shuffle,
  swapBytes,
  times,
  type Words,
} from "../../_core/wasm/words.ts";
import type { Amounts } from "./constants.ts";
import { round, schedule, sigma } from "./rounds.ts";

/** Makes the kernel for a word, a vector `v` of such words, and constants. */
export function sha2Kernel(
  word: Words<Value>,
  v: Words<V128>,
  K: Int32Array,
  amounts: Amounts,
): RoundsKernel {
  const { size } = word;
  const [, , s0, s1] = amounts;

  /** Runs `count` rounds on `working`. `scheduled(t)` gives W[t] + K[t]. */
  function rounds<T extends Value>(
    w: Words<T>,
    working: T[],
    count: number,
    scheduled: (t: number) => T,
  ): T[] {
    const sink = reserve(16);
    times(count, (t) => {
      round(w, amounts, working, scheduled(t));
      // A store ends the round. Without one, V8 mingles rounds and spills.
      w.store(sink, working[0]);
    });
    return working;
  }

  return roundsKernel({
    word,
    count: 8,
    bigEndian: true,

    compress(w, chain, message) {
      const ring = times(16, message).map(w.bind);
      const W = (t: number) => ring[t & 15];
      const k = constants(w, K);
      return rounds(w, chain.map(w.bind), K.byteLength / size, (t) => {
        if (t >= 16) schedule(w, amounts, W, t);
        return w.add(W(t), k(t));
      }).map((x, i) => w.add(x, chain[i]));
    },

    // Vectors work out the schedule 16 steps ahead of the rounds. These loop,
    // 16 at a time: written out, they outgrow the CPU's cache of instructions.
    single(chain, offset, base) {
      const lanes = 16 / size;
      const block = 16 * size;
      const zero = v.constant(0);
      const k = table(K);
      const sums = reserve(block);
      const at = i32.bind(int(0));
      const working = chain.map(word.bind);

      /** The last 16 words of the schedule, as a ring. */
      const X = times(
        size,
        (i) => v.bind(swapBytes(v, v.load(offset + 16 * i, base))),
      );
      /** Word `t` of the ring, and those after it. */
      const W = (t: number) => {
        const i = t / lanes | 0, skip = t % lanes * size;
        return skip
          ? shuffle(X[i % size], X[(i + 1) % size], (n) => n + skip)
          : X[i % size];
      };
      const addK = (i: number) =>
        v.store(sums + 16 * i, v.add(X[i], v.load(k + 16 * i, at)));
      const scheduled = (t: number) => word.load(sums + t * size);

      /** Replaces the vector that starts with word `t`. */
      function advance(t: number): void {
        const add = (x: V128) => set(W(t), v.add(W(t), x));
        const addHalf = (x: V128, y: V128) =>
          add(sigma(v, s1, shuffle(x, y, (n) => n + 8)));
        add(sigma(v, s0, W(t + 1)));
        add(W(t + 9));
        if (lanes === 2) add(sigma(v, s1, W(t + 14)));
        else {
          // Of four new words, the last two depend on the first two.
          addHalf(W(t + 12), zero);
          addHalf(zero, W(t));
        }
        addK(t / lanes);
      }

      times(size, addK);
      set(at, int(block));
      eachBlock(at, int(K.byteLength), block, () => {
        rounds(word, working, 16, (t) => {
          const sum = word.bind(scheduled(t));
          if ((t + 1) % lanes === 0) advance(t + 1 - lanes);
          return sum;
        });
      });
      return rounds(word, working, 16, scheduled)
        .map((x, i) => word.add(x, chain[i]));
    },
  });
}
