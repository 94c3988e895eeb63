/**
 * Zilong Tan's FastHash. A `seed` is as wide as the result, and 0 by default.
 *
 * It needs the length first, so a state buffers its message, up to 256 MiB, and
 * throws a `RangeError` past that. A whole message has no such limit.
 *
 * ```ts
 * import { fasthash32 } from "@x/hash/checksum/fasthash";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fasthash32.hex("abc"), "7af613ff");
 * ```
 *
 * @module
 */

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import {
  asBigInt,
  asNumber,
  bigSeed,
  checksum,
  numberSeed,
  seeded,
  writeNumber,
} from "../_core/checksum.ts";
import type { Checksum } from "../_core/types.ts";
import { U64 } from "../_core/u64.ts";
import { split64 } from "../_core/words.ts";
import { fasthashKernel } from "./_fasthash_kernel.ts";
import { defineLengthFirst } from "./_length_first.ts";
import { compressTail } from "./_tail.ts";

const STEP = 0x880355f21e6d1965n, MIX = 0x2127599bf4325c37n;
const m = /* @__PURE__ */ new U64(STEP), mixer = /* @__PURE__ */ new U64(MIX);
const h = /* @__PURE__ */ new U64(), v = /* @__PURE__ */ new U64();

function mix(x: U64): U64 {
  return x.xorShift(23).mul(mixer).xorShift(47);
}

function begin(words: Int32Array, length: number): void {
  h.load(words, 0).xor(v.count(length).mul(m)).store(words, 0);
}

const compressor: Compressor = {
  wordCount: 2,
  blockSize: 8,
  compress(words, M, at, end) {
    h.load(words, 0);
    for (; at < end; at += 8) h.xor(mix(v.read(M, at))).mul(m);
    h.store(words, 0);
  },
  kernel: /* @__PURE__ */ fasthashKernel(STEP, MIX),
};

function variant(bits: number, seed: number | bigint): Algorithm {
  return checksum({
    name: `fasthash${bits}`,
    digestSize: bits / 8,
    compressor,
    initial: split64([BigInt(seed)]),
    finalize(machine, digest) {
      compressTail(machine);
      mix(h.load(machine.words, 0));
      if (bits === 64) h.write(digest);
      else writeNumber(digest, h.low - h.high | 0);
    },
  });
}

/**
 * FastHash with 32 bits. For hash tables whose keys you trust. Not
 * cryptographic.
 */
export const fasthash32: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ defineLengthFirst(
    /* @__PURE__ */ seeded(numberSeed, (seed) => variant(32, seed)),
    begin,
    asNumber,
  );

/**
 * FastHash with 64 bits. For hash tables whose keys you trust. Not
 * cryptographic.
 */
export const fasthash64: Checksum<bigint, { seed?: bigint | number }> =
  /* @__PURE__ */ defineLengthFirst(
    /* @__PURE__ */ seeded(bigSeed, (seed) => variant(64, seed)),
    begin,
    asBigInt,
  );
