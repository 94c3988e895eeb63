/**
 * SHA-512, SHA-384, SHA-512/224 and SHA-512/256, from FIPS 180-4.
 *
 * ```ts
 * import { create, digest, hex, update } from "@x/hash/sha512";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hex("abc").slice(0, 16), "ddaf35a193617aba");
 *
 * const state = create();
 * update(state, "a");
 * update(state, Uint8Array.of(0x62, 0x63));
 * assertEquals(digest(state), hex("abc"));
 * ```
 *
 * @module
 */

import { defineHash, member } from "./_core/hash.ts";
import { merkleDamgard } from "./_core/merkle_damgard.ts";
import type { Hash } from "./_core/types.ts";
import { split64 } from "./_core/words.ts";
import { compressor } from "./_families/sha2/sha512.ts";

function variant(name: string, digestSize: number, words: bigint[]): Hash {
  const initial = split64(words);
  return defineHash(
    merkleDamgard({
      name,
      digestSize,
      initial,
      compressor,
      order: "be64",
      openssl: true,
      nativeFrom: { node: 256, deno: 16384, bun: 0 },
      rounds: compressor.kernel.rounds,
      lanesUpTo: { node: 256, deno: 1024 },
      nativePbkdf2: { bun: true },
    }),
  );
}

/** SHA-512, with the initial value of section 5.3.5. */
// deno-fmt-ignore
export const sha512: Hash = /* @__PURE__ */ variant("sha512", 64, [
  0x6a09e667f3bcc908n, 0xbb67ae8584caa73bn, 0x3c6ef372fe94f82bn,
  0xa54ff53a5f1d36f1n, 0x510e527fade682d1n, 0x9b05688c2b3e6c1fn,
  0x1f83d9abfb41bd6bn, 0x5be0cd19137e2179n,
]);

/** SHA-384, with the initial value of section 5.3.4. */
// deno-fmt-ignore
export const sha384: Hash = /* @__PURE__ */ variant("sha384", 48, [
  0xcbbb9d5dc1059ed8n, 0x629a292a367cd507n, 0x9159015a3070dd17n,
  0x152fecd8f70e5939n, 0x67332667ffc00b31n, 0x8eb44a8768581511n,
  0xdb0c2e0d64f98fa7n, 0x47b5481dbefa4fa4n,
]);

/** SHA-512/224, with the initial value of section 5.3.6.1. */
// deno-fmt-ignore
export const sha512_224: Hash = /* @__PURE__ */ variant("sha512-224", 28, [
  0x8c3d37c819544da2n, 0x73e1996689dcd4d6n, 0x1dfab7ae32ff9c82n,
  0x679dd514582f9fcfn, 0x0f6d2b697bd44da8n, 0x77e36f7304c48942n,
  0x3f9d85a86a1d36c8n, 0x1112e6ad91d692a1n,
]);

/** SHA-512/256, with the initial value of section 5.3.6.2. */
// deno-fmt-ignore
export const sha512_256: Hash = /* @__PURE__ */ variant("sha512-256", 32, [
  0x22312194fc2bf72cn, 0x9f555fa3c84c64c2n, 0x2393b86b6f53b151n,
  0x963877195940eabdn, 0x96283ee2a88effe3n, 0xbe5e1e2553863992n,
  0x2b0199fc2c85b8aan, 0x0eb72ddc81c52ca2n,
]);

// The members of `sha512` by name, which make this module a `Hash` itself.

/** The algorithm's name. */
export const name = "sha512";
/** The size of a block in bytes. */
export const blockSize = 128;
/** The size of a digest in bytes. */
export const digestSize = 64;
/** Starts an empty message. */
export const create: Hash["create"] = /* @__PURE__ */ member(sha512, "create");
/** Appends data to a message. */
export const update: Hash["update"] = /* @__PURE__ */ member(sha512, "update");
/** Returns the digest of a message, and uses its state up. */
export const finish: Hash["finish"] = /* @__PURE__ */ member(sha512, "finish");
/** Like {@linkcode finish}, as text: hex unless told otherwise. */
export const digest: Hash["digest"] = /* @__PURE__ */ member(sha512, "digest");
/** Returns the digest of a whole message. */
export const hash: Hash["hash"] = /* @__PURE__ */ member(sha512, "hash");
/** Returns the digest of a whole message in hex. */
export const hex: Hash["hex"] = /* @__PURE__ */ member(sha512, "hex");
/** Returns an independent copy of a state. */
export const clone: Hash["clone"] = /* @__PURE__ */ member(sha512, "clone");
/** Returns the length of a message so far. */
export const bytesHashed: Hash["bytesHashed"] = /* @__PURE__ */ member(
  sha512,
  "bytesHashed",
);
/** Returns a resumable state as bytes. */
export const save: Hash["save"] = /* @__PURE__ */ member(sha512, "save");
/** Returns the state that {@linkcode save} wrote. */
export const restore: Hash["restore"] = /* @__PURE__ */ member(
  sha512,
  "restore",
);
/** Prepares every engine, and lists those that work here. */
export const engines: Hash["engines"] = /* @__PURE__ */ member(
  sha512,
  "engines",
);
/** Returns SHA-512 pinned to an engine. */
const withEngine: Hash["with"] = /* @__PURE__ */ member(sha512, "with");
export { withEngine as with };
