/**
 * HMAC, from RFC 2104, over any cryptographic hash of this library. Check a tag
 * with {@linkcode verify}: comparing with `===` leaks timing that helps an attacker
 * forge one.
 *
 * Each function, such as `create`, `update` and `finish`, can also be imported
 * on its own.
 *
 * ```ts
 * import { hmac } from "@x/hash/hmac";
 * import { sha256 } from "@x/hash/sha256";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const tag = hmac.hex(sha256, "key", "message");
 * assert(hmac.verify(sha256, "key", "message", tag));
 *
 * const signer = hmac.keyed(sha256, "key");
 * assertEquals(signer.hex("message"), tag);
 * ```
 *
 * @module
 */

// React Native's Babel preset refuses `export * as hmac`.
import * as hmac from "./_hmac.ts";

export { hmac };
export {
  create,
  digest,
  finish,
  hash,
  hex,
  keyed,
  update,
  verify,
} from "./_hmac.ts";
export type { VerifyOptions } from "./_hmac.ts";
