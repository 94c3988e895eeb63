// Hashes files, some on this thread and some on workers, and delivers the results
// in the order of the files.

import { laneCountOf } from "../_batch/long_lanes.ts";
import type { Hasher } from "../_core/hasher.ts";
import { coreCount } from "../_core/runtime.ts";
import type { Bytes, Hash } from "../_core/types.ts";
import type { Calls } from "../_pool/calls.ts";
import { takesParts } from "../_pool/parts.ts";
import {
  BUFFER_SIZE,
  digestOf,
  digestRest,
  readHead,
  runSteps,
  type Steps,
} from "../_stream/blocking.ts";
import {
  digestLargeFiles,
  type FileDigests,
  type FileResult,
  type LargeFile,
  planLanes,
} from "../_stream/large_files.ts";
import { OpenFile } from "../_stream/open_file.ts";
import { hashersOf } from "../_stream/options.ts";
import type { Environment } from "./environment.ts";
import { hasStrayBytes } from "./names.ts";
import { DEFAULT_THREADS } from "./options.ts";
import { type Output, OutputError } from "./output.ts";
import type { Progress } from "./progress.ts";
import { close, open, pathOf, statusOf } from "./system.ts";

/** Workers start once the run has this many bytes, enough to justify their start-up. */
const WORKERS_FROM = 64 << 20;
/**
 * The same thresholds for a run of one file. The faster the hashing, the larger the
 * file must be: the least with several hashes, more with one, and the most with a
 * checksum that is split into parts.
 */
const GROUPS_FROM = 2 ** 27, ONE_FROM = 2 ** 29, CHECKSUMS_FROM = 2 ** 31;
/** How many results may wait for an earlier one. */
const MAX_WAITING = 4096;
/** How many large files are collected before they are hashed in SIMD lanes. */
const MAX_QUEUED = 48;
/** Lanes on this thread are about as fast as this many workers without them. */
const WORKERS_LIKE_LANES = 3;

export type Digests = FileDigests;
export type Result = FileResult;

/** A slot in the queue of results. Its action is set when its result is ready. */
interface Slot {
  action?: () => void;
}

/** A large file that has its slot in the queue, and is not hashed yet. */
interface Pending extends LargeFile {
  readonly name: string;
  readonly hashes: readonly Hash[];
}

/** Callers must await each method's result. That backpressure bounds the memory. */
export class Digester {
  /** Whether the run has one file, which workers speed up only by splitting it. */
  isAlone = false;
  readonly #env: Environment;
  readonly #output: Output;
  readonly #progress: Progress;
  readonly #slots: Slot[] = [];
  /** The large files that wait to share lanes. All have the same hashes. */
  readonly #queued: Pending[] = [];
  readonly #running = new Set<Promise<void>>();
  readonly #stop = new AbortController();
  readonly #threads: number;
  #workers: number | undefined;
  #pool: Promise<Calls> | undefined;

  constructor(
    env: Environment,
    output: Output,
    progress: Progress,
    threads = DEFAULT_THREADS,
  ) {
    this.#threads = threads;
    this.#env = env;
    this.#output = output;
    this.#progress = progress;
  }

  hashBytes(bytes: Uint8Array, hashes: readonly Hash[]): Digests {
    const digests = hashersOf(hashes, "hash").map((h) => digestOf(h, bytes));
    this.#progress.files++;
    this.#progress.advance(bytes.length);
    return { size: bytes.length, digests };
  }

  /** Hashes a file, and calls `then` when all that came before it is done. */
  hashFile(
    name: string,
    hashes: readonly Hash[],
    then: (result: Result) => void,
  ): Promise<void> | undefined {
    // Standard input may block for long, so deliver the earlier results first.
    if (name === "-") this.#runQueued();
    const result = this.#hashUnlessLarge(name, hashes);
    if (typeof result !== "number") return this.inOrder(() => then(result));
    const file = this.#takeSlot(name, result, hashes, then);
    if (this.#suitsLanes(file)) this.#enqueue(file);
    else this.#start(file);
    // Keep one more file queued for each worker.
    return this.#waitFor(2 * (this.#workers ?? 0));
  }

  /** Calls `action` when all that came before it is done. */
  inOrder(action: () => void): Promise<void> | undefined {
    if (!this.#slots.length) return void action();
    this.#slots.push({ action });
    if (this.#slots.length >= MAX_WAITING) return this.#waitFor(Infinity);
  }

  /** Waits until every result has been delivered. */
  drain(): Promise<void> {
    this.#runQueued();
    return this.#waitFor(0);
  }

  /** Stops the workers, and drops what they were doing. */
  async close(): Promise<void> {
    if (!this.#pool) return;
    this.#stop.abort();
    await (await this.#pool).close();
  }

  async #waitFor(maxRunning: number): Promise<void> {
    const slots = this.#slots;
    while (true) {
      if (slots.length >= MAX_WAITING) this.#runQueued();
      this.#deliver();
      if (this.#running.size <= maxRunning && slots.length < MAX_WAITING) {
        return;
      }
      this.#output.flush();
      await Promise.race(this.#running);
    }
  }

  /** Delivers the results that are ready at the front of the queue. */
  #deliver(): void {
    const slots = this.#slots;
    while (slots[0]?.action) slots.shift()!.action!();
  }

  /**
   * Hashes a small file, or anything that can be read only once. For a large
   * regular file it only returns the size.
   */
  #hashUnlessLarge(name: string, hashes: readonly Hash[]): Result | number {
    const env = this.#env;
    let fd;
    try {
      fd = open(env, name);
      // A bar would get in the way of someone who is typing the input.
      if (name === "-" && statusOf(env, name)?.isCharacterDevice()) {
        this.#progress.hide();
      }
      const { bytes, isWhole } = readHead(fd);
      if (isWhole) return this.hashBytes(bytes, hashes);
      const file = new OpenFile(fd, name, {}, bytes.length);
      // A large file is opened again by its name, so reopening must start from its
      // first byte.
      const canReopen = name !== "-" && !name.startsWith("/dev/");
      if (canReopen && file.stats.isFile() && file.stats.size >= BUFFER_SIZE) {
        return file.stats.size;
      }
      const hashers = hashersOf(hashes, "hash");
      const digests = this.#run(digestRest(hashers, file, bytes));
      this.#progress.files++;
      return { size: file.offset, digests };
    } catch (error) {
      if (error instanceof OutputError) throw error;
      return { error };
    } finally {
      if (fd !== undefined) close(env, fd);
    }
  }

  /** Reserves the next slot in the queue for a large regular file. */
  #takeSlot(
    name: string,
    size: number,
    hashes: readonly Hash[],
    then: (result: Result) => void,
  ): Pending {
    const slot: Slot = {};
    this.#slots.push(slot);
    const settle = (result: Result) => {
      if (!("error" in result)) this.#progress.files++;
      slot.action = () => then(result);
    };
    return { name, path: pathOf(this.#env, name), size, hashes, settle };
  }

  /** Hashes a large file by itself, on workers or on this thread. */
  #start(file: Pending): void {
    if (!this.#suitsThreads(file)) {
      const hashers = hashersOf(file.hashes, "hash");
      return this.#runLarge(digestLargeFiles(hashers, [file]));
    }
    const running = this.#hashOnWorkers(file).then((result) => {
      file.settle(result);
      this.#running.delete(running);
    });
    this.#running.add(running);
  }

  /** Whether a file should wait for others, to be hashed beside them. */
  #suitsLanes(file: Pending): boolean {
    const hashers = hashersOf(file.hashes, "hash");
    const withLanes = hashers.filter((hasher) => laneCountOf(hasher) > 1);
    if (withLanes.length === 0) return false;
    const workers = Math.min(coreCount(), this.#threads);
    // Workers speed up every hash of a list, but lanes speed up only one hash.
    return workers <=
      (withLanes.length < hashers.length ? 1 : WORKERS_LIKE_LANES);
  }

  #enqueue(file: Pending): void {
    const { hashes } = this.#queued[0] ?? file;
    const isAlike = hashes.length === file.hashes.length &&
      hashes.every((hash, i) => hash === file.hashes[i]);
    if (!isAlike) this.#runQueued();
    if (this.#queued.push(file) === MAX_QUEUED) this.#runQueued();
  }

  /** Hashes the queued files in lanes, and starts those that do not suit them. */
  #runQueued(): void {
    const files = this.#queued.splice(0);
    if (files.length === 0) return;
    const together = planLanes(hashersOf(files[0].hashes, "hash"), files);
    if (together) this.#runLarge(together.steps);
    for (const file of together?.others ?? files) this.#start(file);
  }

  /**
   * Hashes large files on this thread. Each result is delivered as soon as all
   * earlier ones are.
   */
  #runLarge(steps: Steps<void>): void {
    this.#deliver();
    this.#run(steps, () => {
      if (!this.#slots[0]?.action) return;
      this.#deliver();
      this.#output.flush();
    });
    this.#deliver();
  }

  /** Runs long work on this thread, after the results so far have gone out. */
  #run<Value>(steps: Steps<Value>, afterStep?: () => void): Value {
    this.#output.flush();
    return runSteps(steps, (count) => {
      afterStep?.();
      this.#progress.advance(count);
    });
  }

  #suitsThreads({ name, size, hashes }: Pending): boolean {
    const least = this.isAlone
      ? loneFileFrom(hashersOf(hashes, "hash"))
      : WORKERS_FROM;
    return !hasStrayBytes(this.#env.locate(name)) &&
      (!!this.#pool || this.#progress.bytes + size >= least) &&
      (this.#workers ??= Math.min(coreCount(), this.#threads)) > 1;
  }

  async #hashOnWorkers({ name, hashes }: Pending): Promise<Result> {
    // With only one file, this thread has nothing else to do, so it hashes a part
    // too.
    this.#pool ??= import("../_pool/calls.ts")
      .then(({ Calls }) => new Calls(this.#workers!, this.isAlone));
    let size = 0;
    try {
      const pool = await this.#pool;
      const digests = await pool.hashFile(hashes, this.#env.locate(name), {
        signal: this.#stop.signal,
        onProgress: ({ bytes }) => {
          this.#progress.advance(bytes - size);
          size = bytes;
        },
      });
      return { size, digests: digests as Bytes[] };
    } catch (error) {
      return { error };
    }
  }
}

/** A hash that cannot be split still gains from a thread that reads ahead. */
function loneFileFrom(hashers: readonly Hasher[]): number {
  if (!hashers.every(takesParts)) {
    return hashers.length > 1 ? GROUPS_FROM : ONE_FROM;
  }
  const areChecksums = hashers.every(({ algorithm }) => algorithm.checksum);
  return areChecksums ? CHECKSUMS_FROM : ONE_FROM;
}
