// XXH32 and XXH64 in WebAssembly. The JavaScript versions, which follow the
// specification, are in `xxh32.ts` and `xxh64.ts`. Each kernel can also hash a
// whole message in one call.

import type { Kernel } from "../../_core/algorithm.ts";
import type { KernelExports } from "../../_core/machine.ts";
import { compressFunc } from "../../_core/wasm/blocks.ts";
import {
  bind,
  type Func,
  type I32,
  type I64,
  int,
  set,
  when,
} from "../../_core/wasm/emit.ts";
import {
  loadByte,
  toI64,
  widen,
  xorShift,
} from "../../_core/wasm/instructions.ts";
import { foldKernel, whileFits } from "../../_core/wasm/kernel.ts";
import * as op from "../../_core/wasm/opcodes.ts";
import { i32, i64, times } from "../../_core/wasm/words.ts";
import {
  PRIME32_1,
  PRIME32_2,
  PRIME32_3,
  PRIME32_4,
  PRIME32_5,
  PRIME64_1,
  PRIME64_2,
  PRIME64_3,
  PRIME64_4,
  PRIME64_5,
} from "./primes.ts";

/**
 * The most code units or bytes that `whole` is given. That many always fit in
 * the input buffer, even as UTF-8.
 */
export const WHOLE_LIMIT = 4096;

/** How far each accumulator is rotated in step 3. */
const ROTATIONS = [1, 7, 12, 18];

export interface Xxh32Exports extends KernelExports {
  /** Returns the hash of the first `length` bytes of input. */
  whole(length: number, seed: number): number;
}

/** Returns `x + y * a`, rotated and then multiplied by `b`. */
function mix32(x: I32, y: I32, a: number, rotation: number, b: number): I32 {
  return i32.mul(i32.rotl(i32.add(x, i32.mul(y, int(a))), rotation), int(b));
}

function stripe32(acc: readonly I32[], word: (i: number) => I32): void {
  acc.forEach((x, i) => set(x, mix32(x, word(i), PRIME32_2, 13, PRIME32_1)));
}

function whole32(inputAt: number, end: I32, seed: I32): I32 {
  const acc = [PRIME32_1 + PRIME32_2, PRIME32_2, 0, -PRIME32_1]
    .map((start) => bind(i32, i32.add(seed, int(start))));
  const at = bind(i32, int(0)), h = bind(i32, i32.add(seed, int(PRIME32_5)));
  const word = (i: number) => i32.load(inputAt + 4 * i, at);
  whileFits(at, end, 16, () => stripe32(acc, word));
  when(at, () => {
    set(h, i32.add(...ROTATIONS.map((n, i) => i32.rotl(acc[i], n))));
  });
  set(h, i32.add(h, end));
  whileFits(at, end, 4, () => {
    set(h, mix32(h, word(0), PRIME32_3, 17, PRIME32_4));
  });
  whileFits(at, end, 1, () => {
    set(h, mix32(h, loadByte(inputAt, at), PRIME32_5, 11, PRIME32_1));
  });
  const folded = (n: number) => i32.xor(h, i32.shr(h, n));
  set(h, i32.mul(folded(15), int(PRIME32_2)));
  set(h, i32.mul(folded(13), int(PRIME32_3)));
  return folded(16);
}

/** Makes the kernel of XXH32. */
export function xxh32Kernel(): Kernel {
  const whole = (inputAt: number): Func => ({
    params: [op.I32, op.I32],
    results: [op.I32],
    body: (end, seed) => whole32(inputAt, end, seed),
  });
  return foldKernel({
    word: i32,
    count: 4,
    blockSize: 16,
    step: stripe32,
    more: (inputAt) => ({ whole: whole(inputAt) }),
  });
}

/** Each function leaves the hash in the first eight bytes of input. */
export interface Xxh64Exports extends KernelExports {
  /** Processes the tail of a message of `length` bytes. */
  finish(start: number, end: number, length: number): void;
  /** Hashes the first `length` bytes of input. */
  whole(length: number, seedLow: number, seedHigh: number): void;
}

/** `x` times a constant. */
export function mul(x: I64, prime: bigint): I64 {
  return i64.mul(x, i64.constant(prime));
}

function plus(x: I64, prime: bigint): I64 {
  return i64.add(x, i64.constant(prime));
}

function round64(acc: I64, word: I64): I64 {
  return mul(
    i64.rotl(i64.add(acc, mul(word, PRIME64_2)), 31),
    PRIME64_1,
  );
}

function stripe64(acc: readonly I64[], word: (i: number) => I64): void {
  acc.forEach((x, i) => set(x, round64(x, word(i))));
}

/** Steps 3 to 6. Before the first stripe, the third accumulator is the seed. */
function finish64(inputAt: number, acc: I64[], at: I32, end: I32, length: I64) {
  const zero = i64.constant(0);
  const h = bind(i64, plus(acc[2], PRIME64_5));
  when([length, i64.constant(32), op.I64_GE_U], () => {
    set(h, i64.add(...ROTATIONS.map((n, i) => i64.rotl(acc[i], n))));
    for (const word of acc) {
      set(
        h,
        plus(
          mul(i64.xor(h, round64(zero, word)), PRIME64_1),
          PRIME64_4,
        ),
      );
    }
  });
  set(h, i64.add(h, length));
  const mix = (x: I64, n: number) => i64.rotl(i64.xor(h, x), n);
  whileFits(at, end, 8, () => {
    const input = round64(zero, i64.load(inputAt, at));
    set(h, plus(mul(mix(input, 27), PRIME64_1), PRIME64_4));
  });
  whileFits(at, end, 4, () => {
    const input = mul(widen(i32.load(inputAt, at)), PRIME64_1);
    set(h, plus(mul(mix(input, 23), PRIME64_2), PRIME64_3));
  });
  whileFits(at, end, 1, () => {
    const input = mul(widen(loadByte(inputAt, at)), PRIME64_5);
    set(h, mul(mix(input, 11), PRIME64_1));
  });
  set(h, mul(xorShift(h, 33), PRIME64_2));
  set(h, mul(xorShift(h, 29), PRIME64_3));
  i64.store(inputAt, xorShift(h, 32));
}

function whole64(inputAt: number, end: I32, low: I32, high: I32): void {
  const seed = i64.or(widen(low), i64.shl(widen(high), 32));
  const acc = [PRIME64_1 + PRIME64_2, PRIME64_2, 0n, -PRIME64_1]
    .map((start) => bind(i64, plus(seed, start)));
  const at = bind(i32, int(0));
  const word = (i: number) => i64.load(inputAt + 8 * i, at);
  whileFits(at, end, 32, () => stripe64(acc, word));
  finish64(inputAt, acc, at, end, widen(end));
}

/** Makes the kernel of XXH64. */
export function xxh64Kernel(): Kernel {
  return foldKernel({
    word: i64,
    count: 4,
    blockSize: 32,
    step: stripe64,
    more: (inputAt) => ({
      finish: compressFunc((at, end, length) => {
        const acc = times(4, (i) => i64.load(8 * i));
        finish64(inputAt, acc, at, end, toI64(length));
      }),
      whole: {
        params: [op.I32, op.I32, op.I32],
        body: (end, low, high) => whole64(inputAt, end, low, high),
      },
    }),
  });
}
