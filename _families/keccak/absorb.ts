// The Keccak sponge's absorbing step in JavaScript. It splits each 64-bit word
// into its even bits and its odd bits, so that a rotation takes only two 32-bit
// rotations. This is the Keccak team's bit interleaving, and is about 40%
// faster than low and high halves.

import { RC } from "./constants.ts";
import { permutationOf } from "./generated.ts";
import { INVERTED } from "./rounds.ts";

/**
 * The state, with each word as its even bits and then its odd bits. The second
 * half of the array holds the state between two rounds.
 */
export const interleaved: Int32Array = /* @__PURE__ */ new Int32Array(100);

const permute = /* @__PURE__ */ permutationOf(
  interleaved,
  /* @__PURE__ */ interleaveConstants(),
);

/** Swaps the bits of `x` in `mask` with those `n` places above. */
function swap(x: number, mask: number, n: number): number {
  const t = (x ^ x >>> n) & mask;
  return x ^ t ^ t << n;
}

/** Gathers the even bits in the low half, and the odd bits in the high. */
function unzip(x: number): number {
  x = swap(swap(x, 0x22222222, 1), 0x0c0c0c0c, 2);
  return swap(swap(x, 0x00f000f0, 4), 0x0000ff00, 8);
}

/** Undoes {@linkcode unzip}. */
function zip(x: number): number {
  x = swap(swap(x, 0x0000ff00, 8), 0x00f000f0, 4);
  return swap(swap(x, 0x0c0c0c0c, 2), 0x22222222, 1);
}

/** Interleaves a word, and XORs it into `A[i]` and `A[i + 1]`. */
function addWord(A: Int32Array, i: number, low: number, high: number): void {
  low = unzip(low), high = unzip(high);
  A[i] ^= low & 0xffff | high << 16;
  A[i + 1] ^= low >>> 16 | high & ~0xffff;
}

function interleaveConstants(): Int32Array {
  const constants = new Int32Array(48);
  for (let i = 0; i < 48; i += 2) addWord(constants, i, RC[i], RC[i + 1]);
  return constants;
}

function invert(A: Int32Array): void {
  for (let i = 0; i < INVERTED.length; i++) {
    A[2 * INVERTED[i]] ^= -1;
    A[2 * INVERTED[i] + 1] ^= -1;
  }
}

/** XORs `size` bytes of input into the state, rounded up to whole words. */
function addBytes(
  A: Int32Array,
  input: DataView,
  at: number,
  size: number,
): void {
  for (let i = 0; i < size; i += 8) {
    const low = input.getInt32(at + i, true);
    addWord(A, i >> 2, low, input.getInt32(at + i + 4, true));
  }
}

/** Copies the first `size` bytes of the state to `words`, in their plain form. */
function readWords(A: Int32Array, words: Int32Array, size: number): void {
  invert(A);
  for (let i = 0; 4 * i < size; i += 2) {
    words[i] = zip(A[i] & 0xffff | A[i + 1] << 16);
    words[i + 1] = zip(A[i] >>> 16 | A[i + 1] & ~0xffff);
  }
}

/** FIPS 202, section 4: XORs each block into `words`, and permutes them. */
export function absorb(
  rate: number,
  words: Int32Array,
  input: DataView,
  at: number,
  end: number,
): void {
  const A = interleaved;
  // The first block is XORed in first, so that one pass interleaves both.
  for (let i = 0; i < rate; i += 4) {
    words[i >> 2] ^= input.getInt32(at + i, true);
  }
  for (let i = 0; i < 50; i += 2) {
    A[i] = A[i + 1] = 0;
    addWord(A, i, words[i], words[i + 1]);
  }
  invert(A);
  permute();
  for (at += rate; at < end; at += rate) {
    addBytes(A, input, at, rate);
    permute();
  }
  readWords(A, words, 200);
}

/**
 * Like {@linkcode absorb}, for a whole message of one block. The block must be
 * all zeros from byte `size` on, except for the final bit of the padding. Only
 * the first `wanted` bytes of `words` are filled: skipping the conversion of
 * the rest is about 17% faster.
 */
export function absorbShort(
  rate: number,
  words: Int32Array,
  input: DataView,
  size: number,
  wanted: number,
): void {
  const A = interleaved;
  for (let i = 0; i < 50; i++) A[i] = 0;
  addBytes(A, input, 0, size);
  A[(rate >> 2) - 1] |= 1 << 31;
  invert(A);
  permute();
  readWords(A, words, wanted);
}
