// A CRC of 33 to 96 bits. Its register and tables are laid out as in
// `_families/crc/tables.ts`, but each entry takes several little-endian words.

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import { checksum } from "../_core/checksum.ts";
import { crcKernel } from "../_families/crc/kernel.ts";
import {
  combineCrcs,
  type CrcModel,
  multiply,
  reflectBytes,
  remainderOf,
} from "../_families/crc/model.ts";
import { SLICES } from "../_families/crc/tables.ts";

/** Lays out a polynomial as a register of `count` words. */
function toRegister(model: CrcModel, value: bigint, count: number): Int32Array {
  const words = new Int32Array(count);
  for (let i = 0; 8 * i < model.width; i++) {
    const byte = Number(value >> BigInt(model.width - 8 * i - 8) & 255n);
    words[i >> 2] |= byte << 8 * i;
  }
  return model.refIn ? words.map(reflectBytes) : words;
}

/** Makes `slices` tables of 256 entries, of `count` words each. */
function makeTables(model: CrcModel, count: number, slices: number) {
  const T = new Int32Array(256 * count * slices);
  // A CRC is linear, so each entry is the XOR of the entries for its single bits.
  for (let bit = 0; bit < 8; bit++) {
    const value = multiply(model, 1n << BigInt(bit), model.poly);
    const at = count << (model.refIn ? 7 - bit : bit);
    T.set(toRegister(model, value, count), at);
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

/**
 * Makes a compressor with a register of three words, which reads four bytes per
 * step.
 */
function compressorFor(model: CrcModel): Compressor {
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

/** Describes a CRC of more than 32 bits to the core. */
export function wideCrc(name: string, model: CrcModel): Algorithm {
  const { width, refIn, refOut } = model;
  const size = width + 7 >> 3;
  const unusedBits = 8 * size - width;
  const xorOut = new Uint8Array(size).map((_, i) =>
    Number(model.xorOut >> BigInt(8 * (size - 1 - i)) & 255n)
  );
  return checksum({
    name,
    digestSize: size,
    compressor: compressorFor(model),
    initial: toRegister(model, model.init, 3),
    finalize({ words }, digest) {
      for (let i = 0, previous = 0; i < size; i++) {
        let byte = words[i >> 2] >> 8 * i & 255;
        if (refIn !== refOut) byte = reflectBytes(byte);
        // If the output is reflected, the register's first byte is the least
        // significant. Otherwise it is the most significant, and the unused bits
        // at the low end are shifted out.
        if (refOut) digest[size - 1 - i] = byte ^ xorOut[size - 1 - i];
        else digest[i] = (previous << 8 | byte) >> unusedBits ^ xorOut[i];
        previous = byte;
      }
    },
    plain: {
      combiner: {
        width,
        resume(words, value) {
          words.set(toRegister(model, remainderOf(model, BigInt(value)), 3));
        },
        combine: combineCrcs.bind(null, model),
      },
    },
  });
}
