/**
 * scrypt, from RFC 7914: a key from a password, at a cost in memory and time.
 * To store a password, use `@x/hash/kdf/password`.
 *
 * ```ts
 * import { scrypt } from "@x/hash/kdf/scrypt";
 * import { encode } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const key = scrypt("password", "NaCl", { N: 1024, r: 8, p: 16, length: 8 });
 * assertEquals(encode(key, "hex"), "fdbabe1c9d347200");
 * ```
 *
 * @module
 */

import { checkOptions, refuseAfterOptions } from "../_core/input.ts";
import type { Bytes, Input } from "../_core/types.ts";
import {
  type AsyncOptions,
  type Progress,
  run,
  runAsync,
  splitAsync,
} from "./_run.ts";
import { scryptDerivation, type ScryptOptions } from "./_scrypt.ts";

export type { AsyncOptions, Progress, ScryptOptions };

const ACTION = "derive a key with scrypt";
const OPTIONS = ["N", "r", "p", "length", "engine"];

/**
 * Derives a key from a password.
 *
 * @param password The password, which may be empty.
 * @param salt Bytes that differ for each password: 16 random ones are enough.
 * @param options The cost, and the size of the key.
 * @returns The key.
 * @throws {TypeError} If an argument is of the wrong kind, an option is unknown,
 * or a pinned engine does not work here.
 * @throws {RangeError} If a size or cost is out of range, or memory is refused.
 *
 * @example Derive a key in 128 MiB
 * ```ts
 * import { scrypt } from "@x/hash/kdf/scrypt";
 * import { encode } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const key = scrypt("password", "somesalt", {
 *   N: 2 ** 17,
 *   r: 8,
 *   p: 1,
 *   length: 32,
 * });
 * assertEquals(encode(key, "hex").slice(0, 16), "9bd3b4c6e48c671f");
 * ```
 */
export function scrypt(
  password: Input,
  salt: Input,
  options: ScryptOptions,
): Bytes {
  refuseAfterOptions(ACTION, arguments[3]);
  checkOptions(ACTION, options, OPTIONS);
  return run(scryptDerivation(ACTION, password, salt, options));
}

/**
 * Like {@linkcode scrypt}, but waits its turn under `setWorkLimits`, and runs on
 * another thread where it can. It never blocks the event loop for long.
 *
 * @param password The password. It is copied before the call returns.
 * @param salt Bytes that differ for each password.
 * @param options The cost, the size of the key, a signal and a progress callback.
 * @returns The key.
 * @throws {Error} Rejects where {@linkcode scrypt} throws, with the reason of
 * `signal`, and if its worker dies.
 *
 * @example Give up after a minute
 * ```ts
 * import { scryptAsync } from "@x/hash/kdf/scrypt";
 * import { encode } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const key = await scryptAsync("password", "somesalt", {
 *   N: 2 ** 17,
 *   r: 8,
 *   p: 1,
 *   length: 32,
 *   signal: AbortSignal.timeout(60_000),
 * });
 * assertEquals(encode(key, "hex").slice(0, 16), "9bd3b4c6e48c671f");
 * ```
 */
export async function scryptAsync(
  password: Input,
  salt: Input,
  options: ScryptOptions & AsyncOptions,
): Promise<Bytes> {
  refuseAfterOptions(ACTION, arguments[3]);
  const [watch, rest] = splitAsync(ACTION, options, OPTIONS);
  return await runAsync(scryptDerivation(ACTION, password, salt, rest), watch);
}
