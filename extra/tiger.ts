/**
 * Tiger and Tiger2, by Anderson and Biham, as the hash trees of file sharing
 * use them. The two differ in one byte of padding. The shorter digests are the
 * start of the 192-bit one, whose bytes are in the order of NESSIE and PHP.
 *
 * Tiger is weak: its compression function has known near-collisions, and 128
 * bits are too few to resist collisions. Prefer SHA-256 or BLAKE2b.
 *
 * ```ts
 * import { tiger192, tiger2_192 } from "@x/hash/extra/tiger";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(tiger192.hex("abc").slice(0, 16), "2aab1484e8c158f2");
 * assertEquals(tiger2_192.hex("abc").slice(0, 16), "f68d7bc5af4b43a0");
 * ```
 *
 * @module
 */

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import { defineHash } from "../_core/hash.ts";
import { merkleDamgard } from "../_core/merkle_damgard.ts";
import { integer, parameterized } from "../_core/parameters.ts";
import type { Hash } from "../_core/types.ts";
import { tigerKernel } from "./_tiger_kernel.ts";
import { split64 } from "../_core/words.ts";
import { once } from "./_once.ts";
import { viewOfText } from "./_padding.ts";
import { add64, sub64, xor64 } from "./_words64.ts";

/** What `with` accepts on Tiger and Tiger2. */
export interface TigerParameters {
  /**
   * From 3 to 32. PHP's `tiger192,4` has 4.
   *
   * @default {3}
   */
  passes?: number;
}

// deno-fmt-ignore
const INITIAL = /* @__PURE__ */ split64([
  0x0123456789abcdefn, 0xfedcba9876543210n, 0xf096a5b4c3b2e187n,
]);

/** The registers a, b and c, and the eight words of the block. */
const v = /* @__PURE__ */ new Int32Array(6);
const x = /* @__PURE__ */ new Int32Array(16);

/** `a`, `b` and `c` are places in `v`, and `i` is a place in `x`. */
function round(
  S: Int32Array,
  a: number,
  b: number,
  c: number,
  i: number,
  mul: number,
): void {
  const low = v[c] ^= x[i], high = v[c + 1] ^= x[i + 1];
  let p = low << 1 & 510, q = 512 + (low >> 15 & 510);
  let r = 1024 + (high << 1 & 510), s = 1536 + (high >> 15 & 510);
  sub64(
    v,
    a,
    S[p] ^ S[q] ^ S[r] ^ S[s],
    S[p + 1] ^ S[q + 1] ^ S[r + 1] ^ S[s + 1],
  );
  p = 1536 + (low >> 7 & 510), q = 1024 + (low >> 23 & 510);
  r = 512 + (high >> 7 & 510), s = high >> 23 & 510;
  add64(
    v,
    b,
    S[p] ^ S[q] ^ S[r] ^ S[s],
    S[p + 1] ^ S[q + 1] ^ S[r + 1] ^ S[s + 1],
  );
  const product = (v[b] >>> 0) * mul;
  v[b] = product;
  v[b + 1] = Math.imul(v[b + 1], mul) + (product / 2 ** 32 | 0) | 0;
}

/** Each word takes in the one before it: by subtraction, XOR and sum in turn. */
function keySchedule(): void {
  for (let step = 0; step < 16; step++) {
    const i = 2 * step & 15;
    let low = x[i - 2 & 15], high = x[i - 1 & 15];
    const notLow = ~x[i - 4 & 15], notHigh = ~x[i - 3 & 15];
    if (step === 0) low ^= 0xa5a5a5a5, high ^= 0xa5a5a5a5;
    else if (step === 15) low ^= 0x89abcdef, high ^= 0x01234567;
    else if (step === 3 || step === 9) {
      high ^= notHigh << 19 | notLow >>> 13, low ^= notLow << 19;
    } else if (step === 6 || step === 12) {
      low ^= notLow >>> 23 | notHigh << 9, high ^= notHigh >>> 23;
    }
    if (step % 3 === 0) sub64(x, i, low, high);
    else if (step % 3 === 1) xor64(x, i, low, high);
    else add64(x, i, low, high);
  }
}

function compressBlock(
  S: Int32Array,
  passes: number,
  h: Int32Array,
  M: DataView,
  at: number,
): void {
  for (let i = 0; i < 16; i++) x[i] = M.getInt32(at + 4 * i, true);
  for (let i = 0; i < 6; i++) v[i] = h[i];
  // The registers change roles after every round.
  let a = 0, b = 2, c = 4;
  for (let pass = 0; pass < passes; pass++) {
    if (pass > 0) keySchedule();
    for (let i = 0; i < 16; i += 2) {
      round(S, a, b, c, i, Math.min(5 + 2 * pass, 9));
      const first = a;
      a = b, b = c, c = first;
    }
  }
  xor64(h, 0, v[a], v[a + 1]);
  sub64(v, b, h[2], h[3]);
  h[2] = v[b], h[3] = v[b + 1];
  add64(h, 4, v[c], v[c + 1]);
}

/**
 * The four S-boxes, made as the designers made them: Tiger hashes its own title
 * again and again, and each result shuffles their columns.
 */
const sboxes = /* @__PURE__ */ once(() => {
  const title =
    "Tiger - A Fast New Hash Function, by Ross Anderson and Eli Biham";
  const block = viewOfText(title, 64);
  const S = new Int32Array(2048).map((_, i) => (i >> 1 & 255) * 0x01010101);
  const h = INITIAL.slice();
  for (let step = 0; step < 5 * 1024; step++) {
    if (step % 3 === 0) compressBlock(S, 3, h, block, 0);
    for (let column = 0; column < 8; column++) {
      const half = column >> 2, shift = 8 * (column & 3);
      const box = 512 * (step & 3) + half;
      const i = box + 2 * (step >> 2 & 255);
      const j = box + 2 * (h[2 * (step % 3) + half] >> shift & 255);
      const difference = (S[i] ^ S[j]) & 255 << shift;
      S[i] ^= difference, S[j] ^= difference;
    }
  }
  return S;
});

/** One for each count of passes that is in use. */
const compressors: Compressor[] = [];

function algorithm(
  name: string,
  digestSize: number,
  marker: number,
  passes: number,
): Algorithm {
  const compressor = compressors[passes] ??= {
    wordCount: 6,
    blockSize: 64,
    compress(h, M, at, end) {
      const S = sboxes();
      for (; at < end; at += 64) compressBlock(S, passes, h, M, at);
    },
    scratch: [v, x],
    kernel: tigerKernel(sboxes, passes),
  };
  return merkleDamgard({
    name,
    digestSize,
    compressor,
    initial: INITIAL,
    order: "le",
    marker,
  });
}

function tiger(
  name: string,
  digestSize: number,
  marker: number,
): Hash<TigerParameters> {
  return defineHash(parameterized<Required<TigerParameters>, Algorithm>(
    { passes: [3, integer(3, 32)] },
    ({ passes }) => algorithm(name, digestSize, marker, passes),
  ));
}

function fourPasses(bits: number): Hash {
  return defineHash(algorithm(`tiger${bits}-4`, bits / 8, 0x01, 4));
}

/** Tiger, for the hash trees of file sharing. It is weak: use SHA-256. */
export const tiger192: Hash<TigerParameters> = /* @__PURE__ */ tiger(
  "tiger192",
  24,
  0x01,
);
/** The first 160 bits of Tiger, for old data. It is weak: use SHA-256. */
export const tiger160: Hash<TigerParameters> = /* @__PURE__ */ tiger(
  "tiger160",
  20,
  0x01,
);
/** The first 128 bits of Tiger, for old data. It is weak: use SHA-256. */
export const tiger128: Hash<TigerParameters> = /* @__PURE__ */ tiger(
  "tiger128",
  16,
  0x01,
);
/** Tiger2, which pads as MD5 does, for old data. It is weak: use SHA-256. */
export const tiger2_192: Hash<TigerParameters> = /* @__PURE__ */ tiger(
  "tiger2-192",
  24,
  0x80,
);
/** The first 160 bits of Tiger2, for old data. It is weak: use SHA-256. */
export const tiger2_160: Hash<TigerParameters> = /* @__PURE__ */ tiger(
  "tiger2-160",
  20,
  0x80,
);
/** The first 128 bits of Tiger2, for old data. It is weak: use SHA-256. */
export const tiger2_128: Hash<TigerParameters> = /* @__PURE__ */ tiger(
  "tiger2-128",
  16,
  0x80,
);
/**
 * Tiger with four passes, to match PHP's `tiger192,4`.
 * It is weak: use SHA-256.
 */
export const tiger192_4: Hash = /* @__PURE__ */ fourPasses(192);
/**
 * Tiger with four passes, to match PHP's `tiger160,4`.
 * It is weak: use SHA-256.
 */
export const tiger160_4: Hash = /* @__PURE__ */ fourPasses(160);
/**
 * Tiger with four passes, to match PHP's `tiger128,4`.
 * It is weak: use SHA-256.
 */
export const tiger128_4: Hash = /* @__PURE__ */ fourPasses(128);
