/**
 * Austin Appleby's first and second MurmurHash, which read little-endian words.
 * A `seed` is as wide as the result, and 0 by default. The third is in
 * `@x/hash/checksum/murmur3`.
 *
 * All but `murmur2a` need the length first, so a state buffers its message, up to
 * 256 MiB, and throws a `RangeError` past that. A whole message has no such
 * limit.
 *
 * ```ts
 * import { murmur2 } from "@x/hash/checksum/murmur";
 * import { assertEquals } from "@std/assert";
 *
 * const kafka = murmur2.with({ seed: 0x9747b28c });
 * assertEquals(kafka.value("foobar") | 0, -790332482);
 * ```
 *
 * @module
 */

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import {
  asBigInt,
  asNumber,
  bigSeed,
  checksum,
  defineNumber,
  numberSeed,
  seeded,
  writeNumber,
} from "../_core/checksum.ts";
import type { Machine } from "../_core/machine.ts";
import type { Checksum } from "../_core/types.ts";
import { U64 } from "../_core/u64.ts";
import { split64 } from "../_core/words.ts";
import { directPath } from "./_direct.ts";
import { defineLengthFirst } from "./_length_first.ts";
import { murmur64Kernel } from "./_murmur_kernel.ts";
import { overBlocks } from "./_one_word.ts";
import { compressTail, padWithZeros } from "./_tail.ts";

const M1 = 0xc6a4a793, M2 = 0x5bd1e995, M64 = 0xc6a4a7935bd1e995n;

// MurmurHash1.

const compressor1 = /* @__PURE__ */ overBlocks(4, (words, M, at, end) => {
  let h = words[0];
  for (; at < end; at += 4) {
    h = Math.imul(h + M.getInt32(at, true) | 0, M1);
    h ^= h >>> 16;
  }
  words[0] = h;
});

function finish1(machine: Machine, digest: Uint8Array): void {
  compressTail(machine);
  let h = Math.imul(machine.words[0], M1);
  h = Math.imul(h ^ h >>> 10, M1);
  writeNumber(digest, h ^ h >>> 17);
}

// MurmurHash2, and 2A, which takes the tail and the length as two more words.

function mix(h: number, k: number): number {
  k = Math.imul(k, M2);
  return Math.imul(h, M2) ^ Math.imul(k ^ k >>> 24, M2);
}

const compressor2 = /* @__PURE__ */ overBlocks(4, (words, M, at, end) => {
  let h = words[0];
  for (; at < end; at += 4) h = mix(h, M.getInt32(at, true));
  words[0] = h;
});

/** Reads the last bytes, which start at `at` and are fewer than four, as a word. */
function tailOf({ view, filled }: Machine, at: number): number {
  view.setInt32(filled, 0);
  return view.getInt32(at, true);
}

function mixTail(h: number, machine: Machine, at: number): number {
  return at < machine.filled ? Math.imul(h ^ tailOf(machine, at), M2) : h;
}

function avalanche(h: number): number {
  h = Math.imul(h ^ h >>> 13, M2);
  return h ^ h >>> 15;
}

function finish2(machine: Machine, digest: Uint8Array): void {
  writeNumber(digest, avalanche(mixTail(machine.words[0], machine, 0)));
}

/** Ends MurmurHash2. `tail` holds the last `length % 4` bytes. */
function finishDirect(h: number, tail: number, length: number): number {
  return avalanche(length & 3 ? Math.imul(h ^ tail, M2) : h);
}

function murmur2OfBytes(
  bytes: Uint8Array,
  seed: number,
  length: number,
): number {
  let h = seed ^ length, at = 0, tail = 0;
  for (; at < length - 3; at += 4) {
    const a = bytes[at], b = bytes[at + 1];
    const c = bytes[at + 2], d = bytes[at + 3];
    h = mix(h, a | b << 8 | c << 16 | d << 24);
  }
  for (let i = length; i > at;) tail = tail << 8 | bytes[--i];
  return finishDirect(h, tail, length);
}

function murmur2OfAscii(text: string, seed: number): number {
  const { length } = text;
  let h = seed ^ length, at = 0, tail = 0;
  for (; at < length - 3; at += 4) {
    const a = text.charCodeAt(at), b = text.charCodeAt(at + 1);
    const c = text.charCodeAt(at + 2), d = text.charCodeAt(at + 3);
    if ((a | b | c | d) > 127) return 0;
    h = mix(h, a | b << 8 | c << 16 | d << 24);
  }
  for (let i = length; i > at;) {
    const unit = text.charCodeAt(--i);
    if (unit > 127) return 0;
    tail = tail << 8 | unit;
  }
  return finishDirect(h, tail, length);
}

function finish2A(machine: Machine, digest: Uint8Array): void {
  const h = mix(machine.words[0], tailOf(machine, 0));
  writeNumber(digest, avalanche(mix(h, machine.position + machine.filled)));
}

// MurmurHash64A.

const m = /* @__PURE__ */ new U64(M64);
const h = /* @__PURE__ */ new U64(), k = /* @__PURE__ */ new U64();

const compressor64A: Compressor = {
  wordCount: 2,
  blockSize: 8,
  compress(words, M, at, end) {
    h.load(words, 0);
    for (; at < end; at += 8) {
      h.xor(k.read(M, at).mul(m).xorShift(47).mul(m)).mul(m);
    }
    h.store(words, 0);
  },
  kernel: /* @__PURE__ */ murmur64Kernel(M64),
};

function finish64A(machine: Machine, digest: Uint8Array): void {
  padWithZeros(machine);
  h.load(machine.words, 0);
  if (machine.filled > 0) h.xor(k.read(machine.view, 0)).mul(m);
  h.xorShift(47).mul(m).xorShift(47).write(digest);
}

// MurmurHash64B: two MurmurHash2 states, which take alternate words.

const compressor64B: Compressor = {
  wordCount: 2,
  blockSize: 8,
  compress(words, M, at, end) {
    let h1 = words[0], h2 = words[1];
    for (; at < end; at += 8) {
      h1 = mix(h1, M.getInt32(at, true));
      h2 = mix(h2, M.getInt32(at + 4, true));
    }
    words[0] = h1, words[1] = h2;
  },
};

function finish64B(machine: Machine, digest: Uint8Array): void {
  const { words, view, filled } = machine;
  let h1 = words[0];
  if (filled >= 4) h1 = mix(h1, view.getInt32(0, true));
  let h2 = mixTail(words[1], machine, filled & 4);
  h1 = Math.imul(h1 ^ h2 >>> 18, M2);
  h2 = Math.imul(h2 ^ h1 >>> 22, M2);
  h1 = Math.imul(h1 ^ h2 >>> 17, M2);
  h2 = Math.imul(h2 ^ h1 >>> 19, M2);
  h.of(h2, h1).write(digest);
}

type Finalize = Algorithm["finalize"];

function describe32(name: string, compressor: Compressor, finalize: Finalize) {
  return seeded(
    numberSeed,
    (seed) =>
      checksum({ name, digestSize: 4, compressor, initial: [seed], finalize }),
  );
}

function describe64(name: string, compressor: Compressor, finalize: Finalize) {
  return seeded(bigSeed, (seed) => {
    const initial = split64([seed]);
    return checksum({ name, digestSize: 8, compressor, initial, finalize });
  });
}

/**
 * MurmurHash1. For matching the tables and partitions of programs that use it.
 * Not cryptographic.
 */
export const murmur1: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ defineLengthFirst(
    /* @__PURE__ */ describe32("murmur1", compressor1, finish1),
    (words, length) => words[0] ^= Math.imul(length, M1),
    asNumber,
  );

/**
 * MurmurHash2, as in Kafka and nginx. For matching the tables and partitions of
 * programs that use it. Not cryptographic.
 */
export const murmur2: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ defineLengthFirst(
    /* @__PURE__ */ seeded(numberSeed, (seed) =>
      checksum({
        name: "murmur2",
        digestSize: 4,
        compressor: compressor2,
        initial: [seed],
        finalize: finish2,
        plain: directPath(murmur2OfBytes, murmur2OfAscii, seed),
      })),
    (words, length) => words[0] ^= length,
    asNumber,
  );

/**
 * MurmurHash2A, which streams with no limit. For matching the tables and
 * partitions of programs that use it. Not cryptographic.
 */
export const murmur2a: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ defineNumber(
    /* @__PURE__ */ describe32("murmur2a", compressor2, finish2A),
  );

/**
 * MurmurHash64A, made for 64-bit processors. For matching the tables and
 * partitions of programs that use it. Not cryptographic.
 */
export const murmur2_64a: Checksum<bigint, { seed?: bigint | number }> =
  /* @__PURE__ */ defineLengthFirst(
    /* @__PURE__ */ describe64("murmur2-64a", compressor64A, finish64A),
    (words, length) =>
      h.load(words, 0).xor(k.count(length).mul(m)).store(words, 0),
    asBigInt,
  );

/**
 * MurmurHash64B, made for 32-bit processors. It differs from 64A. For matching
 * the tables and partitions of programs that use it. Not cryptographic.
 */
export const murmur2_64b: Checksum<bigint, { seed?: bigint | number }> =
  /* @__PURE__ */ defineLengthFirst(
    /* @__PURE__ */ describe64("murmur2-64b", compressor64B, finish64B),
    (words, length) => words[0] ^= length,
    asBigInt,
  );
