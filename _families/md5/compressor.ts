// The compression function of MD5, on each engine.

import {
  type RoundsCompressor,
  roundsKernel,
} from "../../_core/wasm/blocks.ts";
import { constants, i32 } from "../../_core/wasm/words.ts";
import { T } from "./constants.ts";
import { compress } from "./generated.ts";
import { rounds } from "./rounds.ts";

export const compressor: RoundsCompressor = {
  wordCount: 4,
  blockSize: 64,
  compress,
  kernel: /* @__PURE__ */ roundsKernel({
    word: i32,
    count: 4,
    compress: (w, chain, X) => rounds(w, chain, X, constants(w, T)),
  }),
};
