// The loop over blocks that the kernels share.

import type { Compressor, Kernel } from "../algorithm.ts";
import {
  assemble,
  type F64,
  type Func,
  type I32,
  int,
  loop,
  set,
  type Value,
} from "./emit.ts";
import * as op from "./opcodes.ts";
import { i32, less, times, type Words } from "./words.ts";

/**
 * A kernel's `compress`: `body` gets the range of input and the position.
 * `defineHash` says why `params` is a parameter.
 */
export function compressFunc(
  body: (start: I32, end: I32, position: F64) => void,
  params: Func["params"] = [op.I32, op.I32, op.F64],
): Func {
  return { params, body };
}

/** Runs `body` once or more, advancing `at` by `size` until it reaches `end`. */
export function eachBlock(
  at: I32,
  end: I32,
  size: number,
  body: () => void,
): void {
  loop(() => {
    body();
    set(at, i32.add(at, int(size)));
    return less(at, end);
  });
}

/** A compression function over blocks of 16 words, for any number of lanes. */
export interface Rounds {
  /** The type of one word: `i32` or `i64`. */
  readonly word: Words<Value>;
  /** How many chaining words there are. */
  readonly count: number;
  /** Whether the words of a block are big-endian. */
  readonly bigEndian?: boolean;
  /** Returns the next chaining words. `message(i)` is word `i` of the block. */
  compress<T extends Value>(
    w: Words<T>,
    chain: readonly T[],
    message: (i: number) => T,
  ): T[];
  /**
   * The same for one message, read from `offset` past `base` with the help of
   * vectors. Big-endian hashes need it: only vectors can swap bytes quickly.
   */
  single?(chain: readonly Value[], offset: number, base: I32): Value[];
}

/** A kernel that exposes its rounds, so that batches can run them in SIMD lanes. */
export interface RoundsKernel extends Kernel {
  readonly rounds: Rounds;
}

/** A compressor whose kernel is a {@linkcode RoundsKernel}. */
export interface RoundsCompressor extends Compressor {
  readonly kernel: RoundsKernel;
}

/** Makes the kernel that runs `rounds` on one message. */
export function roundsKernel(rounds: Rounds): RoundsKernel {
  const { word: w, count, compress, single } = rounds;
  const emit = (inputAt: number) =>
    assemble(() => ({
      compress: compressFunc((at, end) =>
        eachBlock(at, end, 16 * w.size, () => {
          // The chaining words stay in memory: there are too few registers for
          // them.
          const chain = times(count, (i) => w.load(i * w.size));
          const next = single?.(chain, inputAt, at) ??
            compress(w, chain, (i) => w.load(inputAt + i * w.size, at));
          next.map(w.bind).forEach((word, i) => w.store(i * w.size, word));
        })
      ),
    }));
  return { rounds, emit };
}
