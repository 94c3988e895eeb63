/**
 * What the sha.js package exports, so that a bundler's alias replaces it.
 * `require` gives the function itself.
 *
 * ```ts
 * import shajs from "@x/hash/compat/sha.js";
 * import { assertEquals } from "@std/assert";
 *
 * const digest = shajs("sha1").update("abc").digest("hex");
 * assertEquals(digest, "a9993e364706816aba3e25717850c26c9cd0d89d");
 * assertEquals(new shajs.sha1().update("abc").digest("hex"), digest);
 * ```
 *
 * @module
 */

import { constructorOf } from "../_node/constructor.ts";
import type { Constructor, Hash } from "../node.ts";
import { CompatHash, pick, SHA } from "./_shared.ts";

/**
 * Starts a message. The function also holds the classes of this module.
 *
 * @param algorithm The name of one of those classes, in any case.
 * @returns The message, with the `update` and `digest` of `node:crypto`.
 * @throws {TypeError} If the name is none of those.
 *
 * @example Hash a string
 * ```ts
 * import shajs from "@x/hash/compat/sha.js";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(shajs("SHA256").update("abc").digest()[0], 0xba);
 * ```
 */
function shajs(algorithm: string): Hash {
  return new CompatHash(pick("create hash", SHA, algorithm)) as unknown as Hash;
}

function classOf(algorithm: string): Constructor<[], Hash> {
  return constructorOf(() => shajs(algorithm), CompatHash);
}

/** The same as the export `sha`. */
shajs.sha = classOf("sha") as Constructor<[], Hash>;
/** The same as the export `sha1`. */
shajs.sha1 = classOf("sha1") as Constructor<[], Hash>;
/** The same as the export `sha224`. */
shajs.sha224 = classOf("sha224") as Constructor<[], Hash>;
/** The same as the export `sha256`. */
shajs.sha256 = classOf("sha256") as Constructor<[], Hash>;
/** The same as the export `sha384`. */
shajs.sha384 = classOf("sha384") as Constructor<[], Hash>;
/** The same as the export `sha512`. */
shajs.sha512 = classOf("sha512") as Constructor<[], Hash>;

export default shajs;

/** Starts a SHA-0 message. SHA-0 is broken: this is for old data only. */
export const sha: Constructor<[], Hash> = shajs.sha;
/** Starts a SHA-1 message. SHA-1 has collisions: prefer SHA-256. */
export const sha1: Constructor<[], Hash> = shajs.sha1;
/** Starts a SHA-224 message. */
export const sha224: Constructor<[], Hash> = shajs.sha224;
/** Starts a SHA-256 message. */
export const sha256: Constructor<[], Hash> = shajs.sha256;
/** Starts a SHA-384 message. */
export const sha384: Constructor<[], Hash> = shajs.sha384;
/** Starts a SHA-512 message. */
export const sha512: Constructor<[], Hash> = shajs.sha512;
