// What Adler-32 and Fletcher's checksums share: `a` is the sum of the words so
// far, and `b` is the sum of the values that `a` has had.

import type { Compressor } from "../_core/algorithm.ts";
import { compressTail, type Recipe } from "../_core/quick.ts";
import { twoSumsKernel } from "./_two_sums_kernel.ts";

/** The two sums over single bytes. */
export function byteSums(modulus: number): Compressor {
  return {
    wordCount: 2,
    blockSize: 1,
    compress(sums, M, at, end) {
      let a = sums[0], b = sums[1];
      while (at < end) {
        // In this many bytes, `b` stays under 2^31.
        const stop = Math.min(end, at + 2048);
        for (; at + 4 <= stop; at += 4) {
          const x = M.getInt32(at, true);
          b = b + (a = a + (x & 255) | 0) | 0;
          b = b + (a = a + (x >>> 8 & 255) | 0) | 0;
          b = b + (a = a + (x >>> 16 & 255) | 0) | 0;
          b = b + (a = a + (x >>> 24) | 0) | 0;
        }
        for (; at < stop; at++) b += a += M.getUint8(at);
        a %= modulus, b %= modulus;
      }
      sums[0] = a, sums[1] = b;
    },
    kernel: twoSumsKernel(modulus),
  };
}

/** A checksum that is `b` and then `a`, and starts from the checksum `seed`. */
export function twoSums(
  name: string,
  digestSize: number,
  modulus: number,
  compressor: Compressor,
  seed: number | bigint,
): Recipe {
  const half = digestSize / 2, bits = BigInt(8 * half);
  const initial = [BigInt(seed) % (1n << bits), BigInt(seed) >> bits]
    .map(Number);
  if (initial.some((sum) => sum >= modulus)) {
    throw new RangeError(
      `Cannot configure ${name}: "seed" is ${seed}, expected a checksum to carry on from, with each half under ${modulus}`,
    );
  }
  return {
    name,
    digestSize,
    compressor,
    initial,
    finalize(machine, digest, at = 0) {
      compressTail(machine, at);
      const { words } = machine;
      for (let i = 0; i < half; i++) {
        digest[digestSize - 1 - i] = words[0] >> 8 * i;
        digest[half - 1 - i] = words[1] >> 8 * i;
      }
    },
  };
}
