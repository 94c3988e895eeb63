/**
 * Signatures: RSA PKCS#1 v1.5, ECDSA and DSA. The type of the key selects the
 * scheme. ECDSA and DSA derive their nonces as in RFC 6979 on every engine, so
 * the same input always gives the same signature.
 *
 * BigInt arithmetic is not constant-time. Secrets are blinded, but do not sign
 * where an attacker can time many signatures closely or shares the processor.
 *
 * ```ts
 * import { sha256 } from "@x/hash/sha256";
 * import { sign, verify } from "@x/hash/sign";
 * import { assert, assertFalse } from "@std/assert";
 *
 * const { subtle } = crypto;
 * const pair = await subtle.generateKey(
 *   { name: "ECDSA", namedCurve: "P-256" },
 *   true,
 *   ["sign", "verify"],
 * );
 * const privateKey = await subtle.exportKey("pkcs8", pair.privateKey);
 * const publicKey = await subtle.exportKey("spki", pair.publicKey);
 *
 * const signature = sign(sha256, privateKey, "message");
 * assert(verify(sha256, publicKey, "message", signature));
 * assertFalse(verify(sha256, publicKey, "massage", signature));
 * ```
 *
 * @module
 */

import {
  checkOptions,
  refuseAfterOptions,
  toBytes,
  toData,
} from "../_core/input.ts";
import { checkEncoding } from "../_core/text.ts";
import type { Bytes, Hash, Input } from "../_core/types.ts";
import { decode } from "../encoding.ts";
import { handleOf, Operation, toKey } from "./_signing.ts";
import type {
  Key,
  KeyInput,
  KeyOptions,
  SignOptions,
  VerifyOptions,
} from "./_types.ts";

export type {
  Bytes,
  CreateOptions,
  Encoding,
  Engine,
  Hash,
  Input,
  State,
} from "../_core/types.ts";
export type * from "./_types.ts";

const SIGN_OPTIONS = ["passphrase", "format", "engine"];

function prepareToSign(
  hash: Hash,
  key: KeyInput,
  options?: SignOptions,
): Operation {
  checkOptions("sign", options, SIGN_OPTIONS);
  const parsed = toKey(key, "private", options?.passphrase);
  return new Operation("sign", hash, parsed, options ?? {});
}

function prepareToVerify(
  hash: Hash,
  key: KeyInput,
  options?: VerifyOptions,
): Operation {
  checkOptions("verify", options, [...SIGN_OPTIONS, "encoding"]);
  const { encoding = "hex", passphrase } = options ?? {};
  checkEncoding("verify", encoding);
  const parsed = toKey(key, "public", passphrase);
  return new Operation("verify", hash, parsed, options ?? {});
}

/**
 * Converts a signature to bytes. It is untrusted input, so a malformed one does
 * not throw: it becomes an empty signature, which fails verification.
 */
function signatureBytes(given: unknown, options?: VerifyOptions): Uint8Array {
  try {
    return typeof given === "string"
      ? decode(given, options?.encoding ?? "hex")
      : toBytes(given);
  } catch {
    return new Uint8Array();
  }
}

/**
 * Signs a message.
 *
 * @param hash The hash function for the message, such as `sha256`.
 * @param privateKey An RSA, EC or DSA key, as PEM or DER.
 * @param data The message. A string is UTF-8.
 * @param options The key's passphrase, the signature's format, and the engine.
 * @returns The signature.
 * @throws {SyntaxError} If the key is malformed.
 * @throws {TypeError} If the key is public, or the hash is a checksum.
 *
 * @example Sign as a JWT does
 * ```ts
 * import { sha256 } from "@x/hash/sha256";
 * import { sign } from "@x/hash/sign";
 * import { assertEquals } from "@std/assert";
 * import { generateKeyPairSync } from "node:crypto";
 *
 * const pem = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey
 *   .export({ type: "pkcs8", format: "pem" });
 * const signature = sign(sha256, pem, "message", { format: "ieee-p1363" });
 * assertEquals(signature.length, 64);
 * ```
 */
export function sign(
  hash: Hash,
  privateKey: KeyInput,
  data: Input,
  options?: SignOptions,
): Bytes {
  refuseAfterOptions("sign", arguments[4]);
  const operation = prepareToSign(hash, privateKey, options);
  return operation.sign(hash.hash(toData(data, "sign")));
}

/**
 * Checks the signature of a message.
 *
 * @param hash The hash that the signer used.
 * @param publicKey A public key, a certificate or a private key, as PEM or DER.
 * A certificate is not validated: only its key is read.
 * @param data The message. A string is UTF-8.
 * @param signature The signature, as bytes or text.
 * @param options The signature's format and encoding, and the engine.
 * @returns `false` if the signature is wrong, missing or malformed.
 * @throws {SyntaxError} If the key is malformed. A bad signature gives `false`.
 *
 * @example Check a message
 * ```ts
 * import { sha256 } from "@x/hash/sha256";
 * import { sign, verify } from "@x/hash/sign";
 * import { assert } from "@std/assert";
 * import { generateKeyPairSync } from "node:crypto";
 *
 * const pem = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey
 *   .export({ type: "pkcs8", format: "pem" });
 * assert(verify(sha256, pem, "message", sign(sha256, pem, "message")));
 * ```
 */
export function verify(
  hash: Hash,
  publicKey: KeyInput,
  data: Input,
  signature: Input | null | undefined,
  options?: VerifyOptions,
): boolean {
  refuseAfterOptions("verify", arguments[5]);
  return prepareToVerify(hash, publicKey, options).verify(
    hash.hash(toData(data, "verify")),
    signatureBytes(signature, options),
  );
}

/**
 * Like {@linkcode sign}, for a message that was hashed elsewhere, such as a
 * file or a stream.
 *
 * @param hash The hash that made the digest.
 * @param privateKey An RSA, EC or DSA key, as PEM or DER.
 * @param digest The digest, as bytes.
 * @param options The key's passphrase, the signature's format, and the engine.
 * @returns The signature that {@linkcode sign} gives for the message.
 * @throws {SyntaxError} If the key is malformed.
 * @throws {RangeError} If the digest is not of the hash's size.
 *
 * @example Sign a digest
 * ```ts
 * import { sha256 } from "@x/hash/sha256";
 * import { sign, signDigest } from "@x/hash/sign";
 * import { assertEquals } from "@std/assert";
 * import { generateKeyPairSync } from "node:crypto";
 *
 * const pem = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey
 *   .export({ type: "pkcs8", format: "pem" });
 * const signature = signDigest(sha256, pem, sha256.hash("message"));
 * assertEquals(signature, sign(sha256, pem, "message"));
 * ```
 */
export function signDigest(
  hash: Hash,
  privateKey: KeyInput,
  digest: Exclude<Input, string>,
  options?: SignOptions,
): Bytes {
  refuseAfterOptions("sign", arguments[4]);
  const operation = prepareToSign(hash, privateKey, options);
  return operation.sign(operation.readDigest(digest));
}

/**
 * Like {@linkcode verify}, for a message that was hashed elsewhere. Compute the
 * digest yourself: an attacker who can choose the digest can forge a signature.
 *
 * @param hash The hash that made the digest.
 * @param publicKey A public key, a certificate or a private key, as PEM or DER.
 * @param digest The digest, as bytes.
 * @param signature The signature, as bytes or text.
 * @param options The signature's format and encoding, and the engine.
 * @returns `false` if the signature is wrong, missing or malformed.
 * @throws {SyntaxError} If the key is malformed.
 * @throws {RangeError} If the digest is not of the hash's size.
 *
 * @example Check a digest
 * ```ts
 * import { sha256 } from "@x/hash/sha256";
 * import { sign, verifyDigest } from "@x/hash/sign";
 * import { assert } from "@std/assert";
 * import { generateKeyPairSync } from "node:crypto";
 *
 * const pem = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey
 *   .export({ type: "pkcs8", format: "pem" });
 * const signature = sign(sha256, pem, "message");
 * assert(verifyDigest(sha256, pem, sha256.hash("message"), signature));
 * ```
 */
export function verifyDigest(
  hash: Hash,
  publicKey: KeyInput,
  digest: Exclude<Input, string>,
  signature: Input | null | undefined,
  options?: VerifyOptions,
): boolean {
  refuseAfterOptions("verify", arguments[5]);
  const operation = prepareToVerify(hash, publicKey, options);
  return operation.verify(
    operation.readDigest(digest),
    signatureBytes(signature, options),
  );
}

/**
 * Reads and checks a key once, for many signatures. An encrypted key would
 * otherwise go through its slow key derivation on every call.
 *
 * @param key A private key, a public key or a certificate, as PEM or DER.
 * @param options The passphrase of an encrypted key.
 * @returns A key for the other functions of this module.
 * @throws {SyntaxError} If the key is malformed.
 * @throws {Error} If the passphrase is missing or wrong.
 *
 * @example Read a key once
 * ```ts
 * import { sha256 } from "@x/hash/sha256";
 * import { importKey, sign } from "@x/hash/sign";
 * import { assertEquals } from "@std/assert";
 * import { generateKeyPairSync } from "node:crypto";
 *
 * const pem = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey
 *   .export({ type: "pkcs8", format: "pem" });
 * const key = importKey(pem);
 * assertEquals(sign(sha256, key, "a"), sign(sha256, pem, "a"));
 * ```
 */
export function importKey(key: KeyInput, options?: KeyOptions): Key {
  refuseAfterOptions("read key", arguments[2]);
  checkOptions("read key", options, ["passphrase"]);
  return handleOf(toKey(key, "private", options?.passphrase));
}
