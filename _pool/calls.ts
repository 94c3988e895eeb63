// The methods of a pool. They check their arguments, submit jobs to the scheduler,
// and track the unsettled calls so that `close` can wait for them.

import type { Hasher } from "../_core/hasher.ts";
import { refuseAfterOptions, toData } from "../_core/input.ts";
import type { Bytes, Hash } from "../_core/types.ts";
import { canShareMemory } from "../_async/thread.ts";
import { readOptions, throwIfAborted } from "../_async/watch.ts";
import { readFileOptions } from "../_stream/file.ts";
import { groupByFile } from "../_stream/file_batch.ts";
import { readPaths } from "../_stream/files.ts";
import { hashersOf } from "../_stream/options.ts";
import { nameOfPath } from "../_stream/path.ts";
import { isBlob } from "../_stream/reader.ts";
import type { FileOptions, StreamOptions } from "../_stream/types.ts";
import { digestFilesOnWorkers } from "./files.ts";
import {
  isShared,
  type SingleSubject,
  SPLIT_FROM,
  subjectOf,
} from "./protocol.ts";
import { Scheduler } from "./scheduler.ts";
import { digestOnWorkers, wouldSplit } from "./split.ts";
import { startWorker } from "./start.ts";

type Hashes = Hash | readonly Hash[];

/** The implementation of `Pool`. */
export class Calls {
  readonly #scheduler: Scheduler;
  readonly #unsettled = new Set<Promise<unknown>>();
  #closed: Promise<void> | undefined;

  /** With `includesCaller`, the calling thread is one of the `size` threads. */
  constructor(size: number, includesCaller = false) {
    this.#scheduler = new Scheduler(size, startWorker, includesCaller);
  }

  get workerCount(): number {
    return this.#scheduler.workerCount;
  }

  async hash(
    hashes: Hashes,
    data: unknown,
    options?: StreamOptions,
  ): Promise<Bytes | Bytes[]> {
    refuseAfterOptions("hash", arguments[3]);
    const checked = readOptions("hash", options);
    return await this.#submit(
      hashes,
      (all) => this.#toSubject(data, all),
      checked,
    );
  }

  async hashFile(
    hashes: Hashes,
    path: string | URL,
    options?: FileOptions,
  ): Promise<Bytes | Bytes[]> {
    refuseAfterOptions("hash file", arguments[3]);
    const { start, end, ...rest } = readFileOptions(path, options);
    const file: SingleSubject = {
      kind: "file",
      path: nameOfPath(path),
      options: { start, end },
    };
    return await this.#submit(hashes, () => file, rest);
  }

  async hashFiles(
    hashes: Hashes,
    paths: Iterable<string | URL>,
    options?: StreamOptions,
  ): Promise<Bytes[] | Bytes[][]> {
    refuseAfterOptions("hash files", arguments[3]);
    const checked = readOptions("hash files", options);
    const list = readPaths("hash files", paths);
    const hashers = hashersOf(hashes, "hash files");
    const digests = await this.#accept(
      checked,
      () => digestFilesOnWorkers(this.#scheduler, hashers, list, checked),
    );
    return Array.isArray(hashes)
      ? groupByFile(digests, hashers.length)
      : digests;
  }

  close(): Promise<void> {
    return this.#closed ??= Promise.allSettled(this.#unsettled)
      .then(() => this.#scheduler.stop());
  }

  async #submit(
    hashes: Hashes,
    prepare: (hashers: Hasher[]) => SingleSubject,
    options: StreamOptions,
  ): Promise<Bytes | Bytes[]> {
    const hashers = hashersOf(hashes, "hash");
    const digests = await this.#accept(
      options,
      () =>
        digestOnWorkers(this.#scheduler, hashers, prepare(hashers), options),
    );
    return Array.isArray(hashes) ? digests : digests[0];
  }

  /** Starts a call unless the pool is closed, and makes `close` wait for it. */
  #accept(
    { signal }: StreamOptions,
    start: () => Promise<Bytes[]>,
  ): Promise<Bytes[]> {
    if (this.#closed) {
      throw new TypeError("Cannot hash: the pool is closed, create another");
    }
    throwIfAborted(signal);
    const work = start();
    this.#unsettled.add(work);
    return work.finally(() => this.#unsettled.delete(work));
  }

  /** Checks input, and copies it if the caller could change it. */
  #toSubject(input: unknown, hashers: Hasher[]): SingleSubject {
    if (isBlob(input)) return subjectOf(input);
    const data = toData(input);
    if (typeof data === "string" || isShared(data.buffer)) {
      return subjectOf(data);
    }
    const willSplit = data.length >= SPLIT_FROM && canShareMemory() &&
      wouldSplit(this.#scheduler, hashers);
    if (!willSplit) return subjectOf(new Uint8Array(data));
    const copy = new Uint8Array(new SharedArrayBuffer(data.length));
    copy.set(data);
    return subjectOf(copy);
  }
}
