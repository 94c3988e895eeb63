/**
 * LSH, from the Korean standard KS X 3262: `lsh512_256` is LSH-512-256, which has
 * 64-bit words and a digest of 256 bits. It is sound. It has nothing to do with
 * locality-sensitive hashing.
 *
 * ```ts
 * import { lsh256_256, lsh512_512 } from "@x/hash/extra/lsh";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(lsh256_256.hex("abc").slice(0, 16), "5fbf365daea5446a");
 * assertEquals(lsh512_512.hex("abc").slice(0, 16), "a3d93cfe60dc1aac");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import { defineHash } from "../_core/hash.ts";
import type { Hash } from "../_core/types.ts";
import { type Lsh, lshKernel } from "./_lsh_kernel.ts";
import { rotl, split64, writeWords } from "../_core/words.ts";
import { once } from "./_once.ts";
import { padTo } from "./_padding.ts";
import { add64, rotl64, xor64 } from "./_words64.ts";

/** The permutations of the message expansion, and of the words after a step. */
const TAU = [3, 2, 0, 1, 7, 4, 5, 6, 11, 10, 8, 9, 15, 12, 13, 14];
const SIGMA = [6, 4, 5, 7, 12, 15, 14, 13, 2, 0, 1, 3, 8, 11, 10, 9];

/** The expanded message, and the words after the mix of a step. */
const M = /* @__PURE__ */ new Int32Array(32 * 29);
const T = /* @__PURE__ */ new Int32Array(32);

/** The compression function of LSH-256, on the block at the start of `M`. */
function steps32(cv: Int32Array, { SC, alpha, beta, gamma }: Lsh): void {
  for (let i = 32; i < 16 * 27; i++) {
    M[i] = M[i - 16] + M[(i & -16) - 32 + TAU[i & 15]] | 0;
  }
  for (let j = 0; j < 26; j++) {
    const a = alpha[j & 1], b = beta[j & 1];
    for (let l = 0; l < 8; l++) {
      let x = cv[l] ^ M[16 * j + l], y = cv[l + 8] ^ M[16 * j + l + 8];
      x = rotl(x + y | 0, a) ^ SC[8 * j + l];
      y = rotl(x + y | 0, b);
      T[l] = x + y | 0, T[l + 8] = rotl(y, gamma[l]);
    }
    for (let l = 0; l < 16; l++) cv[l] = T[SIGMA[l]];
  }
  for (let i = 0; i < 16; i++) cv[i] ^= M[16 * 26 + i];
}

/** The same for LSH-512, whose word `l` is the halves at `2 * l` and after. */
function steps64(cv: Int32Array, { SC, alpha, beta, gamma }: Lsh): void {
  for (let i = 64; i < 32 * 29; i += 2) {
    const from = (i & -32) - 64 + 2 * TAU[i >> 1 & 15];
    M[i] = M[i - 32], M[i + 1] = M[i - 31];
    add64(M, i, M[from], M[from + 1]);
  }
  for (let j = 0; j < 28; j++) {
    for (let i = 0; i < 32; i++) T[i] = cv[i] ^ M[32 * j + i];
    for (let x = 0, y = 16; x < 16; x += 2, y += 2) {
      add64(T, x, T[y], T[y + 1]);
      rotl64(T, x, alpha[j & 1]);
      xor64(T, x, SC[16 * j + x], SC[16 * j + x + 1]);
      add64(T, y, T[x], T[x + 1]);
      rotl64(T, y, beta[j & 1]);
      add64(T, x, T[y], T[y + 1]);
      rotl64(T, y, gamma[x >> 1]);
    }
    for (let i = 0; i < 32; i++) cv[i] = T[2 * SIGMA[i >> 1] + (i & 1)];
  }
  for (let i = 0; i < 32; i++) cv[i] ^= M[32 * 28 + i];
}

/** Extends the constants of the first step: each next one is x + (x <<< 8). */
function stepConstants(first: Int32Array, steps: number): Int32Array {
  const size = first.length;
  const SC = new Int32Array(size * steps);
  SC.set(first);
  for (let i = size; i < SC.length; i += size / 8) {
    const low = SC[i - size];
    if (size === 8) SC[i] = low + rotl(low, 8);
    else {
      const high = SC[i + 1] = SC[i - size + 1];
      SC[i] = low;
      rotl64(SC, i, 8);
      add64(SC, i, low, high);
    }
  }
  return SC;
}

function makeCompressor(
  width: 1 | 2,
  steps: typeof steps32,
  describe: () => Lsh,
): Compressor {
  const lsh = once(describe);
  const blockSize = 128 * width;
  return {
    wordCount: 16 * width,
    blockSize,
    compress(cv, input, at, end) {
      for (; at < end; at += blockSize) {
        for (let i = 0; i < 32 * width; i++) {
          M[i] = input.getInt32(at + 4 * i, true);
        }
        steps(cv, lsh());
      }
    },
    scratch: [M, T],
    kernel: lshKernel(width, lsh, TAU, SIGMA),
  };
}

const LSH256 = /* @__PURE__ */ makeCompressor(1, steps32, () => ({
  alpha: [29, 5],
  beta: [1, 17],
  gamma: [0, 8, 16, 24, 24, 16, 8, 0],
  // deno-fmt-ignore
  SC: stepConstants(Int32Array.of(
    0x917caf90, 0x6c1b10a2, 0x6f352943, 0xcf778243,
    0x2ceb7472, 0x29e96ff2, 0x8a9ba428, 0x2eeb2642,
  ), 26),
}));

const LSH512 = /* @__PURE__ */ makeCompressor(2, steps64, () => ({
  alpha: [23, 7],
  beta: [59, 3],
  gamma: [0, 16, 32, 48, 8, 24, 40, 56],
  // deno-fmt-ignore
  SC: stepConstants(split64([
    0x97884283c938982an, 0xba1fca93533e2355n, 0xc519a2e87aeb1c03n,
    0x9a0fc95462af17b1n, 0xfc3dda8ab019a82bn, 0x02825d079a895407n,
    0x79f2d0a7ee06a6f7n, 0xd76d15eed9fdf5fen,
  ]), 28),
}));

function variant(compressor: Compressor, bits: number): Hash {
  const { wordCount, blockSize } = compressor;
  const half = wordCount / 2;
  return defineHash({
    name: `lsh${2 * blockSize}-${bits}`,
    blockSize,
    digestSize: bits / 8,
    compressor,
    // The two sizes, compressed with a block of zeros.
    get initial() {
      const cv = new Int32Array(wordCount);
      cv[0] = 4 * half, cv[wordCount / 16] = bits;
      const zeros = new DataView(new ArrayBuffer(blockSize));
      compressor.compress(cv, zeros, 0, blockSize, 0);
      return cv;
    },
    finalize(machine, digest) {
      const { words } = machine;
      padTo(machine, blockSize);
      machine.compress(0, blockSize);
      for (let i = 0; i < half; i++) words[i] ^= words[half + i];
      writeWords(words, "le", digest);
    },
  });
}

/** LSH-256-224, for formats that follow Korean standards. It is sound. */
export const lsh256_224: Hash = /* @__PURE__ */ variant(LSH256, 224);
/** LSH-256-256, for formats that follow Korean standards. It is sound. */
export const lsh256_256: Hash = /* @__PURE__ */ variant(LSH256, 256);
/** LSH-512-224, for formats that follow Korean standards. It is sound. */
export const lsh512_224: Hash = /* @__PURE__ */ variant(LSH512, 224);
/** LSH-512-256, for formats that follow Korean standards. It is sound. */
export const lsh512_256: Hash = /* @__PURE__ */ variant(LSH512, 256);
/** LSH-512-384, for formats that follow Korean standards. It is sound. */
export const lsh512_384: Hash = /* @__PURE__ */ variant(LSH512, 384);
/** LSH-512-512, for formats that follow Korean standards. It is sound. */
export const lsh512_512: Hash = /* @__PURE__ */ variant(LSH512, 512);
