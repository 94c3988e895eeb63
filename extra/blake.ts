/**
 * BLAKE, the SHA-3 finalist by Aumasson, Henzen, Meier and Phan, in its final
 * version with 14 and 16 rounds. It is sound, but its successors are faster and
 * far more common: prefer `@x/hash/blake2` or `@x/hash/blake3`.
 *
 * ```ts
 * import { blake256, blake512 } from "@x/hash/extra/blake";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(blake256.hex("abc").slice(0, 16), "1833a9fa7cf4086b");
 * assertEquals(blake512.hex("abc").slice(0, 16), "14266c7c704a3b58");
 * ```
 *
 * @module
 */

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import { defineHash } from "../_core/hash.ts";
import { pad } from "../_core/merkle_damgard.ts";
import { bytes, parameterized } from "../_core/parameters.ts";
import type { Hash, Input } from "../_core/types.ts";
import { blake1Kernel } from "./_blake_kernel.ts";
import { rotr, split64, writeWords } from "../_core/words.ts";
import { IV32, IV64, SIGMA } from "../_families/blake/constants.ts";
import { compressCounted } from "./_padding.ts";
import { add64, rotl64, xor64 } from "./_words64.ts";

/** What `with` accepts on each size of BLAKE. */
export interface BlakeParameters {
  /** Exactly 16 bytes, or 32 for BLAKE-384 and BLAKE-512. The default is zeros. */
  salt?: Input;
}

/** The constants of BLAKE-512: the fraction of π. */
// deno-fmt-ignore
const C64 = /* @__PURE__ */ split64([
  0x243f6a8885a308d3n, 0x13198a2e03707344n, 0xa4093822299f31d0n,
  0x082efa98ec4e6c89n, 0x452821e638d01377n, 0xbe5466cf34e90c6cn,
  0xc0ac29b7c97c50ddn, 0x3f84d5b5b5470917n, 0x9216d5d98979fb1bn,
  0xd1310ba698dfb5acn, 0x2ffd72dbd01adfb7n, 0xb8e1afed6a267e96n,
  0xba7c9045f12c7f99n, 0x24a19947b3916cf7n, 0x0801f2e2858efc16n,
  0x636920d871574e69n,
]);

/** The constants of BLAKE-256: the same digits in shorter words. */
const C32 = /* @__PURE__ */ Int32Array.from(
  { length: 16 },
  (_, i) => C64[i ^ 1],
);

/** V8 folds a module's own constants into the code, and not those it imports. */
const order = SIGMA;

/** The working state, and the block. BLAKE-256 uses half of each. */
const v = /* @__PURE__ */ new Int32Array(32);
const m = /* @__PURE__ */ new Int32Array(32);

/** The function G of BLAKE-256. `s` is a place in `order`. */
function G32(a: number, b: number, c: number, d: number, s: number): void {
  const x = order[s], y = order[s + 1];
  let va = v[a], vb = v[b], vc = v[c], vd = v[d];
  va = (va + (m[x] ^ C32[y]) | 0) + vb | 0, vd = rotr(vd ^ va, 16);
  vc = vc + vd | 0, vb = rotr(vb ^ vc, 12);
  va = (va + (m[y] ^ C32[x]) | 0) + vb | 0, vd = rotr(vd ^ va, 8);
  vc = vc + vd | 0, vb = rotr(vb ^ vc, 7);
  v[a] = va, v[b] = vb, v[c] = vc, v[d] = vd;
}

/** The function G of BLAKE-512, which rotates right by 32, 25, 16 and 11. */
function G64(a: number, b: number, c: number, d: number, s: number): void {
  a *= 2, b *= 2, c *= 2, d *= 2;
  for (let half = 0; half < 2; half++) {
    const x = 2 * order[s + half], y = 2 * order[s + 1 - half];
    add64(v, a, m[x] ^ C64[y], m[x + 1] ^ C64[y + 1]);
    add64(v, a, v[b], v[b + 1]);
    xor64(v, d, v[a], v[a + 1]);
    rotl64(v, d, 64 - (half ? 16 : 32));
    add64(v, c, v[d], v[d + 1]);
    xor64(v, b, v[c], v[c + 1]);
    rotl64(v, b, 64 - (half ? 11 : 25));
  }
}

/** A word has `width` halves. The salt's 4 words follow the 8 of the chain. */
function makeCompressor(
  width: 1 | 2,
  C: Int32Array,
  G: typeof G32,
  rounds: number,
): Compressor {
  const size = 8 * width, blockSize = 64 * width;
  function compress(
    h: Int32Array,
    M: DataView,
    at: number,
    end: number,
    count: number,
  ): void {
    for (; at < end; at += blockSize) {
      count += blockSize;
      for (let i = 0; i < 2 * size; i++) {
        m[i ^ width - 1] = M.getInt32(at + 4 * i);
      }
      for (let i = 0; i < size; i++) {
        v[i] = h[i];
        v[size + i] = i < size / 2 ? C[i] ^ h[size + i] : C[i];
      }
      const low = count << 3, high = count / 2 ** 29;
      if (width === 1) v[12] ^= low, v[13] ^= low, v[14] ^= high, v[15] ^= high;
      else v[24] ^= low, v[25] ^= high, v[26] ^= low, v[27] ^= high;
      for (let round = 0; round < rounds; round++) {
        const s = round % 10 * 16;
        G(0, 4, 8, 12, s), G(1, 5, 9, 13, s + 2);
        G(2, 6, 10, 14, s + 4), G(3, 7, 11, 15, s + 6);
        G(0, 5, 10, 15, s + 8), G(1, 6, 11, 12, s + 10);
        G(2, 7, 8, 13, s + 12), G(3, 4, 9, 14, s + 14);
      }
      for (let i = 0; i < size; i++) {
        h[i] ^= h[size + i % (size / 2)] ^ v[i] ^ v[size + i];
      }
    }
  }
  const kernel = blake1Kernel(width, C, SIGMA, rounds);
  return {
    wordCount: 12 * width,
    blockSize,
    compress,
    scratch: [v, m],
    kernel,
  };
}

const SMALL = /* @__PURE__ */ makeCompressor(1, C32, G32, 14);
const LARGE = /* @__PURE__ */ makeCompressor(2, C64, G64, 16);

/** `IV` is that of the SHA-2 hash of the same size. */
function blake(bits: number, IV: ArrayLike<number>): Hash<BlakeParameters> {
  const compressor = bits > 256 ? LARGE : SMALL;
  const { blockSize, wordCount } = compressor;
  const padding = { order: bits > 256 ? "be64" : "be32" } as const;

  const finalize: Algorithm["finalize"] = (machine, digest) => {
    const end = pad(machine, padding);
    if (bits % 256 === 0) machine.input[end - blockSize / 8 - 1] |= 1;
    compressCounted(machine, end);
    writeWords(machine.words, padding.order, digest);
  };

  const zeros = new Uint8Array(blockSize / 4);
  return defineHash(parameterized<{ salt: Uint8Array }, Algorithm>(
    { salt: [zeros, bytes(zeros.length)] },
    ({ salt }) => {
      const initial = new Int32Array(wordCount);
      initial.set(IV);
      salt.forEach((byte, i) => {
        const at = IV.length + (i >> 2 ^ (bits > 256 ? 1 : 0));
        initial[at] = initial[at] << 8 | byte;
      });
      return {
        name: `blake${bits}`,
        blockSize,
        digestSize: bits / 8,
        compressor,
        initial,
        finalize,
      };
    },
  ));
}

/** BLAKE-224, the SHA-3 finalist, to match existing data. It is sound. */
// deno-fmt-ignore
export const blake224: Hash<BlakeParameters> = /* @__PURE__ */ blake(224, [
  0xc1059ed8, 0x367cd507, 0x3070dd17, 0xf70e5939,
  0xffc00b31, 0x68581511, 0x64f98fa7, 0xbefa4fa4,
]);

/** BLAKE-256, the SHA-3 finalist, to match existing data. It is sound. */
export const blake256: Hash<BlakeParameters> = /* @__PURE__ */ blake(256, IV32);

/** BLAKE-384, the SHA-3 finalist, to match existing data. It is sound. */
// deno-fmt-ignore
export const blake384: Hash<BlakeParameters> = /* @__PURE__ */ blake(
  384,
  /* @__PURE__ */ split64([
    0xcbbb9d5dc1059ed8n, 0x629a292a367cd507n, 0x9159015a3070dd17n,
    0x152fecd8f70e5939n, 0x67332667ffc00b31n, 0x8eb44a8768581511n,
    0xdb0c2e0d64f98fa7n, 0x47b5481dbefa4fa4n,
  ]),
);

/** BLAKE-512, the SHA-3 finalist, to match existing data. It is sound. */
// deno-fmt-ignore
export const blake512: Hash<BlakeParameters> = /* @__PURE__ */ blake(
  512,
  IV64,
);
