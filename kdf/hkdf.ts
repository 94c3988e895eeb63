/**
 * HKDF, from RFC 5869, over any cryptographic hash of this library. It makes
 * keys from a secret that is already hard to guess. It is fast, so it is not
 * for passwords.
 *
 * ```ts
 * import { expand, extract, hkdf } from "@x/hash/kdf/hkdf";
 * import { encode } from "@x/hash/encoding";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 *
 * const secret = new Uint8Array(22).fill(0x0b);
 * const key = hkdf(sha256, secret, { length: 8 });
 * assertEquals(encode(key, "hex"), "8da4e775a563c18f");
 * assertEquals(expand(sha256, extract(sha256, secret), { length: 8 }), key);
 * ```
 *
 * @module
 */

import type { Hasher } from "../_core/hasher.ts";
import { hmacOnce, secretHasher } from "../_families/hmac/algorithm.ts";
import {
  checkOptions,
  refuseAfterOptions,
  toBytes,
  toData,
} from "../_core/input.ts";
import { guardLength } from "../_core/long.ts";
import type { Bytes, Hash, Input } from "../_core/types.ts";
import { readBytes, readInteger } from "./_arguments.ts";
import { wipe } from "./_derivation.ts";

/** Options for {@linkcode extract}. */
export interface ExtractOptions {
  /**
   * Bytes that need not be secret, and are ideally random.
   *
   * @default {""}
   */
  salt?: Input;
}

/** Options for {@linkcode expand}. */
export interface ExpandOptions {
  /**
   * What the key is for. Each value gives an unrelated key.
   *
   * @default {""}
   */
  info?: Input;
  /** The size of the key in bytes: up to 255 digests. */
  length: number;
}

/** Options for {@linkcode hkdf}. */
export interface HkdfOptions extends ExtractOptions, ExpandOptions {}

const ACTION = "derive a key with HKDF";

/** Section 2.2. HMAC pads its key with zeros, so an empty salt is the RFC's default. */
function extractWith(
  base: Hasher,
  key: Input,
  { salt = "" }: ExtractOptions = {},
): Bytes {
  const PRK = new Uint8Array(base.algorithm.digestSize);
  hmacOnce(
    base,
    toData(salt, "make an HKDF salt of"),
    toData(key, "make an HKDF key of"),
    PRK,
  );
  return PRK;
}

/** Section 2.3: T(i) = HMAC(PRK, T(i - 1) | info | i). It wipes `PRK`. */
function expandWith(
  base: Hasher,
  PRK: Uint8Array,
  { info = "", length }: Partial<ExpandOptions> = {},
): Bytes {
  const size = base.algorithm.digestSize;
  try {
    const L = readInteger(ACTION, "length", length, 1, 255 * size);
    const context = toBytes(info, "make HKDF info of");
    const key = new Uint8Array(L);
    const T = new Uint8Array(size);
    // This avoids `subarray`, which on a small array costs more than the hashing.
    let message = guardLength(new Uint8Array(context.length + 1));
    for (let at = 0, i = 1; at < L; i++) {
      if (i === 2) message = guardLength(new Uint8Array(size + message.length));
      if (i >= 2) message.set(T);
      message.set(context, i === 1 ? 0 : size);
      message[message.length - 1] = i;
      hmacOnce(base, PRK, message, T);
      for (let k = 0; k < size && at < L; k++) key[at++] = T[k];
    }
    wipe(T, message);
    return key;
  } finally {
    wipe(PRK);
  }
}

/**
 * Derives a key from a secret: {@linkcode extract}, then {@linkcode expand}.
 *
 * @param hash The hash for HMAC. Its engine does the work.
 * @param key The secret, such as the result of a key exchange.
 * @param options The salt, the purpose and the size of the key.
 * @returns The key.
 * @throws {TypeError} If `hash` is a checksum, an argument is of the wrong kind,
 * or an option is unknown.
 * @throws {RangeError} If `length` is not from 1 byte to 255 digests.
 *
 * @example Derive a key for one purpose
 * ```ts
 * import { hkdf } from "@x/hash/kdf/hkdf";
 * import { encode } from "@x/hash/encoding";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 *
 * const key = hkdf(sha256, "shared secret", {
 *   salt: "salt",
 *   info: "cookies",
 *   length: 32,
 * });
 * assertEquals(encode(key, "hex").slice(0, 16), "aa499a014cc21b8d");
 * ```
 */
export function hkdf(hash: Hash, key: Input, options: HkdfOptions): Bytes {
  refuseAfterOptions(ACTION, arguments[3]);
  const base = secretHasher(hash, ACTION);
  checkOptions(ACTION, options, ["salt", "info", "length"]);
  return expandWith(base, extractWith(base, key, options), options);
}

/**
 * Extracts a pseudorandom key from a secret, for {@linkcode expand}.
 *
 * @param hash The hash for HMAC.
 * @param key The secret.
 * @param options The salt.
 * @returns The pseudorandom key, as long as a digest.
 * @throws {TypeError} If `hash` is a checksum, an argument is of the wrong kind,
 * or an option is unknown.
 *
 * @example Extract a key from a secret
 * ```ts
 * import { extract } from "@x/hash/kdf/hkdf";
 * import { encode } from "@x/hash/encoding";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 *
 * const key = extract(sha256, "shared secret", { salt: "salt" });
 * assertEquals(encode(key, "hex").slice(0, 16), "308eae80749373cc");
 * ```
 */
export function extract(
  hash: Hash,
  key: Input,
  options?: ExtractOptions,
): Bytes {
  refuseAfterOptions(ACTION, arguments[3]);
  const base = secretHasher(hash, ACTION);
  checkOptions(ACTION, options, ["salt"]);
  return extractWith(base, key, options);
}

/**
 * Derives a key from one that is already uniformly random.
 *
 * @param hash The hash for HMAC.
 * @param key The pseudorandom key, at least as long as a digest.
 * @param options The purpose and the size of the new key.
 * @returns The new key.
 * @throws {TypeError} If `hash` is a checksum, an argument is of the wrong kind,
 * or an option is unknown.
 * @throws {RangeError} If `key` is too short, or `length` is not from 1 byte to
 * 255 digests.
 *
 * @example Derive one of several keys from a secret
 * ```ts
 * import { expand, extract } from "@x/hash/kdf/hkdf";
 * import { encode } from "@x/hash/encoding";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 *
 * const root = extract(sha256, "shared secret", { salt: "salt" });
 * const key = expand(sha256, root, { info: "cookies", length: 32 });
 * assertEquals(encode(key, "hex").slice(0, 16), "aa499a014cc21b8d");
 * ```
 */
export function expand(hash: Hash, key: Input, options: ExpandOptions): Bytes {
  refuseAfterOptions(ACTION, arguments[3]);
  const base = secretHasher(hash, ACTION);
  checkOptions(ACTION, options, ["info", "length"]);
  const PRK = readBytes(ACTION, "key", key, base.algorithm.digestSize);
  return expandWith(base, PRK, options);
}
