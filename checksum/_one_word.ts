// Checksums whose whole state is one 32-bit word.

import type { Compressor, Kernel } from "../_core/algorithm.ts";
import {
  checksum,
  defineNumber,
  seeded,
  writeNumber,
} from "../_core/checksum.ts";
import { integer } from "../_core/parameters.ts";
import type { Plain } from "../_core/plain.ts";
import type { Checksum } from "../_core/types.ts";
import { compressTail } from "./_tail.ts";

/** Makes a compressor whose state is one word. */
export function overBlocks(
  blockSize: number,
  compress: Compressor["compress"],
  kernel?: Kernel,
): Compressor {
  return { wordCount: 1, blockSize, compress, kernel };
}

/** How a checksum of one word starts and ends. */
export interface OneWord {
  /** The width of the result. The default is 32. */
  readonly bits?: number;
  /** The width of the seed. The default is `bits`. */
  readonly seedBits?: number;
  /** The seed to use when the caller gives none. The default is 0. */
  readonly start?: number;
  /** Turns the word into the result, of which the low `bits` are kept. */
  finish?(h: number, length: number): number;
  /** Returns the direct path for a seed, if there is one. */
  direct?(seed: number): Plain;
}

/**
 * Makes a checksum whose word starts as its `seed`. The last block is padded with
 * zeros.
 */
export function oneWord(
  name: string,
  compressor: Compressor,
  { bits = 32, seedBits = bits, start = 0, finish, direct }: OneWord = {},
): Checksum<number, { seed?: number }> {
  const checkSeed = integer(0, 2 ** seedBits - 1);
  return defineNumber(seeded([start, checkSeed], (seed) =>
    checksum({
      name,
      digestSize: bits / 8,
      compressor,
      initial: [seed],
      plain: direct?.(seed),
      finalize(machine, digest) {
        compressTail(machine);
        const { words, position, filled } = machine;
        writeNumber(digest, finish?.(words[0], position + filled) ?? words[0]);
      },
    })));
}

/** Adds up bytes, modulo 2^32. */
export const sumOfBytes: Compressor = /* @__PURE__ */ overBlocks(
  4,
  (words, M, at, end) => {
    let sum = words[0];
    while (at < end) {
      // One word holds two 16-bit sums, which cannot overflow within 512 bytes.
      let pair = 0;
      for (const stop = Math.min(end, at + 512); at < stop; at += 4) {
        const x = M.getInt32(at, true);
        pair = pair + (x & 0xff00ff) + (x >>> 8 & 0xff00ff) | 0;
      }
      sum = sum + (pair & 0xffff) + (pair >>> 16) | 0;
    }
    words[0] = sum;
  },
);

/** Adds the carries above bit 16 back in, as ones'-complement addition does. */
export function foldCarries(sum: number): number {
  const once = (sum & 0xffff) + (sum >>> 16);
  return (once & 0xffff) + (once >>> 16);
}
