// The compression function of RIPEMD-160, on each engine.

import {
  type RoundsCompressor,
  roundsKernel,
} from "../../_core/wasm/blocks.ts";
import { constants, i32, times } from "../../_core/wasm/words.ts";
import { K } from "./constants.ts";
import { compress } from "./generated.ts";
import { rounds } from "./rounds.ts";

export const compressor: RoundsCompressor = {
  wordCount: 5,
  blockSize: 64,
  compress,
  kernel: /* @__PURE__ */ roundsKernel({
    word: i32,
    count: 5,
    compress(w, chain, message) {
      // Node hoists and spills every repeated load, and the longer code is a
      // fifth slower on a shared core. Vectors are best loaded at each use.
      const once: typeof w.bind = w.size === 4 ? w.bind : (word) => word;
      const k = times(10, constants(w, K)).map(once);
      const X = times(16, message).map(once);
      return rounds(w, chain, (i) => X[i], (i) => k[i]);
    },
  }),
};
