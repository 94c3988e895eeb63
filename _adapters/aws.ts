// Our hashes in the shape of the AWS SDK's `Checksum`.

import { hasherOf } from "../_core/hash.ts";
import type { Hasher } from "../_core/hasher.ts";
import { type Data, toData } from "../_core/input.ts";
import * as core from "../_core/members.ts";
import type { Bytes, Hash, Input, State } from "../_core/types.ts";
import { Hmac, hmacOnce, secretHasher } from "../_families/hmac/algorithm.ts";
import { readInput } from "../_node/encodings.ts";

/** The longest first update that is buffered, in bytes or code units. */
const HOLD = 2048;

/** Returns `data` in a form that the caller can no longer change. */
function copyOf(data: Data): Data {
  return typeof data === "string" ? data : new Uint8Array(data);
}

/** A message in progress, with the methods of the AWS SDK's `Checksum`. */
export interface AwsChecksum {
  /** The size of a digest in bytes. */
  readonly digestLength: number;
  /** Appends data. A string is UTF-8 by default. */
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
 * @throws {TypeError} If `hash` is not a hash of this library.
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
  const unkeyed = hasherOf(hash, "adapt to the AWS SDK");
  // To sign, the SDK makes a new object for each short message, and gives it one
  // update. A one-shot call hashes such a message faster than a state does,
  // especially with a key. So a state is started only for a long update or a second
  // one.
  return class implements AwsChecksum {
    readonly digestLength = unkeyed.digestSize;
    readonly #hasher: Hasher = unkeyed;
    readonly #key: Data | undefined;
    /** The whole message, until there is a state. */
    #held: Data = "";
    #state: State | undefined;
    /** The hasher of `#state`, which includes the key. */
    #stateHasher: Hasher | undefined;

    constructor(secret?: Input) {
      if (secret === undefined) return;
      this.#hasher = secretHasher(hash, "compute HMAC");
      this.#key = copyOf(toData(secret, "make an HMAC key of"));
    }

    update(input: Input, encoding?: string): void {
      const data = typeof input === "string" && encoding !== undefined
        ? readInput("update", input, encoding)
        : toData(input);
      if (!this.#state && this.#held.length === 0 && data.length <= HOLD) {
        this.#held = copyOf(data);
        return;
      }
      const hasher = this.#stateHasher ??= this.#key === undefined
        ? this.#hasher
        : new Hmac(this.#hasher, this.#key);
      if (!this.#state) {
        const state = core.create(hasher);
        core.update(hasher, state, this.#held);
        this.#state = state;
        this.#held = "";
      }
      core.update(hasher, this.#state, data);
    }

    digest(): Promise<Bytes> {
      if (this.#state) {
        const hasher = this.#stateHasher!;
        const copy = core.clone(hasher, this.#state);
        return Promise.resolve(core.finish(hasher, copy));
      }
      const digest = new Uint8Array(unkeyed.digestSize);
      if (this.#key === undefined) unkeyed.hash(this.#held, digest);
      else hmacOnce(this.#hasher, this.#key, this.#held, digest);
      return Promise.resolve(digest);
    }

    reset(): void {
      this.#held = "";
      this.#state = undefined;
    }
  };
}
