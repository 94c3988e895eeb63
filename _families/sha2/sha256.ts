// The compression function of SHA-256, on each engine.

import type { RoundsCompressor } from "../../_core/wasm/blocks.ts";
import { i32, i32x4 } from "../../_core/wasm/words.ts";
import { AMOUNTS_256, K256 } from "./constants.ts";
import { sha2Kernel } from "./kernel.ts";
import { compressWith } from "./generated_sha256.ts";

export const compressor: RoundsCompressor = {
  wordCount: 8,
  blockSize: 64,
  compress: /* @__PURE__ */ compressWith(K256),
  kernel: /* @__PURE__ */ sha2Kernel(i32, i32x4, K256, AMOUNTS_256),
};
