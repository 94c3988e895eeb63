/**
 * SipHash, by Jean-Philippe Aumasson and Daniel Bernstein, and HalfSipHash, its
 * form for 32-bit processors. Under a secret random `key`, nobody can choose
 * input that collides in a hash table. The default key is all zeros,
 * which gives no protection.
 *
 * The digest has the byte order of the reference code: it is a little-endian number.
 *
 * ```ts
 * import { siphash } from "@x/hash/checksum/siphash";
 * import { assertEquals } from "@std/assert";
 *
 * const key = Uint8Array.from({ length: 16 }, (_, i) => i);
 * assertEquals(siphash.with({ key }).hex(""), "310e0edd47db6f72");
 *
 * const sip13 = siphash.with({ key, compressionRounds: 1, finalizationRounds: 3 });
 * assertEquals(sip13.hex(""), "dcc40f055801acab");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import { checksum } from "../_core/checksum.ts";
import { defineHash } from "../_core/hash.ts";
import { bytes, integer, oneOf, parameterized } from "../_core/parameters.ts";
import type { Hash, Input } from "../_core/types.ts";
import { carry, rotl, rotlHalf } from "../_core/words.ts";
import { siphashKernel } from "./_siphash_kernel.ts";
import { padWithZeros } from "./_tail.ts";

/** The parameters of SipHash and HalfSipHash. */
export interface SipHashParameters {
  /** The key: 16 bytes, or 8 for HalfSipHash. */
  key?: Input;
  /**
   * The rounds for each word, from 1 to 64: the c of SipHash-c-d.
   *
   * @default {2}
   */
  compressionRounds?: number;
  /**
   * The rounds at the end, from 1 to 64: the d of SipHash-c-d.
   *
   * @default {4}
   */
  finalizationRounds?: number;
  /**
   * The bytes in the digest: 8 (the default) or 16. For HalfSipHash, 4 (the
   * default) or 8.
   */
  digestSize?: number;
}

/** Applies SipRound to four 64-bit words, `count` times. */
function fullRounds(v: Int32Array, count: number): void {
  let l0 = v[0], h0 = v[1], l1 = v[2], h1 = v[3];
  let l2 = v[4], h2 = v[5], l3 = v[6], h3 = v[7];
  for (let t; count > 0; count--) {
    // v0 += v1, v1 = v1 <<< 13 ^ v0, v0 <<<= 32
    t = l0 + l1 | 0, h0 = h0 + h1 + carry(l0, l1, t) | 0, l0 = t;
    t = rotlHalf(l1, h1, 13) ^ l0, h1 = rotlHalf(h1, l1, 13) ^ h0, l1 = t;
    t = l0, l0 = h0, h0 = t;
    // v2 += v3, v3 = v3 <<< 16 ^ v2
    t = l2 + l3 | 0, h2 = h2 + h3 + carry(l2, l3, t) | 0, l2 = t;
    t = rotlHalf(l3, h3, 16) ^ l2, h3 = rotlHalf(h3, l3, 16) ^ h2, l3 = t;
    // v0 += v3, v3 = v3 <<< 21 ^ v0
    t = l0 + l3 | 0, h0 = h0 + h3 + carry(l0, l3, t) | 0, l0 = t;
    t = rotlHalf(l3, h3, 21) ^ l0, h3 = rotlHalf(h3, l3, 21) ^ h0, l3 = t;
    // v2 += v1, v1 = v1 <<< 17 ^ v2, v2 <<<= 32
    t = l2 + l1 | 0, h2 = h2 + h1 + carry(l2, l1, t) | 0, l2 = t;
    t = rotlHalf(l1, h1, 17) ^ l2, h1 = rotlHalf(h1, l1, 17) ^ h2, l1 = t;
    t = l2, l2 = h2, h2 = t;
  }
  v[0] = l0, v[1] = h0, v[2] = l1, v[3] = h1;
  v[4] = l2, v[5] = h2, v[6] = l3, v[7] = h3;
}

/** The same on four 32-bit words. */
function halfRounds(v: Int32Array, count: number): void {
  let v0 = v[0], v1 = v[1], v2 = v[2], v3 = v[3];
  for (; count > 0; count--) {
    v0 = v0 + v1 | 0, v1 = rotl(v1, 5) ^ v0, v0 = rotl(v0, 16);
    v2 = v2 + v3 | 0, v3 = rotl(v3, 8) ^ v2;
    v0 = v0 + v3 | 0, v3 = rotl(v3, 7) ^ v0;
    v2 = v2 + v1 | 0, v1 = rotl(v1, 13) ^ v2, v2 = rotl(v2, 16);
  }
  v[0] = v0, v[1] = v1, v[2] = v2, v[3] = v3;
}

/** The differences between SipHash and HalfSipHash. */
interface Form {
  readonly name: string;
  /** The four words of state before the key is mixed in, as 32-bit integers. */
  readonly constants: readonly number[];
  rounds(v: Int32Array, count: number): void;
  compressor(rounds: number): Compressor;
  /** Returns the `i`th 32 bits of an output word. */
  output(v: Int32Array, i: number): number;
}

const FULL: Form = {
  name: "siphash",
  // "somepseudorandomlygeneratedbytes"
  // deno-fmt-ignore
  constants: [
    0x70736575, 0x736f6d65, 0x6e646f6d, 0x646f7261,
    0x6e657261, 0x6c796765, 0x79746573, 0x74656462,
  ],
  rounds: fullRounds,
  compressor: (rounds) => ({
    wordCount: 8,
    blockSize: 8,
    compress(v, M, at, end) {
      for (; at < end; at += 8) {
        const low = M.getInt32(at, true), high = M.getInt32(at + 4, true);
        v[6] ^= low, v[7] ^= high;
        fullRounds(v, rounds);
        v[0] ^= low, v[1] ^= high;
      }
    },
    kernel: siphashKernel(rounds),
  }),
  output: (v, i) => v[i] ^ v[i + 2] ^ v[i + 4] ^ v[i + 6],
};

const HALF: Form = {
  name: "halfsiphash",
  constants: [0, 0, 0x6c796765, 0x74656462],
  rounds: halfRounds,
  compressor: (rounds) => ({
    wordCount: 4,
    blockSize: 4,
    compress(v, M, at, end) {
      for (; at < end; at += 4) {
        const m = M.getInt32(at, true);
        v[3] ^= m;
        halfRounds(v, rounds);
        v[0] ^= m;
      }
    },
  }),
  output: (v) => v[1] ^ v[3],
};

function define(form: Form): Hash<SipHashParameters> {
  const { name, constants, rounds, output } = form;
  // A word has `size` bytes. `v1` and `v2` are the indexes of those words in the
  // 32-bit state array.
  const size = constants.length, v1 = size / 4, v2 = size / 2;
  const compressors: Compressor[] = [];
  return defineHash(parameterized({
    key: [new Uint8Array(2 * size) as Uint8Array, bytes(2 * size)],
    compressionRounds: [2, integer(1, 64)],
    finalizationRounds: [4, integer(1, 64)],
    digestSize: [size, oneOf(size, 2 * size)],
  }, ({ key, compressionRounds: c, finalizationRounds: d, digestSize }) => {
    const K = new DataView(key.buffer);
    const initial = constants.map((x, i) => x ^ K.getInt32(4 * (i % v2), true));
    if (digestSize > size) initial[v1] ^= 0xee;
    return checksum({
      name,
      digestSize,
      compressor: compressors[c] ??= form.compressor(c),
      initial,
      secret: true,
      finalize(machine, digest) {
        const { words: v, input, position, filled } = machine;
        padWithZeros(machine);
        input[size - 1] = position + filled;
        machine.compress(0, size);
        v[v2] ^= digestSize > size ? 0xee : 0xff;
        for (let from = 0; from < digestSize; from += size) {
          rounds(v, d);
          for (let i = 0; i < size; i += 4) {
            const half = output(v, i >> 2);
            for (let j = 0; j < 4; j++) digest[from + i + j] = half >> 8 * j;
          }
          v[v1] ^= 0xdd;
        }
      },
    });
  }));
}

/**
 * SipHash: SipHash-2-4 with 64 bits, unless its parameters say otherwise. It is
 * sound for hash tables that take untrusted keys, while its `key` is secret. It is
 * not a general-purpose hash: whoever knows the key can make collisions.
 */
export const siphash: Hash<SipHashParameters> = /* @__PURE__ */ define(FULL);

/**
 * HalfSipHash: 2-4 with 32 bits, unless its parameters say otherwise. It is for
 * hash tables on 32-bit processors, under a secret `key`. It is too weak to
 * authenticate messages.
 */
export const halfsiphash: Hash<SipHashParameters> = /* @__PURE__ */ define(
  HALF,
);
