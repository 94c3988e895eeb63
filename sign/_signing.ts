// Checks the arguments of a signature, and calls the scheme that fits the key.

import type { Hasher } from "../_core/hasher.ts";
import { secretHasher } from "../_families/hmac/algorithm.ts";
import { checkChoice, kindOf, toBytes } from "../_core/input.ts";
import type { Bytes } from "../_core/types.ts";
import { signDsa, verifyDsa, withPublicKey } from "./_dsa.ts";
import { type Compute, engineFor } from "./_engines.ts";
import type { AnyKey } from "./_keys.ts";
import { type KeyKind, readKey } from "./_read_key.ts";
import { digestInfo, signRsa, verifyRsa } from "./_rsa.ts";
import type { Key, SignatureFormat, SignOptions } from "./_types.ts";

/** A shorter digest would make the nonce, and so the key, easy to guess. */
const MIN_DIGEST_SIZE = 16;

const imported = /* @__PURE__ */ new WeakMap<object, AnyKey>();

/** Private keys whose public key has already been derived or verified. */
const matched = /* @__PURE__ */ new WeakSet<AnyKey>();

/** Like `toBytes`, with an error that cannot quote a secret. */
function secretBytes(value: unknown, label: string, expected: string) {
  try {
    return toBytes(value);
  } catch {
    const kind = kindOf(value);
    const advice = kind === "Promise"
      ? "await it first"
      : /KeyObject|CryptoKey/.test(kind)
      ? "export it as PKCS#8 or SPKI"
      : `expected ${expected}`;
    throw new TypeError(`Cannot read key: ${label} is ${kind}, ${advice}`);
  }
}

/** Reads a key in any form that callers may pass. */
export function toKey(
  input: unknown,
  preferred: KeyKind,
  givenPassphrase: unknown,
): AnyKey {
  const passphrase = givenPassphrase === undefined
    ? undefined
    : secretBytes(givenPassphrase, "the passphrase", "a string or bytes");
  try {
    return imported.get(input as object) ?? readKey(
      typeof input === "string"
        ? input
        : secretBytes(input, "it", "PEM, DER or the result of importKey()"),
      preferred,
      passphrase,
    );
  } finally {
    if (typeof givenPassphrase === "string") passphrase!.fill(0);
  }
}

/** Derives a private key's public key, or verifies the one that it includes. */
function ensurePublicKey(key: AnyKey, compute: Compute): AnyKey {
  if (key.type === "RSA" || !key.secret || matched.has(key)) return key;
  const complete = withPublicKey(key, compute);
  matched.add(complete);
  return complete;
}

/** Makes the opaque handle of a key. */
export function handleOf(key: AnyKey): Key {
  const handle: Key = { [Symbol.toStringTag]: "SignatureKey" };
  imported.set(
    handle,
    ensurePublicKey(key, engineFor("read key", key, undefined)),
  );
  return handle;
}

/** One call of `sign` or `verify`, with its arguments validated. */
export class Operation {
  readonly #action: "sign" | "verify";
  readonly #hasher: Hasher;
  readonly #key: AnyKey;
  readonly #format: SignatureFormat;
  readonly #compute: Compute;

  constructor(
    action: "sign" | "verify",
    hash: unknown,
    key: AnyKey,
    { format, engine }: SignOptions,
  ) {
    this.#action = action;
    this.#hasher = secretHasher(hash, action);
    const { name, digestSize } = this.#hasher.algorithm;
    if (digestSize < MIN_DIGEST_SIZE) {
      throw new RangeError(
        `Cannot ${action}: ${name} gives ${digestSize} bytes, expected ${MIN_DIGEST_SIZE} or more`,
      );
    }
    if (action === "sign" && !key.secret) {
      throw new TypeError(
        "Cannot sign: the key is public, or a certificate, expected a private key",
      );
    }
    if (format !== undefined) {
      checkChoice(action, "format", format, ["der", "ieee-p1363"]);
      if (key.type === "RSA") {
        throw new TypeError(
          `Cannot ${action}: an RSA signature has one form, leave "format" out`,
        );
      }
    }
    this.#key = key;
    this.#format = format ?? "der";
    this.#compute = engineFor(action, key, engine);
  }

  /** Checks a digest that was computed elsewhere. */
  readDigest(given: unknown): Uint8Array {
    const action = this.#action;
    const { name, digestSize } = this.#hasher.algorithm;
    if (typeof given === "string") {
      throw new TypeError(
        `Cannot ${action}: the digest is a string, use decode() for hex or base64`,
      );
    }
    const digest = toBytes(given, `${action} a digest given as`);
    if (digest.length === digestSize) return digest;
    throw new RangeError(
      `Cannot ${action}: the digest has ${digest.length} bytes, but ${name} gives ${digestSize}`,
    );
  }

  sign(digest: Uint8Array): Bytes {
    const key = this.#key;
    return key.type === "RSA"
      ? signRsa(key, this.#info(digest), this.#compute)
      : signDsa(key, this.#hasher, digest, this.#format, this.#compute);
  }

  verify(digest: Uint8Array, signature: Uint8Array): boolean {
    const key = ensurePublicKey(this.#key, this.#compute);
    return key.type === "RSA"
      ? verifyRsa(key, this.#info(digest), signature, this.#compute)
      : verifyDsa(key, digest, signature, this.#format, this.#compute);
  }

  #info(digest: Uint8Array): Bytes {
    return digestInfo(this.#action, this.#hasher.algorithm.name, digest);
  }
}
