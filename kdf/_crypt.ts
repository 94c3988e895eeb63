// The password hashes of Unix: MD5-crypt, and its successor SHA-crypt, from Ulrich
// Drepper's "Unix crypt using SHA-256 and SHA-512". They differ in their setup, and
// share their main loop.

import { concat } from "../_core/concat.ts";
import { secretHasher } from "../_families/hmac/algorithm.ts";
import { toBytes } from "../_core/input.ts";
import { startMessage } from "../_core/message.ts";
import type { Bytes, Hash } from "../_core/types.ts";
import { md5 } from "../md5.ts";
import { sha256 } from "../sha256.ts";
import { sha512 } from "../sha512.ts";
import type { Derivation, Steps } from "./_derivation.ts";

/** About this many bytes are hashed between two yields. */
export const BYTES_PER_STEP = 32768;

/** The alphabet of crypt, in the order of its values. */
export const DIGITS =
  "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/** One variant of crypt. */
export interface Crypt {
  readonly hash: Hash;
  /** The bytes of the last digest, in the order that they are written. */
  readonly order: readonly number[];
  /** What MD5-crypt hashes between the password and the salt. */
  readonly magic?: string;
}

const MD5_ORDER = [12, 6, 0, 13, 7, 1, 14, 8, 2, 15, 9, 3, 5, 10, 4, 11];

/** The variants, by the id between the first two `$` of a stored string. */
// deno-fmt-ignore
export const CRYPTS: Record<string, Crypt> = {
  1: { hash: md5, order: MD5_ORDER, magic: "$1$" },
  apr1: { hash: md5, order: MD5_ORDER, magic: "$apr1$" },
  5: { hash: sha256, order: [
    20, 10, 0, 11, 1, 21, 2, 22, 12, 23, 13, 3, 14, 4, 24, 5, 25, 15, 26, 16, 6,
    17, 7, 27, 8, 28, 18, 29, 19, 9, 30, 31,
  ] },
  6: { hash: sha512, order: [
    42, 21, 0, 1, 43, 22, 23, 2, 44, 45, 24, 3, 4, 46, 25, 26, 5, 47, 48, 27, 6,
    7, 49, 28, 29, 8, 50, 51, 30, 9, 10, 52, 31, 32, 11, 53, 54, 33, 12, 13, 55,
    34, 35, 14, 56, 57, 36, 15, 16, 58, 37, 38, 17, 59, 60, 39, 18, 19, 61, 40,
    41, 20, 62, 63,
  ] },
};

/** Encodes a digest in crypt's base64, which takes the lowest six bits first. */
export function toDigits(digest: Uint8Array, order: readonly number[]): Bytes {
  const byte = (i: number) => digest[order[i]] ?? 0;
  return new Uint8Array(Math.ceil(order.length * 8 / 6)).map((_, i) => {
    const at = 6 * i >> 3;
    return DIGITS.charCodeAt((byte(at + 1) << 8 | byte(at)) >> 6 * i % 8 & 63);
  });
}

/** Returns the work for checked arguments. Its result is the hash in ASCII. */
export function cryptDerivation(
  action: string,
  { hash, order, magic }: Crypt,
  password: Uint8Array,
  salt: Uint8Array,
  rounds: number,
): Derivation {
  const hasher = secretHasher(hash, action);
  const secrets = [Uint8Array.from(password)] as Uint8Array[];
  const [P] = secrets;
  const none = new Uint8Array(0);

  /** Marks an array to be wiped at the end, since it depends on the password. */
  function secret(bytes: Uint8Array): Uint8Array {
    secrets.push(bytes);
    return bytes;
  }
  function digestOf(parts: Uint8Array[]): Uint8Array {
    const digest = secret(new Uint8Array(hash.digestSize));
    hasher.hash(secret(concat(parts)), digest);
    return digest;
  }
  function stretch(digest: Uint8Array, length: number): Uint8Array {
    return secret(
      new Uint8Array(length).map((_, i) => digest[i % digest.length]),
    );
  }
  /** One part for each bit of the password's length, the lowest first. */
  function byBits(one: Uint8Array, zero: Uint8Array): Uint8Array[] {
    const parts = [];
    for (let n = P.length; n > 0; n >>= 1) parts.push(n & 1 ? one : zero);
    return parts;
  }
  /** Hashes `count` copies of `part`, and repeats the digest to the size of `part`. */
  function* hashRepeated(part: Uint8Array, count: number): Steps<Uint8Array> {
    const message = startMessage(hasher);
    const digest = secret(new Uint8Array(hash.digestSize));
    try {
      for (let i = 0; i < count; i++) {
        message.update(part);
        if (i * part.length % BYTES_PER_STEP < part.length) yield 0;
      }
    } finally {
      // This wipes the message, so it runs after an abort too.
      message.finish(digest);
    }
    return stretch(digest, part.length);
  }

  const roundSize = hash.blockSize + 2 * P.length;
  const stepRounds = Math.ceil(BYTES_PER_STEP / roundSize);
  return {
    action,
    memory: 0,
    totalBytes: rounds * roundSize,
    secrets,
    *steps() {
      const B = digestOf([P, salt, P]);
      const digest = digestOf([
        P,
        toBytes(magic ?? ""),
        salt,
        stretch(B, P.length),
        ...magic ? byBits(Uint8Array.of(0), P.subarray(0, 1)) : byBits(B, P),
      ]);
      const p = magic ? P : yield* hashRepeated(P, P.length);
      const s = magic ? salt : yield* hashRepeated(salt, 16 + digest[0]);
      // A round's message depends on its number modulo 2, 3 and 7.
      const messages = Array.from({ length: 42 }, (_, i) => {
        const middle = [i % 3 ? s : none, i % 7 ? p : none];
        return secret(
          concat(i & 1 ? [p, ...middle, digest] : [digest, ...middle, p]),
        );
      });
      for (let i = 0; i < rounds; i++) {
        const message = messages[i % 42];
        message.set(digest, i & 1 ? message.length - digest.length : 0);
        hasher.hash(message, digest);
        if ((i + 1) % stepRounds === 0) yield stepRounds * roundSize;
      }
      yield rounds % stepRounds * roundSize;
      return toDigits(digest, order);
    },
  };
}
