// XXH3 in WebAssembly, for 17 bytes and more. The JavaScript version is in
// `xxh3.ts` and `xxh3_short.ts`.

import {
  PRIME32_1,
  PRIME64_1,
  PRIME64_2,
  PRIME64_4,
  PRIME_MX1,
} from "./primes.ts";
import type { Kernel } from "../../_core/algorithm.ts";
import type { KernelExports } from "../../_core/machine.ts";
import { compressFunc, eachBlock } from "../../_core/wasm/blocks.ts";
import {
  assemble,
  bind,
  type Func,
  type I32,
  type I64,
  int,
  loop,
  set,
  type V128,
  when,
} from "../../_core/wasm/emit.ts";
import {
  lowHalf,
  pickLanes,
  remainder,
  toI64,
  widen,
  xorShift,
} from "../../_core/wasm/instructions.ts";
import { whileFits } from "../../_core/wasm/kernel.ts";
import * as op from "../../_core/wasm/opcodes.ts";
import {
  i32,
  i64,
  i64x2 as v,
  less,
  not,
  simd,
  times,
} from "../../_core/wasm/words.ts";
import { mul } from "./kernels.ts";

/** The size of the secret, and the addresses of what follows the accumulators. */
export interface Xxh3Layout {
  readonly secretSize: number;
  /** The stripes in a block. */
  readonly stripes: number;
  readonly seedAt: number;
  /**
   * The start of the secret as it was given, which is all that medium input
   * reads.
   */
  readonly givenAt: number;
  /** The secret derived from the seed. */
  readonly keysAt: number;
}

/** Each function leaves the hash in the first two 64-bit words, low then high. */
export interface Xxh3Exports extends KernelExports {
  /** Hashes 17 to 240 bytes to 64 bits. */
  medium64(length: number): void;
  medium128(length: number): void;
  /**
   * Processes the last stripe, which starts at `at`, and merges the
   * accumulators.
   */
  merge(at: number, wide: 0 | 1, length: number): void;
}

function avalanche(x: I64): I64 {
  return xorShift(mul(xorShift(x, 37), PRIME_MX1), 32);
}

/** The XOR of the halves of a 128-bit product. */
function mulFold(x: I64, y: I64): I64 {
  const lowOf = (word: I64) => widen(lowHalf(word));
  const [a, b] = [x, y].map((word) => bind(i64, word));
  const [a1, b1] = [a, b].map((word) => bind(i64, i64.shr(word, 32)));
  const carry = i64.shr(i64.mul(lowOf(a), lowOf(b)), 32);
  const first = bind(i64, i64.add(i64.mul(a1, lowOf(b)), carry));
  const second = i64.add(i64.mul(lowOf(a), b1), lowOf(first));
  const high = i64.add(
    i64.mul(a1, b1),
    i64.shr(first, 32),
    i64.shr(second, 32),
  );
  return i64.xor(i64.mul(a, b), high);
}

function compress(
  { secretSize, stripes, keysAt }: Xxh3Layout,
  inputAt: number,
): Func {
  const scrambleAt = keysAt + secretSize - 64;
  return compressFunc((at, end, position) => {
    const acc = times(4, (i) => bind(v, v.load(16 * i)));
    // How far into the secret this stripe's key is: 8 bytes for each stripe.
    const eighth = i64.shr(toI64(position), 3);
    const key = bind(
      i32,
      lowHalf(remainder(i64, eighth, i64.constant(8 * stripes))),
    );
    loop(() => {
      const stop = bind(i32, i32.sub(int(8 * stripes), key));
      set(stop, i32.add(at, i32.shl(stop, 3)));
      when(less(end, stop), () => set(stop, end));
      // Each word is also added to the neighboring accumulator. Summing the
      // words first means that they are swapped only once.
      const sums = times(4, () => bind(v, v.constant(0)));
      eachBlock(at, stop, 64, () => {
        for (const i of [0, 2]) {
          const [a, b] = [i, i + 1].map((j) => {
            const data = bind(v, v.load(inputAt + 16 * j, at));
            set(sums[j], v.add(sums[j], data));
            return bind(v, v.xor(data, v.load(keysAt + 16 * j, key)));
          });
          const lows = bind(v, pickLanes(a, b, [0, 2, 4, 6]));
          const highs = bind(v, pickLanes(a, b, [1, 3, 5, 7]));
          // The widening products of the first two lanes, and of the last two.
          const products: V128[] = [
            [lows, highs, simd(op.I64X2_EXTMUL_LOW_I32X4_U)],
            [lows, highs, simd(op.I64X2_EXTMUL_HIGH_I32X4_U)],
          ];
          products.forEach((x, j) => set(acc[i + j], v.add(acc[i + j], x)));
        }
        set(key, i32.add(key, int(8)));
      });
      sums.forEach((sum, i) =>
        set(acc[i], v.add(acc[i], pickLanes(sum, sum, [2, 3, 0, 1])))
      );
      when(less(int(8 * stripes - 1), key), () => {
        set(key, int(0));
        acc.forEach((x, i) => {
          const mixed = v.xor(x, v.shr(x, 47), v.load(scrambleAt + 16 * i));
          set(x, v.mul(mixed, v.constant(PRIME32_1)));
        });
      });
      return less(at, end);
    });
    acc.forEach((x, i) => v.store(16 * i, x));
  });
}

function merge({ secretSize, keysAt }: Xxh3Layout, inputAt: number): Func {
  return compressFunc((at, wide, count) => {
    const word = (i: number) => i64.load(inputAt + 8 * i, at);
    const secret = (from: number, i: number) => i64.load(keysAt + from + 8 * i);
    const acc = times(8, (i) => {
      const x = bind(i64, i64.xor(word(i), secret(secretSize - 71, i)));
      const product = i64.mul(widen(lowHalf(x)), i64.shr(x, 32));
      return bind(i64, i64.add(i64.load(8 * i), word(i ^ 1), product));
    });
    const merged = (start: I64, from: number) => {
      const keyed = (i: number) => i64.xor(acc[i], secret(from, i));
      const terms = times(4, (i) => mulFold(keyed(2 * i), keyed(2 * i + 1)));
      return avalanche(i64.add(start, ...terms));
    };
    const length = bind(i64, toI64(count));
    i64.store(0, merged(mul(length, PRIME64_1), 11));
    when(wide, () => {
      const start = not(i64, mul(length, PRIME64_2));
      i64.store(8, merged(start, secretSize - 75));
    });
  });
}

function medium(layout: Xxh3Layout, inputAt: number, wide: boolean): Func {
  const body = (n: I32) => {
    const seed = bind(i64, i64.load(layout.seedAt));
    const zero = i64.constant(0);
    const low = bind(i64, mul(widen(n), PRIME64_1));
    const high = bind(i64, zero);
    const word = (at: I32, i: number) => i64.load(inputAt + 8 * i, at);
    const mixStep = (sum: I64, at: I32, key: I32) => {
      const secret = (i: number) => i64.load(layout.givenAt + 8 * i, key);
      const x = i64.xor(word(at, 0), i64.add(secret(0), seed));
      const y = i64.xor(word(at, 1), i64.sub(secret(1), seed));
      set(sum, i64.add(sum, mulFold(x, y)));
    };
    const mixTwo = (first: I32, second: I32, key: I32) => {
      mixStep(low, first, key);
      mixStep(wide ? high : low, second, i32.add(key, int(16)));
      if (!wide) return;
      set(low, i64.xor(low, i64.add(word(second, 0), word(second, 1))));
      set(high, i64.xor(high, i64.add(word(first, 0), word(first, 1))));
    };
    const fromEnd = (size: I32) => i32.sub(n, size);
    const at = bind(i32, int(0)), next = i32.add(at, int(16));
    when(less(n, int(129)), () => {
      // `at` counts down from the middle, and `next` is the end of its chunk.
      set(at, i32.shl(i32.shr(i32.sub(n, int(1)), 5), 4));
      loop(() => {
        mixTwo(at, fromEnd(next), i32.add(at, at));
        set(at, i32.sub(at, int(16)));
        return next;
      });
    }, () => {
      eachBlock(at, int(128), 32, () => mixTwo(at, next, at));
      for (const sum of [low, high]) set(sum, avalanche(sum));
      const key = i32.sub(at, int(125));
      if (wide) {
        whileFits(at, n, 32, () => mixTwo(at, next, key));
        set(seed, i64.sub(zero, seed));
        mixTwo(fromEnd(int(16)), fromEnd(int(32)), int(103));
      } else {
        whileFits(at, n, 16, () => mixStep(low, at, key));
        mixStep(low, fromEnd(int(16)), int(119));
      }
    });
    i64.store(0, avalanche(i64.add(low, high)));
    if (!wide) return;
    const rest = mul(
      i64.sub(widen(n), i64.load(layout.seedAt)),
      PRIME64_2,
    );
    const sum = i64.add(
      mul(low, PRIME64_1),
      mul(high, PRIME64_4),
      rest,
    );
    i64.store(8, i64.sub(zero, avalanche(sum)));
  };
  return { params: [i32.type], body };
}

/** Makes the kernel for secrets of one size. */
export function xxh3Kernel(layout: Xxh3Layout): Kernel {
  return {
    emit: (inputAt) =>
      assemble(() => ({
        compress: compress(layout, inputAt),
        merge: merge(layout, inputAt),
        medium64: medium(layout, inputAt, false),
        medium128: medium(layout, inputAt, true),
      })),
  };
}
