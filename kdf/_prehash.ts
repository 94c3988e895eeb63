// Some systems hash a password once, and give the digest as text to the slow hash.
// The text is made here as bytes, because a string could not be wiped.

import { secretHasher } from "../_families/hmac/algorithm.ts";
import type { Hash } from "../_core/types.ts";
import { wipe } from "./_derivation.ts";
import { type Stored, VERIFY } from "./_stored.ts";

const ALPHABETS = {
  hex: "0123456789abcdef",
  base64: "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
};

/** Encodes bytes as ASCII. For base64, their number must be a multiple of 3. */
function toAscii(bytes: Uint8Array, alphabet: string): Uint8Array {
  const width = alphabet.length === 16 ? 4 : 6;
  return new Uint8Array(8 * bytes.length / width).map((_, i) => {
    const bit = i * width, at = bit >> 3;
    const pair = bytes[at] << 8 | (bytes[at + 1] ?? 0);
    return alphabet.charCodeAt(
      pair >> 16 - width - bit % 8 & alphabet.length - 1,
    );
  });
}

/** Returns `stored`, changed to take the encoded digest in place of the password. */
export function prehashed(
  stored: Stored,
  hash: Hash,
  encoding: keyof typeof ALPHABETS,
): Stored {
  return {
    ...stored,
    derive(password) {
      const digest = new Uint8Array(hash.digestSize);
      secretHasher(hash, VERIFY).hash(password, digest);
      const text = toAscii(digest, ALPHABETS[encoding]);
      try {
        return stored.derive(text);
      } finally {
        wipe(digest, text);
      }
    },
  };
}
