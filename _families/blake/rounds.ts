// The rounds of BLAKE2 and BLAKE3 in WebAssembly (RFC 7693, section 3.2).

import { times } from "../../_core/wasm/blocks.ts";
import {
  assemble,
  bind,
  type I32,
  reserve,
  set,
  table,
  type V128,
  type Value,
} from "../../_core/wasm/emit.ts";
import { i32x4, simd, type Words } from "../../_core/wasm/words.ts";

const SWIZZLE = 14;
const RELAXED_SWIZZLE = 256;

/** Whether the runtime has relaxed SIMD. Ask before a module is begun. */
export function hasRelaxedSimd(): boolean {
  const body = () => [i32x4.load(0), i32x4.load(0), simd(RELAXED_SWIZZLE)];
  return WebAssembly.validate(
    assemble(() => ({ trial: { params: [], results: [0x7b], body } })),
  );
}

/** How the rounds are laid out for a compiler. The result is always the same. */
export interface Layout<T extends Value> {
  /** How many calls of G go step by step together. */
  readonly abreast: number;
  /** Rotates a variable right. */
  rotate(x: T, n: number): void;
  /** Runs on the last result of each call of G. */
  after?(x: T): void;
}

/**
 * The layout for vectors, where a swizzle rotates by whole bytes. Newer V8
 * builds a constant mask anew at each use, so there the mask is loaded, for the
 * relaxed swizzle: with indexes in range, it is exact. Node 20 has none, and
 * needs a store to hold it to the order of the code, or it spills far more.
 * Each gains a quarter.
 */
export function vectorLayout(relaxed: boolean): Layout<V128> {
  const w = i32x4;
  const swizzles = [8, 16].map((n) => {
    const mask = times(16, (i) => i & 12 | i + n / 8 & 3);
    return relaxed
      ? [w.load(table(Uint8Array.from(mask))), simd(RELAXED_SWIZZLE)]
      : [simd(12), mask, simd(SWIZZLE)];
  });
  const sink = reserve(16);
  return {
    abreast: relaxed ? 1 : 2,
    rotate: (x, n) =>
      set(
        x,
        n % 8 ? w.or(w.shr(x, n), w.shl(x, 32 - n)) : [x, swizzles[n / 8 - 1]],
      ),
    after: relaxed ? undefined : (x) => w.store(sink, x),
  };
}

/**
 * Returns the words of `start` after one round for each 16 indexes in `order`.
 * Each 16 words are a state of their own, whose block has the same place in `m`.
 */
export function mix<T extends Value>(
  w: Words<T>,
  start: readonly T[],
  m: readonly T[],
  order: Uint8Array,
  { abreast, rotate, after }: Layout<T> = {
    abreast: 4,
    rotate: (x, n) => set(x, w.rotr(x, n)),
  },
): T[] {
  const R = w.bits === 64 ? [32, 24, 16, 63] : [16, 12, 8, 7];
  const v = start.map((x) => bind(w, x));
  for (let at = 0; at < order.length; at += 8) {
    const diagonal = at >> 3 & 1;
    const calls = times(v.length / 4, (g) => {
      const [state, column] = [16 * (g >> 2), g & 3];
      const word = (row: number) => 4 * row + (column + row * diagonal) % 4;
      return {
        words: times(4, (row) => v[state + word(row)]),
        inputs: times(2, (half) => m[state + order[at + 2 * column + half]]),
      };
    });
    while (calls.length > 0) {
      const together = calls.splice(0, abreast);
      for (let step = 0; step < 4; step++) {
        for (const { words: [a, b, c, d], inputs } of together) {
          const [sum, mixed] = step & 1 ? [c, b] : [a, d];
          set(sum, step & 1 ? w.add(c, d) : w.add(a, inputs[step >> 1], b));
          set(mixed, w.xor(mixed, sum));
          rotate(mixed, R[step]);
          if (step === 3) after?.(mixed);
        }
      }
    }
  }
  return v;
}

/** Loads a block once, which is a quarter faster on Node 20 than at each use. */
export function loadBlock<T extends Value>(
  w: Words<T>,
  offset: number,
  base: I32,
): T[] {
  return times(16, (i) => bind(w, w.load(offset + i * w.size, base)));
}
