// XXH32 and XXH64 in WebAssembly. `_families/xxhash/` has them in plain form.

import {
  PRIME32_1,
  PRIME32_2,
  PRIME64_1,
  PRIME64_2,
  PRIME64_3,
  PRIME64_4,
  PRIME64_5,
} from "./primes.ts";
import type { Kernel } from "../../_core/algorithm.ts";
import type { KernelExports } from "../../_core/machine.ts";
import { compressFunc, times } from "../../_core/wasm/blocks.ts";
import {
  bind,
  type F64,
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
import { i32, i64 } from "../../_core/wasm/words.ts";

/** Makes the kernel of XXH32. */
export function xxh32Kernel(): Kernel {
  return foldKernel({
    word: i32,
    count: 4,
    blockSize: 16,
    step: (state, lane) =>
      state.forEach((acc, i) => {
        const sum = i32.add(acc, i32.mul(lane(i), int(PRIME32_2)));
        set(acc, i32.mul(i32.rotl(sum, 13), int(PRIME32_1)));
      }),
  });
}

/** The kernel of XXH64 also finishes: that is most of a short message's work. */
export interface Xxh64Exports extends KernelExports {
  /** Takes in the tail, and leaves the hash in the first 64-bit word. */
  finish(start: number, end: number, length: number): void;
}

/** `x` times a constant. */
export function by(x: I64, prime: bigint): I64 {
  return i64.mul(x, i64.constant(prime));
}

function plus(x: I64, prime: bigint): I64 {
  return i64.add(x, i64.constant(prime));
}

function round64(acc: I64, lane: I64): I64 {
  return by(i64.rotl(i64.add(acc, by(lane, PRIME64_2)), 31), PRIME64_1);
}

function avalanche64(x: I64): I64 {
  return xorShift(
    by(xorShift(by(xorShift(x, 33), PRIME64_2), 29), PRIME64_3),
    32,
  );
}

function finish64(inputAt: number, at: I32, end: I32, count: F64): void {
  const zero = i64.constant(0);
  const length = bind(i64, toI64(count));
  const acc = times(4, (i) => bind(i64, i64.load(8 * i)));
  const h = bind(i64, plus(acc[2], PRIME64_5));
  const hasStripe: I32 = [length, i64.constant(32), 0x5a];
  when(hasStripe, () => {
    set(h, i64.add(...[1, 7, 12, 18].map((n, i) => i64.rotl(acc[i], n))));
    for (const word of acc) {
      set(h, plus(by(i64.xor(h, round64(zero, word)), PRIME64_1), PRIME64_4));
    }
  });
  set(h, i64.add(h, length));
  const mix = (x: I64, n: number) => i64.rotl(i64.xor(h, x), n);
  whileFits(at, end, 8, () => {
    const lane = round64(zero, i64.load(inputAt, at));
    set(h, plus(by(mix(lane, 27), PRIME64_1), PRIME64_4));
  });
  whileFits(at, end, 4, () => {
    const lane = by(widen(i32.load(inputAt, at)), PRIME64_1);
    set(h, plus(by(mix(lane, 23), PRIME64_2), PRIME64_3));
  });
  whileFits(at, end, 1, () => {
    const lane = by(widen(loadByte(inputAt, at)), PRIME64_5);
    set(h, by(mix(lane, 11), PRIME64_1));
  });
  i64.store(0, avalanche64(h));
}

/** Makes the kernel of XXH64. */
export function xxh64Kernel(): Kernel {
  return foldKernel({
    word: i64,
    count: 4,
    blockSize: 32,
    step: (state, lane) =>
      state.forEach((acc, i) => set(acc, round64(acc, lane(i)))),
    more: (inputAt) => ({
      finish: compressFunc((at, end, size) => finish64(inputAt, at, end, size)),
    }),
  });
}
