// What Adler-32 and Fletcher's checksums share: `a` is the sum of the words so
// far, and `b` is the sum of the values that `a` has had.

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import { checksum } from "../_core/checksum.ts";
import { compressTail } from "./_tail.ts";
import { twoSumsKernel } from "./_two_sums_kernel.ts";

/** The two sums over single bytes. */
export function byteSums(modulus: number): Compressor {
  return {
    wordCount: 2,
    blockSize: 1,
    compress(sums, M, at, end) {
      let a = sums[0], b = sums[1];
      while (at < end) {
        // `b` stays under 2^31 for this many bytes, and is then reduced.
        const stop = Math.min(end, at + 2048);
        for (; at + 4 <= stop; at += 4) {
          const x = M.getInt32(at, true);
          b = b + (a = a + (x & 255) | 0) | 0;
          b = b + (a = a + (x >>> 8 & 255) | 0) | 0;
          b = b + (a = a + (x >>> 16 & 255) | 0) | 0;
          b = b + (a = a + (x >>> 24) | 0) | 0;
        }
        for (; at < stop; at++) b = b + (a = a + M.getUint8(at) | 0) | 0;
        a %= modulus, b %= modulus;
      }
      sums[0] = a, sums[1] = b;
    },
    kernel: twoSumsKernel(modulus),
  };
}

/** Splits a checksum into `a` and `b`, or throws. `what` starts the error. */
export function sumsOf(
  value: number | bigint,
  modulus: number,
  what: string,
): number[] {
  const bits = BigInt(32 - Math.clz32(modulus));
  const sums = [BigInt(value) % (1n << bits), BigInt(value) >> bits].map(
    Number,
  );
  if (sums.every((sum) => sum < modulus)) return sums;
  throw new RangeError(
    `${what} is ${value}, expected a checksum to carry on from, with each half under ${modulus}`,
  );
}

/**
 * Describes a checksum with `b` as its high half and `a` as its low half,
 * starting from `seed`.
 */
export function twoSums(
  name: string,
  digestSize: number,
  modulus: number,
  compressor: Compressor,
  seed: number | bigint,
): Algorithm {
  const half = digestSize / 2;
  const initial = sumsOf(seed, modulus, `Cannot configure ${name}: "seed"`);
  return checksum({
    name,
    digestSize,
    compressor,
    initial,
    finalize(machine, digest) {
      compressTail(machine);
      const { words } = machine;
      for (let i = 0; i < half; i++) {
        digest[digestSize - 1 - i] = words[0] >> 8 * i;
        digest[half - 1 - i] = words[1] >> 8 * i;
      }
    },
  });
}
