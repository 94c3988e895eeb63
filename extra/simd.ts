/**
 * SIMD, by Leurent, Bouillaguet and Fouque, in version 1.1, from round 2 of the
 * SHA-3 competition.
 *
 * Sound as far as is known: no practical attack has been published. It has had
 * little study since the competition, so use it to match existing data, and
 * SHA-256 or SHA-3 for anything new.
 *
 * ```ts
 * import { simd256 } from "@x/hash/extra/simd";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(simd256.hex("abc").slice(0, 16), "071bda9fa6887f45");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import { writeBitCount } from "../_core/merkle_damgard.ts";
import type { Hash } from "../_core/types.ts";
import { rotl, writeWords } from "../_core/words.ts";
import { candidate } from "./_candidate.ts";
import { once } from "./_once.ts";
import { padTo, viewOfText } from "./_padding.ts";

/** Which row of the expanded message each of the 32 steps takes. */
// deno-fmt-ignore
const ROWS = /* @__PURE__ */ Uint8Array.of(
  4, 6, 0, 2, 7, 5, 3, 1,           15, 11, 12, 8, 9, 13, 10, 14,
  17, 18, 23, 20, 22, 21, 16, 19,   30, 24, 25, 31, 27, 29, 28, 26,
);

/** The rotations π of the four rounds. The feed-forward has those of the last. */
// deno-fmt-ignore
const PI = /* @__PURE__ */ Uint8Array.of(
  3, 23, 17, 27,   28, 19, 22, 7,   29, 9, 15, 5,   4, 13, 10, 25,
);

/** The position that marks the last block, which is expanded differently. */
const LAST = -1;

/** What tells the two compression functions apart. */
interface Shape {
  /** How many Feistel ladders run side by side. */
  readonly lanes: number;
  /** A root of unity modulo 257, whose order is twice the size of a block. */
  readonly root: number;
  /** The permutations p, in turn: each flips these bits of a lane's number. */
  readonly flips: readonly number[];
}

/** The transform of the block, modulo 257. */
const Y = /* @__PURE__ */ new Int32Array(256);
/** The words of 36 steps: the expanded message, then the chaining value. */
const W = /* @__PURE__ */ new Int32Array(36 * 8);
/** The registers D, C, B and A of each lane. Each step appends a new A. */
const S = /* @__PURE__ */ new Int32Array(40 * 8);

/** The representative of `x`, above -257 * 4096, that is from -128 to 128. */
function centered(x: number): number {
  return (x + 257 * 4096 + 128 >>> 0) % 257 - 128;
}

/** The powers of `root`, and the order in which the transform takes bytes. */
function tablesOf({ lanes, root }: Shape): [Int32Array, Uint8Array] {
  const powers = new Int32Array(32 * lanes).fill(1);
  const reversed = new Uint8Array(16 * lanes);
  for (let i = 1; i < powers.length; i++) {
    powers[i] = centered(powers[i - 1] * root);
  }
  for (let i = 1; i < reversed.length; i++) {
    reversed[i] = reversed[i >> 1] >> 1 | (i & 1) * 8 * lanes;
  }
  return [powers, reversed];
}

/** The number-theoretic transform of `Y`, after its first level of butterflies. */
function transform(powers: Int32Array): void {
  const n = powers.length;
  for (let half = 2, stride = n >> 2; half < n; half <<= 1, stride >>= 1) {
    for (let k = 0; k < half; k++) {
      const twiddle = powers[k * stride];
      for (let i = k; i < n; i += 2 * half) {
        // Since 256 is -1, this keeps values small without a division.
        const product = Math.imul(Y[i + half], twiddle);
        const a = Y[i], b = (product & 255) - (product >> 8) | 0;
        Y[i] = a + b, Y[i + half] = a - b;
      }
    }
  }
}

/** Adds X^(n-1), and X^(n-3) in the last block, then applies the inner codes. */
function encode(powers: Int32Array, lanes: number, isLast: boolean): void {
  const n = powers.length, mask = n - 1;
  for (let i = 0; i < n; i++) {
    const tweak = isLast ? powers[3 * (n - i) & mask] : 0;
    Y[i] = centered(Y[i] + powers[n - i & mask] + tweak);
  }
  for (let step = 0, w = 0; step < 32; step++) {
    const row = ROWS[step];
    const factor = row < 16 ? 185 : 233, gap = row < 16 ? 1 : n >> 1;
    let i = 2 * lanes * (row < 16 ? row : row & 7) + (row < 24 ? 0 : 1);
    for (const end = w + lanes; w < end; w++, i += 2) {
      W[w] = Math.imul(Y[i], factor) & 0xffff |
        Math.imul(Y[i + gap], factor) << 16;
    }
  }
}

/** The four rounds of eight steps, and the four steps of the feed-forward. */
function ladders({ lanes, flips }: Shape): void {
  for (let step = 0; step < 36; step++) {
    const pi = 4 * Math.min(step >> 3, 3), flip = flips[step % flips.length];
    const r = PI[pi + (step & 3)], s = PI[pi + (step + 1 & 3)];
    const D = step * lanes, C = D + lanes, B = C + lanes, A = B + lanes;
    for (let j = 0; j < lanes; j++) {
      const a = S[A + j], b = S[B + j], c = S[C + j];
      const phi = step & 4 ? a & b | c & (a | b) : c ^ a & (b ^ c);
      const sum = (S[D + j] + W[D + j] | 0) + phi | 0;
      S[A + lanes + j] = rotl(sum, s) + rotl(S[A + (j ^ flip)], r) | 0;
    }
    for (let j = A; j < A + lanes; j++) S[j] = rotl(S[j], r);
  }
}

function compressorOf(shape: Shape): Compressor {
  const { lanes } = shape;
  const wordCount = 4 * lanes, blockSize = 16 * lanes;
  const tables = once(() => tablesOf(shape));
  return {
    wordCount,
    blockSize,
    compress(H, input, at, end, position) {
      const [powers, reversed] = tables();
      // H has the registers in the order A, B, C, D, and S has them reversed.
      const reverse = 3 * lanes;
      for (; at < end; at += blockSize) {
        // The upper half of the polynomial is zero, so the first level copies.
        for (let i = 0; i < blockSize; i++) {
          Y[2 * i] = Y[2 * i + 1] = input.getUint8(at + reversed[i]);
        }
        transform(powers);
        encode(powers, lanes, position === LAST);
        for (let i = 0; i < wordCount; i++) {
          W[32 * lanes + i] = H[i];
          S[i ^ reverse] = H[i] ^ input.getInt32(at + 4 * i, true);
        }
        ladders(shape);
        for (let i = 0; i < wordCount; i++) {
          H[i] = S[36 * lanes + (i ^ reverse)];
        }
      }
    },
    scratch: [Y, W, S],
  };
}

const small = /* @__PURE__ */ compressorOf({
  lanes: 4,
  root: 139,
  flips: [1, 2, 3],
});
const big = /* @__PURE__ */ compressorOf({
  lanes: 8,
  root: 41,
  flips: [1, 6, 2, 3, 5, 7, 4],
});

function variant(bits: number): Hash {
  const compressor = bits > 256 ? big : small;
  const { wordCount, blockSize } = compressor;
  return candidate("simd", bits, {
    compressor,
    initial() {
      const H = new Int32Array(wordCount);
      const block = viewOfText(`SIMD-${bits} v1.1`, blockSize);
      compressor.compress(H, block, 0, blockSize, 0);
      return H;
    },
    finalize(machine, digest) {
      // Zeros complete the message, and its length has a block of its own.
      const end = machine.filled && blockSize;
      padTo(machine, end + blockSize, 0);
      writeBitCount(machine, end, true);
      if (end) machine.compress(0, end);
      machine.compress(end, end + blockSize, LAST);
      writeWords(machine.words, "le", digest);
    },
  });
}

/**
 * SIMD-224, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const simd224: Hash = /* @__PURE__ */ variant(224);
/**
 * SIMD-256, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const simd256: Hash = /* @__PURE__ */ variant(256);
/**
 * SIMD-384, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const simd384: Hash = /* @__PURE__ */ variant(384);
/**
 * SIMD-512, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const simd512: Hash = /* @__PURE__ */ variant(512);
