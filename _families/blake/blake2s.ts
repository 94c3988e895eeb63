// The compression function of BLAKE2s (RFC 7693).

import type { Compressor } from "../../_core/algorithm.ts";
import { blake2Kernel } from "./blake2_kernel.ts";
import { i32 } from "../../_core/wasm/words.ts";
import { IV32, SIGMA } from "./constants.ts";

/** The block. */
const m = /* @__PURE__ */ new Int32Array(16);
/** V8 folds a module's own constants into the code, and not those it imports. */
const order = SIGMA;

/**
 * Section 3.2. After the eight words of `H` is the final block flag. Each
 * paragraph of a round is the function G of section 3.1, written in place: V8
 * would not inline so many calls.
 */
// deno-fmt-ignore
function compress(
  H: Int32Array,
  input: DataView,
  at: number,
  end: number,
  t: number,
): void {
  for (; at < end; at += 64) {
    t += 64;
    for (let i = 0; i < 16; i++) m[i] = input.getInt32(at + 4 * i, true);
    let a0 = H[0], a1 = H[1], a2 = H[2], a3 = H[3];
    let b0 = H[4], b1 = H[5], b2 = H[6], b3 = H[7];
    let c0 = IV32[0], c1 = IV32[1], c2 = IV32[2], c3 = IV32[3];
    let d0 = IV32[4], d1 = IV32[5], d2 = IV32[6], d3 = IV32[7];
    d0 ^= t, d1 ^= t / 2 ** 32, d2 ^= H[8];

    for (let i = 0; i < 160; i += 16) {
      // Columns
      a0 = a0 + m[order[i + 0]] + b0 | 0; d0 ^= a0; d0 = d0 >>> 16 | d0 << 16;
      c0 = c0 + d0 | 0;                 b0 ^= c0; b0 = b0 >>> 12 | b0 << 20;
      a0 = a0 + m[order[i + 1]] + b0 | 0; d0 ^= a0; d0 = d0 >>> 8 | d0 << 24;
      c0 = c0 + d0 | 0;                 b0 ^= c0; b0 = b0 >>> 7 | b0 << 25;

      a1 = a1 + m[order[i + 2]] + b1 | 0; d1 ^= a1; d1 = d1 >>> 16 | d1 << 16;
      c1 = c1 + d1 | 0;                 b1 ^= c1; b1 = b1 >>> 12 | b1 << 20;
      a1 = a1 + m[order[i + 3]] + b1 | 0; d1 ^= a1; d1 = d1 >>> 8 | d1 << 24;
      c1 = c1 + d1 | 0;                 b1 ^= c1; b1 = b1 >>> 7 | b1 << 25;

      a2 = a2 + m[order[i + 4]] + b2 | 0; d2 ^= a2; d2 = d2 >>> 16 | d2 << 16;
      c2 = c2 + d2 | 0;                 b2 ^= c2; b2 = b2 >>> 12 | b2 << 20;
      a2 = a2 + m[order[i + 5]] + b2 | 0; d2 ^= a2; d2 = d2 >>> 8 | d2 << 24;
      c2 = c2 + d2 | 0;                 b2 ^= c2; b2 = b2 >>> 7 | b2 << 25;

      a3 = a3 + m[order[i + 6]] + b3 | 0; d3 ^= a3; d3 = d3 >>> 16 | d3 << 16;
      c3 = c3 + d3 | 0;                 b3 ^= c3; b3 = b3 >>> 12 | b3 << 20;
      a3 = a3 + m[order[i + 7]] + b3 | 0; d3 ^= a3; d3 = d3 >>> 8 | d3 << 24;
      c3 = c3 + d3 | 0;                 b3 ^= c3; b3 = b3 >>> 7 | b3 << 25;

      // Diagonals
      a0 = a0 + m[order[i + 8]] + b1 | 0; d3 ^= a0; d3 = d3 >>> 16 | d3 << 16;
      c2 = c2 + d3 | 0;                 b1 ^= c2; b1 = b1 >>> 12 | b1 << 20;
      a0 = a0 + m[order[i + 9]] + b1 | 0; d3 ^= a0; d3 = d3 >>> 8 | d3 << 24;
      c2 = c2 + d3 | 0;                 b1 ^= c2; b1 = b1 >>> 7 | b1 << 25;

      a1 = a1 + m[order[i + 10]] + b2 | 0; d0 ^= a1; d0 = d0 >>> 16 | d0 << 16;
      c3 = c3 + d0 | 0;                 b2 ^= c3; b2 = b2 >>> 12 | b2 << 20;
      a1 = a1 + m[order[i + 11]] + b2 | 0; d0 ^= a1; d0 = d0 >>> 8 | d0 << 24;
      c3 = c3 + d0 | 0;                 b2 ^= c3; b2 = b2 >>> 7 | b2 << 25;

      a2 = a2 + m[order[i + 12]] + b3 | 0; d1 ^= a2; d1 = d1 >>> 16 | d1 << 16;
      c0 = c0 + d1 | 0;                 b3 ^= c0; b3 = b3 >>> 12 | b3 << 20;
      a2 = a2 + m[order[i + 13]] + b3 | 0; d1 ^= a2; d1 = d1 >>> 8 | d1 << 24;
      c0 = c0 + d1 | 0;                 b3 ^= c0; b3 = b3 >>> 7 | b3 << 25;

      a3 = a3 + m[order[i + 14]] + b0 | 0; d2 ^= a3; d2 = d2 >>> 16 | d2 << 16;
      c1 = c1 + d2 | 0;                 b0 ^= c1; b0 = b0 >>> 12 | b0 << 20;
      a3 = a3 + m[order[i + 15]] + b0 | 0; d2 ^= a3; d2 = d2 >>> 8 | d2 << 24;
      c1 = c1 + d2 | 0;                 b0 ^= c1; b0 = b0 >>> 7 | b0 << 25;
    }

    H[0] ^= a0 ^ c0, H[1] ^= a1 ^ c1, H[2] ^= a2 ^ c2, H[3] ^= a3 ^ c3;
    H[4] ^= b0 ^ d0, H[5] ^= b1 ^ d1, H[6] ^= b2 ^ d2, H[7] ^= b3 ^ d3;
  }
}

/** BLAKE2s, on each engine. */
export const compressor2s: Compressor = {
  wordCount: 9,
  blockSize: 64,
  holdBack: 1,
  compress,
  scratch: [m],
  kernel: /* @__PURE__ */ blake2Kernel(i32, IV32, SIGMA),
};
