import type { RoundsCompressor } from "../../_core/wasm/blocks.ts";
import { K512 as K } from "./constants.ts";
import { sha2Kernel } from "./rounds.ts";
import { i64, i64x2 } from "../../_core/wasm/words.ts";
import { carry } from "../../_core/words.ts";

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
