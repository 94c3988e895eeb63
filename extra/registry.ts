/**
 * Every hash and checksum of the library by name: the root algorithms, those of
 * `extra/` and `checksum/`, and each CRC of the RevEng catalogue. It loads them
 * all, so prefer `@x/hash/registry` where that knows enough.
 *
 * ```ts
 * import { getHash, hasHash, listHashes } from "@x/hash/extra/registry";
 * import { assert, assertEquals } from "@std/assert";
 *
 * assertEquals(getHash("CRC-16/MODBUS").hex("123456789"), "4b37");
 * assertEquals(getHash("MD4").hex("abc").slice(0, 8), "a448017a");
 * assert(hasHash("SHA-256") && listHashes().includes("whirlpool"));
 * ```
 *
 * @module
 */

import { Registry } from "../_registry.ts";
import type { Hash } from "../_core/types.ts";
import { fullListing } from "./_listing.ts";

let registry: Registry | undefined;

function full(): Registry {
  return registry ??= new Registry(fullListing());
}

/**
 * Finds a hash by its name or an alias.
 *
 * @example Usage
 * ```ts
 * import { getHash } from "@x/hash/extra/registry";
 * import { assert } from "@std/assert";
 *
 * assert(getHash("MD4").hex("abc").startsWith("a448017a"));
 * ```
 *
 * @param name Such as `"sha256"`, `"Tiger"` or `"CRC-16/MODBUS"`.
 * @returns The hash.
 * @throws {TypeError} If the name is unknown, or has more than one meaning as
 * `"sha"` has. The message says what to use.
 */
export function getHash(name: string): Hash<Record<string, unknown>> {
  return full().get(name, arguments[1], arguments[2]);
}

/**
 * Says whether {@linkcode getHash} would find a name. It never throws.
 *
 * @example Usage
 * ```ts
 * import { hasHash } from "@x/hash/extra/registry";
 * import { assert } from "@std/assert";
 *
 * assert(hasHash("Tiger") && !hasHash("sha"));
 * ```
 *
 * @param name A name or an alias.
 * @returns Whether it names exactly one hash.
 */
export function hasHash(name: string): boolean {
  return full().has(name);
}

/**
 * Lists every hash by its own name, without aliases.
 *
 * @example Usage
 * ```ts
 * import { listHashes } from "@x/hash/extra/registry";
 * import { assert } from "@std/assert";
 *
 * assert(listHashes().includes("whirlpool"));
 * ```
 *
 * @returns The names, sorted, in a new array.
 */
export function listHashes(): string[] {
  return full().list();
}
