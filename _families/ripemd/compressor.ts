// The compression function of RIPEMD-160, on each engine.

import { host } from "../../_core/runtime.ts";
import {
  type RoundsCompressor,
  roundsKernel,
} from "../../_core/wasm/blocks.ts";
import { reserve } from "../../_core/wasm/emit.ts";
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
      if (host.Bun && w.size === 4) {
        // Bun's compiler runs out of registers unless constants are literals and
        // a store ends each step. That is 70% faster there, but slower in V8.
        const unread = reserve(4);
        const k = (i: number) => w.constant(K[i]);
        return rounds(w, chain, message, k, (word) => w.store(unread, word));
      }
      // Scalars are loaded once: Node would hoist and spill every repeated load,
      // which is 20% slower on a shared core. Vectors are loaded at each use.
      const once: typeof w.bind = w.size === 4 ? w.bind : (word) => word;
      const k = times(10, constants(w, K)).map(once);
      const X = times(16, message).map(once);
      return rounds(w, chain, (i) => X[i], (i) => k[i]);
    },
  }),
};
