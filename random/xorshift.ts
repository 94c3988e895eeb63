/**
 * Marsaglia's xorshift128, from "Xorshift RNGs" (2003). It is for matching
 * other programs, and **not for secrets**: four outputs are enough to predict
 * all the others. For secrets, use `randomBytes`.
 *
 * ```ts
 * import { xorshift128 } from "@x/hash/random/xorshift";
 * import { assertEquals } from "@std/assert";
 *
 * const { uint32 } = xorshift128([123456789, 362436069, 521288629, 88675123]);
 * assertEquals([uint32(), uint32()], [3701687786, 458299110]);
 * ```
 *
 * @module
 */

import { refuseExtra } from "../_core/input.ts";
import {
  readSeed,
  type SeededGenerator,
  seedStep,
  toGenerator,
} from "./_generator.ts";

export type { SeededGenerator };

/**
 * Starts an xorshift128 generator. It is not for secrets.
 *
 * @param seed The state `[x, y, z, w]` as unsigned 32-bit numbers, not all
 * zero, or a single such number. The paper does not say how to expand a single
 * number into a state, so this follows the hash-maker library.
 * @returns The generator.
 * @throws {RangeError} If a number does not fit 32 bits, or the array is all
 * zeros or does not have four numbers.
 *
 * @example Repeat a sequence
 * ```ts
 * import { xorshift128 } from "@x/hash/random/xorshift";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(xorshift128(7).real53(), xorshift128(7).real53());
 * ```
 */
export function xorshift128(
  seed: number | readonly number[] | Uint32Array,
): SeededGenerator {
  refuseExtra(
    "seed xorshift128",
    arguments[1],
    arguments[2],
    "several words go in one array",
  );
  const key = readSeed("xorshift128", seed);
  const state = typeof key === "number" ? fromNumber(key) : fromArray(key);
  return toGenerator(() => {
    const t = state[0] ^ state[0] << 11;
    const w = state[3];
    state[0] = state[1];
    state[1] = state[2];
    state[2] = w;
    return state[3] = w ^ w >>> 19 ^ t ^ t >>> 8;
  });
}

function fromNumber(seed: number): Int32Array {
  const state = new Int32Array(4);
  for (let i = 0; i < 4; i++) {
    seed = seedStep(seed) + i;
    state[i] = seed;
  }
  return state;
}

function fromArray(words: number[]): Int32Array {
  if (words.length === 4 && words.some(Boolean)) return Int32Array.from(words);
  throw new RangeError(
    `Cannot seed xorshift128: ${
      words.length === 4
        ? "the state is all zeros, expected a word that is not zero"
        : `the array has ${words.length} numbers, expected 4`
    }`,
  );
}
