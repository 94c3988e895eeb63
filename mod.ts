/**
 * Synchronous, incremental hashing that is the same in every JavaScript runtime.
 * Every algorithm is a {@linkcode Hash}, and has an import path of its own too.
 *
 * ```ts
 * import { hmac, md5, sha256 } from "@x/hash";
 * import { assert, assertEquals } from "@std/assert";
 *
 * assertEquals(md5.hex("abc"), "900150983cd24fb0d6963f7d28e17f72");
 *
 * const state = sha256.create();
 * sha256.update(state, "a");
 * sha256.update(state, Uint8Array.of(0x62, 0x63));
 * assertEquals(sha256.digest(state), sha256.hex("abc"));
 *
 * assert(hmac.verify(sha256, "key", "abc", hmac.hex(sha256, "key", "abc")));
 * ```
 *
 * @module
 */

export type {
  Bytes,
  Checksum,
  CreateOptions,
  Engine,
  Hash,
  Input,
  State,
} from "./_core/types.ts";
export type { CombinableChecksum } from "./_core/combine.ts";
export type { ExtendableHash } from "./_core/xof.ts";
export * from "./batch.ts";
export * from "./blake2.ts";
export * from "./blake3.ts";
export * from "./crc32.ts";
export * from "./encoding.ts";
export { hmac } from "./hmac.ts";
export { md5 } from "./md5.ts";
export { ripemd160 } from "./ripemd160.ts";
export { sha1 } from "./sha1.ts";
export { sha224, sha256 } from "./sha256.ts";
export { sha384, sha512, sha512_224, sha512_256 } from "./sha512.ts";
export * from "./sha3.ts";
export * from "./stream.ts";
export * from "./xxhash.ts";
