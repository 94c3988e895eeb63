/**
 * Skein 1.3, the SHA-3 finalist by Ferguson, Lucks, Schneier and others, without
 * its tree mode. It is sound, but SHA-3 and BLAKE2 are far more common.
 *
 * A name gives the bits of the state and then of the digest. What the SHA-3
 * competition and sphlib list as the 256-bit Skein is `skein512_256`.
 *
 * ```ts
 * import { skein512_256, skein512_512 } from "@x/hash/extra/skein";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(skein512_256.hex("abc").slice(0, 16), "0977b339c3c85927");
 * assertEquals(skein512_512.hex("abc").slice(0, 16), "8f5dd9ec79815266");
 * ```
 *
 * @module
 */

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import { defineHash } from "../_core/hash.ts";
import {
  bytes,
  integer,
  MAX_PARAMETER,
  oneOf,
  type Parameter,
  parameterized,
} from "../_core/parameters.ts";
import type { Hash, Input } from "../_core/types.ts";
import { skeinKernel } from "./_skein_kernel.ts";
import { writeWords } from "../_core/words.ts";
import { add64, rotl64, xor64 } from "./_words64.ts";

/** What `with` accepts on each size of Skein. Empty is the same as not given. */
export interface SkeinParameters {
  /** A key of any length, which makes the hash Skein-MAC. */
  key?: Input;
  /** Bytes of any length that set one application's digests apart. */
  personalization?: Input;
  /** Bytes of any length, for randomized hashing. */
  nonce?: Input;
}

/** What `with` accepts on {@linkcode skein}. */
export interface SkeinSizeParameters extends SkeinParameters {
  /**
   * The bytes of the state and of a block, for Skein-256, -512 or -1024.
   *
   * @default {64}
   */
  blockSize?: 32 | 64 | 128;
  /**
   * From 1 to 65,536 bytes. A shorter digest is not the start of a longer one.
   *
   * @default {64}
   */
  digestSize?: number;
}

/** The word permutation π, by the bytes in a block. */
const PERMUTATIONS: Record<number, number[]> = {
  32: [0, 3, 2, 1],
  64: [2, 1, 4, 7, 6, 5, 0, 3],
  128: [0, 9, 2, 13, 6, 11, 4, 15, 10, 7, 12, 3, 14, 5, 8, 1],
};

/** The rotation of each MIX in eight rounds, by the bytes in a block. */
// deno-fmt-ignore
const ROTATIONS: Record<number, number[]> = {
  32: [14, 16, 52, 57, 23, 40, 5, 37, 25, 33, 46, 12, 58, 22, 32, 32],
  64: [
    46, 36, 19, 37,  33, 27, 14, 42,  17, 49, 36, 39,  44,  9, 54, 56,
    39, 30, 34, 24,  13, 50, 10, 17,  25, 29, 39, 43,   8, 35, 56, 22,
  ],
  128: [
    24, 13,  8, 47,  8, 17, 22, 37,  38, 19, 10, 55, 49, 18, 23, 52,
    33,  4, 51, 13, 34, 41, 59, 17,   5, 20, 48, 41, 47, 28, 16, 25,
    41,  9, 37, 31, 12, 47, 44, 30,  16, 34, 56, 51,  4, 53, 42, 41,
    31, 44, 47, 46, 19, 42, 44, 25,   9, 48, 35, 52, 23, 31, 37, 20,
  ],
};

// The top 32 bits of the tweak: two flags, and the type of what is hashed.
const FIRST = 1 << 30, FINAL = 1 << 31;
const KEY = 0, CONFIGURATION = 4, PERSONALIZATION = 8, NONCE = 20;
const MESSAGE = 48, OUTPUT = 63;

/** Threefish's words, its extended key and its extended tweak. */
const v = /* @__PURE__ */ new Int32Array(32);
const k = /* @__PURE__ */ new Int32Array(34);
const t = /* @__PURE__ */ new Int32Array(6);

/** Adds subkey `s` to the `size` halves of `v`. */
function addSubkey(size: number, s: number): void {
  for (let i = 0, j = 2 * s % (size + 2); i < size; i += 2) {
    add64(v, i, k[j], k[j + 1]);
    j = j === size ? 0 : j + 2;
  }
  const first = s % 3 * 2, second = (s + 1) % 3 * 2;
  add64(v, size - 6, t[first], t[first + 1]);
  add64(v, size - 4, t[second], t[second + 1]);
  add64(v, size - 2, s, 0);
}

/** UBI over Threefish. The top of the tweak follows the chaining value. */
function makeCompressor(blockSize: number): Compressor {
  const size = blockSize / 4, rounds = blockSize === 128 ? 80 : 72;
  const pi = PERMUTATIONS[blockSize], R = ROTATIONS[blockSize];
  // Words stay in place: π gives the order in which each round pairs them.
  const order = new Uint8Array(8 * pi.length);
  order.forEach((_, i) => {
    const word = i % pi.length;
    order[i] = i === word ? i : order[i - word - pi.length + pi[word]];
  });

  function compress(
    G: Int32Array,
    M: DataView,
    at: number,
    end: number,
    count: number,
  ): void {
    for (; at < end; at += blockSize) {
      count += blockSize;
      t[0] = t[4] = count, t[1] = count / 2 ** 32;
      t[3] = G[size], t[5] = t[1] ^ t[3];
      k[size] = 0xa9fc1a22, k[size + 1] = 0x1bd11bda;
      for (let i = 0; i < size; i++) {
        k[size + (i & 1)] ^= k[i] = G[i];
        v[i] = M.getInt32(at + 4 * i, true);
      }
      for (let s = 0; s < rounds / 4; s++) {
        addSubkey(size, s);
        for (let mix = s % 2 * size, stop = mix + size; mix < stop; mix++) {
          const a = 2 * order[2 * mix], b = 2 * order[2 * mix + 1];
          add64(v, a, v[b], v[b + 1]);
          rotl64(v, b, R[mix]);
          xor64(v, b, v[a], v[a + 1]);
        }
      }
      addSubkey(size, rounds / 4);
      for (let i = 0; i < size; i++) G[i] = v[i] ^ M.getInt32(at + 4 * i, true);
      G[size] &= ~FIRST;
    }
  }

  const kernel = skeinKernel(order, R, rounds);
  return {
    wordCount: size + 1,
    blockSize,
    holdBack: 1,
    compress,
    scratch: [v, k, t],
    kernel,
  };
}

/** The parameters, checked. */
interface Values {
  key: Uint8Array;
  personalization: Uint8Array;
  nonce: Uint8Array;
}

/** Returns the chaining value after everything that precedes the message. */
function start(
  compressor: Compressor,
  digestSize: number,
  values: Values,
): Int32Array {
  const { blockSize, wordCount, compress, scratch } = compressor;
  const G = new Int32Array(wordCount);
  const ubi = (type: number, data: Uint8Array) => {
    if (data.length === 0) return;
    const last = data.length - 1 & -blockSize, end = last + blockSize;
    const padded = new Uint8Array(end), view = new DataView(padded.buffer);
    padded.set(data);
    G[wordCount - 1] = FIRST | type << 24;
    compress(G, view, 0, last, 0);
    G[wordCount - 1] |= FINAL;
    compress(G, view, last, end, data.length - blockSize);
    for (const array of [padded, ...scratch!]) array.fill(0);
  };
  const configuration = new Uint8Array(32);
  // "SHA3", version 1, and the bits of output.
  writeWords(
    Int32Array.of(0x33414853, 1, 8 * digestSize),
    "le",
    configuration.subarray(0, 12),
  );
  ubi(KEY, values.key);
  ubi(CONFIGURATION, configuration);
  ubi(PERSONALIZATION, values.personalization);
  ubi(NONCE, values.nonce);
  G[wordCount - 1] = FIRST | MESSAGE << 24;
  return G;
}

/** Ends the message, then hashes a counter for each block of the digest. */
const finalize: Algorithm["finalize"] = (machine, digest) => {
  const { words, input, view, filled, position } = machine;
  const { blockSize } = machine.compressor, flags = blockSize / 4;
  input.fill(0, filled, blockSize);
  words[flags] |= FINAL;
  machine.compress(0, blockSize, position + filled - blockSize);
  input.fill(0, 0, filled);
  const G = digest.length > blockSize ? words.slice() : undefined;
  for (let at = 0; at < digest.length; at += blockSize) {
    if (G) words.set(G);
    words[flags] = FIRST | FINAL | OUTPUT << 24;
    view.setUint32(0, at / blockSize, true);
    machine.compress(0, blockSize, 8 - blockSize);
    writeWords(words, "le", G ? digest.subarray(at, at + blockSize) : digest);
  }
  G?.fill(0);
};

const compressors: Record<number, Compressor> = {};

function algorithm(
  name: string,
  blockSize: number,
  digestSize: number,
  values: Values,
): Algorithm {
  const compressor = compressors[blockSize] ??= makeCompressor(blockSize);
  return {
    name,
    blockSize,
    digestSize,
    compressor,
    get initial() {
      return start(compressor, digestSize, values);
    },
    secret: values.key.length > 0,
    finalize,
  };
}

function inputs(): Record<keyof Values, Parameter<Uint8Array>> {
  const any: Parameter<Uint8Array> = [
    new Uint8Array(0),
    bytes(0, MAX_PARAMETER),
  ];
  return { key: any, personalization: any, nonce: any };
}

function anySize(): Hash<SkeinSizeParameters> {
  return defineHash(
    parameterized<
      Values & { blockSize: number; digestSize: number },
      Algorithm
    >(
      {
        ...inputs(),
        blockSize: [64, oneOf(32, 64, 128)],
        digestSize: [64, integer(1, 65536)],
      },
      (values) =>
        algorithm("skein", values.blockSize, values.digestSize, values),
    ),
  );
}

function sized(state: number, bits: number): Hash<SkeinParameters> {
  return defineHash(parameterized<Values, Algorithm>(
    inputs(),
    (values) => algorithm(`skein${state}-${bits}`, state / 8, bits / 8, values),
  ));
}

/**
 * Skein of any size, for digests and for keyed tags: Skein-512-512 unless
 * `with` says otherwise.
 * It is sound.
 */
export const skein: Hash<SkeinSizeParameters> = /* @__PURE__ */ anySize();
/** Skein-256-128, to match existing data. It is weak: use SHA-256. */
export const skein256_128: Hash<SkeinParameters> = /* @__PURE__ */ sized(
  256,
  128,
);
/**
 * Skein-256-160, to match existing data.
 * It is sound, at 80 bits against collisions: prefer SHA-256.
 */
export const skein256_160: Hash<SkeinParameters> = /* @__PURE__ */ sized(
  256,
  160,
);
/** Skein-256-224, for digests and for keyed tags. It is sound. */
export const skein256_224: Hash<SkeinParameters> = /* @__PURE__ */ sized(
  256,
  224,
);
/** Skein-256-256, for digests and for keyed tags. It is sound. */
export const skein256_256: Hash<SkeinParameters> = /* @__PURE__ */ sized(
  256,
  256,
);
/** Skein-512-128, to match existing data. It is weak: use SHA-256. */
export const skein512_128: Hash<SkeinParameters> = /* @__PURE__ */ sized(
  512,
  128,
);
/**
 * Skein-512-160, to match existing data.
 * It is sound, at 80 bits against collisions: prefer SHA-256.
 */
export const skein512_160: Hash<SkeinParameters> = /* @__PURE__ */ sized(
  512,
  160,
);
/** Skein-512-224, for digests and for keyed tags. It is sound. */
export const skein512_224: Hash<SkeinParameters> = /* @__PURE__ */ sized(
  512,
  224,
);
/** Skein-512-256, for digests and for keyed tags. It is sound. */
export const skein512_256: Hash<SkeinParameters> = /* @__PURE__ */ sized(
  512,
  256,
);
/** Skein-512-384, for digests and for keyed tags. It is sound. */
export const skein512_384: Hash<SkeinParameters> = /* @__PURE__ */ sized(
  512,
  384,
);
/** Skein-512-512, for digests and for keyed tags. It is sound. */
export const skein512_512: Hash<SkeinParameters> = /* @__PURE__ */ sized(
  512,
  512,
);
/** Skein-1024-384, for digests and for keyed tags. It is sound. */
export const skein1024_384: Hash<SkeinParameters> = /* @__PURE__ */ sized(
  1024,
  384,
);
/** Skein-1024-512, for digests and for keyed tags. It is sound. */
export const skein1024_512: Hash<SkeinParameters> = /* @__PURE__ */ sized(
  1024,
  512,
);
/** Skein-1024-1024, for digests and for keyed tags. It is sound. */
export const skein1024_1024: Hash<SkeinParameters> = /* @__PURE__ */ sized(
  1024,
  1024,
);
