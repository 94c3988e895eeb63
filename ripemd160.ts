/**
 * RIPEMD-160, by Dobbertin, Bosselaers and Preneel, as Bitcoin addresses and
 * OpenPGP use it. Its digest is short by today's standards: prefer SHA-256.
 *
 * ```ts
 * import { create, digest, hex, update } from "@x/hash/ripemd160";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hex("abc").slice(0, 16), "8eb208f7e05d987a");
 *
 * const state = create();
 * update(state, "a");
 * update(state, Uint8Array.of(0x62, 0x63));
 * assertEquals(digest(state), hex("abc"));
 * ```
 *
 * @module
 */

import type { Compressor } from "./_core/algorithm.ts";
import { defineHash, member } from "./_core/hash.ts";
import { merkleDamgard } from "./_core/merkle_damgard.ts";
import type { Hash } from "./_core/types.ts";
import { ripemd160Kernel } from "./_families/ripemd/rounds.ts";

// The constants of the left line's rounds, and of the right's. Two are zero.
const L2 = 0x5a827999, L3 = 0x6ed9eba1;
const L4 = 0x8f1bbcdc | 0, L5 = 0xa953fd4e | 0;
const R1 = 0x50a28be6, R2 = 0x5c4dd124;
const R3 = 0x6d703ef3, R4 = 0x7a6d76e9;

/** The words of the current block. */
const X = /* @__PURE__ */ new Int32Array(16);

/**
 * Two lines of five rounds, which take five functions in opposite orders. The
 * left line is in lower case and the right in upper. Every step is written out,
 * which is twice as fast as reading words and shifts from tables, and the lines
 * take turns, so that the CPU works on one while the other waits.
 */
// deno-fmt-ignore
function compress(h: Int32Array, M: DataView, at: number, end: number): void {
  for (; at < end; at += 64) {
    for (let i = 0; i < 16; i++) X[i] = M.getInt32(at + 4 * i, true);
    let a = h[0], b = h[1], c = h[2], d = h[3], e = h[4];
    let A = a, B = b, C = c, D = d, E = e;

    // Round 1.
    a = a + X[0]  + (c ^ d ^ b)                | 0, a = (a << 11 | a >>> 21) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[5]  + R1 + (B ^ (C | ~D))        | 0, A = (A <<  8 | A >>> 24) + E | 0, C = C << 10 | C >>> 22;
    e = e + X[1]  + (b ^ c ^ a)                | 0, e = (e << 14 | e >>> 18) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[14] + R1 + (A ^ (B | ~C))        | 0, E = (E <<  9 | E >>> 23) + D | 0, B = B << 10 | B >>> 22;
    d = d + X[2]  + (a ^ b ^ e)                | 0, d = (d << 15 | d >>> 17) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[7]  + R1 + (E ^ (A | ~B))        | 0, D = (D <<  9 | D >>> 23) + C | 0, A = A << 10 | A >>> 22;
    c = c + X[3]  + (e ^ a ^ d)                | 0, c = (c << 12 | c >>> 20) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[0]  + R1 + (D ^ (E | ~A))        | 0, C = (C << 11 | C >>> 21) + B | 0, E = E << 10 | E >>> 22;
    b = b + X[4]  + (d ^ e ^ c)                | 0, b = (b <<  5 | b >>> 27) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[9]  + R1 + (C ^ (D | ~E))        | 0, B = (B << 13 | B >>> 19) + A | 0, D = D << 10 | D >>> 22;
    a = a + X[5]  + (c ^ d ^ b)                | 0, a = (a <<  8 | a >>> 24) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[2]  + R1 + (B ^ (C | ~D))        | 0, A = (A << 15 | A >>> 17) + E | 0, C = C << 10 | C >>> 22;
    e = e + X[6]  + (b ^ c ^ a)                | 0, e = (e <<  7 | e >>> 25) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[11] + R1 + (A ^ (B | ~C))        | 0, E = (E << 15 | E >>> 17) + D | 0, B = B << 10 | B >>> 22;
    d = d + X[7]  + (a ^ b ^ e)                | 0, d = (d <<  9 | d >>> 23) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[4]  + R1 + (E ^ (A | ~B))        | 0, D = (D <<  5 | D >>> 27) + C | 0, A = A << 10 | A >>> 22;
    c = c + X[8]  + (e ^ a ^ d)                | 0, c = (c << 11 | c >>> 21) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[13] + R1 + (D ^ (E | ~A))        | 0, C = (C <<  7 | C >>> 25) + B | 0, E = E << 10 | E >>> 22;
    b = b + X[9]  + (d ^ e ^ c)                | 0, b = (b << 13 | b >>> 19) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[6]  + R1 + (C ^ (D | ~E))        | 0, B = (B <<  7 | B >>> 25) + A | 0, D = D << 10 | D >>> 22;
    a = a + X[10] + (c ^ d ^ b)                | 0, a = (a << 14 | a >>> 18) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[15] + R1 + (B ^ (C | ~D))        | 0, A = (A <<  8 | A >>> 24) + E | 0, C = C << 10 | C >>> 22;
    e = e + X[11] + (b ^ c ^ a)                | 0, e = (e << 15 | e >>> 17) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[8]  + R1 + (A ^ (B | ~C))        | 0, E = (E << 11 | E >>> 21) + D | 0, B = B << 10 | B >>> 22;
    d = d + X[12] + (a ^ b ^ e)                | 0, d = (d <<  6 | d >>> 26) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[1]  + R1 + (E ^ (A | ~B))        | 0, D = (D << 14 | D >>> 18) + C | 0, A = A << 10 | A >>> 22;
    c = c + X[13] + (e ^ a ^ d)                | 0, c = (c <<  7 | c >>> 25) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[10] + R1 + (D ^ (E | ~A))        | 0, C = (C << 14 | C >>> 18) + B | 0, E = E << 10 | E >>> 22;
    b = b + X[14] + (d ^ e ^ c)                | 0, b = (b <<  9 | b >>> 23) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[3]  + R1 + (C ^ (D | ~E))        | 0, B = (B << 12 | B >>> 20) + A | 0, D = D << 10 | D >>> 22;
    a = a + X[15] + (c ^ d ^ b)                | 0, a = (a <<  8 | a >>> 24) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[12] + R1 + (B ^ (C | ~D))        | 0, A = (A <<  6 | A >>> 26) + E | 0, C = C << 10 | C >>> 22;

    // Round 2.
    e = e + X[7]  + L2 + (c ^ a & (b ^ c))     | 0, e = (e <<  7 | e >>> 25) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[6]  + R2 + (B ^ C & (A ^ B))     | 0, E = (E <<  9 | E >>> 23) + D | 0, B = B << 10 | B >>> 22;
    d = d + X[4]  + L2 + (b ^ e & (a ^ b))     | 0, d = (d <<  6 | d >>> 26) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[11] + R2 + (A ^ B & (E ^ A))     | 0, D = (D << 13 | D >>> 19) + C | 0, A = A << 10 | A >>> 22;
    c = c + X[13] + L2 + (a ^ d & (e ^ a))     | 0, c = (c <<  8 | c >>> 24) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[3]  + R2 + (E ^ A & (D ^ E))     | 0, C = (C << 15 | C >>> 17) + B | 0, E = E << 10 | E >>> 22;
    b = b + X[1]  + L2 + (e ^ c & (d ^ e))     | 0, b = (b << 13 | b >>> 19) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[7]  + R2 + (D ^ E & (C ^ D))     | 0, B = (B <<  7 | B >>> 25) + A | 0, D = D << 10 | D >>> 22;
    a = a + X[10] + L2 + (d ^ b & (c ^ d))     | 0, a = (a << 11 | a >>> 21) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[0]  + R2 + (C ^ D & (B ^ C))     | 0, A = (A << 12 | A >>> 20) + E | 0, C = C << 10 | C >>> 22;
    e = e + X[6]  + L2 + (c ^ a & (b ^ c))     | 0, e = (e <<  9 | e >>> 23) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[13] + R2 + (B ^ C & (A ^ B))     | 0, E = (E <<  8 | E >>> 24) + D | 0, B = B << 10 | B >>> 22;
    d = d + X[15] + L2 + (b ^ e & (a ^ b))     | 0, d = (d <<  7 | d >>> 25) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[5]  + R2 + (A ^ B & (E ^ A))     | 0, D = (D <<  9 | D >>> 23) + C | 0, A = A << 10 | A >>> 22;
    c = c + X[3]  + L2 + (a ^ d & (e ^ a))     | 0, c = (c << 15 | c >>> 17) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[10] + R2 + (E ^ A & (D ^ E))     | 0, C = (C << 11 | C >>> 21) + B | 0, E = E << 10 | E >>> 22;
    b = b + X[12] + L2 + (e ^ c & (d ^ e))     | 0, b = (b <<  7 | b >>> 25) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[14] + R2 + (D ^ E & (C ^ D))     | 0, B = (B <<  7 | B >>> 25) + A | 0, D = D << 10 | D >>> 22;
    a = a + X[0]  + L2 + (d ^ b & (c ^ d))     | 0, a = (a << 12 | a >>> 20) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[15] + R2 + (C ^ D & (B ^ C))     | 0, A = (A <<  7 | A >>> 25) + E | 0, C = C << 10 | C >>> 22;
    e = e + X[9]  + L2 + (c ^ a & (b ^ c))     | 0, e = (e << 15 | e >>> 17) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[8]  + R2 + (B ^ C & (A ^ B))     | 0, E = (E << 12 | E >>> 20) + D | 0, B = B << 10 | B >>> 22;
    d = d + X[5]  + L2 + (b ^ e & (a ^ b))     | 0, d = (d <<  9 | d >>> 23) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[12] + R2 + (A ^ B & (E ^ A))     | 0, D = (D <<  7 | D >>> 25) + C | 0, A = A << 10 | A >>> 22;
    c = c + X[2]  + L2 + (a ^ d & (e ^ a))     | 0, c = (c << 11 | c >>> 21) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[4]  + R2 + (E ^ A & (D ^ E))     | 0, C = (C <<  6 | C >>> 26) + B | 0, E = E << 10 | E >>> 22;
    b = b + X[14] + L2 + (e ^ c & (d ^ e))     | 0, b = (b <<  7 | b >>> 25) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[9]  + R2 + (D ^ E & (C ^ D))     | 0, B = (B << 15 | B >>> 17) + A | 0, D = D << 10 | D >>> 22;
    a = a + X[11] + L2 + (d ^ b & (c ^ d))     | 0, a = (a << 13 | a >>> 19) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[1]  + R2 + (C ^ D & (B ^ C))     | 0, A = (A << 13 | A >>> 19) + E | 0, C = C << 10 | C >>> 22;
    e = e + X[8]  + L2 + (c ^ a & (b ^ c))     | 0, e = (e << 12 | e >>> 20) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[2]  + R2 + (B ^ C & (A ^ B))     | 0, E = (E << 11 | E >>> 21) + D | 0, B = B << 10 | B >>> 22;

    // Round 3.
    d = d + X[3]  + L3 + ((e | ~a) ^ b)        | 0, d = (d << 11 | d >>> 21) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[15] + R3 + ((E | ~A) ^ B)        | 0, D = (D <<  9 | D >>> 23) + C | 0, A = A << 10 | A >>> 22;
    c = c + X[10] + L3 + ((d | ~e) ^ a)        | 0, c = (c << 13 | c >>> 19) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[5]  + R3 + ((D | ~E) ^ A)        | 0, C = (C <<  7 | C >>> 25) + B | 0, E = E << 10 | E >>> 22;
    b = b + X[14] + L3 + ((c | ~d) ^ e)        | 0, b = (b <<  6 | b >>> 26) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[1]  + R3 + ((C | ~D) ^ E)        | 0, B = (B << 15 | B >>> 17) + A | 0, D = D << 10 | D >>> 22;
    a = a + X[4]  + L3 + ((b | ~c) ^ d)        | 0, a = (a <<  7 | a >>> 25) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[3]  + R3 + ((B | ~C) ^ D)        | 0, A = (A << 11 | A >>> 21) + E | 0, C = C << 10 | C >>> 22;
    e = e + X[9]  + L3 + ((a | ~b) ^ c)        | 0, e = (e << 14 | e >>> 18) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[7]  + R3 + ((A | ~B) ^ C)        | 0, E = (E <<  8 | E >>> 24) + D | 0, B = B << 10 | B >>> 22;
    d = d + X[15] + L3 + ((e | ~a) ^ b)        | 0, d = (d <<  9 | d >>> 23) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[14] + R3 + ((E | ~A) ^ B)        | 0, D = (D <<  6 | D >>> 26) + C | 0, A = A << 10 | A >>> 22;
    c = c + X[8]  + L3 + ((d | ~e) ^ a)        | 0, c = (c << 13 | c >>> 19) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[6]  + R3 + ((D | ~E) ^ A)        | 0, C = (C <<  6 | C >>> 26) + B | 0, E = E << 10 | E >>> 22;
    b = b + X[1]  + L3 + ((c | ~d) ^ e)        | 0, b = (b << 15 | b >>> 17) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[9]  + R3 + ((C | ~D) ^ E)        | 0, B = (B << 14 | B >>> 18) + A | 0, D = D << 10 | D >>> 22;
    a = a + X[2]  + L3 + ((b | ~c) ^ d)        | 0, a = (a << 14 | a >>> 18) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[11] + R3 + ((B | ~C) ^ D)        | 0, A = (A << 12 | A >>> 20) + E | 0, C = C << 10 | C >>> 22;
    e = e + X[7]  + L3 + ((a | ~b) ^ c)        | 0, e = (e <<  8 | e >>> 24) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[8]  + R3 + ((A | ~B) ^ C)        | 0, E = (E << 13 | E >>> 19) + D | 0, B = B << 10 | B >>> 22;
    d = d + X[0]  + L3 + ((e | ~a) ^ b)        | 0, d = (d << 13 | d >>> 19) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[12] + R3 + ((E | ~A) ^ B)        | 0, D = (D <<  5 | D >>> 27) + C | 0, A = A << 10 | A >>> 22;
    c = c + X[6]  + L3 + ((d | ~e) ^ a)        | 0, c = (c <<  6 | c >>> 26) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[2]  + R3 + ((D | ~E) ^ A)        | 0, C = (C << 14 | C >>> 18) + B | 0, E = E << 10 | E >>> 22;
    b = b + X[13] + L3 + ((c | ~d) ^ e)        | 0, b = (b <<  5 | b >>> 27) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[10] + R3 + ((C | ~D) ^ E)        | 0, B = (B << 13 | B >>> 19) + A | 0, D = D << 10 | D >>> 22;
    a = a + X[11] + L3 + ((b | ~c) ^ d)        | 0, a = (a << 12 | a >>> 20) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[0]  + R3 + ((B | ~C) ^ D)        | 0, A = (A << 13 | A >>> 19) + E | 0, C = C << 10 | C >>> 22;
    e = e + X[5]  + L3 + ((a | ~b) ^ c)        | 0, e = (e <<  7 | e >>> 25) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[4]  + R3 + ((A | ~B) ^ C)        | 0, E = (E <<  7 | E >>> 25) + D | 0, B = B << 10 | B >>> 22;
    d = d + X[12] + L3 + ((e | ~a) ^ b)        | 0, d = (d <<  5 | d >>> 27) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[13] + R3 + ((E | ~A) ^ B)        | 0, D = (D <<  5 | D >>> 27) + C | 0, A = A << 10 | A >>> 22;

    // Round 4.
    c = c + X[1]  + L4 + (e ^ a & (d ^ e))     | 0, c = (c << 11 | c >>> 21) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[8]  + R4 + (A ^ D & (E ^ A))     | 0, C = (C << 15 | C >>> 17) + B | 0, E = E << 10 | E >>> 22;
    b = b + X[9]  + L4 + (d ^ e & (c ^ d))     | 0, b = (b << 12 | b >>> 20) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[6]  + R4 + (E ^ C & (D ^ E))     | 0, B = (B <<  5 | B >>> 27) + A | 0, D = D << 10 | D >>> 22;
    a = a + X[11] + L4 + (c ^ d & (b ^ c))     | 0, a = (a << 14 | a >>> 18) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[4]  + R4 + (D ^ B & (C ^ D))     | 0, A = (A <<  8 | A >>> 24) + E | 0, C = C << 10 | C >>> 22;
    e = e + X[10] + L4 + (b ^ c & (a ^ b))     | 0, e = (e << 15 | e >>> 17) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[1]  + R4 + (C ^ A & (B ^ C))     | 0, E = (E << 11 | E >>> 21) + D | 0, B = B << 10 | B >>> 22;
    d = d + X[0]  + L4 + (a ^ b & (e ^ a))     | 0, d = (d << 14 | d >>> 18) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[3]  + R4 + (B ^ E & (A ^ B))     | 0, D = (D << 14 | D >>> 18) + C | 0, A = A << 10 | A >>> 22;
    c = c + X[8]  + L4 + (e ^ a & (d ^ e))     | 0, c = (c << 15 | c >>> 17) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[11] + R4 + (A ^ D & (E ^ A))     | 0, C = (C << 14 | C >>> 18) + B | 0, E = E << 10 | E >>> 22;
    b = b + X[12] + L4 + (d ^ e & (c ^ d))     | 0, b = (b <<  9 | b >>> 23) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[15] + R4 + (E ^ C & (D ^ E))     | 0, B = (B <<  6 | B >>> 26) + A | 0, D = D << 10 | D >>> 22;
    a = a + X[4]  + L4 + (c ^ d & (b ^ c))     | 0, a = (a <<  8 | a >>> 24) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[0]  + R4 + (D ^ B & (C ^ D))     | 0, A = (A << 14 | A >>> 18) + E | 0, C = C << 10 | C >>> 22;
    e = e + X[13] + L4 + (b ^ c & (a ^ b))     | 0, e = (e <<  9 | e >>> 23) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[5]  + R4 + (C ^ A & (B ^ C))     | 0, E = (E <<  6 | E >>> 26) + D | 0, B = B << 10 | B >>> 22;
    d = d + X[3]  + L4 + (a ^ b & (e ^ a))     | 0, d = (d << 14 | d >>> 18) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[12] + R4 + (B ^ E & (A ^ B))     | 0, D = (D <<  9 | D >>> 23) + C | 0, A = A << 10 | A >>> 22;
    c = c + X[7]  + L4 + (e ^ a & (d ^ e))     | 0, c = (c <<  5 | c >>> 27) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[2]  + R4 + (A ^ D & (E ^ A))     | 0, C = (C << 12 | C >>> 20) + B | 0, E = E << 10 | E >>> 22;
    b = b + X[15] + L4 + (d ^ e & (c ^ d))     | 0, b = (b <<  6 | b >>> 26) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[13] + R4 + (E ^ C & (D ^ E))     | 0, B = (B <<  9 | B >>> 23) + A | 0, D = D << 10 | D >>> 22;
    a = a + X[14] + L4 + (c ^ d & (b ^ c))     | 0, a = (a <<  8 | a >>> 24) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[9]  + R4 + (D ^ B & (C ^ D))     | 0, A = (A << 12 | A >>> 20) + E | 0, C = C << 10 | C >>> 22;
    e = e + X[5]  + L4 + (b ^ c & (a ^ b))     | 0, e = (e <<  6 | e >>> 26) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[7]  + R4 + (C ^ A & (B ^ C))     | 0, E = (E <<  5 | E >>> 27) + D | 0, B = B << 10 | B >>> 22;
    d = d + X[6]  + L4 + (a ^ b & (e ^ a))     | 0, d = (d <<  5 | d >>> 27) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[10] + R4 + (B ^ E & (A ^ B))     | 0, D = (D << 15 | D >>> 17) + C | 0, A = A << 10 | A >>> 22;
    c = c + X[2]  + L4 + (e ^ a & (d ^ e))     | 0, c = (c << 12 | c >>> 20) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[14] + R4 + (A ^ D & (E ^ A))     | 0, C = (C <<  8 | C >>> 24) + B | 0, E = E << 10 | E >>> 22;

    // Round 5.
    b = b + X[4]  + L5 + (c ^ (d | ~e))        | 0, b = (b <<  9 | b >>> 23) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[12] + (D ^ E ^ C)                | 0, B = (B <<  8 | B >>> 24) + A | 0, D = D << 10 | D >>> 22;
    a = a + X[0]  + L5 + (b ^ (c | ~d))        | 0, a = (a << 15 | a >>> 17) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[15] + (C ^ D ^ B)                | 0, A = (A <<  5 | A >>> 27) + E | 0, C = C << 10 | C >>> 22;
    e = e + X[5]  + L5 + (a ^ (b | ~c))        | 0, e = (e <<  5 | e >>> 27) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[10] + (B ^ C ^ A)                | 0, E = (E << 12 | E >>> 20) + D | 0, B = B << 10 | B >>> 22;
    d = d + X[9]  + L5 + (e ^ (a | ~b))        | 0, d = (d << 11 | d >>> 21) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[4]  + (A ^ B ^ E)                | 0, D = (D <<  9 | D >>> 23) + C | 0, A = A << 10 | A >>> 22;
    c = c + X[7]  + L5 + (d ^ (e | ~a))        | 0, c = (c <<  6 | c >>> 26) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[1]  + (E ^ A ^ D)                | 0, C = (C << 12 | C >>> 20) + B | 0, E = E << 10 | E >>> 22;
    b = b + X[12] + L5 + (c ^ (d | ~e))        | 0, b = (b <<  8 | b >>> 24) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[5]  + (D ^ E ^ C)                | 0, B = (B <<  5 | B >>> 27) + A | 0, D = D << 10 | D >>> 22;
    a = a + X[2]  + L5 + (b ^ (c | ~d))        | 0, a = (a << 13 | a >>> 19) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[8]  + (C ^ D ^ B)                | 0, A = (A << 14 | A >>> 18) + E | 0, C = C << 10 | C >>> 22;
    e = e + X[10] + L5 + (a ^ (b | ~c))        | 0, e = (e << 12 | e >>> 20) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[7]  + (B ^ C ^ A)                | 0, E = (E <<  6 | E >>> 26) + D | 0, B = B << 10 | B >>> 22;
    d = d + X[14] + L5 + (e ^ (a | ~b))        | 0, d = (d <<  5 | d >>> 27) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[6]  + (A ^ B ^ E)                | 0, D = (D <<  8 | D >>> 24) + C | 0, A = A << 10 | A >>> 22;
    c = c + X[1]  + L5 + (d ^ (e | ~a))        | 0, c = (c << 12 | c >>> 20) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[2]  + (E ^ A ^ D)                | 0, C = (C << 13 | C >>> 19) + B | 0, E = E << 10 | E >>> 22;
    b = b + X[3]  + L5 + (c ^ (d | ~e))        | 0, b = (b << 13 | b >>> 19) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[13] + (D ^ E ^ C)                | 0, B = (B <<  6 | B >>> 26) + A | 0, D = D << 10 | D >>> 22;
    a = a + X[8]  + L5 + (b ^ (c | ~d))        | 0, a = (a << 14 | a >>> 18) + e | 0, c = c << 10 | c >>> 22;
    A = A + X[14] + (C ^ D ^ B)                | 0, A = (A <<  5 | A >>> 27) + E | 0, C = C << 10 | C >>> 22;
    e = e + X[11] + L5 + (a ^ (b | ~c))        | 0, e = (e << 11 | e >>> 21) + d | 0, b = b << 10 | b >>> 22;
    E = E + X[0]  + (B ^ C ^ A)                | 0, E = (E << 15 | E >>> 17) + D | 0, B = B << 10 | B >>> 22;
    d = d + X[6]  + L5 + (e ^ (a | ~b))        | 0, d = (d <<  8 | d >>> 24) + c | 0, a = a << 10 | a >>> 22;
    D = D + X[3]  + (A ^ B ^ E)                | 0, D = (D << 13 | D >>> 19) + C | 0, A = A << 10 | A >>> 22;
    c = c + X[15] + L5 + (d ^ (e | ~a))        | 0, c = (c <<  5 | c >>> 27) + b | 0, e = e << 10 | e >>> 22;
    C = C + X[9]  + (E ^ A ^ D)                | 0, C = (C << 11 | C >>> 21) + B | 0, E = E << 10 | E >>> 22;
    b = b + X[13] + L5 + (c ^ (d | ~e))        | 0, b = (b <<  6 | b >>> 26) + a | 0, d = d << 10 | d >>> 22;
    B = B + X[11] + (D ^ E ^ C)                | 0, B = (B << 11 | B >>> 21) + A | 0, D = D << 10 | D >>> 22;

    const first = h[1] + c + D;
    h[1] = h[2] + d + E;
    h[2] = h[3] + e + A;
    h[3] = h[4] + a + B;
    h[4] = h[0] + b + C;
    h[0] = first;
  }
}

const compressor: Compressor = {
  family: "ripemd160",
  wordCount: 5,
  blockSize: 64,
  compress,
  scratch: [X],
  kernel: /* @__PURE__ */ ripemd160Kernel(
    /* @__PURE__ */ Int32Array.of(0, L2, L3, L4, L5, R1, R2, R3, R4, 0),
  ),
};

/** RIPEMD-160. */
export const ripemd160: Hash = /* @__PURE__ */ defineHash(
  /* @__PURE__ */ merkleDamgard({
    name: "ripemd160",
    digestSize: 20,
    initial: [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0],
    compressor,
    order: "le",
    openssl: true,
  }),
);

// The members of `ripemd160` by name, which make this module a `Hash` itself.

/** The algorithm's name. */
export const name = "ripemd160";
/** The size of a block in bytes. */
export const blockSize = 64;
/** The size of a digest in bytes. */
export const digestSize = 20;
/** Starts an empty message. */
export const create: Hash["create"] = /* @__PURE__ */ member(
  ripemd160,
  "create",
);
/** Appends data to a message. */
export const update: Hash["update"] = /* @__PURE__ */ member(
  ripemd160,
  "update",
);
/** Returns the digest of a message, and uses its state up. */
export const finish: Hash["finish"] = /* @__PURE__ */ member(
  ripemd160,
  "finish",
);
/** Like {@linkcode finish}, as text: hex unless told otherwise. */
export const digest: Hash["digest"] = /* @__PURE__ */ member(
  ripemd160,
  "digest",
);
/** Returns the digest of a whole message. */
export const hash: Hash["hash"] = /* @__PURE__ */ member(ripemd160, "hash");
/** Returns the digest of a whole message in hex. */
export const hex: Hash["hex"] = /* @__PURE__ */ member(ripemd160, "hex");
/** Returns an independent copy of a state. */
export const clone: Hash["clone"] = /* @__PURE__ */ member(ripemd160, "clone");
/** Returns the length of a message so far. */
export const bytesHashed: Hash["bytesHashed"] = /* @__PURE__ */ member(
  ripemd160,
  "bytesHashed",
);
/** Returns a resumable state as bytes. */
export const save: Hash["save"] = /* @__PURE__ */ member(ripemd160, "save");
/** Returns the state that {@linkcode save} wrote. */
export const restore: Hash["restore"] = /* @__PURE__ */ member(
  ripemd160,
  "restore",
);
/** Prepares every engine, and lists those that work here. */
export const engines: Hash["engines"] = /* @__PURE__ */ member(
  ripemd160,
  "engines",
);
/** Returns RIPEMD-160 pinned to an engine. */
const withEngine: Hash["with"] = /* @__PURE__ */ member(ripemd160, "with");
export { withEngine as with };
