// The two running sums of Adler-32 and Fletcher-16 in WebAssembly.

import type { Kernel } from "../_core/algorithm.ts";
import {
  bind,
  type I32,
  int,
  loop,
  set,
  table,
  type V128,
  when,
} from "../_core/wasm/emit.ts";
import { loadByte, remainder } from "../_core/wasm/instructions.ts";
import { simpleKernel, whileFits } from "../_core/wasm/kernel.ts";
import * as op from "../_core/wasm/opcodes.ts";
import { i32, i32x4, less, simd, times } from "../_core/wasm/words.ts";

/** The second sum stays under 2^32 for this many bytes, and is then reduced. */
const BYTES_PER_REDUCTION = 4096;

const add16 = (a: V128, b: V128): V128 => [a, b, simd(op.I16X8_ADD)];
const shr16 = (x: V128, n: number): V128 => [x, int(n), simd(op.I16X8_SHR_U)];
/** Multiplies signed 16-bit lanes, and adds adjacent pairs of products. */
const dot = (a: V128, b: V128): V128 => [a, b, simd(op.I32X4_DOT_I16X8_S)];
const sumOfLanes = (x: V128): I32 =>
  i32.add(...times(4, (i) => [x, simd(op.I32X4_EXTRACT_LANE), i]));

/**
 * Adds the input to `a` and `b` in groups of 16 rows of 16 bytes. Each column has
 * its own two 16-bit sums. A byte is added to `b` once for each position from
 * its own to the end, which is what the weights and shifts account for.
 */
function sumGroups(inputAt: number, at: I32, end: I32, a: I32, b: I32): void {
  const v = i32x4;
  const weights = table(
    Int16Array.from(times(16, (i) => 16 - 2 * (i % 8) - (i >> 3))),
  );
  const [ones, lowBytes] = [0x00010001, 0x00ff00ff]
    .map((n) => bind(v, v.constant(n)));
  const start = bind(i32, at);
  const [A, B] = times(2, () => bind(v, v.constant(0)));
  whileFits(at, end, 256, () => {
    // The even columns, then the odd ones.
    const firstSums = times(2, () => bind(v, v.constant(0)));
    const secondSums = times(2, () => bind(v, v.constant(0)));
    for (let row = 0; row < 16; row++) {
      const bytes = bind(v, v.load(inputAt + 16 * row, at));
      [v.and(bytes, lowBytes), shr16(bytes, 8)].forEach((columns, i) => {
        set(secondSums[i], add16(secondSums[i], firstSums[i]));
        set(firstSums[i], add16(firstSums[i], columns));
      });
    }
    const rows = v.add(...secondSums.map((x) => dot(x, ones)));
    const columns = firstSums.map((x, i) => dot(x, v.load(weights + 16 * i)));
    set(B, v.add(B, v.shl(A, 8), v.shl(rows, 4), ...columns));
    set(A, v.add(A, dot(add16(firstSums[0], firstSums[1]), ones)));
  });
  set(b, i32.add(b, i32.mul(a, i32.sub(at, start)), sumOfLanes(B)));
  set(a, i32.add(a, sumOfLanes(A)));
}

/** Makes the kernel for a modulus of up to 16 bits. */
export function twoSumsKernel(modulus: number): Kernel {
  const body = (inputAt: number, at: I32, end: I32) => {
    const [a, b] = times(2, (i) => bind(i32, i32.load(4 * i)));
    loop(() => {
      const stop = bind(i32, i32.add(at, int(BYTES_PER_REDUCTION)));
      when(less(end, stop), () => set(stop, end));
      sumGroups(inputAt, at, stop, a, b);
      whileFits(at, stop, 1, () => {
        set(a, i32.add(a, loadByte(inputAt, at)));
        set(b, i32.add(b, a));
      });
      for (const sum of [a, b]) set(sum, remainder(i32, sum, int(modulus)));
      return less(at, end);
    });
    [a, b].forEach((sum, i) => i32.store(4 * i, sum));
  };
  return simpleKernel(body);
}
