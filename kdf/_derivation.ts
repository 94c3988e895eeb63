// How a key derivation function describes its work. The work is written once, as a
// generator, which `_run.ts` runs synchronously, in time slices, or with workers.

import type { Bytes, Engine } from "../_core/types.ts";
import type { Func } from "../_core/wasm/emit.ts";

/** The work of one call, whose arguments are checked and copied. */
export interface Derivation {
  /** What follows "Cannot " in an error message. */
  readonly action: string;
  /** The KiB that it takes from the budget of `setWorkLimits`. */
  readonly memory: number;
  /** The sum of the bytes that `steps` yields, and of those of its tasks. */
  readonly totalBytes: number;
  /** The copies to wipe at the end. */
  readonly secrets: readonly Uint8Array[];
  /** Starts the work. If it is cancelled, its `finally` blocks run. */
  steps(): Steps;
  /** Tried before `steps`, which is the fallback if the runtime refuses the call. */
  readonly native?: NativeDerivation;
}

/**
 * Work on the calling thread. About every millisecond it yields the number of bytes
 * just processed. It can also yield a task, which is done when the `yield` returns.
 */
export type Steps<Result = Bytes> = Generator<number | Task, Result, void>;

/** The slow part of a derivation: a kernel's steps over memory of its own. */
export interface Task {
  readonly kernel: StepKernel;
  /** The pinned engine. The default is `wasm` where that works. Workers have only `wasm`. */
  readonly engine: Engine | undefined;
  /** The bytes of memory, a multiple of 4. They start as zeros and are wiped. */
  readonly size: number;
  /** What is copied into the memory before the first step. */
  readonly input: readonly Span[];
  /** What is copied out of the memory after the last step. */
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

/** An array that the derivation owns, and its byte address in a task's memory. */
export type Span = readonly [address: number, words: Int32Array];

/** Takes the indices of a task's loops, as 32-bit integers. Unused indices are 0. */
export type Step = (i: number, j: number, k: number, l: number) => void;

/**
 * The step function of a task, for both engines. All of its state is in the task's
 * memory, so parameters and tables are passed as `input`.
 */
export interface StepKernel {
  /** Binds the `js` engine to its memory. */
  js(words: Int32Array): Step;
  /**
   * The functions of the `wasm` engine, for `assemble`. The emitter's `table` and
   * `reserve` allocate from 32 KiB upwards, so a larger task must not use them.
   */
  wasm(): { step: Func } & Record<string, Func>;
}

/** The native implementation of a derivation, from `node:crypto`. */
export interface NativeDerivation {
  deriveSync(): Uint8Array;
  /** Runs on another thread, where it cannot report progress or be cancelled. */
  deriveAsync(done: (error: unknown, key: Uint8Array) => void): void;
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
