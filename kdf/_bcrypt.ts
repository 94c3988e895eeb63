// bcrypt, for `bcrypt.ts` and stored passwords.

import type { Bytes, Engine } from "../_core/types.ts";
import { writeWords } from "../_core/words.ts";
import { decode, encode } from "../encoding.ts";
import {
  Blowfish,
  blowfishKernel,
  KEY,
  P_SIZE,
  SALT,
  TEXT,
  WORD_COUNT,
} from "./_blowfish.ts";
import type { Derivation } from "./_derivation.ts";
import { PI } from "./_pi.ts";

export const MIN_COST = 4;
export const MAX_COST = 31;
export const SALT_SIZE = 16;

/** The bytes of a password that fit the P-array. The rest have no effect. */
export const MAX_PASSWORD = 72;

/** The ciphertext has 24 bytes, but bcrypt's format stores only the first 23. */
const HASH_SIZE = 23;

/** What is encrypted: "OrpheanBeholderScryDoubt". */
// deno-fmt-ignore
const PLAINTEXT = [0x4f727068, 0x65616e42, 0x65686f6c, 0x64657253, 0x63727944, 0x6f756274];

const BASE64 =
  "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const DIGITS =
  "./ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

/** Encodes bytes in bcrypt's base64, which has its own alphabet. */
export function toDigits(bytes: Uint8Array): string {
  return encode(bytes, "base64", { padding: false })
    .replace(/./g, (digit) => DIGITS[BASE64.indexOf(digit)]);
}

/** Decodes bcrypt's base64. Bits past the last byte are dropped: some salts have them set. */
export function fromDigits(digits: string): Bytes {
  const text = digits.replace(/./g, (digit) => BASE64[DIGITS.indexOf(digit)]);
  return decode(text + "A".repeat(-text.length & 3), "base64")
    .slice(0, text.length * 6 >> 3);
}

/** Fills `P_SIZE` big-endian words with `bytes`, padded to `period` and repeated. */
function repeat(
  bytes: Uint8Array,
  period: number,
  state: Int32Array,
  at: number,
): void {
  for (let i = 0; i < 4 * P_SIZE; i++) {
    const word = at + (i >> 2);
    state[word] = state[word] << 8 | (bytes[i % period] ?? 0);
  }
}

/** Returns the work for checked arguments. It keeps no reference to them. */
export function bcryptDerivation(
  action: string,
  password: Uint8Array,
  salt: Uint8Array,
  cost: number,
  engine?: Engine,
): Derivation {
  const state = new Int32Array(WORD_COUNT);
  state.set(PI);
  // The key is the password and the NUL that ends it in C.
  repeat(password, password.length + 1, state, KEY);
  repeat(salt, SALT_SIZE, state, SALT);
  const totalBytes = 2 ** cost * 2 * PI.byteLength;
  return {
    action,
    memory: Math.ceil(state.byteLength / 1024),
    totalBytes,
    secrets: [new Uint8Array(state.buffer)],
    *steps() {
      const cipher = new Blowfish(state);
      cipher.expandKey(KEY, SALT);
      yield {
        kernel: blowfishKernel,
        engine,
        size: state.byteLength,
        input: [[0, state]],
        output: [[0, state]],
        counts: [2 ** cost],
        bytes: totalBytes,
      };
      state.set(PLAINTEXT, TEXT);
      for (let at = TEXT; at < WORD_COUNT; at += 2) {
        for (let i = 0; i < 64; i++) cipher.encrypt(at);
      }
      const hash = new Uint8Array(HASH_SIZE);
      writeWords(state, "be32", hash, TEXT);
      return hash;
    },
  };
}
