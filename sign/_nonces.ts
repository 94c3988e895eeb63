// Deterministic nonces (RFC 6979).

import { concat } from "../_core/concat.ts";
import type { Hasher } from "../_core/hasher.ts";
import { hmacOnce } from "../_families/hmac/algorithm.ts";
import { bitLength, byteLength, toInteger, toOctets } from "./_integers.ts";

/**
 * Section 2.3.2: converts bytes to an integer, truncated to the bit length of
 * `q`.
 */
export function bits2int(bytes: Uint8Array, q: bigint): bigint {
  const excess = 8 * bytes.length - bitLength(q);
  return toInteger(bytes) >> BigInt(Math.max(0, excess));
}

/** Section 3.2: the candidates for `k`, for the secret `x` and digest `h1`. */
export function* nonces(
  hasher: Hasher,
  q: bigint,
  x: bigint,
  h1: Uint8Array,
): Generator<bigint, never> {
  const size = byteLength(q);
  const seed = [toOctets(x, size), toOctets(bits2int(h1, q) % q, size)];
  const V = new Uint8Array(h1.length).fill(1);
  const K = new Uint8Array(h1.length);
  const T = new Uint8Array(Math.ceil(size / V.length) * V.length);
  const hmac = (target: Uint8Array, ...parts: Uint8Array[]) => {
    const key = K.slice(), message = concat(parts);
    hmacOnce(hasher, key, message, target);
    key.fill(0);
    message.fill(0);
  };
  const reseed = (marker: number, ...parts: Uint8Array[]) => {
    hmac(K, V, Uint8Array.of(marker), ...parts);
    hmac(V, V);
  };
  try {
    reseed(0, ...seed);
    reseed(1, ...seed);
    while (true) {
      for (let at = 0; at < T.length; at += V.length) {
        hmac(V, V);
        T.set(V, at);
      }
      const k = bits2int(T, q);
      if (k > 0n && k < q) yield k;
      reseed(0);
    }
  } finally {
    for (const secret of [K, V, T, ...seed]) secret.fill(0);
  }
}
