/**
 * HighwayHash, by Jyrki Alakuijala, Bill Cox and Jan Wassenberg: a keyed hash for
 * the jobs of SipHash, faster on long input and less studied. Its `key` has 32
 * bytes. The default is all zeros, which gives no protection.
 *
 * Key and digest are 64-bit words in little-endian bytes.
 *
 * ```ts
 * import { highwayhash64 } from "@x/hash/checksum/highwayhash";
 * import { assertEquals } from "@std/assert";
 *
 * const key = Uint8Array.from({ length: 32 }, (_, i) => i);
 * assertEquals(highwayhash64.with({ key }).hex(""), "536ec222de567a90");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import { checksum } from "../_core/checksum.ts";
import { defineHash } from "../_core/hash.ts";
import type { Machine } from "../_core/machine.ts";
import { bytes, parameterized } from "../_core/parameters.ts";
import type { Hash, Input } from "../_core/types.ts";
import { mulHigh, U64 } from "../_core/u64.ts";
import { rotl, rotlHalf, split64, writeWords } from "../_core/words.ts";
import { highwayKernel } from "./_highwayhash_kernel.ts";

/** Where each of the four vectors starts, in 64-bit chaining words. */
const V0 = 0, V1 = 4, MUL0 = 8, MUL1 = 12;

// deno-fmt-ignore
const MULTIPLIERS = [
  0xdbe6d5d5fe4cce2fn, 0xa4093822299f31d0n, 0x13198a2e03707344n, 0x243f6a8885a308d3n,
  0x3bd39e10cb0ef593n, 0xc0acf169b5f18a8cn, 0xbe5466cf34e90c6cn, 0x452821e638d01377n,
];

/** ZipperMerge: for each byte of the output, its index in a pair of 64-bit words. */
const ZIPPER = [3, 12, 2, 5, 14, 1, 15, 0, 11, 4, 10, 13, 9, 6, 8, 7];

const x = /* @__PURE__ */ new U64(), y = /* @__PURE__ */ new U64();

function add(S: Int32Array, to: number, value: U64): void {
  y.load(S, to).add(value).store(S, to);
}

/** XORs in the low half of word `a` times the high half of word `b`. */
function xorProduct(S: Int32Array, to: number, a: number, b: number): void {
  S[2 * to] ^= Math.imul(S[2 * a], S[2 * b + 1]);
  S[2 * to + 1] ^= mulHigh(S[2 * a], S[2 * b + 1]);
}

/** Adds the ZipperMerge of two 64-bit words to two others. */
function addMerged(S: Int32Array, to: number, from: number): void {
  const a = S[2 * from], b = S[2 * from + 1];
  const c = S[2 * from + 2], d = S[2 * from + 3];
  x.low = a >>> 24 | (d & 255) << 8 | a & 0xff0000 | b >>> 8 << 24;
  x.high = d >>> 16 & 255 | a & 0xff00 | d >>> 24 << 16 | a << 24;
  add(S, to, x);
  x.low = c >>> 24 | (b & 255) << 8 | c & 0xff0000 | d >>> 8 << 24;
  x.high = c >>> 8 & 255 | b >>> 8 & 0xff00 | (c & 255) << 16 | b >>> 24 << 24;
  add(S, to + 1, x);
}

const compressor: Compressor = {
  wordCount: 32,
  blockSize: 32,
  compress(S, M, at, end) {
    for (; at < end; at += 32) {
      for (let i = 0; i < 4; i++) {
        add(S, V1 + i, x.read(M, at + 8 * i).add(y.load(S, MUL0 + i)));
        xorProduct(S, MUL0 + i, V1 + i, V0 + i);
        add(S, V0 + i, x.load(S, MUL1 + i));
        xorProduct(S, MUL1 + i, V0 + i, V1 + i);
      }
      for (let i = 0; i < 4; i += 2) {
        addMerged(S, V0 + i, V1 + i);
        addMerged(S, V1 + i, V0 + i);
      }
    }
  },
  scratch: [x, y],
  kernel: /* @__PURE__ */ highwayKernel(ZIPPER),
};

/** UpdateRemainder: hashes the last 1 to 31 bytes. */
function updateRemainder(machine: Machine): void {
  const { words: S, input, view, filled: size } = machine;
  const odd = size & 3, rest = size - odd;
  for (let i = 0; i < 4; i++) add(S, V0 + i, x.of(size, size));
  for (let i = 2 * V1; i < 2 * MUL0; i++) S[i] = rotl(S[i], size);
  // The packet is the whole 32-bit words, zeros, and a word with the leftover bytes.
  const last = size >= 16 ? view.getInt32(size - 4, true) : odd &&
    input[rest] | input[rest + (odd >> 1)] << 8 | input[size - 1] << 16;
  for (let i = rest; i < 32; i += 4) view.setInt32(i, 0);
  view.setInt32(size >= 16 ? 28 : 16, last, true);
  machine.compress(0, 32);
}

/** ModularReduction of words `i` and `i + 1`, from V1 and V0 into V0. */
function reduce(S: Int32Array, i: number): void {
  const lower = 2 * (V0 + i), upper = 2 * (V1 + i);
  S[upper + 3] &= 0x3fffffff;
  for (let j = 0, below = 0; j < 4; below = S[upper + j++]) {
    const word = S[upper + j];
    S[lower + j] ^= rotlHalf(word, below, 1) ^ rotlHalf(word, below, 2);
  }
}

function finalize(machine: Machine, digest: Uint8Array): void {
  const { words: S, view, filled } = machine;
  const size = digest.length;
  if (filled > 0) updateRemainder(machine);
  // PermuteAndUpdate: 4, 6 or 10 times.
  for (let round = 2 + size / 4; round > 0; round--) {
    for (let i = 0; i < 8; i++) view.setInt32(4 * i, S[i ^ 5], true);
    machine.compress(0, 32);
  }
  for (let i = 0; i < 8; i++) add(S, V0 + i, x.load(S, MUL0 + i));
  if (size === 32) reduce(S, 0), reduce(S, 2);
  else {
    const from = size === 8 ? V1 : V1 + 2;
    for (let i = 0; i < 2; i++) add(S, V0 + i, x.load(S, from + i));
  }
  writeWords(S, "le", digest);
}

function define(bits: number): Hash<{ key?: Input }> {
  return defineHash(parameterized(
    { key: [new Uint8Array(32) as Uint8Array, bytes(32)] },
    ({ key }) => {
      const K = new DataView(key.buffer);
      const initial = split64([...MULTIPLIERS, ...MULTIPLIERS]);
      for (let i = 0; i < 8; i++) {
        initial[2 * V0 + i] ^= K.getInt32(4 * i, true);
        initial[2 * V1 + i] ^= K.getInt32(4 * (i ^ 1), true);
      }
      return checksum({
        name: `highwayhash${bits}`,
        digestSize: bits / 8,
        compressor,
        initial,
        secret: true,
        finalize,
      });
    },
  ));
}

/**
 * HighwayHash with 64 bits, for hash tables and fingerprints of long input
 * under a secret `key`. It is not cryptographic as a hash: whoever knows the
 * key can make collisions.
 */
export const highwayhash64: Hash<{ key?: Input }> = /* @__PURE__ */ define(64);

/**
 * HighwayHash with 128 bits, for hash tables and fingerprints of long input
 * under a secret `key`. It is not cryptographic as a hash: whoever knows the
 * key can make collisions.
 */
export const highwayhash128: Hash<{ key?: Input }> = /* @__PURE__ */ define(
  128,
);

/**
 * HighwayHash with 256 bits, for hash tables and fingerprints of long input
 * under a secret `key`. It is not cryptographic as a hash: whoever knows the
 * key can make collisions.
 */
export const highwayhash256: Hash<{ key?: Input }> = /* @__PURE__ */ define(
  256,
);
