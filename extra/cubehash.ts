/**
 * CubeHash16/32, by Daniel J. Bernstein, as in round 2 of the SHA-3
 * competition: 160 initial rounds, 16 for each block of 32 bytes, and 160 final
 * rounds. The designer's later proposal, with 16 initial and 32 final rounds,
 * gives other digests.
 *
 * Sound as far as is known, though a preimage takes about 2^384 steps even at
 * 512 bits, and a collision at 128 bits only 2^64. Use it to match existing
 * data, and SHA-256 or SHA-3 for anything new.
 *
 * HMAC pads a key of any length to a multiple of 32 bytes and never hashes it,
 * as the designer has it.
 *
 * ```ts
 * import { cubehash256 } from "@x/hash/extra/cubehash";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(cubehash256.hex("abc").slice(0, 16), "a220b4bf5023e750");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import type { Hash } from "../_core/types.ts";
import { cubehashKernel } from "./_cubehash_kernel.ts";
import { rotl, writeWords } from "../_core/words.ts";
import { candidate } from "./_candidate.ts";
import { padTo } from "./_padding.ts";

/** The state in the middle of a round. */
const Y = /* @__PURE__ */ new Int32Array(32);

/**
 * Five of a round's ten steps, from `x` into `y`: add, rotate, swap, xor, swap.
 * A swap flips one bit of the index: `low` in x_0jklm, and `high` in x_1jklm.
 */
function halfRound(
  x: Int32Array,
  y: Int32Array,
  rotation: number,
  low: number,
  high: number,
): void {
  for (let i = 0; i < 16; i++) {
    const sum = x[16 + i] + x[i] | 0;
    y[i] = rotl(x[i ^ low], rotation) ^ sum;
    y[16 + i ^ high] = sum;
  }
}

function rounds(x: Int32Array, count: number): Int32Array {
  for (; count > 0; count--) {
    halfRound(x, Y, 7, 0b1000, 0b10);
    halfRound(Y, x, 11, 0b100, 0b1);
  }
  return x;
}

const compressor: Compressor = {
  wordCount: 32,
  blockSize: 32,
  compress(x, input, at, end) {
    for (; at < end; at += 32) {
      for (let i = 0; i < 8; i++) x[i] ^= input.getInt32(at + 4 * i, true);
      rounds(x, 16);
    }
  },
  scratch: [Y],
  kernel: cubehashKernel,
};

function variant(bits: number): Hash {
  return candidate("cubehash", bits, {
    compressor,
    keyUnit: 32,
    initial() {
      const x = new Int32Array(32);
      x.set([bits / 8, 32, 16]);
      return rounds(x, 160);
    },
    finalize(machine, digest) {
      // Ten blocks of zeros are the 160 final rounds.
      padTo(machine, 11 * 32);
      machine.compress(0, 32);
      machine.words[31] ^= 1;
      machine.compress(32, 11 * 32);
      writeWords(machine.words, "le", digest);
    },
  });
}

/** CubeHash-128, to match existing data. It is weak: use SHA-256. */
export const cubehash128: Hash = /* @__PURE__ */ variant(128);
/**
 * CubeHash-224, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const cubehash224: Hash = /* @__PURE__ */ variant(224);
/**
 * CubeHash-256, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const cubehash256: Hash = /* @__PURE__ */ variant(256);
/**
 * CubeHash-384, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const cubehash384: Hash = /* @__PURE__ */ variant(384);
/**
 * CubeHash-512, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const cubehash512: Hash = /* @__PURE__ */ variant(512);
