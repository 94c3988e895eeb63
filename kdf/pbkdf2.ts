/**
 * PBKDF2, from RFC 8018, over any cryptographic hash of this library. It is for
 * formats and rules that call for it: to store a password, use
 * `@x/hash/kdf/password`.
 *
 * ```ts
 * import { pbkdf2 } from "@x/hash/kdf/pbkdf2";
 * import { encode } from "@x/hash/encoding";
 * import { sha1 } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * const key = pbkdf2(sha1, "password", "salt", { iterations: 4096, length: 20 });
 * assertEquals(encode(key, "hex"), "4b007901b765489abead49d926f721d065a429c1");
 * ```
 *
 * @module
 */

import { checkOptions, refuseAfterOptions } from "../_core/input.ts";
import type { Bytes, Hash, Input } from "../_core/types.ts";
import {
  type AsyncOptions,
  type Progress,
  run,
  runAsync,
  splitAsync,
} from "./_run.ts";
import { pbkdf2Derivation, type Pbkdf2Options } from "./_pbkdf2.ts";

export type { AsyncOptions, Pbkdf2Options, Progress };

const ACTION = "derive a key with PBKDF2";
const OPTIONS = ["iterations", "length"];

/**
 * Derives a key from a password.
 *
 * @param hash The hash for HMAC. Its engine does the work.
 * @param password The password, which may be empty.
 * @param salt Bytes that differ for each password: 16 random ones are enough.
 * @param options The cost, and the size of the key.
 * @returns The key.
 * @throws {TypeError} If `hash` is a checksum, an argument is of the wrong kind,
 * or an option is unknown.
 * @throws {RangeError} If `iterations` or `length` is out of range.
 *
 * @example Derive a key with HMAC-SHA-256
 * ```ts
 * import { pbkdf2 } from "@x/hash/kdf/pbkdf2";
 * import { encode } from "@x/hash/encoding";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 *
 * const key = pbkdf2(sha256, "password", "somesalt", {
 *   iterations: 600_000,
 *   length: 32,
 * });
 * assertEquals(encode(key, "hex").slice(0, 16), "a8d172a37d3bbd7d");
 * ```
 */
export function pbkdf2(
  hash: Hash,
  password: Input,
  salt: Input,
  options: Pbkdf2Options,
): Bytes {
  refuseAfterOptions(ACTION, arguments[4]);
  checkOptions(ACTION, options, OPTIONS);
  return run(pbkdf2Derivation(ACTION, hash, password, salt, options));
}

/**
 * Like {@linkcode pbkdf2}, but waits its turn under `setWorkLimits`, and runs on
 * another thread where it can. It never blocks the event loop for long.
 *
 * @param hash The hash for HMAC. Its engine does the work.
 * @param password The password. It is copied before the call returns.
 * @param salt Bytes that differ for each password.
 * @param options The cost, the size of the key, a signal and a progress callback.
 * @returns The key.
 * @throws {Error} Rejects where {@linkcode pbkdf2} throws, with the reason of
 * `signal`, and if its worker dies.
 *
 * @example Derive a key on another thread
 * ```ts
 * import { pbkdf2Async } from "@x/hash/kdf/pbkdf2";
 * import { encode } from "@x/hash/encoding";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 *
 * const key = await pbkdf2Async(sha256, "password", "somesalt", {
 *   iterations: 600_000,
 *   length: 32,
 * });
 * assertEquals(encode(key, "hex").slice(0, 16), "a8d172a37d3bbd7d");
 * ```
 */
export async function pbkdf2Async(
  hash: Hash,
  password: Input,
  salt: Input,
  options: Pbkdf2Options & AsyncOptions,
): Promise<Bytes> {
  refuseAfterOptions(ACTION, arguments[4]);
  const [watch, rest] = splitAsync(ACTION, options, OPTIONS);
  return await runAsync(
    pbkdf2Derivation(ACTION, hash, password, salt, rest),
    watch,
  );
}
