/**
 * .NET's `PasswordDeriveBytes`, to open what old programs encrypted. It is
 * PBKDF1 with an extension of Microsoft's, and can give the same bytes twice:
 * for anything new, use `@x/hash/kdf/argon2`. `CryptDeriveKey` is not offered.
 *
 * ```ts
 * import { PasswordDeriveBytes } from "@x/hash/kdf/password-derive-bytes";
 * import { encode } from "@x/hash/encoding";
 * import { sha1 } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * const source = new PasswordDeriveBytes(sha1, "password", "saltsalt");
 * const key = source.getBytes(32);
 * const iv = source.getBytes(16);
 * assertEquals(encode(key, "hex").slice(0, 16), "18bdc3eebbc968d9");
 * assertEquals(encode(iv, "hex"), "ef6289881d0bf99ef4d44cf2c891a148");
 * ```
 *
 * @module
 */

import type { Hasher } from "../_core/hasher.ts";
import { secretHasher } from "../_families/hmac/algorithm.ts";
import {
  checkOptions,
  type Data,
  refuseAfterOptions,
  refuseExtra,
  toData,
} from "../_core/input.ts";
import { startMessage } from "../_core/message.ts";
import type { Bytes, Hash, Input } from "../_core/types.ts";
import { readInteger } from "./_arguments.ts";
import { wipe } from "./_derivation.ts";

/** Options for {@linkcode PasswordDeriveBytes}. */
export interface PasswordDeriveBytesOptions {
  /**
   * How many times the password is hashed. As in .NET, 1 is the same as 2.
   *
   * @default {100}
   */
  iterations?: number;
}

const ACTION = "derive bytes as .NET does";

/** .NET counts digests in three decimal digits. */
const MAX_DIGESTS = 1000;

/**
 * A stream of bytes derived from one password, exactly as .NET returns them.
 *
 * @example Derive a key as .NET does by default
 * ```ts
 * import { PasswordDeriveBytes } from "@x/hash/kdf/password-derive-bytes";
 * import { encode } from "@x/hash/encoding";
 * import { sha1 } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * const key = new PasswordDeriveBytes(sha1, "password", "saltsalt").getBytes(32);
 * assertEquals(encode(key, "hex").slice(0, 16), "18bdc3eebbc968d9");
 * ```
 */
export class PasswordDeriveBytes {
  readonly #hasher: Hasher;
  readonly #base: Uint8Array;
  /** How many digests were made. */
  #count = 0;
  /** The digests that were made last, and how many of their bytes are unread. */
  #buffer = new Uint8Array(0);
  #unread = 0;

  /**
   * Hashes the password.
   *
   * @param hash The hash. .NET uses SHA-1 unless it is told otherwise.
   * @param password The password.
   * @param salt The salt: `""` where .NET has `null`.
   * @param options The number of iterations.
   * @throws {TypeError} If `hash` is a checksum, or an argument is of the wrong kind.
   * @throws {RangeError} If `iterations` is out of range.
   */
  constructor(
    hash: Hash,
    password: Input,
    salt: Input,
    options?: PasswordDeriveBytesOptions,
  ) {
    const hasher = this.#hasher = secretHasher(hash, ACTION);
    refuseAfterOptions(ACTION, arguments[4]);
    checkOptions(ACTION, options, ["iterations"]);
    const { iterations = 100 } = options ?? {};
    readInteger(ACTION, "iterations", iterations, 1, 2 ** 31 - 1);
    const base = this.#base = new Uint8Array(hasher.algorithm.digestSize);
    this.#hashBoth(
      toData(password, "make a password of"),
      toData(salt, "make a salt of"),
      base,
    );
    for (let i = 2; i < iterations; i++) hasher.hash(base, base);
  }

  /**
   * Returns the next bytes. As in .NET, a call that follows a partly read digest
   * can repeat earlier bytes. So make the same calls, with the same lengths, as the
   * program that you are matching.
   *
   * @param length How many bytes. All calls together get up to 1000 digests.
   * @returns The bytes.
   * @throws {RangeError} Where .NET throws too, as for 8 bytes and then 16 with
   * SHA-1. The state is unchanged, so a shorter call can follow.
   */
  getBytes(length: number): Bytes {
    refuseExtra(ACTION, arguments[1], arguments[2], "use encode() for text");
    const size = this.#base.length;
    const buffer = this.#buffer;
    const unread = this.#unread;
    const left = unread + (MAX_DIGESTS - this.#count) * size;
    const bytes = new Uint8Array(
      readInteger(ACTION, "length", length, 0, left),
    );
    if (length <= unread) {
      const from = buffer.length - unread;
      bytes.set(buffer.subarray(from, from + length));
      this.#unread -= length;
      return bytes;
    }
    // .NET has a bug: it uses the count of unread bytes as their offset in the buffer.
    if (2 * unread > buffer.length) {
      throw new RangeError(
        `Cannot ${ACTION}: it fails on ${length} bytes while ${unread} are unread, ask for up to ${unread}`,
      );
    }
    bytes.set(buffer.subarray(unread, 2 * unread));
    wipe(buffer);
    const wanted = length - unread;
    const next = this.#buffer = new Uint8Array(Math.ceil(wanted / size) * size);
    for (let at = 0; at < next.length; at += size) {
      const counter = `${this.#count++ || ""}`;
      this.#hashBoth(counter, this.#base, next.subarray(at, at + size));
    }
    bytes.set(next.subarray(0, wanted), unread);
    this.#unread = next.length - wanted;
    return bytes;
  }

  #hashBoth(first: Data, second: Data, digest: Uint8Array): void {
    const message = startMessage(this.#hasher);
    message.update(first);
    message.update(second);
    message.finish(digest);
  }
}
