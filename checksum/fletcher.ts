/**
 * John Fletcher's checksums. They read little-endian words of half their own
 * width, the last one padded with zeros. The second sum is the high half of the
 * result, and a `seed` is a checksum of whole words to continue from.
 *
 * ```ts
 * import { fletcher16, fletcher32 } from "@x/hash/checksum/fletcher";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fletcher16.value("abcde"), 0xc8f0);
 * assertEquals(fletcher32.value("abcde"), 0xf04fc729);
 * ```
 *
 * @module
 */

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import {
  bigSeed,
  defineBigInt,
  defineNumber,
  seeded,
} from "../_core/checksum.ts";
import { integer } from "../_core/parameters.ts";
import type { Checksum } from "../_core/types.ts";
import { byteSums, twoSums } from "./_two_sums.ts";

/** The two sums over words of two or four bytes. */
function wordSums(size: number, modulus: number): Compressor {
  return {
    wordCount: 2,
    blockSize: size,
    compress(sums, M, at, end) {
      let a = sums[0] >>> 0, b = sums[1] >>> 0;
      while (at < end) {
        // `b` stays under 2^53 for this many words, and is then reduced.
        const stop = Math.min(end, at + 1024 * size);
        for (; at < stop; at += size) {
          b += a += size === 2 ? M.getUint16(at, true) : M.getUint32(at, true);
        }
        a %= modulus, b %= modulus;
      }
      sums[0] = a, sums[1] = b;
    },
  };
}

function fletcher(bits: number): Algorithm {
  const modulus = 2 ** (bits / 2) - 1;
  const compressor = bits > 16 ? wordSums(bits / 16, modulus) : byteSums(255);
  return seeded<number | bigint, Algorithm>(
    bits > 32 ? bigSeed : [0, integer(0, 2 ** bits - 1)],
    (seed) => twoSums(`fletcher${bits}`, bits / 8, modulus, compressor, seed),
  );
}

/**
 * Fletcher-16: sums of bytes, modulo 255. For catching accidents in protocols
 * that name it. Not cryptographic.
 */
export const fletcher16: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ defineNumber(/* @__PURE__ */ fletcher(16));

/**
 * Fletcher-32: sums of 16-bit words, modulo 65535. For catching accidents in
 * protocols that name it. Not cryptographic.
 */
export const fletcher32: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ defineNumber(/* @__PURE__ */ fletcher(32));

/**
 * Fletcher-64: sums of 32-bit words, modulo 2^32 - 1. For catching accidents in
 * protocols that name it. Not cryptographic.
 */
export const fletcher64: Checksum<bigint, { seed?: bigint | number }> =
  /* @__PURE__ */ defineBigInt(/* @__PURE__ */ fletcher(64));
