// The types of `@noble/hashes`, declared here so that users need not install it.

import type { Bytes } from "../_core/types.ts";

/** A message in progress, with noble's methods. */
export interface NobleState {
  /** The size of a block in bytes. */
  blockLen: number;
  /** The size of a digest in bytes. */
  outputLen: number;
  /** Whether there is output of any length, through `xof`. */
  canXOF: boolean;
  /** Appends bytes. */
  update(data: Uint8Array): this;
  /** Returns the digest, after which the state cannot be used. */
  digest(): Bytes;
  /**
   * Writes the digest at the start of `target`, after which the state cannot be
   * used.
   */
  digestInto(target: Uint8Array): void;
  /** Wipes the state, which cannot be used afterwards. */
  destroy(): void;
  /** Returns an independent copy. */
  clone(): NobleState;
  /** Makes `target`, or a new state, a copy of this one. */
  _cloneInto(target?: NobleState): NobleState;
}

/** A hash as `@noble/hashes` and `@noble/curves` take it. */
export interface NobleHash {
  /** Returns the digest of a whole message. */
  (data: Uint8Array): Bytes;
  /** The size of a block in bytes. */
  blockLen: number;
  /** The size of a digest in bytes. */
  outputLen: number;
  /** Whether there is output of any length, through `xof`. */
  canXOF: boolean;
  /** The object identifier in DER, for SHA-2, SHA-3 and SHAKE. */
  oid?: Bytes;
  /** Starts an empty message. */
  create(): NobleState;
}

/** A message whose output can have any length: one of SHAKE, cSHAKE or BLAKE3. */
export interface NobleXofState extends NobleState {
  /** Ends the message, and returns the next `length` bytes of output. */
  xof(length: number): Bytes;
  /** Ends the message, fills `target` with the next bytes, and returns it. */
  xofInto(target: Uint8Array): Bytes;
  /** Returns an independent copy, at the same position in the output. */
  clone(): NobleXofState;
  /** Makes `target`, or a new state, a copy of this one. */
  _cloneInto(target?: NobleState): NobleXofState;
}

/** noble's options. Each hash takes those that its algorithm has. */
export interface NobleOptions {
  /** The size of the digest in bytes. */
  dkLen?: number;
  /** The key of BLAKE2, BLAKE3 or KMAC. */
  key?: Uint8Array;
  /** The salt of BLAKE or BLAKE2. */
  salt?: Uint8Array;
  /** The personalization of BLAKE2, or the customization of cSHAKE or KMAC. */
  personalization?: Uint8Array;
  /** The context in which BLAKE3 derives a key. */
  context?: Uint8Array;
  /** The function name of cSHAKE. */
  NISTfn?: string | Uint8Array;
}

/**
 * A {@linkcode NobleHash} that takes options.
 *
 * @typeParam State What `create` returns.
 */
export interface NobleHashWithOptions<State extends NobleState = NobleState>
  extends NobleHash {
  /** Returns the digest of a whole message. */
  (data: Uint8Array, options?: NobleOptions): Bytes;
  /** Starts an empty message. */
  create(options?: NobleOptions): State;
}
