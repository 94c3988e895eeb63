/**
 * HAS-160, from the Korean standard TTAS.KO-12.0011/R2, as KCDSA signatures use
 * it. It is weak: its digest is short, and collisions are known for 53 of its
 * 80 steps. Use SHA-256 or LSH wherever a format does not demand HAS-160.
 *
 * ```ts
 * import { has160 } from "@x/hash/extra/has160";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(has160.hex("abc").slice(0, 16), "975e810488cf2a3d");
 * ```
 *
 * @module
 */

import { defineHash } from "../_core/hash.ts";
import { merkleDamgard } from "../_core/merkle_damgard.ts";
import type { Hash } from "../_core/types.ts";
import { rotl } from "../_core/words.ts";

/** For each round: its constant, and the rotation of `b`. */
const K = /* @__PURE__ */ Int32Array.of(0, 0x5a827999, 0x6ed9eba1, 0x8f1bbcdc);
const S2 = /* @__PURE__ */ Uint8Array.of(10, 17, 25, 30);

/** For each step of a round, the rotation of `a`. */
// deno-fmt-ignore
const S1 = /* @__PURE__ */ Uint8Array.of(
  5, 11, 7, 15, 6, 13, 8, 14, 7, 12, 9, 11, 8, 15, 6, 12, 9, 14, 5, 13,
);

/** The word that each step adds. */
// deno-fmt-ignore
const L = /* @__PURE__ */ Uint8Array.of(
  18,  0, 1,  2,  3, 19,  4, 5, 6,  7, 16,  8,  9, 10, 11, 17, 12, 13, 14, 15,
  18,  3, 6,  9, 12, 19, 15, 2, 5,  8, 16, 11, 14,  1,  4, 17,  7, 10, 13,  0,
  18, 12, 5, 14,  7, 19,  0, 9, 2, 11, 16,  4, 13,  6, 15, 17,  8,  1, 10,  3,
  18,  7, 2, 13,  8, 19,  3, 14, 9, 4, 16, 15, 10,  5,  0, 17, 11,  6,  1, 12,
);

/** The words of the block, then four that each round derives from them. */
const X = /* @__PURE__ */ new Int32Array(20);

function f(round: number, x: number, y: number, z: number): number {
  if (round === 0) return z ^ x & (y ^ z);
  return round === 2 ? y ^ (x | ~z) : x ^ y ^ z;
}

function compress(h: Int32Array, M: DataView, at: number, end: number): void {
  for (; at < end; at += 64) {
    for (let i = 0; i < 16; i++) X[i] = M.getInt32(at + 4 * i, true);
    let a = h[0], b = h[1], c = h[2], d = h[3], e = h[4];
    for (let round = 0; round < 4; round++) {
      const first = 20 * round, k = K[round], s2 = S2[round];
      for (let i = 16, j = first; i < 20; i++, j += 5) {
        X[i] = X[L[j + 1]] ^ X[L[j + 2]] ^ X[L[j + 3]] ^ X[L[j + 4]];
      }
      for (let j = 0; j < 20; j++) {
        const sum = ((e + k | 0) + X[L[first + j]] | 0) + f(round, b, c, d) | 0;
        const T = sum + rotl(a, S1[j]) | 0;
        e = d, d = c, c = rotl(b, s2), b = a, a = T;
      }
    }
    h[0] = h[0] + a | 0, h[1] = h[1] + b | 0, h[2] = h[2] + c | 0;
    h[3] = h[3] + d | 0, h[4] = h[4] + e | 0;
  }
}

/** HAS-160, for old Korean KCDSA signatures. It is weak: use SHA-256. */
export const has160: Hash = /* @__PURE__ */ defineHash(
  /* @__PURE__ */ merkleDamgard({
    name: "has160",
    digestSize: 20,
    initial: [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0],
    compressor: { wordCount: 5, blockSize: 64, compress, scratch: [X] },
    order: "le",
  }),
);
