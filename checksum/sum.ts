/**
 * Plain sums and XORs, as serial protocols and firmware images use them. They
 * do not detect reordered bytes: where you have the choice, use a CRC.
 *
 * Those that end in `_le` read little-endian words, the last one padded with
 * zeros. The others read bytes. A `seed` is the value to start from, as wide as
 * the checksum and 0 by default.
 *
 * ```ts
 * import { lrc, sum16, sum16_le, xor8 } from "@x/hash/checksum/sum";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sum16.value([1, 2, 255]), 258);
 * assertEquals(sum16_le.value([1, 2, 255]), 0x0201 + 0x00ff);
 * assertEquals(xor8.value([1, 2, 255]), 252);
 * assertEquals(lrc.value([1, 2, 255]), 254);
 * ```
 *
 * @module
 */

import type { Checksum } from "../_core/types.ts";
import { oneWord, overBlocks, sumOfBytes } from "./_one_word.ts";

const sumOf16BitWords = /* @__PURE__ */ overBlocks(4, (words, M, at, end) => {
  let sum = words[0];
  for (; at < end; at += 4) {
    const x = M.getInt32(at, true);
    sum = sum + (x & 0xffff) + (x >>> 16) | 0;
  }
  words[0] = sum;
});

const sumOfWords = /* @__PURE__ */ overBlocks(4, (words, M, at, end) => {
  let sum = words[0];
  for (; at < end; at += 4) sum = sum + M.getInt32(at, true) | 0;
  words[0] = sum;
});

function xorWords(M: DataView, at: number, end: number): number {
  let x = 0;
  for (; at + 8 <= end; at += 8) {
    x ^= M.getInt32(at, true) ^ M.getInt32(at + 4, true);
  }
  return at < end ? x ^ M.getInt32(at, true) : x;
}

const xorOfWords = /* @__PURE__ */ overBlocks(4, (words, M, at, end) => {
  words[0] ^= xorWords(M, at, end);
});

const xorOfBytes = /* @__PURE__ */ overBlocks(4, (words, M, at, end) => {
  const x = xorWords(M, at, end);
  words[0] ^= (x ^ x >>> 8 ^ x >>> 16 ^ x >>> 24) & 255;
});

/**
 * The sum of the bytes, modulo 2^8. For protocols and firmware that name it.
 * Not cryptographic.
 */
export const sum8: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("sum8", sumOfBytes, { bits: 8 });

/**
 * The sum of the bytes, modulo 2^16. For protocols and firmware that name it.
 * Not cryptographic.
 */
export const sum16: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("sum16", sumOfBytes, { bits: 16 });

/**
 * The sum of the bytes, modulo 2^24. For protocols and firmware that name it.
 * Not cryptographic.
 */
export const sum24: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("sum24", sumOfBytes, { bits: 24 });

/**
 * The sum of the bytes, modulo 2^32. For protocols and firmware that name it.
 * Not cryptographic.
 */
export const sum32: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("sum32", sumOfBytes, { bits: 32 });

/**
 * The sum of the little-endian 16-bit words, modulo 2^16. For protocols and
 * firmware that name it. Not cryptographic.
 */
export const sum16_le: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("sum16-le", sumOf16BitWords, { bits: 16 });

/**
 * The sum of the little-endian 32-bit words, modulo 2^32. For protocols and
 * firmware that name it. Not cryptographic.
 */
export const sum32_le: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("sum32-le", sumOfWords);

/**
 * The XOR of the bytes. For protocols and firmware that name it. Not
 * cryptographic.
 */
export const xor8: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("xor8", xorOfBytes, { bits: 8 });

/**
 * The XOR of the bytes, in a field of three bytes. For protocols and firmware
 * that name it. Not cryptographic.
 */
export const xor24: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("xor24", xorOfBytes, { bits: 24 });

/**
 * The XOR of the little-endian 16-bit words. For protocols and firmware that
 * name it. Not cryptographic.
 */
export const xor16_le: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("xor16-le", xorOfWords, {
    bits: 16,
    finish: (x) => x ^ x >>> 16,
  });

/**
 * The XOR of the little-endian 32-bit words. For protocols and firmware that
 * name it. Not cryptographic.
 */
export const xor32_le: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("xor32-le", xorOfWords);

/**
 * The block check character: {@linkcode xor8} by another name. For protocols
 * and firmware that name it. Not cryptographic.
 */
export const bcc: Checksum<number, { seed?: number }> = /* @__PURE__ */ oneWord(
  "bcc",
  xorOfBytes,
  { bits: 8 },
);

/**
 * The longitudinal redundancy check of Modbus: minus the sum of the bytes. For
 * protocols and firmware that name it. Not cryptographic.
 */
export const lrc: Checksum<number, { seed?: number }> = /* @__PURE__ */ oneWord(
  "lrc",
  sumOfBytes,
  { bits: 8, finish: (sum) => -sum | 0 },
);
