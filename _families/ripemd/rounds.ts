// The compression function of RIPEMD-160, from appendix A of "RIPEMD-160: A
// Strengthened Version of RIPEMD" by Dobbertin, Bosselaers and Preneel. Every
// engine's code is made from this.

import { type Arithmetic, not } from "../../_core/wasm/words.ts";
import { K, LEFT, RIGHT } from "./constants.ts";

/**
 * Terms whose sum is the Boolean function of this round. They use `x` last,
 * because it is the result of the step before.
 */
export function f<T>(w: Arithmetic<T>, round: number, x: T, y: T, z: T): T[] {
  return [
    [w.xor(y, z, x)],
    [w.xor(w.and(w.xor(y, z), x), z)],
    [w.xor(w.or(not(w, y), x), z)],
    [w.and(not(w, z), y), w.and(z, x)],
    [w.xor(w.or(not(w, z), y), x)],
  ][round];
}

/**
 * Returns the next chaining words. `X` reads the block, and `k` reads `K`.
 * `afterStep` runs once both lines have taken a step, given a word that changed.
 */
export function rounds<T>(
  w: Arithmetic<T>,
  chain: readonly T[],
  X: (i: number) => T,
  k: (i: number) => T,
  afterStep?: (word: T) => void,
): T[] {
  const h = [chain.map(w.bind), chain.map(w.bind)];
  for (let j = 0; j < 80; j++) {
    const round = j >> 4;
    // The two lines are independent. Interleaved, they run in parallel in the CPU.
    [LEFT, RIGHT].forEach(({ words, shifts }, side) => {
      const [a, b, c, d, e] = h[side];
      const constant = K[5 * side + round] ? [k(5 * side + round)] : [];
      const terms = f(w, side ? 4 - round : round, b, c, d);
      w.set(a, w.add(a, X(words[j]), ...constant, ...terms));
      w.set(a, w.add(w.rotl(a, shifts[j]), e));
      w.set(c, w.rotl(c, 10));
      h[side] = [e, a, b, c, d];
    });
    afterStep?.(h[1][3]);
  }
  return chain.map((_, i) =>
    w.add(chain[(i + 1) % 5], h[0][(i + 2) % 5], h[1][(i + 3) % 5])
  );
}
