/**
 * SHA-1, from FIPS 180-4. Messages with the same SHA-1 digest can be made, so
 * use it only where a format demands it, and SHA-256 everywhere else.
 *
 * ```ts
 * import { create, digest, hex, update } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hex("abc").slice(0, 16), "a9993e364706816a");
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
import { compressor } from "./_families/sha1/compressor.ts";

/** SHA-1. It is broken: prefer SHA-256. */
export const sha1: Hash = /* @__PURE__ */ defineHash(
  /* @__PURE__ */ merkleDamgard({
    name: "sha1",
    digestSize: 20,
    initial: [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0],
    compressor,
    order: "be32",
    openssl: true,
    nativeFrom: { node: 256, deno: 4096, bun: 0 },
    rounds: compressor.kernel.rounds,
    lanesUpTo: { node: 1536, deno: 3072 },
    nativePbkdf2: { bun: true },
  }),
);

// The members of `sha1` by name, which make this module a `Hash` itself.

/** The algorithm's name. */
export const name = "sha1";
/** The size of a block in bytes. */
export const blockSize = 64;
/** The size of a digest in bytes. */
export const digestSize = 20;
/** Starts an empty message. */
export const create: Hash["create"] = /* @__PURE__ */ member(sha1, "create");
/** Appends data to a message. */
export const update: Hash["update"] = /* @__PURE__ */ member(sha1, "update");
/** Returns the digest of a message, and uses its state up. */
export const finish: Hash["finish"] = /* @__PURE__ */ member(sha1, "finish");
/** Like {@linkcode finish}, as text: hex unless told otherwise. */
export const digest: Hash["digest"] = /* @__PURE__ */ member(sha1, "digest");
/** Returns the digest of a whole message. */
export const hash: Hash["hash"] = /* @__PURE__ */ member(sha1, "hash");
/** Returns the digest of a whole message in hex. */
export const hex: Hash["hex"] = /* @__PURE__ */ member(sha1, "hex");
/** Returns an independent copy of a state. */
export const clone: Hash["clone"] = /* @__PURE__ */ member(sha1, "clone");
/** Returns the length of a message so far. */
export const bytesHashed: Hash["bytesHashed"] = /* @__PURE__ */ member(
  sha1,
  "bytesHashed",
);
/** Returns a resumable state as bytes. */
export const save: Hash["save"] = /* @__PURE__ */ member(sha1, "save");
/** Returns the state that {@linkcode save} wrote. */
export const restore: Hash["restore"] = /* @__PURE__ */ member(sha1, "restore");
/** Prepares every engine, and lists those that work here. */
export const engines: Hash["engines"] = /* @__PURE__ */ member(sha1, "engines");
/** Returns SHA-1 pinned to an engine. */
const withEngine: Hash["with"] = /* @__PURE__ */ member(sha1, "with");
export { withEngine as with };
