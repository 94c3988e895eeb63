// The rounds of BLAKE2 (RFC 7693), which are also those of BLAKE3.

import { type Arithmetic, times } from "../../_core/wasm/words.ts";

/** How a round is laid out for a compiler. The result is always the same. */
export interface Layout<T> {
  /** How many calls of G go step by step together. */
  readonly abreast: number;
  rotr(x: T, n: number): T;
  /** Runs after each call of G, given the second of its four variables. */
  after?(b: T): void;
}

/** Section 3.1: the function G, as four steps for the caller to run. */
function G<T>(
  w: Arithmetic<T>,
  rotr: Layout<T>["rotr"],
  [a, b, c, d]: T[],
  x: T,
  y: T,
): (() => void)[] {
  const [R1, R2, R3, R4] = w.bits === 64 ? [32, 24, 16, 63] : [16, 12, 8, 7];
  const step = (sum: T, terms: T[], mixed: T, n: number) => () => {
    w.set(sum, w.add(sum, ...terms));
    w.set(mixed, rotr(w.xor(mixed, sum), n));
  };
  return [
    step(a, [x, b], d, R1),
    step(c, [d], b, R2),
    step(a, [y, b], d, R3),
    step(c, [d], b, R4),
  ];
}

/**
 * Section 3.2: one round on the variables `v`, first on the columns and then on
 * the diagonals. Each 16 of them are a state of their own, and `m(i, state)` is
 * the `i`th word that the round takes from that state's block.
 */
export function round<T>(
  w: Arithmetic<T>,
  v: readonly T[],
  m: (i: number, state: number) => T,
  layout: Layout<T> = { abreast: 1, rotr: w.rotr },
): void {
  for (const slope of [0, 1]) {
    const calls = times(v.length / 4, (call) => {
      const state = call >> 2, column = call % 4, i = 8 * slope + 2 * column;
      const words = times(
        4,
        (row) => v[16 * state + 4 * row + (column + slope * row) % 4],
      );
      return {
        b: words[1],
        steps: G(w, layout.rotr, words, m(i, state), m(i + 1, state)),
      };
    });
    while (calls.length > 0) {
      const together = calls.splice(0, layout.abreast);
      for (let step = 0; step < 4; step++) {
        for (const { b, steps } of together) {
          steps[step]();
          if (step === 3) layout.after?.(b);
        }
      }
    }
  }
}

/** Runs `count` rounds, which read `block` by the rows of `order` in turn. */
export function rounds<T>(
  w: Arithmetic<T>,
  v: readonly T[],
  block: readonly T[],
  count: number,
  order: Uint8Array,
  layout?: Layout<T>,
): void {
  for (let row = 0; row < count; row++) {
    round(w, v, (i) => block[order[(16 * row + i) % order.length]], layout);
  }
}

/**
 * Section 3.2: returns the next chaining words of BLAKE2. `t` is the count of
 * bytes in one word or two, `f` is the final block flag, and `mix` runs the rounds.
 */
export function compress2<T>(
  w: Arithmetic<T>,
  h: readonly T[],
  IV: (i: number) => T,
  t: readonly T[],
  f: T,
  mix: (v: T[]) => void,
): T[] {
  const start = [...h, ...times(8, IV)];
  t.forEach((word, i) => start[12 + i] = w.xor(start[12 + i], word));
  start[14] = w.xor(start[14], f);
  const v = start.map(w.bind);
  mix(v);
  return h.map((word, i) => w.xor(word, v[i], v[i + 8]));
}

/**
 * Section 2.2 of the BLAKE3 paper: returns the sixteen words of output, of which
 * the first eight are the next chaining words. `place` is the two halves of the
 * counter, the bytes in the block, and the flags.
 */
export function compress3<T>(
  w: Arithmetic<T>,
  h: readonly T[],
  IV: (i: number) => T,
  place: readonly T[],
  mix: (v: T[]) => void,
): T[] {
  const v = [...h, ...times(4, IV), ...place].map(w.bind);
  mix(v);
  return v.map((word, i) => w.xor(word, i < 8 ? v[i + 8] : h[i - 8]));
}
