import type { RoundsCompressor } from "../../_core/wasm/blocks.ts";
import { K } from "./constants.ts";
import { sha1Kernel } from "./rounds.ts";

// Section 4.2.1: one constant for every twenty steps.
const K0 = 0x5a827999;
const K1 = 0x6ed9eba1;
const K2 = 0x8f1bbcdc | 0;
const K3 = 0xca62c1d6 | 0;

/**
 * Section 6.1.3, the method that keeps the last sixteen words of the schedule.
 * Every step is written out, with the working variables changing names and not
 * places: that is three times as fast as a loop.
 */
// deno-fmt-ignore
function compress(H: Int32Array, M: DataView, at: number, end: number): void {
  for (; at < end; at += 64) {
    let w0 = M.getInt32(at + 0), w1 = M.getInt32(at + 4);
    let w2 = M.getInt32(at + 8), w3 = M.getInt32(at + 12);
    let w4 = M.getInt32(at + 16), w5 = M.getInt32(at + 20);
    let w6 = M.getInt32(at + 24), w7 = M.getInt32(at + 28);
    let w8 = M.getInt32(at + 32), w9 = M.getInt32(at + 36);
    let w10 = M.getInt32(at + 40), w11 = M.getInt32(at + 44);
    let w12 = M.getInt32(at + 48), w13 = M.getInt32(at + 52);
    let w14 = M.getInt32(at + 56), w15 = M.getInt32(at + 60);
    let a = H[0], b = H[1], c = H[2], d = H[3], e = H[4];

    // Steps 0 to 15: Ch.
    e = e + K0 + w0  + (d ^ b & (c ^ d)) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;
    d = d + K0 + w1  + (c ^ a & (b ^ c)) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;
    c = c + K0 + w2  + (b ^ e & (a ^ b)) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;
    b = b + K0 + w3  + (a ^ d & (e ^ a)) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;
    a = a + K0 + w4  + (e ^ c & (d ^ e)) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;
    e = e + K0 + w5  + (d ^ b & (c ^ d)) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;
    d = d + K0 + w6  + (c ^ a & (b ^ c)) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;
    c = c + K0 + w7  + (b ^ e & (a ^ b)) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;
    b = b + K0 + w8  + (a ^ d & (e ^ a)) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;
    a = a + K0 + w9  + (e ^ c & (d ^ e)) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;
    e = e + K0 + w10 + (d ^ b & (c ^ d)) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;
    d = d + K0 + w11 + (c ^ a & (b ^ c)) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;
    c = c + K0 + w12 + (b ^ e & (a ^ b)) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;
    b = b + K0 + w13 + (a ^ d & (e ^ a)) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;
    a = a + K0 + w14 + (e ^ c & (d ^ e)) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;
    e = e + K0 + w15 + (d ^ b & (c ^ d)) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;

    // Words 16 to 31 of the schedule.
    w0  ^= w2  ^ w8  ^ w13, w0  = w0  << 1 | w0  >>> 31;
    w1  ^= w3  ^ w9  ^ w14, w1  = w1  << 1 | w1  >>> 31;
    w2  ^= w4  ^ w10 ^ w15, w2  = w2  << 1 | w2  >>> 31;
    w3  ^= w5  ^ w11 ^ w0,  w3  = w3  << 1 | w3  >>> 31;
    w4  ^= w6  ^ w12 ^ w1,  w4  = w4  << 1 | w4  >>> 31;
    w5  ^= w7  ^ w13 ^ w2,  w5  = w5  << 1 | w5  >>> 31;
    w6  ^= w8  ^ w14 ^ w3,  w6  = w6  << 1 | w6  >>> 31;
    w7  ^= w9  ^ w15 ^ w4,  w7  = w7  << 1 | w7  >>> 31;
    w8  ^= w10 ^ w0  ^ w5,  w8  = w8  << 1 | w8  >>> 31;
    w9  ^= w11 ^ w1  ^ w6,  w9  = w9  << 1 | w9  >>> 31;
    w10 ^= w12 ^ w2  ^ w7,  w10 = w10 << 1 | w10 >>> 31;
    w11 ^= w13 ^ w3  ^ w8,  w11 = w11 << 1 | w11 >>> 31;
    w12 ^= w14 ^ w4  ^ w9,  w12 = w12 << 1 | w12 >>> 31;
    w13 ^= w15 ^ w5  ^ w10, w13 = w13 << 1 | w13 >>> 31;
    w14 ^= w0  ^ w6  ^ w11, w14 = w14 << 1 | w14 >>> 31;
    w15 ^= w1  ^ w7  ^ w12, w15 = w15 << 1 | w15 >>> 31;

    // Steps 16 to 19: Ch.
    d = d + K0 + w0  + (c ^ a & (b ^ c)) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;
    c = c + K0 + w1  + (b ^ e & (a ^ b)) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;
    b = b + K0 + w2  + (a ^ d & (e ^ a)) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;
    a = a + K0 + w3  + (e ^ c & (d ^ e)) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;

    // Steps 20 to 31: Parity.
    e = e + K1 + w4  + (c ^ d ^ b) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;
    d = d + K1 + w5  + (b ^ c ^ a) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;
    c = c + K1 + w6  + (a ^ b ^ e) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;
    b = b + K1 + w7  + (e ^ a ^ d) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;
    a = a + K1 + w8  + (d ^ e ^ c) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;
    e = e + K1 + w9  + (c ^ d ^ b) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;
    d = d + K1 + w10 + (b ^ c ^ a) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;
    c = c + K1 + w11 + (a ^ b ^ e) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;
    b = b + K1 + w12 + (e ^ a ^ d) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;
    a = a + K1 + w13 + (d ^ e ^ c) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;
    e = e + K1 + w14 + (c ^ d ^ b) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;
    d = d + K1 + w15 + (b ^ c ^ a) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;

    // Words 32 to 47 of the schedule.
    w0  ^= w2  ^ w8  ^ w13, w0  = w0  << 1 | w0  >>> 31;
    w1  ^= w3  ^ w9  ^ w14, w1  = w1  << 1 | w1  >>> 31;
    w2  ^= w4  ^ w10 ^ w15, w2  = w2  << 1 | w2  >>> 31;
    w3  ^= w5  ^ w11 ^ w0,  w3  = w3  << 1 | w3  >>> 31;
    w4  ^= w6  ^ w12 ^ w1,  w4  = w4  << 1 | w4  >>> 31;
    w5  ^= w7  ^ w13 ^ w2,  w5  = w5  << 1 | w5  >>> 31;
    w6  ^= w8  ^ w14 ^ w3,  w6  = w6  << 1 | w6  >>> 31;
    w7  ^= w9  ^ w15 ^ w4,  w7  = w7  << 1 | w7  >>> 31;
    w8  ^= w10 ^ w0  ^ w5,  w8  = w8  << 1 | w8  >>> 31;
    w9  ^= w11 ^ w1  ^ w6,  w9  = w9  << 1 | w9  >>> 31;
    w10 ^= w12 ^ w2  ^ w7,  w10 = w10 << 1 | w10 >>> 31;
    w11 ^= w13 ^ w3  ^ w8,  w11 = w11 << 1 | w11 >>> 31;
    w12 ^= w14 ^ w4  ^ w9,  w12 = w12 << 1 | w12 >>> 31;
    w13 ^= w15 ^ w5  ^ w10, w13 = w13 << 1 | w13 >>> 31;
    w14 ^= w0  ^ w6  ^ w11, w14 = w14 << 1 | w14 >>> 31;
    w15 ^= w1  ^ w7  ^ w12, w15 = w15 << 1 | w15 >>> 31;

    // Steps 32 to 39: Parity.
    c = c + K1 + w0  + (a ^ b ^ e) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;
    b = b + K1 + w1  + (e ^ a ^ d) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;
    a = a + K1 + w2  + (d ^ e ^ c) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;
    e = e + K1 + w3  + (c ^ d ^ b) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;
    d = d + K1 + w4  + (b ^ c ^ a) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;
    c = c + K1 + w5  + (a ^ b ^ e) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;
    b = b + K1 + w6  + (e ^ a ^ d) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;
    a = a + K1 + w7  + (d ^ e ^ c) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;

    // Steps 40 to 47: Maj.
    e = e + K2 + w8  + (b & (c | d) | c & d) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;
    d = d + K2 + w9  + (a & (b | c) | b & c) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;
    c = c + K2 + w10 + (e & (a | b) | a & b) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;
    b = b + K2 + w11 + (d & (e | a) | e & a) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;
    a = a + K2 + w12 + (c & (d | e) | d & e) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;
    e = e + K2 + w13 + (b & (c | d) | c & d) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;
    d = d + K2 + w14 + (a & (b | c) | b & c) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;
    c = c + K2 + w15 + (e & (a | b) | a & b) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;

    // Words 48 to 63 of the schedule.
    w0  ^= w2  ^ w8  ^ w13, w0  = w0  << 1 | w0  >>> 31;
    w1  ^= w3  ^ w9  ^ w14, w1  = w1  << 1 | w1  >>> 31;
    w2  ^= w4  ^ w10 ^ w15, w2  = w2  << 1 | w2  >>> 31;
    w3  ^= w5  ^ w11 ^ w0,  w3  = w3  << 1 | w3  >>> 31;
    w4  ^= w6  ^ w12 ^ w1,  w4  = w4  << 1 | w4  >>> 31;
    w5  ^= w7  ^ w13 ^ w2,  w5  = w5  << 1 | w5  >>> 31;
    w6  ^= w8  ^ w14 ^ w3,  w6  = w6  << 1 | w6  >>> 31;
    w7  ^= w9  ^ w15 ^ w4,  w7  = w7  << 1 | w7  >>> 31;
    w8  ^= w10 ^ w0  ^ w5,  w8  = w8  << 1 | w8  >>> 31;
    w9  ^= w11 ^ w1  ^ w6,  w9  = w9  << 1 | w9  >>> 31;
    w10 ^= w12 ^ w2  ^ w7,  w10 = w10 << 1 | w10 >>> 31;
    w11 ^= w13 ^ w3  ^ w8,  w11 = w11 << 1 | w11 >>> 31;
    w12 ^= w14 ^ w4  ^ w9,  w12 = w12 << 1 | w12 >>> 31;
    w13 ^= w15 ^ w5  ^ w10, w13 = w13 << 1 | w13 >>> 31;
    w14 ^= w0  ^ w6  ^ w11, w14 = w14 << 1 | w14 >>> 31;
    w15 ^= w1  ^ w7  ^ w12, w15 = w15 << 1 | w15 >>> 31;

    // Steps 48 to 59: Maj.
    b = b + K2 + w0  + (d & (e | a) | e & a) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;
    a = a + K2 + w1  + (c & (d | e) | d & e) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;
    e = e + K2 + w2  + (b & (c | d) | c & d) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;
    d = d + K2 + w3  + (a & (b | c) | b & c) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;
    c = c + K2 + w4  + (e & (a | b) | a & b) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;
    b = b + K2 + w5  + (d & (e | a) | e & a) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;
    a = a + K2 + w6  + (c & (d | e) | d & e) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;
    e = e + K2 + w7  + (b & (c | d) | c & d) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;
    d = d + K2 + w8  + (a & (b | c) | b & c) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;
    c = c + K2 + w9  + (e & (a | b) | a & b) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;
    b = b + K2 + w10 + (d & (e | a) | e & a) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;
    a = a + K2 + w11 + (c & (d | e) | d & e) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;

    // Steps 60 to 63: Parity.
    e = e + K3 + w12 + (c ^ d ^ b) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;
    d = d + K3 + w13 + (b ^ c ^ a) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;
    c = c + K3 + w14 + (a ^ b ^ e) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;
    b = b + K3 + w15 + (e ^ a ^ d) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;

    // Words 64 to 79 of the schedule.
    w0  ^= w2  ^ w8  ^ w13, w0  = w0  << 1 | w0  >>> 31;
    w1  ^= w3  ^ w9  ^ w14, w1  = w1  << 1 | w1  >>> 31;
    w2  ^= w4  ^ w10 ^ w15, w2  = w2  << 1 | w2  >>> 31;
    w3  ^= w5  ^ w11 ^ w0,  w3  = w3  << 1 | w3  >>> 31;
    w4  ^= w6  ^ w12 ^ w1,  w4  = w4  << 1 | w4  >>> 31;
    w5  ^= w7  ^ w13 ^ w2,  w5  = w5  << 1 | w5  >>> 31;
    w6  ^= w8  ^ w14 ^ w3,  w6  = w6  << 1 | w6  >>> 31;
    w7  ^= w9  ^ w15 ^ w4,  w7  = w7  << 1 | w7  >>> 31;
    w8  ^= w10 ^ w0  ^ w5,  w8  = w8  << 1 | w8  >>> 31;
    w9  ^= w11 ^ w1  ^ w6,  w9  = w9  << 1 | w9  >>> 31;
    w10 ^= w12 ^ w2  ^ w7,  w10 = w10 << 1 | w10 >>> 31;
    w11 ^= w13 ^ w3  ^ w8,  w11 = w11 << 1 | w11 >>> 31;
    w12 ^= w14 ^ w4  ^ w9,  w12 = w12 << 1 | w12 >>> 31;
    w13 ^= w15 ^ w5  ^ w10, w13 = w13 << 1 | w13 >>> 31;
    w14 ^= w0  ^ w6  ^ w11, w14 = w14 << 1 | w14 >>> 31;
    w15 ^= w1  ^ w7  ^ w12, w15 = w15 << 1 | w15 >>> 31;

    // Steps 64 to 79: Parity.
    a = a + K3 + w0  + (d ^ e ^ c) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;
    e = e + K3 + w1  + (c ^ d ^ b) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;
    d = d + K3 + w2  + (b ^ c ^ a) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;
    c = c + K3 + w3  + (a ^ b ^ e) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;
    b = b + K3 + w4  + (e ^ a ^ d) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;
    a = a + K3 + w5  + (d ^ e ^ c) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;
    e = e + K3 + w6  + (c ^ d ^ b) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;
    d = d + K3 + w7  + (b ^ c ^ a) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;
    c = c + K3 + w8  + (a ^ b ^ e) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;
    b = b + K3 + w9  + (e ^ a ^ d) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;
    a = a + K3 + w10 + (d ^ e ^ c) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;
    e = e + K3 + w11 + (c ^ d ^ b) + (a << 5 | a >>> 27) | 0, b = b << 30 | b >>> 2;
    d = d + K3 + w12 + (b ^ c ^ a) + (e << 5 | e >>> 27) | 0, a = a << 30 | a >>> 2;
    c = c + K3 + w13 + (a ^ b ^ e) + (d << 5 | d >>> 27) | 0, e = e << 30 | e >>> 2;
    b = b + K3 + w14 + (e ^ a ^ d) + (c << 5 | c >>> 27) | 0, d = d << 30 | d >>> 2;
    a = a + K3 + w15 + (d ^ e ^ c) + (b << 5 | b >>> 27) | 0, c = c << 30 | c >>> 2;

    H[0] += a, H[1] += b, H[2] += c, H[3] += d, H[4] += e;
  }
}

export const compressor: RoundsCompressor = {
  wordCount: 5,
  blockSize: 64,
  compress,
  kernel: /* @__PURE__ */ sha1Kernel(K),
};
