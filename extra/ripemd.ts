/**
 * RIPEMD-128, RIPEMD-256 and RIPEMD-320, by Dobbertin, Bosselaers and Preneel.
 * RIPEMD-160 is in `@x/hash/ripemd160`.
 *
 * RIPEMD-128 is weak: its digest is too short to resist collisions. RIPEMD-256
 * and RIPEMD-320 are unbroken, but by design no stronger than RIPEMD-128 and
 * RIPEMD-160, whose two lines they keep apart. Prefer SHA-256 to all three.
 *
 * ```ts
 * import { ripemd128, ripemd320 } from "@x/hash/extra/ripemd";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(ripemd128.hex("abc").slice(0, 16), "c14a12199c66e4ba");
 * assertEquals(ripemd320.hex("abc").slice(0, 16), "de4c01b3054f8930");
 * ```
 *
 * @module
 */

import { defineHash } from "../_core/hash.ts";
import { merkleDamgard } from "../_core/merkle_damgard.ts";
import type { Hash } from "../_core/types.ts";
import { ripemdKernel } from "./_ripemd_kernel.ts";
import { rotl } from "../_core/words.ts";
import { LEFT, RIGHT } from "../_families/ripemd/constants.ts";

/** The constants of the left line, then the right. Its last round adds none. */
// deno-fmt-ignore
const K = /* @__PURE__ */ Int32Array.of(
  0x00000000, 0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xa953fd4e,
  0x50a28be6, 0x5c4dd124, 0x6d703ef3, 0x7a6d76e9,
);

/** The words of the current block, and of the left line and then the right. */
const X = /* @__PURE__ */ new Int32Array(16);
const v = /* @__PURE__ */ new Int32Array(10);

function f(round: number, x: number, y: number, z: number): number {
  if (round === 0) return x ^ y ^ z;
  if (round === 1) return z ^ x & (y ^ z);
  if (round === 2) return (x | ~y) ^ z;
  if (round === 3) return x & z | y & ~z;
  return x ^ (y | ~z);
}

/** One round of the left (0) or right (1) line, which has `size` words. */
function runRound(size: number, side: number, round: number): void {
  const { words, shifts } = side ? RIGHT : LEFT;
  const which = side ? size - 1 - round : round;
  const k = which ? K[5 * side + round] : 0;
  const i = side * size;
  let a = v[i], b = v[i + 1], c = v[i + 2], d = v[i + 3], e = v[i + 4];
  for (let j = 16 * round; j < 16 * round + 16; j++) {
    const sum = (a + X[words[j]] | 0) + k | 0;
    const T = rotl(sum + f(which, b, c, d) | 0, shifts[j]);
    if (size === 4) a = d, d = c, c = b, b = T;
    else a = e, e = d, d = rotl(c, 10), c = b, b = T + a | 0;
  }
  v[i] = a, v[i + 1] = b, v[i + 2] = c, v[i + 3] = d, v[i + 4] = e;
}

/**
 * A line has `size` words and as many rounds. `swaps` is the word that the
 * lines exchange after each round, where they are kept apart.
 */
function ripemd(size: 4 | 5, swaps?: number[]): Hash {
  function compress(h: Int32Array, M: DataView, at: number, end: number): void {
    for (; at < end; at += 64) {
      for (let i = 0; i < 16; i++) X[i] = M.getInt32(at + 4 * i, true);
      for (let i = 0; i < 2 * size; i++) v[i] = h[swaps ? i : i & 3];
      for (let round = 0; round < size; round++) {
        runRound(size, 0, round);
        runRound(size, 1, round);
        if (!swaps) continue;
        const i = swaps[round], left = v[i];
        v[i] = v[size + i], v[size + i] = left;
      }
      if (swaps) {
        for (let i = 0; i < 2 * size; i++) h[i] = h[i] + v[i] | 0;
      } else {
        const first = (h[1] + v[2] | 0) + v[7] | 0;
        h[1] = (h[2] + v[3] | 0) + v[4] | 0;
        h[2] = (h[3] + v[0] | 0) + v[5] | 0;
        h[3] = (h[0] + v[1] | 0) + v[6] | 0;
        h[0] = first;
      }
    }
  }

  const left = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0];
  const right = [0x76543210, 0xfedcba98, 0x89abcdef, 0x01234567, 0x3c2d1e0f];
  const initial = [left, swaps ? right : []].flatMap((h) => h.slice(0, size));
  return defineHash(merkleDamgard({
    name: `ripemd${32 * initial.length}`,
    digestSize: 4 * initial.length,
    initial,
    compressor: {
      wordCount: initial.length,
      blockSize: 64,
      compress,
      scratch: [X, v],
      kernel: ripemdKernel(K, size, swaps),
    },
    order: "le",
  }));
}

/** RIPEMD-128, to match existing data. It is weak: use SHA-256. */
export const ripemd128: Hash = /* @__PURE__ */ ripemd(4);
/**
 * RIPEMD-256, for a longer digest at the strength of RIPEMD-128.
 * It is weak: use SHA-256.
 */
export const ripemd256: Hash = /* @__PURE__ */ ripemd(4, [0, 1, 2, 3]);
/**
 * RIPEMD-320, for a longer digest at the strength of RIPEMD-160.
 * It is sound, at 80 bits against collisions: prefer SHA-256.
 */
export const ripemd320: Hash = /* @__PURE__ */ ripemd(5, [1, 3, 0, 2, 4]);
