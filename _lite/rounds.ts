// The compression functions of MD5, SHA-1 and SHA-2 as plain loops. They are
// much smaller than the generated code, and slower. Every addition is truncated
// to 32 bits at once, because JavaScriptCore permanently deoptimizes a function
// in which a sum overflows.

import { carry, rotl } from "../_core/words.ts";
import { SHIFTS, T, wordAt } from "../_families/md5/constants.ts";
import { K } from "../_families/sha1/constants.ts";
import { K256, K512 } from "../_families/sha2/constants.ts";

/** The message schedule. */
const W = /* @__PURE__ */ new Int32Array(160);

const add = (x: number, y: number): number => x + y | 0;

// FIPS 180-4, section 4.1.
const Ch = (x: number, y: number, z: number): number => z ^ x & (y ^ z);
const Maj = (x: number, y: number, z: number): number => x & (y | z) | y & z;

/** RFC 1321, section 3.4. */
// deno-fmt-ignore
export function md5Rounds(H: Int32Array, M: DataView, at: number, end: number): void {
  for (; at < end; at += 64) {
    let a = H[0], b = H[1], c = H[2], d = H[3];
    for (let i = 0; i < 64; i++) {
      const f = i < 16 ? Ch(b, c, d) : i < 32 ? Ch(d, b, c) : i < 48 ? b ^ c ^ d : c ^ (b | ~d);
      const sum = ((a + T[i] | 0) + M.getInt32(at + 4 * wordAt(i), true) | 0) + f | 0;
      a = d, d = c, c = b;
      b = b + rotl(sum, SHIFTS[i >> 4 << 2 | i & 3]) | 0;
    }
    H[0] = add(H[0], a), H[1] = add(H[1], b), H[2] = add(H[2], c), H[3] = add(H[3], d);
  }
}

/** FIPS 180-4, section 6.1.2. */
// deno-fmt-ignore
export function sha1Rounds(H: Int32Array, M: DataView, at: number, end: number): void {
  const w = W;
  for (; at < end; at += 64) {
    let a = H[0], b = H[1], c = H[2], d = H[3], e = H[4];
    for (let t = 0; t < 80; t++) {
      const word = w[t] = t < 16
        ? M.getInt32(at + 4 * t)
        : rotl(w[t - 3] ^ w[t - 8] ^ w[t - 14] ^ w[t - 16], 1);
      const f = t < 20 ? Ch(b, c, d) + K[0] | 0
        : t < 40 ? (b ^ c ^ d) + K[1] | 0
        : t < 60 ? Maj(b, c, d) + K[2] | 0
        : (b ^ c ^ d) + K[3] | 0;
      const next = ((e + word | 0) + f | 0) + rotl(a, 5) | 0;
      e = d, d = c, c = rotl(b, 30), b = a, a = next;
    }
    H[0] = add(H[0], a), H[1] = add(H[1], b), H[2] = add(H[2], c);
    H[3] = add(H[3], d), H[4] = add(H[4], e);
  }
}

/** FIPS 180-4, section 6.2.2, with the functions of section 4.1.2. */
// deno-fmt-ignore
export function sha256Rounds(H: Int32Array, M: DataView, at: number, end: number): void {
  const w = W, k = K256;
  for (; at < end; at += 64) {
    let a = H[0], b = H[1], c = H[2], d = H[3], e = H[4], f = H[5], g = H[6], h = H[7];
    for (let t = 0; t < 64; t++) {
      if (t < 16) w[t] = M.getInt32(at + 4 * t);
      else {
        const x = w[t - 15], y = w[t - 2];
        const sigma0 = (x >>> 7 | x << 25) ^ (x >>> 18 | x << 14) ^ x >>> 3;
        const sigma1 = (y >>> 17 | y << 15) ^ (y >>> 19 | y << 13) ^ y >>> 10;
        w[t] = ((w[t - 16] + sigma0 | 0) + w[t - 7] | 0) + sigma1 | 0;
      }
      const Sigma0 = (a >>> 2 | a << 30) ^ (a >>> 13 | a << 19) ^ (a >>> 22 | a << 10);
      const Sigma1 = (e >>> 6 | e << 26) ^ (e >>> 11 | e << 21) ^ (e >>> 25 | e << 7);
      const T1 = (((h + k[t] | 0) + w[t] | 0) + Ch(e, f, g) | 0) + Sigma1 | 0;
      const T2 = Sigma0 + Maj(a, b, c) | 0;
      h = g, g = f, f = e, e = d + T1 | 0, d = c, c = b, b = a, a = T1 + T2 | 0;
    }
    H[0] = add(H[0], a), H[1] = add(H[1], b), H[2] = add(H[2], c), H[3] = add(H[3], d);
    H[4] = add(H[4], e), H[5] = add(H[5], f), H[6] = add(H[6], g), H[7] = add(H[7], h);
  }
}

/** Adds a 64-bit word to the one whose low half is `words[i]`. */
function add64(words: Int32Array, i: number, low: number, high: number): void {
  const sum = words[i] + low | 0;
  words[i + 1] = (words[i + 1] + high | 0) + carry(words[i], low, sum) | 0;
  words[i] = sum;
}

/**
 * The carry out of adding the low halves of five 64-bit words. They are added
 * 16 bits at a time, so that no sum overflows.
 */
function carryOf(
  a: number,
  b: number,
  c: number,
  d: number,
  e: number,
): number {
  const low = (a & 0xffff) + (b & 0xffff) + (c & 0xffff) + (d & 0xffff) +
    (e & 0xffff);
  return (a >>> 16) + (b >>> 16) + (c >>> 16) + (d >>> 16) + (e >>> 16) +
      (low >> 16) >> 16;
}

/**
 * FIPS 180-4, section 6.4.2, with the functions of section 4.1.3. A word `x` is
 * the halves `xl` and `xh`.
 */
// deno-fmt-ignore
export function sha512Rounds(H: Int32Array, M: DataView, at: number, end: number): void {
  const w = W, k = K512;
  for (; at < end; at += 128) {
    for (let i = 0; i < 32; i++) w[i ^ 1] = M.getInt32(at + 4 * i);
    for (let i = 32; i < 160; i += 2) {
      const xl = w[i - 30], xh = w[i - 29], yl = w[i - 4], yh = w[i - 3];
      const sigma0l = (xl >>> 1 | xh << 31) ^ (xl >>> 8 | xh << 24) ^ (xl >>> 7 | xh << 25);
      const sigma0h = (xh >>> 1 | xl << 31) ^ (xh >>> 8 | xl << 24) ^ xh >>> 7;
      const sigma1l = (yl >>> 19 | yh << 13) ^ (yh >>> 29 | yl << 3) ^ (yl >>> 6 | yh << 26);
      const sigma1h = (yh >>> 19 | yl << 13) ^ (yl >>> 29 | yh << 3) ^ yh >>> 6;
      w[i] = ((sigma0l + sigma1l | 0) + w[i - 14] | 0) + w[i - 32] | 0;
      w[i + 1] = (((sigma0h + sigma1h | 0) + w[i - 13] | 0) + w[i - 31] | 0) +
        carryOf(sigma0l, sigma1l, w[i - 14], w[i - 32], 0) | 0;
    }
    let al = H[0], ah = H[1], bl = H[2], bh = H[3], cl = H[4], ch = H[5], dl = H[6], dh = H[7];
    let el = H[8], eh = H[9], fl = H[10], fh = H[11], gl = H[12], gh = H[13], hl = H[14], hh = H[15];
    for (let i = 0; i < 160; i += 2) {
      const Sigma0l = (al >>> 28 | ah << 4) ^ (ah >>> 2 | al << 30) ^ (ah >>> 7 | al << 25);
      const Sigma0h = (ah >>> 28 | al << 4) ^ (al >>> 2 | ah << 30) ^ (al >>> 7 | ah << 25);
      const Sigma1l = (el >>> 14 | eh << 18) ^ (el >>> 18 | eh << 14) ^ (eh >>> 9 | el << 23);
      const Sigma1h = (eh >>> 14 | el << 18) ^ (eh >>> 18 | el << 14) ^ (el >>> 9 | eh << 23);
      const Chl = gl ^ el & (fl ^ gl), Chh = gh ^ eh & (fh ^ gh);
      const Majl = al & (bl | cl) | bl & cl, Majh = ah & (bh | ch) | bh & ch;
      const T1l = (((hl + k[i] | 0) + w[i] | 0) + Chl | 0) + Sigma1l | 0;
      const T1h = ((((hh + k[i + 1] | 0) + w[i + 1] | 0) + Chh | 0) + Sigma1h | 0) +
        carryOf(hl, k[i], w[i], Chl, Sigma1l) | 0;
      hl = gl, hh = gh, gl = fl, gh = fh, fl = el, fh = eh;
      el = dl + T1l | 0;
      eh = (dh + T1h | 0) + carry(dl, T1l, el) | 0;
      dl = cl, dh = ch, cl = bl, ch = bh, bl = al, bh = ah;
      al = (T1l + Sigma0l | 0) + Majl | 0;
      ah = ((T1h + Sigma0h | 0) + Majh | 0) + carryOf(T1l, Sigma0l, Majl, 0, 0) | 0;
    }
    add64(H, 0, al, ah), add64(H, 2, bl, bh), add64(H, 4, cl, ch), add64(H, 6, dl, dh);
    add64(H, 8, el, eh), add64(H, 10, fl, fh), add64(H, 12, gl, gh), add64(H, 14, hl, hh);
  }
}
