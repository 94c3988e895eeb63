/**
 * Argon2, from RFC 9106: a key from a password, at a cost in memory and time.
 * Choose {@linkcode argon2id} unless a format calls for another. To store a
 * password, use `@x/hash/kdf/password`.
 *
 * ```ts
 * import { argon2id } from "@x/hash/kdf/argon2";
 * import { encode } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const key = argon2id("password", "somesalt", {
 *   memory: 65536,
 *   iterations: 2,
 *   parallelism: 1,
 *   length: 32,
 * });
 * assertEquals(encode(key, "hex").slice(0, 16), "09316115d5cf24ed");
 * ```
 *
 * @module
 */

import { checkOptions, refuseAfterOptions } from "../_core/input.ts";
import type { Bytes, Input } from "../_core/types.ts";
import {
  argon2Derivation,
  type Argon2Options,
  OPTIONS,
  type Variant,
} from "./_argon2.ts";
import {
  type AsyncOptions,
  type Progress,
  run,
  runAsync,
  splitAsync,
} from "./_run.ts";

export type { Argon2Options, AsyncOptions, Progress };

function deriveSync(
  variant: Variant,
  password: Input,
  salt: Input,
  options: Argon2Options,
  surplus: unknown,
): Bytes {
  const action = `derive a key with ${variant}`;
  refuseAfterOptions(action, surplus);
  checkOptions(action, options, OPTIONS);
  return run(argon2Derivation(action, variant, password, salt, options));
}

async function deriveAsync(
  variant: Variant,
  password: Input,
  salt: Input,
  options: Argon2Options & AsyncOptions,
  surplus: unknown,
): Promise<Bytes> {
  const action = `derive a key with ${variant}`;
  refuseAfterOptions(action, surplus);
  const [watch, rest] = splitAsync(action, options, OPTIONS);
  return await runAsync(
    argon2Derivation(action, variant, password, salt, rest),
    watch,
  );
}

/**
 * Derives a key with Argon2id, which starts as Argon2i and goes on as Argon2d.
 *
 * @param password The password, which may be empty.
 * @param salt 8 bytes or more that differ for each password: ideally 16 random ones.
 * @param options The cost, and the size of the key.
 * @returns The key.
 * @throws {TypeError} If an argument is of the wrong kind, an option is unknown,
 * or a pinned engine does not work here.
 * @throws {RangeError} If a size or cost is out of range, or memory is refused.
 *
 * @example Derive a key in 19 MiB
 * ```ts
 * import { argon2id } from "@x/hash/kdf/argon2";
 * import { encode } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const key = argon2id("password", "somesalt", {
 *   memory: 19456,
 *   iterations: 2,
 *   parallelism: 1,
 *   length: 32,
 * });
 * assertEquals(encode(key, "hex").slice(0, 16), "3cbd356a63f2794b");
 * ```
 */
export function argon2id(
  password: Input,
  salt: Input,
  options: Argon2Options,
): Bytes {
  return deriveSync("argon2id", password, salt, options, arguments[3]);
}

/**
 * Like {@linkcode argon2id}, but waits its turn under `setWorkLimits`, and runs on
 * another thread where it can. It never blocks the event loop for long.
 *
 * @param password The password. It is copied before the call returns.
 * @param salt 8 bytes or more that differ for each password.
 * @param options The cost, the size of the key, a signal and a progress callback.
 * @returns The key.
 * @throws {Error} Rejects where {@linkcode argon2id} throws, with the reason of
 * `signal`, and if its worker dies.
 *
 * @example Give up after a minute
 * ```ts
 * import { argon2idAsync } from "@x/hash/kdf/argon2";
 * import { encode } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const key = await argon2idAsync("password", "somesalt", {
 *   memory: 19456,
 *   iterations: 2,
 *   parallelism: 1,
 *   length: 32,
 *   signal: AbortSignal.timeout(60_000),
 * });
 * assertEquals(encode(key, "hex").slice(0, 16), "3cbd356a63f2794b");
 * ```
 */
export function argon2idAsync(
  password: Input,
  salt: Input,
  options: Argon2Options & AsyncOptions,
): Promise<Bytes> {
  return deriveAsync("argon2id", password, salt, options, arguments[3]);
}

/**
 * Derives a key with Argon2i, which reads memory in an order that is the same
 * for every password.
 *
 * @param password The password, which may be empty.
 * @param salt 8 bytes or more that differ for each password: ideally 16 random ones.
 * @param options The cost, and the size of the key.
 * @returns The key.
 * @throws {TypeError} If an argument is of the wrong kind, an option is unknown,
 * or a pinned engine does not work here.
 * @throws {RangeError} If a size or cost is out of range, or memory is refused.
 *
 * @example Derive a key in 19 MiB
 * ```ts
 * import { argon2i } from "@x/hash/kdf/argon2";
 * import { encode } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const key = argon2i("password", "somesalt", {
 *   memory: 19456,
 *   iterations: 3,
 *   parallelism: 1,
 *   length: 32,
 * });
 * assertEquals(encode(key, "hex").slice(0, 16), "4b8ab583bbd39fbd");
 * ```
 */
export function argon2i(
  password: Input,
  salt: Input,
  options: Argon2Options,
): Bytes {
  return deriveSync("argon2i", password, salt, options, arguments[3]);
}

/**
 * Like {@linkcode argon2i}, but waits its turn under `setWorkLimits`, and runs on
 * another thread where it can. It never blocks the event loop for long.
 *
 * @param password The password. It is copied before the call returns.
 * @param salt 8 bytes or more that differ for each password.
 * @param options The cost, the size of the key, a signal and a progress callback.
 * @returns The key.
 * @throws {Error} Rejects where {@linkcode argon2i} throws, with the reason of
 * `signal`, and if its worker dies.
 *
 * @example Give up after a minute
 * ```ts
 * import { argon2iAsync } from "@x/hash/kdf/argon2";
 * import { encode } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const key = await argon2iAsync("password", "somesalt", {
 *   memory: 19456,
 *   iterations: 3,
 *   parallelism: 1,
 *   length: 32,
 *   signal: AbortSignal.timeout(60_000),
 * });
 * assertEquals(encode(key, "hex").slice(0, 16), "4b8ab583bbd39fbd");
 * ```
 */
export function argon2iAsync(
  password: Input,
  salt: Input,
  options: Argon2Options & AsyncOptions,
): Promise<Bytes> {
  return deriveAsync("argon2i", password, salt, options, arguments[3]);
}

/**
 * Derives a key with Argon2d, which reads memory in an order that depends on
 * the password, and so can leak through a shared cache.
 *
 * @param password The password, which may be empty.
 * @param salt 8 bytes or more that differ for each password: ideally 16 random ones.
 * @param options The cost, and the size of the key.
 * @returns The key.
 * @throws {TypeError} If an argument is of the wrong kind, an option is unknown,
 * or a pinned engine does not work here.
 * @throws {RangeError} If a size or cost is out of range, or memory is refused.
 *
 * @example Derive a key in 19 MiB
 * ```ts
 * import { argon2d } from "@x/hash/kdf/argon2";
 * import { encode } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const key = argon2d("password", "somesalt", {
 *   memory: 19456,
 *   iterations: 2,
 *   parallelism: 1,
 *   length: 32,
 * });
 * assertEquals(encode(key, "hex").slice(0, 16), "fe4dde80790b6b76");
 * ```
 */
export function argon2d(
  password: Input,
  salt: Input,
  options: Argon2Options,
): Bytes {
  return deriveSync("argon2d", password, salt, options, arguments[3]);
}

/**
 * Like {@linkcode argon2d}, but waits its turn under `setWorkLimits`, and runs on
 * another thread where it can. It never blocks the event loop for long.
 *
 * @param password The password. It is copied before the call returns.
 * @param salt 8 bytes or more that differ for each password.
 * @param options The cost, the size of the key, a signal and a progress callback.
 * @returns The key.
 * @throws {Error} Rejects where {@linkcode argon2d} throws, with the reason of
 * `signal`, and if its worker dies.
 *
 * @example Give up after a minute
 * ```ts
 * import { argon2dAsync } from "@x/hash/kdf/argon2";
 * import { encode } from "@x/hash/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const key = await argon2dAsync("password", "somesalt", {
 *   memory: 19456,
 *   iterations: 2,
 *   parallelism: 1,
 *   length: 32,
 *   signal: AbortSignal.timeout(60_000),
 * });
 * assertEquals(encode(key, "hex").slice(0, 16), "fe4dde80790b6b76");
 * ```
 */
export function argon2dAsync(
  password: Input,
  salt: Input,
  options: Argon2Options & AsyncOptions,
): Promise<Bytes> {
  return deriveAsync("argon2d", password, salt, options, arguments[3]);
}
