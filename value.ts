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
import {
  checkOptions,
  kindOf,
  refuseAfterOptions,
  refuseExtra,
} from "./_core/input.ts";
import type { Bytes, Hash } from "./_core/types.ts";
import { digestOfCbor } from "./_value/cbor.ts";
import { digestOfJson } from "./_value/json.ts";
import { Path, type Replacer } from "./_value/path.ts";

const OPTIONS = ["replacer"];

/** Checks the arguments, and returns the root of the traversal. */
function begin(
  action: string,
  hash: Hash,
  options: { replacer?: Replacer } | undefined,
  extra: unknown,
): Path {
  hasherOf(hash, action);
  if (typeof options === "string") {
    refuseExtra(action, options, undefined, "use encode() for encoded output");
  }
  checkOptions(action, options ?? undefined, OPTIONS);
  refuseAfterOptions(action, extra);
  const replacer = options?.replacer;
  if (replacer === undefined || typeof replacer === "function") {
    return new Path(action, replacer);
  }
  throw new TypeError(
    `Cannot ${action}: "replacer" is ${kindOf(replacer)}, expected a function`,
  );
}

/**
 * Returns the digest of a value's canonical JSON (RFC 8785), which libraries in
 * other languages write too. As in `JSON.stringify`, `toJSON` is called and a
 * property that is `undefined` is left out.
 *
 * @param hash Any hash of this library.
 * @param value Plain objects, arrays, strings, finite numbers, booleans, `null`,
 * and whatever has a `toJSON` that returns those.
 * @param options `replacer` is as in {@linkcode hashValue}. It sees each value
 * before `toJSON` is called, and `toJSON` is then called on its result.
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
export function hashJson(
  hash: Hash,
  value: unknown,
  options?: { replacer?(key: unknown, value: unknown): unknown },
): Bytes {
  const root = begin("hash JSON", hash, options, arguments[3]);
  return digestOfJson(hash, value, root);
}

/**
 * Returns the digest of a value's deterministic CBOR (RFC 8949), for a cache key.
 * Values that differ in type or shape have different encodings, and no release
 * will change an encoding.
 *
 * @param hash Any hash of this library.
 * @param value Any primitive but a symbol, plain objects, arrays, `Map`, `Set`,
 * `Date`, `URL`, `RegExp`, typed arrays and buffers, from any realm.
 * @param options `replacer` returns what to hash in place of each value. As in
 * `JSON.stringify`, it is first called with the key `""`, an index is a string,
 * and `this` is the container. Properties come in sorted order. A `Map`'s value
 * comes with its key. A `Map`'s key and a `Set`'s member come with `undefined`.
 * A result of `undefined` is hashed as that value, and does not remove a property.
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
export function hashValue(
  hash: Hash,
  value: unknown,
  options?: { replacer?(key: unknown, value: unknown): unknown },
): Bytes {
  const root = begin("hash value", hash, options, arguments[3]);
  return digestOfCbor(hash, value, root);
}
