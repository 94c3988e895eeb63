/**
 * SHA-0, from FIPS 180 of 1993, which SHA-1 replaced two years later. It is
 * broken: use SHA-256 wherever a format does not demand SHA-0.
 *
 * ```ts
 * import { sha0 } from "@x/hash/extra/sha0";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sha0.hex("abc").slice(0, 16), "0164b8a914cd2a5e");
 * ```
 *
 * @module
 */

import { defineHash } from "../_core/hash.ts";
import { merkleDamgard } from "../_core/merkle_damgard.ts";
import type { Hash } from "../_core/types.ts";
import { rotl } from "../_core/words.ts";

/** One constant for every twenty steps. */
// deno-fmt-ignore
const K = /* @__PURE__ */ Int32Array.of(
  0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6,
);

/** The message schedule. */
const W = /* @__PURE__ */ new Int32Array(80);

function f(t: number, b: number, c: number, d: number): number {
  if (t < 20) return d ^ b & (c ^ d);
  return t >= 40 && t < 60 ? b & (c | d) | c & d : b ^ c ^ d;
}

/** SHA-1 differs only in that it rotates each new word of the schedule. */
function compress(H: Int32Array, M: DataView, at: number, end: number): void {
  for (; at < end; at += 64) {
    for (let t = 0; t < 16; t++) W[t] = M.getInt32(at + 4 * t);
    for (let t = 16; t < 80; t++) {
      W[t] = W[t - 3] ^ W[t - 8] ^ W[t - 14] ^ W[t - 16];
    }
    let a = H[0], b = H[1], c = H[2], d = H[3], e = H[4];
    for (let round = 0, t = 0; round < 4; round++) {
      for (const k = K[round], stop = t + 20; t < stop; t++) {
        const sum = ((e + k | 0) + W[t] | 0) + f(t, b, c, d) | 0;
        const T = sum + rotl(a, 5) | 0;
        e = d, d = c, c = rotl(b, 30), b = a, a = T;
      }
    }
    H[0] = H[0] + a | 0, H[1] = H[1] + b | 0, H[2] = H[2] + c | 0;
    H[3] = H[3] + d | 0, H[4] = H[4] + e | 0;
  }
}

/** SHA-0, to check digests from before SHA-1. It is broken: use SHA-256. */
export const sha0: Hash = /* @__PURE__ */ defineHash(
  /* @__PURE__ */ merkleDamgard({
    name: "sha0",
    digestSize: 20,
    initial: [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0],
    compressor: { wordCount: 5, blockSize: 64, compress, scratch: [W] },
    order: "be32",
  }),
);
