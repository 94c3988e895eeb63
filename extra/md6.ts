/**
 * MD6, the SHA-3 candidate by Rivest and others, as revised in April 2009. It is
 * unbroken, but it left the competition after the first round and is little
 * studied: prefer SHA-256, or BLAKE3 for a tree.
 *
 * ```ts
 * import { md6_256 } from "@x/hash/extra/md6";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(md6_256.hex("abc").slice(0, 16), "230637d4e6845cf0");
 * ```
 *
 * @module
 */

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import { defineHash } from "../_core/hash.ts";
import {
  bytes,
  integer,
  type Parameter,
  parameterized,
} from "../_core/parameters.ts";
import type { Hash, Input } from "../_core/types.ts";
import { CONTROL, LAST, md6Kernel, WAITING } from "./_md6_kernel.ts";
import { split64 } from "../_core/words.ts";

/** What `with` accepts on each size of MD6. */
export interface Md6Parameters {
  /** Up to 64 bytes. An empty key is no key. */
  key?: Input;
  /**
   * The mode parameter L, from 0 to 64: the most levels that the tree has
   * before the rest is hashed in sequence.
   *
   * @default {64}
   */
  levels?: number;
  /**
   * From 1 to 255. The default is 40 and two for each byte of the digest, and at
   * least 80 with a key. Fewer are not safe.
   */
  rounds?: number;
}

/** What `with` accepts on {@linkcode md6}. */
export interface Md6SizeParameters extends Md6Parameters {
  /**
   * From 1 to 64 bytes. A shorter digest is not the start of a longer one.
   *
   * @default {32}
   */
  digestSize?: number;
}

/** The fraction of the square root of 6. */
// deno-fmt-ignore
const Q = /* @__PURE__ */ split64([
  0x7311c2812425cfa0n, 0x6432286434aac8e7n, 0xb60450e9ef68b7c1n,
  0xe8fb23908d9f06f1n, 0xdd2e76cba691e5bfn, 0x0cd0d63b2c30bc41n,
  0x1f8ccf6823058f8an, 0x54e5ed5b88e3775dn, 0x4ad12aae0a6d6031n,
  0x3e7f16bb88222e0dn, 0x8af8671d3fb50c2cn, 0x995ad1178bd25c31n,
  0xc878c1dd04c4b633n, 0x3b72066c7a1552acn, 0x0d6f3522631effcbn,
]);

/** The shifts of the 16 steps of a round. */
const RIGHT = [10, 5, 13, 10, 11, 12, 2, 7, 14, 15, 7, 13, 11, 7, 6, 12];
const LEFT = [11, 24, 9, 16, 15, 9, 27, 15, 6, 2, 29, 8, 15, 5, 31, 9];

/** The input of a node (Q, key, U, V and 64 words of data), then each step's word. */
const A = /* @__PURE__ */ new Int32Array(2 * (89 + 16 * 255));
const KEY = 30, U = 46, V = 48, DATA = 50, STEPS = 178;

/** The compression function. It returns where in `A` its 16 words are. */
function f(rounds: number): number {
  let i = STEPS, low = 0x89abcdef | 0, high = 0x01234567;
  // The taps are 17, 18, 21, 31, 67 and 89 words back.
  const feedback = (i: number) =>
    A[i - 178] ^ A[i - 34] ^ A[i - 36] & A[i - 42] ^ A[i - 62] & A[i - 134];
  for (let round = 0; round < rounds; round++) {
    for (let step = 0; step < 16; step++, i += 2) {
      const r = RIGHT[step], l = LEFT[step];
      let x = low ^ feedback(i), y = high ^ feedback(i + 1);
      x ^= x >>> r | y << 32 - r, y ^= y >>> r;
      A[i] = x ^ x << l, A[i + 1] = y ^ (y << l | x >>> 32 - l);
    }
    const top = high >>> 31;
    high = (high << 1 | low >>> 31) ^ high & Q[1];
    low = (low << 1 | top) ^ low & Q[0];
  }
  return i - 32;
}

/**
 * Compresses each block as a node of level 1, and then every node above it that
 * it completes. After the message's last block, that is all of them, and the
 * root's value is left at `WAITING`. A node above level L is sequential: its
 * first child is the node before it.
 */
function compress(
  h: Int32Array,
  M: DataView,
  at: number,
  end: number,
  position: number,
): void {
  const L = h[CONTROL + 1] >> 8 & 255, last = h[LAST] > 0;
  const blockSize = L ? 512 : 384;
  A.set(Q);
  A.set(h.subarray(0, 16), KEY);
  for (; at < end; at += blockSize, position += blockSize) {
    let index = position / blockSize, padding = last ? h[LAST] - 1 : 0;
    if (!L) A.set(h.subarray(WAITING, WAITING + 32), DATA);
    for (let i = 0, to = STEPS - blockSize / 4; i < blockSize / 4; i++) {
      A[to + (i ^ 1)] = M.getInt32(at + 4 * i);
    }
    for (let level = 1, row = WAITING;; level++) {
      const root = last && (level > L || index === 0);
      A[U] = index, A[U + 1] = level << 24 | index / 2 ** 32;
      A[V] = h[CONTROL] | padding << 20;
      A[V + 1] = h[CONTROL + 1] | padding >> 12 | +root << 4;
      const result = f(h[CONTROL + 1] >> 16);
      const value = A.subarray(result, result + 32);
      if (root || level > L) {
        h.set(value, root ? WAITING : row);
        break;
      }
      const children = level === L ? 3 : 4;
      const place = 4 - children + index % children;
      index = Math.floor(index / children);
      row = WAITING + 96 * (level - 1);
      if (place < 3 && !last) {
        h.set(value, row + 32 * place);
        break;
      }
      A.set(h.subarray(row, row + 32 * place), DATA);
      A.copyWithin(DATA + 32 * place, result, result + 32);
      A.fill(0, DATA + 32 * place + 32, STEPS);
      padding = 1024 * (3 - place);
    }
  }
}

function makeCompressor(blockSize: number, waiting: number): Compressor {
  return {
    wordCount: WAITING + 32 * waiting,
    fixedWords: WAITING,
    blockSize,
    holdBack: 1,
    compress,
    scratch: [A],
    kernel: md6Kernel(Q, RIGHT, LEFT, blockSize),
  };
}

/** 2^53 bytes make 22 levels above the first, with 3 values waiting in each. */
const TREE = /* @__PURE__ */ makeCompressor(512, 66);
/** With L = 0, a block shares its node with the value of the one before. */
const SEQUENCE = /* @__PURE__ */ makeCompressor(384, 1);

/** The digest is the end of the root's value. */
const finalize: Algorithm["finalize"] = (machine, digest) => {
  const { words, input, filled, compressor: { blockSize } } = machine;
  input.fill(0, filled, blockSize);
  words[LAST] = 1 + 8 * (blockSize - filled);
  machine.compress(0, blockSize);
  for (let i = 0, at = 128 - digest.length; at < 128; i++, at++) {
    digest[i] = words[WAITING + (at >> 2 ^ 1)] >> 8 * (~at & 3);
  }
};

/** The parameters, checked. */
interface Values {
  key: Uint8Array;
  levels: number;
  rounds: number | undefined;
}

function algorithm(
  name: string,
  digestSize: number,
  values: Values,
): Algorithm {
  const { key, levels } = values, secret = key.length > 0;
  const rounds = values.rounds ??
    Math.max(40 + 2 * digestSize, secret ? 80 : 0);
  const initial = new Int32Array(WAITING);
  key.forEach((byte, i) => initial[i >> 2 ^ 1] |= byte << 8 * (~i & 3));
  initial[CONTROL] = key.length << 12 | 8 * digestSize;
  initial[CONTROL + 1] = rounds << 16 | levels << 8;
  const compressor = levels ? TREE : SEQUENCE;
  const { blockSize } = compressor;
  return { name, blockSize, digestSize, compressor, initial, secret, finalize };
}

function table(): { [Key in keyof Values]: Parameter<Values[Key]> } {
  return {
    key: [new Uint8Array(0), bytes(0, 64)],
    levels: [64, integer(0, 64)],
    rounds: [undefined, integer(1, 255)],
  };
}

function anySize(): Hash<Md6SizeParameters> {
  return defineHash(parameterized<Values & { digestSize: number }, Algorithm>(
    { ...table(), digestSize: [32, integer(1, 64)] },
    (values) => algorithm("md6", values.digestSize, values),
  ));
}

function sized(bits: number): Hash<Md6Parameters> {
  return defineHash(parameterized<Values, Algorithm>(
    table(),
    (values) => algorithm(`md6-${bits}`, bits / 8, values),
  ));
}

/**
 * MD6 of any size, to match existing data: MD6-256 unless `with` says
 * otherwise.
 * It is sound but little studied: prefer SHA-256.
 */
export const md6: Hash<Md6SizeParameters> = /* @__PURE__ */ anySize();
/** MD6-128, to match existing data. It is weak: use SHA-256. */
export const md6_128: Hash<Md6Parameters> = /* @__PURE__ */ sized(128);
/**
 * MD6-224, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const md6_224: Hash<Md6Parameters> = /* @__PURE__ */ sized(224);
/**
 * MD6-256, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const md6_256: Hash<Md6Parameters> = /* @__PURE__ */ sized(256);
/**
 * MD6-384, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const md6_384: Hash<Md6Parameters> = /* @__PURE__ */ sized(384);
/**
 * MD6-512, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const md6_512: Hash<Md6Parameters> = /* @__PURE__ */ sized(512);
