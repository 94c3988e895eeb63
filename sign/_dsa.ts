// DSA and ECDSA (FIPS 186-4, sections 4 and 6): one scheme over two kinds of
// group.

import { concat } from "../_core/concat.ts";
import type { Hasher } from "../_core/hasher.ts";
import type { Bytes } from "../_core/types.ts";
import * as der from "./_der.ts";
import type { Compute } from "./_engines.ts";
import {
  byteLength,
  inverse,
  randomBelow,
  toInteger,
  toOctets,
} from "./_integers.ts";
import { damaged, type DsaKey, type EcKey } from "./_keys.ts";
import { bits2int, nonces } from "./_nonces.ts";
import type { SignatureFormat } from "./_types.ts";

type GroupKey = EcKey | DsaKey;

/** With a real key, a second nonce is needed once in 2^159 signatures. */
const MAX_TRIES = 16;

function orderOf(key: GroupKey): bigint {
  return key.type === "EC" ? key.curve.Point.Fn.ORDER : key.q;
}

/**
 * Derives the public key from a private key, and returns a key with both.
 * Throws if the key already has a different public key.
 */
export function withPublicKey(key: GroupKey, compute: Compute): GroupKey {
  const x = key.secret!;
  if (key.type === "EC") {
    const point = compute((engine) => engine.multiplyBase(key.curve, x));
    if (key.point?.equals(point) ?? true) return { ...key, point };
  } else {
    const y = compute((engine) => engine.raiseBase(key, x));
    if ((key.y ?? y) === y) return { ...key, y };
  }
  throw damaged("its public and private halves do not match");
}

/** Signs a digest (sections 4.6 and 6.4). */
export function signDsa(
  key: GroupKey,
  hasher: Hasher,
  digest: Uint8Array,
  format: SignatureFormat,
  compute: Compute,
): Bytes {
  const q = orderOf(key), x = key.secret!, z = bits2int(digest, q);
  let tries = 0;
  for (const k of nonces(hasher, q, x, digest)) {
    const r = compute((engine) =>
      key.type === "EC"
        ? engine.multiplyBase(key.curve, k).x
        : engine.raiseBase(key, k)
    ) % q;
    // s = (z + x r) / k. Both sides of the fraction are multiplied by a random
    // b, so that the timing of the inversion does not reveal k.
    const b = randomBelow(q);
    const s = (b * z + b * x % q * r) * (inverse(b * k % q, q) ?? 0n) % q;
    if (r && s) {
      return writeSignature(r, s, format, byteLength(q));
    }
    if (++tries === MAX_TRIES) {
      break;
    }
  }
  throw new RangeError("Cannot sign: no nonce works, so the key is damaged");
}

function writeSignature(
  r: bigint,
  s: bigint,
  format: SignatureFormat,
  size: number,
): Bytes {
  return format === "der"
    ? der.writeIntegers(r, s)
    : concat([toOctets(r, size), toOctets(s, size)]);
}

/**
 * Parses `r` and `s`, or returns `undefined`. Only the canonical encoding is
 * accepted.
 */
function readSignature(
  bytes: Uint8Array,
  format: SignatureFormat,
  size: number,
): bigint[] | undefined {
  if (format === "ieee-p1363") {
    if (bytes.length !== 2 * size) return;
    return [bytes.subarray(0, size), bytes.subarray(size)].map(toInteger);
  }
  if (bytes.length > 2 * size + 9) return;
  try {
    return der.sequence(der.readDer(bytes), "the signature", 2)
      .map((item) => der.integer(item, "the signature"));
  } catch {
    return;
  }
}

/**
 * Verifies a signature (sections 4.7 and 6.4). `key` must include the public
 * key.
 */
export function verifyDsa(
  key: GroupKey,
  digest: Uint8Array,
  signature: Uint8Array,
  format: SignatureFormat,
  compute: Compute,
): boolean {
  const q = orderOf(key);
  const pair = readSignature(signature, format, byteLength(q));
  if (!pair?.every((n) => n > 0n && n < q)) return false;
  const [r, s] = pair;
  const w = inverse(s, q);
  if (!w) return false;
  const u1 = bits2int(digest, q) * w % q, u2 = r * w % q;
  const v = compute((engine) =>
    key.type === "EC"
      ? engine.sumX(key.curve, u1, u2, key.point!)
      : engine.raise(key, key.g, u1) * engine.raise(key, key.y!, u2) % key.p
  );
  return v !== undefined && v % q === r;
}
