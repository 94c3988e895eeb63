// The ciphers of `node:crypto`, declared here so that users need no Node types.

import type { Bytes } from "../_core/types.ts";

/** Node's `Cipher` and `Decipher`. */
export interface NodeCipher {
  update(data: Uint8Array): Bytes;
  final(): unknown;
  setAutoPadding(on: boolean): unknown;
  setAAD(data: Uint8Array, options: object): unknown;
  setAuthTag(tag: Uint8Array): unknown;
  getAuthTag(): Uint8Array;
}

type CreateCipher = (
  name: string,
  key: Uint8Array,
  iv: Uint8Array,
  options?: object,
) => NodeCipher;

/** What this folder uses of the module. */
export interface NodeCiphers {
  createCipheriv: CreateCipher;
  createDecipheriv: CreateCipher;
}
