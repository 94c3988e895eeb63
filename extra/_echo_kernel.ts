// ECHO in WebAssembly. Scalars run the AES rounds, and vectors mix the columns.

import type { Kernel } from "../_core/algorithm.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import {
  bind,
  type I32,
  type I64,
  int,
  reserve,
  set,
  table,
  type V128,
} from "../_core/wasm/emit.ts";
import { lowHalf, toI64 } from "../_core/wasm/instructions.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import * as op from "../_core/wasm/opcodes.ts";
import { i32, i32x4 as v, i64, simd, times } from "../_core/wasm/words.ts";

/** An AES round with no key. `T` is the address of its table. */
function aesRound(x: I32[], T: number): I32[] {
  return times(4, (column) => {
    const products = times(4, (i) => {
      const byte = i32.and(
        i32.rotr(x[column + i & 3], 8 * i - 2 & 31),
        int(1020),
      );
      return i32.load(T + 1024 * i, byte);
    });
    return bind(i32, i32.xor(...products));
  });
}

/** Makes the kernel for a chaining value of `count` 128-bit words. */
export function echoKernel(
  count: number,
  rounds: number,
  aes: () => Int32Array,
): Kernel {
  const blockSize = 16 * (16 - count);
  return simpleKernel((inputAt, at, end, position) => {
    const T = table(aes()), S = reserve(256), next = reserve(256);
    const bits = bind(i64, i64.shl(toI64(position), 3));
    const [rest, polynomial] = [0x7f7f7f7f, 0x1b1b1b1b].map((n) =>
      bind(v, v.constant(n))
    );
    const double = (value: V128) => {
      const x = bind(v, value);
      const tops = [x, int(7), simd(op.I8X16_SHR_S)];
      return bind(v, v.xor(v.shl(v.and(x, rest), 1), v.and(tops, polynomial)));
    };
    const before = (i: number) =>
      i < count ? v.load(16 * i) : v.load(inputAt + 16 * (i - count), at);

    eachBlock(at, end, blockSize, () => {
      set(bits, i64.add(bits, i64.constant(8 * blockSize)));
      const kappa: I64 = bind(i64, bits);
      times(16, (i) => v.store(S + 16 * i, before(i)));
      eachBlock(bind(i32, int(0)), int(rounds), 1, () => {
        // BIG.SubWords
        const word = bind(i32, int(0));
        eachBlock(word, int(256), 16, () => {
          const x = aesRound(
            times(4, (i) => bind(i32, i32.load(S + 4 * i, word))),
            T,
          );
          x[0] = bind(i32, i32.xor(x[0], lowHalf(kappa)));
          x[1] = bind(i32, i32.xor(x[1], lowHalf(i64.shr(kappa, 32))));
          set(kappa, i64.add(kappa, i64.constant(1)));
          aesRound(x, T).forEach((y, i) => i32.store(next + 4 * i, y, word));
        });
        // BIG.ShiftRows and BIG.MixColumns
        for (let column = 0; column < 16; column += 4) {
          const x = times(
            4,
            (i) => bind(v, v.load(next + 16 * (column + 5 * i & 15))),
          );
          const all = bind(v, v.xor(...x));
          x.forEach((own, i) => {
            const twice = double(v.xor(own, x[i + 1 & 3]));
            v.store(S + 16 * (column + i), v.xor(own, all, twice));
          });
        }
      });
      // BIG.Final
      for (let j = 0; j < count; j++) {
        const terms = times(16 / count, (k) => j + k * count)
          .map((i) => v.xor(before(i), v.load(S + 16 * i)));
        v.store(16 * j, v.xor(...terms));
      }
    });
  });
}
