// SHA-256 and SHA-512 in WebAssembly: how the rounds of `rounds.ts` are laid out.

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
import type { Loop } from "../loop.ts";
import type { Amounts } from "./constants.ts";
import { rounds, schedule, sigma } from "./rounds.ts";

/**
 * Unrolls the rounds, and stores each one's result where nothing reads it.
 * Without the store, V8 interleaves the rounds and runs out of registers.
 */
function unrolled<T extends Value>(w: Words<T>): Loop<T> {
  const unread = reserve(16);
  return (count, round) => times(count, (t) => w.store(unread, round(t)));
}

/** Makes the kernel for one type of word. `v` is a vector of such words. */
export function sha2Kernel(
  word: Words<Value>,
  v: Words<V128>,
  K: Int32Array,
  amounts: Amounts,
): RoundsKernel {
  const { size } = word;
  const [, , s0, s1] = amounts;

  return roundsKernel({
    word,
    count: 8,
    bigEndian: true,

    compress: (w, chain, message) =>
      rounds(
        w,
        amounts,
        chain,
        schedule(w, amounts, message, constants(w, K)),
        unrolled(w),
      ),

    // For one message, vectors compute the schedule 16 words ahead of the rounds.
    single(chain, offset, base) {
      const lanes = 16 / size;
      const block = 16 * size;
      const zero = v.constant(0);
      const k = table(K);
      const sums = reserve(block);
      const at = i32.bind(int(0));

      /** The last 16 words of the schedule, in a ring buffer of vectors. */
      let X: V128[];
      /** The vector that starts with word `t`. */
      const W = (t: number) => {
        const i = t / lanes | 0, skip = t % lanes * size;
        return skip
          ? shuffle(X[i % size], X[(i + 1) % size], (n) => n + skip)
          : X[i % size];
      };
      const addK = (i: number) =>
        v.store(sums + 16 * i, v.add(X[i], v.load(k + 16 * i, at)));

      /** Replaces the vector at word `t` with the one 16 words later. */
      const advance = (t: number) => {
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
      };

      /** Reads K[t] + W[t]. Only the rounds in the loop extend the schedule. */
      function scheduled(t: number): Value[] {
        const sum = word.bind(word.load(sums + t % 16 * size));
        if (t < 16 && (t + 1) % lanes === 0) advance(t + 1 - lanes);
        return [sum];
      }

      return rounds(word, amounts, chain, scheduled, (count, round) => {
        X = times(
          size,
          (i) => v.bind(swapBytes(v, v.load(offset + 16 * i, base))),
        );
        times(size, addK);
        set(at, int(block));
        // Fully unrolled, the rounds would outgrow the CPU's instruction cache.
        eachBlock(
          at,
          int(count * size),
          block,
          () => unrolled(word)(16, round),
        );
        unrolled(word)(16, (t) => round(count - 16 + t));
      });
    },
  });
}
