// The compression function of BLAKE2b (RFC 7693). A 64-bit word `x` is the
// halves `xl` and `xh`.

import type { Compressor } from "../../_core/algorithm.ts";
import { blake2Kernel } from "./blake2_kernel.ts";
import { i64 } from "../../_core/wasm/words.ts";
import { IV64, SIGMA } from "./constants.ts";

/** V8 folds a module's own constants into the code, and not those it imports. */
const IV = IV64;

/** There are twelve rounds: the last two repeat the first two. */
const order = /* @__PURE__ */ Uint8Array.from(
  { length: 192 },
  (_, i) => SIGMA[i % 160],
);

/** The block. */
const m = /* @__PURE__ */ new Int32Array(32);

/**
 * Section 3.2. After the eight words of `H` is the final block flag. Each
 * paragraph of a round is the function G of section 3.1, written in place,
 * which is twice as fast as calling it. It takes these steps twice, with the
 * rotations 32 and 24, then 16 and 63:
 *
 *     x = the next word of the block
 *     a += x
 *     a += b
 *     d = rotr(d ^ a)
 *     c += d
 *     b = rotr(b ^ c)
 *
 * A sum of low halves carries if it is less than one of them.
 */
// deno-fmt-ignore
function compress(
  H: Int32Array,
  input: DataView,
  at: number,
  end: number,
  t: number,
): void {
  for (; at < end; at += 128) {
    t += 128;
    for (let i = 0; i < 32; i++) m[i] = input.getInt32(at + 4 * i, true);
    let a0l = H[0], a0h = H[1], a1l = H[2], a1h = H[3];
    let a2l = H[4], a2h = H[5], a3l = H[6], a3h = H[7];
    let b0l = H[8], b0h = H[9], b1l = H[10], b1h = H[11];
    let b2l = H[12], b2h = H[13], b3l = H[14], b3h = H[15];
    let c0l = IV[0], c0h = IV[1], c1l = IV[2], c1h = IV[3];
    let c2l = IV[4], c2h = IV[5], c3l = IV[6], c3h = IV[7];
    let d0l = IV[8], d0h = IV[9], d1l = IV[10], d1h = IV[11];
    let d2l = IV[12], d2h = IV[13], d3l = IV[14], d3h = IV[15];
    d0l ^= t, d0h ^= t / 2 ** 32, d2l ^= H[16], d2h ^= H[17];

    let j, l, h;
    for (let i = 0; i < 192; i += 16) {
      // Columns
      j = 2 * order[i + 0], l = m[j], h = m[j + 1];
      a0l = a0l + l | 0, a0h = a0h + h + +(a0l >>> 0 < l >>> 0) | 0;
      a0l = a0l + b0l | 0, a0h = a0h + b0h + +(a0l >>> 0 < b0l >>> 0) | 0;
      l = d0l ^ a0l, d0l = d0h ^ a0h, d0h = l;
      c0l = c0l + d0l | 0, c0h = c0h + d0h + +(c0l >>> 0 < d0l >>> 0) | 0;
      l = b0l ^ c0l, h = b0h ^ c0h, b0l = l >>> 24 | h << 8, b0h = h >>> 24 | l << 8;
      j = 2 * order[i + 1], l = m[j], h = m[j + 1];
      a0l = a0l + l | 0, a0h = a0h + h + +(a0l >>> 0 < l >>> 0) | 0;
      a0l = a0l + b0l | 0, a0h = a0h + b0h + +(a0l >>> 0 < b0l >>> 0) | 0;
      l = d0l ^ a0l, h = d0h ^ a0h, d0l = l >>> 16 | h << 16, d0h = h >>> 16 | l << 16;
      c0l = c0l + d0l | 0, c0h = c0h + d0h + +(c0l >>> 0 < d0l >>> 0) | 0;
      l = b0l ^ c0l, h = b0h ^ c0h, b0l = l << 1 | h >>> 31, b0h = h << 1 | l >>> 31;

      j = 2 * order[i + 2], l = m[j], h = m[j + 1];
      a1l = a1l + l | 0, a1h = a1h + h + +(a1l >>> 0 < l >>> 0) | 0;
      a1l = a1l + b1l | 0, a1h = a1h + b1h + +(a1l >>> 0 < b1l >>> 0) | 0;
      l = d1l ^ a1l, d1l = d1h ^ a1h, d1h = l;
      c1l = c1l + d1l | 0, c1h = c1h + d1h + +(c1l >>> 0 < d1l >>> 0) | 0;
      l = b1l ^ c1l, h = b1h ^ c1h, b1l = l >>> 24 | h << 8, b1h = h >>> 24 | l << 8;
      j = 2 * order[i + 3], l = m[j], h = m[j + 1];
      a1l = a1l + l | 0, a1h = a1h + h + +(a1l >>> 0 < l >>> 0) | 0;
      a1l = a1l + b1l | 0, a1h = a1h + b1h + +(a1l >>> 0 < b1l >>> 0) | 0;
      l = d1l ^ a1l, h = d1h ^ a1h, d1l = l >>> 16 | h << 16, d1h = h >>> 16 | l << 16;
      c1l = c1l + d1l | 0, c1h = c1h + d1h + +(c1l >>> 0 < d1l >>> 0) | 0;
      l = b1l ^ c1l, h = b1h ^ c1h, b1l = l << 1 | h >>> 31, b1h = h << 1 | l >>> 31;

      j = 2 * order[i + 4], l = m[j], h = m[j + 1];
      a2l = a2l + l | 0, a2h = a2h + h + +(a2l >>> 0 < l >>> 0) | 0;
      a2l = a2l + b2l | 0, a2h = a2h + b2h + +(a2l >>> 0 < b2l >>> 0) | 0;
      l = d2l ^ a2l, d2l = d2h ^ a2h, d2h = l;
      c2l = c2l + d2l | 0, c2h = c2h + d2h + +(c2l >>> 0 < d2l >>> 0) | 0;
      l = b2l ^ c2l, h = b2h ^ c2h, b2l = l >>> 24 | h << 8, b2h = h >>> 24 | l << 8;
      j = 2 * order[i + 5], l = m[j], h = m[j + 1];
      a2l = a2l + l | 0, a2h = a2h + h + +(a2l >>> 0 < l >>> 0) | 0;
      a2l = a2l + b2l | 0, a2h = a2h + b2h + +(a2l >>> 0 < b2l >>> 0) | 0;
      l = d2l ^ a2l, h = d2h ^ a2h, d2l = l >>> 16 | h << 16, d2h = h >>> 16 | l << 16;
      c2l = c2l + d2l | 0, c2h = c2h + d2h + +(c2l >>> 0 < d2l >>> 0) | 0;
      l = b2l ^ c2l, h = b2h ^ c2h, b2l = l << 1 | h >>> 31, b2h = h << 1 | l >>> 31;

      j = 2 * order[i + 6], l = m[j], h = m[j + 1];
      a3l = a3l + l | 0, a3h = a3h + h + +(a3l >>> 0 < l >>> 0) | 0;
      a3l = a3l + b3l | 0, a3h = a3h + b3h + +(a3l >>> 0 < b3l >>> 0) | 0;
      l = d3l ^ a3l, d3l = d3h ^ a3h, d3h = l;
      c3l = c3l + d3l | 0, c3h = c3h + d3h + +(c3l >>> 0 < d3l >>> 0) | 0;
      l = b3l ^ c3l, h = b3h ^ c3h, b3l = l >>> 24 | h << 8, b3h = h >>> 24 | l << 8;
      j = 2 * order[i + 7], l = m[j], h = m[j + 1];
      a3l = a3l + l | 0, a3h = a3h + h + +(a3l >>> 0 < l >>> 0) | 0;
      a3l = a3l + b3l | 0, a3h = a3h + b3h + +(a3l >>> 0 < b3l >>> 0) | 0;
      l = d3l ^ a3l, h = d3h ^ a3h, d3l = l >>> 16 | h << 16, d3h = h >>> 16 | l << 16;
      c3l = c3l + d3l | 0, c3h = c3h + d3h + +(c3l >>> 0 < d3l >>> 0) | 0;
      l = b3l ^ c3l, h = b3h ^ c3h, b3l = l << 1 | h >>> 31, b3h = h << 1 | l >>> 31;

      // Diagonals
      j = 2 * order[i + 8], l = m[j], h = m[j + 1];
      a0l = a0l + l | 0, a0h = a0h + h + +(a0l >>> 0 < l >>> 0) | 0;
      a0l = a0l + b1l | 0, a0h = a0h + b1h + +(a0l >>> 0 < b1l >>> 0) | 0;
      l = d3l ^ a0l, d3l = d3h ^ a0h, d3h = l;
      c2l = c2l + d3l | 0, c2h = c2h + d3h + +(c2l >>> 0 < d3l >>> 0) | 0;
      l = b1l ^ c2l, h = b1h ^ c2h, b1l = l >>> 24 | h << 8, b1h = h >>> 24 | l << 8;
      j = 2 * order[i + 9], l = m[j], h = m[j + 1];
      a0l = a0l + l | 0, a0h = a0h + h + +(a0l >>> 0 < l >>> 0) | 0;
      a0l = a0l + b1l | 0, a0h = a0h + b1h + +(a0l >>> 0 < b1l >>> 0) | 0;
      l = d3l ^ a0l, h = d3h ^ a0h, d3l = l >>> 16 | h << 16, d3h = h >>> 16 | l << 16;
      c2l = c2l + d3l | 0, c2h = c2h + d3h + +(c2l >>> 0 < d3l >>> 0) | 0;
      l = b1l ^ c2l, h = b1h ^ c2h, b1l = l << 1 | h >>> 31, b1h = h << 1 | l >>> 31;

      j = 2 * order[i + 10], l = m[j], h = m[j + 1];
      a1l = a1l + l | 0, a1h = a1h + h + +(a1l >>> 0 < l >>> 0) | 0;
      a1l = a1l + b2l | 0, a1h = a1h + b2h + +(a1l >>> 0 < b2l >>> 0) | 0;
      l = d0l ^ a1l, d0l = d0h ^ a1h, d0h = l;
      c3l = c3l + d0l | 0, c3h = c3h + d0h + +(c3l >>> 0 < d0l >>> 0) | 0;
      l = b2l ^ c3l, h = b2h ^ c3h, b2l = l >>> 24 | h << 8, b2h = h >>> 24 | l << 8;
      j = 2 * order[i + 11], l = m[j], h = m[j + 1];
      a1l = a1l + l | 0, a1h = a1h + h + +(a1l >>> 0 < l >>> 0) | 0;
      a1l = a1l + b2l | 0, a1h = a1h + b2h + +(a1l >>> 0 < b2l >>> 0) | 0;
      l = d0l ^ a1l, h = d0h ^ a1h, d0l = l >>> 16 | h << 16, d0h = h >>> 16 | l << 16;
      c3l = c3l + d0l | 0, c3h = c3h + d0h + +(c3l >>> 0 < d0l >>> 0) | 0;
      l = b2l ^ c3l, h = b2h ^ c3h, b2l = l << 1 | h >>> 31, b2h = h << 1 | l >>> 31;

      j = 2 * order[i + 12], l = m[j], h = m[j + 1];
      a2l = a2l + l | 0, a2h = a2h + h + +(a2l >>> 0 < l >>> 0) | 0;
      a2l = a2l + b3l | 0, a2h = a2h + b3h + +(a2l >>> 0 < b3l >>> 0) | 0;
      l = d1l ^ a2l, d1l = d1h ^ a2h, d1h = l;
      c0l = c0l + d1l | 0, c0h = c0h + d1h + +(c0l >>> 0 < d1l >>> 0) | 0;
      l = b3l ^ c0l, h = b3h ^ c0h, b3l = l >>> 24 | h << 8, b3h = h >>> 24 | l << 8;
      j = 2 * order[i + 13], l = m[j], h = m[j + 1];
      a2l = a2l + l | 0, a2h = a2h + h + +(a2l >>> 0 < l >>> 0) | 0;
      a2l = a2l + b3l | 0, a2h = a2h + b3h + +(a2l >>> 0 < b3l >>> 0) | 0;
      l = d1l ^ a2l, h = d1h ^ a2h, d1l = l >>> 16 | h << 16, d1h = h >>> 16 | l << 16;
      c0l = c0l + d1l | 0, c0h = c0h + d1h + +(c0l >>> 0 < d1l >>> 0) | 0;
      l = b3l ^ c0l, h = b3h ^ c0h, b3l = l << 1 | h >>> 31, b3h = h << 1 | l >>> 31;

      j = 2 * order[i + 14], l = m[j], h = m[j + 1];
      a3l = a3l + l | 0, a3h = a3h + h + +(a3l >>> 0 < l >>> 0) | 0;
      a3l = a3l + b0l | 0, a3h = a3h + b0h + +(a3l >>> 0 < b0l >>> 0) | 0;
      l = d2l ^ a3l, d2l = d2h ^ a3h, d2h = l;
      c1l = c1l + d2l | 0, c1h = c1h + d2h + +(c1l >>> 0 < d2l >>> 0) | 0;
      l = b0l ^ c1l, h = b0h ^ c1h, b0l = l >>> 24 | h << 8, b0h = h >>> 24 | l << 8;
      j = 2 * order[i + 15], l = m[j], h = m[j + 1];
      a3l = a3l + l | 0, a3h = a3h + h + +(a3l >>> 0 < l >>> 0) | 0;
      a3l = a3l + b0l | 0, a3h = a3h + b0h + +(a3l >>> 0 < b0l >>> 0) | 0;
      l = d2l ^ a3l, h = d2h ^ a3h, d2l = l >>> 16 | h << 16, d2h = h >>> 16 | l << 16;
      c1l = c1l + d2l | 0, c1h = c1h + d2h + +(c1l >>> 0 < d2l >>> 0) | 0;
      l = b0l ^ c1l, h = b0h ^ c1h, b0l = l << 1 | h >>> 31, b0h = h << 1 | l >>> 31;
    }

    H[0] ^= a0l ^ c0l, H[1] ^= a0h ^ c0h;
    H[2] ^= a1l ^ c1l, H[3] ^= a1h ^ c1h;
    H[4] ^= a2l ^ c2l, H[5] ^= a2h ^ c2h;
    H[6] ^= a3l ^ c3l, H[7] ^= a3h ^ c3h;
    H[8] ^= b0l ^ d0l, H[9] ^= b0h ^ d0h;
    H[10] ^= b1l ^ d1l, H[11] ^= b1h ^ d1h;
    H[12] ^= b2l ^ d2l, H[13] ^= b2h ^ d2h;
    H[14] ^= b3l ^ d3l, H[15] ^= b3h ^ d3h;
  }
}

/** BLAKE2b, on each engine. */
export const compressor2b: Compressor = {
  wordCount: 18,
  blockSize: 128,
  holdBack: 1,
  compress,
  scratch: [m],
  kernel: /* @__PURE__ */ blake2Kernel(i64, IV64, order),
};
