// The Keccak sponge (FIPS 202), which every hash of `sha3.ts` uses.

import type { Algorithm, Compressor } from "../../_core/algorithm.ts";
import type { Machine } from "../../_core/machine.ts";
import { writeWords, writeZeros } from "../../_core/words.ts";
import { absorb, absorbShort, interleaved } from "./absorb.ts";
import { keccakKernel } from "./kernel.ts";

/** The compressor of each rate. All hashes with that rate share it. */
const compressors: Record<number, Compressor> = {};

function compressorOf(rate: number): Compressor {
  return compressors[rate] ??= {
    wordCount: 50,
    blockSize: rate,
    compress: (words, input, at, end) => absorb(rate, words, input, at, end),
    scratch: [interleaved],
    kernel: keccakKernel(rate),
  };
}

/** Whether the state is all zeros, as it is before the first block. */
function isAllZeros(words: Int32Array): boolean {
  let bits = 0;
  for (let i = 0; i < 50; i++) bits |= words[i];
  return bits === 0;
}

/** Section 4, steps 7 to 10: reads the output. */
function squeeze(machine: Machine, output: Uint8Array, offset: number): void {
  const { words, view, blockSize: rate } = machine;
  // Absorbing a block of zeros only runs the permutation.
  writeZeros(view, 0, rate);
  for (let at = 0; at < output.length; at += rate) {
    if (offset + at > 0) machine.compress(0, rate);
    writeWords(words, "le", output.subarray(at, at + rate));
  }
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
  isExtendable = false,
): Algorithm {
  /** Writes the suffix, and returns where it ends. */
  function endMessage({ input, filled }: Machine): number {
    for (let i = 0; i < suffix.length; i++) input[filled + i] = suffix[i];
    return filled + suffix.length;
  }

  /** Section 5.1: pads the rest of the message, and absorbs it. */
  function conclude(machine: Machine): void {
    const { input, view } = machine;
    const at = endMessage(machine);
    const end = at > rate ? 2 * rate : rate;
    writeZeros(view, at, end);
    input[end - 1] |= 0x80;
    machine.compress(0, end);
  }

  return {
    name,
    blockSize: rate,
    digestSize,
    compressor: compressorOf(rate),
    initial: [],
    plain: isExtendable ? { xof: { conclude, squeeze } } : undefined,
    finalize(machine, digest) {
      const { wasm, words, view, filled } = machine;
      const size = filled + suffix.length;
      if (wasm || size > rate || digestSize > rate || !isAllZeros(words)) {
        conclude(machine);
      } else {
        writeZeros(view, endMessage(machine), size + 7 & -8);
        absorbShort(rate, words, view, size, digestSize);
      }
      if (digestSize <= rate) writeWords(words, "le", digest);
      else squeeze(machine, digest, 0);
    },
  };
}
