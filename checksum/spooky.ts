/**
 * Bob Jenkins's SpookyHash: version 2, and version 1 for the data that was made
 * with it. Seeds are 0 by default. The forms of 128 bits give their two words
 * in little-endian bytes, as the designer's code does.
 *
 * ```ts
 * import { spooky2_128, spooky2_32 } from "@x/hash/checksum/spooky";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(spooky2_32.value(""), 0x6bf50919);
 * assertEquals(spooky2_128.hex("").slice(0, 8), "1909f56b");
 * ```
 *
 * @module
 */

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import {
  bigSeed,
  checksum,
  defineBigInt,
  defineNumber,
  numberSeed,
  seeded,
} from "../_core/checksum.ts";
import { defineHash } from "../_core/hash.ts";
import type { Machine } from "../_core/machine.ts";
import { parameterized } from "../_core/parameters.ts";
import type { Checksum, Hash } from "../_core/types.ts";
import { U64 } from "../_core/u64.ts";
import { split64, writeWords, writeZeros } from "../_core/words.ts";
import { spookyKernel } from "./_spooky_kernel.ts";

/** The two seeds of SpookyHash with 128 bits: unsigned, of up to 64 bits each. */
export interface SpookyParameters {
  /**
   * The first seed.
   *
   * @default {0}
   */
  seed?: bigint | number;
  /**
   * The second seed.
   *
   * @default {0}
   */
  seed2?: bigint | number;
}

const CONSTANT = 0xdeadbeefdeadbeefn;

// The rotations of each of the designer's four functions.
const MIX = [11, 32, 43, 31, 17, 28, 39, 57, 55, 54, 22, 46];
const END_PARTIAL = [44, 15, 34, 21, 38, 33, 10, 13, 38, 53, 42, 54];
const SHORT_MIX = [50, 52, 30, 41, 54, 48, 38, 37, 62, 34, 5, 36];
const SHORT_END = [15, 52, 26, 51, 28, 9, 47, 54, 32, 25, 63];

const constant = /* @__PURE__ */ new U64(CONSTANT);
const x = /* @__PURE__ */ new U64();
/** The twelve words of state. A short message uses the first four. */
const s = /* @__PURE__ */ MIX.map(() => new U64());

function mix(M: DataView, at: number): void {
  for (let i = 0; i < 12; i++) {
    s[i].add(x.read(M, at + 8 * i));
    s[(i + 2) % 12].xor(s[(i + 10) % 12]);
    s[(i + 11) % 12].xor(s[i]).add(s[(i + 1) % 12]);
    s[i].rotl(MIX[i]);
  }
}

function load(words: Int32Array): void {
  for (let i = 0; i < 12; i++) s[i].load(words, i);
}

const compressor: Compressor = {
  wordCount: 24,
  blockSize: 96,
  // Under 192 bytes, a message is hashed by a different algorithm.
  holdBack: 96,
  compress(words, M, at, end) {
    load(words);
    for (; at < end; at += 96) mix(M, at);
    for (let i = 0; i < 12; i++) s[i].store(words, i);
  },
  kernel: /* @__PURE__ */ spookyKernel(MIX),
};

function finishLong(machine: Machine, version: number): void {
  const { words, view, filled } = machine;
  // The tail is the block that was held back, and then the last bytes.
  const last = 96;
  machine.compress(0, last);
  writeZeros(view, filled, last + 96);
  view.setUint8(last + 95, filled - last);
  load(words);
  if (version === 1) mix(view, last);
  else for (let i = 0; i < 12; i++) s[i].add(x.read(view, last + 8 * i));
  for (let i = 0; i < 36; i++) {
    const word = s[(i + 1) % 12];
    s[(i + 2) % 12].xor(s[(i + 11) % 12].add(word));
    word.rotl(END_PARTIAL[i % 12]);
  }
}

function finishShort(machine: Machine, version: number): void {
  const { words, view, filled } = machine;
  const a = s[0].load(words, 0), b = s[1].load(words, 1);
  const c = s[2].set(constant), d = s[3].set(constant);
  let at = 0;
  for (; at + 16 <= filled; at += 16) {
    (at & 16 ? a : c).add(x.read(view, at));
    (at & 16 ? b : d).add(x.read(view, at + 8));
    if (at & 16) continue;
    for (let i = 0; i < 12; i++) {
      s[i & 3].xor(s[i + 2 & 3].rotl(SHORT_MIX[i]).add(s[i + 3 & 3]));
    }
  }
  // Version 1 overwrites `d` by mistake.
  if (version === 1) d.of(0, 0);
  d.add(x.of(0, filled << 24));
  writeZeros(view, filled, at + 16);
  c.add(at < filled ? x.read(view, at) : constant);
  d.add(at < filled ? x.read(view, at + 8) : constant);
  for (let i = 0; i < 11; i++) {
    const word = s[i + 2 & 3];
    s[i + 3 & 3].xor(word).add(word.rotl(SHORT_END[i]));
  }
}

function variant(
  version: number,
  bits: number,
  seed: bigint,
  seed2 = seed,
): Algorithm {
  const start = [seed, seed2, CONSTANT];
  const order = bits === 128 ? "le" : bits === 64 ? "be64" : "be32";
  return checksum({
    name: `spooky${version}-${bits}`,
    digestSize: bits / 8,
    compressor,
    initial: split64([...start, ...start, ...start, ...start]),
    finalize(machine, digest) {
      const { words, position, filled } = machine;
      if (position + filled < 192) finishShort(machine, version);
      else finishLong(machine, version);
      s[0].store(words, 0), s[1].store(words, 1);
      writeWords(words, order, digest);
    },
  });
}

function full(version: number): Hash<SpookyParameters> {
  return defineHash(parameterized(
    { seed: bigSeed, seed2: bigSeed },
    ({ seed, seed2 }) => variant(version, 128, seed, seed2),
  ));
}

/**
 * SpookyHash V2's `Hash128`. For hash tables and fingerprints of trusted input.
 * Not cryptographic.
 */
export const spooky2_128: Hash<SpookyParameters> = /* @__PURE__ */ full(2);

/**
 * SpookyHash V2's `Hash64`, whose `seed` has up to 64 bits. For hash tables and
 * fingerprints of trusted input. Not cryptographic.
 */
export const spooky2_64: Checksum<bigint, { seed?: bigint | number }> =
  /* @__PURE__ */ defineBigInt(
    /* @__PURE__ */ seeded(bigSeed, (seed) => variant(2, 64, seed)),
  );

/**
 * SpookyHash V2's `Hash32`, whose `seed` has up to 32 bits. For hash tables and
 * fingerprints of trusted input. Not cryptographic.
 */
export const spooky2_32: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ defineNumber(
    /* @__PURE__ */ seeded(numberSeed, (seed) => variant(2, 32, BigInt(seed))),
  );

/**
 * SpookyHash V1's `Hash128`. For data that was made with it. Not cryptographic.
 */
export const spooky1_128: Hash<SpookyParameters> = /* @__PURE__ */ full(1);
