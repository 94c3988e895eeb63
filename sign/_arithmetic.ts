// The interface between the signature schemes and their engines. An engine only
// does modular exponentiation and point multiplication. Padding, nonces and all
// checks are shared code, which is why both engines produce the same signatures
// and accept the same ones.

import type { Curve, Point } from "./_curves.ts";
import type { DsaKey, RsaKey } from "./_keys.ts";

/** The costly steps of the three schemes. */
export interface Arithmetic {
  /**
   * Raises `block` to the private exponent. `block` is the padded form of
   * `digestInfo`; each engine uses one of the two.
   */
  rsaPrivate(key: RsaKey, block: bigint, digestInfo: Uint8Array): bigint;
  /** Raises a number under the modulus to the public exponent. */
  rsaPublic(key: RsaKey, s: bigint): bigint;
  /**
   * Multiplies the generator by a secret scalar from 1 to the order minus 1.
   */
  multiplyBase(curve: Curve, k: bigint): Point;
  /**
   * Returns the x coordinate of `u1 G + u2 Q`, or `undefined` for the point at
   * infinity. `u2` must not be zero.
   */
  sumX(curve: Curve, u1: bigint, u2: bigint, Q: Point): bigint | undefined;
  /** Raises `g` to a secret from 1 to `q - 1`. */
  raiseBase(key: DsaKey, k: bigint): bigint;
  /** Raises `g` or `y` to a public exponent under `q`. */
  raise(key: DsaKey, base: bigint, exponent: bigint): bigint;
}
