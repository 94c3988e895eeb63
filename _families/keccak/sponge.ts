// The Keccak sponge (FIPS 202), under every hash of `sha3.ts`.

import type { Algorithm, Compressor } from "../../_core/algorithm.ts";
import { keccakKernel } from "./kernel.ts";
import { writeWords, writeZeros } from "../../_core/words.ts";
import { absorb, RC, scratch } from "./permutation.ts";

/** The compressor of each rate. All hashes with that rate share it. */
const compressors: Record<number, Compressor> = {};

function compressorOf(rate: number): Compressor {
  return compressors[rate] ??= {
    wordCount: 50,
    blockSize: rate,
    compress: (lanes, input, at, end) => absorb(rate, lanes, input, at, end),
    scratch,
    kernel: keccakKernel(rate, RC),
  };
}

/**
 * Section 4: describes a sponge with blocks of `rate` bytes to the core. The
 * bytes of `suffix` follow the message, and end with the padding's first bit.
 */
export function sponge(
  name: string,
  rate: number,
  digestSize: number,
  suffix: readonly number[],
): Algorithm {
  return {
    name,
    blockSize: rate,
    digestSize,
    compressor: compressorOf(rate),
    initial: [],
    finalize(machine, digest) {
      const { words, input, view } = machine;
      let at = machine.filled;
      for (let i = 0; i < suffix.length; i++) input[at++] = suffix[i];
      const end = at > rate ? 2 * rate : rate;
      writeZeros(view, at, end);
      input[end - 1] |= 0x80;
      machine.compress(0, end);
      if (digestSize <= rate) return writeWords(words, "le", digest);

      // To absorb a block of zeros is to permute, and no more.
      input.fill(0, 0, rate);
      for (at = 0; at < digestSize; at += rate) {
        if (at > 0) machine.compress(0, rate);
        writeWords(words, "le", digest.subarray(at, at + rate));
      }
    },
  };
}
