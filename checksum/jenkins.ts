/**
 * Bob Jenkins's hashes for tables: one-at-a-time, lookup2 and lookup3. Seeds have
 * 32 bits, and are 0 by default. His SpookyHash is in
 * `@x/hash/checksum/spooky`.
 *
 * lookup3 needs the length first, so a state buffers its message, up to 256 MiB,
 * and throws a `RangeError` past that. A whole message has no such limit.
 *
 * ```ts
 * import { lookup3_32, one_at_a_time } from "@x/hash/checksum/jenkins";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(one_at_a_time.value("a"), 0xca2e9442);
 *
 * const text = "Four score and seven years ago";
 * assertEquals(lookup3_32.value(text), 0x17770551);
 * assertEquals(lookup3_32.with({ seed: 1 }).value(text), 0xcd628161);
 * ```
 *
 * @module
 */

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import {
  asBigInt,
  asNumber,
  checksum,
  defineNumber,
  numberSeed,
  seeded,
  writeNumber,
} from "../_core/checksum.ts";
import type { Machine } from "../_core/machine.ts";
import { parameterized } from "../_core/parameters.ts";
import type { Checksum } from "../_core/types.ts";
import { rotl, writeWords } from "../_core/words.ts";
import { defineLengthFirst } from "./_length_first.ts";
import { oneWord, overBlocks } from "./_one_word.ts";
import { padWithZeros } from "./_tail.ts";

// One-at-a-time.

const byteByByte = /* @__PURE__ */ overBlocks(1, (words, M, at, end) => {
  let h = words[0];
  for (; at < end; at++) {
    // `h += byte, h += h << 10`, with the byte's term computed independently of `h`.
    h = (h << 10) + (h + Math.imul(M.getUint8(at), 1025) | 0) | 0;
    h ^= h >>> 6;
  }
  words[0] = h;
});

function avalanche(h: number): number {
  h = h + (h << 3) | 0;
  h ^= h >>> 11;
  return h + (h << 15) | 0;
}

// lookup2.

const GOLDEN_RATIO = 0x9e3779b9;

const mix2: Compressor = {
  wordCount: 3,
  blockSize: 12,
  compress(words, M, at, end) {
    let a = words[0], b = words[1], c = words[2];
    for (; at < end; at += 12) {
      a = a + M.getInt32(at, true) | 0;
      b = b + M.getInt32(at + 4, true) | 0;
      c = c + M.getInt32(at + 8, true) | 0;
      a = (a - b | 0) - c ^ c >>> 13;
      b = (b - c | 0) - a ^ a << 8;
      c = (c - a | 0) - b ^ b >>> 13;
      a = (a - b | 0) - c ^ c >>> 12;
      b = (b - c | 0) - a ^ a << 16;
      c = (c - a | 0) - b ^ b >>> 5;
      a = (a - b | 0) - c ^ c >>> 3;
      b = (b - c | 0) - a ^ a << 10;
      c = (c - a | 0) - b ^ b >>> 15;
    }
    words[0] = a, words[1] = b, words[2] = c;
  },
};

function finish2(machine: Machine, digest: Uint8Array): void {
  const { words, view, position, filled } = machine;
  padWithZeros(machine);
  // The low byte of `c` is reserved for the length, so the last three bytes shift up.
  view.setInt32(8, view.getInt32(8, true) << 8, true);
  words[2] = words[2] + (position + filled | 0) | 0;
  machine.compress(0, 12);
  writeNumber(digest, words[2]);
}

// lookup3.

const mix3: Compressor = {
  wordCount: 3,
  blockSize: 12,
  // The last block is mixed differently, even when it is full.
  holdBack: 1,
  compress(words, M, at, end) {
    let a = words[0], b = words[1], c = words[2];
    for (; at < end; at += 12) {
      a = a + M.getInt32(at, true) | 0;
      b = b + M.getInt32(at + 4, true) | 0;
      c = c + M.getInt32(at + 8, true) | 0;
      a = a - c ^ rotl(c, 4), c = c + b | 0;
      b = b - a ^ rotl(a, 6), a = a + c | 0;
      c = c - b ^ rotl(b, 8), b = b + a | 0;
      a = a - c ^ rotl(c, 16), c = c + b | 0;
      b = b - a ^ rotl(a, 19), a = a + c | 0;
      c = c - b ^ rotl(b, 4), b = b + a | 0;
    }
    words[0] = a, words[1] = b, words[2] = c;
  },
};

function begin3(words: Int32Array, length: number): void {
  for (let i = 0; i < 3; i++) words[i] = words[i] + (length | 0) | 0;
}

function finish3(machine: Machine, digest: Uint8Array): void {
  const { words, view, filled } = machine;
  let a = words[0], b = words[1], c = words[2];
  if (filled > 0) {
    padWithZeros(machine);
    a = a + view.getInt32(0, true) | 0;
    b = b + view.getInt32(4, true) | 0;
    c = c + view.getInt32(8, true) | 0;
    c = (c ^ b) - rotl(b, 14) | 0;
    a = (a ^ c) - rotl(c, 11) | 0;
    b = (b ^ a) - rotl(a, 25) | 0;
    c = (c ^ b) - rotl(b, 16) | 0;
    a = (a ^ c) - rotl(c, 4) | 0;
    b = (b ^ a) - rotl(a, 14) | 0;
    c = (c ^ b) - rotl(b, 24) | 0;
  }
  words[0] = c, words[1] = b;
  writeWords(words, digest.length === 8 ? "be64" : "be32", digest);
}

function lookup3(bits: number, seed: number, seed2: number): Algorithm {
  const start = 0xdeadbeef + seed;
  return checksum({
    name: `lookup3-${bits}`,
    digestSize: bits / 8,
    compressor: mix3,
    initial: [start, start, start + seed2],
    finalize: finish3,
  });
}

function wideLookup3(): Algorithm {
  return parameterized(
    { seed: numberSeed, seed2: numberSeed },
    ({ seed, seed2 }) => lookup3(64, seed, seed2),
  );
}

/**
 * The one-at-a-time hash, which PHP calls `joaat`. For hash tables whose keys
 * you trust. Not cryptographic.
 */
export const one_at_a_time: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("one-at-a-time", byteByByte, { finish: avalanche });

/**
 * lookup2, of 1996. For hash tables whose keys you trust. Not cryptographic.
 */
export const lookup2: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ defineNumber(
    /* @__PURE__ */ seeded(numberSeed, (seed) =>
      checksum({
        name: "lookup2",
        digestSize: 4,
        compressor: mix2,
        initial: [GOLDEN_RATIO, GOLDEN_RATIO, seed],
        finalize: finish2,
      })),
  );

/**
 * lookup3's `hashlittle`. For hash tables whose keys you trust. Not
 * cryptographic.
 */
export const lookup3_32: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ defineLengthFirst(
    /* @__PURE__ */ seeded(numberSeed, (seed) => lookup3(32, seed, 0)),
    begin3,
    asNumber,
  );

/**
 * lookup3's `hashlittle2`. `seed` goes in as `pc` and `seed2` as `pb`, and the
 * result is `pb << 32 | pc`. For hash tables whose keys you trust. Not
 * cryptographic.
 */
export const lookup3_64: Checksum<bigint, { seed?: number; seed2?: number }> =
  /* @__PURE__ */ defineLengthFirst(
    /* @__PURE__ */ wideLookup3(),
    begin3,
    asBigInt,
  );
