/**
 * ECHO, by Benadjila, Billet, Gilbert, Macario-Rat, Peyrin, Robshaw and Seurin,
 * from round 2 of the SHA-3 competition, with no salt.
 *
 * Sound as far as is known: no practical attack has been published. It has had
 * little study since the competition, so use it to match existing data, and
 * SHA-256 or SHA-3 for anything new. It looks up tables by the data, so its
 * timing can leak a secret input.
 *
 * ```ts
 * import { echo256 } from "@x/hash/extra/echo";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(echo256.hex("abc").slice(0, 16), "871b1fad479135c3");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import { pad } from "../_core/merkle_damgard.ts";
import type { Hash } from "../_core/types.ts";
import { echoKernel } from "./_echo_kernel.ts";
import { writeWords } from "../_core/words.ts";
import { aesRounds, prepareAes } from "./_aes.ts";
import { candidate } from "./_candidate.ts";
import { compressCounted } from "./_padding.ts";

/** Two states of sixteen 128-bit words: each round reads one, writes the other. */
const S = /* @__PURE__ */ new Int32Array(128);
/** The keys of a word's two AES rounds: nothing, then the counter κ. */
const KEYS = /* @__PURE__ */ new Int32Array(8);

/** Doubles four bytes in GF(2^8). */
function double(x: number): number {
  return (x & 0x7f7f7f7f) << 1 ^ Math.imul(x >>> 7 & 0x01010101, 0x1b);
}

/** BIG.SubWords. The salt, which would be added last, is zero. */
function subWords(at: number): void {
  for (let i = 0; i < 64; i += 4) {
    aesRounds(S, at + i, 2, KEYS, 0);
    if ((KEYS[4] = KEYS[4] + 1 | 0) === 0) KEYS[5]++;
  }
}

/** BIG.ShiftRows, then BIG.MixColumns. */
function shiftAndMix(from: number, to: number): void {
  for (let column = 0; column < 64; column += 16) {
    for (let i = column; i < column + 4; i++) {
      const a = S[from + i], b = S[from + (i + 20 & 63)];
      const c = S[from + (i + 40 & 63)], d = S[from + (i + 60 & 63)];
      const all = a ^ b ^ c ^ d;
      const ab = double(a ^ b), bc = double(b ^ c), cd = double(c ^ d);
      S[to + i] = a ^ all ^ ab;
      S[to + i + 4] = b ^ all ^ bc;
      S[to + i + 8] = c ^ all ^ cd;
      S[to + i + 12] = d ^ all ^ ab ^ bc ^ cd;
    }
  }
}

function compressorOf(wordCount: number, rounds: number): Compressor {
  const blockSize = 256 - 4 * wordCount;
  return {
    wordCount,
    blockSize,
    compress(V, input, at, end, position) {
      prepareAes();
      for (; at < end; at += blockSize) {
        position += blockSize;
        KEYS[4] = position << 3, KEYS[5] = position / 2 ** 29;
        S.set(V);
        // BIG.Final adds the block, and the state after the rounds, to V.
        for (let i = wordCount; i < 64; i++) {
          S[i] = input.getInt32(at + 4 * (i - wordCount), true);
          V[i & wordCount - 1] ^= S[i];
        }
        for (let r = 0, from = 0; r < rounds; r++, from ^= 64) {
          subWords(from);
          shiftAndMix(from, from ^ 64);
        }
        for (let i = 0; i < 64; i++) V[i & wordCount - 1] ^= S[i];
      }
    },
    scratch: [S, KEYS],
    kernel: echoKernel(wordCount / 4, rounds, prepareAes),
  };
}

const small = /* @__PURE__ */ compressorOf(16, 8);
const big = /* @__PURE__ */ compressorOf(32, 10);

function variant(bits: number): Hash {
  const compressor = bits > 256 ? big : small;
  return candidate("echo", bits, {
    compressor,
    initial: () =>
      new Int32Array(compressor.wordCount).map((_, i) => i % 4 ? 0 : bits),
    finalize(machine, digest) {
      const end = pad(machine, { order: "le", countSize: 18 });
      // The digest's size goes in front of the bit count.
      machine.input.copyWithin(end - 16, end - 18, end - 2);
      machine.view.setUint16(end - 18, bits, true);
      compressCounted(machine, end);
      writeWords(machine.words, "le", digest);
    },
  });
}

/**
 * ECHO-224, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const echo224: Hash = /* @__PURE__ */ variant(224);
/**
 * ECHO-256, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const echo256: Hash = /* @__PURE__ */ variant(256);
/**
 * ECHO-384, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const echo384: Hash = /* @__PURE__ */ variant(384);
/**
 * ECHO-512, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const echo512: Hash = /* @__PURE__ */ variant(512);
