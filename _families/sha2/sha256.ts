import type { RoundsCompressor } from "../../_core/wasm/blocks.ts";
import { K256 as K } from "./constants.ts";
import { sha2Kernel } from "./rounds.ts";
import { i32, i32x4 } from "../../_core/wasm/words.ts";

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
