import type { Bytes, Input } from "../_core/types.ts";

/**
 * Bytes in any form. A string is not accepted, since it could be hex, base64 or
 * UTF-8.
 */
export type Binary = Exclude<Input, string>;

/** A message in progress. It is opaque: only the mode that made it can use it. */
export interface CipherState {
  /** Brands the type, so that no other object type-checks as a state. */
  readonly [Symbol.toStringTag]: "CipherState";
}

/** The options of every mode. */
export interface AesOptions {
  /**
   * The initialization vector, or nonce. It is not secret, and must never be
   * used twice with one key. CBC and CTR take 16 bytes, and CCM takes 7 to 13.
   * GCM takes 1 or more, and 12 is recommended.
   */
  iv: Binary;
  /**
   * Forces `@noble/ciphers` (`"js"`) or `node:crypto` (`"native"`). By default,
   * `node:crypto` is used wherever it supports the mode.
   */
  engine?: "js" | "native";
}

/** The options of CBC. */
export interface CbcOptions extends AesOptions {
  /**
   * Whether PKCS#7 padding is added and removed. Without it, the data must be
   * a multiple of 16 bytes.
   *
   * @default {true}
   */
  padding?: boolean;
}

/** The options of GCM and CCM. */
export interface AuthenticatedOptions extends AesOptions {
  /** Data that the tag covers but that is not encrypted. A string is UTF-8. */
  associatedData?: Input;
  /**
   * The size of the tag in bytes: 4, 8 or 12 to 16 for GCM, and an even number
   * from 4 to 16 for CCM.
   *
   * @default {16}
   */
  tagSize?: number;
}

/** What `create` takes besides the options of its mode. */
export interface Direction {
  /** Whether the state encrypts or decrypts. */
  direction: "encrypt" | "decrypt";
}

/** The options of a progressive CCM message. */
export interface CcmCreateOptions extends AuthenticatedOptions, Direction {
  /** The size of the plaintext in bytes, which CCM has to know at the start. */
  dataSize: number;
  /**
   * How many times the ciphertext is read when decrypting. With 1, it is
   * buffered in memory until `finish`. With 2, it is read twice instead: see
   * {@linkcode Ccm.rewind}.
   *
   * @default {1}
   */
  passes?: 1 | 2;
}

/**
 * A mode of AES. A key has 16, 24 or 32 bytes. The methods do not use `this`,
 * so they can be destructured.
 *
 * @typeParam Options The options of the mode.
 */
export interface Cipher<Options> {
  /**
   * Returns the ciphertext, followed by the tag in GCM and CCM. A string is
   * encrypted as UTF-8.
   */
  encrypt(key: Binary, data: Input, options: Options): Bytes;
  /** Returns the plaintext. Throws if a tag or the padding is wrong. */
  decrypt(key: Binary, data: Binary, options: Options): Bytes;
}

/**
 * A mode that can also process a message incrementally. The results of `update`
 * and `finish`, concatenated, equal the result of `encrypt` or `decrypt`.
 *
 * @typeParam Options The options of the mode.
 * @typeParam CreateOptions The options of `create`.
 */
export interface ProgressiveCipher<Options, CreateOptions = Options & Direction>
  extends Cipher<Options> {
  /** Starts an empty message. The key and the options are copied. */
  create(key: Binary, options: CreateOptions): CipherState;
  /** Appends to the message, and returns the output that is ready, if any. */
  update(state: CipherState, data: Input): Bytes;
  /** Returns the rest of the output. The state cannot be used afterwards. */
  finish(state: CipherState): Bytes;
}

/** CCM, which can also decrypt in two passes. */
export interface Ccm
  extends ProgressiveCipher<AuthenticatedOptions, CcmCreateOptions> {
  /**
   * Ends the first pass of a state with `passes: 2`, and throws if the tag is
   * wrong. Then pass the message to `update` again to get the plaintext. The
   * state buffers one segment of 1 MiB, and records 16 bytes for each segment.
   * If a segment differs in the second pass, `update` throws before returning
   * it, and the state becomes unusable.
   */
  rewind(state: CipherState): void;
}
