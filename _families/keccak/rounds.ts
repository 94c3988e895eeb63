// The permutation Keccak-p[1600, 24] (FIPS 202, section 3). Every engine's code
// is made from this.
//
// The state is 25 words of 64 bits, and the word (x, y) is at index x + 5y.
// FIPS 202 calls such a word a lane. In this library, a lane is a SIMD lane.

import { type Arithmetic, not, times } from "../../_core/wasm/words.ts";
import type { Loop } from "../loop.ts";
import { RHO } from "./constants.ts";

/**
 * The words that the caller inverts before the permutation, and again after it.
 * This is the Keccak team's complementing transform. It removes four of every
 * five NOTs from χ, and about 10% of the time.
 */
export const INVERTED: readonly number[] = [1, 2, 8, 12, 17, 20];

/** Returns 1 if the XOR of the words that `pick` chooses is inverted, or else 0. */
function inversion(pick: (index: number) => boolean): number {
  return INVERTED.filter(pick).length & 1;
}

/**
 * Section 3.3: permutes the variables `A`. The rounds write to the variables
 * `spare` and back to `A` in turn. `RC(t)` is the constant of round `t`.
 */
export function permute<T>(
  w: Arithmetic<T>,
  A: readonly T[],
  spare: readonly T[],
  RC: (t: number) => T,
  loop: Loop,
): void {
  loop(24, (t) => {
    if (t % 2 === 0) round(w, A, RC(t), spare);
    else round(w, spare, RC(t), A);
  });
}

/** Section 3.2: assigns the state after one round on `A` to `next`. */
function round<T>(
  w: Arithmetic<T>,
  A: readonly T[],
  RC: T,
  next: readonly T[],
): void {
  // Section 3.2.1, θ: each word is XORed with the parities of two columns.
  const C = times(5, (x) => w.bind(w.xor(...times(5, (y) => A[x + 5 * y]))));
  const D = times(
    5,
    (x) => w.bind(w.xor(C[(x + 4) % 5], w.rotl(C[(x + 1) % 5], 1))),
  );
  for (let y = 0; y < 5; y++) {
    // Sections 3.2.2 and 3.2.3: ρ rotates, and π moves (x + 3y, x) to (x, y).
    const B = times(5, (x) => {
      const i = (x + 3 * y) % 5 + 5 * x;
      return {
        value: w.bind(w.rotl(w.xor(D[i % 5], A[i]), RHO[i])),
        inverted: inversion((j) => j === i) ^
          inversion((j) => j % 5 === (i + 4) % 5 || j % 5 === (i + 1) % 5),
      };
    });
    // Section 3.2.4, χ: a ^ ~b & c, or ~a ^ (b | ~c) where that has fewer NOTs.
    for (let x = 0; x < 5; x++) {
      const index = x + 5 * y;
      const terms = times(3, (k) => B[(x + k) % 5]);
      const wanted = inversion((j) => j === index);
      const nots = [wanted, 1, 0].map((sign, k) => sign ^ terms[k].inverted);
      const dual = nots[0] + nots[1] + nots[2] >> 1;
      const [a, b, c] = terms.map(({ value }, k) =>
        nots[k] ^ dual ? not(w, value) : value
      );
      const chi = w.xor(dual ? w.or(b, c) : w.and(b, c), a);
      // Section 3.2.5, ι.
      w.set(next[index], index === 0 ? w.xor(chi, RC) : chi);
    }
  }
}
