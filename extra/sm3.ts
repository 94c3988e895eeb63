/**
 * SM3, from the Chinese standard GB/T 32905-2016, as SM2 signatures use it. It
 * is sound. As with SHA-256, a digest can be extended, so authenticate with
 * HMAC and not with a secret prefix.
 *
 * ```ts
 * import { sm3 } from "@x/hash/extra/sm3";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sm3.hex("abc").slice(0, 16), "66c7f0f462eeedd9");
 * ```
 *
 * @module
 */

import { defineHash } from "../_core/hash.ts";
import { merkleDamgard } from "../_core/merkle_damgard.ts";
import type { Hash } from "../_core/types.ts";
import { sm3Kernel } from "./_sm3_kernel.ts";
import { rotl } from "../_core/words.ts";

/** Section 4.2: the constant of each step, already rotated. */
const T = /* @__PURE__ */ Int32Array.from(
  { length: 64 },
  (_, j) => rotl(j < 16 ? 0x79cc4519 : 0x7a879d8a, j % 32),
);

/** The expanded message. */
const W = /* @__PURE__ */ new Int32Array(68);

/** Section 5.3, with the functions of sections 4.3 and 4.4. */
function compress(V: Int32Array, B: DataView, at: number, end: number): void {
  for (; at < end; at += 64) {
    for (let j = 0; j < 16; j++) W[j] = B.getInt32(at + 4 * j);
    for (let j = 16; j < 68; j++) {
      const x = W[j - 16] ^ W[j - 9] ^ rotl(W[j - 3], 15);
      W[j] = x ^ rotl(x, 15) ^ rotl(x, 23) ^ rotl(W[j - 13], 7) ^ W[j - 6];
    }

    let a = V[0], b = V[1], c = V[2], d = V[3];
    let e = V[4], f = V[5], g = V[6], h = V[7];
    for (let j = 0; j < 64; j++) {
      const a12 = rotl(a, 12);
      const SS1 = rotl((a12 + T[j] | 0) + e | 0, 7);
      const FF = j < 16 ? a ^ b ^ c : a & (b | c) | b & c;
      const GG = j < 16 ? e ^ f ^ g : g ^ e & (f ^ g);
      const TT1 = ((d + (W[j] ^ W[j + 4]) | 0) + FF | 0) + (SS1 ^ a12) | 0;
      const TT2 = ((h + W[j] | 0) + GG | 0) + SS1 | 0;
      d = c, c = rotl(b, 9), b = a, a = TT1;
      h = g, g = rotl(f, 19), f = e, e = TT2 ^ rotl(TT2, 9) ^ rotl(TT2, 17);
    }

    V[0] ^= a, V[1] ^= b, V[2] ^= c, V[3] ^= d;
    V[4] ^= e, V[5] ^= f, V[6] ^= g, V[7] ^= h;
  }
}

/** SM3, for SM2 signatures and other Chinese standards. It is sound. */
export const sm3: Hash = /* @__PURE__ */ defineHash(
  /* @__PURE__ */ merkleDamgard({
    name: "sm3",
    digestSize: 32,
    // deno-fmt-ignore
    initial: [
      0x7380166f, 0x4914b2b9, 0x172442d7, 0xda8a0600,
      0xa96f30bc, 0x163138aa, 0xe38dee4d, 0xb0fb0e4e,
    ],
    compressor: {
      wordCount: 8,
      blockSize: 64,
      compress,
      scratch: [W],
      kernel: /* @__PURE__ */ sm3Kernel(T),
    },
    order: "be32",
    nativeFrom: { node: 4096 },
    plain: { nativeName: "sm3" },
  }),
);
