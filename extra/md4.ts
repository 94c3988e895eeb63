/**
 * MD4, from RFC 1320, as NTLM, eD2k links and old versions of rsync use it. It
 * is broken, and collisions take microseconds: use SHA-256 wherever a format
 * does not demand MD4.
 *
 * ```ts
 * import { md4 } from "@x/hash/extra/md4";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(md4.hex("abc").slice(0, 16), "a448017aaf21d852");
 * ```
 *
 * @module
 */

import { defineHash } from "../_core/hash.ts";
import { merkleDamgard } from "../_core/merkle_damgard.ts";
import type { Hash } from "../_core/types.ts";
import { md4Kernel } from "./_md4_kernel.ts";
import { rotl } from "../_core/words.ts";

/** What each round adds: zero, and the square roots of 2 and 3. */
const K = /* @__PURE__ */ Int32Array.of(0, 0x5a827999, 0x6ed9eba1);

/** One step: `f` is the round's function of the other three words. */
function step(a: number, X: number, k: number, f: number, s: number): number {
  return rotl(((a + X | 0) + k | 0) + f | 0, s);
}

/** Section 3.4. */
function compress(h: Int32Array, M: DataView, at: number, end: number): void {
  for (; at < end; at += 64) {
    let a = h[0], b = h[1], c = h[2], d = h[3];
    // Words 0 1 2 3, 4 5 6 7, and so on.
    for (let k = at; k < at + 64; k += 16) {
      a = step(a, M.getInt32(k, true), 0, d ^ b & (c ^ d), 3);
      d = step(d, M.getInt32(k + 4, true), 0, c ^ a & (b ^ c), 7);
      c = step(c, M.getInt32(k + 8, true), 0, b ^ d & (a ^ b), 11);
      b = step(b, M.getInt32(k + 12, true), 0, a ^ c & (d ^ a), 19);
    }
    // Words 0 4 8 12, 1 5 9 13, and so on.
    for (let k = at; k < at + 16; k += 4) {
      a = step(a, M.getInt32(k, true), K[1], b & (c | d) | c & d, 3);
      d = step(d, M.getInt32(k + 16, true), K[1], a & (b | c) | b & c, 5);
      c = step(c, M.getInt32(k + 32, true), K[1], d & (a | b) | a & b, 9);
      b = step(b, M.getInt32(k + 48, true), K[1], c & (d | a) | d & a, 13);
    }
    // Words 0 8 4 12, and the same from 2, from 1 and from 3.
    for (let i = 0; i < 4; i++) {
      const k = at + 4 * (i >> 1 | i << 1 & 2);
      a = step(a, M.getInt32(k, true), K[2], c ^ d ^ b, 3);
      d = step(d, M.getInt32(k + 32, true), K[2], b ^ c ^ a, 9);
      c = step(c, M.getInt32(k + 16, true), K[2], a ^ b ^ d, 11);
      b = step(b, M.getInt32(k + 48, true), K[2], d ^ a ^ c, 15);
    }
    h[0] = h[0] + a | 0, h[1] = h[1] + b | 0;
    h[2] = h[2] + c | 0, h[3] = h[3] + d | 0;
  }
}

/** MD4, for NTLM, eD2k links and old rsync. It is broken: use SHA-256. */
export const md4: Hash = /* @__PURE__ */ defineHash(
  /* @__PURE__ */ merkleDamgard({
    name: "md4",
    digestSize: 16,
    initial: [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476],
    compressor: {
      wordCount: 4,
      blockSize: 64,
      compress,
      kernel: /* @__PURE__ */ md4Kernel(K),
    },
    order: "le",
    nativeFrom: { bun: 0 },
    plain: { nativeName: "md4" },
  }),
);
