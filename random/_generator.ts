// Code shared by the seeded generators: output methods and seed handling.

import { kindOf } from "../_core/input.ts";
import { integer } from "../_core/parameters.ts";

/**
 * A repeatable sequence of numbers. It is **not for secrets**: the whole
 * sequence can be predicted from a sample of it. The methods do not use `this`,
 * so they can be destructured.
 */
export interface SeededGenerator {
  /** Returns the next output, an integer from 0 to 2^32 - 1. */
  uint32(): number;
  /** Returns the next output as a signed integer, from -2^31 to 2^31 - 1. */
  int32(): number;
  /** Returns a number in [0, 1] from one output, as `genrand_real1` does. */
  realClosed(): number;
  /** Returns a number in [0, 1) from one output, as `genrand_real2` does. */
  realHalfOpen(): number;
  /** Returns a number in (0, 1) from one output, as `genrand_real3` does. */
  realOpen(): number;
  /**
   * Returns a 53-bit number in [0, 1) from two outputs, like `genrand_res53`.
   */
  real53(): number;
}

/** Builds all the output methods on a source of signed 32-bit words. */
export function toGenerator(int32: () => number): SeededGenerator {
  return {
    uint32: () => int32() >>> 0,
    int32,
    realClosed: () => (int32() >>> 0) * (1 / (2 ** 32 - 1)),
    realHalfOpen: () => (int32() >>> 0) / 2 ** 32,
    realOpen: () => ((int32() >>> 0) + 0.5) / 2 ** 32,
    real53: () => ((int32() >>> 5) * 2 ** 26 + (int32() >>> 6)) / 2 ** 53,
  };
}

/** Validates and copies a seed: one unsigned 32-bit word, or a list of them. */
export function readSeed(name: string, seed: unknown): number | number[] {
  const word = integer(0, 2 ** 32 - 1);
  if (typeof seed === "number") {
    return word(seed, `Cannot seed ${name}: the seed`);
  }
  const kind = kindOf(seed);
  if (kind !== "Array" && kind !== "Uint32Array") {
    throw new TypeError(
      `Cannot seed ${name}: the seed is ${kind}, expected a number, an array of numbers or a Uint32Array`,
    );
  }
  return Array.from(
    seed as number[],
    (item, i) => word(item, `Cannot seed ${name}: item ${i} of the seed`),
  );
}

/** Knuth's seeding step, which derives a word of state from the one before. */
export function seedStep(word: number, multiplier = 1812433253): number {
  return Math.imul(word ^ word >>> 30, multiplier);
}
