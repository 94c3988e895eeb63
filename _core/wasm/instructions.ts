// The instructions that several kernels need, besides the arithmetic of `words.ts`.
// They have a file of their own so that the base hashes do not load them.

import {
  bind,
  emit,
  type F64,
  type I32,
  type I64,
  int,
  type V128,
  type Value,
} from "./emit.ts";
import * as op from "./opcodes.ts";
import { access, i32, i64, shuffle, simd, type Words } from "./words.ts";

/** Converts a whole number, such as a count of bytes. */
export function toI64(x: F64): I64 {
  return [x, op.I64_TRUNC_F64_S];
}

/** The low 32 bits. */
export function lowHalf(x: I64): I32 {
  return [x, op.I32_WRAP_I64];
}

/** A 32-bit word as an unsigned 64-bit one. */
export function widen(x: I32): I64 {
  return [x, op.I64_EXTEND_I32_U];
}

/** `x ^ x >> n`. */
export function xorShift(x: I64, n: number): I64 {
  const once = bind(i64, x);
  return i64.xor(once, i64.shr(once, n));
}

/** Divides unsigned scalars, and rounds down. */
export function quotient<T extends I32 | I64>(w: Words<T>, a: T, b: T): T {
  return [a, b, w.bits === 32 ? op.I32_DIV_U : op.I64_DIV_U] as Value as T;
}

/** The remainder of dividing unsigned scalars. */
export function remainder<T extends I32 | I64>(w: Words<T>, a: T, b: T): T {
  return [a, b, w.bits === 32 ? op.I32_REM_U : op.I64_REM_U] as Value as T;
}

/** Whether a scalar is zero. */
export function isZero<T extends I32 | I64>(w: Words<T>, x: T): I32 {
  return [x, w.bits === 32 ? op.I32_EQZ : op.I64_EQZ];
}

/** Computes both values, and gives `then` if `condition` is not zero. */
export function select(condition: I32, then: I32, otherwise: I32): I32 {
  return [then, otherwise, condition, op.SELECT];
}

/** Reverses the bytes of a word. */
export function swap32(value: I32): I32 {
  const x = bind(i32, value), mask = int(0x00ff00ff);
  return i32.or(i32.and(i32.rotl(x, 8), mask), i32.rotr(i32.and(x, mask), 8));
}

/** The byte at `offset`, past `base` if there is one. */
export function loadByte(offset: number, base?: I32): I32 {
  return access(op.I32_LOAD8_U, offset, base);
}

/** Copies `size` bytes of memory. The ranges may overlap. */
export function copyBytes(to: I32, from: I32, size: I32): void {
  emit(to, from, size, op.BULK, op.MEMORY_COPY, 0, 0);
}

/** A word in each of four lanes. */
export function splat(x: I32): V128 {
  return [x, simd(op.I32X4_SPLAT)];
}

/** Picks four 32-bit lanes out of `a` followed by `b`. */
export function pickLanes(a: V128, b: V128, lanes: readonly number[]): V128 {
  return shuffle(a, b, (i) => 4 * lanes[i >> 2] + i % 4);
}

/**
 * Interleaves items of `size` bytes from the low (0) or high (1) half of `a` and
 * `b`.
 */
export function interleave(
  a: V128,
  b: V128,
  size: number,
  half: number,
): V128 {
  return shuffle(a, b, (i) => {
    const item = Math.floor(i / size);
    return 16 * (item & 1) + 8 * half + size * (item >> 1) + i % size;
  });
}
