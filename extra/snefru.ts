/**
 * Snefru 2.5, Ralph Merkle's Xerox Secure Hash Function. It is broken with up to
 * 4 passes. With 8 it is unbroken but slow and little studied, and 128 bits are
 * too few to resist collisions. Prefer SHA-256.
 *
 * ```ts
 * import { snefru256 } from "@x/hash/extra/snefru";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(snefru256.hex("abc").slice(0, 16), "7d033205647a2af3");
 * ```
 *
 * @module
 */

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import { defineHash } from "../_core/hash.ts";
import { writeBitCount } from "../_core/merkle_damgard.ts";
import { integer, parameterized } from "../_core/parameters.ts";
import type { Hash } from "../_core/types.ts";
import { snefruKernel } from "./_snefru_kernel.ts";
import { rotr, writeWords } from "../_core/words.ts";
import { once } from "./_once.ts";
import { padTo } from "./_padding.ts";
import { snefruSboxes } from "./_snefru_sboxes.ts";

/** What `with` accepts on {@linkcode snefru128} and {@linkcode snefru256}. */
export interface SnefruParameters {
  /**
   * Merkle's "security level", from 2 to 8. The first version had 2.
   *
   * @default {8}
   */
  passes?: number;
}

/** The rotations that bring each byte of a word to the bottom in turn. */
const SHIFTS = /* @__PURE__ */ Uint8Array.of(16, 8, 16, 24);

/** The chaining words, and after them the block. */
const W = /* @__PURE__ */ new Int32Array(16);

const sboxes = /* @__PURE__ */ once(snefruSboxes);

/** Encrypts `W`. The low byte of each word changes both of its neighbors. */
function encrypt(S: Int32Array, passes: number): void {
  for (let round = 0; round < 4 * passes; round++) {
    const boxes = 512 * (round >> 2), shift = SHIFTS[round & 3];
    for (let i = 0, word = W[0]; i < 16; i++) {
      const entry = S[boxes + 128 * (i & 2) + (word & 255)];
      W[i - 1 & 15] ^= entry;
      word = W[i + 1 & 15] ^= entry;
    }
    for (let i = 0; i < 16; i++) W[i] = rotr(W[i], shift);
  }
}

function snefru(wordCount: number): Hash<SnefruParameters> {
  const digestSize = 4 * wordCount, blockSize = 64 - digestSize;
  const compressors: Compressor[] = [];

  // Zeros fill the last block, and the bit count gets a block of its own.
  const finalize: Algorithm["finalize"] = (machine, digest) => {
    const end = machine.filled ? 2 * blockSize : blockSize;
    padTo(machine, end, 0);
    writeBitCount(machine, end - 8);
    machine.compress(0, end);
    writeWords(machine.words, "be32", digest);
  };

  return defineHash(parameterized<Required<SnefruParameters>, Algorithm>(
    { passes: [8, integer(2, 8)] },
    ({ passes }) => ({
      name: `snefru${8 * digestSize}`,
      blockSize,
      digestSize,
      initial: [],
      finalize,
      compressor: compressors[passes] ??= {
        wordCount,
        blockSize,
        compress(h, M, at, end) {
          const S = sboxes();
          for (; at < end; at += blockSize) {
            for (let i = 0; i < 16; i++) {
              W[i] = i < wordCount ? h[i] : M.getInt32(at + 4 * i - digestSize);
            }
            encrypt(S, passes);
            for (let i = 0; i < wordCount; i++) h[i] ^= W[15 - i];
          }
        },
        scratch: [W],
        kernel: snefruKernel(sboxes, SHIFTS, wordCount, passes),
      },
    }),
  ));
}

/** Snefru with 128 bits, for old data. It is weak: use SHA-256. */
export const snefru128: Hash<SnefruParameters> = /* @__PURE__ */ snefru(4);
/**
 * Snefru with 256 bits, to match PHP's `snefru`.
 * It is sound but little studied: prefer SHA-256.
 */
export const snefru256: Hash<SnefruParameters> = /* @__PURE__ */ snefru(8);
