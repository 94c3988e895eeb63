// Any CRC of up to 64 bits in WebAssembly. `tables.ts` explains the tables.

import type { Kernel } from "../../_core/algorithm.ts";
import { MACHINE_SIZE } from "../../_core/machine.ts";
import {
  bind,
  type I32,
  type I64,
  int,
  set,
  table,
  type Value,
  when,
} from "../../_core/wasm/emit.ts";
import { loadByte, lowHalf } from "../../_core/wasm/instructions.ts";
import { simpleKernel, whileFits } from "../../_core/wasm/kernel.ts";
import {
  i32,
  i32x4,
  i64,
  less,
  times,
  type Words,
} from "../../_core/wasm/words.ts";
import { SLICES } from "./tables.ts";

/**
 * Long input is divided twice, by the multiple with its exponents scaled to
 * count this many bytes. Any power of two works, because the square of a
 * multiple is also a multiple. At 4, no load has to wait for a recent store. At
 * 1, the remainder that is left for the tables is the shortest.
 */
const SCALES = [4, 1];

/** Where `divide` writes its quotient. The memory before it stays zero. */
const QUOTIENT = 0x18800;

/**
 * Makes the kernel for a register of one or two 32-bit words. `multiple` lists
 * the exponents of a multiple of the polynomial that has few terms, from the
 * highest down to 0.
 */
export function crcKernel(
  wordCount: 1 | 2,
  tables: () => Int32Array,
  multiple?: readonly number[],
): Kernel {
  const w = (wordCount === 1 ? i32 : i64) as Words<Value>;
  const byteOf = (x: Value, i: number) => {
    const shifted = w.shr(x, 8 * i);
    return i32.and(
      w.size === 4 ? shifted as I32 : lowHalf(shifted as I64),
      int(255),
    );
  };
  const body = (inputAt: number, at: I32, end: I32) => {
    const address = table(tables());
    const entry = (slice: number, byte: I32) =>
      w.load(address + 256 * w.size * slice, i32.shl(byte, 1 + wordCount));
    const register = bind(w, w.load(0));
    if (multiple) {
      for (const scale of SCALES) {
        const powers = multiple.map((power) => scale * power);
        // On shorter input, a division would remove too little to be worth it.
        when(less(i32.add(at, int((scale + 1) * powers[0])), end), () => {
          divide(powers, register as I32, inputAt, at, end);
        });
      }
    }
    whileFits(at, end, SLICES, () => {
      const first = bind(w, w.xor(w.load(inputAt, at), register));
      // The lookups that depend on the register come last.
      const entries = times(SLICES, (slice) => {
        const i = SLICES - 1 - slice;
        const byte = i < w.size ? byteOf(first, i) : loadByte(inputAt + i, at);
        return entry(slice, byte);
      });
      set(register, w.xor(...entries));
    });
    whileFits(at, end, 1, () => {
      const byte = i32.xor(byteOf(register, 0), loadByte(inputAt, at));
      set(register, w.xor(w.shr(register, 8), entry(0, byte)));
    });
    w.store(0, register);
  };
  return simpleKernel(body, multiple && QUOTIENT + MACHINE_SIZE);
}

/**
 * Replaces long input with its remainder modulo the multiple, whose exponents
 * count bytes, and moves `at` to that remainder. It has the same CRC as the
 * input, and computing it takes one vector XOR for each term, and no table.
 */
function divide(
  multiple: readonly number[],
  register: I32,
  inputAt: number,
  at: I32,
  end: I32,
): void {
  const v = i32x4;
  const [degree, ...others] = multiple;
  const lags = others.map((power) => degree - power);
  i32.store(inputAt, i32.xor(i32.load(inputAt, at), register), at);
  set(register, int(0));
  // The quotient is indexed from 0, wherever the input starts.
  const done = bind(i32, int(0));
  const size = bind(i32, i32.sub(end, at));
  const reduced = (offset: number) =>
    v.xor(
      v.load(inputAt + offset, i32.add(at, done)),
      ...lags.map((lag) => v.load(QUOTIENT + offset - lag, done)),
    );
  whileFits(done, bind(i32, i32.sub(size, int(degree))), 64, () => {
    times(4, (i) => v.store(QUOTIENT + 16 * i, reduced(16 * i), done));
  });
  const remainderAt = bind(i32, i32.add(at, done));
  // The last vector may reach past `end`. That is safe, because a CRC never
  // keeps input buffered there.
  whileFits(done, bind(i32, i32.add(size, int(15))), 16, () => {
    v.store(inputAt, reduced(0), i32.add(at, done));
    v.store(QUOTIENT, v.constant(0), done);
  });
  set(at, remainderAt);
}
