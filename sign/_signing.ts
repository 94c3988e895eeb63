// Checks the arguments of a signature, and calls the scheme that fits the key.

import type { Hasher } from "../_core/hasher.ts";
import { secretHasher } from "../_families/hmac/algorithm.ts";
import { checkChoice, kindOf, toBytes } from "../_core/input.ts";
import type { Bytes } from "../_core/types.ts";
import { signDsa, verifyDsa, withPublicHalf } from "./_dsa.ts";
import { type Compute, engineFor } from "./_engines.ts";
import type { AnyKey } from "./_keys.ts";
import { type Half, readKey } from "./_read_key.ts";
import { digestInfo, signRsa, verifyRsa } from "./_rsa.ts";
import type { Key, SignatureFormat, SignOptions } from "./_types.ts";

/** A shorter digest would make the nonce, and so the key, easy to guess. */
const MIN_DIGEST_SIZE = 16;

const imported = /* @__PURE__ */ new WeakMap<object, AnyKey>();

/** Keys whose public half is known to be the one that their secret gives. */
const matched = /* @__PURE__ */ new WeakSet<AnyKey>();

/** Like `toBytes`, with an error that cannot quote a secret. */
function secretBytes(value: unknown, label: string, wanted: string) {
  try {
    return toBytes(value);
  } catch {
    const kind = kindOf(value);
    const advice = kind === "Promise"
      ? "await it first"
      : /KeyObject|CryptoKey/.test(kind)
      ? "export it as PKCS#8 or SPKI"
      : `expected ${wanted}`;
    throw new TypeError(`Cannot read key: ${label} is ${kind}, ${advice}`);
  }
}

/** Reads a key in any form that callers may pass. */
export function toKey(input: unknown, half: Half, given: unknown): AnyKey {
  const passphrase = given === undefined
    ? undefined
    : secretBytes(given, "the passphrase", "a string or bytes");
  try {
    return imported.get(input as object) ?? readKey(
      typeof input === "string"
        ? input
        : secretBytes(input, "it", "PEM, DER or the result of importKey()"),
      half,
      passphrase,
    );
  } finally {
    if (typeof given === "string") passphrase!.fill(0);
  }
}

/** Gives a private key its public half, or checks the one that it came with. */
function complete(key: AnyKey, on: Compute): AnyKey {
  if (key.type === "RSA" || !key.secret || matched.has(key)) return key;
  const whole = withPublicHalf(key, on);
  matched.add(whole);
  return whole;
}

/** Makes the opaque handle of a key. */
export function handleOf(key: AnyKey): Key {
  const handle: Key = { [Symbol.toStringTag]: "SignatureKey" };
  imported.set(handle, complete(key, engineFor("read key", key, undefined)));
  return handle;
}

/** One signature to make or to check. */
export class Operation {
  readonly #action: "sign" | "verify";
  readonly #hasher: Hasher;
  readonly #key: AnyKey;
  readonly #format: SignatureFormat;
  readonly #on: Compute;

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
    this.#on = engineFor(action, key, engine);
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
      ? signRsa(key, this.#info(digest), this.#on)
      : signDsa(key, this.#hasher, digest, this.#format, this.#on);
  }

  verify(digest: Uint8Array, signature: Uint8Array): boolean {
    const key = complete(this.#key, this.#on);
    return key.type === "RSA"
      ? verifyRsa(key, this.#info(digest), signature, this.#on)
      : verifyDsa(key, digest, signature, this.#format, this.#on);
  }

  #info(digest: Uint8Array): Bytes {
    return digestInfo(this.#action, this.#hasher.algorithm.name, digest);
  }
}
