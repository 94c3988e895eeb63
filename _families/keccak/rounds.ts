// A round of the permutation Keccak-p[1600, 24] (FIPS 202, section 3.3). The
// lane (x, y) is at x + 5y.

import { type Arithmetic, not, times } from "../../_core/wasm/words.ts";
import { RHO } from "./constants.ts";

/**
 * These lanes are held inverted, which saves χ four of every five NOTs and a
 * tenth of the time: the Keccak team's lane complementing transform.
 */
export const INVERTED: readonly number[] = [1, 2, 8, 12, 17, 20];

/** 1 if the XOR of the lanes that `pick` chooses is inverted, or else 0. */
function inversion(pick: (lane: number) => boolean): number {
  return INVERTED.filter(pick).length & 1;
}

/** Hands each lane after the round to `put`, which must leave `A` as it is. */
export function round<T>(
  w: Arithmetic<T>,
  A: readonly T[],
  RC: T,
  put: (lane: number, value: T) => void,
): void {
  // Section 3.2.1, θ: each lane takes the parities of two columns.
  const C = times(5, (x) => w.bind(w.xor(...times(5, (y) => A[x + 5 * y]))));
  const D = times(
    5,
    (x) => w.bind(w.xor(C[(x + 4) % 5], w.rotl(C[(x + 1) % 5], 1))),
  );
  for (let y = 0; y < 5; y++) {
    // Sections 3.2.2 and 3.2.3: ρ rotates, and π brings the lane (x + 3y, x).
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
      const lane = x + 5 * y;
      const terms = times(3, (k) => B[(x + k) % 5]);
      const wanted = inversion((j) => j === lane);
      const nots = [wanted, 1, 0].map((sign, k) => sign ^ terms[k].inverted);
      const dual = nots[0] + nots[1] + nots[2] >> 1;
      const [a, b, c] = terms.map(({ value }, k) =>
        nots[k] ^ dual ? not(w, value) : value
      );
      const chi = w.xor(dual ? w.or(b, c) : w.and(b, c), a);
      // Section 3.2.5, ι.
      put(lane, lane === 0 ? w.xor(chi, RC) : chi);
    }
  }
}
