// The compression function of SHA-1, on each engine.

import {
  type RoundsCompressor,
  roundsKernel,
} from "../../_core/wasm/blocks.ts";
import { type I32, reserve, type V128 } from "../../_core/wasm/emit.ts";
import {
  constants,
  i32,
  i32x4 as v,
  shuffle,
  swapBytes,
  times,
} from "../../_core/wasm/words.ts";
import { K } from "./constants.ts";
import { compress } from "./generated.ts";
import { rounds, schedule } from "./rounds.ts";

/** Like `schedule`, for one message: vectors compute four words at a time. */
function vectorSchedule(offset: number, base: I32): (t: number) => I32 {
  const k = constants(v, K);
  const sums = reserve(4 * 80);
  const zero = v.constant(0);
  const X: V128[] = [];
  const push = (value: V128) => {
    const i = X.push(v.bind(value)) - 1;
    v.store(sums + 16 * i, v.add(X[i], k(Math.floor(i / 5))));
  };
  /** W[t] and the three words after it, with zero for those not yet known. */
  const W = (t: number) =>
    t & 3
      ? shuffle(X[t >> 2], X[(t >> 2) + 1] ?? zero, (n) => n + 4 * (t & 3))
      : X[t >> 2];
  times(4, (i) => push(swapBytes(v, v.load(offset + 16 * i, base))));
  return (step) => {
    const t = step + 16;
    if (t % 4 === 0 && t < 32) {
      // The last of the four new words depends on the first.
      const next = v.bind(
        v.rotl(v.xor(W(t - 16), W(t - 14), W(t - 8), W(t - 3)), 1),
      );
      push(v.xor(next, v.rotl(shuffle(zero, next, (n) => n + 4), 1)));
    } else if (t % 4 === 0 && t < 80) {
      // This is the recurrence substituted into itself. In this form, none of
      // the four new words depends on another.
      push(v.rotl(v.xor(W(t - 32), W(t - 28), W(t - 16), W(t - 6)), 2));
    }
    return i32.load(sums + 4 * step);
  };
}

export const compressor: RoundsCompressor = {
  wordCount: 5,
  blockSize: 64,
  compress,
  kernel: /* @__PURE__ */ roundsKernel({
    word: i32,
    count: 5,
    bigEndian: true,
    compress: (w, chain, message) =>
      rounds(w, chain, schedule(w, message, constants(w, K))),
    single: (chain, offset, base) =>
      rounds(i32, chain as I32[], vectorSchedule(offset, base)),
  }),
};
