/**
 * The classic hashes of strings, of 32 bits, as Arash Partow's General Purpose
 * Hash Function library has them. Bytes are unsigned, and a string is UTF-8. A
 * `seed` replaces the value that a hash starts from.
 *
 * They are here to match old programs and formats. All collide easily: in new
 * work, use xxHash.
 *
 * ```ts
 * import { djb2, elf } from "@x/hash/checksum/string-hashes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(elf.value("printf"), 0x077905a6);
 * assertEquals(djb2.value("a"), 5381 * 33 + 97);
 * assertEquals(djb2.with({ seed: 0 }).value("a"), 97);
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import { checksum, defineNumber, writeNumber } from "../_core/checksum.ts";
import type { Plain } from "../_core/plain.ts";
import type { Checksum } from "../_core/types.ts";
import { rotl } from "../_core/words.ts";
import { directPath } from "./_direct.ts";
import { oneWord, overBlocks } from "./_one_word.ts";
import {
  hornerKernel,
  knuthKernel,
  sobelKernel,
} from "./_string_hashes_kernel.ts";

/** `h = h * k + byte`. */
function horner(k: number): Compressor {
  return overBlocks(1, (words, M, at, end) => {
    let h = words[0];
    for (; at < end; at++) h = Math.imul(h, k) + M.getUint8(at) | 0;
    words[0] = h;
  }, hornerKernel(k));
}

const times33 = /* @__PURE__ */ horner(33);

function djbOfBytes(bytes: Uint8Array, seed: number, length: number): number {
  let h = seed | 0;
  for (let i = 0; i < length; i++) h = (h << 5) + h + bytes[i] | 0;
  return h;
}

function djbOfAscii(text: string, seed: number): number {
  let h = seed | 0, allBits = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    h = (h << 5) + h + unit | 0;
    allBits |= unit;
  }
  return allBits > 127 ? 0 : h;
}

function directDjb(seed: number): Plain {
  return directPath(djbOfBytes, djbOfAscii, seed);
}

const sedgewick: Compressor = {
  wordCount: 2,
  blockSize: 1,
  compress(words, M, at, end, position) {
    let h = words[0], a = position === 0 ? 63689 : words[1];
    // Taking two bytes per step halves the chain of dependent multiplications.
    for (; at + 2 <= end; at += 2) {
      const next = Math.imul(a, 378551);
      const two = Math.imul(M.getUint8(at), next) + M.getUint8(at + 1) | 0;
      h = Math.imul(h, Math.imul(a, next)) + two | 0;
      a = Math.imul(a, Math.imul(378551, 378551));
    }
    if (at < end) {
      h = Math.imul(h, a) + M.getUint8(at) | 0;
      a = Math.imul(a, 378551);
    }
    words[0] = h, words[1] = a;
  },
};

const sobel = /* @__PURE__ */ overBlocks(1, (words, M, at, end) => {
  let h = words[0];
  for (; at < end; at++) h ^= (h << 5) + M.getUint8(at) + (h >>> 2);
  words[0] = h;
}, /* @__PURE__ */ sobelKernel());

const weinberger = /* @__PURE__ */ overBlocks(1, (words, M, at, end) => {
  let h = words[0];
  // The top four bits are cleared only at the end, as each shift drops them anyway.
  for (; at < end; at++) {
    h = (h << 4) + M.getUint8(at) | 0;
    h ^= h >>> 24 & 0xf0;
  }
  words[0] = h & 0x0fffffff;
});

const shift7 = /* @__PURE__ */ overBlocks(1, (words, M, start, end) => {
  let h = words[0];
  // Five bytes shift out everything before them, so only the last five are read.
  for (let at = Math.max(start, end - 5); at < end; at++) {
    h = h << 7 ^ M.getUint8(at);
  }
  words[0] = h;
});

const partow = /* @__PURE__ */ overBlocks(1, (words, M, at, end, position) => {
  let h = words[0];
  for (let odd = position & 1; at < end; at++, odd ^= 1) {
    const byte = M.getUint8(at);
    // The slowest term is combined last, so the others are computed meanwhile.
    h = odd
      ? ~h ^ (h << 11) + (byte ^ h >>> 5)
      : h ^ h << 7 ^ Math.imul(byte, h >>> 3);
  }
  words[0] = h;
});

const partowFnv = /* @__PURE__ */ overBlocks(1, (words, M, at, end) => {
  let h = words[0];
  for (; at < end; at++) h = Math.imul(h, 0x811c9dc5) ^ M.getUint8(at);
  words[0] = h;
});

function knuth(): Checksum<number> {
  return defineNumber(checksum({
    name: "dek",
    digestSize: 4,
    compressor: overBlocks(1, (words, M, at, end) => {
      let h = words[0];
      for (; at < end; at++) h = rotl(h, 5) ^ M.getUint8(at);
      words[0] = h;
    }, knuthKernel()),
    finalize({ words, position, filled }, digest) {
      // The start value is only ever rotated, so it can be mixed in at the end.
      const length = position + filled | 0;
      writeNumber(digest, words[0] ^ rotl(length, 5 * (length & 31) & 31));
    },
  }));
}

/**
 * Robert Sedgewick's hash, from Algorithms in C. For matching old programs and
 * formats. Not cryptographic.
 */
export const rs: Checksum<number, { seed?: number }> = /* @__PURE__ */ oneWord(
  "rs",
  sedgewick,
);

/**
 * Justin Sobel's hash. It starts from 1315423911. For matching old programs and
 * formats. Not cryptographic.
 */
export const js: Checksum<number, { seed?: number }> = /* @__PURE__ */ oneWord(
  "js",
  sobel,
  { start: 1315423911 },
);

/**
 * Peter Weinberger's hash. At 32 bits it equals {@linkcode elf}. For matching
 * old programs and formats. Not cryptographic.
 */
export const pjw: Checksum<number, { seed?: number }> = /* @__PURE__ */ oneWord(
  "pjw",
  weinberger,
);

/**
 * The hash of symbol tables in ELF files. For matching old programs and
 * formats. Not cryptographic.
 */
export const elf: Checksum<number, { seed?: number }> = /* @__PURE__ */ oneWord(
  "elf",
  weinberger,
);

/**
 * After Kernighan and Ritchie: `h * 131 + byte`. For matching old programs and
 * formats. Not cryptographic.
 */
export const bkdr: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("bkdr", /* @__PURE__ */ horner(131));

/**
 * The hash of the sdbm database: `h * 65599 + byte`. For matching old programs
 * and formats. Not cryptographic.
 */
export const sdbm: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("sdbm", /* @__PURE__ */ horner(65599));

/**
 * Daniel Bernstein's hash: `h * 33 + byte`, starting from 5381. For matching
 * old programs and formats. Not cryptographic.
 */
export const djb: Checksum<number, { seed?: number }> = /* @__PURE__ */ oneWord(
  "djb",
  times33,
  { start: 5381, direct: directDjb },
);

/**
 * {@linkcode djb} by its other name. For matching old programs and formats. Not
 * cryptographic.
 */
export const djb2: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("djb2", times33, { start: 5381, direct: directDjb });

/**
 * After Donald Knuth. It starts from the length, yet streams with no limit. For
 * matching old programs and formats. Not cryptographic.
 */
export const dek: Checksum<number> = /* @__PURE__ */ knuth();

/**
 * The BP hash: `h << 7 ^ byte`. Only the last five bytes count. For matching
 * old programs and formats. Not cryptographic.
 */
export const bp: Checksum<number, { seed?: number }> = /* @__PURE__ */ oneWord(
  "bp",
  shift7,
);

/**
 * Arash Partow's own hash. It starts from 0xaaaaaaaa. For matching old programs
 * and formats. Not cryptographic.
 */
export const ap: Checksum<number, { seed?: number }> = /* @__PURE__ */ oneWord(
  "ap",
  partow,
  { start: 0xaaaaaaaa },
);

/**
 * The hash that Partow's library calls FNV, though it is not FNV: `h * 0x811c9dc5 ^
 * byte`. For matching old programs and formats. Not cryptographic.
 */
export const fnv_partow: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("fnv-partow", partowFnv);
