import type { Encoding, Input } from "../_core/types.ts";

/** A parsed and validated key. It is opaque: logging it reveals nothing. */
export interface Key {
  /** Brands the type, so that no other object type-checks as a key. */
  readonly [Symbol.toStringTag]: "SignatureKey";
}

/** PEM as text or bytes, DER as bytes, or the result of `importKey`. */
export type KeyInput = Input | Key;

/**
 * How an ECDSA or DSA signature is encoded: as ASN.1, like OpenSSL and X.509,
 * or as `r` and `s` concatenated, like WebCrypto and JWT.
 */
export type SignatureFormat = "der" | "ieee-p1363";

/** Options for reading a key. */
export interface KeyOptions {
  /**
   * Decrypts an encrypted key, and is ignored for any other. A string is
   * encoded as UTF-8.
   */
  passphrase?: Input;
}

/** Options for signing. */
export interface SignOptions extends KeyOptions {
  /**
   * How an ECDSA or DSA signature is encoded. Passing this option with an RSA
   * key throws, because RSA has only one format.
   *
   * @default {"der"}
   */
  format?: SignatureFormat;
  /**
   * Forces `@noble/curves` and BigInt (`"js"`) or `node:crypto` (`"native"`).
   * Both give the same bytes. By default, `node:crypto` signs with every key
   * that it supports.
   */
  engine?: "js" | "native";
}

/** Options for verifying. */
export interface VerifyOptions extends SignOptions {
  /**
   * The encoding of a signature that is given as a string.
   *
   * @default {"hex"}
   */
  encoding?: Encoding;
}
