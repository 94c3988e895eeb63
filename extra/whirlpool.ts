/**
 * Whirlpool, by Barreto and Rijmen, as ISO/IEC 10118-3 has it, and its two
 * forerunners: Whirlpool-0 of 2000 and Whirlpool-T of 2001.
 *
 * Whirlpool is sound. The forerunners have a flaw in their diffusion matrix, so
 * use them only to check old digests. All three index tables by the data: where
 * an attacker can time the hashing of a secret, use SHA-512.
 *
 * ```ts
 * import { whirlpool, whirlpool_t } from "@x/hash/extra/whirlpool";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(whirlpool.hex("abc").slice(0, 16), "4e2448a4c6f486bb");
 * assertEquals(whirlpool_t.hex("abc").slice(0, 16), "8afc0527dcc0a196");
 * ```
 *
 * @module
 */

import { defineHash } from "../_core/hash.ts";
import { pad, type Padding } from "../_core/merkle_damgard.ts";
import type { Hash } from "../_core/types.ts";
import { whirlpoolKernel, type WhirlpoolTables } from "./_whirlpool_kernel.ts";
import { writeWords } from "../_core/words.ts";
import { once } from "./_once.ts";

/** The S-box of Whirlpool-0, which was drawn at random. */
// deno-fmt-ignore
const RANDOM_SBOX = [
  0x68, 0xd0, 0xeb, 0x2b, 0x48, 0x9d, 0x6a, 0xe4, 0xe3, 0xa3, 0x56, 0x81,
  0x7d, 0xf1, 0x85, 0x9e, 0x2c, 0x8e, 0x78, 0xca, 0x17, 0xa9, 0x61, 0xd5,
  0x5d, 0x0b, 0x8c, 0x3c, 0x77, 0x51, 0x22, 0x42, 0x3f, 0x54, 0x41, 0x80,
  0xcc, 0x86, 0xb3, 0x18, 0x2e, 0x57, 0x06, 0x62, 0xf4, 0x36, 0xd1, 0x6b,
  0x1b, 0x65, 0x75, 0x10, 0xda, 0x49, 0x26, 0xf9, 0xcb, 0x66, 0xe7, 0xba,
  0xae, 0x50, 0x52, 0xab, 0x05, 0xf0, 0x0d, 0x73, 0x3b, 0x04, 0x20, 0xfe,
  0xdd, 0xf5, 0xb4, 0x5f, 0x0a, 0xb5, 0xc0, 0xa0, 0x71, 0xa5, 0x2d, 0x60,
  0x72, 0x93, 0x39, 0x08, 0x83, 0x21, 0x5c, 0x87, 0xb1, 0xe0, 0x00, 0xc3,
  0x12, 0x91, 0x8a, 0x02, 0x1c, 0xe6, 0x45, 0xc2, 0xc4, 0xfd, 0xbf, 0x44,
  0xa1, 0x4c, 0x33, 0xc5, 0x84, 0x23, 0x7c, 0xb0, 0x25, 0x15, 0x35, 0x69,
  0xff, 0x94, 0x4d, 0x70, 0xa2, 0xaf, 0xcd, 0xd6, 0x6c, 0xb7, 0xf8, 0x09,
  0xf3, 0x67, 0xa4, 0xea, 0xec, 0xb6, 0xd4, 0xd2, 0x14, 0x1e, 0xe1, 0x24,
  0x38, 0xc6, 0xdb, 0x4b, 0x7a, 0x3a, 0xde, 0x5e, 0xdf, 0x95, 0xfc, 0xaa,
  0xd7, 0xce, 0x07, 0x0f, 0x3d, 0x58, 0x9a, 0x98, 0x9c, 0xf2, 0xa7, 0x11,
  0x7e, 0x8b, 0x43, 0x03, 0xe2, 0xdc, 0xe5, 0xb2, 0x4e, 0xc7, 0x6d, 0xe9,
  0x27, 0x40, 0xd8, 0x37, 0x92, 0x8f, 0x01, 0x1d, 0x53, 0x3e, 0x59, 0xc1,
  0x4f, 0x32, 0x16, 0xfa, 0x74, 0xfb, 0x63, 0x9f, 0x34, 0x1a, 0x2a, 0x5a,
  0x8d, 0xc9, 0xcf, 0xf6, 0x90, 0x28, 0x88, 0x9b, 0x31, 0x0e, 0xbd, 0x4a,
  0xe8, 0x96, 0xa6, 0x0c, 0xc8, 0x79, 0xbc, 0xbe, 0xef, 0x6e, 0x46, 0x97,
  0x5b, 0xed, 0x19, 0xd9, 0xac, 0x99, 0xa8, 0x29, 0x64, 0x1f, 0xad, 0x55,
  0x13, 0xbb, 0xf7, 0x6f, 0xb9, 0x47, 0x2f, 0xee, 0xb8, 0x7b, 0x89, 0x30,
  0xd3, 0x7f, 0x76, 0x82,
];

/** The S-box of the later versions, from the mini-boxes E and R. */
function structuredSbox(): number[] {
  const E = [1, 11, 9, 12, 13, 6, 15, 3, 14, 8, 7, 4, 10, 2, 5, 0];
  const R = [7, 12, 11, 13, 14, 4, 9, 15, 6, 3, 8, 10, 2, 5, 1, 0];
  return Array.from({ length: 256 }, (_, x) => {
    const high = E[x >> 4], low = E.indexOf(x & 15), r = R[high ^ low];
    return E[high ^ r] << 4 | E.indexOf(low ^ r);
  });
}

/** Multiplies in GF(2^8), modulo x^8 + x^4 + x^3 + x^2 + 1. */
function multiply(x: number, n: number): number {
  return n && (n & 1) * x ^ multiply(x << 1 ^ (x >> 7) * 0x11d, n >> 1);
}

/** `circulant` is the first row of the diffusion matrix. */
function makeTables(S: number[], circulant: number[]): WhirlpoolTables {
  const C = new Int32Array(8 * 512);
  S.forEach((s, x) =>
    circulant.forEach((factor, i) => {
      const product = multiply(s, factor);
      for (let column = 0; column < 8; column++) {
        const to = column + i & 7;
        C[512 * column + 2 * x + (to >> 2)] |= product << 8 * to;
      }
    })
  );
  const constants = new Int32Array(20);
  for (let i = 0; i < 80; i++) constants[i >> 2] |= S[i] << 8 * i;
  return { C, constants };
}

/** The round key, the cipher's state, and the output of a round. */
const K = /* @__PURE__ */ new Int32Array(16);
const state = /* @__PURE__ */ new Int32Array(16);
const next = /* @__PURE__ */ new Int32Array(16);

/** The layers γ, π and θ, from `a` to `next`. A row is a little-endian word. */
function layers(C: Int32Array, a: Int32Array): void {
  for (let row = 0; row < 16; row += 2) {
    let low = 0, high = 0;
    for (let j = 0; j < 4; j++) {
      const x = 512 * j + 2 * (a[row - 2 * j & 15] >> 8 * j & 255);
      const y = 512 * j + 2048 + 2 * (a[row - 2 * j - 7 & 15] >> 8 * j & 255);
      low ^= C[x] ^ C[y], high ^= C[x + 1] ^ C[y + 1];
    }
    next[row] = low, next[row + 1] = high;
  }
}

const PADDING: Padding = { order: "be32", countSize: 32 };

function variant(
  name: string,
  sbox: () => number[],
  circulant: number[],
): Hash {
  const tables = once(() => makeTables(sbox(), circulant));

  /** The cipher W, keyed with the chaining value, in Miyaguchi–Preneel mode. */
  function compress(H: Int32Array, M: DataView, at: number, end: number): void {
    const { C, constants } = tables();
    for (; at < end; at += 64) {
      for (let i = 0; i < 16; i++) {
        K[i] = H[i];
        state[i] = H[i] ^= M.getInt32(at + 4 * i, true);
      }
      for (let r = 0; r < 20; r += 2) {
        layers(C, K);
        for (let i = 0; i < 16; i++) K[i] = next[i];
        K[0] ^= constants[r], K[1] ^= constants[r + 1];
        layers(C, state);
        for (let i = 0; i < 16; i++) state[i] = next[i] ^ K[i];
      }
      for (let i = 0; i < 16; i++) H[i] ^= state[i];
    }
  }

  return defineHash({
    name,
    blockSize: 64,
    digestSize: 64,
    initial: [],
    compressor: {
      wordCount: 16,
      blockSize: 64,
      compress,
      scratch: [K, state, next],
      kernel: whirlpoolKernel(tables),
    },
    finalize(machine, digest) {
      machine.compress(0, pad(machine, PADDING));
      writeWords(machine.words, "le", digest);
    },
  });
}

/**
 * Whirlpool in its final version, for formats that follow ISO/IEC 10118-3.
 * It is sound.
 */
export const whirlpool: Hash = /* @__PURE__ */ variant(
  "whirlpool",
  structuredSbox,
  [1, 1, 4, 1, 8, 5, 2, 9],
);
/**
 * Whirlpool-T, also called Whirlpool-1, to check old digests.
 * It is flawed: use Whirlpool or SHA-512.
 */
export const whirlpool_t: Hash = /* @__PURE__ */ variant(
  "whirlpool-t",
  structuredSbox,
  [1, 1, 3, 1, 5, 8, 9, 5],
);
/** Whirlpool-0, to check old digests. It is flawed: use Whirlpool or SHA-512. */
export const whirlpool0: Hash = /* @__PURE__ */ variant(
  "whirlpool0",
  () => RANDOM_SBOX,
  [1, 1, 3, 1, 5, 8, 9, 5],
);
