/**
 * Digests of objects, in which the order of keys does not matter.
 * {@linkcode hashValue} is for cache keys, and {@linkcode hashJson} for digests
 * that a program in another language must match.
 *
 * ```ts
 * import { hashValue } from "@x/hash/value";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(
 *   hashValue(sha256, { page: 1, tags: new Set(["a", "b"]) }),
 *   hashValue(sha256, { tags: new Set(["b", "a"]), page: 1 }),
 * );
 * ```
 *
 * @module
 */

import { hasherOf } from "./_core/hash.ts";
import { refuseExtra } from "./_core/input.ts";
import type { Bytes, Hash } from "./_core/types.ts";
import { digestOfCbor } from "./_value/cbor.ts";
import { digestOfJson } from "./_value/json.ts";
import { Path } from "./_value/path.ts";

/** Checks the arguments, and returns the start of a walk. */
function begin(action: string, hash: Hash, extra: unknown): Path {
  hasherOf(hash, action);
  refuseExtra(action, extra, undefined, "use encode() for encoded output");
  return new Path(action);
}

/**
 * Returns the digest of a value's canonical JSON (RFC 8785), which libraries in
 * other languages write too. As in `JSON.stringify`, `toJSON` is called and a
 * property that is `undefined` is left out.
 *
 * @param hash Any hash of this library.
 * @param value Plain objects, arrays, strings, finite numbers, booleans, `null`,
 * and whatever has a `toJSON` that returns those.
 * @returns The digest.
 * @throws {TypeError} With the path to a cycle, or to anything that JSON would
 * drop or change, such as a `Map`, `NaN` or a lone surrogate.
 * @throws {RangeError} If the value is nested more than 1,000 deep.
 *
 * @example Hash the canonical text
 * ```ts
 * import { hashJson } from "@x/hash/value";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(
 *   hashJson(sha256, { b: [1.0, "é"], a: null, c: undefined }),
 *   sha256.hash('{"a":null,"b":[1,"é"]}'),
 * );
 * ```
 */
export function hashJson(hash: Hash, value: unknown): Bytes {
  return digestOfJson(hash, value, begin("hash JSON", hash, arguments[2]));
}

/**
 * Returns the digest of a value's deterministic CBOR (RFC 8949), for a cache key.
 * Values that differ in type or shape have different encodings, and no release
 * will change an encoding.
 *
 * @param hash Any hash of this library.
 * @param value Any primitive but a symbol, plain objects, arrays, `Map`, `Set`,
 * `Date`, typed arrays and buffers, from any realm.
 * @returns The digest.
 * @throws {TypeError} With the path to a function, a symbol, a cycle, an instance
 * of another class, an invalid `Date` or a lone surrogate.
 * @throws {RangeError} If the value is nested more than 1,000 deep.
 *
 * @example Make a cache key
 * ```ts
 * import { encode } from "@x/hash/encoding";
 * import { sha256 } from "@x/hash/sha256";
 * import { hashValue } from "@x/hash/value";
 * import { assertEquals, assertNotEquals } from "@std/assert";
 *
 * const keyOf = (query: unknown) => encode(hashValue(sha256, query), "base64url");
 * assertEquals(keyOf({ id: 1, full: true }), keyOf({ full: true, id: 1 }));
 * assertNotEquals(keyOf({ id: 1 }), keyOf({ id: "1" }));
 * ```
 */
export function hashValue(hash: Hash, value: unknown): Bytes {
  return digestOfCbor(hash, value, begin("hash value", hash, arguments[2]));
}
