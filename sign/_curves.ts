// The curves of ECDSA. Each has prime order, so a point on the curve needs no
// subgroup check.

import {
  weierstrass,
  type WeierstrassPoint,
  type WeierstrassPointCons,
} from "@noble/curves/abstract/weierstrass.js";
import { p256, p384, p521 } from "@noble/curves/nist.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";

export type Point = WeierstrassPoint<bigint>;

export interface Curve {
  readonly name: string;
  /** The name that `node:crypto` knows. */
  readonly openssl: string;
  readonly Point: WeierstrassPointCons<bigint>;
}

/** Builds a curve of SP 800-186, section 3.2.1, that `@noble/curves` lacks. */
function nist(values: Record<"p" | "n" | "b" | "Gx" | "Gy", bigint>) {
  return weierstrass({ ...values, a: values.p - 3n, h: 1n });
}

/** By object identifier: our name, OpenSSL's name, and a lazy constructor. */
const CURVES: Record<string, [string, string, () => Curve["Point"]]> = {
  "1.3.132.0.10": ["secp256k1", "secp256k1", () => secp256k1.Point],
  "1.2.840.10045.3.1.1": ["P-192", "prime192v1", () =>
    nist({
      p: 2n ** 192n - 2n ** 64n - 1n,
      n: 0xffffffffffffffffffffffff99def836146bc9b1b4d22831n,
      b: 0x64210519e59c80e70fa7e9ab72243049feb8deecc146b9b1n,
      Gx: 0x188da80eb03090f67cbf20eb43a18800f4ff0afd82ff1012n,
      Gy: 0x07192b95ffc8da78631011ed6b24cdd573f977a11e794811n,
    })],
  "1.3.132.0.33": ["P-224", "secp224r1", () =>
    nist({
      p: 2n ** 224n - 2n ** 96n + 1n,
      n: 0xffffffffffffffffffffffffffff16a2e0b8f03e13dd29455c5c2a3dn,
      b: 0xb4050a850c04b3abf54132565044b0b7d7bfd8ba270b39432355ffb4n,
      Gx: 0xb70e0cbd6bb4bf7f321390b94a03c1d356c21122343280d6115c1d21n,
      Gy: 0xbd376388b5f723fb4c22dfe6cd4375a05a07476444d5819985007e34n,
    })],
  "1.2.840.10045.3.1.7": ["P-256", "prime256v1", () => p256.Point],
  "1.3.132.0.34": ["P-384", "secp384r1", () => p384.Point],
  "1.3.132.0.35": ["P-521", "secp521r1", () => p521.Point],
};

const cache = /* @__PURE__ */ new Map<string, Curve>();

/** Finds a curve by its object identifier. */
export function curveOf(id: string): Curve | undefined {
  if (!cache.has(id) && Object.hasOwn(CURVES, id)) {
    const [name, openssl, make] = CURVES[id];
    cache.set(id, { name, openssl, Point: make() });
  }
  return cache.get(id);
}

/** Lists the curves, for an error. */
export function curveNames(): string {
  return Object.values(CURVES).map(([name]) => name).join(", ");
}
