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
import { plainKernel, whileFits } from "../_core/wasm/kernel.ts";
import * as op from "../_core/wasm/opcodes.ts";
import { i32, i32x4, less, simd, times } from "../_core/wasm/words.ts";

/** In this many bytes, the second sum stays under 2^32. */
const RUN = 4096;

const add16 = (a: V128, b: V128): V128 => [a, b, simd(op.I16X8_ADD)];
const shr16 = (x: V128, n: number): V128 => [x, int(n), simd(op.I16X8_SHR_U)];
/** Multiplies signed 16-bit lanes, and adds each two neighbors. */
const dot = (a: V128, b: V128): V128 => [a, b, simd(op.I32X4_DOT_I16X8_S)];
const total = (x: V128): I32 =>
  i32.add(...times(4, (i) => [x, simd(op.I32X4_EXTRACT_LANE), i]));

/**
 * Takes in groups of 16 rows of 16 bytes. Each column has its own two sums, in
 * 16 bits, and a byte counts in `b` once for each byte from it to the end.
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
    const firsts = times(2, () => bind(v, v.constant(0)));
    const seconds = times(2, () => bind(v, v.constant(0)));
    for (let row = 0; row < 16; row++) {
      const bytes = bind(v, v.load(inputAt + 16 * row, at));
      [v.and(bytes, lowBytes), shr16(bytes, 8)].forEach((columns, i) => {
        set(seconds[i], add16(seconds[i], firsts[i]));
        set(firsts[i], add16(firsts[i], columns));
      });
    }
    const rows = v.add(...seconds.map((x) => dot(x, ones)));
    const columns = firsts.map((x, i) => dot(x, v.load(weights + 16 * i)));
    set(B, v.add(B, v.shl(A, 8), v.shl(rows, 4), ...columns));
    set(A, v.add(A, dot(add16(firsts[0], firsts[1]), ones)));
  });
  set(b, i32.add(b, i32.mul(a, i32.sub(at, start)), total(B)));
  set(a, i32.add(a, total(A)));
}

/** Makes the kernel for a modulus of up to 16 bits. */
export function twoSumsKernel(modulus: number): Kernel {
  const body = (inputAt: number, at: I32, end: I32) => {
    const [a, b] = times(2, (i) => bind(i32, i32.load(4 * i)));
    loop(() => {
      const stop = bind(i32, i32.add(at, int(RUN)));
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
  return plainKernel(body);
}
