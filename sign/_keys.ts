// The three kinds of key, and the checks that their numbers have to pass.

import type { Curve, Point } from "./_curves.ts";
import { outOfRange } from "./_der.ts";
import { bitLength, pow } from "./_integers.ts";

/** The limits on the size of an RSA modulus and of DSA's p, in bits. */
const MIN_BITS = 512;
const MAX_RSA_BITS = 16384;
const MAX_DSA_BITS = 8192;

/** The private numbers of RSA, named as in RFC 8017, section 3.2. */
export type RsaSecret = Readonly<
  Record<"d" | "p" | "q" | "dP" | "dQ" | "qInv", bigint>
>;

export interface RsaKey {
  readonly type: "RSA";
  readonly n: bigint;
  readonly e: bigint;
  readonly secret?: RsaSecret;
}

/** An EC key has a private scalar (`secret`), a public `point`, or both. */
export interface EcKey {
  readonly type: "EC";
  readonly curve: Curve;
  readonly point?: Point;
  readonly secret?: bigint;
}

/** A DSA key has a private number (`secret`), a public number `y`, or both. */
export interface DsaKey {
  readonly type: "DSA";
  readonly p: bigint;
  readonly q: bigint;
  readonly g: bigint;
  readonly y?: bigint;
  readonly secret?: bigint;
}

export type AnyKey = RsaKey | EcKey | DsaKey;

/** The error for a key whose numbers cannot be those of a real key. */
export function damaged(cause: string): RangeError {
  return outOfRange(`${cause}, so the key is damaged`);
}

function checkBits(name: string, n: bigint, max: number): void {
  const bits = bitLength(n);
  if (bits < MIN_BITS || bits > max) {
    throw outOfRange(
      `${name} has ${bits} bits, expected ${MIN_BITS} to ${max}`,
    );
  }
  if (n % 2n === 0n) throw damaged(`${name} is even`);
}

/** Checks an RSA key. */
export function rsaKey(n: bigint, e: bigint, secret?: RsaSecret): RsaKey {
  checkBits("the RSA modulus", n, MAX_RSA_BITS);
  if (e < 3n || e % 2n === 0n || e >> 256n) {
    throw outOfRange("the RSA exponent is not an odd number from 3 to 2^256");
  }
  if (secret) {
    const { d, p, q, dP, dQ, qInv } = secret;
    const fits = (prime: bigint, exponent: bigint) =>
      prime > 2n && d % (prime - 1n) === exponent &&
      e * exponent % (prime - 1n) === 1n;
    const agree = p * q === n && d < n && fits(p, dP) && fits(q, dQ) &&
      qInv < p && q * qInv % p === 1n;
    if (!agree) throw damaged("the numbers of the RSA key do not agree");
  }
  return { type: "RSA", n, e, secret };
}

/** Checks an EC key, whose point is encoded as in SEC 1, section 2.3.3. */
export function ecKey(
  curve: Curve,
  encoded: Uint8Array | undefined,
  secret?: bigint,
): EcKey {
  if (secret !== undefined && !curve.Point.Fn.isValidNot0(secret)) {
    throw damaged(`the private number is out of range for ${curve.name}`);
  }
  try {
    const point = encoded && curve.Point.fromBytes(encoded);
    return { type: "EC", curve, point, secret };
  } catch {
    throw damaged(`the public point is not on ${curve.name}`);
  }
}

/** Checks a DSA key. */
export function dsaKey(
  [p, q, g]: readonly bigint[],
  y: bigint | undefined,
  secret?: bigint,
): DsaKey {
  checkBits("DSA's p", p, MAX_DSA_BITS);
  if (![160, 224, 256].includes(bitLength(q))) {
    throw outOfRange(
      `DSA's q has ${bitLength(q)} bits, expected 160, 224 or 256`,
    );
  }
  const isElement = (n: bigint) => n > 1n && n < p - 1n;
  // Checking that 2^(q - 1) is 1 modulo q is a Fermat primality test of q.
  const isGroup = p % q === 1n && isElement(g) && pow(2n, q - 1n, q) === 1n &&
    // Signing with a generator whose order is not q would leak the private key.
    (secret === undefined || pow(g, q, p) === 1n);
  if (!isGroup) throw damaged("the DSA parameters do not agree");
  if (y !== undefined && !isElement(y)) {
    throw damaged("the public number is out of range");
  }
  if (secret !== undefined && (secret < 1n || secret >= q)) {
    throw damaged("the private number is out of range");
  }
  return { type: "DSA", p, q, g, y, secret };
}
