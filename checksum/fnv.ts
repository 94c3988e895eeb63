/**
 * FNV, by Glenn Fowler, Landon Curt Noll and Kiem-Phong Vo: FNV-1a, FNV-1 and
 * the historic FNV-0, from 32 to 1024 bits. FNV-1a mixes best. None resists
 * chosen input, and past a few dozen bytes xxHash is much faster.
 *
 * ```ts
 * import { fnv1a_32, fnv1a_64 } from "@x/hash/checksum/fnv";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fnv1a_32.value("foobar"), 0xbf9cf968);
 * assertEquals(fnv1a_64.value("foobar"), 0x85944171f73967e8n);
 * ```
 *
 * @module
 */

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import { checksum, defineBigInt, defineNumber } from "../_core/checksum.ts";
import type { Checksum } from "../_core/types.ts";
import { fnv1aOfAscii, fnv1aOfBytes } from "../_families/fnv/fnv1a_32.ts";
import { directPath } from "./_direct.ts";
import { fnvKernel } from "./_fnv_kernel.ts";
import { overBlocks } from "./_one_word.ts";

/** For each width, the prime is `2 ** shift + small`. */
const PRIMES: Record<number, [shift: number, small: number]> = {
  32: [24, 0x193],
  64: [40, 0x1b3],
  128: [88, 0x13b],
  256: [168, 0x163],
  512: [344, 0x157],
  1024: [680, 0x18d],
};

/** The offset basis of each width is the FNV-0 hash of this text. */
const SIGNATURE = "chongo <Landon Curt Noll> /\\../\\";

function offsetBasis(bits: number): number[] {
  const [shift, small] = PRIMES[bits];
  const prime = 1n << BigInt(shift) | BigInt(small);
  let h = 0n;
  for (const c of SIGNATURE) {
    h = BigInt.asUintN(bits, h * prime) ^ BigInt(c.charCodeAt(0));
  }
  return Array.from(
    { length: bits / 32 },
    (_, i) => Number(BigInt.asIntN(32, h >> BigInt(32 * i))),
  );
}

function compressor32(xorFirst: boolean): Compressor {
  return overBlocks(1, (words, M, at, end) => {
    let h = words[0];
    for (; at < end; at++) {
      const byte = M.getUint8(at);
      h = xorFirst
        ? Math.imul(h ^ byte, 0x01000193)
        : Math.imul(h, 0x01000193) ^ byte;
    }
    words[0] = h;
  });
}

function fnv1OfBytes(bytes: Uint8Array, basis: number, length: number): number {
  let h = basis | 0;
  for (let i = 0; i < length; i++) {
    h = Math.imul(h, 0x01000193) ^ bytes[i];
  }
  return h;
}

function fnv1OfAscii(text: string, basis: number): number {
  let h = basis | 0, allBits = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    h = Math.imul(h, 0x01000193) ^ unit;
    allBits |= unit;
  }
  return allBits > 127 ? 0 : h;
}

/**
 * The low words of the hash after its shift. The others overflow, and are
 * dropped.
 */
const shifted = /* @__PURE__ */ new Int32Array(11);

/** Multiplies the words of `h`, lowest first, by `2 ** shift + small`. */
function multiply(h: Int32Array, shift: number, small: number): void {
  const skipped = shift >> 5;
  for (let i = 0, below = 0; skipped + i < h.length; below = h[i++]) {
    shifted[i] = h[i] << shift | below >>> -shift;
  }
  for (let i = 0, carry = 0; i < h.length; i++) {
    const word = h[i], extra = i < skipped ? 0 : shifted[i - skipped];
    const low = (word & 0xffff) * small + (extra & 0xffff) + carry;
    const high = (word >>> 16) * small + (extra >>> 16) + (low >>> 16);
    h[i] = high << 16 | low & 0xffff;
    carry = high >>> 16;
  }
}

function wideCompressor(bits: number, xorFirst: boolean): Compressor {
  const [shift, small] = PRIMES[bits];
  return {
    wordCount: bits / 32,
    blockSize: 1,
    compress(h, M, at, end) {
      for (; at < end; at++) {
        if (xorFirst) h[0] ^= M.getUint8(at);
        multiply(h, shift, small);
        if (!xorFirst) h[0] ^= M.getUint8(at);
      }
    },
    kernel: fnvKernel(bits, shift, small, xorFirst),
  };
}

function fnv(version: "0" | "1" | "1a", bits: number): Algorithm {
  const xorFirst = version === "1a";
  return checksum({
    name: `fnv${version}-${bits}`,
    digestSize: bits / 8,
    compressor: bits > 32
      ? wideCompressor(bits, xorFirst)
      : compressor32(xorFirst),
    initial: version === "0" ? [] : offsetBasis(bits),
    finalize({ words }, digest) {
      for (let i = 0, last = digest.length - 1; i <= last; i++) {
        digest[last - i] = words[i >> 2] >> 8 * i;
      }
    },
  });
}

function define32(version: "0" | "1" | "1a"): Checksum<number> {
  const algorithm = fnv(version, 32);
  const basis = algorithm.initial[0] ?? 0;
  const plain = version === "1a"
    ? directPath(fnv1aOfBytes, fnv1aOfAscii, basis)
    : directPath(fnv1OfBytes, fnv1OfAscii, basis);
  return defineNumber({ ...algorithm, plain });
}

function defineWide(version: "0" | "1" | "1a", bits: number): Checksum<bigint> {
  return defineBigInt(fnv(version, bits));
}

/**
 * FNV-1a with 32 bits, for hash tables of short, trusted keys. Not
 * cryptographic.
 */
export const fnv1a_32: Checksum<number> = /* @__PURE__ */ define32("1a");
/**
 * FNV-1a with 64 bits, for hash tables of short, trusted keys. Not
 * cryptographic.
 */
export const fnv1a_64: Checksum<bigint> = /* @__PURE__ */ defineWide("1a", 64);
/**
 * FNV-1a with 128 bits, for hash tables of short, trusted keys. Not
 * cryptographic.
 */
export const fnv1a_128: Checksum<bigint> = /* @__PURE__ */ defineWide(
  "1a",
  128,
);
/**
 * FNV-1a with 256 bits, for hash tables of short, trusted keys. Not
 * cryptographic.
 */
export const fnv1a_256: Checksum<bigint> = /* @__PURE__ */ defineWide(
  "1a",
  256,
);
/**
 * FNV-1a with 512 bits, for hash tables of short, trusted keys. Not
 * cryptographic.
 */
export const fnv1a_512: Checksum<bigint> = /* @__PURE__ */ defineWide(
  "1a",
  512,
);
/**
 * FNV-1a with 1024 bits, for hash tables of short, trusted keys. Not
 * cryptographic.
 */
export const fnv1a_1024: Checksum<bigint> = /* @__PURE__ */ defineWide(
  "1a",
  1024,
);

/**
 * FNV-1 with 32 bits, for programs and formats that already use it. Not
 * cryptographic.
 */
export const fnv1_32: Checksum<number> = /* @__PURE__ */ define32("1");
/**
 * FNV-1 with 64 bits, for programs and formats that already use it. Not
 * cryptographic.
 */
export const fnv1_64: Checksum<bigint> = /* @__PURE__ */ defineWide("1", 64);
/**
 * FNV-1 with 128 bits, for programs and formats that already use it. Not
 * cryptographic.
 */
export const fnv1_128: Checksum<bigint> = /* @__PURE__ */ defineWide("1", 128);
/**
 * FNV-1 with 256 bits, for programs and formats that already use it. Not
 * cryptographic.
 */
export const fnv1_256: Checksum<bigint> = /* @__PURE__ */ defineWide("1", 256);
/**
 * FNV-1 with 512 bits, for programs and formats that already use it. Not
 * cryptographic.
 */
export const fnv1_512: Checksum<bigint> = /* @__PURE__ */ defineWide("1", 512);
/**
 * FNV-1 with 1024 bits, for programs and formats that already use it. Not
 * cryptographic.
 */
export const fnv1_1024: Checksum<bigint> = /* @__PURE__ */ defineWide(
  "1",
  1024,
);

/**
 * FNV-0 with 32 bits, for old data: it ignores leading zeros. Not
 * cryptographic.
 */
export const fnv0_32: Checksum<number> = /* @__PURE__ */ define32("0");
/**
 * FNV-0 with 64 bits, for old data: it ignores leading zeros. Not
 * cryptographic.
 */
export const fnv0_64: Checksum<bigint> = /* @__PURE__ */ defineWide("0", 64);
/**
 * FNV-0 with 128 bits, for old data: it ignores leading zeros. Not
 * cryptographic.
 */
export const fnv0_128: Checksum<bigint> = /* @__PURE__ */ defineWide("0", 128);
/**
 * FNV-0 with 256 bits, for old data: it ignores leading zeros. Not
 * cryptographic.
 */
export const fnv0_256: Checksum<bigint> = /* @__PURE__ */ defineWide("0", 256);
/**
 * FNV-0 with 512 bits, for old data: it ignores leading zeros. Not
 * cryptographic.
 */
export const fnv0_512: Checksum<bigint> = /* @__PURE__ */ defineWide("0", 512);
/**
 * FNV-0 with 1024 bits, for old data: it ignores leading zeros. Not
 * cryptographic.
 */
export const fnv0_1024: Checksum<bigint> = /* @__PURE__ */ defineWide(
  "0",
  1024,
);
