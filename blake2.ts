/**
 * BLAKE2b and BLAKE2s, from RFC 7693, with the salt and personalization of the
 * BLAKE2 paper. With a key, each is a message authentication code.
 *
 * ```ts
 * import { blake2b, blake2s } from "@x/hash/blake2";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(blake2b.hex("abc").slice(0, 16), "ba80a53f981c4d0d");
 * assertEquals(blake2s.hex("abc").slice(0, 16), "508c5e8c327c14e2");
 *
 * const blake2b256 = blake2b.with({ digestSize: 32 });
 * assertEquals(blake2b256.hex("abc").slice(0, 16), "bddd813c63423972");
 * ```
 *
 * Their compression function is in `_families/blake/rounds.ts`.
 *
 * @module
 */

import type { Algorithm, Compressor } from "./_core/algorithm.ts";
import { defineHash } from "./_core/hash.ts";
import { nodeCrypto } from "./_core/native.ts";
import { bytes, integer, parameterized } from "./_core/parameters.ts";
import type { Hash, Input } from "./_core/types.ts";
import { writeWords, writeZeros } from "./_core/words.ts";
import {
  compressor2b,
  compressor2s,
} from "./_families/blake/blake2_compressors.ts";
import { IV32, IV64 } from "./_families/blake/constants.ts";

/** What `with` accepts on {@linkcode blake2b} and {@linkcode blake2s}. */
export interface Blake2Parameters {
  /**
   * From 1 byte to the default: 64 for BLAKE2b, 32 for BLAKE2s. A shorter
   * digest is not the start of a longer one.
   */
  digestSize?: number;
  /** Up to 64 bytes for BLAKE2b, 32 for BLAKE2s. An empty key is the same as no key. */
  key?: Input;
  /** Exactly 16 bytes for BLAKE2b, 8 for BLAKE2s. The default is zeros. */
  salt?: Input;
  /** Exactly 16 bytes for BLAKE2b, 8 for BLAKE2s. The default is zeros. */
  personalization?: Input;
}

/** The parameters, checked. */
interface Values {
  digestSize: number;
  key: Uint8Array;
  salt: Uint8Array;
  personalization: Uint8Array;
}

/** Section 3.3, with the parameter block of section 2.8 of the paper. */
function blake2(
  name: string,
  IV: Int32Array,
  compressor: Compressor,
  nativeFrom: Algorithm["nativeFrom"],
): Hash<Blake2Parameters> {
  const { blockSize, wordCount } = compressor;
  const size = IV.byteLength;
  // The last two quarters of the parameter block, as indexes of 32-bit words.
  const saltAt = IV.length / 2, personalizationAt = 3 * IV.length / 4;

  const finalize: Algorithm["finalize"] = (machine, digest) => {
    const { words, view, filled, position } = machine;
    writeZeros(view, filled, blockSize);
    words[IV.length] = words[wordCount - 1] = -1;
    // The byte count does not include the padding.
    machine.compress(0, blockSize, position + filled - blockSize);
    writeWords(words, "le", digest);
  };

  const make = (values: Values): Algorithm => {
    const { digestSize, key, salt, personalization } = values;
    const initial = IV.slice();
    initial[0] ^= 0x01010000 | key.length << 8 | digestSize;
    let isSalted = false;
    for (let i = 0; i < salt.length; i++) {
      initial[saltAt + (i >> 2)] ^= salt[i] << 8 * i;
      initial[personalizationAt + (i >> 2)] ^= personalization[i] << 8 * i;
      isSalted ||= (salt[i] | personalization[i]) !== 0;
    }
    const secret = key.length > 0;
    const prefix = secret ? new Uint8Array(blockSize) : undefined;
    prefix?.set(key);
    const isDefault = !secret && digestSize === size && !isSalted;
    return {
      name,
      blockSize,
      digestSize,
      compressor,
      initial,
      prefix,
      secret,
      finalize,
      native: isDefault ? () => nodeCrypto(name + 8 * size) : undefined,
      nativeFrom,
    };
  };

  const zeros = new Uint8Array(size / 4);
  return defineHash(parameterized<Values, Algorithm>({
    digestSize: [size, integer(1, size)],
    key: [new Uint8Array(0), bytes(0, size)],
    salt: [zeros, bytes(zeros.length)],
    personalization: [zeros, bytes(zeros.length)],
  }, make));
}

/**
 * BLAKE2b, the sound hash on 64-bit words that `b2sum`, Argon2 and libsodium use.
 * Its digest has 64 bytes by default.
 */
export const blake2b: Hash<Blake2Parameters> = /* @__PURE__ */ blake2(
  "blake2b",
  IV64,
  compressor2b,
  { node: 16384, deno: 65536, bun: 0 },
);

/**
 * BLAKE2s, the sound hash on 32-bit words that WireGuard uses. Its digest has 32
 * bytes by default.
 */
export const blake2s: Hash<Blake2Parameters> = /* @__PURE__ */ blake2(
  "blake2s",
  IV32,
  compressor2s,
  { node: 16384, deno: 65536, bun: 512 },
);
