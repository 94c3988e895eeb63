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

function now(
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

async function later(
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
 * @param salt 8 bytes or more that differ for each password: at best 16 random.
 * @param options The cost, and the size of the key.
 * @returns The key.
 */
export function argon2id(
  password: Input,
  salt: Input,
  options: Argon2Options,
): Bytes {
  return now("argon2id", password, salt, options, arguments[3]);
}

/**
 * Like {@linkcode argon2id}, and keeps the event loop alive.
 *
 * @param password The password. It is copied before the call returns.
 * @param salt 8 bytes or more that differ for each password.
 * @param options The cost, the size of the key, and ways to watch and stop.
 * @returns The key.
 */
export function argon2idAsync(
  password: Input,
  salt: Input,
  options: Argon2Options & AsyncOptions,
): Promise<Bytes> {
  return later("argon2id", password, salt, options, arguments[3]);
}

/**
 * Derives a key with Argon2i, which reads memory in an order that is the same
 * for every password.
 *
 * @param password The password, which may be empty.
 * @param salt 8 bytes or more that differ for each password: at best 16 random.
 * @param options The cost, and the size of the key.
 * @returns The key.
 */
export function argon2i(
  password: Input,
  salt: Input,
  options: Argon2Options,
): Bytes {
  return now("argon2i", password, salt, options, arguments[3]);
}

/**
 * Like {@linkcode argon2i}, and keeps the event loop alive.
 *
 * @param password The password. It is copied before the call returns.
 * @param salt 8 bytes or more that differ for each password.
 * @param options The cost, the size of the key, and ways to watch and stop.
 * @returns The key.
 */
export function argon2iAsync(
  password: Input,
  salt: Input,
  options: Argon2Options & AsyncOptions,
): Promise<Bytes> {
  return later("argon2i", password, salt, options, arguments[3]);
}

/**
 * Derives a key with Argon2d, which reads memory in an order that depends on
 * the password, and so can leak through a shared cache.
 *
 * @param password The password, which may be empty.
 * @param salt 8 bytes or more that differ for each password: at best 16 random.
 * @param options The cost, and the size of the key.
 * @returns The key.
 */
export function argon2d(
  password: Input,
  salt: Input,
  options: Argon2Options,
): Bytes {
  return now("argon2d", password, salt, options, arguments[3]);
}

/**
 * Like {@linkcode argon2d}, and keeps the event loop alive.
 *
 * @param password The password. It is copied before the call returns.
 * @param salt 8 bytes or more that differ for each password.
 * @param options The cost, the size of the key, and ways to watch and stop.
 * @returns The key.
 */
export function argon2dAsync(
  password: Input,
  salt: Input,
  options: Argon2Options & AsyncOptions,
): Promise<Bytes> {
  return later("argon2d", password, salt, options, arguments[3]);
}
