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

import { checkOptions } from "./_core/input.ts";
import { integer } from "./_core/parameters.ts";
import { coreCount } from "./_core/runtime.ts";
import type { Bytes, Hash, Input } from "./_core/types.ts";
import { Calls } from "./_pool/calls.ts";
import type { Digests, FileOptions, StreamOptions } from "./_stream/types.ts";

export { setWorkLimits, type WorkLimits } from "./_async/limits.ts";
export type {
  Digests,
  FileOptions,
  Progress,
  StreamOptions,
} from "./_stream/types.ts";

/** Options for {@linkcode createPool}. */
export interface PoolOptions {
  /** The most workers to start, from 1 to 1024. The default is one per core. */
  size?: number;
}

/**
 * Workers, and a queue of jobs for them. A large input is split across workers
 * where its hash allows that, as BLAKE3, the CRCs and Adler-32 do, and a list of
 * hashes is divided among idle workers. A hash that a worker cannot rebuild from
 * its name and parameters, such as an HMAC, runs on the calling thread. No
 * member uses `this`.
 */
export interface Pool {
  /**
   * How many workers have started and not yet ended. It stays 0 where jobs run
   * on the calling thread.
   */
  readonly workerCount: number;
  /**
   * Hashes text, bytes or a `Blob`. Bytes are copied during the call, so they
   * can be reused at once; those in a `SharedArrayBuffer` are read in place.
   *
   * @param hash The algorithm.
   * @param data What to hash.
   * @param options A signal and a progress callback.
   * @returns The digest.
   * @throws {TypeError} If an argument is wrong, or the pool is closed.
   * @throws {Error} If the worker dies. Other calls are not affected.
   */
  hash(hash: Hash, data: Input | Blob, options?: StreamOptions): Promise<Bytes>;
  /**
   * Hashes text, bytes or a `Blob` with several algorithms.
   *
   * @typeParam Hashes The list of algorithms.
   * @param hashes The algorithms.
   * @param data What to hash.
   * @param options A signal and a progress callback.
   * @returns A digest for each algorithm, in their order.
   * @throws {TypeError} If an argument is wrong, or the pool is closed.
   * @throws {Error} If a worker dies. Other calls are not affected.
   */
  hash<const Hashes extends readonly Hash[]>(
    hashes: Hashes,
    data: Input | Blob,
    options?: StreamOptions,
  ): Promise<Digests<Hashes>>;
  /**
   * Reads and hashes a file, or a range of it.
   *
   * @param hash The algorithm.
   * @param path The file's path, or its `file:` URL.
   * @param options A range, a signal and a progress callback.
   * @returns The digest.
   * @throws {TypeError} If an argument is wrong, or the pool is closed.
   * @throws {RangeError} If the range is not all in the file.
   * @throws {Error} If the file cannot be read, with the system's `code`.
   */
  hashFile(
    hash: Hash,
    path: string | URL,
    options?: FileOptions,
  ): Promise<Bytes>;
  /**
   * Hashes a file with several algorithms. All digests are of the same bytes.
   *
   * @typeParam Hashes The list of algorithms.
   * @param hashes The algorithms.
   * @param path The file's path, or its `file:` URL.
   * @param options A range, a signal and a progress callback.
   * @returns A digest for each algorithm, in their order.
   * @throws {TypeError} If an argument is wrong, or the pool is closed.
   * @throws {RangeError} If the range is not all in the file.
   * @throws {Error} If the file cannot be read, with the system's `code`.
   */
  hashFile<const Hashes extends readonly Hash[]>(
    hashes: Hashes,
    path: string | URL,
    options?: FileOptions,
  ): Promise<Digests<Hashes>>;
  /**
   * Reads and hashes many files. Each worker gets many paths at a time, so small
   * files are much faster than with a call of `hashFile` for each.
   *
   * @param hash The algorithm.
   * @param paths The files' paths, or their `file:` URLs.
   * @param options A signal, and a progress callback that counts all the files.
   * @returns The digests, in the order of `paths`.
   * @throws {TypeError} If an argument is wrong, or the pool is closed.
   * @throws {Error} If a file cannot be read, with its `path` and the system's
   * `code`.
   */
  hashFiles(
    hash: Hash,
    paths: Iterable<string | URL>,
    options?: StreamOptions,
  ): Promise<Bytes[]>;
  /**
   * Hashes many files with several algorithms.
   *
   * @typeParam Hashes The list of algorithms.
   * @param hashes The algorithms.
   * @param paths The files' paths, or their `file:` URLs.
   * @param options A signal, and a progress callback that counts all the files.
   * @returns For each file, a digest for each algorithm.
   * @throws {TypeError} If an argument is wrong, or the pool is closed.
   * @throws {Error} If a file cannot be read, with its `path` and the system's
   * `code`.
   */
  hashFiles<const Hashes extends readonly Hash[]>(
    hashes: Hashes,
    paths: Iterable<string | URL>,
    options?: StreamOptions,
  ): Promise<Digests<Hashes>[]>;
  /**
   * Refuses new calls, lets the accepted ones finish, and ends the workers.
   *
   * @returns A promise that resolves once the workers have ended.
   */
  close(): Promise<void>;
}

/**
 * Makes a pool. Workers start when jobs need them, and idle ones do not keep
 * the process alive.
 *
 * @param options How many workers there may be.
 * @returns The pool.
 * @throws {TypeError} If an option is unknown, or `size` is not a number.
 * @throws {RangeError} If `size` is not a whole number from 1 to 1024.
 *
 * @example Hash a file away from the event loop
 * ```ts
 * import { createPool } from "@x/hash/pool";
 * import { blake3 } from "@x/hash/blake3";
 * import { assertEquals } from "@std/assert";
 * import { readFileSync } from "node:fs";
 *
 * const pool = createPool();
 * const digest = await pool.hashFile(blake3, "LICENSE");
 * assertEquals(digest, blake3.hash(readFileSync("LICENSE")));
 * assertEquals(pool.workerCount, 1);
 * await pool.close();
 * ```
 */
export function createPool(options?: PoolOptions): Pool {
  checkOptions("create pool", options, ["size"]);
  const size = options?.size === undefined
    ? coreCount()
    : integer(1, 1024)(options.size, 'Cannot create pool: "size"');
  const calls = new Calls(size);
  return {
    get workerCount() {
      return calls.workerCount;
    },
    hash: calls.hash.bind(calls),
    hashFile: calls.hashFile.bind(calls),
    hashFiles: calls.hashFiles.bind(calls),
    close: () => calls.close(),
  } as Pool;
}
