// The parts of `node:crypto` that the library uses. They are declared here so
// that users need no types of Node's.

import type { Data } from "./input.ts";
import { builtin } from "./runtime.ts";
import type { Bytes } from "./types.ts";

/** Node's `Hash`. Only hashes with output of any length take the options. */
export interface NodeHash {
  update(data: Uint8Array): unknown;
  copy(options?: { outputLength: number }): NodeHash;
  digest(): Uint8Array;
  digest(encoding: "hex"): string;
}

/** Node's `Cipher` and `Decipher`. */
export interface NodeCipher {
  update(data: Uint8Array): Bytes;
  final(): unknown;
  setAutoPadding(on: boolean): unknown;
  setAAD(data: Uint8Array, options: object): unknown;
  setAuthTag(tag: Uint8Array): unknown;
  getAuthTag(): Uint8Array;
}

/** A key in DER, as Node imports it. */
export interface EncodedKey {
  key: Uint8Array;
  format: "der";
  type: string;
}

/** Node's `KeyObject`. */
export interface KeyObject {
  export(options: Omit<EncodedKey, "key">): Uint8Array;
}

interface Ecdh {
  setPrivateKey(scalar: Uint8Array): unknown;
  getPublicKey(): Uint8Array;
  computeSecret(point: Uint8Array): Uint8Array;
}

type CreateCipher = (
  name: string,
  key: Uint8Array,
  iv: Uint8Array,
  options?: object,
) => NodeCipher;

type RsaStep = (
  options: { key: KeyObject; padding: number },
  data: Uint8Array,
) => Uint8Array;

/** The module. A runtime may lack any member, or have it only to throw. */
export interface NodeCrypto {
  createHash(name: string, options?: { outputLength: number }): NodeHash;
  hash?(name: string, data: Data, encoding: "hex" | "latin1"): string;
  pbkdf2Sync(...args: unknown[]): Uint8Array;
  pbkdf2(...args: unknown[]): void;
  scryptSync(...args: unknown[]): Uint8Array;
  scrypt(...args: unknown[]): void;
  argon2Sync(...args: unknown[]): Uint8Array;
  argon2(...args: unknown[]): void;
  createCipheriv: CreateCipher;
  createDecipheriv: CreateCipher;
  createECDH(curve: string): Ecdh;
  createPrivateKey(key: EncodedKey): KeyObject;
  createPublicKey(key: EncodedKey | KeyObject): KeyObject;
  privateEncrypt: RsaStep;
  publicEncrypt: RsaStep;
}

/** Returns `node:crypto`, where the runtime has it. */
export function cryptoModule(): NodeCrypto | undefined {
  return builtin("node:crypto");
}
