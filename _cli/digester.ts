// Hashes files, some on this thread and some on workers, and hands the results
// on in the order of the files.

import { coreCount } from "../_core/runtime.ts";
import type { Hash } from "../_core/types.ts";
import type { Calls } from "../_pool/calls.ts";
import { takesParts } from "../_pool/parts.ts";
import { hashersOf } from "../_stream/options.ts";
import type { Environment } from "./environment.ts";
import { hasStrayBytes } from "./names.ts";
import { type Output, OutputError } from "./output.ts";
import type { Progress } from "./progress.ts";
import { close, fs, open, read, statusOf } from "./system.ts";

/** One read. A file that is smaller is hashed sooner than a worker is told of it. */
const PIECE = 1 << 18;
/** Workers start once the run is seen to be this large, and will repay them. */
const WORKERS_FROM = 64 << 20;
/**
 * The same for a lone file. The faster its hashes, the later a worker pays for
 * its start: several hashes, then one or parts, then checksums in parts.
 */
const GROUPS_FROM = 2 ** 27, ONE_FROM = 2 ** 29, CHECKSUMS_FROM = 2 ** 31;
/** The most workers, unless `--threads` says otherwise. */
const MAX_WORKERS = 8;
/** How many results may wait for an earlier one. */
const MAX_WAITING = 4096;

export interface Digests {
  readonly size: number;
  readonly digests: readonly Uint8Array[];
}

export type Result = Digests | { readonly error: unknown };

/** A place in the order. Its action is missing while a worker is at it. */
interface Turn {
  action?: () => void;
}

/** Await what each method returns: that is what bounds the memory. */
export class Digester {
  /** Whether the run has one file, which workers speed up only by splitting it. */
  isAlone = false;
  readonly #env: Environment;
  readonly #output: Output;
  readonly #progress: Progress;
  readonly #buffer = new Uint8Array(PIECE);
  readonly #turns: Turn[] = [];
  readonly #running = new Set<Promise<void>>();
  readonly #stop = new AbortController();
  readonly #threads: number;
  #workers: number | undefined;
  #pool: Promise<Calls> | undefined;

  constructor(
    env: Environment,
    output: Output,
    progress: Progress,
    threads = MAX_WORKERS,
  ) {
    this.#threads = threads;
    this.#env = env;
    this.#output = output;
    this.#progress = progress;
  }

  hashBytes(bytes: Uint8Array, hashes: readonly Hash[]): Digests {
    this.#progress.files++;
    this.#progress.advance(bytes.length);
    return { size: bytes.length, digests: hashes.map((h) => h.hash(bytes)) };
  }

  /** Hashes a file, and calls `then` when all that came before it is done. */
  hashFile(
    name: string,
    hashes: readonly Hash[],
    then: (result: Result) => void,
  ): Promise<void> | undefined {
    const result = this.#hashHere(name, hashes);
    if (result) return this.inTurn(() => then(result));
    const turn: Turn = {};
    const running = this.#hashAside(name, hashes).then((result) => {
      turn.action = () => then(result);
      this.#running.delete(running);
    });
    this.#turns.push(turn);
    this.#running.add(running);
    // Each worker has its next file waiting.
    return this.#waitFor(2 * this.#workers!);
  }

  /** Calls `action` when all that came before it is done. */
  inTurn(action: () => void): Promise<void> | undefined {
    if (!this.#turns.length) return void action();
    this.#turns.push({ action });
    if (this.#turns.length >= MAX_WAITING) return this.#waitFor(Infinity);
  }

  /** Waits until every result has been handed on. */
  drain(): Promise<void> {
    return this.#waitFor(0);
  }

  /** Stops the workers, and drops what they were doing. */
  async close(): Promise<void> {
    if (!this.#pool) return;
    this.#stop.abort();
    await (await this.#pool).close();
  }

  async #waitFor(maxRunning: number): Promise<void> {
    const turns = this.#turns;
    while (true) {
      while (turns[0]?.action) turns.shift()!.action!();
      if (this.#running.size <= maxRunning && turns.length < MAX_WAITING) {
        return;
      }
      this.#output.flush();
      await Promise.race(this.#running);
    }
  }

  /** Returns nothing for a file that other threads should help with. */
  #hashHere(name: string, hashes: readonly Hash[]): Result | undefined {
    const env = this.#env;
    const buffer = this.#buffer;
    const progress = this.#progress;
    let fd;
    try {
      fd = open(env, name);
      // A bar would get in the way of someone who is typing the input.
      if (name === "-" && statusOf(env, name)?.isCharacterDevice()) {
        progress.hide();
      }
      let count = read(fd, buffer);
      let size = count;
      if (count > 0 && count < PIECE) size += count = read(fd, buffer, count);
      if (count === 0) return this.hashBytes(buffer.subarray(0, size), hashes);
      if (size === PIECE && this.#suitsThreads(name, fd, hashes)) return;
      this.#output.flush();
      const states = hashes.map((hash) => hash.create());
      for (count = size; count; size += count = read(fd, buffer)) {
        const piece = buffer.subarray(0, count);
        hashes.forEach((hash, i) => hash.update(states[i], piece));
        progress.advance(count);
      }
      progress.files++;
      return { size, digests: hashes.map((hash, i) => hash.finish(states[i])) };
    } catch (error) {
      if (error instanceof OutputError) throw error;
      return { error };
    } finally {
      if (fd !== undefined) close(env, fd);
    }
  }

  #suitsThreads(name: string, fd: number, hashes: readonly Hash[]): boolean {
    // It is opened anew, so the name must lead to its start again.
    if (name === "-" || name.startsWith("/dev/")) return false;
    const status = fs().fstatSync(fd);
    const least = this.isAlone ? loneFileFrom(hashes) : WORKERS_FROM;
    return status.isFile() && !hasStrayBytes(this.#env.locate(name)) &&
      (!!this.#pool || this.#progress.bytes + status.size >= least) &&
      (this.#workers ??= Math.min(coreCount(), this.#threads)) > 1;
  }

  async #hashAside(name: string, hashes: readonly Hash[]): Promise<Result> {
    // With a lone file, this thread has nothing else to do, and takes a share.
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
      this.#progress.files++;
      return { size, digests: digests as Uint8Array[] };
    } catch (error) {
      return { error };
    }
  }
}

/** A hash that cannot be split still gains from a thread that reads ahead. */
function loneFileFrom(hashes: readonly Hash[]): number {
  const hashers = hashersOf(hashes, "hash");
  if (!hashers.every(takesParts)) {
    return hashers.length > 1 ? GROUPS_FROM : ONE_FROM;
  }
  const areChecksums = hashers.every(({ algorithm }) => algorithm.checksum);
  return areChecksums ? CHECKSUMS_FROM : ONE_FROM;
}
