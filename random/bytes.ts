/**
 * Random bytes that are fit for keys, salts and tokens, from the platform's
 * `crypto.getRandomValues`.
 *
 * ```ts
 * import { randomBytes } from "@x/hash/random/bytes";
 * import { encode } from "@x/hash/encoding";
 * import { assertMatch } from "@std/assert";
 *
 * assertMatch(encode(randomBytes(16), "hex"), /^[0-9a-f]{32}$/);
 * ```
 *
 * @module
 */

import { integer } from "../_core/parameters.ts";
import type { Bytes } from "../_core/types.ts";

export type { Bytes };

/** The most bytes that one call of `getRandomValues` can return. */
const QUOTA = 65536;

/**
 * Returns secure random bytes. For text, pass them to `encode`.
 *
 * @param length The number of bytes, from 0 to 2^31 - 1.
 * @returns A new array.
 * @throws {RangeError} If the length is out of range.
 * @throws {TypeError} If the runtime has no `crypto.getRandomValues`.
 *
 * @example Make a key
 * ```ts
 * import { randomBytes } from "@x/hash/random/bytes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(randomBytes(32).length, 32);
 * ```
 */
export function randomBytes(length: number): Bytes;
export function randomBytes(length: number, extra?: unknown): Bytes {
  const action = "Cannot make random bytes";
  integer(0, 2 ** 31 - 1)(length, `${action}: the length`);
  // Other libraries take a format or a callback here.
  if (typeof extra === "string" || typeof extra === "function") {
    throw new TypeError(
      `${action}: got an extra ${typeof extra} argument, the bytes are returned synchronously, use encode() for text`,
    );
  }
  if (!globalThis.crypto?.getRandomValues) {
    throw new TypeError(
      `${action}: this runtime has no crypto.getRandomValues, add a polyfill such as react-native-get-random-values`,
    );
  }
  const bytes = new Uint8Array(length);
  if (length <= QUOTA) return crypto.getRandomValues(bytes);
  for (let at = 0; at < length; at += QUOTA) {
    crypto.getRandomValues(bytes.subarray(at, at + QUOTA));
  }
  return bytes;
}
