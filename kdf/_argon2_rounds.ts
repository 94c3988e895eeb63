// Argon2's compression function G in WebAssembly (RFC 9106, sections 3.5 and
// 3.6). It applies the permutation P to eight rows, then to eight columns.
//
// SIMD alone measures no faster than scalar code, since it has no suitable
// multiplication. But the two use different execution units, so each SIMD
// permutation is interleaved with a scalar one. That is about 1.3 times as fast on V8.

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

/** The indexes of the four inputs of call `i` of GB: a column, or with `skew` a diagonal. */
export function placesOf(skew: number, i: number): number[] {
  return times(4, (row) => 4 * row + (i + skew * row) % 4);
}

/** The quarters of GB. In each, x += y + 2 * low(x) * low(y) and z = (z ^ x) >>> n. */
export function quarters<T>(
  [a, b, c, d]: T[],
): [x: T, y: T, z: T, n: number][] {
  return [[a, b, d, 32], [c, d, b, 24], [a, b, d, 16], [c, d, b, 63]];
}

/** Emits call `i` of GB in scalar code. */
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

/** Emits the same quarter of four calls of GB at once. Each argument is two vectors. */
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
 * Emits half of each of two permutations: GB on their columns, or with `skew` on
 * their diagonals. The first permutation uses SIMD, which works only on columns. So
 * its first half stores the diagonals as columns, and its second half undoes that.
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

/**
 * Starts to compute G(x, y) ^ old. It writes x ^ y ^ old to `out`, and permutes
 * x ^ y in Q, except for the second half of each column's P. `finish` does the rest.
 */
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
