/**
 * SHAvite-3, by Biham and Dunkelman, as tweaked for round 2 of the SHA-3
 * competition, with no salt. It follows the specification. The reference code
 * of November 2009 read AES's tables in the wrong byte order, and gives other
 * digests.
 *
 * Sound as far as is known, with a thin margin: attacks reach all rounds of the
 * 512-bit compression function, though not the hash. Use it to match existing
 * data, and SHA-256 or SHA-3 for anything new. It looks up tables by the data,
 * so its timing can leak a secret input.
 *
 * ```ts
 * import { shavite256 } from "@x/hash/extra/shavite";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(shavite256.hex("abc").slice(0, 16), "1fa8520307d2c367");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import { pad } from "../_core/merkle_damgard.ts";
import type { Hash } from "../_core/types.ts";
import { writeWords } from "../_core/words.ts";
import { aesRounds, prepareAes } from "./_aes.ts";
import { candidate } from "./_candidate.ts";
import { compressCounted } from "./_padding.ts";

/** What tells the block ciphers E256 and E512 apart. */
interface Cipher {
  /** The words in the state. A block has twice as many. */
  readonly size: number;
  readonly rounds: number;
  /** The AES rounds in the Feistel function. */
  readonly depth: number;
  /** How far back the linear expansion reaches for its second word. */
  readonly tap: number;
  /** Pairs: a word of `rk`, and the counter's word to add. `~i` inverts it. */
  readonly counted: readonly number[];
}

// deno-fmt-ignore
const E256: Cipher = {
  size: 8,
  rounds: 12,
  depth: 3,
  tap: 3,
  counted: [16, 0, 17, ~1,   57, 1, 58, ~0,   86, 1, 87, ~0,   124, 0, 127, ~1],
};

// deno-fmt-ignore
const E512: Cipher = {
  size: 16,
  rounds: 14,
  depth: 4,
  tap: 7,
  counted: [
    32, 0, 33, 1, 34, 2, 35, ~3,       164, 3, 165, 2, 166, 1, 167, ~0,
    316, 2, 317, 3, 318, 0, 319, ~1,   440, 1, 441, 0, 442, 3, 443, ~2,
  ],
};

/** The round keys, which begin with the message block. */
const rk = /* @__PURE__ */ new Int32Array(448);
/** The bits hashed so far. */
const COUNTER = /* @__PURE__ */ new Int32Array(4);
/** The cipher's state, and the value of the Feistel function. */
const P = /* @__PURE__ */ new Int32Array(16);
const F = /* @__PURE__ */ new Int32Array(4);
const SALT = /* @__PURE__ */ new Int32Array(4);

/** The message expansion: a block's worth of AES steps, then of linear ones. */
function expand({ size, rounds, depth, tap, counted }: Cipher): void {
  const n = 2 * size, total = rounds * depth * size / 2;
  for (let i = n, next = 0; i < total;) {
    for (const end = i + n; i < end; i += 4) {
      rk[i] = rk[i - n + 1], rk[i + 1] = rk[i - n + 2];
      rk[i + 2] = rk[i - n + 3], rk[i + 3] = rk[i - n];
      aesRounds(rk, i, 1, SALT, 0);
      rk[i] ^= rk[i - 4], rk[i + 1] ^= rk[i - 3];
      rk[i + 2] ^= rk[i - 2], rk[i + 3] ^= rk[i - 1];
      for (; next < counted.length && counted[next] < i + 4; next += 2) {
        const word = counted[next + 1];
        rk[counted[next]] ^= word < 0 ? ~COUNTER[~word] : COUNTER[word];
      }
    }
    for (const end = Math.min(i + n, total); i < end; i++) {
      rk[i] = rk[i - n] ^ rk[i - tap];
    }
  }
}

/**
 * Encrypts `h` under `rk`, and adds the result to it. The branches of four
 * words stay in place: `first` says which of them has rotated to the front.
 */
function encrypt(h: Int32Array, { size, rounds, depth }: Cipher): void {
  const mask = size - 1;
  let first = 0;
  for (let i = 0; i < size; i++) P[i] = h[i];
  for (let round = 0, k = 0; round < rounds; round++, first -= 4) {
    for (let i = first; i < first + size; i += 8, k += 4 * depth) {
      const to = i & mask, from = i + 4 & mask;
      F[0] = P[from], F[1] = P[from + 1];
      F[2] = P[from + 2], F[3] = P[from + 3];
      aesRounds(F, 0, depth, rk, k);
      P[to] ^= F[0], P[to + 1] ^= F[1], P[to + 2] ^= F[2], P[to + 3] ^= F[3];
    }
  }
  for (let i = 0; i < size; i++) h[i] ^= P[first + i & mask];
}

function compressorOf(cipher: Cipher): Compressor {
  const blockSize = 8 * cipher.size;
  return {
    wordCount: cipher.size,
    blockSize,
    compress(h, input, at, end, position) {
      prepareAes();
      for (; at < end; at += blockSize) {
        position += blockSize;
        COUNTER[0] = position << 3, COUNTER[1] = position / 2 ** 29;
        for (let i = 0; i < blockSize >> 2; i++) {
          rk[i] = input.getInt32(at + 4 * i, true);
        }
        expand(cipher);
        encrypt(h, cipher);
      }
    },
    scratch: [rk, COUNTER, P, F],
  };
}

const small = /* @__PURE__ */ compressorOf(E256);
const big = /* @__PURE__ */ compressorOf(E512);

function variant(bits: number): Hash {
  const compressor = bits > 256 ? big : small;
  const { wordCount, blockSize } = compressor;
  return candidate("shavite", bits, {
    compressor,
    // MIV = C(0, 0), then IV = C(MIV, the digest's size), with a counter of 0.
    initial() {
      const h = new Int32Array(wordCount);
      const block = new DataView(new ArrayBuffer(blockSize));
      for (const word of [0, bits]) {
        block.setUint32(0, word, true);
        compressor.compress(h, block, 0, blockSize, -blockSize);
      }
      return h;
    },
    finalize(machine, digest) {
      const end = pad(machine, { order: "le", countSize: blockSize / 8 + 2 });
      machine.view.setUint16(end - 2, bits, true);
      compressCounted(machine, end);
      writeWords(machine.words, "le", digest);
    },
  });
}

/**
 * SHAvite-3 with 224 bits, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const shavite224: Hash = /* @__PURE__ */ variant(224);
/**
 * SHAvite-3 with 256 bits, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const shavite256: Hash = /* @__PURE__ */ variant(256);
/**
 * SHAvite-3 with 384 bits, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const shavite384: Hash = /* @__PURE__ */ variant(384);
/**
 * SHAvite-3 with 512 bits, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const shavite512: Hash = /* @__PURE__ */ variant(512);
