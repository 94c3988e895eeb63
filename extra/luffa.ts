/**
 * Luffa, by De Cannière, Sato and Watanabe, in version 2, from round 2 of the
 * SHA-3 competition.
 *
 * Sound as far as is known: no practical attack has been published. It has had
 * little study since the competition, so use it to match existing data, and
 * SHA-256 or SHA-3 for anything new.
 *
 * HMAC pads a key of any length to a multiple of 32 bytes and never hashes it,
 * as the designers have it.
 *
 * ```ts
 * import { luffa256 } from "@x/hash/extra/luffa";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(luffa256.hex("abc").slice(0, 16), "f29311b87e9e40de");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import type { Hash } from "../_core/types.ts";
import { rotl, writeWords } from "../_core/words.ts";
import { candidate } from "./_candidate.ts";
import { once } from "./_once.ts";
import { padTo } from "./_padding.ts";

/** The starting values of up to five blocks of eight words. */
// deno-fmt-ignore
const V = [
  0x6d251e69, 0x44b051e0, 0x4eaa6fb4, 0xdbf78465,
  0x6e292011, 0x90152df4, 0xee058139, 0xdef610bb,
  0xc3b44b95, 0xd9d2f256, 0x70eee9a0, 0xde099fa3,
  0x5d9b0557, 0x8fc944b3, 0xcf1ccf0e, 0x746cd581,
  0xf7efc89d, 0x5dba5781, 0x04016ce5, 0xad659c05,
  0x0306194f, 0x666d1836, 0x24aa230a, 0x8b264ae7,
  0x858075d5, 0x36d79cce, 0xe571f7d7, 0x204b1f67,
  0x35870c6a, 0x57e9e923, 0x14bcb808, 0x7cde72ce,
  0x6c68e9be, 0x5ec41e22, 0xc825b7c7, 0xaffb4363,
  0xf5df3999, 0x0fc688f1, 0xb07224cc, 0x03e86cea,
];

/** Where the constant generator of each permutation starts. */
// deno-fmt-ignore
const SEEDS = [
  [0x181cca53, 0x380cde06], [0x5b6f0876, 0xf16f8594], [0x7e106ce9, 0x38979cb0],
  [0xbb62f364, 0x92e93c29], [0x9a025047, 0xcff2a940],
];

/** Two constants for each of the eight steps of each permutation. */
const C = /* @__PURE__ */ new Int32Array(5 * 16);

const prepare = /* @__PURE__ */ once(() => {
  SEEDS.forEach(([left, right], j) => {
    for (let i = 0; i < 16; i++) {
      const feedback = left >> 31;
      C[16 * j + i] = (left << 1 | right >>> 31) ^ feedback & 0xc4d6496c;
      left = right << 1 ^ feedback & 0x55c61c8d;
      right = C[16 * j + i];
    }
  });
  return C;
});

/** Working blocks for the message injection. */
const X = /* @__PURE__ */ new Int32Array(40);

/**
 * Sets block `i` of `x` to twice itself, modulo x^8 + x^4 + x^3 + x + 1, where
 * each word is a coefficient.
 */
function double(x: Int32Array, i: number): void {
  const top = x[i + 7];
  x[i + 7] = x[i + 6], x[i + 6] = x[i + 5], x[i + 5] = x[i + 4];
  x[i + 4] = x[i + 3] ^ top, x[i + 3] = x[i + 2] ^ top, x[i + 2] = x[i + 1];
  x[i + 1] = x[i] ^ top, x[i] = top;
}

/** Doubles every block, and adds the one that was `distance` words after it. */
function mixNeighbours(H: Int32Array, distance: number): void {
  const n = H.length;
  for (let i = 0; i < n; i++) X[i] = H[i];
  for (let j = 0; j < n; j += 8) {
    const from = (j + distance) % n;
    double(H, j);
    for (let k = 0; k < 8; k++) H[j + k] ^= X[from + k];
  }
}

/** Makes the first block of `X` the sum of all those in `H`. */
function sumBlocks(H: Int32Array): void {
  for (let k = 0; k < 8; k++) {
    let sum = 0;
    for (let i = k; i < H.length; i += 8) sum ^= H[i];
    X[k] = sum;
  }
}

/** The message injection MI, for three, four or five blocks. */
function inject(H: Int32Array, input: DataView, at: number): void {
  const n = H.length;
  sumBlocks(H);
  double(X, 0);
  for (let i = 0; i < n; i++) H[i] ^= X[i & 7];
  if (n > 32) mixNeighbours(H, 8);
  if (n > 24) mixNeighbours(H, n - 8);
  for (let k = 0; k < 8; k++) X[k] = input.getInt32(at + 4 * k);
  for (let j = 0; j < n; j += 8) {
    for (let k = 0; k < 8; k++) H[j + k] ^= X[k];
    double(X, 0);
  }
}

/** The permutation Q_j of block `j`, which begins with the tweak. */
// deno-fmt-ignore
function permute(H: Int32Array, j: number): void {
  const i = 8 * j;
  let a0 = H[i], a1 = H[i + 1], a2 = H[i + 2], a3 = H[i + 3];
  let a4 = rotl(H[i + 4], j), a5 = rotl(H[i + 5], j);
  let a6 = rotl(H[i + 6], j), a7 = rotl(H[i + 7], j);
  for (let c = 2 * i; c < 2 * i + 16; c += 2) {
    // SubCrumb on a0, a1, a2, a3 and on a5, a6, a7, a4.
    let p = (a0 | a1) ^ a3, q = a2 ^ a3, r = a0 & a3;
    let s = ~a1 ^ r, t = p & q ^ s, u = s | q ^ r;
    a0 ^= u, a1 = ~p ^ u, a2 = t & u, a3 = q ^ r ^ t;
    p = (a5 | a6) ^ a4, q = a7 ^ a4, r = a5 & a4;
    s = ~a6 ^ r, t = p & q ^ s, u = s | q ^ r;
    a5 ^= u, a6 = ~p ^ u, a7 = t & u, a4 = q ^ r ^ t;
    // MixWord on each a_k and a_k+4.
    a4 ^= a0, a0 = rotl(a0, 2) ^ a4, a4 = rotl(a4, 14) ^ a0;
    a5 ^= a1, a1 = rotl(a1, 2) ^ a5, a5 = rotl(a5, 14) ^ a1;
    a6 ^= a2, a2 = rotl(a2, 2) ^ a6, a6 = rotl(a6, 14) ^ a2;
    a7 ^= a3, a3 = rotl(a3, 2) ^ a7, a7 = rotl(a7, 14) ^ a3;
    a0 = rotl(a0, 10) ^ a4, a4 = rotl(a4, 1);
    a1 = rotl(a1, 10) ^ a5, a5 = rotl(a5, 1);
    a2 = rotl(a2, 10) ^ a6, a6 = rotl(a6, 1);
    a3 = rotl(a3, 10) ^ a7, a7 = rotl(a7, 1);
    // AddConstant
    a0 ^= C[c], a4 ^= C[c + 1];
  }
  H[i] = a0, H[i + 1] = a1, H[i + 2] = a2, H[i + 3] = a3;
  H[i + 4] = a4, H[i + 5] = a5, H[i + 6] = a6, H[i + 7] = a7;
}

function compress(
  H: Int32Array,
  input: DataView,
  at: number,
  end: number,
): void {
  prepare();
  for (; at < end; at += 32) {
    inject(H, input, at);
    for (let j = 0; j < H.length >> 3; j++) permute(H, j);
  }
}

function compressorOf(width: number): Compressor {
  return { wordCount: 8 * width, blockSize: 32, compress, scratch: [X] };
}

const small = /* @__PURE__ */ compressorOf(3);
const medium = /* @__PURE__ */ compressorOf(4);
const big = /* @__PURE__ */ compressorOf(5);

function variant(bits: number): Hash {
  const compressor = bits > 384 ? big : bits > 256 ? medium : small;
  return candidate("luffa", bits, {
    compressor,
    keyUnit: 32,
    initial: () => V.slice(0, compressor.wordCount),
    finalize(machine, digest) {
      padTo(machine, 64);
      machine.compress(0, 32);
      // Each blank round gives 32 bytes.
      for (let at = 0; at < digest.length; at += 32) {
        machine.compress(32, 64);
        sumBlocks(machine.words);
        writeWords(X, "be32", digest.subarray(at, at + 32));
      }
    },
  });
}

/**
 * Luffa-224, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const luffa224: Hash = /* @__PURE__ */ variant(224);
/**
 * Luffa-256, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const luffa256: Hash = /* @__PURE__ */ variant(256);
/**
 * Luffa-384, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const luffa384: Hash = /* @__PURE__ */ variant(384);
/**
 * Luffa-512, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const luffa512: Hash = /* @__PURE__ */ variant(512);
