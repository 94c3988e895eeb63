/**
 * What `create-hash/md5` exports. The pbkdf2 package requires it, and an alias
 * of create-hash leads here.
 *
 * ```ts
 * import md5 from "@x/hash/compat/create-hash/md5";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(md5("").toString("hex"), "d41d8cd98f00b204e9800998ecf8427e");
 * ```
 *
 * @module
 */

import { type NodeBytes, writeOutput } from "../../_node/encodings.ts";
import { hash } from "../../md5.ts";

/**
 * Returns the MD5 digest of a whole message. MD5 has collisions.
 *
 * @param data The message. A string is UTF-8.
 * @returns The digest, as a `Buffer` where there is one.
 * @throws {TypeError} If `data` is not text or bytes.
 *
 * @example Hash a string
 * ```ts
 * import md5 from "@x/hash/compat/create-hash/md5";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(md5("abc").toString("hex"), "900150983cd24fb0d6963f7d28e17f72");
 * ```
 */
export default function md5(data: string | ArrayBufferView): NodeBytes {
  return writeOutput(hash(data)) as NodeBytes;
}
