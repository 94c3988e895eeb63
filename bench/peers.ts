// The libraries that people hash with today, each called in its fastest way.

import { Sha256 as AwsSha256 } from "@aws-crypto/sha256-js";
import * as asm from "asmcrypto.js";
import * as blake3Jit from "blake3-jit";
import crc32 from "crc-32";
import crc32c from "crc-32/crc32c.js";
import * as hashWasm from "hash-wasm";
import jsMd5 from "js-md5";
import jsSha1 from "js-sha1";
import jsSha256 from "js-sha256";
import jsSha3 from "js-sha3";
import jsSha512 from "js-sha512";
import jshashes from "jshashes";
import Rusha from "rusha";
import shaJs from "sha.js";
import { createHash as createSha256 } from "sha256-uint8array";
import SparkMd5 from "spark-md5";
import xxhashWasm from "xxhash-wasm";
import { addOn, bun, hasWasm, nodeCrypto, zlibCrc32 } from "./host.ts";
import { NOBLE, toHex, utf8ToBytes } from "./noble.ts";
import type { Tasks } from "./race.ts";

/** One library's version of one algorithm. It has the calls that it offers. */
export interface Peer {
  /** Gives the digest in the form that costs the library least. */
  bytes?(data: Uint8Array): unknown;
  hex?(text: string): string;
  chunks?(chunks: Uint8Array[]): unknown;
}

/** Peers by library. */
export type Peers = Record<string, Peer>;

/** Makes each library's version of an algorithm. It may give `undefined`. */
type Versions = Record<string, () => Peer | undefined | Promise<Peer>>;

type Value = number | bigint;

/** Binds one call of each peer to its input. */
export function tasksOf<Call extends keyof Peer>(
  peers: Peers,
  call: Call,
  input: Parameters<Required<Peer>[Call]>[0],
): Tasks {
  return Object.fromEntries(
    Object.entries(peers).map(([library, peer]) => {
      const run = peer[call] as ((input: unknown) => unknown) | undefined;
      return [library, run && (() => run(input))];
    }),
  );
}

/** Feeds chunks to a hasher of the usual kind, and returns it. */
function fed<Hasher extends { update(chunk: Uint8Array): unknown }>(
  hasher: Hasher,
  chunks: Uint8Array[],
): Hasher {
  for (const chunk of chunks) hasher.update(chunk);
  return hasher;
}

/** A checksum that takes bytes or text, and gives a number of `digits` in hex. */
function numeric(sum: (data: string | Uint8Array) => Value, digits: number) {
  return {
    bytes: sum,
    hex: (text: string) => sum(text).toString(16).padStart(digits, "0"),
  };
}

/** hash-wasm at its fastest: one hasher, used again and again. */
async function fromHashWasm(created: Promise<hashWasm.IHasher>): Promise<Peer> {
  const hasher = await created;
  return {
    bytes: (data) => hasher.init().update(data).digest("binary"),
    hex: (text) => hasher.init().update(text).digest("hex"),
    chunks: (chunks) => fed(hasher.init(), chunks).digest("binary"),
  };
}

function fromNoble(name: string): Peer {
  const hash = NOBLE[name];
  return {
    bytes: hash,
    hex: (text) => toHex(hash(utf8ToBytes(text))),
    chunks: (chunks) => fed(hash.create(), chunks).digest(),
  };
}

function fromOpenSsl(name: string): Peer | undefined {
  if (!nodeCrypto?.getHashes().includes(name)) return;
  const { createHash, hash } = nodeCrypto;
  return {
    bytes: (data) => hash(name, data, "buffer"),
    hex: (text) => hash(name, text, "hex"),
    chunks: (chunks) => fed(createHash(name), chunks).digest(),
  };
}

/** js-sha256 and its siblings. */
function fromSibling(hash: typeof jsSha3.sha3_256): Peer {
  return {
    bytes: hash.arrayBuffer,
    hex: hash,
    chunks: (chunks) => fed(hash.create(), chunks).arrayBuffer(),
  };
}

function fromCreateHash(create: typeof createSha256): Peer {
  return {
    bytes: (data) => create().update(data).digest(),
    hex: (text) => create().update(text).digest("hex"),
    chunks: (chunks) => fed(create(), chunks).digest(),
  };
}

function fromAsmCrypto(hasher: asm.Sha1 | asm.Sha256 | asm.Sha512): Peer {
  const chunks = (chunks: Uint8Array[]) => {
    hasher.reset();
    for (const chunk of chunks) hasher.process(chunk);
    return hasher.finish().result!;
  };
  return {
    bytes: (data) => chunks([data]),
    hex: (text) => asm.bytes_to_hex(chunks([asm.string_to_bytes(text)])),
    chunks,
  };
}

function fromRusha(): Peer {
  const rusha = new Rusha();
  return {
    bytes: (data) => rusha.rawDigest(data).buffer,
    hex: (text) => rusha.digest(text),
    chunks: (chunks) => fed(Rusha.createHash(), chunks).digest(),
  };
}

function fromAws(): Peer {
  const digest = (data: string | Uint8Array) => {
    const hasher = new AwsSha256();
    hasher.update(data);
    return hasher.digestSync();
  };
  return { bytes: digest, hex: (text) => toHex(digest(text)) };
}

async function fromChainsafe(): Promise<Peer> {
  // It compiles its WebAssembly as it loads.
  const { digest } = await import("@chainsafe/as-sha256");
  return { bytes: digest, hex: (text) => toHex(digest(utf8ToBytes(text))) };
}

function fromBlake3Jit(): Peer {
  const { hash, createHasher } = blake3Jit;
  return {
    bytes: hash,
    hex: (text) => toHex(hash(utf8ToBytes(text))),
    chunks: (chunks) => fed(createHasher(), chunks).finalize(),
  };
}

function fromCrc32({ buf, str }: typeof crc32): Peer {
  return {
    bytes: buf,
    hex: (text) => (str(text) >>> 0).toString(16).padStart(8, "0"),
  };
}

async function fromXxhashWasm(bits: 32 | 64): Promise<Peer> {
  const all = await xxhashWasm();
  return { bytes: all[`h${bits}Raw`], hex: all[`h${bits}ToString`] };
}

/** Makes the versions that this engine can run. */
async function make(versions: Versions): Promise<Peers> {
  const peers: Peers = {};
  for (const [library, create] of Object.entries(versions)) {
    if (!hasWasm && /wasm|as-sha256/.test(library)) continue;
    const peer = await create();
    if (peer) peers[library] = peer;
  }
  return peers;
}

const HASH_WASM: Record<string, () => Promise<hashWasm.IHasher>> = {
  "md5": hashWasm.createMD5,
  "sha1": hashWasm.createSHA1,
  "sha256": hashWasm.createSHA256,
  "sha512": hashWasm.createSHA512,
  "ripemd160": hashWasm.createRIPEMD160,
  "sha3-256": () => hashWasm.createSHA3(256),
  "keccak256": () => hashWasm.createKeccak(256),
  "blake2b": hashWasm.createBLAKE2b,
  "blake2s": hashWasm.createBLAKE2s,
  "blake3": hashWasm.createBLAKE3,
  "crc32": hashWasm.createCRC32,
  "crc32c": () => hashWasm.createCRC32(0x82f63b78),
  "xxh32": hashWasm.createXXHash32,
  "xxh64": hashWasm.createXXHash64,
  "xxh3-64": hashWasm.createXXHash3,
  "xxh3-128": hashWasm.createXXHash128,
  "md4": hashWasm.createMD4,
  "sm3": hashWasm.createSM3,
  "whirlpool": hashWasm.createWhirlpool,
  "adler32": hashWasm.createAdler32,
  "crc64-xz": hashWasm.createCRC64,
};

/** Where OpenSSL's name is not ours. */
const OPENSSL: Record<string, string> = {
  blake2b: "blake2b512",
  blake2s: "blake2s256",
};

/** jshashes takes only text, and sha.js needs `Buffer`. */
const viaJshashes = (name: string) => () => ({ hex: new jshashes[name]().hex });
const viaShaJs = (name: string) => () =>
  nodeCrypto && fromCreateHash(() => shaJs(name));

/** The libraries of one algorithm, or of a few. */
const SPECIALISTS: Record<string, Versions> = {
  "md5": {
    "js-md5": () => fromSibling(jsMd5),
    "jshashes": viaJshashes("MD5"),
    "spark-md5": () => ({
      // It reads a whole buffer, and returns hex faster than bytes.
      bytes: (data) =>
        SparkMd5.ArrayBuffer.hash(
          data.length === data.buffer.byteLength ? data.buffer : data,
        ),
      hex: SparkMd5.hash,
    }),
  },
  "sha1": {
    "js-sha1": () => fromSibling(jsSha1),
    "jshashes": viaJshashes("SHA1"),
    "sha.js": viaShaJs("sha1"),
    "asmcrypto.js": () => fromAsmCrypto(new asm.Sha1()),
    "rusha": fromRusha,
  },
  "sha256": {
    "js-sha256": () => fromSibling(jsSha256.sha256),
    "jshashes": viaJshashes("SHA256"),
    "sha.js": viaShaJs("sha256"),
    "asmcrypto.js": () => fromAsmCrypto(new asm.Sha256()),
    "sha256-uint8array": () => fromCreateHash(createSha256),
    "@aws-crypto/sha256-js": fromAws,
    "@chainsafe/as-sha256": fromChainsafe,
  },
  "sha512": {
    "js-sha512": () => fromSibling(jsSha512.sha512),
    "jshashes": viaJshashes("SHA512"),
    "sha.js": viaShaJs("sha512"),
    // At 1 MB/s, longer input would take most of a run.
    "asmcrypto.js": () => ({ hex: fromAsmCrypto(new asm.Sha512()).hex }),
  },
  "ripemd160": { "jshashes": viaJshashes("RMD160") },
  "sha3-256": { "js-sha3": () => fromSibling(jsSha3.sha3_256) },
  "keccak256": { "js-sha3": () => fromSibling(jsSha3.keccak256) },
  "blake3": { "blake3-jit": fromBlake3Jit },
  "crc32": {
    "crc-32": () => fromCrc32(crc32),
    "node:zlib": () => bun ? undefined : zlibCrc32 && numeric(zlibCrc32, 8),
  },
  "crc32c": { "crc-32": () => fromCrc32(crc32c) },
  "xxh32": { "xxhash-wasm": () => fromXxhashWasm(32) },
  "xxh64": { "xxhash-wasm": () => fromXxhashWasm(64) },
};

/** Lists the libraries that have an algorithm, and run in this engine. */
export function peersOf(name: string): Promise<Peers> {
  return make({
    "hash-wasm": () => HASH_WASM[name] && fromHashWasm(HASH_WASM[name]()),
    "@noble/hashes": () => NOBLE[name] && fromNoble(name),
    "node:crypto": () => fromOpenSsl(OPENSSL[name] ?? name),
    ...SPECIALISTS[name],
  });
}

/** Lists the native code of add-ons and of Bun, which no portable library has. */
export function limitsOf(name: string): Peers {
  const [crc, xx] = [addOn("@node-rs/crc32"), addOn("@node-rs/xxhash")];
  const [digits, fromAddOn, fromBun] = {
    "crc32": [8, crc?.crc32, bun?.hash.crc32],
    "crc32c": [8, crc?.crc32c],
    "xxh32": [8, xx?.xxh32, bun?.hash.xxHash32],
    "xxh64": [16, xx?.xxh64, bun?.hash.xxHash64],
    "xxh3-64": [16, xx?.xxh3.xxh64, bun?.hash.xxHash3],
    "xxh3-128": [32, xx?.xxh3.xxh128],
  }[name] ?? [];
  const limits: Peers = {};
  if (fromAddOn) limits["@node-rs"] = numeric(fromAddOn, digits);
  if (fromBun) limits["Bun.hash"] = numeric(fromBun, digits);
  if (bun && name === "crc32") limits["node:zlib"] = numeric(zlibCrc32!, 8);
  return limits;
}

/** Normalizes a digest that is bytes, hex or a number, so that they can be compared. */
export function settle(result: unknown): bigint {
  if (typeof result === "bigint") return result;
  if (typeof result === "number") return BigInt(result >>> 0);
  if (typeof result === "string") return BigInt(`0x${result}`);
  return settle(toHex(new Uint8Array(result as Uint8Array)));
}
