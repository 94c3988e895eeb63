/**
 * Blue Midnight Wish (BMW), by Gligoroski, Klima, Knapskog, El-Hadedy, Amundsen
 * and Mjølsnes, as tweaked for round 2 of the SHA-3 competition.
 *
 * Sound as far as is known: its compression function has practical
 * distinguishers, but none reaches the hash. Use it to match existing data, and
 * SHA-256 or SHA-3 for anything new.
 *
 * ```ts
 * import { bmw256 } from "@x/hash/extra/bmw";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(bmw256.hex("abc").slice(0, 16), "57d11fc94bdf98e6");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import { pad } from "../_core/merkle_damgard.ts";
import type { Hash } from "../_core/types.ts";
import { bmwKernel } from "./_bmw_kernel.ts";
import { i32, i64 } from "../_core/wasm/words.ts";
import { rotl, writeWords } from "../_core/words.ts";
import { candidate } from "./_candidate.ts";
import { add64, sub64 } from "./_words64.ts";

/** f0: the five words of M ^ H in each W[j], where `~i` subtracts word `i`. */
// deno-fmt-ignore
const TERMS = /* @__PURE__ */ Int8Array.of(
  5, ~7, 10, 13, 14,    6, ~8, 11, 14, ~15,    0, 7, 9, ~12, 15,
  0, ~1, 8, ~10, 13,    1, 2, 9, ~11, ~14,     3, ~2, 10, ~12, 15,
  4, ~0, ~3, ~11, 13,   1, ~4, ~5, ~12, ~14,   2, ~5, ~6, 13, ~15,
  0, ~3, 6, ~7, 14,     8, ~1, ~4, ~7, 15,     8, ~0, ~2, ~5, 9,
  1, 3, ~6, ~9, 10,     2, 4, 7, 10, 11,       3, ~5, 8, ~11, ~12,
  12, ~4, ~6, ~9, 13,
);

/** s0 to s3 shift right, shift left and rotate left twice, by these amounts. */
// deno-fmt-ignore
const S32 = /* @__PURE__ */ Uint8Array.of(
  1, 3, 4, 19,   1, 2, 8, 23,    2, 1, 12, 25,   2, 2, 15, 29,
);
// deno-fmt-ignore
const S64 = /* @__PURE__ */ Uint8Array.of(
  1, 3, 4, 37,   1, 2, 13, 43,   2, 1, 19, 53,   2, 2, 28, 59,
);

/** The rotations r1 to r7. */
const R32 = /* @__PURE__ */ Uint8Array.of(3, 7, 13, 16, 19, 23, 27);
const R64 = /* @__PURE__ */ Uint8Array.of(5, 11, 27, 32, 37, 43, 53);

/** f2: the shifts of XH, Q[16 + j] and XL. Those to the right are negative. */
const SHIFT_XH = /* @__PURE__ */ Int8Array.of(5, -7, -5, -1, -3, 6, -4, -11);
const SHIFT_Q = /* @__PURE__ */ Int8Array.of(-5, 8, 5, 5, 0, -6, 6, 2);
const SHIFT_XL = /* @__PURE__ */ Int8Array.of(8, -6, 6, 4, -3, -4, -7, -2);

/** The quadruple pipe. */
const Q = /* @__PURE__ */ new Int32Array(64);
/** The message block. */
const M = /* @__PURE__ */ new Int32Array(32);
/** The terms of W, then the rotated block, and other values in passing. */
const X = /* @__PURE__ */ new Int32Array(34);

// 32-bit words, for BMW-224 and BMW-256.

function s(k: number, x: number): number {
  if (k > 3) return x >>> k - 3 ^ x;
  return x >>> S32[4 * k] ^ x << S32[4 * k + 1] ^
    rotl(x, S32[4 * k + 2]) ^ rotl(x, S32[4 * k + 3]);
}

function shift(x: number, n: number): number {
  return n < 0 ? x >>> -n : x << n;
}

function compress32(
  H: Int32Array,
  input: DataView,
  at: number,
  end: number,
): void {
  for (; at < end; at += 64) {
    // f0, where `X[16 + term]` is the value of a term with its sign.
    for (let i = 0; i < 16; i++) {
      const x = (M[i] = input.getInt32(at + 4 * i, true)) ^ H[i];
      X[16 + i] = x, X[16 + ~i] = ~x + 1 | 0;
    }
    for (let j = 0; j < 16; j++) {
      let W = 0;
      for (let t = 5 * j; t < 5 * j + 5; t++) W = W + X[16 + TERMS[t]] | 0;
      Q[j] = s(j % 5, W) + H[j + 1 & 15] | 0;
    }

    // f1: AddElement, then expand1 twice and expand2 fourteen times.
    for (let i = 0; i < 16; i++) X[i] = rotl(M[i], i + 1);
    let XL = 0, XH = 0;
    for (let j = 0; j < 16; j++) {
      const K = Math.imul(16 + j, 0x05555555);
      const sum = (X[j] + X[j + 3 & 15] | 0) - X[j + 10 & 15] | 0;
      let q = (sum + K | 0) ^ H[j + 7 & 15];
      if (j < 2) {
        for (let i = 0; i < 16; i++) q = q + s(i + 1 & 3, Q[j + i]) | 0;
      } else {
        for (let i = 0; i < 7; i++) {
          q = (q + Q[j + 2 * i] | 0) + rotl(Q[j + 2 * i + 1], R32[i]) | 0;
        }
        q = (q + s(4, Q[j + 14]) | 0) + s(5, Q[j + 15]) | 0;
      }
      XH ^= Q[16 + j] = q;
      if (j === 7) XL = XH;
    }

    // f2
    for (let j = 0; j < 8; j++) {
      H[j] = (shift(XH, SHIFT_XH[j]) ^ shift(Q[16 + j], SHIFT_Q[j]) ^ M[j]) +
          (XL ^ Q[24 + j] ^ Q[j]) | 0;
    }
    for (let j = 0; j < 8; j++) {
      const sum = rotl(H[j + 4 & 7], 9 + j) + (XH ^ Q[24 + j] ^ M[8 + j]) | 0;
      H[8 + j] = sum +
          (shift(XL, SHIFT_XL[j]) ^ Q[16 + (j + 7 & 7)] ^ Q[8 + j]) | 0;
    }
  }
}

// 64-bit words, for BMW-384 and BMW-512. The steps are the same, but indices
// are doubled, and each value is worked out in halves: 0 is low and 1 is high.

/** Half `h` of the word at `x[i]`, rotated left by 1 to 63 bits. */
function rotated(x: Int32Array, i: number, n: number, h: number): number {
  h ^= n >> 5;
  return x[i + h] << n | x[i + 1 - h] >>> 1 >>> ~n;
}

/** Half `h` of the word at `x[i]`, shifted left by -31 to 31 bits. */
function shifted(x: Int32Array, i: number, n: number, h: number): number {
  return n && h === +(n > 0) ? rotated(x, i, n & 63, h) : shift(x[i + h], n);
}

/** Half `h` of s_k of the word at `x[i]`. */
function s64(k: number, x: Int32Array, i: number, h: number): number {
  if (k > 3) return shifted(x, i, 3 - k, h) ^ x[i + h];
  return shifted(x, i, -S64[4 * k], h) ^ shifted(x, i, S64[4 * k + 1], h) ^
    rotated(x, i, S64[4 * k + 2], h) ^ rotated(x, i, S64[4 * k + 3], h);
}

function f0(H: Int32Array): void {
  for (let i = 0; i < 32; i++) X[i] = M[i] ^ H[i];
  for (let j = 0; j < 16; j++) {
    // W borrows a word of Q that f1 has yet to fill.
    Q[32] = Q[33] = 0;
    for (let t = 5 * j; t < 5 * j + 5; t++) {
      const i = TERMS[t];
      if (i < 0) sub64(Q, 32, X[2 * ~i], X[2 * ~i + 1]);
      else add64(Q, 32, X[2 * i], X[2 * i + 1]);
    }
    for (let h = 0; h < 2; h++) Q[2 * j + h] = s64(j % 5, Q, 32, h);
    add64(Q, 2 * j, H[2 * j + 2 & 31], H[2 * j + 3 & 31]);
  }
}

function f1(H: Int32Array): void {
  for (let i = 0; i < 32; i++) X[i] = rotated(M, i & 30, (i >> 1) + 1, i & 1);
  const K = 32;
  X[K] = 0x55555550, X[K + 1] = 0x55555555;
  for (let j = 0; j < 32; j += 2) {
    const q = 32 + j;
    Q[q] = X[K], Q[q + 1] = X[K + 1];
    add64(X, K, 0x55555555, 0x05555555);
    add64(Q, q, X[j], X[j + 1]);
    add64(Q, q, X[j + 6 & 31], X[j + 7 & 31]);
    sub64(Q, q, X[j + 20 & 31], X[j + 21 & 31]);
    Q[q] ^= H[j + 14 & 31], Q[q + 1] ^= H[j + 15 & 31];
    if (j < 4) expand1(q);
    else expand2(q);
  }
}

function expand1(q: number): void {
  for (let i = q - 32, k = 1; i < q; i += 2, k = k + 1 & 3) {
    add64(Q, q, s64(k, Q, i, 0), s64(k, Q, i, 1));
  }
}

function expand2(q: number): void {
  for (let i = q - 32, k = 0; k < 7; i += 4, k++) {
    add64(Q, q, Q[i], Q[i + 1]);
    add64(Q, q, rotated(Q, i + 2, R64[k], 0), rotated(Q, i + 2, R64[k], 1));
  }
  for (let i = q - 4, k = 4; i < q; i += 2, k++) {
    add64(Q, q, s64(k, Q, i, 0), s64(k, Q, i, 1));
  }
}

function f2(H: Int32Array): void {
  const XL = 0, XH = 2, TERM = 4;
  X[XL] = X[XL + 1] = 0;
  X[XH] = X[XH + 1] = 0;
  for (let i = 32; i < 48; i++) {
    X[XL + (i & 1)] ^= Q[i];
    X[XH + (i & 1)] ^= Q[i] ^ Q[16 + i];
  }
  for (let j = 0; j < 8; j++) {
    for (let h = 0, i = 2 * j; h < 2; h++, i++) {
      H[i] = shifted(X, XH, SHIFT_XH[j], h) ^
        shifted(Q, 32 + 2 * j, SHIFT_Q[j], h) ^ M[i];
      X[TERM + h] = X[XL + h] ^ Q[48 + i] ^ Q[i];
    }
    add64(H, 2 * j, X[TERM], X[TERM + 1]);
  }
  for (let j = 0; j < 8; j++) {
    for (let h = 0, i = 2 * j; h < 2; h++, i++) {
      H[16 + i] = rotated(H, 2 * j + 8 & 15, 9 + j, h);
      X[TERM + h] = X[XH + h] ^ Q[48 + i] ^ M[16 + i];
      X[TERM + 2 + h] = shifted(X, XL, SHIFT_XL[j], h) ^
        Q[32 + (i + 14 & 15)] ^ Q[16 + i];
    }
    add64(H, 16 + 2 * j, X[TERM], X[TERM + 1]);
    add64(H, 16 + 2 * j, X[TERM + 2], X[TERM + 3]);
  }
}

function compress64(
  H: Int32Array,
  input: DataView,
  at: number,
  end: number,
): void {
  for (; at < end; at += 128) {
    for (let i = 0; i < 32; i++) M[i] = input.getInt32(at + 4 * i, true);
    f0(H);
    f1(H);
    f2(H);
  }
}

const small: Compressor = {
  wordCount: 16,
  blockSize: 64,
  compress: compress32,
  scratch: [Q, M, X],
  kernel: /* @__PURE__ */ bmwKernel({
    word: i32,
    terms: TERMS,
    s: S32,
    r: R32,
    shifts: [SHIFT_XH, SHIFT_Q, SHIFT_XL],
  }),
};

const big: Compressor = {
  wordCount: 32,
  blockSize: 128,
  compress: compress64,
  scratch: [Q, M, X],
  kernel: /* @__PURE__ */ bmwKernel({
    word: i64,
    terms: TERMS,
    s: S64,
    r: R64,
    shifts: [SHIFT_XH, SHIFT_Q, SHIFT_XL],
  }),
};

/** The bytes of the initial value count up from `first`, in big-endian words. */
function variant(bits: number, first: number): Hash {
  const wide = +(bits > 256);
  const compressor = wide ? big : small;
  const { wordCount, blockSize } = compressor;
  return candidate("bmw", bits, {
    compressor,
    initial: () =>
      new Int32Array(wordCount).map((_, i) =>
        0x00010203 + (first + 4 * (i ^ wide)) * 0x01010101
      ),
    finalize(machine, digest) {
      const { words, view } = machine;
      machine.compress(0, pad(machine, { order: "le", countSize: 8 }));
      // The last chaining value is compressed as a block, under a constant one.
      for (let i = 0; i < wordCount; i++) {
        view.setInt32(4 * i, words[i], true);
        words[i] = i & wide ? 0xaaaaaaaa : 0xaaaaaaa0 + (i >> wide);
      }
      machine.compress(0, blockSize);
      writeWords(words, "le", digest, wordCount - bits / 32);
    },
  });
}

/**
 * BMW-224, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const bmw224: Hash = /* @__PURE__ */ variant(224, 0x00);
/**
 * BMW-256, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const bmw256: Hash = /* @__PURE__ */ variant(256, 0x40);
/**
 * BMW-384, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const bmw384: Hash = /* @__PURE__ */ variant(384, 0x00);
/**
 * BMW-512, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const bmw512: Hash = /* @__PURE__ */ variant(512, 0x80);
