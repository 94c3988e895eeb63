/**
 * SHA-256 and SHA-224, from FIPS 180-4. SHA-256 is the hash to choose when
 * nothing calls for another.
 *
 * ```ts
 * import { create, digest, hex, update } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hex("abc").slice(0, 16), "ba7816bf8f01cfea");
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
import { compressor } from "./_families/sha2/sha256.ts";

function variant(name: string, digestSize: number, initial: number[]): Hash {
  return defineHash(
    merkleDamgard({
      name,
      digestSize,
      initial,
      compressor,
      order: "be32",
      openssl: true,
      nativeFrom: { node: 56, deno: 768, bun: 0 },
      rounds: compressor.kernel.rounds,
      lanesUpTo: { node: 384, deno: 1024 },
      nativePbkdf2: { node: true, bun: true },
    }),
  );
}

/** SHA-256, with the initial value of section 5.3.3. */
// deno-fmt-ignore
export const sha256: Hash = /* @__PURE__ */ variant("sha256", 32, [
  0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a,
  0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19,
]);

/** SHA-224, with the initial value of section 5.3.2. */
// deno-fmt-ignore
export const sha224: Hash = /* @__PURE__ */ variant("sha224", 28, [
  0xc1059ed8, 0x367cd507, 0x3070dd17, 0xf70e5939,
  0xffc00b31, 0x68581511, 0x64f98fa7, 0xbefa4fa4,
]);

// The members of `sha256` by name, which make this module a `Hash` itself.

/** The algorithm's name. */
export const name = "sha256";
/** The size of a block in bytes. */
export const blockSize = 64;
/** The size of a digest in bytes. */
export const digestSize = 32;
/** Starts an empty message. */
export const create: Hash["create"] = /* @__PURE__ */ member(sha256, "create");
/** Appends data to a message. */
export const update: Hash["update"] = /* @__PURE__ */ member(sha256, "update");
/** Returns the digest of a message, and uses its state up. */
export const finish: Hash["finish"] = /* @__PURE__ */ member(sha256, "finish");
/** Like {@linkcode finish}, as text: hex unless told otherwise. */
export const digest: Hash["digest"] = /* @__PURE__ */ member(sha256, "digest");
/** Returns the digest of a whole message. */
export const hash: Hash["hash"] = /* @__PURE__ */ member(sha256, "hash");
/** Returns the digest of a whole message in hex. */
export const hex: Hash["hex"] = /* @__PURE__ */ member(sha256, "hex");
/** Returns an independent copy of a state. */
export const clone: Hash["clone"] = /* @__PURE__ */ member(sha256, "clone");
/** Returns the length of a message so far. */
export const bytesHashed: Hash["bytesHashed"] = /* @__PURE__ */ member(
  sha256,
  "bytesHashed",
);
/** Returns a resumable state as bytes. */
export const save: Hash["save"] = /* @__PURE__ */ member(sha256, "save");
/** Returns the state that {@linkcode save} wrote. */
export const restore: Hash["restore"] = /* @__PURE__ */ member(
  sha256,
  "restore",
);
/** Prepares every engine, and lists those that work here. */
export const engines: Hash["engines"] = /* @__PURE__ */ member(
  sha256,
  "engines",
);
/** Returns SHA-256 pinned to an engine. */
const withEngine: Hash["with"] = /* @__PURE__ */ member(sha256, "with");
export { withEngine as with };
