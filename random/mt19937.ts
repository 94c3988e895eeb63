/**
 * The Mersenne Twister of Matsumoto and Nishimura, with their seeding of 2002.
 * It is for simulations and for matching other programs, and **not for
 * secrets**: 624 outputs are enough to predict all the others. For secrets, use
 * `randomBytes`.
 *
 * ```ts
 * import { mt19937 } from "@x/hash/random/mt19937";
 * import { assertEquals } from "@std/assert";
 *
 * // C++: std::mt19937(5489)()
 * assertEquals(mt19937(5489).uint32(), 3499211612);
 * // Python: random.seed(1); random.random()
 * assertEquals(mt19937([1]).real53(), 0.13436424411240122);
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

const N = 624;
const M = 397;
const MATRIX_A = 0x9908b0df;

/**
 * Starts a Mersenne Twister. It is not for secrets.
 *
 * @param seed An unsigned 32-bit number (`init_genrand`), or one or more of them
 * in an array (`init_by_array`). `1` and `[1]` give different sequences.
 * @returns The generator.
 * @throws {RangeError} If a number does not fit 32 bits, or the array is empty.
 *
 * @example Match C++
 * ```ts
 * import { mt19937 } from "@x/hash/random/mt19937";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(mt19937(5489).uint32(), 3499211612);
 * ```
 */
export function mt19937(
  seed: number | readonly number[] | Uint32Array,
): SeededGenerator {
  refuseExtra(
    "seed mt19937",
    arguments[1],
    arguments[2],
    "several words go in one array",
  );
  const key = readSeed("mt19937", seed);
  const state = typeof key === "number" ? fromNumber(key) : fromArray(key);
  let index = N;
  return toGenerator(() => {
    if (index === N) {
      twist(state);
      index = 0;
    }
    let y = state[index++];
    y ^= y >>> 11;
    y ^= y << 7 & 0x9d2c5680;
    y ^= y << 15 & 0xefc60000;
    return y ^ y >>> 18;
  });
}

function fromNumber(seed: number): Int32Array {
  const state = new Int32Array(N);
  state[0] = seed;
  for (let i = 1; i < N; i++) state[i] = seedStep(state[i - 1]) + i;
  return state;
}

function fromArray(key: number[]): Int32Array {
  if (key.length === 0) {
    throw new RangeError(
      "Cannot seed mt19937: the array is empty, expected 1 or more numbers",
    );
  }
  const state = fromNumber(19650218);
  let i = 1;
  const mix = (multiplier: number, addend: number) => {
    state[i] = (state[i] ^ seedStep(state[i - 1], multiplier)) + addend;
    i++;
    if (i === N) {
      state[0] = state[N - 1];
      i = 1;
    }
  };
  for (let step = 0; step < Math.max(N, key.length); step++) {
    const j = step % key.length;
    mix(1664525, key[j] + j);
  }
  for (let step = 1; step < N; step++) mix(1566083941, -i);
  // Only the top bit of this word is used. Setting it ensures that the state is
  // never all zeros.
  state[0] = 0x80000000;
  return state;
}

/** Replaces the state with its next N words. */
function twist(state: Int32Array): void {
  for (let i = 0; i < N; i++) {
    const y = state[i] & 0x80000000 | state[i < N - 1 ? i + 1 : 0] & 0x7fffffff;
    state[i] = state[i < N - M ? i + M : i + M - N] ^ y >>> 1 ^
      -(y & 1) & MATRIX_A;
  }
}
