// The compression functions of BLAKE2b and BLAKE2s, on each engine. After the
// eight chaining words is the final block flag.

import type { Compressor, Kernel } from "../../_core/algorithm.ts";
import { eachBlock } from "../../_core/wasm/blocks.ts";
import { set, type Value } from "../../_core/wasm/emit.ts";
import { lowHalf, toI64 } from "../../_core/wasm/instructions.ts";
import { plainKernel } from "../../_core/wasm/kernel.ts";
import {
  constants,
  i32,
  i64,
  times,
  type Words,
} from "../../_core/wasm/words.ts";
import { IV32, IV64, SIGMA } from "./constants.ts";
import { compress as compress2b } from "./generated_blake2b.ts";
import { compress as compress2s } from "./generated_blake2s.ts";
import { compress2, rounds } from "./rounds.ts";

function kernel(w: Words<Value>, IV: Int32Array, roundCount: number): Kernel {
  const blockSize = 16 * w.size;
  return plainKernel((inputAt, at, end, position) => {
    const iv = constants(w, IV);
    const h = times(8, (i) => w.load(i * w.size));
    const count = i64.bind(toI64(position));
    const t = w.bits === 64
      ? [count]
      : [count, i64.shr(count, 32)].map(lowHalf);
    eachBlock(at, end, blockSize, () => {
      set(count, i64.add(count, i64.constant(blockSize)));
      // To load the block once is a quarter faster on Node 20 than at each use.
      const block = times(16, (i) => w.bind(w.load(inputAt + i * w.size, at)));
      compress2(w, h, iv, t, w.load(8 * w.size), (v) => {
        rounds(w, v, block, roundCount, SIGMA, { abreast: 4, rotr: w.rotr });
      }).forEach((word, i) => w.store(i * w.size, word));
    });
  });
}

export const compressor2b: Compressor = {
  wordCount: 18,
  blockSize: 128,
  holdBack: 1,
  compress: compress2b,
  kernel: /* @__PURE__ */ kernel(i64, IV64, 12),
};

export const compressor2s: Compressor = {
  wordCount: 9,
  blockSize: 64,
  holdBack: 1,
  compress: compress2s,
  kernel: /* @__PURE__ */ kernel(i32, IV32, 10),
};
