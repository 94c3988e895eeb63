/**
 * Adler-32, the checksum of the zlib format (RFC 1950). It is weak on short
 * messages: where no format asks for it, use CRC-32.
 *
 * ```ts
 * import { adler32 } from "@x/hash/checksum/adler";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(adler32.hex("123456789"), "091e01de");
 *
 * const seed = adler32.value("1234");
 * assertEquals(adler32.with({ seed }).hex("56789"), "091e01de");
 * ```
 *
 * @module
 */

import type { Algorithm } from "../_core/algorithm.ts";
import { asNumber, seeded } from "../_core/checksum.ts";
import { type CombinableChecksum, defineCombinable } from "../_core/combine.ts";
import { integer } from "../_core/parameters.ts";
import { directPath } from "./_direct.ts";
import { byteSums, sumsOf, twoSums } from "./_two_sums.ts";

/** The largest prime under 2^16. */
const BASE = 65521;

const compressor = /* @__PURE__ */ byteSums(BASE);

// A message on the direct path is too short for a sum to overflow, so the sums
// are reduced only at the end.

function adlerOfBytes(bytes: Uint8Array, seed: number, length: number): number {
  let a = seed & 0xffff, b = seed >>> 16;
  for (let i = 0; i < length; i++) b = b + (a = a + bytes[i] | 0) | 0;
  return b % BASE << 16 | a % BASE;
}

function adlerOfAscii(text: string, seed: number): number {
  let a = seed & 0xffff, b = seed >>> 16, allBits = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    b = b + (a = a + unit | 0) | 0;
    allBits |= unit;
  }
  return allBits > 127 ? 0 : b % BASE << 16 | a % BASE;
}

function variant(seed: number): Algorithm {
  return {
    ...twoSums("adler32", 4, BASE, compressor, seed),
    plain: {
      ...directPath(adlerOfBytes, adlerOfAscii, seed),
      combiner: {
        width: 32,
        checkValue: (value, what) => sumsOf(value, BASE, what),
        resume(sums, value) {
          sums[0] = Number(value) & 0xffff, sums[1] = Number(value) >>> 16;
        },
        combine(first, second, secondLength) {
          const base = BigInt(BASE), start = BigInt(seed);
          // The first part's contribution to `a` is added to `b` once for each
          // byte of the second part.
          const added = (first & 0xffffn) + base - (start & 0xffffn);
          const a = (second & 0xffffn) + added;
          const b = (second >> 16n) + (first >> 16n) + base - (start >> 16n) +
            secondLength * added;
          return b % base << 16n | a % base;
        },
      },
    },
  };
}

function define(): CombinableChecksum<number, { seed?: number }> {
  const algorithm = seeded([1, integer(0, 0xffffffff)], variant);
  return defineCombinable(algorithm, asNumber);
}

/**
 * Adler-32, for the zlib format. It is not cryptographic, and is weak on short
 * messages. As in zlib, `seed` is a checksum to continue from. The default is 1.
 */
export const adler32: CombinableChecksum<number, { seed?: number }> =
  /* @__PURE__ */ define();
