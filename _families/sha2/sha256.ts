import type { RoundsCompressor } from "../../_core/wasm/blocks.ts";
import { sha2Kernel } from "./rounds.ts";
import { i32, i32x4 } from "../../_core/wasm/words.ts";

/** Section 4.2.2: from the cube roots of the first 64 primes. */
// deno-fmt-ignore
const K = /* @__PURE__ */ Int32Array.of(
  0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1,
  0x923f82a4, 0xab1c5ed5, 0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3,
  0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174, 0xe49b69c1, 0xefbe4786,
  0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
  0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147,
  0x06ca6351, 0x14292967, 0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13,
  0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85, 0xa2bfe8a1, 0xa81a664b,
  0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
  0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a,
  0x5b9cca4f, 0x682e6ff3, 0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208,
  0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2,
);

/** The message schedule. */
const W = /* @__PURE__ */ new Int32Array(64);

// Section 4.1.2. ROTR n is `x >>> n | x << 32 - n`, written in place for speed.
const Ch = (x: number, y: number, z: number): number => z ^ x & (y ^ z);
const Maj = (x: number, y: number, z: number): number => x & (y | z) | y & z;
const Sigma0 = (x: number): number =>
  (x >>> 2 | x << 30) ^ (x >>> 13 | x << 19) ^ (x >>> 22 | x << 10);
const Sigma1 = (x: number): number =>
  (x >>> 6 | x << 26) ^ (x >>> 11 | x << 21) ^ (x >>> 25 | x << 7);
const sigma0 = (x: number): number =>
  (x >>> 7 | x << 25) ^ (x >>> 18 | x << 14) ^ x >>> 3;
const sigma1 = (x: number): number =>
  (x >>> 17 | x << 15) ^ (x >>> 19 | x << 13) ^ x >>> 10;

/** Section 6.2.2. */
function compress(H: Int32Array, M: DataView, at: number, end: number): void {
  for (; at < end; at += 64) {
    let a = H[0], b = H[1], c = H[2], d = H[3];
    let e = H[4], f = H[5], g = H[6], h = H[7];
    for (let t = 0; t < 64; t++) {
      const w = W[t] = t < 16
        ? M.getInt32(at + 4 * t)
        : sigma1(W[t - 2]) + W[t - 7] + sigma0(W[t - 15]) + W[t - 16] | 0;
      const T1 = h + K[t] + w + Ch(e, f, g) + Sigma1(e) | 0;
      const T2 = Sigma0(a) + Maj(a, b, c) | 0;
      h = g, g = f, f = e, e = d + T1 | 0;
      d = c, c = b, b = a, a = T1 + T2 | 0;
    }
    H[0] += a, H[1] += b, H[2] += c, H[3] += d;
    H[4] += e, H[5] += f, H[6] += g, H[7] += h;
  }
}

export const compressor: RoundsCompressor = {
  wordCount: 8,
  blockSize: 64,
  compress,
  scratch: [W],
  kernel: /* @__PURE__ */ sha2Kernel({
    word: i32,
    vector: i32x4,
    K,
    Sigma: [[2, 13, 22], [6, 11, 25]],
    sigma: [[7, 18, 3], [17, 19, 10]],
  }),
};
