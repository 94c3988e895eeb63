/**
 * HAVAL, by Zheng, Pieprzyk and Seberry, in its five sizes with 3, 4 or 5
 * passes: `haval256_5` is what PHP calls `haval256,5`. It is broken: collisions
 * can be made with 3 and 4 passes, and faster than by search with 5. Use SHA-256
 * wherever a format does not demand HAVAL.
 *
 * ```ts
 * import { haval128_3, haval256_5 } from "@x/hash/extra/haval";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(haval128_3.hex("abc").slice(0, 16), "9e40ed883fb63e98");
 * assertEquals(haval256_5.hex("abc").slice(0, 16), "976cd6254c337969");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import { defineHash } from "../_core/hash.ts";
import { pad, type Padding } from "../_core/merkle_damgard.ts";
import type { Hash } from "../_core/types.ts";
import { havalKernel } from "./_haval_kernel.ts";
import { rotr, writeWords } from "../_core/words.ts";
import { once } from "./_once.ts";

/** The order in which each pass reads the block. */
// deno-fmt-ignore
const ORDER = /* @__PURE__ */ Uint8Array.of(
   0,  1,  2,  3,  4,  5,  6,  7,  8,  9, 10, 11, 12, 13, 14, 15,
  16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
   5, 14, 26, 18, 11, 28,  7, 16,  0, 23, 20, 22,  1, 10,  4,  8,
  30,  3, 21,  9, 17, 24, 29,  6, 19, 12, 15, 13,  2, 25, 31, 27,
  19,  9,  4, 20, 28, 17,  8, 22, 29, 14, 25, 12, 24, 30, 16, 26,
  31, 15,  7,  3,  1,  0, 18, 27, 13,  6, 21, 10, 23, 11,  5,  2,
  24,  4,  0, 14,  2,  7, 28, 23, 26,  6, 30, 20, 18, 25, 19,  3,
  22, 11, 31, 21,  8, 27, 12,  9,  1, 29,  5, 15, 17, 10, 16, 13,
  27,  3, 21, 26, 17, 11, 20, 29, 19,  0, 12,  7, 13,  8, 31, 10,
   5,  9, 14, 30, 18,  6, 28, 24,  2, 23, 16, 22,  4,  1, 25, 15,
);

/** The permutations φ, by count of passes: which words become x6 down to x0. */
// deno-fmt-ignore
const PHI: Record<number, number[][]> = {
  3: [[1, 0, 3, 5, 6, 2, 4], [4, 2, 1, 0, 5, 3, 6], [6, 1, 2, 3, 4, 5, 0]],
  4: [[2, 6, 1, 4, 5, 3, 0], [3, 5, 2, 0, 1, 6, 4], [1, 4, 3, 6, 0, 2, 5],
      [6, 4, 0, 5, 2, 1, 3]],
  5: [[3, 4, 1, 0, 5, 2, 6], [6, 2, 1, 0, 3, 4, 5], [2, 6, 0, 4, 3, 1, 5],
      [1, 5, 3, 2, 0, 4, 6], [2, 5, 0, 6, 4, 3, 1]],
};

/**
 * The fraction of π: 8 initial words, then a constant for each step after the
 * first pass. By Machin's formula, with 32 bits to spare.
 */
const pi = /* @__PURE__ */ once(() => {
  const arccot = (x: bigint) => {
    let sum = 0n;
    for (let n = 1n, power = (1n << 32n * 137n) / x; power; n += 2n) {
      sum += power / n;
      power /= -x * x;
    }
    return sum;
  };
  const bits = 16n * arccot(5n) - 4n * arccot(239n);
  return new Int32Array(136).map((_, i) =>
    Number(bits >> BigInt(32 * (136 - i)) & 0xffffffffn)
  );
});

/** The Boolean function of each pass, with common factors taken out. */
// deno-fmt-ignore
function f(
  pass: number,
  x6: number, x5: number, x4: number, x3: number,
  x2: number, x1: number, x0: number,
): number {
  switch (pass) {
    case 0: return x1 & (x0 ^ x4) ^ x2 & x5 ^ x3 & x6 ^ x0;
    case 1: return x2 & (x1 & ~x3 ^ x4 & x5 ^ x6 ^ x0) ^ x4 & (x1 ^ x5) ^
      x3 & x5 ^ x0;
    case 2: return x3 & (x1 & x2 ^ x6 ^ x0) ^ x1 & x4 ^ x2 & x5 ^ x0;
    case 3: return x4 & (x5 & ~x2 ^ x3 & ~x6 ^ x1 ^ x6 ^ x0) ^
      x3 & (x1 & x2 ^ x5 ^ x6) ^ x2 & x6 ^ x0;
    default: return x0 & (x1 & x2 & x3 ^ ~x5) ^ x1 & x4 ^ x2 & x5 ^ x3 & x6;
  }
}

/** Each step puts a word before the others, so its T0 to T7 start at `t`. */
const T = /* @__PURE__ */ new Int32Array(168);

function makeCompressor(phi: number[][]): Compressor {
  function compress(D: Int32Array, M: DataView, at: number, end: number): void {
    const K = pi();
    for (; at < end; at += 128) {
      let t = 160;
      for (let i = 0; i < 8; i++) T[t + i] = D[i];
      for (let pass = 0; pass < phi.length; pass++) {
        const [p6, p5, p4, p3, p2, p1, p0] = phi[pass];
        for (let i = 32 * pass; i < 32 * pass + 32; i++, t--) {
          // deno-fmt-ignore
          const P = f(
            pass, T[t + p6], T[t + p5], T[t + p4], T[t + p3],
            T[t + p2], T[t + p1], T[t + p0],
          );
          const W = M.getInt32(at + 4 * ORDER[i], true);
          const sum = (pass ? W + K[i - 24] | 0 : W) + rotr(T[t + 7], 11) | 0;
          T[t - 1] = sum + rotr(P, 7) | 0;
        }
      }
      for (let i = 0; i < 8; i++) D[i] = D[i] + T[t + i] | 0;
    }
  }
  const kernel = havalKernel(pi, ORDER, phi);
  return { wordCount: 8, blockSize: 128, compress, scratch: [T], kernel };
}

/** For a digest of 4 to 7 words, the bits at which the other words are cut. */
const CUTS: Record<number, number[]> = {
  4: [0, 8, 16, 24, 32],
  5: [0, 6, 12, 19, 25, 32],
  6: [0, 5, 10, 16, 21, 26, 32],
  7: [0, 4, 9, 13, 18, 22, 27, 32],
};

/** Adds to each of the first `count` words one piece of each of the others. */
function fold(D: Int32Array, count: number): void {
  const cuts = CUTS[count];
  for (let i = 0; i < count; i++) {
    let joined = 0, piece = 0;
    for (let j = 7; j >= count; j--) {
      piece = count === 7 ? 6 - i : (i + j - 7 + count) % count;
      joined |= D[j] & 2 ** cuts[piece + 1] - 2 ** cuts[piece];
    }
    D[i] = D[i] + rotr(joined, cuts[piece]) | 0;
  }
}

/** Two bytes that name the variant come before the bit count. */
const PADDING: Padding = { order: "le", marker: 0x01, countSize: 10 };

/** One for each count of passes. */
const compressors: Compressor[] = [];

function haval(bits: number, passes: number): Hash {
  return defineHash({
    name: `haval${bits}-${passes}`,
    blockSize: 128,
    digestSize: bits / 8,
    compressor: compressors[passes] ??= makeCompressor(PHI[passes]),
    get initial() {
      return pi().subarray(0, 8);
    },
    finalize(machine, digest) {
      const { words, input, view } = machine;
      const end = pad(machine, PADDING);
      input.copyWithin(end - 8, end - 10, end - 2);
      view.setUint16(end - 10, bits << 6 | passes << 3 | 1, true);
      machine.compress(0, end);
      if (bits < 256) fold(words, bits / 32);
      writeWords(words, "le", digest);
    },
  });
}

/** HAVAL with 128 bits and 3 passes, for old data. It is broken: use SHA-256. */
export const haval128_3: Hash = /* @__PURE__ */ haval(128, 3);
/** HAVAL with 128 bits and 4 passes, for old data. It is broken: use SHA-256. */
export const haval128_4: Hash = /* @__PURE__ */ haval(128, 4);
/** HAVAL with 128 bits and 5 passes, for old data. It is broken: use SHA-256. */
export const haval128_5: Hash = /* @__PURE__ */ haval(128, 5);
/** HAVAL with 160 bits and 3 passes, for old data. It is broken: use SHA-256. */
export const haval160_3: Hash = /* @__PURE__ */ haval(160, 3);
/** HAVAL with 160 bits and 4 passes, for old data. It is broken: use SHA-256. */
export const haval160_4: Hash = /* @__PURE__ */ haval(160, 4);
/** HAVAL with 160 bits and 5 passes, for old data. It is broken: use SHA-256. */
export const haval160_5: Hash = /* @__PURE__ */ haval(160, 5);
/** HAVAL with 192 bits and 3 passes, for old data. It is broken: use SHA-256. */
export const haval192_3: Hash = /* @__PURE__ */ haval(192, 3);
/** HAVAL with 192 bits and 4 passes, for old data. It is broken: use SHA-256. */
export const haval192_4: Hash = /* @__PURE__ */ haval(192, 4);
/** HAVAL with 192 bits and 5 passes, for old data. It is broken: use SHA-256. */
export const haval192_5: Hash = /* @__PURE__ */ haval(192, 5);
/** HAVAL with 224 bits and 3 passes, for old data. It is broken: use SHA-256. */
export const haval224_3: Hash = /* @__PURE__ */ haval(224, 3);
/** HAVAL with 224 bits and 4 passes, for old data. It is broken: use SHA-256. */
export const haval224_4: Hash = /* @__PURE__ */ haval(224, 4);
/** HAVAL with 224 bits and 5 passes, for old data. It is broken: use SHA-256. */
export const haval224_5: Hash = /* @__PURE__ */ haval(224, 5);
/** HAVAL with 256 bits and 3 passes, for old data. It is broken: use SHA-256. */
export const haval256_3: Hash = /* @__PURE__ */ haval(256, 3);
/** HAVAL with 256 bits and 4 passes, for old data. It is broken: use SHA-256. */
export const haval256_4: Hash = /* @__PURE__ */ haval(256, 4);
/** HAVAL with 256 bits and 5 passes, for old data. It is broken: use SHA-256. */
export const haval256_5: Hash = /* @__PURE__ */ haval(256, 5);
