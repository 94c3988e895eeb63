// The calls on one pool: it checks their arguments, and waits for them to settle.

import type { Hasher } from "../_core/hasher.ts";
import { refuseAfterOptions, toData } from "../_core/input.ts";
import type { Bytes, Hash } from "../_core/types.ts";
import { canShareMemory } from "../_async/thread.ts";
import { readOptions, throwIfAborted } from "../_async/watch.ts";
import { readFileOptions } from "../_stream/file.ts";
import { hashersOf } from "../_stream/options.ts";
import { isBlob } from "../_stream/reader.ts";
import type { FileOptions, StreamOptions } from "../_stream/types.ts";
import { isShared, subjectOf, type WholeSubject } from "./protocol.ts";
import { Scheduler } from "./scheduler.ts";
import { digestOnWorkers, SPLIT_FROM, wouldSplit } from "./split.ts";
import { startWorker } from "./start.ts";

type Hashes = Hash | readonly Hash[];

/** What the members of a `Pool` do. */
export class Calls {
  readonly #scheduler: Scheduler;
  readonly #unsettled = new Set<Promise<unknown>>();
  #closed: Promise<void> | undefined;

  /** With `helps`, the calling thread is one of the `size` that hash. */
  constructor(size: number, helps = false) {
    this.#scheduler = new Scheduler(size, startWorker, helps);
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
    return await this.#submit(hashes, (all) => this.#take(data, all), checked);
  }

  async hashFile(
    hashes: Hashes,
    path: string | URL,
    options?: FileOptions,
  ): Promise<Bytes | Bytes[]> {
    refuseAfterOptions("hash file", arguments[3]);
    const { start, end, ...rest } = readFileOptions(path, options);
    const file: WholeSubject = {
      kind: "file",
      path: `${path}`,
      isUrl: typeof path !== "string",
      options: { start, end, mayWait: !rest.signal },
    };
    return await this.#submit(hashes, () => file, rest);
  }

  close(): Promise<void> {
    return this.#closed ??= Promise.allSettled(this.#unsettled)
      .then(() => this.#scheduler.stop());
  }

  async #submit(
    hashes: Hashes,
    prepare: (hashers: Hasher[]) => WholeSubject,
    options: StreamOptions,
  ): Promise<Bytes | Bytes[]> {
    const hashers = hashersOf(hashes, "hash");
    if (this.#closed) {
      throw new TypeError("Cannot hash: the pool is closed, create another");
    }
    throwIfAborted(options.signal);
    const subject = prepare(hashers);
    const work = digestOnWorkers(this.#scheduler, hashers, subject, options);
    this.#unsettled.add(work);
    const digests = await work.finally(() => this.#unsettled.delete(work));
    return Array.isArray(hashes) ? digests : digests[0];
  }

  /** Checks input, and copies it if the caller could change it. */
  #take(input: unknown, hashers: Hasher[]): WholeSubject {
    if (isBlob(input)) return subjectOf(input);
    const data = toData(input);
    if (typeof data === "string" || isShared(data.buffer)) {
      return subjectOf(data);
    }
    const isForSeveral = data.length >= SPLIT_FROM && canShareMemory() &&
      wouldSplit(this.#scheduler, hashers);
    if (!isForSeveral) return subjectOf(new Uint8Array(data));
    const copy = new Uint8Array(new SharedArrayBuffer(data.length));
    copy.set(data);
    return subjectOf(copy);
  }
}
