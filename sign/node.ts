/**
 * The `createSign` and `createVerify` of `node:crypto`, for any runtime. They
 * replace browserify-sign, and accept all of its algorithm names. An
 * unsupported option, such as PSS padding, throws.
 *
 * ```ts
 * import { createSign, createVerify } from "@x/hash/sign/node";
 * import { assert } from "@std/assert";
 * import { generateKeyPairSync } from "node:crypto";
 *
 * const { privateKey, publicKey } = generateKeyPairSync("ec", {
 *   namedCurve: "P-256",
 * });
 * const signature = createSign("sha256").update("message")
 *   .sign(privateKey, "base64");
 * assert(
 *   createVerify("sha256").update("message")
 *     .verify(publicKey, signature, "base64"),
 * );
 * ```
 *
 * @module
 */

import { hasherOf } from "../_core/hash.ts";
import { secretHasher } from "../_families/hmac/algorithm.ts";
import { checkOptions, toBytes } from "../_core/input.ts";
import { startMessage } from "../_core/message.ts";
import { builtin } from "../_core/runtime.ts";
import { HashState } from "../_core/state.ts";
import type { Hash } from "../_core/types.ts";
import {
  fromText,
  isBinary,
  knownEncoding,
  type NodeBytes,
  type NodeEncoding,
  readInput,
  writeOutput,
} from "../_node/encodings.ts";
import { invalidType, nodeError } from "../_node/errors.ts";
import { NodeStream, type NodeTransform } from "../_node/stream.ts";
import { getHash } from "../registry.ts";
import { readNodeKey } from "./_node_key.ts";
import { Operation } from "./_signing.ts";
import type { KeyInput, SignatureFormat } from "./_types.ts";

export type { NodeBytes, NodeEncoding } from "../_node/encodings.ts";
export type { BareStream, NodeTransform } from "../_node/stream.ts";
export type { Bytes, Input } from "../_core/types.ts";
export type { Key, KeyInput, SignatureFormat } from "./_types.ts";

/** PEM, DER, the result of `importKey`, or a `KeyObject` of `node:crypto`. */
export type NodeKey = KeyInput | { readonly type: string; export: unknown };

/** A key with options, as Node takes it. */
export interface NodeKeyOptions {
  /** The key. */
  key: NodeKey;
  /** Decrypts an encrypted key. */
  passphrase?: string | ArrayBufferView;
  /** The encoding of the key and the passphrase, if they are strings. */
  encoding?: NodeEncoding;
  /** Optional: it is detected from the key's contents. JWK is not supported. */
  format?: "pem" | "der";
  /** Optional: it is detected from the key's contents. */
  type?: "pkcs1" | "pkcs8" | "sec1" | "spki";
  /**
   * How an ECDSA or DSA signature is encoded.
   *
   * @default {"der"}
   */
  dsaEncoding?: SignatureFormat;
  /** It can only be 1, which is `RSA_PKCS1_PADDING`. */
  padding?: number;
}

/** The options of a writable stream, where the runtime has `node:stream`. */
export interface StreamOptions {
  /** How many bytes may be buffered before `write` returns `false`. */
  highWaterMark?: number;
  /** Whether strings are turned into bytes before they are queued. */
  decodeStrings?: boolean;
  /** The encoding of a string that is passed to `write` without one. */
  defaultEncoding?: NodeEncoding;
  /** Whether the stream emits `"close"`. */
  emitClose?: boolean;
  /** Whether the stream destroys itself at its end. */
  autoDestroy?: boolean;
  /** Destroys the stream when it is aborted. */
  signal?: AbortSignal;
}

/** A message to sign. It is also a writable stream. */
export type Sign = NodeTransform & {
  /** Appends to the message. A string is UTF-8 by default. */
  update(data: string | ArrayBufferView, inputEncoding?: NodeEncoding): Sign;
  /** Returns the signature as a `Buffer`. The object cannot be used again. */
  sign(privateKey: NodeKey | NodeKeyOptions): NodeBytes;
  /** Returns the signature as text. The object cannot be used again. */
  sign(privateKey: NodeKey | NodeKeyOptions, encoding: NodeEncoding): string;
};

/** A message whose signature is to be checked. It is also a writable stream. */
export type Verify = NodeTransform & {
  /** Appends to the message. A string is UTF-8 by default. */
  update(data: string | ArrayBufferView, inputEncoding?: NodeEncoding): Verify;
  /**
   * Returns whether the signature is valid. The object cannot be used again.
   */
  verify(
    publicKey: NodeKey | NodeKeyOptions,
    signature: string | ArrayBufferView | ArrayBuffer,
    signatureEncoding?: NodeEncoding,
  ): boolean;
};

const STREAM_OPTIONS = [
  "highWaterMark",
  "decodeStrings",
  "defaultEncoding",
  "emitClose",
  "autoDestroy",
  "signal",
];

/** As in Node, a name picks only the hash. The key picks the scheme. */
function hashNamed(action: string, name: unknown): Hash {
  if (typeof name !== "string") {
    throw invalidType(action, "algorithm", name, "a string");
  }
  try {
    const hash = getHash(
      /^(dss1|dsa(-sha|withsha)?)$/i.test(name)
        ? "sha1"
        : name.replace(/^(ec)?dsa-?(with-?)?/i, ""),
    );
    secretHasher(hash, action);
    return hash;
  } catch (error) {
    const { message } = error as Error;
    throw nodeError(TypeError, "ERR_CRYPTO_INVALID_DIGEST", message);
  }
}

abstract class SignatureStream extends NodeStream {
  readonly #action: "sign" | "verify";
  readonly #hash: Hash;
  #state: HashState | undefined;

  constructor(action: "sign" | "verify", algorithm: unknown, options?: object) {
    checkOptions(action, options, STREAM_OPTIONS);
    if (Object.keys(options ?? {}).length && !builtin("node:stream")) {
      throw new TypeError(
        `Cannot ${action}: stream options need node:stream, which this runtime lacks`,
      );
    }
    super({ ...options, readable: false });
    this.#action = action;
    this.#hash = hashNamed(action, algorithm);
    const hasher = hasherOf(this.#hash, action);
    this.#state = new HashState(hasher, startMessage(hasher), false);
  }

  update(data: unknown, inputEncoding?: unknown): this {
    this.#activeState().update(readInput("update", data, inputEncoding));
    return this;
  }

  /**
   * Hashes each chunk synchronously. A `Transform` with no readable side would
   * defer every write after the first, but `sign` may be called right after the
   * last write.
   */
  _write(chunk: unknown, encoding: string, done: (error?: unknown) => void) {
    this._transform(chunk, encoding, done);
  }

  /**
   * Passes the digest to `end`, and marks this object as finished. If the key
   * is invalid or `end` throws, the object stays usable.
   */
  _conclude<Result>(
    given: unknown,
    end: (operation: Operation, digest: Uint8Array) => Result,
  ): Result {
    const digest = new Uint8Array(this.#hash.digestSize);
    this.#activeState().message.clone().finish(digest);
    const [key, format] = readNodeKey(this.#action, given);
    const operation = new Operation(this.#action, this.#hash, key, { format });
    const result = end(operation, digest);
    this.#state = undefined;
    return result;
  }

  #activeState(): HashState {
    if (this.#state) return this.#state;
    throw nodeError(
      Error,
      "ERR_CRYPTO_INVALID_STATE",
      `Cannot ${this.#action}: ${this.#action}() was already called on this object, create another`,
    );
  }
}

class Signer extends SignatureStream {
  sign(key: unknown, encoding?: unknown): NodeBytes | string {
    if (!key) {
      throw nodeError(
        Error,
        "ERR_CRYPTO_SIGN_KEY_REQUIRED",
        "Cannot sign: no key was given",
      );
    }
    if (encoding !== "buffer") knownEncoding("sign", encoding);
    return this._conclude(
      key,
      (operation, digest) => writeOutput(operation.sign(digest), encoding),
    );
  }
}

class Verifier extends SignatureStream {
  verify(key: unknown, signature: unknown, encoding?: unknown): boolean {
    let bytes: Uint8Array;
    if (typeof signature === "string") {
      const name = encoding === "buffer" ? "utf8" : encoding;
      bytes = fromText(signature, knownEncoding("verify", name));
    } else if (isBinary(signature)) {
      bytes = toBytes(signature, "verify");
    } else {
      throw invalidType("verify", "signature", signature, "a string or bytes");
    }
    return this._conclude(
      key,
      (operation, digest) => operation.verify(digest, bytes),
    );
  }
}

/**
 * Starts a message to sign.
 *
 * @param algorithm The name of a hash, such as `"sha256"` or `"RSA-SHA256"`.
 * @param options The options of the writable stream.
 * @returns An object with `update` and `sign`.
 * @throws {TypeError} If the name or an option is unknown.
 *
 * @example Sign in pieces
 * ```ts
 * import { createSign } from "@x/hash/sign/node";
 * import { assertEquals } from "@std/assert";
 * import { generateKeyPairSync } from "node:crypto";
 *
 * const pem = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey
 *   .export({ type: "pkcs8", format: "pem" });
 * const signature = createSign("sha256").update("a").update("b").sign(pem);
 * assertEquals(signature, createSign("sha256").update("ab").sign(pem));
 * ```
 */
export function createSign(algorithm: string, options?: StreamOptions): Sign {
  return new Signer("sign", algorithm, options) as unknown as Sign;
}

/**
 * Starts a message whose signature is to be checked.
 *
 * @param algorithm The name of a hash, such as `"sha256"` or `"RSA-SHA256"`.
 * @param options The options of the writable stream.
 * @returns An object with `update` and `verify`.
 * @throws {TypeError} If the name or an option is unknown.
 *
 * @example Check a signature in hex
 * ```ts
 * import { createSign, createVerify } from "@x/hash/sign/node";
 * import { assert } from "@std/assert";
 * import { generateKeyPairSync } from "node:crypto";
 *
 * const pem = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey
 *   .export({ type: "pkcs8", format: "pem" });
 * const signature = createSign("sha256").update("a").sign(pem, "hex");
 * assert(createVerify("sha256").update("a").verify(pem, signature, "hex"));
 * ```
 */
export function createVerify(
  algorithm: string,
  options?: StreamOptions,
): Verify {
  return new Verifier("verify", algorithm, options) as unknown as Verify;
}
