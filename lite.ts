/**
 * MD5, SHA-1, SHA-256, SHA-512, HMAC, CRC-32, Murmur 3 and FNV-1a for the smallest
 * bundles. The digests and the checks on input are those of the rest of the
 * library. There is only the `js` engine, its rounds are not unrolled, and working
 * memory is not wiped after a key. Streams, batches and key derivation need the
 * full hashes.
 *
 * ```ts
 * import { crc32, sha256 } from "@x/hash/lite";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sha256.hex("abc").slice(0, 16), "ba7816bf8f01cfea");
 * assertEquals(crc32("123456789"), 0xcbf43926);
 * ```
 *
 * @module
 */

import {
  isFromMap,
  kindOf,
  refuseExtra,
  toBytes,
  toData,
} from "./_core/input.ts";
import { isTag } from "./_integrity/tag.ts";
import type { Bytes, Input, State } from "./_core/types.ts";
import { viewUtf8 } from "./_core/utf8.ts";
import { crcTables, updateCrc } from "./_families/crc/tables.ts";
import { fnv1aOfAscii, fnv1aOfBytes } from "./_families/fnv/fnv1a_32.ts";
import { INITIAL as INITIAL_MD5 } from "./_families/md5/constants.ts";
import { murmur3OfAscii, murmur3OfBytes } from "./_families/murmur3/x86_32.ts";
import { INITIAL as INITIAL_SHA1 } from "./_families/sha1/constants.ts";
import { INITIAL_256, INITIAL_512 } from "./_families/sha2/constants.ts";
import { defineLite, type LiteHash } from "./_lite/hash.ts";
import {
  md5Rounds,
  sha1Rounds,
  sha256Rounds,
  sha512Rounds,
} from "./_lite/rounds.ts";

export type { Bytes, Input, LiteHash, State };

/** MD5, for old formats and protocols that demand it. It is broken: prefer SHA-256. */
export const md5: LiteHash = /* @__PURE__ */ defineLite(
  "md5",
  64,
  "le",
  INITIAL_MD5,
  md5Rounds,
);

/** SHA-1, for Git and old protocols that demand it. It is broken: prefer SHA-256. */
export const sha1: LiteHash = /* @__PURE__ */ defineLite(
  "sha1",
  64,
  "be32",
  INITIAL_SHA1,
  sha1Rounds,
);

/** SHA-256, the hash for general use: checking files, signing, naming content. It is sound. */
export const sha256: LiteHash = /* @__PURE__ */ defineLite(
  "sha256",
  64,
  "be32",
  INITIAL_256,
  sha256Rounds,
);

/** SHA-512, for npm's integrity strings, Ed25519 and long digests. It is sound. */
export const sha512: LiteHash = /* @__PURE__ */ defineLite(
  "sha512",
  128,
  "be64",
  INITIAL_512,
  sha512Rounds,
);

/**
 * Computes the HMAC tag of a message (RFC 2104).
 *
 * @example Usage
 * ```ts
 * import { hmac, sha256 } from "@x/hash/lite";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hmac(sha256, "key", "abc")[0], 0x9c);
 * ```
 *
 * @param hash A hash of this module.
 * @param key The secret key, of any size.
 * @param data The message.
 * @returns The tag.
 * @throws {TypeError} If `hash` is not from this module, or `key` or `data` is
 * not text or bytes.
 */
export function hmac(hash: LiteHash, key: Input, data: Input): Bytes {
  refuseExtra("compute HMAC", arguments[3]);
  // The full hashes have `with`. Some of them are checksums, and unfit for HMAC.
  if (!hash?.create || "with" in hash) {
    throw new TypeError(
      `Cannot compute HMAC: got ${
        kindOf(hash)
      } where a hash from @x/hash/lite belongs`,
    );
  }
  const secret = toBytes(key, "make an HMAC key of");
  const block = new Uint8Array(hash.blockSize);
  block.set(secret.length > block.length ? hash.hash(secret) : secret);
  const afterPad = (pad: number, message: Input) => {
    const state = hash.create();
    hash.update(state, block.map((byte) => byte ^ pad));
    hash.update(state, message);
    return hash.finish(state);
  };
  return afterPad(0x5c, afterPad(0x36, data));
}

/**
 * Checks a tag, with no early exit that would reveal where it differs.
 *
 * @example Usage
 * ```ts
 * import { hmac, sha256, verifyHmac } from "@x/hash/lite";
 * import { assert } from "@std/assert";
 *
 * assert(verifyHmac(sha256, "key", "abc", hmac(sha256, "key", "abc")));
 * ```
 *
 * @param hash A hash of this module.
 * @param key The secret key.
 * @param data The message.
 * @param tag The tag, as bytes or in hex, which may be labelled as in `sha256=…`.
 * @returns `false` if the tag is wrong, missing, malformed or shortened.
 * @throws {TypeError} As {@linkcode hmac} does, and if the key is empty: anyone
 * could make its tags.
 */
export function verifyHmac(
  hash: LiteHash,
  key: Input,
  data: Input,
  tag: Input | readonly string[] | null | undefined,
): boolean {
  refuseExtra("verify HMAC", arguments[4], undefined, "a tag is bytes or hex");
  if (!toData(key, "make an HMAC key of").length) {
    throw new TypeError("Cannot verify HMAC: the key is empty");
  }
  return isTag(tag, hmac(hash, key, data), hash.name, "hex");
}

let tables: Int32Array | undefined;

/**
 * CRC-32, as in ZIP, gzip and PNG. It catches accidents, and is not cryptographic.
 *
 * @example Usage
 * ```ts
 * import { crc32 } from "@x/hash/lite";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(crc32("123456789"), 3421780262);
 * ```
 *
 * @param data Text, as UTF-8, or bytes.
 * @returns The checksum, unsigned.
 * @throws {TypeError} If `data` is not text or bytes, or an extra argument
 * follows.
 */
export function crc32(data: Input): number;
export function crc32(data: Input, extra?: unknown, list?: unknown): number {
  refuseExtra("hash", extra, list);
  const checked = toData(data);
  const bytes = typeof checked === "string" ? viewUtf8(checked) : checked;
  return ~updateCrc(tables ??= crcTables(0xedb88320), -1, bytes) >>> 0;
}

/**
 * FNV-1a with 32 bits, for hash tables of short, trusted keys. It is not
 * cryptographic.
 *
 * @example Usage
 * ```ts
 * import { fnv1a } from "@x/hash/lite";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fnv1a("foobar"), 0xbf9cf968);
 * ```
 *
 * @param data Text, as UTF-8, or bytes.
 * @returns The checksum, unsigned.
 * @throws {TypeError} If `data` is not text or bytes, or an extra argument
 * follows.
 */
export function fnv1a(data: Input): number {
  if (arguments.length > 1) refuseExtra("hash", arguments[1], arguments[2]);
  const basis = 0x811c9dc5 | 0;
  const sum = typeof data === "string"
    ? fnv1aOfAscii(data, basis) || fnv1aOfBytes(viewUtf8(data), basis)
    : fnv1aOfBytes(toData(data) as Uint8Array, basis);
  return sum >>> 0;
}

/**
 * MurmurHash3_x86_32, for hash tables, Bloom filters and sharding of trusted
 * keys. It is not cryptographic.
 *
 * @example Usage
 * ```ts
 * import { murmur3 } from "@x/hash/lite";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(murmur3("foo"), 4138058784);
 * assertEquals(murmur3("", { seed: 1 }), 0x514e28b7);
 * ```
 *
 * @param data Text, as UTF-8, or bytes.
 * @param options `seed` is an unsigned 32-bit integer, 0 by default. A bare
 * number is refused, because `Array.from(keys, murmur3)` would pass the index.
 * @returns The checksum, unsigned.
 * @throws {TypeError} If `data` is not text or bytes, or `options` is anything
 * but `{ seed }` with a number.
 * @throws {RangeError} If `seed` is a number out of range.
 */
export function murmur3(data: Input, options?: { seed?: number }): number;
export function murmur3(
  data: Input,
  options: { seed?: number } = {},
  extra?: unknown,
): number {
  // `checkOptions` would take longer than hashing a key, and would not fit in the
  // size budget. Here, any wrong argument leaves `seed` as something other than a
  // number, so that one test and one message cover them all.
  let seed = options?.seed;
  if (seed === undefined && kindOf(options) === "Object") seed = 0;
  for (const key in options) if (key !== "seed") seed = undefined;
  if (extra !== undefined) seed = isFromMap(options, extra) ? 0 : undefined;
  if (typeof seed !== "number" || seed !== seed >>> 0) {
    throw new (typeof seed === "number" ? RangeError : TypeError)(
      "Cannot hash: use only { seed }, an integer from 0 to 2^32 - 1",
    );
  }
  const sum = typeof data === "string"
    ? murmur3OfAscii(data, seed) || murmur3OfBytes(viewUtf8(data), seed)
    : murmur3OfBytes(toData(data) as Uint8Array, seed);
  return sum >>> 0;
}
