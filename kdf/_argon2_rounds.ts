// Argon2's compression function G in WebAssembly (RFC 9106, sections 3.5 and
// 3.6). It applies the permutation P to eight rows, then to eight columns.
//
// Vectors alone measure no faster than scalars, since they have no multiplication
// that suits. But the two use different parts of a core, so each permutation in
// vectors is interleaved with one in scalars: about 1.3 times as fast on V8.

import { eachBlock } from "../_core/wasm/blocks.ts";
import {
  type I32,
  int,
  set,
  type V128,
  type Value,
} from "../_core/wasm/emit.ts";
import { lowHalf, pickLanes, widen } from "../_core/wasm/instructions.ts";
import * as op from "../_core/wasm/opcodes.ts";
import {
  i32,
  i64,
  i64x2,
  shuffle,
  simd,
  times,
  type Words,
} from "../_core/wasm/words.ts";
import { Q } from "./_argon2_layout.ts";

/** Where half of a permutation reads its 16 numbers, and writes them. */
interface Numbers {
  load<T extends Value>(w: Words<T>, i: number): T;
  store<T extends Value>(w: Words<T>, i: number, value: T): void;
}

/** The numbers that GB number `i` takes: a column, or with a `skew` a diagonal. */
export function placesOf(skew: number, i: number): number[] {
  return times(4, (row) => 4 * row + (i + skew * row) % 4);
}

/** The quarters of GB. In each, x += y + 2 * low(x) * low(y) and z = (z ^ x) >>> n. */
export function quarters<T>(
  [a, b, c, d]: T[],
): [x: T, y: T, z: T, n: number][] {
  return [[a, b, d, 32], [c, d, b, 24], [a, b, d, 16], [c, d, b, 63]];
}

/** GB number `i` of a permutation. */
function inScalars(numbers: Numbers, skew: number, i: number): void {
  const places = placesOf(skew, i);
  const four = places.map((place) => numbers.load(i64, place));
  for (const [x, y, z, n] of quarters(four)) {
    const product = i64.mul(widen(lowHalf(x)), widen(lowHalf(y)));
    set(x, i64.add(x, y, i64.shl(product, 1)));
    set(z, i64.rotr(i64.xor(z, x), n));
  }
  places.forEach((place, k) => numbers.store(i64, place, four[k]));
}

function rotate(z: V128, n: number): V128 {
  return n === 63
    ? i64x2.xor(i64x2.shr(z, 63), i64x2.add(z, z))
    : shuffle(z, z, (i) => i & 8 | i + n / 8 & 7);
}

/** A quarter of four GB: each argument is two vectors. */
function vectorQuarter(x: V128[], y: V128[], z: V128[], n: number): void {
  const v = i64x2;
  const lows = [x, y].map(([a, b]) => v.bind(pickLanes(a, b, [0, 2, 4, 6])));
  [op.I64X2_EXTMUL_LOW_I32X4_U, op.I64X2_EXTMUL_HIGH_I32X4_U]
    .map((multiply) => v.bind([lows, simd(multiply)]))
    .forEach((p, k) => set(x[k], v.add(x[k], y[k], v.add(p, p))));
  for (const k of [0, 1]) {
    set(z[k], v.xor(z[k], x[k]));
    set(z[k], rotate(z[k], n));
  }
}

/**
 * Half of two permutations: GB on their columns, or with a `skew` on their
 * diagonals. The first is in vectors, which need its diagonals as columns: one
 * half stores them so, and the other undoes that.
 */
function halfOfTwo(numbers: Numbers, second: Numbers, skew: number): void {
  const rows = times(
    4,
    (k) => [0, 2].map((i) => numbers.load(i64x2, 4 * k + i)),
  );
  quarters(rows).forEach((quarter, i) => {
    vectorQuarter(...quarter);
    inScalars(second, skew, i);
  });
  rows.forEach((row, k) => {
    for (const i of [0, 2]) {
      const from = i + (skew ? -k : k) & 3;
      const [a, b] = [row[from >> 1], row[1 - (from >> 1)]];
      const two = from & 1 ? pickLanes(a, b, [2, 3, 4, 5]) : a;
      numbers.store(i64x2, 4 * k + i, two);
    }
  });
}

/** The offset of number `i` in row `k`, and in column `k`. */
const inRow = (k: number, i: number) => 128 * k + 8 * i;
const inColumn = (k: number, i: number) =>
  16 * k + 128 * (i >> 1) + 8 * (i & 1);

/** Row or column `k` of the block Q, which is at `base`. */
function inQ(place: typeof inRow, k: number, base: I32): Numbers {
  return {
    load: (w, i) => w.bind(w.load(Q + place(k, i), base)),
    store: (w, i, value) => w.store(Q + place(k, i), value, base),
  };
}

/** Starts G(x, y) ^ old: `out` gets x ^ y ^ old, and Q all but the last half of P. */
export function begin(x: I32, y: I32, old: I32, out: I32, scratch: I32): void {
  const at = i32.bind(int(0));
  eachBlock(at, int(1024), 256, () => {
    const [a, b, c, to, base] = [x, y, old, out, scratch]
      .map((block) => i32.bind(i32.add(block, at)));
    const fromInput = (k: number): Numbers => ({
      ...inQ(inRow, k, base),
      load(w, i) {
        const R = w.bind(w.xor(w.load(inRow(k, i), a), w.load(inRow(k, i), b)));
        w.store(inRow(k, i), w.xor(R, w.load(inRow(k, i), c)), to);
        return R;
      },
    });
    halfOfTwo(fromInput(0), fromInput(1), 0);
  });
  for (const [place, skew] of [[inRow, 1], [inColumn, 0]] as const) {
    const base = i32.bind(scratch);
    eachBlock(base, i32.add(scratch, int(place(8, 0))), place(2, 0), () => {
      halfOfTwo(inQ(place, 0, base), inQ(place, 1, base), skew);
    });
  }
}

/** Finishes the columns of `out` from `start` to `end`, which are even. */
export function finish(out: I32, scratch: I32, start: I32, end: I32): void {
  eachBlock(start, end, 2, () => {
    const [to, base] = [out, scratch]
      .map((block) => i32.bind(i32.add(block, i32.shl(start, 4))));
    const intoOut = (k: number): Numbers => ({
      ...inQ(inColumn, k, base),
      store(w, i, Z) {
        w.store(inColumn(k, i), w.xor(Z, w.load(inColumn(k, i), to)), to);
      },
    });
    halfOfTwo(intoOut(0), intoOut(1), 1);
  });
}
