// What the modes and the engines of AES have in common.

import { concat } from "../_core/concat.ts";
import type { Bytes } from "../_core/types.ts";

/** The size of an AES block in bytes. */
export const BLOCK = 16;

/**
 * A stateless block operation: one mode in one direction, without padding. If
 * `output` is given, the result is written to it and it is returned; its byte
 * offset must be a multiple of four. Otherwise the result is a new array.
 */
export type BlockOperation = (
  key: Uint8Array,
  iv: Uint8Array,
  input: Uint8Array,
  output?: Bytes,
) => Bytes;

/** The checked arguments of an authenticated mode. */
export interface AeadParameters {
  readonly key: Uint8Array;
  readonly iv: Uint8Array;
  readonly associatedData: Uint8Array;
  readonly tagSize: number;
}

/**
 * The primitives that each engine provides. Chaining between calls, padding and
 * CCM are built on top of them, and are the same for both engines.
 */
export interface AesEngine {
  readonly encryptCbc: BlockOperation;
  readonly decryptCbc: BlockOperation;
  readonly ctr: BlockOperation;
  sealGcm(aead: AeadParameters, plaintext: Uint8Array): Bytes;
  /** Returns `undefined` if the tag is wrong. */
  openGcm(aead: AeadParameters, sealed: Uint8Array): Bytes | undefined;
}

/**
 * Encrypts or decrypts one message incrementally. A method that throws leaves
 * the state unchanged. A one-shot operation is a single call of `finish`.
 */
export interface Processor {
  update(data: Uint8Array): Bytes;
  finish(data: Uint8Array): Bytes;
  rewind?(): void;
}

/** Rounds a size down to whole blocks. */
export function wholeBlocks(size: number): number {
  return size - size % BLOCK;
}

/** Concatenates `pending` and `data`. Avoids a copy if `pending` is empty. */
export function join(pending: Uint8Array, data: Uint8Array): Uint8Array {
  return pending.length ? concat([pending, data]) : data;
}

/**
 * Copies the bytes from `start` on. `slice` is not used, because on a `Buffer`
 * it returns a view.
 */
export function copyFrom(bytes: Uint8Array, start: number): Bytes {
  return new Uint8Array(bytes.subarray(start));
}

/** Adds to the big-endian number in `bytes`, wrapping around on overflow. */
export function addTo(bytes: Uint8Array, amount: number): void {
  for (let i = bytes.length - 1; i >= 0 && amount > 0; i--) {
    const sum = bytes[i] + amount % 256;
    bytes[i] = sum;
    amount = Math.floor(amount / 256) + (sum >> 8);
  }
}

/**
 * Returns the length of the PKCS#7 padding that ends a block, or 0 if the
 * padding is invalid. It reads every byte and never exits early.
 */
export function paddingOf(block: Uint8Array): number {
  const { length } = block;
  const size = block[length - 1];
  // Starts as 1 if the padding claims to be longer than the block.
  let wrong = (length - size) >>> 31;
  for (let i = 0; i < length; i++) {
    // The mask is all ones for the last `size` bytes, and zero for the rest.
    wrong |= (block[length - 1 - i] ^ size) & (i - size) >> 31;
  }
  return wrong ? 0 : size;
}
