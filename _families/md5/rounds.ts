// The compression function of MD5 (RFC 1321, section 3.4). Every engine's code
// is made from this.

import { type Arithmetic, not } from "../../_core/wasm/words.ts";
import { SHIFTS, wordAt } from "./constants.ts";

/** Returns the next chaining words. `X` reads the block, and `T` the table. */
export function rounds<W>(
  w: Arithmetic<W>,
  chain: readonly W[],
  X: (k: number) => W,
  T: (i: number) => W,
): W[] {
  let [a, b, c, d] = chain.map(w.bind);
  for (let i = 0; i < 64; i++) {
    const round = i >> 4;
    // F, G, H and I, each as terms to add. They use `b` last, because it is the
    // result of the step before.
    const terms = [
      [w.xor(w.and(w.xor(c, d), b), d)],
      [w.and(not(w, d), c), w.and(d, b)],
      [w.xor(c, d, b)],
      [w.xor(w.or(not(w, d), b), c)],
    ][round];
    w.set(a, w.add(a, X(wordAt(i)), T(i), ...terms));
    w.set(a, w.add(w.rotl(a, SHIFTS[4 * round + i % 4]), b));
    [a, b, c, d] = [d, a, b, c];
  }
  return [a, b, c, d].map((x, i) => w.add(x, chain[i]));
}
