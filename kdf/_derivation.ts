// How a key function describes its work. It is written once, as a generator,
// and `_run.ts` runs it synchronously, in slices, or with a worker's help.

import type { Bytes, Engine } from "../_core/types.ts";
import type { Func } from "../_core/wasm/emit.ts";

/** The work of one call, whose arguments are checked and copied. */
export interface Derivation {
  /** What an error says could not be done. */
  readonly action: string;
  /** The KiB that it takes from the budget of `setWorkLimits`. */
  readonly memory: number;
  /** The sum of the bytes that `steps` yields, and of those of its tasks. */
  readonly totalBytes: number;
  /** The copies to wipe at the end. */
  readonly secrets: readonly Uint8Array[];
  /** Starts the work. If it is cut short, its `finally` blocks run. */
  steps(): Steps;
  /** Tried before `steps`, which is the fallback if the runtime refuses the call. */
  readonly native?: NativeDerivation;
}

/**
 * Work on the calling thread. About every millisecond it yields the bytes that
 * it just went through, or else a task, which is done when the `yield` returns.
 */
export type Steps<Result = Bytes> = Generator<number | Task, Result, void>;

/** The slow part of a derivation: a kernel's steps over memory of its own. */
export interface Task {
  readonly kernel: StepKernel;
  /** Unless pinned, it is `wasm` where that works. Workers have only `wasm`. */
  readonly engine: Engine | undefined;
  /** The bytes of memory, a multiple of 4. They start as zeros and are wiped. */
  readonly size: number;
  /** What is copied into the memory before the first step. */
  readonly input: readonly Span[];
  /** What is filled from the memory after the last. */
  readonly output: readonly Span[];
  /**
   * Up to four nested loops, outermost first. The step runs for each set of
   * their indices, and should take a millisecond at most.
   */
  readonly counts: readonly number[];
  /** Whether the iterations of the third of four loops may run at the same time. */
  readonly parallel?: boolean;
  /** What the task adds to the progress. */
  readonly bytes: number;
}

/** Words of the derivation's own, and their byte address in a task's memory. */
export type Span = readonly [address: number, words: Int32Array];

/** Takes the indices of a task's loops, as 32-bit integers. The rest are 0. */
export type Step = (i: number, j: number, k: number, l: number) => void;

/**
 * One step on both engines. All that it keeps from step to step is in the
 * task's memory, so parameters and tables come as input.
 */
export interface StepKernel {
  /** Binds the `js` engine to its memory. */
  js(words: Int32Array): Step;
  /**
   * The functions of the `wasm` engine, for `assemble`. Only a task of up to
   * 32 KiB may use `table` and `reserve`, whose memory starts there.
   */
  wasm(): { step: Func } & Record<string, Func>;
}

/** The runtime's own version of a derivation. */
export interface NativeDerivation {
  now(): Uint8Array;
  /** Runs on another thread, where it cannot be watched or stopped. */
  later(done: (error: unknown, key: Uint8Array) => void): void;
  /** Whether the caller asked for this engine. */
  readonly pinned: boolean;
}

/** Zeroes arrays. */
export function wipe(...arrays: { fill(value: 0): unknown }[]): void {
  for (const array of arrays) array.fill(0);
}

/** Copies little-endian `bytes` into `words`: the reverse of `writeWords`. */
export function readWords(bytes: Uint8Array, words: Int32Array): void {
  for (let i = 0, at = 0; at < bytes.length; i++, at += 4) {
    words[i] = bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 |
      bytes[at + 3] << 24;
  }
}
