/**
 * Hashes on worker threads, in Deno, Node, Bun and browsers: several inputs at
 * once, and none of them on the thread that draws the page or serves requests.
 * Where no worker can start, the same calls run on the calling thread.
 *
 * ```ts
 * import { createPool } from "@x/hash/pool";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 *
 * const pool = createPool({ size: 2 });
 * const digests = await Promise.all([
 *   pool.hash(sha256, "abc"),
 *   pool.hash(sha256, new Blob(["def"])),
 * ]);
 * await pool.close();
 * assertEquals(digests, [sha256.hash("abc"), sha256.hash("def")]);
 * ```
 *
 * @module
 */

import {
  checkOptions,
  kindOf,
  refuseAfterOptions,
  toData,
} from "./_core/input.ts";
import { integer } from "./_core/parameters.ts";
import { coreCount } from "./_core/runtime.ts";
import type { Bytes, Hash, Input } from "./_core/types.ts";
import { readOptions, throwIfAborted } from "./_core/watch.ts";
import { Job } from "./_pool/job.ts";
import { subjectOf, type WholeSubject } from "./_pool/protocol.ts";
import { Scheduler } from "./_pool/scheduler.ts";
import { startThread } from "./_pool/start.ts";
import { readFileOptions } from "./_stream/file.ts";
import { hashersOf } from "./_stream/options.ts";
import { isBlob } from "./_stream/reader.ts";
import type { Digests, FileOptions, StreamOptions } from "./_stream/types.ts";

export type {
  Digests,
  FileOptions,
  Progress,
  StreamOptions,
} from "./_stream/types.ts";

/** Options for {@linkcode createPool}. */
export interface PoolOptions {
  /** The most workers to start, from 1 to 1024. One per core unless given. */
  size?: number;
}

/**
 * Workers, and a queue of jobs for them. A hash that a worker cannot make from
 * its name and parameters, such as an HMAC, runs on the calling thread. If a
 * worker dies, its job rejects and the others go on. No member uses `this`.
 */
export interface Pool {
  /**
   * Hashes text, bytes or a `Blob`. Bytes are copied during the call, so they
   * can be reused at once; those in a `SharedArrayBuffer` are read in place.
   */
  hash(hash: Hash, data: Input | Blob, options?: StreamOptions): Promise<Bytes>;
  /** Hashes text, bytes or a `Blob` with several algorithms in one pass. */
  hash<const Hashes extends readonly Hash[]>(
    hashes: Hashes,
    data: Input | Blob,
    options?: StreamOptions,
  ): Promise<Digests<Hashes>>;
  /** Reads and hashes a file, or a range of it. */
  hashFile(
    hash: Hash,
    path: string | URL,
    options?: FileOptions,
  ): Promise<Bytes>;
  /** Reads a file once, and hashes it with several algorithms. */
  hashFile<const Hashes extends readonly Hash[]>(
    hashes: Hashes,
    path: string | URL,
    options?: FileOptions,
  ): Promise<Digests<Hashes>>;
  /** Refuses new jobs, lets the accepted ones finish, and ends the workers. */
  close(): Promise<void>;
}

/**
 * Makes a pool. Workers start when jobs need them, and idle ones do not keep
 * the process alive.
 *
 * @param options How many workers there may be.
 * @returns The pool.
 */
export function createPool(options?: PoolOptions): Pool {
  checkOptions("create pool", options, ["size"]);
  const size = options?.size === undefined
    ? coreCount()
    : integer(1, 1024)(options.size, 'Cannot create pool: "size"');
  const scheduler = new Scheduler(size, startThread);

  async function submit(
    hashes: Hash | readonly Hash[],
    prepare: () => WholeSubject,
    options: StreamOptions,
  ) {
    const hashers = hashersOf(hashes, "hash");
    if (scheduler.isClosed) {
      throw new TypeError("Cannot hash: the pool is closed, create another");
    }
    throwIfAborted(options.signal);
    const digests = await scheduler.add(new Job(hashers, prepare(), options));
    return Array.isArray(hashes) ? digests : digests[0];
  }

  return {
    async hash(hashes: Hash, data: unknown, options?: StreamOptions) {
      refuseAfterOptions("hash", arguments[3]);
      const checked = readOptions("hash", options);
      return await submit(hashes, () => dataSubject(data), checked);
    },
    async hashFile(hashes: Hash, path: string | URL, options?: FileOptions) {
      refuseAfterOptions("hash file", arguments[3]);
      const { start, end, ...rest } = readFileOptions(path, options);
      const isUrl = typeof path !== "string";
      const file = {
        kind: "file",
        path: `${path}`,
        isUrl,
        start,
        end,
      } as const;
      return await submit(hashes, () => file, rest);
    },
    close: () => scheduler.close(),
  } as Pool;
}

function dataSubject(input: unknown): WholeSubject {
  if (isBlob(input)) return subjectOf(input);
  const data = toData(input);
  const isInPlace = typeof data === "string" ||
    kindOf(data.buffer) === "SharedArrayBuffer";
  return subjectOf(isInPlace ? data : new Uint8Array(data));
}
