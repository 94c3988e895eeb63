/**
 * Hashes files by path in Deno, Node and Bun, in constant memory. In Deno it
 * needs `--allow-read`. For a `File` in a browser, use `hashStream`.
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

import { refuseAfterOptions } from "./_core/input.ts";
import type { Bytes, Hash } from "./_core/types.ts";
import { digestFile, readFileOptions } from "./_stream/file.ts";
import { hashersOf } from "./_stream/options.ts";
import type { Digests, FileOptions } from "./_stream/types.ts";

export type {
  Digests,
  FileOptions,
  Progress,
  StreamOptions,
} from "./_stream/types.ts";

/**
 * Hashes a file, or a range of it. The next piece is read while one is hashed.
 * To use several cores on one file, see `@x/hash/pool`.
 *
 * @param hash The algorithm.
 * @param path The file's path, or its `file:` URL.
 * @param options A range, a signal and a progress callback.
 * @returns The digest.
 * @throws {TypeError} If an argument is wrong, or there is no file system.
 * @throws {RangeError} If the range is not all in the file.
 * @throws {Error} If the file cannot be read, with the system's `code`, such as
 * `"ENOENT"`, or is cut short meanwhile.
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
