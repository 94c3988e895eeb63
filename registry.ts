/**
 * Looks up hashes by name, for when the name comes from a header, a flag or a
 * file. Names ignore case and punctuation, and the usual aliases work.
 * Importing this module loads all the main algorithms. For the other checksums
 * and the rare hashes, use `@x/hash/extra/registry`.
 *
 * ```ts
 * import { getHash, hasHash, listHashes } from "@x/hash/registry";
 * import { assert, assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(getHash("SHA-256").hex("abc").slice(0, 8), "ba7816bf");
 * assertEquals(getHash("rmd160").name, "ripemd160");
 * assert(hasHash("RSA-SHA512/256") && listHashes().includes("sha512-256"));
 * assertThrows(() => getHash("sha265"), TypeError, 'the nearest is "sha256"');
 * ```
 *
 * @module
 */

import { Registry } from "./_registry.ts";
import type { Hash } from "./_core/types.ts";
import { rootListing } from "./_listing.ts";

let registry: Registry | undefined;

function getRegistry(): Registry {
  return registry ??= new Registry(
    rootListing(),
    ", and @x/hash/extra/registry has more",
  );
}

/**
 * Finds a hash by its name or an alias.
 *
 * @example Usage
 * ```ts
 * import { getHash } from "@x/hash/registry";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(getHash("shake256").with({ digestSize: 4 }).hex(""), "46b9dd2b");
 * ```
 *
 * @param name Such as `"sha256"`, `"SHA-256"` or `"RSA-SHA256"`.
 * @returns The hash. The parameters of its `with` method are checked only at
 * run time.
 * @throws {TypeError} If the name is unknown, or is ambiguous like `"sha"`. The
 * message says what to use instead.
 */
export function getHash(name: string): Hash<Record<string, unknown>> {
  return getRegistry().get(name, arguments[1], arguments[2]);
}

/**
 * Says whether {@linkcode getHash} would find a name. It never throws.
 *
 * @example Usage
 * ```ts
 * import { hasHash } from "@x/hash/registry";
 * import { assert } from "@std/assert";
 *
 * assert(hasHash("RSA-SHA256") && !hasHash("sha"));
 * ```
 *
 * @param name A name or an alias.
 * @returns Whether it names exactly one hash.
 */
export function hasHash(name: string): boolean {
  return getRegistry().has(name);
}

/**
 * Lists the canonical name of every hash, without aliases.
 *
 * @example Usage
 * ```ts
 * import { listHashes } from "@x/hash/registry";
 * import { assert } from "@std/assert";
 *
 * assert(listHashes().includes("sha256"));
 * ```
 *
 * @returns The names, sorted, in a new array.
 */
export function listHashes(): string[] {
  return getRegistry().list();
}
