/**
 * JH, by Hongjun Wu, with the 42 rounds that it had in the final of the SHA-3
 * competition. The earlier JH, with 35.5 rounds, gives other digests.
 *
 * Sound: no practical attack has been published. Use it to match existing data,
 * and SHA-256 or SHA-3 for anything new.
 *
 * ```ts
 * import { jh256 } from "@x/hash/extra/jh";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(jh256.hex("abc").slice(0, 16), "924bc82f24a76d51");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import { pad } from "../_core/merkle_damgard.ts";
import type { Hash } from "../_core/types.ts";
import { writeWords } from "../_core/words.ts";
import { candidate } from "./_candidate.ts";
import { once } from "./_once.ts";

// The round constants come from the specification's form of a round, on 4-bit
// elements. The hash itself runs in its bit-sliced form.

/** The first round constant: the fraction of the square root of 2. */
const C0 = "6a09e667f3bcc908b2fb1366ea957d3e3adec17512775099da2f590b0667322a";

/** The S-box that a constant bit of 0 selects. */
const S0 = [9, 0, 4, 11, 13, 12, 3, 15, 1, 10, 2, 6, 7, 5, 8, 14];

/** The permutation P_d of 2^d elements: π, then P', then φ. */
function permuted(elements: number[]): number[] {
  const half = elements.length / 2;
  return elements.map((_, i) => {
    const from = i < half ? 2 * i : 2 * (i - half ^ 1) + 1;
    return elements[from ^ from >> 1 & 1];
  });
}

/** R_6 with no constant: it makes each round constant from the one before. */
function nextConstant(constant: number[]): number[] {
  const double = (x: number) => x << 1 ^ (x >> 3) * 0b10011;
  const x = constant.map((element) => S0[element]);
  for (let i = 0; i < 64; i += 2) {
    x[i + 1] ^= double(x[i]);
    x[i] ^= double(x[i + 1]);
  }
  return permuted(x);
}

/** Eight words a round: four for the even elements, then four for the odd. */
const C = /* @__PURE__ */ new Int32Array(42 * 8);

const prepare = /* @__PURE__ */ once(() => {
  let constant = Array.from(C0, (digit) => parseInt(digit, 16));
  // Which bit of those eight words stands for each of the 256 elements.
  let places = Array.from({ length: 256 }, (_, e) => (e & 1) << 7 | e >> 1 ^ 7);
  for (let r = 0; r < 42; r++) {
    places.forEach((place, e) => {
      C[8 * r + (place >> 5)] |= (constant[e >> 2] >> (~e & 3) & 1) << place;
    });
    constant = nextConstant(constant);
    places = permuted(places).map((place) => place ^ place >> 7 << r % 7);
  }
  return C;
});

/** The lower of each two neighbouring groups of 1, 2, 4, 8 and 16 bits. */
// deno-fmt-ignore
const MASKS = /* @__PURE__ */ Int32Array.of(
  0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff,
);

/** The state after the S-boxes. */
const Y = /* @__PURE__ */ new Int32Array(32);

/** The S-boxes of round `r`, from `H` into `Y`. */
function substitute(H: Int32Array, r: number): void {
  for (let i = 0; i < 8; i++) {
    const c = C[8 * r + i];
    let x0 = H[i], x1 = H[8 + i], x2 = H[16 + i], x3 = ~H[24 + i];
    x0 ^= c & ~x2;
    const t = c ^ x0 & x1;
    x0 ^= x2 & x3;
    x3 ^= ~x1 & x2;
    x1 ^= x0 & x2;
    x2 ^= x0 & ~x3;
    x0 ^= x1 | x3;
    Y[i] = x0, Y[8 + i] = x1 ^ t & x0;
    Y[16 + i] = x2 ^ t, Y[24 + i] = x3 ^ x1 & x2;
  }
}

/** L, from `Y` into `H`. Then odd elements swap in groups of 2^`level` bits. */
function diffuse(H: Int32Array, level: number): void {
  const n = 1 << level & 31, words = 1 << level >> 5;
  const mask = n ? MASKS[level] : -1;
  for (let i = 0; i < 4; i++) {
    const a0 = Y[i], a1 = Y[8 + i], a2 = Y[16 + i], a3 = Y[24 + i];
    const b0 = Y[4 + i] ^ a1, b1 = Y[12 + i] ^ a2;
    const b2 = Y[20 + i] ^ a3 ^ a0, b3 = Y[28 + i] ^ a0;
    H[i] = a0 ^ b1, H[8 + i] = a1 ^ b2;
    H[16 + i] = a2 ^ b3 ^ b0, H[24 + i] = a3 ^ b0;
    const j = i ^ words;
    H[4 + j] = (b0 & mask) << n | b0 >>> n & mask;
    H[12 + j] = (b1 & mask) << n | b1 >>> n & mask;
    H[20 + j] = (b2 & mask) << n | b2 >>> n & mask;
    H[28 + j] = (b3 & mask) << n | b3 >>> n & mask;
  }
}

/** The bijection E8. */
function E8(H: Int32Array): Int32Array {
  prepare();
  for (let r = 0; r < 42; r++) {
    substitute(H, r);
    diffuse(H, r % 7);
  }
  return H;
}

const compressor: Compressor = {
  wordCount: 32,
  blockSize: 64,
  compress(H, input, at, end) {
    for (; at < end; at += 64) {
      for (let i = 0; i < 16; i++) H[i] ^= input.getInt32(at + 4 * i, true);
      E8(H);
      for (let i = 0; i < 16; i++) {
        H[16 + i] ^= input.getInt32(at + 4 * i, true);
      }
    }
  },
  scratch: [Y],
};

function variant(bits: number): Hash {
  return candidate("jh", bits, {
    compressor,
    // The first two bytes are the digest's size, big-endian.
    initial: () =>
      E8(new Int32Array(32).fill(bits >> 8 | (bits & 255) << 8, 0, 1)),
    finalize(machine, digest) {
      // The padding is never less than a block.
      const countSize = machine.filled ? 64 : 16;
      machine.compress(0, pad(machine, { order: "be32", countSize }));
      writeWords(machine.words, "le", digest, 32 - bits / 32);
    },
  });
}

/** JH-224, the SHA-3 finalist, to match existing data. It is sound. */
export const jh224: Hash = /* @__PURE__ */ variant(224);
/** JH-256, the SHA-3 finalist, to match existing data. It is sound. */
export const jh256: Hash = /* @__PURE__ */ variant(256);
/** JH-384, the SHA-3 finalist, to match existing data. It is sound. */
export const jh384: Hash = /* @__PURE__ */ variant(384);
/** JH-512, the SHA-3 finalist, to match existing data. It is sound. */
export const jh512: Hash = /* @__PURE__ */ variant(512);
