// The `js` engine: @noble/curves and BigInt, which is not constant-time.

import type { Arithmetic } from "./_arithmetic.ts";
import { inverse, mod, pow, randomBelow } from "./_integers.ts";

/**
 * Blinds an exponent by adding a random multiple of the group's order. The
 * power is unchanged, but the timing differs on every call.
 */
function blind(exponent: bigint, order: bigint): bigint {
  return exponent + order * randomBelow(1n << 64n);
}

/** The `js` engine, which works in every runtime. */
export const portable: Arithmetic = {
  // RFC 8017, section 5.2.1, with blinding: the block is multiplied by r^e for
  // a random r, and the result is divided by r.
  rsaPrivate({ n, e, secret }, block) {
    const { p, q, dP, dQ, qInv } = secret!;
    let r, rInv;
    do {
      r = randomBelow(n);
      rInv = inverse(r, n);
    } while (!rInv);
    const m = block * pow(r, e, n) % n;
    const s1 = pow(m, blind(dP, p - 1n), p);
    const s2 = pow(m, blind(dQ, q - 1n), q);
    const h = mod((s1 - s2) * qInv, p);
    return (s2 + q * h) * rInv % n;
  },

  rsaPublic: ({ n, e }, s) => pow(s, e, n),

  multiplyBase: ({ Point }, k) => Point.BASE.multiply(k),

  sumX({ Point }, u1, u2, Q) {
    const sum = Point.BASE.mulAddUnsafe(u1, Q, u2);
    return sum.is0() ? undefined : sum.x;
  },

  raiseBase: ({ p, q, g }, k) => pow(g, blind(k, q), p),

  raise: ({ p }, base, exponent) => pow(base, exponent, p),
};
