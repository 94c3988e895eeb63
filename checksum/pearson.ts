/**
 * Peter Pearson's hash: `h = table[h ^ byte]`, starting from 0. It is widened in
 * the usual way: byte `i` of the digest is the hash of the message with `i` added
 * to its first byte.
 *
 * The default table is Pearson's sample, as TLSH carries it. Many programs use
 * another: pass it with `with({ table })`.
 *
 * ```ts
 * import { pearson16, pearson8 } from "@x/hash/checksum/pearson";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(pearson16.hex("abc"), pearson8.hex("abc") + pearson8.hex("bbc"));
 *
 * const table = Array.from({ length: 256 }, (_, i) => 255 - i);
 * assertEquals(pearson8.with({ table }).value([5]), 250);
 * ```
 *
 * @module
 */

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import { checksum, defineBigInt, defineNumber } from "../_core/checksum.ts";
import { bytes, parameterized } from "../_core/parameters.ts";
import type { Checksum, Input } from "../_core/types.ts";
import { writeWords } from "../_core/words.ts";
import { overBlocks } from "./_one_word.ts";

/** The parameters of Pearson's hash. */
export interface PearsonParameters {
  /** The 256 byte values, each once, in any order. */
  table?: Input;
}

// deno-fmt-ignore
const TABLE = /* @__PURE__ */ Uint8Array.of(
  1, 87, 49, 12, 176, 178, 102, 166, 121, 193, 6, 84, 249, 230, 44, 163,
  14, 197, 213, 181, 161, 85, 218, 80, 64, 239, 24, 226, 236, 142, 38, 200,
  110, 177, 104, 103, 141, 253, 255, 50, 77, 101, 81, 18, 45, 96, 31, 222,
  25, 107, 190, 70, 86, 237, 240, 34, 72, 242, 20, 214, 244, 227, 149, 235,
  97, 234, 57, 22, 60, 250, 82, 175, 208, 5, 127, 199, 111, 62, 135, 248,
  174, 169, 211, 58, 66, 154, 106, 195, 245, 171, 17, 187, 182, 179, 0, 243,
  132, 56, 148, 75, 128, 133, 158, 100, 130, 126, 91, 13, 153, 246, 216, 219,
  119, 68, 223, 78, 83, 88, 201, 99, 122, 11, 92, 32, 136, 114, 52, 10,
  138, 30, 48, 183, 156, 35, 61, 26, 143, 74, 251, 94, 129, 162, 63, 152,
  170, 7, 115, 167, 241, 206, 3, 150, 55, 59, 151, 220, 90, 53, 23, 131,
  125, 173, 15, 238, 79, 95, 89, 16, 105, 137, 225, 224, 217, 160, 37, 123,
  118, 73, 2, 157, 46, 116, 9, 145, 134, 228, 207, 212, 202, 215, 69, 229,
  27, 188, 67, 124, 168, 252, 42, 4, 29, 108, 21, 247, 19, 205, 39, 203,
  233, 40, 186, 147, 198, 192, 155, 33, 164, 191, 98, 204, 165, 180, 117, 76,
  140, 36, 210, 172, 41, 54, 159, 8, 185, 232, 113, 196, 231, 47, 146, 120,
  51, 65, 28, 144, 254, 221, 93, 189, 194, 139, 112, 43, 71, 109, 184, 209,
);

function permutation(value: unknown, what: string): Uint8Array {
  const table = bytes(256)(value, what);
  if (new Set(table).size === 256) return table;
  throw new RangeError(`${what} repeats a value, expected each byte once`);
}

/** Computes one 8-bit hash. */
function singleHash(T: Uint8Array): Compressor {
  return overBlocks(1, (words, M, at, end) => {
    let h = words[0] & 255;
    for (; at < end; at++) h = T[h ^ M.getUint8(at)];
    words[0] = h;
  });
}

/**
 * Computes `size` 8-bit hashes, four at a time, so that their table look-ups run
 * in parallel.
 */
function parallelHashes(T: Uint8Array, size: number): Compressor {
  return {
    wordCount: size + 3 >> 2,
    blockSize: 1,
    compress(words, M, start, end, position) {
      for (let i = 0; i < words.length; i++) {
        let at = start;
        const word = words[i];
        let a = word & 255, b = word >> 8 & 255;
        let c = word >> 16 & 255, d = word >>> 24;
        if (position === 0) {
          const first = M.getUint8(at++) + 4 * i;
          a = T[first & 255], b = T[first + 1 & 255];
          c = T[first + 2 & 255], d = T[first + 3 & 255];
        }
        for (; at < end; at++) {
          const byte = M.getUint8(at);
          a = T[a ^ byte], b = T[b ^ byte], c = T[c ^ byte], d = T[d ^ byte];
        }
        words[i] = a | b << 8 | c << 16 | d << 24;
      }
    },
  };
}

function pearson(bits: number): Algorithm {
  const size = bits / 8;
  return parameterized<{ table: Uint8Array }, Algorithm>(
    { table: [TABLE, permutation] },
    ({ table }) =>
      checksum({
        name: `pearson${bits}`,
        digestSize: size,
        compressor: size > 1 ? parallelHashes(table, size) : singleHash(table),
        finalize: ({ words }, digest) => writeWords(words, "le", digest),
      }),
  );
}

/**
 * Pearson's hash with 8 bits. For small tables, and for matching 8-bit devices.
 * Not cryptographic.
 */
export const pearson8: Checksum<number, PearsonParameters> =
  /* @__PURE__ */ defineNumber(/* @__PURE__ */ pearson(8));

/**
 * Pearson's hash with 16 bits. For small tables, and for matching 8-bit
 * devices. Not cryptographic.
 */
export const pearson16: Checksum<number, PearsonParameters> =
  /* @__PURE__ */ defineNumber(/* @__PURE__ */ pearson(16));

/**
 * Pearson's hash with 32 bits. For small tables, and for matching 8-bit
 * devices. Not cryptographic.
 */
export const pearson32: Checksum<number, PearsonParameters> =
  /* @__PURE__ */ defineNumber(/* @__PURE__ */ pearson(32));

/**
 * Pearson's hash with 64 bits. For small tables, and for matching 8-bit
 * devices. Not cryptographic.
 */
export const pearson64: Checksum<bigint, PearsonParameters> =
  /* @__PURE__ */ defineBigInt(/* @__PURE__ */ pearson(64));

/**
 * Pearson's hash with 128 bits. For small tables, and for matching 8-bit
 * devices. Not cryptographic.
 */
export const pearson128: Checksum<bigint, PearsonParameters> =
  /* @__PURE__ */ defineBigInt(/* @__PURE__ */ pearson(128));

/**
 * Pearson's hash with 256 bits. For small tables, and for matching 8-bit
 * devices. Not cryptographic.
 */
export const pearson256: Checksum<bigint, PearsonParameters> =
  /* @__PURE__ */ defineBigInt(/* @__PURE__ */ pearson(256));
