// Arithmetic in place on the 64-bit word whose halves are `v[i]` and `v[i + 1]`.

import { carry } from "../_core/words.ts";

/** Adds the word with the halves `low` and `high`. */
export function add64(
  v: Int32Array,
  i: number,
  low: number,
  high: number,
): void {
  const before = v[i], sum = before + low | 0;
  v[i] = sum;
  v[i + 1] = (v[i + 1] + high | 0) + carry(before, low, sum) | 0;
}

/** Subtracts the word with the halves `low` and `high`. */
export function sub64(
  v: Int32Array,
  i: number,
  low: number,
  high: number,
): void {
  const before = v[i], difference = before - low | 0;
  v[i] = difference;
  v[i + 1] = (v[i + 1] - high | 0) - carry(difference, low, before) | 0;
}

/** XORs in the word with the halves `low` and `high`. */
export function xor64(
  v: Int32Array,
  i: number,
  low: number,
  high: number,
): void {
  v[i] ^= low;
  v[i + 1] ^= high;
}

/** Rotates left by `n`, from 0 to 63. */
export function rotl64(v: Int32Array, i: number, n: number): void {
  const low = v[i + (n >> 5)], high = v[i + 1 - (n >> 5)];
  // In two steps, because a shift by 32 is a shift by 0.
  v[i] = low << n | high >>> 1 >>> ~n;
  v[i + 1] = high << n | low >>> 1 >>> ~n;
}
