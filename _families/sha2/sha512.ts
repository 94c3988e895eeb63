import type { RoundsCompressor } from "../../_core/wasm/blocks.ts";
import { sha2Kernel } from "./rounds.ts";
import { i64, i64x2 } from "../../_core/wasm/words.ts";
import { carry, split64 } from "../../_core/words.ts";

/** Section 4.2.3: from the cube roots of the first 80 primes. */
// deno-fmt-ignore
const K = /* @__PURE__ */ split64([
  0x428a2f98d728ae22n, 0x7137449123ef65cdn, 0xb5c0fbcfec4d3b2fn,
  0xe9b5dba58189dbbcn, 0x3956c25bf348b538n, 0x59f111f1b605d019n,
  0x923f82a4af194f9bn, 0xab1c5ed5da6d8118n, 0xd807aa98a3030242n,
  0x12835b0145706fben, 0x243185be4ee4b28cn, 0x550c7dc3d5ffb4e2n,
  0x72be5d74f27b896fn, 0x80deb1fe3b1696b1n, 0x9bdc06a725c71235n,
  0xc19bf174cf692694n, 0xe49b69c19ef14ad2n, 0xefbe4786384f25e3n,
  0x0fc19dc68b8cd5b5n, 0x240ca1cc77ac9c65n, 0x2de92c6f592b0275n,
  0x4a7484aa6ea6e483n, 0x5cb0a9dcbd41fbd4n, 0x76f988da831153b5n,
  0x983e5152ee66dfabn, 0xa831c66d2db43210n, 0xb00327c898fb213fn,
  0xbf597fc7beef0ee4n, 0xc6e00bf33da88fc2n, 0xd5a79147930aa725n,
  0x06ca6351e003826fn, 0x142929670a0e6e70n, 0x27b70a8546d22ffcn,
  0x2e1b21385c26c926n, 0x4d2c6dfc5ac42aedn, 0x53380d139d95b3dfn,
  0x650a73548baf63den, 0x766a0abb3c77b2a8n, 0x81c2c92e47edaee6n,
  0x92722c851482353bn, 0xa2bfe8a14cf10364n, 0xa81a664bbc423001n,
  0xc24b8b70d0f89791n, 0xc76c51a30654be30n, 0xd192e819d6ef5218n,
  0xd69906245565a910n, 0xf40e35855771202an, 0x106aa07032bbd1b8n,
  0x19a4c116b8d2d0c8n, 0x1e376c085141ab53n, 0x2748774cdf8eeb99n,
  0x34b0bcb5e19b48a8n, 0x391c0cb3c5c95a63n, 0x4ed8aa4ae3418acbn,
  0x5b9cca4f7763e373n, 0x682e6ff3d6b2b8a3n, 0x748f82ee5defb2fcn,
  0x78a5636f43172f60n, 0x84c87814a1f0ab72n, 0x8cc702081a6439ecn,
  0x90befffa23631e28n, 0xa4506cebde82bde9n, 0xbef9a3f7b2c67915n,
  0xc67178f2e372532bn, 0xca273eceea26619cn, 0xd186b8c721c0c207n,
  0xeada7dd6cde0eb1en, 0xf57d4f7fee6ed178n, 0x06f067aa72176fban,
  0x0a637dc5a2c898a6n, 0x113f9804bef90daen, 0x1b710b35131c471bn,
  0x28db77f523047d84n, 0x32caab7b40c72493n, 0x3c9ebe0a15c9bebcn,
  0x431d67c49c100d4cn, 0x4cc5d4becb3e42b6n, 0x597f299cfc657e2an,
  0x5fcb6fab3ad6faecn, 0x6c44198c4a475817n,
]);

/** The message schedule: word `t` has its low half at `2 * t`, then its high. */
const W = /* @__PURE__ */ new Int32Array(160);

/**
 * Section 6.4.2, with the functions of section 4.1.3. A word `x` is the halves
 * `xl` and `xh`. Low halves are summed exactly, as doubles, to find the carry.
 */
// deno-fmt-ignore
function compress(H: Int32Array, M: DataView, at: number, end: number): void {
  for (; at < end; at += 128) {
    for (let i = 0; i < 32; i++) W[i ^ 1] = M.getInt32(at + 4 * i);
    for (let i = 32; i < 160; i += 2) {
      const xl = W[i - 30], xh = W[i - 29], yl = W[i - 4], yh = W[i - 3];
      const sigma0l = (xl >>> 1 | xh << 31) ^ (xl >>> 8 | xh << 24) ^ (xl >>> 7 | xh << 25);
      const sigma0h = (xh >>> 1 | xl << 31) ^ (xh >>> 8 | xl << 24) ^ xh >>> 7;
      const sigma1l = (yl >>> 19 | yh << 13) ^ (yh >>> 29 | yl << 3) ^ (yl >>> 6 | yh << 26);
      const sigma1h = (yh >>> 19 | yl << 13) ^ (yl >>> 29 | yh << 3) ^ yh >>> 6;
      const low = (sigma1l >>> 0) + (W[i - 14] >>> 0) + (sigma0l >>> 0) +
        (W[i - 32] >>> 0);
      W[i] = low;
      W[i + 1] = sigma1h + W[i - 13] + sigma0h + W[i - 31] +
        (low / 2 ** 32 | 0);
    }

    let al = H[0], ah = H[1], bl = H[2], bh = H[3];
    let cl = H[4], ch = H[5], dl = H[6], dh = H[7];
    let el = H[8], eh = H[9], fl = H[10], fh = H[11];
    let gl = H[12], gh = H[13], hl = H[14], hh = H[15];
    for (let i = 0; i < 160; i += 2) {
      const Sigma1l = (el >>> 14 | eh << 18) ^ (el >>> 18 | eh << 14) ^ (eh >>> 9 | el << 23);
      const Sigma1h = (eh >>> 14 | el << 18) ^ (eh >>> 18 | el << 14) ^ (el >>> 9 | eh << 23);
      const Sigma0l = (al >>> 28 | ah << 4) ^ (ah >>> 2 | al << 30) ^ (ah >>> 7 | al << 25);
      const Sigma0h = (ah >>> 28 | al << 4) ^ (al >>> 2 | ah << 30) ^ (al >>> 7 | ah << 25);
      const Chl = gl ^ el & (fl ^ gl), Chh = gh ^ eh & (fh ^ gh);
      const Majl = al & bl | cl & (al | bl), Majh = ah & bh | ch & (ah | bh);
      const T1l = (hl >>> 0) + (K[i] >>> 0) + (W[i] >>> 0) + (Chl >>> 0) +
        (Sigma1l >>> 0);
      const T1h = hh + K[i + 1] + W[i + 1] + Chh + Sigma1h | 0;
      const newE = T1l + (dl >>> 0);
      const newA = T1l + (Sigma0l >>> 0) + (Majl >>> 0);
      hl = gl, hh = gh, gl = fl, gh = fh, fl = el, fh = eh;
      el = newE | 0, eh = dh + T1h + (newE / 2 ** 32 | 0) | 0;
      dl = cl, dh = ch, cl = bl, ch = bh, bl = al, bh = ah;
      al = newA | 0, ah = T1h + Sigma0h + Majh + (newA / 2 ** 32 | 0) | 0;
    }

    add(H, 0, al, ah), add(H, 2, bl, bh), add(H, 4, cl, ch), add(H, 6, dl, dh);
    add(H, 8, el, eh), add(H, 10, fl, fh), add(H, 12, gl, gh), add(H, 14, hl, hh);
  }
}

function add(H: Int32Array, i: number, low: number, high: number): void {
  const sum = H[i] + low | 0;
  H[i + 1] += high + carry(H[i], low, sum);
  H[i] = sum;
}

export const compressor: RoundsCompressor = {
  wordCount: 16,
  blockSize: 128,
  compress,
  scratch: [W],
  kernel: /* @__PURE__ */ sha2Kernel({
    word: i64,
    vector: i64x2,
    K,
    Sigma: [[28, 34, 39], [14, 18, 41]],
    sigma: [[1, 8, 7], [19, 61, 6]],
  }),
};
