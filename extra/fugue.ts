/**
 * Fugue, by Halevi, Hall and Jutla, from round 2 of the SHA-3 competition. The
 * later Fugue 2.0 gives other digests.
 *
 * Sound as far as is known: no practical attack has been published. It has had
 * little study since the competition, so use it to match existing data, and
 * SHA-256 or SHA-3 for anything new. It looks up tables by the data, so its
 * timing can leak a secret input.
 *
 * HMAC pads a key of any length to a multiple of 4 bytes and never hashes it,
 * as the designers have it.
 *
 * ```ts
 * import { fugue256 } from "@x/hash/extra/fugue";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fugue256.hex("abc").slice(0, 16), "2b6cca67a397ecd4");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import { writeBitCount } from "../_core/merkle_damgard.ts";
import type { Hash } from "../_core/types.ts";
import { fugueKernel } from "./_fugue_kernel.ts";
import { writeWords } from "../_core/words.ts";
import { fillMixTable } from "./_aes.ts";
import { candidate } from "./_candidate.ts";
import { once } from "./_once.ts";
import { padTo } from "./_padding.ts";

// A column is a word whose lowest byte is row 0.

/** The S-box, joined to each column of the matrix M. */
const T = /* @__PURE__ */ new Int32Array(1024);
const prepare = /* @__PURE__ */ once(() => fillMixTable(T, [1, 4, 7, 1]));

/**
 * The state slides down this array, so that a rotation moves only the columns
 * that wrap around. Column `i` is `S[o + i]`, and `o` starts at `TOP`.
 */
const S = /* @__PURE__ */ new Int32Array(512);
const TOP = 476;

/** SMIX: the S-box and Super-Mix on the first four columns. */
// deno-fmt-ignore
function smix(o: number): void {
  const a = S[o], b = S[o + 1], c = S[o + 2], d = S[o + 3];
  const a0 = T[a & 255], a1 = T[256 + (a >> 8 & 255)], a2 = T[512 + (a >> 16 & 255)], a3 = T[768 + (a >>> 24)];
  const b0 = T[b & 255], b1 = T[256 + (b >> 8 & 255)], b2 = T[512 + (b >> 16 & 255)], b3 = T[768 + (b >>> 24)];
  const c0 = T[c & 255], c1 = T[256 + (c >> 8 & 255)], c2 = T[512 + (c >> 16 & 255)], c3 = T[768 + (c >>> 24)];
  const d0 = T[d & 255], d1 = T[256 + (d >> 8 & 255)], d2 = T[512 + (d >> 16 & 255)], d3 = T[768 + (d >>> 24)];
  // The columns of M·U, and the rows that the bytes off the diagonal add.
  const u0 = a0 ^ a1 ^ a2 ^ a3, u1 = b0 ^ b1 ^ b2 ^ b3, u2 = c0 ^ c1 ^ c2 ^ c3, u3 = d0 ^ d1 ^ d2 ^ d3;
  const r0 = b0 ^ c0 ^ d0, r1 = a1 ^ c1 ^ d1, r2 = a2 ^ b2 ^ d2, r3 = a3 ^ b3 ^ c3;
  // Their sum, with row i rotated left by i.
  S[o]     = (u0 ^ r0) & 255       | (u1 ^ r1) & 0xff00       | (u2 ^ r2) & 0xff0000       | (u3 ^ r3) & -0x1000000;
  S[o + 1] = (u1 ^ r0 >> 8) & 255  | (u2 ^ r1 >> 8) & 0xff00  | (u3 ^ r2 >> 8) & 0xff0000  | (u0 ^ r3 << 24) & -0x1000000;
  S[o + 2] = (u2 ^ r0 >> 16) & 255 | (u3 ^ r1 >> 16) & 0xff00 | (u0 ^ r2 << 16) & 0xff0000 | (u1 ^ r3 << 16) & -0x1000000;
  S[o + 3] = (u3 ^ r0 >> 24) & 255 | (u0 ^ r1 << 8) & 0xff00  | (u1 ^ r2 << 8) & 0xff0000  | (u2 ^ r3 << 8) & -0x1000000;
}

/** Runs ROR3, CMIX and SMIX `count` times on `s` columns. Returns the new `o`. */
function subRounds(o: number, s: number, count: number): number {
  for (; count > 0; count--) {
    o -= 3;
    const a = S[o + 4], b = S[o + 5], c = S[o + 6];
    const last = o + s, middle = o + (s >> 1);
    S[o] = S[last] ^ a, S[o + 1] = S[last + 1] ^ b, S[o + 2] = S[last + 2] ^ c;
    S[middle] ^= a, S[middle + 1] ^= b, S[middle + 2] ^= c;
    smix(o);
  }
  return o;
}

/** Moves the state back to the top of `S`, and returns the new `o`. */
function rewind(o: number, s: number): number {
  S.copyWithin(TOP, o, o + s);
  return TOP;
}

/** The rounds of a state of `s` columns, with `k` sub-rounds for each word. */
function compressorOf(s: number, k: number): Compressor {
  return {
    wordCount: s,
    blockSize: 4,
    compress(state, input, at, end) {
      prepare();
      let o = TOP;
      S.set(state, o);
      for (; at < end; at += 4) {
        if (o < 3 * k) o = rewind(o, s);
        // TIX
        S[o + 6 * k - 2] ^= S[o];
        S[o + 8] ^= S[o] = input.getInt32(at, true);
        for (let i = o; i < o + 3 * k - 3; i += 3) S[i + 1] ^= S[i + s - 3 * k];
        o = subRounds(o, s, k);
      }
      for (let i = 0; i < s; i++) state[i] = S[o + i];
    },
    scratch: [S],
    kernel: fugueKernel(s, k, prepare),
  };
}

/**
 * The final round G, which leaves the digest at the start of `state`. The state
 * is cut into `parts` of equal size, and each gives four columns.
 */
function finalRound(state: Int32Array, parts: number, count: number): void {
  const s = state.length, size = s / parts;
  S.set(state, TOP);
  let o = subRounds(TOP, s, count);
  /** Adds column 0 to each part: one column later in the first `late` of them. */
  const spread = (late: number) => {
    S[o + 4] ^= S[o];
    for (let p = 1; p < parts; p++) S[o + p * size + +(p <= late)] ^= S[o];
  };
  for (let round = 0; round < 13; round++) {
    o = rewind(o, s);
    for (let p = 0; p < parts; p++) {
      spread(p);
      const rotation = p < parts - 1 ? size : size - 1;
      o -= rotation;
      for (let i = o; i < o + rotation; i++) S[i] = S[i + s];
      smix(o);
    }
  }
  spread(0);
  for (let i = 0; i < 4 * parts; i++) {
    state[i] = S[o + (i >> 2) * size + (i & 3) + +(i < 4)];
  }
}

const small = /* @__PURE__ */ compressorOf(30, 2);
const medium = /* @__PURE__ */ compressorOf(36, 3);
const big = /* @__PURE__ */ compressorOf(36, 4);

function variant(bits: number): Hash {
  const parts = Math.ceil(bits / 128);
  const compressor = [small, medium, big][parts - 2];
  const count = [10, 18, 32][parts - 2];
  return candidate("fugue", bits, {
    compressor,
    keyUnit: 4,
    // The last columns are the hash of the digest's size, from a state of zeros.
    initial() {
      const state = new Int32Array(compressor.wordCount);
      const size = new DataView(new ArrayBuffer(4));
      size.setUint32(0, bits);
      compressor.compress(state, size, 0, 4, 0);
      finalRound(state, parts, count);
      return state.copyWithin(-bits / 32, 0).fill(0, 0, -bits / 32);
    },
    finalize(machine, digest) {
      const end = machine.filled && 4;
      padTo(machine, end, 0);
      writeBitCount(machine, end);
      machine.compress(0, end + 8);
      finalRound(machine.words, parts, count);
      writeWords(machine.words, "le", digest);
    },
  });
}

/**
 * Fugue-224, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const fugue224: Hash = /* @__PURE__ */ variant(224);
/**
 * Fugue-256, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const fugue256: Hash = /* @__PURE__ */ variant(256);
/**
 * Fugue-384, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const fugue384: Hash = /* @__PURE__ */ variant(384);
/**
 * Fugue-512, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const fugue512: Hash = /* @__PURE__ */ variant(512);
