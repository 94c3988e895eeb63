// The compression functions of BLAKE2b and BLAKE2s, on each engine. The final
// block flag is kept in the word after the eight chaining words.

import type { Compressor, Kernel } from "../../_core/algorithm.ts";
import { eachBlock } from "../../_core/wasm/blocks.ts";
import { set, type Value } from "../../_core/wasm/emit.ts";
import { lowHalf, toI64 } from "../../_core/wasm/instructions.ts";
import { simpleKernel } from "../../_core/wasm/kernel.ts";
import {
  constants,
  i32,
  i64,
  times,
  type Words,
} from "../../_core/wasm/words.ts";
import { IV32, IV64 } from "./constants.ts";
import { compress as compress2b } from "./generated_blake2b.ts";
import { compress as compress2s } from "./generated_blake2s.ts";
import { compress2 } from "./rounds.ts";

function kernel(w: Words<Value>, IV: Int32Array): Kernel {
  const blockSize = 16 * w.size;
  return simpleKernel((inputAt, at, end, position) => {
    const iv = constants(w, IV);
    const h = times(8, (i) => w.load(i * w.size));
    const count = i64.bind(toI64(position));
    const t = w.bits === 64
      ? [count]
      : [count, i64.shr(count, 32)].map(lowHalf);
    eachBlock(at, end, blockSize, () => {
      set(count, i64.add(count, i64.constant(blockSize)));
      // On Node 20, loading each word once is 25% faster than at each use.
      const block = times(16, (i) => w.bind(w.load(inputAt + i * w.size, at)));
      const layout = { loop: times, interleave: 4 };
      compress2(w, iv, h, (i) => block[i], t, w.load(8 * w.size), layout)
        .forEach((word, i) => w.store(i * w.size, word));
    });
  });
}

export const compressor2b: Compressor = {
  wordCount: 18,
  blockSize: 128,
  holdBack: 1,
  compress: compress2b,
  kernel: /* @__PURE__ */ kernel(i64, IV64),
};

export const compressor2s: Compressor = {
  wordCount: 9,
  blockSize: 64,
  holdBack: 1,
  compress: compress2s,
  kernel: /* @__PURE__ */ kernel(i32, IV32),
};
