/**
 * OpenSSL's `EVP_BytesToKey`, to open what crypto-js, or `openssl enc` without
 * `-pbkdf2`, encrypted under a passphrase. It is weak, since a guess costs only
 * a few hashes: **for new data, use `@x/hash/kdf/argon2`.**
 *
 * ```ts
 * import { aesCbc } from "@x/hash/cipher/aes";
 * import { decode } from "@x/hash/encoding";
 * import { evpBytesToKey } from "@x/hash/kdf/evp";
 * import { md5 } from "@x/hash/md5";
 * import { assertEquals } from "@std/assert";
 *
 * // "Salted__", 8 bytes of salt, and the ciphertext.
 * const file = decode("U2FsdGVkX19s/FhI3aIPc91B3HnBFhhy5EXiXZZYTuI=", "base64");
 * const salt = file.subarray(8, 16);
 * const both = evpBytesToKey(md5, "demo", { salt, length: 32 + 16 });
 * const [key, iv] = [both.subarray(0, 32), both.subarray(32)];
 * const plain = aesCbc.decrypt(key, file.subarray(16), { iv });
 * assertEquals(new TextDecoder().decode(plain), "hello vault");
 * ```
 *
 * @module
 */

import { concat } from "../_core/concat.ts";
import { secretHasher } from "../_families/hmac/algorithm.ts";
import { checkOptions, refuseAfterOptions } from "../_core/input.ts";
import type { Bytes, Hash, Input } from "../_core/types.ts";
import { MAX_LENGTH, readBytes, readInteger } from "./_arguments.ts";
import { wipe } from "./_derivation.ts";

/** Options for {@linkcode evpBytesToKey}. */
export interface EvpOptions {
  /** The 8 bytes after `Salted__`. Leave it out for `-nosalt`. */
  salt?: Input;
  /**
   * How many times each block is hashed.
   *
   * @default {1}
   */
  iterations?: number;
  /** The size of the key and the IV together, in bytes. */
  length: number;
}

const ACTION = "derive a key as EVP_BytesToKey does";

/**
 * Derives a key and an IV as OpenSSL's `EVP_BytesToKey` does. It is weak: use it
 * only to open old data.
 *
 * @param hash MD5 for crypto-js and OpenSSL before 1.1.0, and SHA-256 since.
 * @param password The passphrase.
 * @param options The salt, and how many bytes to derive.
 * @returns The key, followed by the IV.
 * @throws {TypeError} If `hash` is a checksum, or an option is unknown.
 * @throws {RangeError} If `length` or `iterations` is out of range.
 *
 * @example The key of `openssl enc -aes-128-ecb -md md5 -nosalt -k demo`
 * ```ts
 * import { encode } from "@x/hash/encoding";
 * import { evpBytesToKey } from "@x/hash/kdf/evp";
 * import { md5 } from "@x/hash/md5";
 * import { assertEquals } from "@std/assert";
 *
 * const key = evpBytesToKey(md5, "demo", { length: 16 });
 * assertEquals(encode(key, "hex"), "fe01ce2a7fbac8fafaed7c982a04e229");
 * ```
 */
export function evpBytesToKey(
  hash: Hash,
  password: Input,
  options: EvpOptions,
): Bytes {
  const hasher = secretHasher(hash, ACTION);
  refuseAfterOptions(ACTION, arguments[3]);
  checkOptions(ACTION, options, ["salt", "iterations", "length"]);
  const { salt = "", iterations = 1, length } = options ?? {};
  readInteger(ACTION, "iterations", iterations, 1, 2 ** 31 - 1);
  readInteger(ACTION, "length", length, 1, MAX_LENGTH);
  const S = readBytes(ACTION, "salt", salt);
  const P = readBytes(ACTION, "password", password);
  const digest = new Uint8Array(hasher.algorithm.digestSize);
  const message = concat([digest, P, S]);
  try {
    // Each block is the hash of the one before, the password and the salt.
    const key = new Uint8Array(length);
    for (let at = 0; at < length; at += digest.length) {
      hasher.hash(at ? message : message.subarray(digest.length), digest);
      for (let i = 1; i < iterations; i++) hasher.hash(digest, digest);
      message.set(digest);
      key.set(digest.subarray(0, length - at), at);
    }
    return key;
  } finally {
    wipe(P, digest, message);
  }
}
