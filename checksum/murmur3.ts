/**
 * Austin Appleby's MurmurHash3. Each form takes a 32-bit `seed`, 0 by default.
 * The two of 128 bits differ from each other, and give their words in
 * little-endian bytes as the designer's code does. No seed protects against
 * chosen input: for that, use SipHash. For a different seed in each call, `murmur3`
 * of `@x/hash/lite` is much faster than `with`.
 *
 * ```ts
 * import { murmur3_x64_128, murmur3_x86_32 } from "@x/hash/checksum/murmur3";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(murmur3_x86_32.value("foo"), 4138058784);
 * assertEquals(murmur3_x86_32.with({ seed: 1 }).value(""), 0x514e28b7);
 * assertEquals(murmur3_x64_128.hex("foo"), "6145f501578671e2877dba2be487af7e");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import {
  checksum,
  defineNumber,
  numberSeed,
  seeded,
  writeNumber,
} from "../_core/checksum.ts";
import { defineHash } from "../_core/hash.ts";
import type { Machine } from "../_core/machine.ts";
import type { Checksum, Hash } from "../_core/types.ts";
import { U64 } from "../_core/u64.ts";
import { i32, i64 } from "../_core/wasm/words.ts";
import { rotl, writeWords } from "../_core/words.ts";
import {
  finish,
  mixWord,
  murmur3OfAscii,
  murmur3OfBytes,
} from "../_families/murmur3/x86_32.ts";
import { directPath } from "./_direct.ts";
import { type Constants, murmur3Kernel } from "./_murmur_kernel.ts";
import { padWithZeros } from "./_tail.ts";

// The constants are signed. A number of 2^31 or more would make its array one of
// floats, and the rounds ten times slower in JavaScriptCore.
const X86_32: Constants<number> = [
  0xcc9e2d51 | 0,
  15,
  0x1b873593,
  13,
  0xe6546b64 | 0,
];

const X86_128: Constants<number>[] = [
  [0x239b961b, 15, 0xab0e9789 | 0, 19, 0x561ccd1b],
  [0xab0e9789 | 0, 16, 0x38b34ae5, 17, 0x0bcaa747],
  [0x38b34ae5, 17, 0xa1e38b93 | 0, 15, 0x96cd1c35 | 0],
  [0xa1e38b93 | 0, 18, 0x239b961b, 13, 0x32ac3b17],
];

const C1 = 0x87c37b91114253d5n, C2 = 0x4cf5ad432745937fn;

const X64_128: Constants<bigint>[] = [
  [C1, 31, C2, 27, 0x52dce729],
  [C2, 33, C1, 31, 0x38495ab5],
];

// The forms with 32-bit words.

function scramble(k: number, c: Constants<number>): number {
  return Math.imul(rotl(Math.imul(k, c[0]), c[1]), c[2]);
}

function step(
  h: number,
  k: number,
  next: number,
  c: Constants<number>,
): number {
  const sum = rotl(h ^ scramble(k, c), c[3]) + next | 0;
  return Math.imul(sum, 5) + c[4] | 0;
}

const x86_32: Compressor = {
  wordCount: 1,
  blockSize: 4,
  compress(words, M, at, end) {
    let h = words[0];
    for (; at < end; at += 4) h = mixWord(h, M.getInt32(at, true));
    words[0] = h;
  },
  kernel: /* @__PURE__ */ murmur3Kernel(i32, [X86_32]),
};

function finishX86_32(machine: Machine, digest: Uint8Array): void {
  const { words, view, position, filled } = machine;
  view.setInt32(filled, 0);
  const tail = view.getInt32(0, true);
  writeNumber(digest, finish(words[0], tail, position + filled));
}

const x86_128: Compressor = {
  wordCount: 4,
  blockSize: 16,
  compress(h, M, at, end) {
    let a = h[0], b = h[1], c = h[2], d = h[3];
    for (; at < end; at += 16) {
      a = step(a, M.getInt32(at, true), b, X86_128[0]);
      b = step(b, M.getInt32(at + 4, true), c, X86_128[1]);
      c = step(c, M.getInt32(at + 8, true), d, X86_128[2]);
      d = step(d, M.getInt32(at + 12, true), a, X86_128[3]);
    }
    h[0] = a, h[1] = b, h[2] = c, h[3] = d;
  },
  kernel: /* @__PURE__ */ murmur3Kernel(i32, X86_128),
};

/** Adds the other words to the first, and then the first to each of them. */
function addAcross(h: Int32Array): void {
  for (let i = 1; i < 4; i++) h[0] = h[0] + h[i] | 0;
  for (let i = 1; i < 4; i++) h[i] = h[i] + h[0] | 0;
}

function finishX86_128(machine: Machine, digest: Uint8Array): void {
  const { words: h, view, position, filled } = machine;
  padWithZeros(machine);
  for (let i = 0; i < 4; i++) {
    const tail = scramble(view.getInt32(4 * i, true), X86_128[i]);
    h[i] ^= tail ^ position + filled;
  }
  addAcross(h);
  // With no tail and no length, `finish` is the final mix alone.
  for (let i = 0; i < 4; i++) h[i] = finish(h[i], 0, 0);
  addAcross(h);
  writeWords(h, "le", digest);
}

// The form with 64-bit words.

const c1 = /* @__PURE__ */ new U64(C1), c2 = /* @__PURE__ */ new U64(C2);
const h1 = /* @__PURE__ */ new U64(), h2 = /* @__PURE__ */ new U64();
const k = /* @__PURE__ */ new U64();

function absorbFirst(M: DataView, at: number): void {
  h1.xor(k.read(M, at).mul(c1).rotl(31).mul(c2));
}

function absorbSecond(M: DataView, at: number): void {
  h2.xor(k.read(M, at + 8).mul(c2).rotl(33).mul(c1));
}

function fmix64(h: U64): U64 {
  h.xorShift(33).mul(k.of(0xed558ccd, 0xff51afd7));
  return h.xorShift(33).mul(k.of(0x1a85ec53, 0xc4ceb9fe)).xorShift(33);
}

const x64_128: Compressor = {
  wordCount: 4,
  blockSize: 16,
  compress(words, M, at, end) {
    h1.load(words, 0), h2.load(words, 1);
    for (; at < end; at += 16) {
      absorbFirst(M, at);
      h1.rotl(27).add(h2).mul(k.of(5, 0)).add(k.of(0x52dce729, 0));
      absorbSecond(M, at);
      h2.rotl(31).add(h1).mul(k.of(5, 0)).add(k.of(0x38495ab5, 0));
    }
    h1.store(words, 0), h2.store(words, 1);
  },
  kernel: /* @__PURE__ */ murmur3Kernel(i64, X64_128),
};

function finishX64_128(machine: Machine, digest: Uint8Array): void {
  const { words, view, position, filled } = machine;
  padWithZeros(machine);
  h1.load(words, 0), h2.load(words, 1);
  absorbFirst(view, 0), absorbSecond(view, 0);
  h1.xor(k.count(position + filled)), h2.xor(k);
  h2.add(h1.add(h2));
  fmix64(h2).add(fmix64(h1).add(h2));
  h1.store(words, 0), h2.store(words, 1);
  writeWords(words, "le", digest);
}

/**
 * MurmurHash3_x86_32, the one that is meant where no form is named. For hash
 * tables, Bloom filters and sharding of trusted keys. Not cryptographic.
 */
export const murmur3_x86_32: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ defineNumber(
    /* @__PURE__ */ seeded(numberSeed, (seed) =>
      checksum({
        name: "murmur3-x86-32",
        digestSize: 4,
        compressor: x86_32,
        initial: [seed],
        finalize: finishX86_32,
        plain: directPath(murmur3OfBytes, murmur3OfAscii, seed),
      })),
  );

/**
 * MurmurHash3_x86_128. For hash tables, Bloom filters and sharding of trusted
 * keys. Not cryptographic.
 */
export const murmur3_x86_128: Hash<{ seed?: number }> =
  /* @__PURE__ */ defineHash(
    /* @__PURE__ */ seeded(numberSeed, (seed) =>
      checksum({
        name: "murmur3-x86-128",
        digestSize: 16,
        compressor: x86_128,
        initial: [seed, seed, seed, seed],
        finalize: finishX86_128,
      })),
  );

/**
 * MurmurHash3_x64_128, the one of Guava's `murmur3_128` and Python's mmh3. For
 * hash tables, Bloom filters and sharding of trusted keys. Not cryptographic.
 */
export const murmur3_x64_128: Hash<{ seed?: number }> =
  /* @__PURE__ */ defineHash(
    /* @__PURE__ */ seeded(numberSeed, (seed) =>
      checksum({
        name: "murmur3-x64-128",
        digestSize: 16,
        compressor: x64_128,
        initial: [seed, 0, seed, 0],
        finalize: finishX64_128,
      })),
  );
