/**
 * Stores and checks passwords. {@linkcode hashPassword} returns one string that
 * holds the algorithm, its cost, a random salt and the hash. It uses Argon2id
 * with the settings that OWASP recommends. {@linkcode verifyPassword} also reads
 * the Argon2, scrypt and PBKDF2 strings of other libraries.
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
import { checkOptions, refuseAfterOptions } from "../_core/input.ts";
import type { Bytes, Input } from "../_core/types.ts";
import { encode } from "../encoding.ts";
import { argon2Derivation } from "./_argon2.ts";
import { readBytes, readInteger } from "./_arguments.ts";
import {
  type AsyncOptions,
  type Job,
  type Progress,
  run,
  runAsync,
  splitAsync,
  wipe,
} from "./_job.ts";
import { pbkdf2Derivation } from "./_pbkdf2.ts";
import { parse, type Stored } from "./_phc.ts";
import { scryptDerivation } from "./_scrypt.ts";
import { MAX_MEMORY } from "./_workspace.ts";

export type { AsyncOptions, Progress };

/** What a hash costs. The defaults follow OWASP, so a release may raise them. */
export interface PasswordCost {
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
   * How many lanes the memory has.
   *
   * @default {1}
   */
  parallelism?: number;
}

/** Options for {@linkcode hashPassword}. */
export interface HashPasswordOptions extends PasswordCost {
  /** 8 to 64 bytes. Leave it out, except in a test: it is then 16 random ones. */
  salt?: Input;
  /** A pepper: a key that is not in the string, and is needed to verify it. */
  secret?: Input;
}

/** Options for {@linkcode verifyPassword}. */
export interface VerifyPasswordOptions {
  /** The `secret` that an Argon2 string was made with. */
  secret?: Input;
  /**
   * The most memory that a string may ask for, in KiB: 2 GiB unless given.
   *
   * @default {2097152}
   */
  maxMemory?: number;
  /**
   * The most work that a string may ask for. One unit is about one pass of
   * Argon2 or scrypt over one KiB, or one iteration of PBKDF2.
   *
   * @default {16777216}
   */
  maxWork?: number;
}

const HASH = "hash password";
const VERIFY = "verify password";
const COST_OPTIONS = ["memory", "iterations", "parallelism"];
const HASH_OPTIONS = ["memory", "iterations", "parallelism", "salt", "secret"];
const VERIFY_OPTIONS = ["secret", "maxMemory", "maxWork"];

const SALT_SIZE = 16;
const KEY_SIZE = 32;

/** A derivation, and what to make of its key. */
type Plan<Result> = [job: Job, finish: (key: Bytes) => Result];

function readCost(
  action: string,
  cost: PasswordCost = {},
): Required<PasswordCost> {
  const { memory = 19456, iterations = 2, parallelism = 1 } = cost;
  readInteger(action, "parallelism", parallelism, 1, MAX_MEMORY / 8);
  readInteger(action, "memory", memory, 8 * parallelism, MAX_MEMORY);
  readInteger(action, "iterations", iterations, 1, 2 ** 32 - 1);
  return { memory, iterations, parallelism };
}

function planHash(
  password: Input,
  options: HashPasswordOptions = {},
): Plan<string> {
  const cost = readCost(HASH, options);
  const salt = options.salt === undefined
    ? crypto.getRandomValues(new Uint8Array(SALT_SIZE))
    : readBytes(HASH, "salt", options.salt, 8, 64);
  const job = argon2Derivation(HASH, "argon2id", password, salt, {
    ...cost,
    length: KEY_SIZE,
    secret: options.secret,
  });
  const text = (bytes: Input) => encode(bytes, "base64", { padding: false });
  const { memory: m, iterations: t, parallelism: p } = cost;
  return [
    job,
    (key) => `$argon2id$v=19$m=${m},t=${t},p=${p}$${text(salt)}$${text(key)}`,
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

function jobOf(password: Input, stored: Stored, secret?: Input): Job {
  const { salt, key: { length } } = stored;
  if (stored.kind !== "scrypt" && stored.kind !== "pbkdf2") {
    const options = { ...stored.options, length, secret };
    return argon2Derivation(VERIFY, stored.kind, password, salt, options);
  }
  if (secret !== undefined) {
    throw new TypeError(
      `Cannot ${VERIFY}: the string is from ${stored.kind}, which takes no "secret"`,
    );
  }
  return stored.kind === "scrypt"
    ? scryptDerivation(VERIFY, password, salt, { ...stored.options, length })
    : pbkdf2Derivation(VERIFY, stored.hash, password, salt, {
      iterations: stored.iterations,
      length,
    });
}

function planVerify(
  password: Input,
  text: string,
  options: VerifyPasswordOptions = {},
): Plan<boolean> {
  const { secret, maxMemory = 2 ** 21, maxWork = 2 ** 24 } = options;
  const stored = parse(text);
  checkLimit("maxMemory", maxMemory, stored.memory, "KiB of memory");
  checkLimit("maxWork", maxWork, stored.work, "units of work");
  return [jobOf(password, stored, secret), (key) => {
    const equal = equalBytes(key, stored.key);
    wipe(key);
    return equal;
  }];
}

/**
 * Hashes a password for storage, with Argon2id and a random salt.
 *
 * @param password The password, which may be empty. It is not normalized.
 * @param options The cost, and a pepper.
 * @returns A string such as `$argon2id$v=19$m=19456,t=2,p=1$…$…`, which every
 * later release can verify.
 */
export function hashPassword(
  password: Input,
  options?: HashPasswordOptions,
): string {
  refuseAfterOptions(HASH, arguments[2]);
  checkOptions(HASH, options, HASH_OPTIONS);
  const [job, finish] = planHash(password, options);
  return finish(run(job));
}

/**
 * Like {@linkcode hashPassword}, and keeps the event loop alive.
 *
 * @param password The password. It is copied before the call returns.
 * @param options The cost, a pepper, and ways to watch and stop.
 * @returns The string to store.
 */
export async function hashPasswordAsync(
  password: Input,
  options?: HashPasswordOptions & AsyncOptions,
): Promise<string> {
  refuseAfterOptions(HASH, arguments[2]);
  const [watch, rest] = splitAsync(HASH, options, HASH_OPTIONS);
  const [job, finish] = planHash(password, rest);
  return finish(await runAsync(job, watch));
}

/**
 * Checks a password, in a time that does not tell where the hashes differ.
 *
 * @param password The password to check.
 * @param stored An Argon2, scrypt or PBKDF2 string, from this library or another.
 * @param options The pepper, and limits on what `stored` may ask for.
 * @returns Whether the password is the right one.
 * @throws {SyntaxError} If `stored` is malformed, or of another kind such as bcrypt.
 * @throws {RangeError} If `stored` is over a limit. Nothing was allocated for it.
 */
export function verifyPassword(
  password: Input,
  stored: string,
  options?: VerifyPasswordOptions,
): boolean {
  refuseAfterOptions(VERIFY, arguments[3]);
  checkOptions(VERIFY, options, VERIFY_OPTIONS);
  const [job, finish] = planVerify(password, stored, options);
  return finish(run(job));
}

/**
 * Like {@linkcode verifyPassword}, and keeps the event loop alive. **Await the
 * result:** a promise counts as true in an `if`, whatever the password was.
 *
 * @param password The password to check. It is copied before the call returns.
 * @param stored An Argon2, scrypt or PBKDF2 string.
 * @param options The pepper, limits, and ways to watch and stop.
 * @returns Whether the password is the right one.
 */
export async function verifyPasswordAsync(
  password: Input,
  stored: string,
  options?: VerifyPasswordOptions & AsyncOptions,
): Promise<boolean> {
  refuseAfterOptions(VERIFY, arguments[3]);
  const [watch, rest] = splitAsync(VERIFY, options, VERIFY_OPTIONS);
  const [job, finish] = planVerify(password, stored, rest);
  return finish(await runAsync(job, watch));
}

/**
 * Says whether a string is weaker than what {@linkcode hashPassword} writes. If
 * so, hash the password again just after it has been verified.
 *
 * @param stored A string that {@linkcode verifyPassword} can read.
 * @param options The cost that is given to `hashPassword`.
 * @returns `true` for anything but Argon2id of version 19; for less memory, or
 * less memory × iterations; for a salt or hash under 16 bytes; and for another
 * `parallelism`, if one is given. A stronger string is left alone.
 * @throws {SyntaxError} If `stored` is malformed, or of another kind such as bcrypt.
 */
export function needsRehash(stored: string, options?: PasswordCost): boolean {
  const action = "judge stored password";
  refuseAfterOptions(action, arguments[2]);
  checkOptions(action, options, COST_OPTIONS);
  const wanted = readCost(action, options);
  const found = parse(stored);
  if (found.kind !== "argon2id") return true;
  const { version, memory, iterations, parallelism } = found.options;
  return version !== 19 || memory < wanted.memory ||
    memory * iterations < wanted.memory * wanted.iterations ||
    parallelism !== (options?.parallelism ?? parallelism) ||
    Math.min(found.salt.length, found.key.length) < 16;
}
