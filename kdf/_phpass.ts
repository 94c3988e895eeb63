// phpass's "portable" hash, which WordPress and phpBB use with MD5, and Drupal with
// SHA-512: the digest of the salt and the password, hashed again and again with
// the password.

import { secretHasher } from "../_families/hmac/algorithm.ts";
import { concat } from "../_core/concat.ts";
import type { Hash } from "../_core/types.ts";
import { BYTES_PER_STEP, toDigits } from "./_crypt.ts";
import { type Derivation, wipe } from "./_derivation.ts";

/**
 * Returns the work for checked arguments. Its result is the first `length`
 * characters of the hash, in ASCII.
 */
export function phpassDerivation(
  action: string,
  hash: Hash,
  password: Uint8Array,
  salt: Uint8Array,
  rounds: number,
  length: number,
): Derivation {
  const hasher = secretHasher(hash, action);
  const digest = new Uint8Array(hash.digestSize);
  const first = concat([salt, password]);
  const message = concat([digest, password]);
  const stepRounds = Math.ceil(BYTES_PER_STEP / message.length);
  return {
    action,
    memory: 0,
    totalBytes: rounds * message.length,
    secrets: [digest, first, message],
    *steps() {
      hasher.hash(first, digest);
      for (let i = 1; i <= rounds; i++) {
        message.set(digest);
        hasher.hash(message, digest);
        if (i % stepRounds === 0) yield stepRounds * message.length;
      }
      const digits = toDigits(digest, [...digest.keys()]);
      const result = digits.slice(0, length);
      wipe(digits);
      return result;
    },
  };
}
