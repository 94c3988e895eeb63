// Cyclic redundancy checks, in the model of Ross Williams's "A Painless Guide to
// CRC Error Detection Algorithms".
//
// The register is kept as bytes in the order in which they meet the message, and
// those as little-endian words. So reflected or not, every CRC takes a byte by
//
//   register = register >> 8 ^ table[register & 255 ^ byte]
//
// Table `k` has the entries of that table after `k` more zero bytes, which lets
// one step take several bytes.

import type { Compressor } from "../../_core/algorithm.ts";
import { type Quick, quick, type Recipe } from "../../_core/quick.ts";
import { crcKernel, SLICES } from "./kernel.ts";

/** The checked parameters of a CRC. */
export interface CrcModel {
  readonly width: number;
  readonly poly: bigint;
  readonly init: bigint;
  readonly refIn: boolean;
  readonly refOut: boolean;
  readonly xorOut: bigint;
}

/** What makes a well-known CRC faster. */
export interface CrcTuning extends Pick<Recipe, "native" | "nativeFrom"> {
  /** The exponents, falling to 0, of a multiple of the polynomial. */
  readonly multiple?: readonly number[];
}

function reflect(byte: number): number {
  byte = byte >> 4 | (byte & 0x0f) << 4;
  byte = byte >> 2 & 0x33 | (byte & 0x33) << 2;
  return byte >> 1 & 0x55 | (byte & 0x55) << 1;
}

/** Lays out a value of the model as a register of `count` words. */
function toRegister(model: CrcModel, value: bigint, count: number): Int32Array {
  const words = new Int32Array(count);
  for (let i = 0; 8 * i < model.width; i++) {
    const byte = Number(value >> BigInt(model.width - 8 * i - 8) & 255n);
    words[i >> 2] |= (model.refIn ? reflect(byte) : byte) << 8 * i;
  }
  return words;
}

/** Makes `slices` tables of 256 entries, of `count` words each. */
function makeTables(model: CrcModel, count: number, slices: number) {
  const { width, poly, refIn } = model;
  const T = new Int32Array(256 * count * slices);
  // A CRC is linear: the entries of single bits give all the others.
  const top = 1n << BigInt(width);
  for (let bit = 0, value = poly; bit < 8; bit++) {
    T.set(toRegister(model, value, count), count << (refIn ? 7 - bit : bit));
    value <<= 1n;
    if (value & top) value ^= top | poly;
  }
  for (let byte = 1; byte < 256; byte++) {
    const lowest = count * (byte & -byte), rest = count * byte - lowest;
    for (let j = 0; j < count; j++) {
      T[count * byte + j] = T[lowest + j] ^ T[rest + j];
    }
  }
  for (let from = 0, to = 256 * count; to < T.length; from += count) {
    for (let j = 0; j < count; j++) {
      const above = j + 1 < count ? T[from + j + 1] << 24 : 0;
      T[to++] = (T[from + j] >>> 8 | above) ^ T[count * (T[from] & 255) + j];
    }
  }
  return T;
}

/** What four bytes add to the register. Their tables start at `from`. */
function lookUp(T: Int32Array, from: number, x: number): number {
  return T[from + 768 + (x & 255)] ^ T[from + 512 + (x >>> 8 & 255)] ^
    T[from + 256 + (x >>> 16 & 255)] ^ T[from + (x >>> 24)];
}

/** For up to 32 bits: one word, and 16 bytes at a step. */
function narrowCrc(model: CrcModel, tuning: CrcTuning): Compressor {
  let tables: Int32Array | undefined;
  const getTables = () => tables ??= makeTables(model, 1, SLICES);
  return {
    wordCount: 1,
    blockSize: 1,
    compress(words, M, at, end) {
      const T = getTables();
      let r = words[0];
      for (; at + 16 <= end; at += 16) {
        r = lookUp(T, 0, M.getInt32(at + 12, true)) ^
          lookUp(T, 1024, M.getInt32(at + 8, true)) ^
          lookUp(T, 2048, M.getInt32(at + 4, true)) ^
          lookUp(T, 3072, M.getInt32(at, true) ^ r);
      }
      for (; at < end; at++) r = r >>> 8 ^ T[r & 255 ^ M.getUint8(at)];
      words[0] = r;
    },
    kernel: crcKernel(1, getTables, tuning.multiple),
  };
}

/** For up to 96 bits: three words, and four bytes at a step. */
function wideCrc(model: CrcModel): Compressor {
  let tables: Int32Array | undefined;
  return {
    wordCount: 3,
    blockSize: 1,
    compress(words, M, at, end) {
      const T = tables ??= makeTables(model, 3, 4);
      let r0 = words[0], r1 = words[1], r2 = words[2];
      for (; at + 4 <= end; at += 4) {
        const x = r0 ^ M.getInt32(at, true);
        const a = 3 * (768 + (x & 255)), b = 3 * (512 + (x >>> 8 & 255));
        const c = 3 * (256 + (x >>> 16 & 255)), d = 3 * (x >>> 24);
        r0 = r1 ^ T[a] ^ T[b] ^ T[c] ^ T[d];
        r1 = r2 ^ T[a + 1] ^ T[b + 1] ^ T[c + 1] ^ T[d + 1];
        r2 = T[a + 2] ^ T[b + 2] ^ T[c + 2] ^ T[d + 2];
      }
      for (; at < end; at++) {
        const a = 3 * (r0 & 255 ^ M.getUint8(at));
        r0 = (r0 >>> 8 | r1 << 24) ^ T[a];
        r1 = (r1 >>> 8 | r2 << 24) ^ T[a + 1];
        r2 = r2 >>> 8 ^ T[a + 2];
      }
      words[0] = r0, words[1] = r1, words[2] = r2;
    },
    kernel: model.width > 64
      ? undefined
      : crcKernel(2, () => makeTables(model, 2, SLICES)),
  };
}

/** Describes a CRC to the core. */
export function crcAlgorithm(
  name: string,
  model: CrcModel,
  tuning: CrcTuning = {},
): Quick {
  const { width, refIn, refOut } = model;
  const size = width + 7 >> 3;
  const spare = 8 * size - width;
  const compressor = width > 32 ? wideCrc(model) : narrowCrc(model, tuning);
  const xorOut = new Uint8Array(size).map((_, i) =>
    Number(model.xorOut >> BigInt(8 * (size - 1 - i)) & 255n)
  );
  return quick({
    name,
    digestSize: size,
    compressor,
    initial: toRegister(model, model.init, compressor.wordCount),
    native: tuning.native,
    nativeFrom: tuning.nativeFrom,
    finalize({ words }, digest) {
      for (let i = 0, previous = 0; i < size; i++) {
        let byte = words[i >> 2] >> 8 * i & 255;
        if (refIn !== refOut) byte = reflect(byte);
        // Reflected, the first byte is the lowest. If not, it is the highest,
        // and the spare bits are at the far end.
        if (refOut) digest[size - 1 - i] = byte ^ xorOut[size - 1 - i];
        else digest[i] = (previous << 8 | byte) >> spare ^ xorOut[i];
        previous = byte;
      }
    },
  });
}
