// The compression function of SHA-512, on each engine.

import type { RoundsCompressor } from "../../_core/wasm/blocks.ts";
import { i64, i64x2 } from "../../_core/wasm/words.ts";
import { AMOUNTS_512, K512 } from "./constants.ts";
import { sha2Kernel } from "./kernel.ts";
import { compressWith } from "./generated_sha512.ts";

/** The schedule, in halves of words. */
const W = /* @__PURE__ */ new Int32Array(160);

export const compressor: RoundsCompressor = {
  wordCount: 16,
  blockSize: 128,
  compress: /* @__PURE__ */ compressWith(K512, W),
  scratch: [W],
  kernel: /* @__PURE__ */ sha2Kernel(i64, i64x2, K512, AMOUNTS_512),
};
