/**
 * MD5, from RFC 1321. Anyone can make two messages with the same MD5 digest, so
 * use it only where a format demands it, and SHA-256 everywhere else.
 *
 * ```ts
 * import { create, digest, hex, update } from "@x/hash/md5";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hex("abc").slice(0, 16), "900150983cd24fb0");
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
import { compressor } from "./_families/md5/compressor.ts";

/** MD5. It is broken: prefer SHA-256. */
export const md5: Hash = /* @__PURE__ */ defineHash(
  /* @__PURE__ */ merkleDamgard({
    name: "md5",
    digestSize: 16,
    initial: [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476],
    compressor,
    order: "le",
    openssl: true,
    nativeFrom: { bun: 0 },
    rounds: compressor.kernel.rounds,
    lanesUpTo: { node: 4096, deno: 4096, bun: 4096 },
  }),
);

// The members of `md5` by name, which make this module a `Hash` itself.

/** The algorithm's name. */
export const name = "md5";
/** The size of a block in bytes. */
export const blockSize = 64;
/** The size of a digest in bytes. */
export const digestSize = 16;
/** Starts an empty message. */
export const create: Hash["create"] = /* @__PURE__ */ member(md5, "create");
/** Appends data to a message. */
export const update: Hash["update"] = /* @__PURE__ */ member(md5, "update");
/** Returns the digest of a message, and uses its state up. */
export const finish: Hash["finish"] = /* @__PURE__ */ member(md5, "finish");
/** Like {@linkcode finish}, as text: hex unless told otherwise. */
export const digest: Hash["digest"] = /* @__PURE__ */ member(md5, "digest");
/** Returns the digest of a whole message. */
export const hash: Hash["hash"] = /* @__PURE__ */ member(md5, "hash");
/** Returns the digest of a whole message in hex. */
export const hex: Hash["hex"] = /* @__PURE__ */ member(md5, "hex");
/** Returns an independent copy of a state. */
export const clone: Hash["clone"] = /* @__PURE__ */ member(md5, "clone");
/** Returns the length of a message so far. */
export const bytesHashed: Hash["bytesHashed"] = /* @__PURE__ */ member(
  md5,
  "bytesHashed",
);
/** Returns a resumable state as bytes. */
export const save: Hash["save"] = /* @__PURE__ */ member(md5, "save");
/** Returns the state that {@linkcode save} wrote. */
export const restore: Hash["restore"] = /* @__PURE__ */ member(md5, "restore");
/** Prepares every engine, and lists those that work here. */
export const engines: Hash["engines"] = /* @__PURE__ */ member(md5, "engines");
/** Returns MD5 pinned to an engine. */
const withEngine: Hash["with"] = /* @__PURE__ */ member(md5, "with");
export { withEngine as with };
