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
export default function shajs(algorithm: string): Hash {
  return new CompatHash(pick("create hash", SHA, algorithm)) as unknown as Hash;
}

function classOf(algorithm: string): Constructor<[], Hash> {
  return constructorOf(() => shajs(algorithm), CompatHash);
}

/** Starts a SHA-0 message. SHA-0 is broken: this is for old data only. */
export const sha: Constructor<[], Hash> = /* @__PURE__ */ classOf("sha");
/** Starts a SHA-1 message. SHA-1 has collisions: prefer SHA-256. */
export const sha1: Constructor<[], Hash> = /* @__PURE__ */ classOf("sha1");
/** Starts a SHA-224 message. */
export const sha224: Constructor<[], Hash> = /* @__PURE__ */ classOf("sha224");
/** Starts a SHA-256 message. */
export const sha256: Constructor<[], Hash> = /* @__PURE__ */ classOf("sha256");
/** Starts a SHA-384 message. */
export const sha384: Constructor<[], Hash> = /* @__PURE__ */ classOf("sha384");
/** Starts a SHA-512 message. */
export const sha512: Constructor<[], Hash> = /* @__PURE__ */ classOf("sha512");

shajs.sha = sha;
shajs.sha1 = sha1;
shajs.sha224 = sha224;
shajs.sha256 = sha256;
shajs.sha384 = sha384;
shajs.sha512 = sha512;
