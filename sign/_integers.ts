// Unsigned big integers. None of this arithmetic runs in constant time.

import { invert } from "@noble/curves/abstract/modular.js";
import { fromHex, toHex } from "../_core/text.ts";
import type { Bytes } from "../_core/types.ts";
import { randomBytes } from "../random/bytes.ts";

export { mod, pow } from "@noble/curves/abstract/modular.js";

/** Reads big-endian bytes. */
export function toInteger(bytes: Uint8Array): bigint {
  return bytes.length ? BigInt(`0x${toHex(bytes)}`) : 0n;
}

/** Encodes `n` as `size` big-endian bytes. `n` must fit in that size. */
export function toOctets(n: bigint, size: number): Bytes {
  const bytes = new Uint8Array(size);
  fromHex(n.toString(16).padStart(2 * size, "0"), bytes);
  return bytes;
}

/** The number of bits up to the highest that is set. */
export function bitLength(n: bigint): number {
  const hex = n.toString(16);
  return 4 * hex.length + 28 - Math.clz32(parseInt(hex[0], 16));
}

/** The number of bytes needed to encode `n`. */
export function byteLength(n: bigint): number {
  return bitLength(n) + 7 >> 3;
}

/** A random number from 1 to `limit - 1`, with a bias under 2^-64. */
export function randomBelow(limit: bigint): bigint {
  const bytes = randomBytes(byteLength(limit) + 8);
  return toInteger(bytes) % (limit - 1n) + 1n;
}

/** Returns the modular inverse of `n`, or `undefined` if there is none. */
export function inverse(n: bigint, modulus: bigint): bigint | undefined {
  try {
    return invert(n, modulus);
  } catch {
    return;
  }
}
