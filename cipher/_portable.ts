// The `js` engine: AES from @noble/ciphers.

import { cbc, ctr, gcm } from "@noble/ciphers/aes.js";
import { equalBytes } from "../_core/compare.ts";
import { concat } from "../_core/concat.ts";
import type { Bytes } from "../_core/types.ts";
import { addTo, type AesEngine, BLOCK, type Sealing } from "./_blocks.ts";

const UNPADDED = { disablePadding: true };

/** Whether the package's own GCM takes these sizes. */
function isUsual({ iv, tagSize }: Sealing): boolean {
  return iv.length >= 8 && tagSize === BLOCK;
}

/** The counter block of a 12-byte IV. */
function counterOf(iv: Uint8Array, count: number): Bytes {
  return concat([iv, Uint8Array.of(0, 0, 0, count)]);
}

/**
 * GHASH of two strings and their lengths. The package's stable API has it only
 * inside GCM: so seal the text that encrypts to `b`, and unmask the tag.
 */
function hashPair(key: Uint8Array, a: Uint8Array, b: Uint8Array): Uint8Array {
  const iv = new Uint8Array(12);
  const text = ctr(key, counterOf(iv, 2)).encrypt(b);
  const tag = gcm(key, iv, a).encrypt(text).subarray(-BLOCK);
  const hash = ctr(key, counterOf(iv, 1)).encrypt(tag);
  text.fill(0);
  tag.fill(0);
  return hash;
}

/**
 * The two halves of GCM (SP 800-38D, section 7), for the short tags and IVs that
 * the package's own GCM refuses.
 */
function gcmParts({ key, iv, associatedData, tagSize }: Sealing) {
  const J0 = iv.length === 12
    ? counterOf(iv, 1)
    : hashPair(key, new Uint8Array(), iv);
  return {
    /** Only the last 32 bits count, so a run ends where they wrap around. */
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
      ctr(key, J0).encrypt(hashPair(key, associatedData, ciphertext))
        .subarray(0, tagSize),
  };
}

/** The engine that works everywhere. */
export const portable: AesEngine = {
  encryptCbc: (key, iv, input, output) =>
    cbc(key, iv, UNPADDED).encrypt(input, output) as Bytes,
  decryptCbc: (key, iv, input, output) =>
    cbc(key, iv, UNPADDED).decrypt(input, output) as Bytes,
  ctr: (key, iv, input, output) => ctr(key, iv).encrypt(input, output) as Bytes,

  sealGcm(sealing, plaintext) {
    const { key, iv, associatedData, tagSize } = sealing;
    if (isUsual(sealing)) {
      return gcm(key, iv, associatedData).encrypt(plaintext) as Bytes;
    }
    const { crypt, tag } = gcmParts(sealing);
    const size = plaintext.length;
    const sealed = new Uint8Array(size + tagSize);
    sealed.set(tag(crypt(plaintext, sealed.subarray(0, size))), size);
    return sealed;
  },

  openGcm(sealing, sealed) {
    const { key, iv, associatedData, tagSize } = sealing;
    if (isUsual(sealing)) {
      try {
        return gcm(key, iv, associatedData).decrypt(sealed) as Bytes;
      } catch (error) {
        // The arguments are checked, which leaves the tag or a lack of memory.
        if (error instanceof RangeError) throw error;
        return;
      }
    }
    const { crypt, tag } = gcmParts(sealing);
    const ciphertext = sealed.subarray(0, -tagSize);
    if (equalBytes(tag(ciphertext), sealed.subarray(-tagSize))) {
      return crypt(ciphertext, new Uint8Array(ciphertext.length));
    }
  },
};
