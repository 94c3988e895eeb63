/**
 * Our hashes in the shapes that other libraries ask for: noble, the AWS SDK,
 * and whatever takes a class like Node's. None of those packages is imported.
 *
 * ```ts
 * import { toNoble } from "@x/hash/adapters";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 *
 * const message = Uint8Array.of(1, 2, 3);
 * assertEquals(toNoble(sha256)(message), sha256.hash(message));
 * ```
 *
 * @module
 */

import { hasherOf, toHash } from "./_core/hash.ts";
import { secretHasher } from "./_families/hmac/algorithm.ts";
import { refuseExtra } from "./_core/input.ts";
import type { Bytes, Hash, Input, State } from "./_core/types.ts";
import { readInput } from "./_node/encodings.ts";
import { NodeHash } from "./_node/hash.ts";
import { keyed } from "./hmac.ts";
import type { Hash as StreamingHash } from "./node.ts";

/** A message in progress, as noble has them. */
export interface NobleState {
  /** The size of a block in bytes. */
  blockLen: number;
  /** The size of a digest in bytes. */
  outputLen: number;
  /** Always `false`: the size of the digest is fixed. */
  canXOF: boolean;
  /** Appends bytes. */
  update(data: Uint8Array): this;
  /** Returns the digest, and uses the state up. */
  digest(): Bytes;
  /** Writes the digest at the start of `target`, and uses the state up. */
  digestInto(target: Uint8Array): void;
  /** Uses the state up. */
  destroy(): void;
  /** Returns an independent copy. */
  clone(): NobleState;
  /** Makes `target`, or a new state, a copy of this one. */
  _cloneInto(target?: NobleState): NobleState;
}

/** A hash as `@noble/hashes` and `@noble/curves` take it. */
export interface NobleHash {
  /** Returns the digest of a whole message. */
  (data: Uint8Array): Bytes;
  /** The size of a block in bytes. */
  blockLen: number;
  /** The size of a digest in bytes. */
  outputLen: number;
  /** Always `false`: the size of the digest is fixed. */
  canXOF: boolean;
  /** Starts an empty message. */
  create(): NobleState;
}

class NobleMessage implements NobleState {
  blockLen: number;
  outputLen: number;
  canXOF = false;
  #hash: Hash;
  #state: State | undefined;

  constructor(hash: Hash, state?: State) {
    this.blockLen = hash.blockSize;
    this.outputLen = hash.digestSize;
    this.#hash = hash;
    this.#state = state;
  }

  #live(): State {
    if (this.#state) return this.#state;
    throw new TypeError(`Cannot use ${this.#hash.name} state: it is destroyed`);
  }

  update(data: Uint8Array): this {
    this.#hash.update(this.#live(), data);
    return this;
  }

  digest(): Bytes {
    return this.#hash.finish(this.#live());
  }

  digestInto(target: Uint8Array): void {
    if (!(target?.length >= this.outputLen)) {
      throw new RangeError(
        `Cannot write digest: the target has ${target?.length} bytes, expected ${this.outputLen} or more`,
      );
    }
    const digest = this.digest();
    target.set(digest);
    digest.fill(0);
  }

  destroy(): void {
    this.#state = undefined;
  }

  clone(): NobleMessage {
    return this._cloneInto();
  }

  _cloneInto(target = new NobleMessage(this.#hash)): NobleMessage {
    target.#state = this.#hash.clone(this.#live());
    return target;
  }
}

/**
 * Makes a hash fit `@noble/curves`, and the HMAC and KDFs of `@noble/hashes`.
 * They give it secrets, so it wipes its working memory after each call.
 *
 * @param hash A cryptographic hash, with its parameters set.
 * @returns What noble takes in place of its own `sha256`.
 * @throws {TypeError} If `hash` is a checksum, or no hash of this library.
 *
 * @example Use it as noble does
 * ```ts
 * import { toNoble } from "@x/hash/adapters";
 * import { sha512 } from "@x/hash/sha512";
 * import { assertEquals } from "@std/assert";
 *
 * const hash = toNoble(sha512); // as in ecdsa(Point, hash) or hmac(hash, key, data)
 * const digest = hash.create().update(Uint8Array.of(0x61)).digest();
 * assertEquals(digest, sha512.hash("a"));
 * ```
 */
export function toNoble(hash: Hash): NobleHash {
  const secret = toHash(secretHasher(hash, "adapt to noble"));
  // noble passes `dkLen` to an extendable hash, which must not go unheard.
  const refuse = (options: unknown) =>
    refuseExtra("hash", options, undefined, "use with() before toNoble()");
  function digest(data: Uint8Array, options?: unknown): Bytes {
    refuse(options);
    return secret.hash(data);
  }
  return Object.assign(digest, {
    blockLen: secret.blockSize,
    outputLen: secret.digestSize,
    canXOF: false,
    create(options?: unknown) {
      refuse(options);
      return new NobleMessage(secret, secret.create());
    },
  });
}

/** A message in progress, as the AWS SDK has them. */
export interface AwsChecksum {
  /** The size of a digest in bytes. */
  readonly digestLength: number;
  /** Appends data. A string is UTF-8 unless told otherwise. */
  update(data: Input, encoding?: "utf8" | "ascii" | "latin1"): void;
  /** Returns the digest of the message so far. */
  digest(): Promise<Bytes>;
  /** Empties the message, and keeps the secret. */
  reset(): void;
}

/**
 * Makes a hash fit the AWS SDK: its `sha256`, `sha1` and `md5` settings, and
 * its checksums.
 *
 * @param hash Any hash or checksum.
 * @returns A class. Given a secret, as when a request is signed, it is an HMAC.
 * @throws {TypeError} If `hash` is no hash of this library.
 *
 * @example Use it as the SDK does
 * ```ts
 * import { toAwsChecksum } from "@x/hash/adapters";
 * import { hmac, sha256 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * const Sha256 = toAwsChecksum(sha256); // as in new S3Client({ sha256: Sha256 })
 * const signer = new Sha256("secret");
 * signer.update("abc");
 * assertEquals(await signer.digest(), hmac.hash(sha256, "secret", "abc"));
 * ```
 */
export function toAwsChecksum(hash: Hash): new (secret?: Input) => AwsChecksum {
  const { digestSize } = hasherOf(hash, "adapt to the AWS SDK").algorithm;
  return class implements AwsChecksum {
    readonly digestLength = digestSize;
    readonly #hash: Hash;
    #state: State;

    constructor(secret?: Input) {
      this.#hash = secret === undefined ? hash : keyed(hash, secret);
      this.#state = this.#hash.create();
    }

    update(data: Input, encoding?: string): void {
      const isEncoded = typeof data === "string" && encoding !== undefined;
      this.#hash.update(
        this.#state,
        isEncoded ? readInput("update", data, encoding) : data,
      );
    }

    digest(): Promise<Bytes> {
      return Promise.resolve(this.#hash.finish(this.#hash.clone(this.#state)));
    }

    reset(): void {
      this.#state = this.#hash.create();
    }
  };
}

/**
 * Makes a hash fit whatever takes a class with the `update` and `digest` of
 * `node:crypto`, as webpack's `output.hashFunction` does.
 *
 * @param hash Any hash or checksum.
 * @returns A class of what `createHash` of `@x/hash/node` returns.
 * @throws {TypeError} If `hash` is no hash of this library.
 *
 * @example Give a checksum Node's methods
 * ```ts
 * import { toNodeHash } from "@x/hash/adapters";
 * import { crc32 } from "@x/hash/crc32";
 * import { assertEquals } from "@std/assert";
 *
 * const Crc32 = toNodeHash(crc32);
 * assertEquals(new Crc32().update("123456789").digest("hex"), "cbf43926");
 * ```
 */
export function toNodeHash(hash: Hash): new () => StreamingHash {
  hasherOf(hash, "adapt to node:crypto");
  return class extends NodeHash {
    constructor() {
      super(hash);
    }
  } as unknown as new () => StreamingHash;
}
