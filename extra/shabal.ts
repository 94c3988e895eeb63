/**
 * Shabal, by the Saphir project, from round 2 of the SHA-3 competition.
 *
 * Sound as far as is known: its keyed permutation has distinguishers, but none
 * reaches the hash. Use it to match existing data, and SHA-256 or SHA-3 for
 * anything new.
 *
 * ```ts
 * import { shabal256 } from "@x/hash/extra/shabal";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(shabal256.hex("abc").slice(0, 16), "07225fab83ca48fb");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import type { Hash } from "../_core/types.ts";
import { shabalKernel } from "./_shabal_kernel.ts";
import { rotl, writeWords } from "../_core/words.ts";
import { candidate } from "./_candidate.ts";
import { padTo } from "./_padding.ts";

/** Where the buffers start among the chaining words, after the 12 words of A. */
const B = 12, C = 28;

/** The message block. */
const M = /* @__PURE__ */ new Int32Array(16);

/** The keyed permutation P, which changes A and B. */
function permute(S: Int32Array): void {
  for (let i = 0; i < 16; i++) S[B + i] = rotl(S[B + i], 17);
  let a = S[11];
  for (let step = 0, j = 0; step < 48; step++, j = j < 11 ? j + 1 : 0) {
    const i = step & 15;
    const V = Math.imul(rotl(a, 15), 5);
    const U = Math.imul(S[j] ^ S[C + (8 - i & 15)] ^ V, 3);
    S[j] = a = M[i] ^ S[B + (i + 13 & 15)] ^
      S[B + (i + 9 & 15)] & ~S[B + (i + 6 & 15)] ^ U;
    S[B + i] = ~rotl(S[B + i], 1) ^ a;
  }
  for (let j = 0; j < 12; j++) {
    const sum = (S[j] + S[C + j + 3] | 0) + S[C + (j + 15 & 15)] | 0;
    S[j] = sum + S[C + (j + 27 & 15)] | 0;
  }
}

/** The message round of `M`, which is block number `W`. */
function round(S: Int32Array, W: number): void {
  for (let i = 0; i < 16; i++) S[B + i] = S[B + i] + M[i] | 0;
  S[0] ^= W, S[1] ^= Math.floor(W / 2 ** 32);
  permute(S);
  for (let i = 0; i < 16; i++) {
    const b = S[B + i];
    S[B + i] = S[C + i] - M[i] | 0;
    S[C + i] = b;
  }
}

const compressor: Compressor = {
  wordCount: 44,
  blockSize: 64,
  compress(S, input, at, end, position) {
    for (let W = position / 64 + 1; at < end; at += 64, W++) {
      for (let i = 0; i < 16; i++) M[i] = input.getInt32(at + 4 * i, true);
      round(S, W);
    }
  },
  scratch: [M],
  kernel: shabalKernel,
};

function variant(bits: number): Hash {
  return candidate("shabal", bits, {
    compressor,
    // The prefix, blocks -1 and 0, counts up from the digest's size.
    initial() {
      const S = new Int32Array(44);
      for (let W = -1; W <= 0; W++) {
        for (let i = 0; i < 16; i++) M[i] = bits + 16 * (W + 1) + i;
        round(S, W);
      }
      return S;
    },
    finalize(machine, digest) {
      padTo(machine, 64);
      // The three final rounds repeat the last block, and its number.
      for (let i = 0; i < 4; i++) machine.compress(0, 64);
      writeWords(machine.words, "le", digest, 44 - bits / 32);
    },
  });
}

/**
 * Shabal-192, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const shabal192: Hash = /* @__PURE__ */ variant(192);
/**
 * Shabal-224, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const shabal224: Hash = /* @__PURE__ */ variant(224);
/**
 * Shabal-256, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const shabal256: Hash = /* @__PURE__ */ variant(256);
/**
 * Shabal-384, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const shabal384: Hash = /* @__PURE__ */ variant(384);
/**
 * Shabal-512, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const shabal512: Hash = /* @__PURE__ */ variant(512);
