/**
 * bcrypt, for a table of passwords that other programs read too. It is sound,
 * but takes only 72 bytes and little memory: where there is a choice, use
 * `@x/hash/kdf/password`, whose `verifyPassword` also checks these strings.
 *
 * ```ts
 * import { bcrypt } from "@x/hash/kdf/bcrypt";
 * import { verifyPassword } from "@x/hash/kdf/password";
 * import { assert } from "@std/assert";
 *
 * const stored = bcrypt("correct horse", { cost: 10 });
 * assert(verifyPassword("correct horse", stored));
 * ```
 *
 * @module
 */

import { checkOptions, refuseAfterOptions } from "../_core/input.ts";
import type { Bytes, Input } from "../_core/types.ts";
import { randomBytes } from "../random/bytes.ts";
import { readBytes, readInteger } from "./_arguments.ts";
import {
  bcryptDerivation,
  MAX_COST,
  MAX_PASSWORD,
  MIN_COST,
  SALT_SIZE,
  toDigits,
} from "./_bcrypt.ts";
import { blowfishKernel } from "./_blowfish.ts";
import { type Derivation, wipe } from "./_derivation.ts";
import {
  type AsyncOptions,
  type Progress,
  run,
  runAsync,
  splitAsync,
} from "./_run.ts";
import { checkEngine } from "./_workspace.ts";

export type { AsyncOptions, Progress };

/** Options for {@linkcode bcrypt}. */
export interface BcryptOptions {
  /** From 4 to 31, and each step doubles the time. OWASP asks for 10 or more. */
  cost: number;
  /** 16 bytes, for tests only. The default is random. */
  salt?: Input;
  /** Pins an engine. The default is `wasm` where that works. */
  engine?: "js" | "wasm";
}

const ACTION = "hash password with bcrypt";
const OPTIONS = ["cost", "salt", "engine"];

/** Checks the arguments, and returns the derivation and a formatter for its result. */
function plan(
  password: Input,
  options: Partial<BcryptOptions> = {},
): [Derivation, (hash: Bytes) => string] {
  const { salt: given, engine } = options;
  const cost = readInteger(ACTION, "cost", options.cost, MIN_COST, MAX_COST);
  checkEngine(ACTION, blowfishKernel, engine);
  const salt = given === undefined
    ? randomBytes(SALT_SIZE)
    : readBytes(ACTION, "salt", given, SALT_SIZE, SALT_SIZE);
  const head = `$2b$${`${cost}`.padStart(2, "0")}$${toDigits(salt)}`;
  const bytes = readBytes(ACTION, "password", password);
  try {
    // Other libraries would check only what comes before the 73rd byte or a NUL.
    if (bytes.length > MAX_PASSWORD || bytes.includes(0)) {
      const fault = bytes.length > MAX_PASSWORD
        ? `more than ${MAX_PASSWORD} bytes`
        : "a NUL";
      throw new RangeError(
        `Cannot ${ACTION}: "password" has ${fault}, use hashPassword(), which takes any`,
      );
    }
    const derivation = bcryptDerivation(ACTION, bytes, salt, cost, engine);
    return [derivation, (hash) => head + toDigits(hash)];
  } finally {
    wipe(bytes);
  }
}

/**
 * Hashes a password for storage, with bcrypt and a random salt.
 *
 * @param password Up to 72 bytes with no NUL. It may be empty.
 * @param options The cost.
 * @returns 60 characters that start with `$2b$`.
 * @throws {RangeError} If the password is too long or has a NUL, or an option is
 * out of range.
 *
 * @example Write a string that other libraries read
 * ```ts
 * import { bcrypt } from "@x/hash/kdf/bcrypt";
 * import { assertMatch } from "@std/assert";
 *
 * assertMatch(bcrypt("correct horse", { cost: 10 }), /^\$2b\$10\$.{53}$/);
 * ```
 */
export function bcrypt(password: Input, options: BcryptOptions): string {
  refuseAfterOptions(ACTION, arguments[2]);
  checkOptions(ACTION, options, OPTIONS);
  const [derivation, finish] = plan(password, options);
  return finish(run(derivation));
}

/**
 * Like {@linkcode bcrypt}, in a worker where one can start, and otherwise in
 * time slices that do not block the event loop.
 *
 * @param password The password. It is copied before the call returns.
 * @param options The cost, a signal and a progress callback.
 * @returns The string to store.
 * @throws {RangeError} As {@linkcode bcrypt} does, by rejecting.
 *
 * @example Give up after ten seconds
 * ```ts
 * import { bcryptAsync } from "@x/hash/kdf/bcrypt";
 * import { assertEquals } from "@std/assert";
 *
 * const signal = AbortSignal.timeout(10_000);
 * const stored = await bcryptAsync("correct horse", { cost: 10, signal });
 * assertEquals(stored.length, 60);
 * ```
 */
export async function bcryptAsync(
  password: Input,
  options: BcryptOptions & AsyncOptions,
): Promise<string> {
  refuseAfterOptions(ACTION, arguments[2]);
  const [watch, rest] = splitAsync(ACTION, options, OPTIONS);
  const [derivation, finish] = plan(password, rest);
  return finish(await runAsync(derivation, watch));
}
