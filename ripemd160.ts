/**
 * RIPEMD-160, by Dobbertin, Bosselaers and Preneel, as Bitcoin addresses and
 * OpenPGP use it. Its digest is short by today's standards: prefer SHA-256.
 *
 * ```ts
 * import { create, digest, hex, update } from "@x/hash/ripemd160";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hex("abc").slice(0, 16), "8eb208f7e05d987a");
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
import { compressor } from "./_families/ripemd/compressor.ts";

/** RIPEMD-160. */
export const ripemd160: Hash = /* @__PURE__ */ defineHash(
  /* @__PURE__ */ merkleDamgard({
    name: "ripemd160",
    digestSize: 20,
    initial: [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0],
    compressor,
    order: "le",
    openssl: true,
    nativeFrom: { bun: 0 },
    rounds: compressor.kernel.rounds,
    lanesUpTo: { node: 4096, deno: 4096, bun: 2048 },
  }),
);

// The members of `ripemd160` by name, which make this module a `Hash` itself.

/** The algorithm's name. */
export const name = "ripemd160";
/** The size of a block in bytes. */
export const blockSize = 64;
/** The size of a digest in bytes. */
export const digestSize = 20;
/** Starts an empty message. */
export const create: Hash["create"] = /* @__PURE__ */ member(
  ripemd160,
  "create",
);
/** Appends data to a message. */
export const update: Hash["update"] = /* @__PURE__ */ member(
  ripemd160,
  "update",
);
/** Returns the digest of a message, and uses its state up. */
export const finish: Hash["finish"] = /* @__PURE__ */ member(
  ripemd160,
  "finish",
);
/** Like {@linkcode finish}, as text: hex unless told otherwise. */
export const digest: Hash["digest"] = /* @__PURE__ */ member(
  ripemd160,
  "digest",
);
/** Returns the digest of a whole message. */
export const hash: Hash["hash"] = /* @__PURE__ */ member(ripemd160, "hash");
/** Returns the digest of a whole message in hex. */
export const hex: Hash["hex"] = /* @__PURE__ */ member(ripemd160, "hex");
/** Returns an independent copy of a state. */
export const clone: Hash["clone"] = /* @__PURE__ */ member(ripemd160, "clone");
/** Returns the length of a message so far. */
export const bytesHashed: Hash["bytesHashed"] = /* @__PURE__ */ member(
  ripemd160,
  "bytesHashed",
);
/** Returns a resumable state as bytes. */
export const save: Hash["save"] = /* @__PURE__ */ member(ripemd160, "save");
/** Returns the state that {@linkcode save} wrote. */
export const restore: Hash["restore"] = /* @__PURE__ */ member(
  ripemd160,
  "restore",
);
/** Prepares every engine, and lists those that work here. */
export const engines: Hash["engines"] = /* @__PURE__ */ member(
  ripemd160,
  "engines",
);
/** Returns RIPEMD-160 pinned to an engine. */
const withEngine: Hash["with"] = /* @__PURE__ */ member(ripemd160, "with");
export { withEngine as with };
