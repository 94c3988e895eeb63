// Runs a derivation: synchronously, or through the queue and without blocking the
// event loop.

import { takeThread, threadLimit } from "../_async/limits.ts";
import { pause } from "../_async/turn.ts";
import type { Bytes } from "../_core/types.ts";
import { orAbort, readOptions, throwIfAborted } from "../_async/watch.ts";
import {
  type Derivation,
  type NativeDerivation,
  type Task,
  wipe,
} from "./_derivation.ts";
import { runInWorker } from "./_workers.ts";
import { stepCount, stepThrough } from "./_workspace.ts";

/** The progress of a derivation, in bytes processed. */
export interface Progress {
  /** The bytes so far. */
  bytes: number;
  /** The bytes in all. */
  totalBytes: number;
}

/** The options that every `…Async` function adds to its synchronous version's. */
export interface AsyncOptions {
  /** Stops the work or the wait for it, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called periodically, and once when the work is done. */
  onProgress?: (progress: Progress) => void;
}

/** The estimated milliseconds of a step, for platforms whose clock stops while code runs. */
const STEP_COST = 0.25;

/** Moves a key out of the runtime's `Buffer`, which may share its memory. */
function copyAndWipe(key: Uint8Array): Bytes {
  const copy = new Uint8Array(key);
  wipe(key);
  return copy;
}

/** Runs a derivation synchronously. */
export function run({ action, native, secrets, steps }: Derivation): Bytes {
  const work = steps();
  try {
    try {
      if (native) return copyAndWipe(native.deriveSync());
    } catch (error) {
      if (native!.pinned) throw error;
    }
    for (;;) {
      const { done, value } = work.next();
      if (done) return value;
      if (typeof value === "number") continue;
      for (const _ of stepThrough(action, value));
    }
  } finally {
    work.return(undefined as never);
    wipe(...secrets);
  }
}

/** Checks an `…Async` function's options, and separates `AsyncOptions` from the rest. */
export function splitAsync<Options extends AsyncOptions>(
  action: string,
  options: Options | undefined,
  known: readonly string[],
): [AsyncOptions, Omit<Options, keyof AsyncOptions>] {
  const { signal, onProgress, ...rest } = readOptions(action, options, known);
  return [{ signal, onProgress }, rest as Omit<Options, keyof AsyncOptions>];
}

/** Runs a derivation once the work limits have room for it. */
export async function runAsync(
  derivation: Derivation,
  options: AsyncOptions,
): Promise<Bytes> {
  const { signal, onProgress } = options;
  const { native, memory, totalBytes, secrets } = derivation;
  let giveBack, nativeKey, key: Bytes | undefined;
  try {
    throwIfAborted(signal);
    giveBack = await takeThread(memory, signal);
    throwIfAborted(signal);
    if (native && (native.pinned || !(signal || onProgress) && threadLimit())) {
      key = await orAbort(nativeKey = runNative(native), signal);
    }
    key ??= await inSlices(derivation, options);
    onProgress?.({ bytes: totalBytes, totalBytes });
    return key;
  } catch (error) {
    if (key) wipe(key);
    nativeKey?.then((late) => late?.fill(0), () => {});
    throw error;
  } finally {
    wipe(...secrets);
    // The runtime's thread cannot be stopped, so it stays taken until it ends.
    if (nativeKey) nativeKey.then(giveBack, giveBack);
    else giveBack?.();
  }
}

/** Resolves to `undefined` if the runtime refuses a call that is not pinned to `native`. */
async function runNative(native: NativeDerivation): Promise<Bytes | undefined> {
  try {
    return await new Promise((resolve, reject) =>
      native.deriveAsync((error, key) =>
        error ? reject(error) : resolve(copyAndWipe(key))
      )
    );
  } catch (error) {
    if (native.pinned) throw error;
  }
}

/** Runs the steps in time slices, and hands their tasks to workers. */
async function inSlices(
  { action, totalBytes, steps }: Derivation,
  { signal, onProgress }: AsyncOptions,
): Promise<Bytes> {
  let reported = 0;
  const report = (bytes: number) => {
    if (bytes <= reported || bytes >= totalBytes) return;
    onProgress?.({ bytes: reported = bytes, totalBytes });
  };
  const reportAndWait = async (turn: Promise<void>, bytes: number) => {
    report(bytes);
    await orAbort(turn, signal);
  };
  const runTask = async (task: Task, before: number) => {
    const count = stepCount(task);
    const after = (done: number) =>
      before + Math.floor(task.bytes * done / count);
    const onSteps = onProgress && ((done: number) => report(after(done)));
    // A single step is faster than a round trip to a worker.
    if (count > 1 && await runInWorker(action, task, signal, onSteps)) return;
    let done = 0;
    for (const _ of stepThrough(action, task)) {
      const turn = pause(STEP_COST);
      done++;
      if (turn) await reportAndWait(turn, after(done));
    }
  };

  const work = steps();
  try {
    for (let bytes = 0;;) {
      // Pause before the first step too: the caller may have used up the time slice.
      const turn = pause(STEP_COST);
      if (turn) await reportAndWait(turn, bytes);
      const { done, value } = work.next();
      if (done) return value;
      if (typeof value !== "number") await runTask(value, bytes);
      bytes += typeof value === "number" ? value : value.bytes;
    }
  } finally {
    // If the generator has not finished, this runs its `finally`, which wipes it.
    work.return(undefined as never);
  }
}
