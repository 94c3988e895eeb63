import type { RoundsCompressor } from "../../_core/wasm/blocks.ts";
import { T } from "./constants.ts";
import { md5Kernel } from "./rounds.ts";

/**
 * Section 3.4, step by step as it lists them. The functions and rotations are
 * written in place: runtimes would not inline so many calls.
 */
// deno-fmt-ignore
function compress(h: Int32Array, M: DataView, at: number, end: number): void {
  for (; at < end; at += 64) {
    const x0 = M.getInt32(at + 0, true), x1 = M.getInt32(at + 4, true);
    const x2 = M.getInt32(at + 8, true), x3 = M.getInt32(at + 12, true);
    const x4 = M.getInt32(at + 16, true), x5 = M.getInt32(at + 20, true);
    const x6 = M.getInt32(at + 24, true), x7 = M.getInt32(at + 28, true);
    const x8 = M.getInt32(at + 32, true), x9 = M.getInt32(at + 36, true);
    const x10 = M.getInt32(at + 40, true), x11 = M.getInt32(at + 44, true);
    const x12 = M.getInt32(at + 48, true), x13 = M.getInt32(at + 52, true);
    const x14 = M.getInt32(at + 56, true), x15 = M.getInt32(at + 60, true);
    let a = h[0], b = h[1], c = h[2], d = h[3];

    // Round 1: F(X, Y, Z) = XY v not(X) Z.
    a = a + x0  + T[0]  + (d ^ b & (c ^ d)) | 0, a = (a <<  7 | a >>> 25) + b | 0;
    d = d + x1  + T[1]  + (c ^ a & (b ^ c)) | 0, d = (d << 12 | d >>> 20) + a | 0;
    c = c + x2  + T[2]  + (b ^ d & (a ^ b)) | 0, c = (c << 17 | c >>> 15) + d | 0;
    b = b + x3  + T[3]  + (a ^ c & (d ^ a)) | 0, b = (b << 22 | b >>> 10) + c | 0;
    a = a + x4  + T[4]  + (d ^ b & (c ^ d)) | 0, a = (a <<  7 | a >>> 25) + b | 0;
    d = d + x5  + T[5]  + (c ^ a & (b ^ c)) | 0, d = (d << 12 | d >>> 20) + a | 0;
    c = c + x6  + T[6]  + (b ^ d & (a ^ b)) | 0, c = (c << 17 | c >>> 15) + d | 0;
    b = b + x7  + T[7]  + (a ^ c & (d ^ a)) | 0, b = (b << 22 | b >>> 10) + c | 0;
    a = a + x8  + T[8]  + (d ^ b & (c ^ d)) | 0, a = (a <<  7 | a >>> 25) + b | 0;
    d = d + x9  + T[9]  + (c ^ a & (b ^ c)) | 0, d = (d << 12 | d >>> 20) + a | 0;
    c = c + x10 + T[10] + (b ^ d & (a ^ b)) | 0, c = (c << 17 | c >>> 15) + d | 0;
    b = b + x11 + T[11] + (a ^ c & (d ^ a)) | 0, b = (b << 22 | b >>> 10) + c | 0;
    a = a + x12 + T[12] + (d ^ b & (c ^ d)) | 0, a = (a <<  7 | a >>> 25) + b | 0;
    d = d + x13 + T[13] + (c ^ a & (b ^ c)) | 0, d = (d << 12 | d >>> 20) + a | 0;
    c = c + x14 + T[14] + (b ^ d & (a ^ b)) | 0, c = (c << 17 | c >>> 15) + d | 0;
    b = b + x15 + T[15] + (a ^ c & (d ^ a)) | 0, b = (b << 22 | b >>> 10) + c | 0;

    // Round 2: G(X, Y, Z) = XZ v Y not(Z), whose two terms share no bit.
    a = a + x1  + T[16] + (c & ~d) + (b & d) | 0, a = (a <<  5 | a >>> 27) + b | 0;
    d = d + x6  + T[17] + (b & ~c) + (a & c) | 0, d = (d <<  9 | d >>> 23) + a | 0;
    c = c + x11 + T[18] + (a & ~b) + (d & b) | 0, c = (c << 14 | c >>> 18) + d | 0;
    b = b + x0  + T[19] + (d & ~a) + (c & a) | 0, b = (b << 20 | b >>> 12) + c | 0;
    a = a + x5  + T[20] + (c & ~d) + (b & d) | 0, a = (a <<  5 | a >>> 27) + b | 0;
    d = d + x10 + T[21] + (b & ~c) + (a & c) | 0, d = (d <<  9 | d >>> 23) + a | 0;
    c = c + x15 + T[22] + (a & ~b) + (d & b) | 0, c = (c << 14 | c >>> 18) + d | 0;
    b = b + x4  + T[23] + (d & ~a) + (c & a) | 0, b = (b << 20 | b >>> 12) + c | 0;
    a = a + x9  + T[24] + (c & ~d) + (b & d) | 0, a = (a <<  5 | a >>> 27) + b | 0;
    d = d + x14 + T[25] + (b & ~c) + (a & c) | 0, d = (d <<  9 | d >>> 23) + a | 0;
    c = c + x3  + T[26] + (a & ~b) + (d & b) | 0, c = (c << 14 | c >>> 18) + d | 0;
    b = b + x8  + T[27] + (d & ~a) + (c & a) | 0, b = (b << 20 | b >>> 12) + c | 0;
    a = a + x13 + T[28] + (c & ~d) + (b & d) | 0, a = (a <<  5 | a >>> 27) + b | 0;
    d = d + x2  + T[29] + (b & ~c) + (a & c) | 0, d = (d <<  9 | d >>> 23) + a | 0;
    c = c + x7  + T[30] + (a & ~b) + (d & b) | 0, c = (c << 14 | c >>> 18) + d | 0;
    b = b + x12 + T[31] + (d & ~a) + (c & a) | 0, b = (b << 20 | b >>> 12) + c | 0;

    // Round 3: H(X, Y, Z) = X xor Y xor Z.
    a = a + x5  + T[32] + (c ^ d ^ b) | 0, a = (a <<  4 | a >>> 28) + b | 0;
    d = d + x8  + T[33] + (b ^ c ^ a) | 0, d = (d << 11 | d >>> 21) + a | 0;
    c = c + x11 + T[34] + (a ^ b ^ d) | 0, c = (c << 16 | c >>> 16) + d | 0;
    b = b + x14 + T[35] + (d ^ a ^ c) | 0, b = (b << 23 | b >>>  9) + c | 0;
    a = a + x1  + T[36] + (c ^ d ^ b) | 0, a = (a <<  4 | a >>> 28) + b | 0;
    d = d + x4  + T[37] + (b ^ c ^ a) | 0, d = (d << 11 | d >>> 21) + a | 0;
    c = c + x7  + T[38] + (a ^ b ^ d) | 0, c = (c << 16 | c >>> 16) + d | 0;
    b = b + x10 + T[39] + (d ^ a ^ c) | 0, b = (b << 23 | b >>>  9) + c | 0;
    a = a + x13 + T[40] + (c ^ d ^ b) | 0, a = (a <<  4 | a >>> 28) + b | 0;
    d = d + x0  + T[41] + (b ^ c ^ a) | 0, d = (d << 11 | d >>> 21) + a | 0;
    c = c + x3  + T[42] + (a ^ b ^ d) | 0, c = (c << 16 | c >>> 16) + d | 0;
    b = b + x6  + T[43] + (d ^ a ^ c) | 0, b = (b << 23 | b >>>  9) + c | 0;
    a = a + x9  + T[44] + (c ^ d ^ b) | 0, a = (a <<  4 | a >>> 28) + b | 0;
    d = d + x12 + T[45] + (b ^ c ^ a) | 0, d = (d << 11 | d >>> 21) + a | 0;
    c = c + x15 + T[46] + (a ^ b ^ d) | 0, c = (c << 16 | c >>> 16) + d | 0;
    b = b + x2  + T[47] + (d ^ a ^ c) | 0, b = (b << 23 | b >>>  9) + c | 0;

    // Round 4: I(X, Y, Z) = Y xor (X v not(Z)).
    a = a + x0  + T[48] + (c ^ (b | ~d)) | 0, a = (a <<  6 | a >>> 26) + b | 0;
    d = d + x7  + T[49] + (b ^ (a | ~c)) | 0, d = (d << 10 | d >>> 22) + a | 0;
    c = c + x14 + T[50] + (a ^ (d | ~b)) | 0, c = (c << 15 | c >>> 17) + d | 0;
    b = b + x5  + T[51] + (d ^ (c | ~a)) | 0, b = (b << 21 | b >>> 11) + c | 0;
    a = a + x12 + T[52] + (c ^ (b | ~d)) | 0, a = (a <<  6 | a >>> 26) + b | 0;
    d = d + x3  + T[53] + (b ^ (a | ~c)) | 0, d = (d << 10 | d >>> 22) + a | 0;
    c = c + x10 + T[54] + (a ^ (d | ~b)) | 0, c = (c << 15 | c >>> 17) + d | 0;
    b = b + x1  + T[55] + (d ^ (c | ~a)) | 0, b = (b << 21 | b >>> 11) + c | 0;
    a = a + x8  + T[56] + (c ^ (b | ~d)) | 0, a = (a <<  6 | a >>> 26) + b | 0;
    d = d + x15 + T[57] + (b ^ (a | ~c)) | 0, d = (d << 10 | d >>> 22) + a | 0;
    c = c + x6  + T[58] + (a ^ (d | ~b)) | 0, c = (c << 15 | c >>> 17) + d | 0;
    b = b + x13 + T[59] + (d ^ (c | ~a)) | 0, b = (b << 21 | b >>> 11) + c | 0;
    a = a + x4  + T[60] + (c ^ (b | ~d)) | 0, a = (a <<  6 | a >>> 26) + b | 0;
    d = d + x11 + T[61] + (b ^ (a | ~c)) | 0, d = (d << 10 | d >>> 22) + a | 0;
    c = c + x2  + T[62] + (a ^ (d | ~b)) | 0, c = (c << 15 | c >>> 17) + d | 0;
    b = b + x9  + T[63] + (d ^ (c | ~a)) | 0, b = (b << 21 | b >>> 11) + c | 0;

    h[0] += a, h[1] += b, h[2] += c, h[3] += d;
  }
}

export const compressor: RoundsCompressor = {
  wordCount: 4,
  blockSize: 64,
  compress,
  kernel: /* @__PURE__ */ md5Kernel(T),
};
