/**
 * Hamsi, by Özgül Küçük, from round 2 of the SHA-3 competition. Hamsi-224
 * starts from the designer's address in correct UTF-8. The submission
 * misspelled those bytes, so its 224-bit answers differ.
 *
 * Broken in theory: second preimages of Hamsi-256 can be found a little faster
 * than by brute force, though far from in practice. Use it only to match
 * existing data, and SHA-256 or SHA-3 instead. It looks up tables by the data,
 * so its timing can leak a secret input.
 *
 * HMAC pads a key of any length to a multiple of 32 bytes and never hashes it,
 * as the designer has it.
 *
 * ```ts
 * import { hamsi256 } from "@x/hash/extra/hamsi";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hamsi256.hex("abc").slice(0, 16), "6b017b90971fdb64");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import { writeBitCount } from "../_core/merkle_damgard.ts";
import type { Hash } from "../_core/types.ts";
import { hamsiKernel } from "./_hamsi_kernel.ts";
import { rotl, writeWords } from "../_core/words.ts";
import { candidate } from "./_candidate.ts";
import { CODE_128, CODE_256, expansionTable } from "./_hamsi_codes.ts";
import { once } from "./_once.ts";
import { padTo, viewOfText } from "./_padding.ts";

/** The initial values of all four sizes, one after the other, in UTF-8. */
const ADDRESS = "Özgül Küçük, Katholieke Universiteit Leuven, Departement " +
  "Elektrotechniek, Computer Security and Industrial Cryptography, " +
  "Kasteelpark Arenberg 10, bus 2446, B-3001 Leuven-Heverlee, Belgium.";

/** The constants of P, then those of Pf, for four rows of eight words. */
// deno-fmt-ignore
const ALPHA = /* @__PURE__ */ Int32Array.of(
  0xff00f0f0, 0xccccaaaa, 0xf0f0cccc, 0xff00aaaa,
  0xccccaaaa, 0xf0f0ff00, 0xaaaacccc, 0xf0f0ff00,
  0xf0f0cccc, 0xaaaaff00, 0xccccff00, 0xaaaaf0f0,
  0xaaaaf0f0, 0xff00cccc, 0xccccf0f0, 0xff00aaaa,
  0xccccaaaa, 0xff00f0f0, 0xff00aaaa, 0xf0f0cccc,
  0xf0f0ff00, 0xccccaaaa, 0xf0f0ff00, 0xaaaacccc,
  0xaaaaff00, 0xf0f0cccc, 0xaaaaf0f0, 0xccccff00,
  0xff00cccc, 0xaaaaf0f0, 0xff00aaaa, 0xccccf0f0,
  0xcaf9639c, 0x0ff0f9c0, 0x639c0ff0, 0xcaf9f9c0,
  0x0ff0f9c0, 0x639ccaf9, 0xf9c00ff0, 0x639ccaf9,
  0x639c0ff0, 0xf9c0caf9, 0x0ff0caf9, 0xf9c0639c,
  0xf9c0639c, 0xcaf90ff0, 0x0ff0639c, 0xcaf9f9c0,
  0x0ff0f9c0, 0xcaf9639c, 0xcaf9f9c0, 0x639c0ff0,
  0x639ccaf9, 0x0ff0f9c0, 0x639ccaf9, 0xf9c00ff0,
  0xf9c0caf9, 0x639c0ff0, 0xf9c0639c, 0x0ff0caf9,
  0xcaf90ff0, 0xf9c0639c, 0xcaf9f9c0, 0x0ff0639c,
);

/** The position that marks the last block, which goes through Pf. */
const LAST = -1;

/** The state: four rows of eight words, or of their first four. */
const S = /* @__PURE__ */ new Int32Array(32);

/** Adds the constants, then runs Serpent's S2 down each of `width` columns. */
function substitute(width: number, alpha: number): void {
  for (let i = 0; i < width; i++, alpha++) {
    const a = S[i] ^ ALPHA[alpha], b = S[8 + i] ^ ALPHA[8 + alpha];
    const c = S[16 + i] ^ ALPHA[16 + alpha], d = S[24 + i] ^ ALPHA[24 + alpha];
    const p = a & c ^ d, q = (a | d) ^ b;
    const y0 = b ^ c ^ p, y1 = (q | a ^ y0) ^ p, y3 = a ^ y0 ^ p & q;
    S[i] = y0, S[8 + i] = y1, S[16 + i] = q ^ y1 ^ y3, S[24 + i] = ~y3;
  }
}

/** Serpent's linear transformation, on four words of the state. */
function L(i: number, j: number, k: number, l: number): void {
  const a = rotl(S[i], 13), c = rotl(S[k], 3);
  const b = rotl(S[j] ^ a ^ c, 1), d = rotl(S[l] ^ c ^ a << 3, 7);
  S[i] = rotl(a ^ b ^ d, 5), S[j] = b;
  S[k] = rotl(c ^ d ^ b << 7, 22), S[l] = d;
}

/** What tells the two compression functions apart. */
interface Shape {
  /** The columns in the state, and the bytes in a block. */
  readonly width: number;
  /** The rounds of P. Pf has twice as many. */
  readonly rounds: number;
  readonly code: string;
  /** Concatenation: where each word of a codeword goes. That of `h` is `^ 2`. */
  readonly places: Uint8Array;
  /** Diffusion: the words of each call of L, four by four. */
  readonly diagonals: Uint8Array;
}

// deno-fmt-ignore
const SMALL: Shape = {
  width: 4,
  rounds: 3,
  code: CODE_128,
  places: /* @__PURE__ */ Uint8Array.of(0, 1, 10, 11, 16, 17, 26, 27),
  diagonals: /* @__PURE__ */ Uint8Array.of(
    0, 9, 18, 27,   1, 10, 19, 24,   2, 11, 16, 25,   3, 8, 17, 26,
  ),
};

// deno-fmt-ignore
const BIG: Shape = {
  width: 8,
  rounds: 6,
  code: CODE_256,
  places: /* @__PURE__ */ Uint8Array.of(
    0, 1, 4, 5,   10, 11, 14, 15,   16, 17, 20, 21,   26, 27, 30, 31,
  ),
  diagonals: /* @__PURE__ */ Uint8Array.of(
    0, 9, 18, 27,    1, 10, 19, 28,    2, 11, 20, 29,   3, 12, 21, 30,
    4, 13, 22, 31,   5, 14, 23, 24,    6, 15, 16, 25,   7, 8, 17, 26,
    0, 2, 5, 7,      16, 19, 21, 22,   9, 11, 12, 14,   25, 26, 28, 31,
  ),
};

/** The permutation P, or Pf. */
function permute(
  { width, rounds, diagonals: d }: Shape,
  isFinal: boolean,
): void {
  for (let round = 0; round < (isFinal ? 2 * rounds : rounds); round++) {
    S[1] ^= round;
    substitute(width, isFinal ? 32 : 0);
    for (let i = 0; i < d.length; i += 4) L(d[i], d[i + 1], d[i + 2], d[i + 3]);
  }
}

function compressorOf(shape: Shape): Compressor {
  const { width, code, places } = shape;
  const n = 2 * width;
  const expansion = once(() => expansionTable(code, width, 8));
  return {
    wordCount: n,
    blockSize: width,
    compress(h, input, at, end, position) {
      const E = expansion();
      for (; at < end; at += width) {
        for (let i = 0; i < n; i++) S[places[i]] = 0, S[places[i] ^ 2] = h[i];
        for (let b = 0; b < width; b += 4) {
          const m = input.getInt32(at + b), base = 256 * b;
          const e0 = n * (base + (m >>> 24));
          const e1 = n * (base + 256 + (m >> 16 & 255));
          const e2 = n * (base + 512 + (m >> 8 & 255));
          const e3 = n * (base + 768 + (m & 255));
          for (let i = 0; i < n; i++) {
            S[places[i]] ^= E[e0 + i] ^ E[e1 + i] ^ E[e2 + i] ^ E[e3 + i];
          }
        }
        permute(shape, position === LAST);
        // Truncation keeps rows 0 and 2.
        for (let i = 0; i < width; i++) h[i] ^= S[i], h[width + i] ^= S[16 + i];
      }
    },
    scratch: [S],
    kernel: hamsiKernel({
      ...shape,
      alpha: ALPHA,
      expansion: () => expansionTable(code, width, 4),
    }),
  };
}

const small = /* @__PURE__ */ compressorOf(SMALL);
const big = /* @__PURE__ */ compressorOf(BIG);

/** The words that Hamsi-384 keeps. */
const KEPT_384 = [0, 1, 3, 4, 5, 6, 8, 9, 10, 12, 13, 15];

/** The initial value starts at byte `from` of the address. */
function variant(bits: number, from: number): Hash {
  const compressor = bits > 256 ? big : small;
  const { wordCount, blockSize } = compressor;
  return candidate("hamsi", bits, {
    compressor,
    keyUnit: 32,
    initial() {
      const text = viewOfText(ADDRESS, 256);
      return new Int32Array(wordCount).map((_, i) =>
        text.getInt32(from + 4 * i)
      );
    },
    finalize(machine, digest) {
      const { words } = machine;
      padTo(machine, blockSize);
      writeBitCount(machine, blockSize);
      machine.compress(0, 8);
      machine.compress(8, 8 + blockSize, LAST);
      if (bits === 384) KEPT_384.forEach((kept, i) => words[i] = words[kept]);
      writeWords(words, "be32", digest);
    },
  });
}

/**
 * Hamsi-224 with the corrected initial value, to match existing data.
 * It is broken in theory: use SHA-256.
 */
export const hamsi224: Hash = /* @__PURE__ */ variant(224, 0);
/** Hamsi-256, to match existing data. It is broken in theory: use SHA-256. */
export const hamsi256: Hash = /* @__PURE__ */ variant(256, 32);
/** Hamsi-384, to match existing data. It is broken in theory: use SHA-256. */
export const hamsi384: Hash = /* @__PURE__ */ variant(384, 64);
/** Hamsi-512, to match existing data. It is broken in theory: use SHA-256. */
export const hamsi512: Hash = /* @__PURE__ */ variant(512, 128);
