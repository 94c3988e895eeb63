// A parsed stored password of any format: what verifying it costs, and how to do
// that. A stored string is untrusted, and may even be a plain password in the wrong
// column, so no error message quotes it.

import type { Encoding, Hash, Input } from "../_core/types.ts";
import { decode } from "../encoding.ts";
import { argon2Derivation, type Variant } from "./_argon2.ts";
import type { Derivation } from "./_derivation.ts";
import { pbkdf2Derivation } from "./_pbkdf2.ts";
import { scryptDerivation, scryptMemory } from "./_scrypt.ts";

export const READ = "read stored password";
export const VERIFY = "verify password";

/** The cost of a new hash unless another is given, as OWASP recommends it. */
export const DEFAULT_COST = {
  variant: "argon2id",
  memory: 19456,
  iterations: 2,
  parallelism: 1,
} as const;
/** The bytes of salt and of hash in a new string. */
export const SALT_SIZE = 16, KEY_SIZE = 32;

/** The settings of an Argon2 string. */
export interface Argon2Settings {
  readonly variant: Variant;
  readonly version: 16 | 19;
  readonly memory: number;
  readonly iterations: number;
  readonly parallelism: number;
  readonly salt: Uint8Array;
  readonly associatedData: Uint8Array;
}

/** A stored password, parsed. */
export interface Stored {
  /** The name of its function. Only `"Argon2"` takes a secret. */
  readonly name: string;
  /** The result of `derive` for the right password. */
  readonly key: Uint8Array;
  /** The most bytes that a password may have, where the work needs a limit. */
  readonly maxPassword?: number;
  /** The KiB to allocate. */
  readonly memory: number;
  /** The time for a password of `size` bytes, in units of about one KiB that Argon2 fills. */
  work(size: number): number;
  /** Returns the work, which keeps no reference to `password`. */
  derive(password: Uint8Array, secret?: Input): Derivation;
  /** Set only if the string has the form that `hashPassword` writes. */
  readonly settings?: Argon2Settings;
}

/** The error for a fault in the string. */
export function malformed(cause: string): SyntaxError {
  return new SyntaxError(`Cannot ${READ}: ${cause}`);
}

/** Reads a field of `minSize` bytes or more. */
export function bytesField(
  what: string,
  text: string,
  encoding: Encoding,
  minSize = 0,
): Uint8Array {
  let bytes;
  try {
    bytes = decode(text, encoding);
  } catch (error) {
    // Any other error comes from the platform, and does not mean a malformed string.
    if (!(error instanceof SyntaxError)) throw error;
    throw malformed(
      `its ${what} is not ${encoding}, it may have lost or gained characters`,
    );
  }
  if (bytes.length >= minSize) return bytes;
  throw malformed(
    `its ${what} has ${bytes.length} bytes, expected ${minSize} or more`,
  );
}

/** Reads a field of decimal digits. */
export function integerField(
  name: string,
  text: string | undefined,
  min = 1,
  max = 2 ** 32 - 1,
): number {
  if (text === undefined) throw malformed(`it lacks "${name}"`);
  if (/^[1-9]\d*$/.test(text) && +text >= min && +text <= max) return +text;
  throw malformed(`"${name}" is not an integer from ${min} to ${max}`);
}

/** Reads scrypt's N. */
export function powerOfTwoField(
  name: string,
  text: string | undefined,
): number {
  const N = integerField(name, text, 2);
  if (N & N - 1) throw malformed(`"${name}" is not a power of two`);
  return N;
}

export function storedArgon2(
  settings: Argon2Settings,
  key: Uint8Array,
): Stored {
  const { variant, salt, ...options } = settings;
  const { memory, iterations, parallelism } = options;
  return {
    name: "Argon2",
    key,
    memory,
    // Each row of memory starts with 62 calls of BLAKE2b.
    work: () => memory * iterations + 64 * parallelism,
    derive: (password, secret) =>
      argon2Derivation(VERIFY, variant, password, salt, {
        ...options,
        length: key.length,
        secret,
      }),
    settings,
  };
}

export function storedScrypt(
  { N, r, p }: Record<"N" | "r" | "p", number>,
  salt: Input,
  key: Uint8Array,
): Stored {
  return {
    name: "scrypt",
    key,
    memory: Math.ceil(scryptMemory(N, r, p)),
    // scrypt makes two passes over its memory. PBKDF2 writes and reads each block of B.
    work: () => Math.ceil((N / 4 + 32) * r * p),
    derive: (password) =>
      scryptDerivation(VERIFY, password, salt, { N, r, p, length: key.length }),
  };
}

export function storedPbkdf2(
  hash: Hash,
  iterations: number,
  salt: Input,
  key: Uint8Array,
): Stored {
  const { length } = key;
  return {
    name: "PBKDF2",
    key,
    memory: 0,
    work: () => iterations * Math.ceil(length / hash.digestSize),
    derive: (password) =>
      pbkdf2Derivation(VERIFY, hash, password, salt, { iterations, length }),
  };
}
