/**
 * What the create-hash package exports in a browser, so that a bundler's alias
 * replaces it. `require` gives the function itself.
 *
 * ```ts
 * import createHash from "@x/hash/compat/create-hash";
 * import { assertEquals } from "@std/assert";
 *
 * const digest = createHash("rmd160").update("abc").digest("hex");
 * assertEquals(digest, "8eb208f7e05d987a9b044a8e98c6b087f15a0bfc");
 * ```
 *
 * @module
 */

import type { Hash } from "../../node.ts";
import { HASHES } from "../_browserify.ts";
import { CompatHash, pick } from "../_shared.ts";

/**
 * Starts a message.
 *
 * @param algorithm `md5`, `ripemd160` or `rmd160`, or a name that sha.js has.
 * @returns The message, with the `update` and `digest` of `node:crypto`.
 * @throws {TypeError} If the name is none of those.
 *
 * @example Hash a string
 * ```ts
 * import createHash from "@x/hash/compat/create-hash";
 * import { assertEquals } from "@std/assert";
 *
 * const digest = createHash("md5").update("abc").digest("hex");
 * assertEquals(digest, "900150983cd24fb0d6963f7d28e17f72");
 * ```
 */
export default function createHash(algorithm: string): Hash {
  const hash = pick("create hash", HASHES, algorithm);
  return new CompatHash(hash) as unknown as Hash;
}
