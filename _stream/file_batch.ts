// One call that hashes many files: its digests, its progress, and the signal
// that stops all of its work when one task fails.

import type { Hasher } from "../_core/hasher.ts";
import type { Bytes } from "../_core/types.ts";
import { onAbort, orAbort, throwIfAborted } from "../_async/watch.ts";
import { pauseAfter } from "./blocking.ts";
import type { Path } from "./fs.ts";
import { statOrNothing } from "./path.ts";
import type { StreamOptions } from "./types.ts";

/** Options for many files. */
export interface BatchOptions extends StreamOptions {
  /** The sum of their sizes, if the caller has it already. */
  totalBytes?: number;
}

export class FileBatch {
  readonly hashers: readonly Hasher[];
  readonly paths: readonly Path[];
  /** Aborts with the first failure, or with the reason of the caller's signal. */
  readonly signal: AbortSignal;
  readonly #stop = new AbortController();
  readonly #onProgress: StreamOptions["onProgress"];
  /** One flat list, since an array for each file would outweigh its digest. */
  readonly #digests: Bytes[];
  readonly #tasks: Promise<void>[] = [];
  #failure: { reason: unknown } | undefined;
  #bytes = 0;
  #totalBytes: number | undefined;

  /**
   * Runs `work` on a new batch, and returns the digests in the order of the files.
   * It rejects with the first failure, once all work has stopped.
   */
  static async run(
    hashers: readonly Hasher[],
    paths: readonly Path[],
    { signal, onProgress, totalBytes }: BatchOptions,
    work: (batch: FileBatch) => Promise<void>,
  ): Promise<Bytes[]> {
    throwIfAborted(signal);
    if (onProgress) totalBytes ??= await totalSize(paths, signal);
    throwIfAborted(signal);
    const batch = new FileBatch(hashers, paths, onProgress, totalBytes);
    const stopWatching = onAbort(signal, (reason) => batch.#fail(reason));
    batch.addTask(work(batch));
    // The list may grow while this waits.
    for (const task of batch.#tasks) await task;
    stopWatching();
    if (batch.#failure) throw batch.#failure.reason;
    if (batch.#bytes === 0) batch.#report();
    throwIfAborted(signal);
    return batch.#digests;
  }

  constructor(
    hashers: readonly Hasher[],
    paths: readonly Path[],
    onProgress: StreamOptions["onProgress"],
    totalBytes: number | undefined,
  ) {
    this.hashers = hashers;
    this.paths = paths;
    this.signal = this.#stop.signal;
    this.#onProgress = onProgress;
    this.#totalBytes = totalBytes;
    this.#digests = new Array(paths.length * hashers.length);
  }

  /** Records the digests of the file at `index`. */
  set(index: number, digests: readonly Bytes[]): void {
    for (let i = 0; i < digests.length; i++) {
      this.#digests[index * digests.length + i] = digests[i];
    }
  }

  /** Counts more bytes as hashed. */
  count(bytes: number): void {
    this.#bytes += bytes;
    if (bytes > 0 && !this.#failure) this.#report();
  }

  /** Returns options for one task. Its progress is added to that of the batch. */
  taskOptions(): StreamOptions {
    let counted = 0;
    return {
      signal: this.signal,
      onProgress: this.#onProgress && (({ bytes }) => {
        this.count(bytes - counted);
        counted = bytes;
      }),
    };
  }

  /** Makes the batch wait for a task, and fail if it does. */
  addTask(task: Promise<void>): void {
    this.#tasks.push(task.catch((reason) => this.#fail(reason)));
  }

  #fail(reason: unknown): void {
    this.#failure ??= { reason };
    this.#stop.abort(reason);
  }

  #report(): void {
    const onProgress = this.#onProgress, bytes = this.#bytes;
    if (!onProgress) return;
    // A file has grown, or reported a wrong size as those under /proc do.
    if (bytes > this.#totalBytes!) this.#totalBytes = undefined;
    const totalBytes = this.#totalBytes;
    onProgress(totalBytes === undefined ? { bytes } : { bytes, totalBytes });
  }
}

/** Returns a list of digests for each file, from the flat list of a batch. */
export function groupByFile(digests: Bytes[], hasherCount: number): Bytes[][] {
  return Array.from(
    { length: digests.length / hasherCount },
    (_, i) => digests.slice(i * hasherCount, (i + 1) * hasherCount),
  );
}

/** Adds up the sizes of the files, if all are regular ones. */
async function totalSize(
  paths: readonly Path[],
  signal: AbortSignal | undefined,
): Promise<number | undefined> {
  let total = 0;
  for (const path of paths) {
    const stats = statOrNothing(path);
    if (!stats?.isFile()) return;
    total += stats.size;
    const turn = pauseAfter(0);
    if (turn) await orAbort(turn, signal);
  }
  return total;
}
