// The compression functions of BLAKE2 (RFC 7693) and BLAKE3 (section 2.2 of its
// paper), which share their round. Every engine's code is made from this.

import { type Arithmetic, times } from "../../_core/wasm/words.ts";
import type { Loop } from "../loop.ts";
import { ORDER3, SIGMA } from "./constants.ts";

/** The arithmetic that the BLAKE hashes use. */
export type Operations<T> = Pick<
  Arithmetic<T>,
  "bits" | "bind" | "set" | "add" | "xor" | "rotr"
>;

/** How an engine orders the instructions. It never changes the result. */
export interface Layout<T> {
  readonly loop: Loop;
  /** How many independent calls of G are interleaved, step by step: 1, 2 or 4. */
  readonly interleave: number;
  /** Runs after each call of G, given its variable `b`. */
  afterG?(b: T): void;
}

/** RFC 7693, section 3.1: the function G, as four steps for the caller to run. */
function G<T>(
  w: Operations<T>,
  [a, b, c, d]: T[],
  x: T,
  y: T,
  after: Layout<T>["afterG"],
): (() => void)[] {
  const [R1, R2, R3, R4] = w.bits === 64 ? [32, 24, 16, 63] : [16, 12, 8, 7];
  const step = (sum: T, terms: T[], mixed: T, n: number) => {
    w.set(sum, w.add(sum, ...terms));
    w.set(mixed, w.rotr(w.xor(mixed, sum), n));
  };
  return [
    () => step(a, [x, b], d, R1),
    () => step(c, [d], b, R2),
    () => step(a, [y, b], d, R3),
    () => (step(c, [d], b, R4), after?.(b)),
  ];
}

/**
 * RFC 7693, section 3.2: one round on the 4 × 4 matrix `v`. G mixes each column,
 * then each diagonal. `m(i)` is the `i`th message word that this round reads.
 */
function round<T>(
  w: Operations<T>,
  v: readonly T[],
  m: (i: number) => T,
  { interleave, afterG }: Layout<T>,
): void {
  for (const slope of [0, 1]) {
    const calls = times(4, (column) => {
      const words = times(4, (row) => v[4 * row + (column + slope * row) % 4]);
      const i = 8 * slope + 2 * column;
      return G(w, words, m(i), m(i + 1), afterG);
    });
    while (calls.length > 0) {
      const together = calls.splice(0, interleave);
      times(4, (step) => together.forEach((steps) => steps[step]()));
    }
  }
}

/**
 * RFC 7693, section 3.2: returns the next chaining words of BLAKE2. `m` reads the
 * block, `t` is the byte count in one or two words, and `f` is the final flag.
 */
export function compress2<T>(
  w: Operations<T>,
  IV: (i: number) => T,
  h: readonly T[],
  m: (i: number) => T,
  t: readonly T[],
  f: T,
  layout: Layout<T>,
): T[] {
  const start = [...h, ...times(8, IV)];
  t.forEach((word, i) => start[12 + i] = w.xor(start[12 + i], word));
  start[14] = w.xor(start[14], f);
  const v = start.map(w.bind);
  layout.loop(w.bits === 64 ? 12 : 10, (r) => {
    round(w, v, (i) => m(SIGMA[16 * (r % 10) + i]), layout);
  });
  return h.map((word, i) => w.xor(word, v[i], v[i + 8]));
}

/**
 * The BLAKE3 paper, section 2.2: returns sixteen words of output, of which the
 * first eight are the next chaining words. `m` reads the block, `t0` and `t1` are
 * the halves of the counter, `b` is the block's length, and `d` is its flags.
 */
export function compress3<T>(
  w: Operations<T>,
  IV: (i: number) => T,
  h: readonly T[],
  m: (i: number) => T,
  [t0, t1, b, d]: readonly T[],
  layout: Layout<T>,
): T[] {
  const v = [...h, ...times(4, IV), t0, t1, b, d].map(w.bind);
  layout.loop(7, (r) => round(w, v, (i) => m(ORDER3[16 * r + i]), layout));
  return v.map((word, i) => w.xor(word, i < 8 ? v[i + 8] : h[i - 8]));
}
