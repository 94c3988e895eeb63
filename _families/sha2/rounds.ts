// SHA-256 and SHA-512 in WebAssembly (FIPS 180-4, sections 6.2.2 and 6.4.2).

import {
  eachBlock,
  type RoundsKernel,
  roundsKernel,
  times,
} from "../../_core/wasm/blocks.ts";
import {
  bind,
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
  type Words,
} from "../../_core/wasm/words.ts";

/** Three rotations, least first; or two rotations and a shift. */
type Amounts = readonly [number, number, number];

/** What tells the two functions apart. */
export interface Sha2 {
  readonly word: Words<Value>;
  readonly vector: Words<V128>;
  /** The round constants, in 32-bit halves where words have 64 bits. */
  readonly K: Int32Array;
  readonly Sigma: readonly [Amounts, Amounts];
  readonly sigma: readonly [Amounts, Amounts];
}

/** Makes the kernel of SHA-256 or SHA-512. */
export function sha2Kernel(spec: Sha2): RoundsKernel {
  const { word, vector, K } = spec;
  const { size } = word;

  function Sigma<T extends Value>(w: Words<T>, x: T, which: 0 | 1): T {
    return w.xor(...spec.Sigma[which].map((n) => w.rotr(x, n)));
  }

  function sigma<T extends Value>(w: Words<T>, value: T, which: 0 | 1): T {
    const [p, q, r] = spec.sigma[which];
    const x = bind(w, value);
    return w.xor(w.rotr(w.xor(w.rotr(x, q - p), x), p), w.shr(x, r));
  }

  /** Runs `steps` rounds on `state`. `scheduled(t)` gives W[t] + K[t]. */
  function rounds<T extends Value>(
    w: Words<T>,
    state: readonly T[],
    steps: number,
    scheduled: (t: number) => T,
  ): T[] {
    let [a, b, c, d, e, f, g, h] = state.map((x) => bind(w, x));
    const last = reserve(16);
    let bc = bind(w, w.xor(b, c));
    for (let t = 0; t < steps; t++) {
      const ch = w.xor(w.and(w.xor(f, g), e), g);
      const t1 = bind(w, w.add(h, scheduled(t), ch, Sigma(w, e, 1)));
      const ab = bind(w, w.xor(a, b));
      const maj = w.xor(w.and(ab, bc), b);
      [h, g, f, e] = [g, f, e, bind(w, w.add(d, t1))];
      [d, c, b, a] = [c, b, a, bind(w, w.add(t1, maj, Sigma(w, a, 0)))];
      bc = ab;
      // A store ends the round. Without one, V8 mingles rounds and spills.
      w.store(last, a);
    }
    return [a, b, c, d, e, f, g, h];
  }

  return roundsKernel({
    word,
    count: 8,
    bigEndian: true,

    compress(w, chain, message) {
      const W = times(16, message);
      const k = constants(w, K);
      return rounds(w, chain, K.byteLength / size, (t) => {
        W[t] ??= bind(
          w,
          w.add(
            W[t - 16],
            sigma(w, W[t - 15], 0),
            W[t - 7],
            sigma(w, W[t - 2], 1),
          ),
        );
        return w.add(W[t], k(t));
      }).map((x, i) => w.add(x, chain[i]));
    },

    // Vectors work out the schedule 16 steps ahead of the rounds. These loop,
    // 16 at a time: written out, they outgrow the CPU's cache of instructions.
    single(chain, offset, base) {
      const v = vector;
      const lanes = 16 / size;
      const block = 16 * size;
      const zero = v.constant(0);
      const k = table(K);
      const sums = reserve(block);
      const at = bind(i32, int(0));
      const state = chain.map((x) => bind(word, x));

      /** The last 16 words of the schedule, as a ring. */
      const X = times(
        size,
        (i) => bind(v, swapBytes(v, v.load(offset + 16 * i, base))),
      );
      /** Word `t` of the ring, and those after it. */
      const W = (t: number) => {
        const [i, skip] = [t / lanes | 0, t % lanes * size];
        const [x, y] = [X[i % size], X[(i + 1) % size]];
        return skip ? shuffle(x, y, (n) => n + skip) : x;
      };
      const addK = (i: number) =>
        v.store(sums + 16 * i, v.add(X[i], v.load(k + 16 * i, at)));
      const scheduled = (t: number) => word.load(sums + t * size);

      /** Replaces the vector that starts with word `t`. */
      function advance(t: number): void {
        const half = (x: V128, y: V128) =>
          sigma(v, shuffle(x, y, (n) => n + 8), 1);
        const sum = v.add(W(t), sigma(v, W(t + 1), 0), W(t + 9));
        if (lanes === 2) set(W(t), v.add(sum, sigma(v, W(t + 14), 1)));
        else {
          // Of four new words, the last two depend on the first two.
          set(W(t), v.add(sum, half(W(t + 12), zero)));
          set(W(t), v.add(W(t), half(zero, W(t))));
        }
        addK(t / lanes);
      }

      times(size, addK);
      set(at, int(block));
      eachBlock(
        at,
        int(K.byteLength),
        block,
        () =>
          rounds(word, state, 16, (t) => {
            const sum = bind(word, scheduled(t));
            if ((t + 1) % lanes === 0) advance(t + 1 - lanes);
            return sum;
          }).forEach((x, i) => set(state[i], x)),
      );
      return rounds(word, state, 16, scheduled)
        .map((x, i) => word.add(x, chain[i]));
    },
  });
}
