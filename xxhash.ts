/**
 * xxHash, by Yann Collet: the fastest hashes here, for tables, caches and
 * finding duplicates. Choose XXH3 unless a format asks for another. They are not
 * cryptographic, even with a seed: where someone may choose the input to make a
 * collision, use SipHash or BLAKE3.
 *
 * Digests are big-endian, so `hex` prints what `xxhsum` prints.
 *
 * ```ts
 * import { xxh32, xxh3_64, xxh64 } from "@x/hash/xxhash";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(xxh32.value("abc"), 0x32d153ff);
 * assertEquals(xxh3_64.hex("abc"), "78af5f94892f3950");
 * assertEquals(xxh64.with({ seed: 1 }).value(""), 0xd5afba1336a3be4bn);
 * ```
 *
 * The algorithms are in `_families/xxhash/`: `xxh32.ts`, `xxh64.ts`, and
 * `xxh3.ts` with `xxh3_short.ts`.
 *
 * @module
 */

import { defineBigInt, defineNumber } from "./_core/checksum.ts";
import type { Checksum, Input } from "./_core/types.ts";
import { xxh3Algorithm } from "./_families/xxhash/xxh3.ts";
import { xxh32Algorithm } from "./_families/xxhash/xxh32.ts";
import { xxh64Algorithm } from "./_families/xxhash/xxh64.ts";

/** The parameters of XXH3. It takes a seed or a secret, but not both. */
export interface Xxh3Parameters {
  /**
   * An unsigned integer of up to 64 bits.
   *
   * @default {0}
   */
  seed?: bigint | number;
  /** From 136 to 1024 random bytes, in place of the built-in secret. */
  secret?: Input;
}

/**
 * XXH32, for formats such as LZ4 and for hash tables that want a `number`. Not
 * cryptographic. Its `seed` is an unsigned 32-bit integer, 0 by default.
 */
export const xxh32: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ defineNumber(/* @__PURE__ */ xxh32Algorithm());

/**
 * XXH64, for formats such as Zstandard and for cache keys. Not cryptographic. Its
 * `seed` is an unsigned 64-bit integer, 0 by default.
 */
export const xxh64: Checksum<bigint, { seed?: bigint | number }> =
  /* @__PURE__ */ defineBigInt(/* @__PURE__ */ xxh64Algorithm());

/**
 * XXH3 with 64 bits: the first choice for tables and caches of trusted input.
 * Not cryptographic.
 */
export const xxh3_64: Checksum<bigint, Xxh3Parameters> =
  /* @__PURE__ */ defineBigInt(/* @__PURE__ */ xxh3Algorithm(8));

/**
 * XXH3 with 128 bits, also called XXH128: for finding duplicates among many
 * trusted files. Not cryptographic.
 */
export const xxh3_128: Checksum<bigint, Xxh3Parameters> =
  /* @__PURE__ */ defineBigInt(/* @__PURE__ */ xxh3Algorithm(16));
