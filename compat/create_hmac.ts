/**
 * What the create-hmac package exports in a browser, so that a bundler's alias
 * replaces it. `require` gives the function itself.
 *
 * ```ts
 * import createHmac from "@x/hash/compat/create-hmac";
 * import { assertEquals } from "@std/assert";
 *
 * const tag = createHmac("sha256", "").digest("base64");
 * assertEquals(tag, "thNnmggU2ex3L5XXeMNfxf8Wl8STcVZTxscSFEKSxa0=");
 * ```
 *
 * @module
 */

import { NodeHmac } from "../_node/hmac.ts";
import type { Hmac, HmacKey } from "../node.ts";
import { HASHES } from "./_browserify.ts";
import { pick, withoutArray } from "./_shared.ts";

class CompatHmac extends NodeHmac {
  override update(data: unknown, inputEncoding?: unknown): this {
    return super.update(withoutArray(data), inputEncoding);
  }
}

/**
 * Starts a message that is to be tagged with HMAC.
 *
 * @param algorithm `md5`, `ripemd160` or `rmd160`, or a name that sha.js has.
 * @param key The secret key. It is copied.
 * @returns The message, with the `update` and `digest` of `node:crypto`.
 * @throws {TypeError} If the name is none of those, or the key is of the wrong
 * type.
 *
 * @example Tag a message
 * ```ts
 * import createHmac from "@x/hash/compat/create-hmac";
 * import { assertEquals } from "@std/assert";
 *
 * const hmac = createHmac("md5", "Jefe").update("what do ya want for nothing?");
 * assertEquals(hmac.digest("hex"), "750c783e6ab0b503eaa86e310a5db738");
 * ```
 */
export default function createHmac(algorithm: string, key: HmacKey): Hmac {
  const hash = pick("create HMAC", HASHES, algorithm);
  return new CompatHmac(hash, key) as unknown as Hmac;
}
