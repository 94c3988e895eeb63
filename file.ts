/**
 * Hashes files and folders by path in Deno, Node and Bun. In Deno it needs
 * `--allow-read`. For a `File` in a browser, use `hashStream`.
 *
 * ```ts
 * import { hashFile } from "@x/hash/file";
 * import { md5, sha256 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 * import { readFileSync } from "node:fs";
 *
 * const contents = readFileSync("LICENSE");
 * assertEquals(await hashFile(sha256, "LICENSE"), sha256.hash(contents));
 *
 * const [head] = await hashFile([md5, sha256], "LICENSE", { end: 16 });
 * assertEquals(head, md5.hash(contents.subarray(0, 16)));
 * ```
 *
 * @module
 */

import { hasherOf } from "./_core/hash.ts";
import { checkOptions, refuseAfterOptions } from "./_core/input.ts";
import type { Bytes, Hash } from "./_core/types.ts";
import { readOptions } from "./_async/watch.ts";
import { digestFileSync } from "./_stream/blocking.ts";
import { digestDirectory } from "./_stream/directory.ts";
import { checkRange, digestFile, readFileOptions } from "./_stream/file.ts";
import { groupByFile } from "./_stream/file_batch.ts";
import { digestFiles, readPaths } from "./_stream/files.ts";
import { hashersOf } from "./_stream/options.ts";
import { checkPath } from "./_stream/path.ts";
import type {
  Digests,
  DirectoryOptions,
  FileOptions,
  FileRange,
  StreamOptions,
} from "./_stream/types.ts";

export type {
  Digests,
  DirectoryOptions,
  FileOptions,
  FileRange,
  Progress,
  StreamOptions,
} from "./_stream/types.ts";

/**
 * Hashes a file, or a range of it. It reads ahead while it hashes.
 * Any number of calls may run at once: together they keep at most 32 regular
 * files open. To use several cores on one file, see `@x/hash/pool`.
 *
 * A range is checked against the bytes that are read, not the reported size, so
 * ranges also work on pipes, devices and files under `/proc`. A `signal` ends the
 * wait for a pipe that has no data or no writer. On Deno, or with a range, a pipe
 * may be polled, and polling can miss a writer that closes it without writing.
 *
 * @param hash The algorithm.
 * @param path The file's path, or its `file:` URL.
 * @param options A range, a signal and a progress callback.
 * @returns The digest.
 * @throws {TypeError} If an argument is wrong, or there is no file system.
 * @throws {RangeError} If the range is not all in the file.
 * @throws {Error} If the file cannot be read, with its `path` and the system's
 * `code`, such as `"ENOENT"`, or if it is truncated while it is read.
 *
 * @example Hash the start of a file
 * ```ts
 * import { hashFile } from "@x/hash/file";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 *
 * const digest = await hashFile(sha256, "LICENSE", { end: 11 });
 * assertEquals(digest, sha256.hash("MIT License"));
 * ```
 */
export function hashFile(
  hash: Hash,
  path: string | URL,
  options?: FileOptions,
): Promise<Bytes>;
/**
 * Hashes a file with several algorithms, and reads it once.
 *
 * @typeParam Hashes The list of algorithms.
 * @param hashes The algorithms.
 * @param path The file's path, or its `file:` URL.
 * @param options A range, a signal and a progress callback.
 * @returns A digest for each algorithm, in their order.
 * @throws {Error} As with one hash, or a `TypeError` if the list is empty.
 */
export function hashFile<const Hashes extends readonly Hash[]>(
  hashes: Hashes,
  path: string | URL,
  options?: FileOptions,
): Promise<Digests<Hashes>>;
export async function hashFile(
  hashes: Hash | readonly Hash[],
  path: string | URL,
  options?: FileOptions,
): Promise<Bytes | Bytes[]> {
  refuseAfterOptions("hash file", arguments[3]);
  const hashers = hashersOf(hashes, "hash file");
  const checked = readFileOptions(path, options);
  const digests = await digestFile(hashers, path, checked);
  return Array.isArray(hashes) ? digests : digests[0];
}

/**
 * Hashes a file, or a range of it, and blocks the thread until it is done.
 *
 * @param hash The algorithm.
 * @param path The file's path, or its `file:` URL.
 * @param options A range.
 * @returns The digest.
 * @throws {TypeError} If an argument is wrong, or there is no file system.
 * @throws {RangeError} If the range is not all in the file.
 * @throws {Error} If the file cannot be read, with its `path` and the system's
 * `code`, or if it is truncated while it is read.
 *
 * @example Hash a file in a build script
 * ```ts
 * import { hashFileSync } from "@x/hash/file";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 * import { readFileSync } from "node:fs";
 *
 * const digest = hashFileSync(sha256, "LICENSE");
 * assertEquals(digest, sha256.hash(readFileSync("LICENSE")));
 * ```
 */
export function hashFileSync(
  hash: Hash,
  path: string | URL,
  options?: FileRange,
): Bytes;
/**
 * Hashes a file with several algorithms, reads it once, and blocks until done.
 *
 * @typeParam Hashes The list of algorithms.
 * @param hashes The algorithms.
 * @param path The file's path, or its `file:` URL.
 * @param options A range.
 * @returns A digest for each algorithm, in their order.
 * @throws {Error} As with one hash, or a `TypeError` if the list is empty.
 */
export function hashFileSync<const Hashes extends readonly Hash[]>(
  hashes: Hashes,
  path: string | URL,
  options?: FileRange,
): Digests<Hashes>;
export function hashFileSync(
  hashes: Hash | readonly Hash[],
  path: string | URL,
  options?: FileRange,
): Bytes | Bytes[] {
  refuseAfterOptions("hash file", arguments[3]);
  const hashers = hashersOf(hashes, "hash file");
  checkPath("hash file", path);
  checkOptions("hash file", options, ["start", "end"]);
  const range = { start: options?.start, end: options?.end };
  if (options) checkRange(range);
  const digests = digestFileSync(hashers, path, range);
  return Array.isArray(hashes) ? digests : digests[0];
}

/**
 * Hashes many files. On small ones it is several times as fast as a call of
 * {@linkcode hashFile} for each, because it uses blocking reads. The event
 * loop gets a turn about every 8 ms. Where one read can take long, as on a
 * network drive, use `hashFiles` of `@x/hash/pool`.
 *
 * A pipe is read concurrently, so it does not hold up the other files. On Deno it
 * is polled, which can miss a writer that closes it without writing.
 *
 * @param hash The algorithm.
 * @param paths The files' paths, or their `file:` URLs.
 * @param options A signal, and a progress callback that counts all the files.
 * @returns The digests, in the order of `paths`.
 * @throws {TypeError} If an argument is wrong, such as one string for `paths`.
 * @throws {Error} If a file cannot be read, with its `path` and the system's
 * `code`, or if one is truncated while it is read.
 *
 * @example Hash a list of files
 * ```ts
 * import { hashFiles } from "@x/hash/file";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 * import { readFileSync } from "node:fs";
 *
 * const [license] = await hashFiles(sha256, ["LICENSE", "README.md"]);
 * assertEquals(license, sha256.hash(readFileSync("LICENSE")));
 * ```
 */
export function hashFiles(
  hash: Hash,
  paths: Iterable<string | URL>,
  options?: StreamOptions,
): Promise<Bytes[]>;
/**
 * Hashes many files with several algorithms, in one pass over each.
 *
 * @typeParam Hashes The list of algorithms.
 * @param hashes The algorithms.
 * @param paths The files' paths, or their `file:` URLs.
 * @param options A signal, and a progress callback that counts all the files.
 * @returns For each file, a digest for each algorithm.
 * @throws {Error} As with one hash, or a `TypeError` if the list is empty.
 */
export function hashFiles<const Hashes extends readonly Hash[]>(
  hashes: Hashes,
  paths: Iterable<string | URL>,
  options?: StreamOptions,
): Promise<Digests<Hashes>[]>;
export async function hashFiles(
  hashes: Hash | readonly Hash[],
  paths: Iterable<string | URL>,
  options?: StreamOptions,
): Promise<Bytes[] | Bytes[][]> {
  refuseAfterOptions("hash files", arguments[3]);
  const hashers = hashersOf(hashes, "hash files");
  const checked = readOptions("hash files", options);
  const list = readPaths("hash files", paths);
  const digests = await digestFiles(hashers, list, checked);
  return Array.isArray(hashes) ? groupByFile(digests, hashers.length) : digests;
}

/**
 * Returns one digest of the names and contents of all files under a folder. It
 * reads them as {@linkcode hashFiles} does.
 *
 * The format, version 1, will never change. The digest is that of one line for
 * each file: its digest in lower-case hex, two spaces, its path from the folder
 * with `/`, and LF. The lines are sorted by the bytes of the whole path. Names
 * are not escaped or normalized. One that is not UTF-8 counts as its bytes, and
 * is an error on Deno, which hides them. Modes, times and empty folders do not
 * count, and a link to a file counts as the file.
 *
 * @param hash The algorithm, for the files and for the lines.
 * @param path The folder's path, or its `file:` URL.
 * @param options A filter, a signal and a progress callback.
 * @returns The digest.
 * @throws {TypeError} If an argument is wrong, or `filter` returns a non-boolean.
 * @throws {Error} If a file or folder cannot be read, with its `path` and the
 * system's `code`. Also for a link to a folder, a broken link, a special file or
 * a name with LF, unless `filter` leaves it out.
 *
 * @example Hash a folder's TypeScript files
 * ```ts
 * import { hashDirectory } from "@x/hash/file";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertNotEquals } from "@std/assert";
 *
 * const sources = await hashDirectory(sha256, "_pool", {
 *   filter: (path) => path.endsWith("/") || path.endsWith(".ts"),
 * });
 * assertNotEquals(sources, await hashDirectory(sha256, "_pool"));
 * ```
 */
export async function hashDirectory(
  hash: Hash,
  path: string | URL,
  options?: DirectoryOptions,
): Promise<Bytes> {
  refuseAfterOptions("hash directory", arguments[3]);
  return await digestDirectory(hasherOf(hash, "hash directory"), path, options);
}
