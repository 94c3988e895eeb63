/**
 * Stores and checks passwords. {@linkcode hashPassword} returns one string that
 * holds the algorithm, its cost, a random salt and the hash. It uses Argon2id
 * with the settings that OWASP recommends. {@linkcode verifyPassword} also reads
 * what other systems stored: Argon2, bcrypt, scrypt, PBKDF2 and Unix crypt, and
 * the formats of Django, Werkzeug, Spring, ASP.NET, WordPress, phpBB and Drupal.
 *
 * ```ts
 * import { hashPassword, needsRehash, verifyPassword } from "@x/hash/kdf/password";
 * import { assert, assertFalse } from "@std/assert";
 *
 * const stored = hashPassword("correct horse");
 * assert(verifyPassword("correct horse", stored));
 * assertFalse(verifyPassword("wrong horse", stored));
 * assertFalse(needsRehash(stored));
 * ```
 *
 * @module
 */

import { equalBytes } from "../_core/compare.ts";
import {
  checkChoice,
  checkOptions,
  refuseAfterOptions,
} from "../_core/input.ts";
import type { Bytes, Input } from "../_core/types.ts";
import { encode } from "../encoding.ts";
import { randomBytes } from "../random/bytes.ts";
import { argon2Derivation, VARIANTS } from "./_argon2.ts";
import { readBytes, readInteger } from "./_arguments.ts";
import { type Derivation, wipe } from "./_derivation.ts";
import { parse } from "./_readers.ts";
import {
  type AsyncOptions,
  type Progress,
  run,
  runAsync,
  splitAsync,
} from "./_run.ts";
import { DEFAULT_COST, KEY_SIZE, SALT_SIZE, VERIFY } from "./_stored.ts";
import { MAX_MEMORY } from "./_workspace.ts";

export { setWorkLimits } from "../_async/limits.ts";
export type { WorkLimits } from "../_async/limits.ts";
export type { AsyncOptions, Progress };

/** What a hash costs. The defaults follow OWASP, so a release may raise them. */
export interface PasswordCost {
  /**
   * The kind of Argon2. Choose another only for a system that asks for it.
   *
   * @default {"argon2id"}
   */
  variant?: "argon2id" | "argon2i" | "argon2d";
  /**
   * The memory to fill, in KiB.
   *
   * @default {19456}
   */
  memory?: number;
  /**
   * How many passes are made over the memory.
   *
   * @default {2}
   */
  iterations?: number;
  /**
   * The number of Argon2 lanes, which `hashPasswordAsync` can fill in parallel.
   *
   * @default {1}
   */
  parallelism?: number;
}

/** Options for {@linkcode hashPassword}. */
export interface HashPasswordOptions extends PasswordCost {
  /** 8 to 64 bytes, for tests only. The default is 16 random bytes. */
  salt?: Input;
  /** A pepper: a key that is not in the string, and is needed to verify it. */
  secret?: Input;
}

/** Options for {@linkcode verifyPassword}. */
export interface VerifyPasswordOptions {
  /** The `secret` that an Argon2 string was made with. */
  secret?: Input;
  /**
   * The most memory that a string may ask for, in KiB. Argon2 needs `m`, scrypt
   * needs (N + p + 2) × r / 8, and the other formats count as 0.
   *
   * @default {2097152}
   */
  maxMemory?: number;
  /**
   * The most work that a string may ask for. One unit is about one pass of
   * Argon2 over one KiB. For a password of n bytes, the work is:
   *
   * - Argon2: m × t + 64 × p
   * - scrypt: (N / 4 + 32) × r × p
   * - PBKDF2: iterations × the number of digests in the hash
   * - bcrypt: 128 × 2^cost
   * - Unix crypt: rounds × (1 + n / 256) + n² / 512
   * - phpass and Drupal: rounds × (1 + n / 256)
   *
   * @default {16777216}
   */
  maxWork?: number;
}

const HASH = "hash password";
const COST_OPTIONS = ["variant", "memory", "iterations", "parallelism"];
const HASH_OPTIONS = /* @__PURE__ */ COST_OPTIONS.concat("salt", "secret");
const VERIFY_OPTIONS = ["secret", "maxMemory", "maxWork"];

/** A derivation, and the function that turns its key into the result. */
type Plan<Result> = [derivation: Derivation, finish: (key: Bytes) => Result];

function readCost(
  action: string,
  cost: PasswordCost = {},
): Required<PasswordCost> {
  const {
    variant = DEFAULT_COST.variant,
    memory = DEFAULT_COST.memory,
    iterations = DEFAULT_COST.iterations,
    parallelism = DEFAULT_COST.parallelism,
  } = cost;
  checkChoice(action, "variant", variant, VARIANTS);
  readInteger(action, "parallelism", parallelism, 1, MAX_MEMORY / 8);
  readInteger(action, "memory", memory, 8 * parallelism, MAX_MEMORY);
  readInteger(action, "iterations", iterations, 1, 2 ** 32 - 1);
  return { variant, memory, iterations, parallelism };
}

function planHash(
  password: Input,
  options: HashPasswordOptions = {},
): Plan<string> {
  const { variant, ...cost } = readCost(HASH, options);
  const salt = options.salt === undefined
    ? randomBytes(SALT_SIZE)
    : readBytes(HASH, "salt", options.salt, 8, 64);
  const derivation = argon2Derivation(HASH, variant, password, salt, {
    ...cost,
    length: KEY_SIZE,
    secret: options.secret,
  });
  const text = (bytes: Input) => encode(bytes, "base64", { padding: false });
  const { memory: m, iterations: t, parallelism: p } = cost;
  return [
    derivation,
    (key) => `$${variant}$v=19$m=${m},t=${t},p=${p}$${text(salt)}$${text(key)}`,
  ];
}

function checkLimit(
  name: string,
  limit: unknown,
  asked: number,
  unit: string,
): void {
  if (asked > readInteger(VERIFY, name, limit, 1, Number.MAX_SAFE_INTEGER)) {
    throw new RangeError(
      `Cannot ${VERIFY}: the string asks for ${asked} ${unit} and "${name}" is ${limit}, raise it if you trust the string`,
    );
  }
}

function planVerify(
  password: Input,
  text: string,
  options: VerifyPasswordOptions = {},
): Plan<boolean> {
  const { secret, maxMemory = 2 ** 21, maxWork = 2 ** 24 } = options;
  const stored = parse(text);
  const { maxPassword } = stored;
  const bytes = readBytes(VERIFY, "password", password, 0, maxPassword);
  try {
    checkLimit("maxMemory", maxMemory, stored.memory, "KiB of memory");
    checkLimit("maxWork", maxWork, stored.work(bytes.length), "units of work");
    if (secret !== undefined && stored.name !== "Argon2") {
      throw new TypeError(
        `Cannot ${VERIFY}: the string is from ${stored.name}, which takes no "secret"`,
      );
    }
    return [stored.derive(bytes, secret), (key) => {
      const equal = equalBytes(key, stored.key);
      wipe(key);
      return equal;
    }];
  } finally {
    wipe(bytes);
  }
}

/**
 * Hashes a password for storage, with Argon2id and a random salt.
 *
 * @param password The password, which may be empty. It is not normalized.
 * @param options The cost, and a pepper.
 * @returns A string such as `$argon2id$v=19$m=19456,t=2,p=1$…$…`, which every
 * later release can verify.
 * @throws {RangeError} If a cost is out of range, or the runtime refuses the memory.
 *
 * @example Use more memory than the default
 * ```ts
 * import { hashPassword } from "@x/hash/kdf/password";
 * import { assert } from "@std/assert";
 *
 * const stored = hashPassword("correct horse", { memory: 65536 });
 * assert(stored.startsWith("$argon2id$v=19$m=65536,t=2,p=1$"));
 * ```
 */
export function hashPassword(
  password: Input,
  options?: HashPasswordOptions,
): string {
  refuseAfterOptions(HASH, arguments[2]);
  checkOptions(HASH, options, HASH_OPTIONS);
  const [derivation, finish] = planHash(password, options);
  return finish(run(derivation));
}

/**
 * Like {@linkcode hashPassword}, in a worker where one can start, and otherwise
 * in time slices that do not block the event loop.
 *
 * @param password The password. It is copied before the call returns.
 * @param options The cost, a pepper, a signal and a progress callback.
 * @returns The string to store.
 * @throws {RangeError} As {@linkcode hashPassword} does, by rejecting.
 *
 * @example Give up after ten seconds
 * ```ts
 * import { hashPasswordAsync } from "@x/hash/kdf/password";
 * import { assert } from "@std/assert";
 *
 * const signal = AbortSignal.timeout(10_000);
 * const stored = await hashPasswordAsync("correct horse", { signal });
 * assert(stored.startsWith("$argon2id$"));
 * ```
 */
export async function hashPasswordAsync(
  password: Input,
  options?: HashPasswordOptions & AsyncOptions,
): Promise<string> {
  refuseAfterOptions(HASH, arguments[2]);
  const [watch, rest] = splitAsync(HASH, options, HASH_OPTIONS);
  const [derivation, finish] = planHash(password, rest);
  return finish(await runAsync(derivation, watch));
}

/**
 * Checks a password. The comparison does not stop at the first difference.
 *
 * - Against a bcrypt string, only the first 72 bytes of the password count, as
 *   they did when the string was written. A NUL and what follows it are hashed, as
 *   in bcryptjs, whereas C libraries stop at a NUL. bcrypt repeats the password
 *   and a NUL to fill its key, so `"pw\0pw"` matches the string of `"pw"`.
 *   Django's `bcrypt_sha256` and WordPress's `$wp$` hash the password first, and
 *   have none of these limits.
 * - A string that starts with `!`, Django's marker for an account without a
 *   password, gives `false` after the work of one default {@linkcode hashPassword}.
 * - In a PHC string, named parameters may come in any order, and base64 may be
 *   padded. Argon2 without `v=` is version 16. Its `data=` is associated data, and
 *   its `keyid=` does not affect the hash: use it to choose the `secret`. PBKDF2's
 *   `l=` must match the size of the hash.
 *
 * @param password The password to check.
 * @param stored A string from this library or another, which spaces or NULs may
 * follow.
 * @param options The pepper, and limits on what `stored` may ask for.
 * @returns Whether the password is the right one.
 * @throws {TypeError} If `secret` is given and `stored` is not from Argon2.
 * @throws {SyntaxError} If `stored` is malformed, or of an unknown format.
 * @throws {RangeError} Before any work, if `stored` is over a limit, or is from
 * Unix crypt or phpass and the password has more than 4,096 bytes.
 *
 * @example Check a string that PHP or Apache could have written
 * ```ts
 * import { verifyPassword } from "@x/hash/kdf/password";
 * import { assert, assertFalse } from "@std/assert";
 *
 * const stored = "$2y$04$wT4/AwWdzRFbP4PpfeQOTeiW0d1lsKYVdSJHBfPyDHSrCya2gtyOK";
 * assert(verifyPassword("pw", stored));
 * assertFalse(verifyPassword("PW", stored));
 * ```
 */
export function verifyPassword(
  password: Input,
  stored: string,
  options?: VerifyPasswordOptions,
): boolean {
  refuseAfterOptions(VERIFY, arguments[3]);
  checkOptions(VERIFY, options, VERIFY_OPTIONS);
  const [derivation, finish] = planVerify(password, stored, options);
  return finish(run(derivation));
}

/**
 * Like {@linkcode verifyPassword}, without blocking the event loop. **Await the
 * result:** a promise counts as true in an `if`, whatever the password was.
 *
 * @param password The password to check. It is copied before the call returns.
 * @param stored A string from this library or another.
 * @param options The pepper, limits, a signal and a progress callback.
 * @returns Whether the password is the right one.
 * @throws {SyntaxError} As {@linkcode verifyPassword} does, by rejecting.
 * @throws {RangeError} As {@linkcode verifyPassword} does, by rejecting.
 *
 * @example Check a password in a server
 * ```ts
 * import { hashPasswordAsync, verifyPasswordAsync } from "@x/hash/kdf/password";
 * import { assert } from "@std/assert";
 *
 * const stored = await hashPasswordAsync("correct horse");
 * assert(await verifyPasswordAsync("correct horse", stored));
 * ```
 */
export async function verifyPasswordAsync(
  password: Input,
  stored: string,
  options?: VerifyPasswordOptions & AsyncOptions,
): Promise<boolean> {
  refuseAfterOptions(VERIFY, arguments[3]);
  const [watch, rest] = splitAsync(VERIFY, options, VERIFY_OPTIONS);
  const [derivation, finish] = planVerify(password, stored, rest);
  return finish(await runAsync(derivation, watch));
}

/**
 * Returns whether a string is weaker than what {@linkcode hashPassword} writes, or
 * in another format. If so, hash the password again just after it has been
 * verified.
 *
 * @param stored A string that {@linkcode verifyPassword} can read.
 * @param options The variant and cost that are given to `hashPassword`.
 * @returns `true` if the string is not that variant of Argon2 at version 19, has a
 * prefix from Django or Spring, has less memory or less memory × iterations, has a
 * salt or hash under 16 bytes, or differs from a `parallelism` that is given. A
 * stronger string gives `false`.
 * @throws {SyntaxError} If `stored` is malformed, or of an unknown format.
 *
 * @example Find the strings to replace
 * ```ts
 * import { hashPassword, needsRehash } from "@x/hash/kdf/password";
 * import { assert, assertFalse } from "@std/assert";
 *
 * assert(needsRehash("$1$saltsalt$6SNdNaZLKst2LlSm7oPPL1"));
 * assertFalse(needsRehash(hashPassword("pw")));
 * ```
 */
export function needsRehash(stored: string, options?: PasswordCost): boolean {
  const action = "judge stored password";
  refuseAfterOptions(action, arguments[2]);
  checkOptions(action, options, COST_OPTIONS);
  const wanted = readCost(action, options);
  const { settings, key } = parse(stored);
  if (settings?.variant !== wanted.variant) return true;
  const { version, memory, iterations, parallelism, salt } = settings;
  return version !== 19 || memory < wanted.memory ||
    memory * iterations < wanted.memory * wanted.iterations ||
    parallelism !== (options?.parallelism ?? parallelism) ||
    Math.min(salt.length, key.length) < 16;
}
