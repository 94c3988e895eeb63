// The `js` engine: AES from @noble/ciphers.

import { cbc, ctr, gcm } from "@noble/ciphers/aes.js";
import { equalBytes } from "../_core/compare.ts";
import { concat } from "../_core/concat.ts";
import type { Bytes } from "../_core/types.ts";
import {
  addTo,
  type AeadParameters,
  type AesEngine,
  BLOCK,
} from "./_blocks.ts";

const UNPADDED = { disablePadding: true };

/** Whether the GCM of `@noble/ciphers` supports this IV size and tag size. */
function nobleSupports({ iv, tagSize }: AeadParameters): boolean {
  return iv.length >= 8 && tagSize === BLOCK;
}

/** The counter block of a 12-byte IV. */
function counterOf(iv: Uint8Array, count: number): Bytes {
  return concat([iv, Uint8Array.of(0, 0, 0, count)]);
}

/**
 * Returns the GHASH of two byte strings and their lengths. The stable API of
 * `@noble/ciphers` exposes GHASH only through GCM. So this encrypts the
 * plaintext whose ciphertext is `b`, with `a` as associated data, and then
 * removes the key stream from the tag.
 */
function ghash(key: Uint8Array, a: Uint8Array, b: Uint8Array): Uint8Array {
  const iv = new Uint8Array(12);
  const text = ctr(key, counterOf(iv, 2)).encrypt(b);
  const tag = gcm(key, iv, a).encrypt(text).subarray(-BLOCK);
  const hash = ctr(key, counterOf(iv, 1)).encrypt(tag);
  text.fill(0);
  tag.fill(0);
  return hash;
}

/**
 * The encryption and the authentication of GCM (SP 800-38D, section 7), for the
 * short tags and IVs that `@noble/ciphers` does not support.
 */
function gcmParts({ key, iv, associatedData, tagSize }: AeadParameters) {
  const J0 = iv.length === 12
    ? counterOf(iv, 1)
    : ghash(key, new Uint8Array(), iv);
  return {
    /**
     * GCM increments only the last 32 bits of the counter, but `ctr` increments
     * all 128. So the input is split where those 32 bits wrap around.
     */
    crypt(input: Uint8Array, output: Bytes): Bytes {
      const counter = J0.slice();
      addTo(counter.subarray(12), 1);
      const wrap = BLOCK *
        (2 ** 32 - new DataView(counter.buffer).getUint32(12));
      ctr(key, counter).encrypt(
        input.subarray(0, wrap),
        output.subarray(0, wrap),
      );
      if (input.length <= wrap) return output;
      ctr(key, counter.fill(0, 12))
        .encrypt(input.subarray(wrap), output.subarray(wrap));
      return output;
    },
    tag: (ciphertext: Uint8Array): Uint8Array =>
      ctr(key, J0).encrypt(ghash(key, associatedData, ciphertext))
        .subarray(0, tagSize),
  };
}

/** The `js` engine, which works in every runtime. */
export const portable: AesEngine = {
  encryptCbc: (key, iv, input, output) =>
    cbc(key, iv, UNPADDED).encrypt(input, output) as Bytes,
  decryptCbc: (key, iv, input, output) =>
    cbc(key, iv, UNPADDED).decrypt(input, output) as Bytes,
  ctr: (key, iv, input, output) => ctr(key, iv).encrypt(input, output) as Bytes,

  sealGcm(aead, plaintext) {
    const { key, iv, associatedData, tagSize } = aead;
    if (nobleSupports(aead)) {
      return gcm(key, iv, associatedData).encrypt(plaintext) as Bytes;
    }
    const { crypt, tag } = gcmParts(aead);
    const size = plaintext.length;
    const sealed = new Uint8Array(size + tagSize);
    sealed.set(tag(crypt(plaintext, sealed.subarray(0, size))), size);
    return sealed;
  },

  openGcm(aead, sealed) {
    const { key, iv, associatedData, tagSize } = aead;
    if (nobleSupports(aead)) {
      try {
        return gcm(key, iv, associatedData).decrypt(sealed) as Bytes;
      } catch (error) {
        // The arguments are valid, so the cause is either a failed allocation
        // (a `RangeError`) or a wrong tag.
        if (error instanceof RangeError) throw error;
        return;
      }
    }
    const { crypt, tag } = gcmParts(aead);
    const ciphertext = sealed.subarray(0, -tagSize);
    if (equalBytes(tag(ciphertext), sealed.subarray(-tagSize))) {
      return crypt(ciphertext, new Uint8Array(ciphertext.length));
    }
  },
};
