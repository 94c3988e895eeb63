/**
 * The hashing of `node:crypto`, in every runtime: code written for it changes only
 * its import, and a bundler can put this module in the place of `crypto`. It keeps
 * Node's behaviour, even where the rest of this library is stricter: an unknown
 * encoding means UTF-8 or a `Buffer`, and each string is encoded by itself.
 *
 * ```ts
 * import crypto, { createHash } from "@x/hash/node";
 * import { assertEquals } from "@std/assert";
 *
 * const hash = createHash("md5").update("a").update("6263", "hex");
 * assertEquals(hash.digest("hex"), "900150983cd24fb0d6963f7d28e17f72");
 *
 * const tag = crypto.createHmac("sha256", "").digest("base64");
 * assertEquals(tag, "thNnmggU2ex3L5XXeMNfxf8Wl8STcVZTxscSFEKSxa0=");
 * ```
 *
 * @module
 */

import { equalBytes } from "./_core/compare.ts";
import { kindOf, toBytes } from "./_core/input.ts";
import type { Hash as LibraryHash } from "./_core/types.ts";
import { constructorOf } from "./_node/constructor.ts";
import {
  encodingOf,
  isBinary,
  type NodeBytes,
  type NodeEncoding,
} from "./_node/encodings.ts";
import { invalidType, nodeError } from "./_node/errors.ts";
import { NodeHash } from "./_node/hash.ts";
import { NodeHmac } from "./_node/hmac.ts";
import { findHash, nodeListing } from "./_node/names.ts";
import type { NodeTransform } from "./_node/stream.ts";
import type {
  Constructor,
  HashOptions,
  HmacKey,
  HmacOptions,
} from "./_node/types.ts";

export type { BareBytes, NodeBytes, NodeEncoding } from "./_node/encodings.ts";
export type { BareStream, NodeTransform } from "./_node/stream.ts";
export type {
  Constructor,
  HashOptions,
  HmacKey,
  HmacOptions,
} from "./_node/types.ts";

/** A message in progress, and a stream that yields its tag. */
export type Hmac = NodeTransform & {
  /** Appends data. A string is UTF-8 by default. */
  update(data: string | ArrayBufferView, inputEncoding?: NodeEncoding): Hmac;
  /** Returns the tag. A second call returns an empty one. */
  digest(): NodeBytes;
  /** Returns the tag as text. */
  digest(encoding: NodeEncoding): string;
};

/** A message in progress, and a stream that yields its digest. */
export type Hash = NodeTransform & {
  /** Appends data. A string is UTF-8 by default. */
  update(data: string | ArrayBufferView, inputEncoding?: NodeEncoding): Hash;
  /** Returns the digest. After that, every method throws. */
  digest(): NodeBytes;
  /** Returns the digest as text. */
  digest(encoding: NodeEncoding): string;
  /** Returns an independent copy. */
  copy(options?: HashOptions): Hash;
};

/** Options for {@linkcode hash}. */
export interface OneShotOptions<Encoding = NodeEncoding | "buffer"> {
  /**
   * How to encode the digest.
   *
   * @default {"hex"}
   */
  outputEncoding?: Encoding;
  /** The size of the digest in bytes, for SHAKE and BLAKE3. */
  outputLength?: number;
}

/**
 * Starts a message.
 *
 * @param algorithm One of {@linkcode getHashes}, in any case.
 * @param options The size of an extendable digest, and the stream's options.
 * @returns The message, which is a `Transform` where there is `node:stream`.
 * @throws {TypeError} If the name is not one of those. The error says which module
 * has that hash, if any does.
 *
 * @example Hash in pieces
 * ```ts
 * import { createHash } from "@x/hash/node";
 * import { assertEquals } from "@std/assert";
 *
 * const digest = createHash("sha256").update("a").update("bc").digest();
 * assertEquals(digest.subarray(0, 4).toString("hex"), "ba7816bf");
 * ```
 */
export function createHash(algorithm: string, options?: HashOptions): Hash {
  const hash = new NodeHash(findHash("create hash", algorithm), options);
  return hash as unknown as Hash;
}

/**
 * Starts a message that is to be tagged with HMAC.
 *
 * @param algorithm One of {@linkcode getHashes}, but not SHAKE.
 * @param key The secret key. It is copied.
 * @param options The key's encoding, and the stream's options.
 * @returns The message, which is a `Transform` where there is `node:stream`.
 * @throws {TypeError} If the name is not one of those, or the key is of the wrong
 * type.
 *
 * @example Tag a message
 * ```ts
 * import { createHmac } from "@x/hash/node";
 * import { assertEquals } from "@std/assert";
 *
 * const hmac = createHmac("md5", "Jefe").update("what do ya want for nothing?");
 * assertEquals(hmac.digest("hex"), "750c783e6ab0b503eaa86e310a5db738");
 * ```
 */
export function createHmac(
  algorithm: string,
  key: HmacKey,
  options?: HmacOptions,
): Hmac {
  return new NodeHmac(findForHmac(algorithm), key, options) as unknown as Hmac;
}

function findForHmac(name: unknown): LibraryHash {
  try {
    const hash = findHash("create HMAC", name);
    // Node has no HMAC over SHAKE, whose size is only a default.
    if (!hash.name.includes("shake")) return hash;
    throw new TypeError(`Cannot create HMAC: ${hash.name} has no fixed size`);
  } catch (error) {
    (error as { code?: string }).code ??= "ERR_CRYPTO_INVALID_DIGEST";
    throw error;
  }
}

/** The class that {@linkcode createHash} instantiates. It takes the same arguments. */
export const Hash: Constructor<
  [algorithm: string, options?: HashOptions],
  Hash
> = /* @__PURE__ */ constructorOf(createHash, NodeHash);

/** The class that {@linkcode createHmac} instantiates. It takes the same arguments. */
export const Hmac: Constructor<
  [algorithm: string, key: HmacKey, options?: HmacOptions],
  Hmac
> = /* @__PURE__ */ constructorOf(createHmac, NodeHmac);

/**
 * Returns the digest of a whole message as text.
 *
 * @param algorithm One of {@linkcode getHashes}, in any case.
 * @param data The message. A string is UTF-8.
 * @param options How to encode the digest. The default is hex.
 * @returns The digest.
 * @throws {TypeError} If the name or the encoding is unknown.
 *
 * @example Hash a string
 * ```ts
 * import { hash } from "@x/hash/node";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hash("md5", "abc"), "900150983cd24fb0d6963f7d28e17f72");
 * ```
 */
export function hash(
  algorithm: string,
  data: string | ArrayBufferView,
  options?: NodeEncoding | OneShotOptions<NodeEncoding>,
): string;
/**
 * Returns the digest of a whole message as bytes.
 *
 * @param algorithm One of {@linkcode getHashes}, in any case.
 * @param data The message. A string is UTF-8.
 * @param options `"buffer"`, alone or as the `outputEncoding`.
 * @returns The digest.
 * @throws {TypeError} If the name is unknown.
 *
 * @example Get bytes
 * ```ts
 * import { hash } from "@x/hash/node";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hash("md5", "abc", "buffer")[0], 0x90);
 * ```
 */
export function hash(
  algorithm: string,
  data: string | ArrayBufferView,
  options: "buffer" | OneShotOptions<"buffer">,
): NodeBytes;
export function hash(
  algorithm: string,
  data: string | ArrayBufferView,
  options: string | OneShotOptions = "hex",
): NodeBytes | string {
  if (typeof options !== "string" && kindOf(options) !== "Object") {
    throw invalidType("hash", "options", options, "a string or an object");
  }
  const { outputEncoding = "hex", outputLength } = typeof options === "string"
    ? { outputEncoding: options, outputLength: undefined }
    : options;
  if (!encodingOf(outputEncoding) && !/^buffer$/i.test(outputEncoding)) {
    const message = `Cannot hash: the encoding "${outputEncoding}" is unknown`;
    throw nodeError(TypeError, "ERR_INVALID_ARG_VALUE", message);
  }
  return new NodeHash(findHash("hash", algorithm), { outputLength })
    .update(data).digest(outputEncoding);
}

/**
 * Compares bytes in a time that does not depend on where they differ.
 *
 * @param a Some bytes.
 * @param b Bytes of the same length.
 * @returns Whether they are the same.
 * @throws {TypeError} If either is not a view or a buffer.
 * @throws {RangeError} If their sizes differ.
 *
 * @example Compare two tags
 * ```ts
 * import { timingSafeEqual } from "@x/hash/node";
 * import { assertFalse } from "@std/assert";
 *
 * assertFalse(timingSafeEqual(Uint8Array.of(1, 2), Uint8Array.of(1, 3)));
 * ```
 */
export function timingSafeEqual(
  a: ArrayBufferView | ArrayBufferLike,
  b: ArrayBufferView | ArrayBufferLike,
): boolean {
  const [first, second] = Object.entries({ a, b }).map(([name, value]) => {
    if (isBinary(value)) return toBytes(value, "compare");
    throw invalidType("compare", name, value, "a view or a buffer");
  });
  if (first.length === second.length) return equalBytes(first, second);
  throw nodeError(
    RangeError,
    "ERR_CRYPTO_TIMING_SAFE_EQUAL_LENGTH",
    `Cannot compare: got ${first.length} and ${second.length} bytes, expected the same size`,
  );
}

/**
 * Lists the names that {@linkcode createHash} takes, aliases included.
 *
 * @returns The names, sorted, in a new array.
 *
 * @example Look for a hash
 * ```ts
 * import { getHashes } from "@x/hash/node";
 * import { assert } from "@std/assert";
 *
 * assert(getHashes().includes("blake3"));
 * ```
 */
export function getHashes(): string[] {
  const { hashes, aliases } = nodeListing();
  return [...hashes.map(({ name }) => name), ...aliases.map(([name]) => name)]
    .sort();
}

/** Every export, for `import crypto from`. */
const crypto: {
  Hash: typeof Hash;
  Hmac: typeof Hmac;
  createHash: typeof createHash;
  createHmac: typeof createHmac;
  getHashes: typeof getHashes;
  hash: typeof hash;
  timingSafeEqual: typeof timingSafeEqual;
} = { Hash, Hmac, createHash, createHmac, getHashes, hash, timingSafeEqual };

export default crypto;
