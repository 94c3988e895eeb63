// Builders for the kernels that `roundsKernel` does not fit.

import type { Kernel } from "../algorithm.ts";
import { compressFunc, eachBlock } from "./blocks.ts";
import {
  assemble,
  bind,
  type F64,
  type Func,
  type I32,
  int,
  loop,
  set,
  type Value,
  when,
} from "./emit.ts";
import { i32, less, times, type Words } from "./words.ts";

/** Makes a kernel from the statements of its `compress`. */
export function simpleKernel(
  body: (inputAt: number, at: I32, end: I32, position: F64) => void,
  memorySize?: number,
): Kernel {
  return {
    emit: (inputAt) =>
      assemble(
        () => ({ compress: compressFunc((...args) => body(inputAt, ...args)) }),
        memorySize,
      ),
  };
}

/** A block function whose state fits in registers. */
export interface Fold<T extends Value> {
  readonly word: Words<T>;
  /** How many chaining words of that type there are. */
  readonly count: number;
  readonly blockSize: number;
  /** Assigns to `state` for one block, of which `message(i)` is word `i`. */
  step(state: readonly T[], message: (i: number) => T): void;
  /** Functions to export besides `compress`. */
  more?(inputAt: number): Record<string, Func>;
}

/** Makes a kernel that keeps its state in variables from block to block. */
export function foldKernel<T extends Value>(fold: Fold<T>): Kernel {
  const { word: w, count, blockSize, step, more } = fold;
  const emit = (inputAt: number) =>
    assemble(() => ({
      compress: compressFunc((at, end) => {
        const state = times(count, (i) => bind(w, w.load(i * w.size)));
        eachBlock(
          at,
          end,
          blockSize,
          () => step(state, (i) => w.load(inputAt + i * w.size, at)),
        );
        state.forEach((word, i) => w.store(i * w.size, word));
      }),
      ...more?.(inputAt),
    }));
  return { emit };
}

/** Runs `body` for each whole `size` bytes, if any, from `at` to `end`. */
export function whileFits(
  at: I32,
  end: I32,
  size: number,
  body: () => void,
): void {
  const fits = less(i32.add(at, int(size - 1)), end);
  when(fits, () =>
    loop(() => {
      body();
      set(at, i32.add(at, int(size)));
      return fits;
    }));
}
