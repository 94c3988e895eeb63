// BLAKE2b and BLAKE2s in WebAssembly (RFC 7693, section 3.2).

import type { Kernel } from "../../_core/algorithm.ts";
import { loadBlock, mix } from "./rounds.ts";
import { eachBlock, times } from "../../_core/wasm/blocks.ts";
import { bind, set, type Value } from "../../_core/wasm/emit.ts";
import { lowHalf, toI64 } from "../../_core/wasm/instructions.ts";
import { plainKernel } from "../../_core/wasm/kernel.ts";
import { constants, i64, type Words } from "../../_core/wasm/words.ts";

/** Makes the kernel for words of one size. Word 8 is the final block flag. */
export function blake2Kernel(
  w: Words<Value>,
  IV: Int32Array,
  order: Uint8Array,
): Kernel {
  const blockSize = 16 * w.size;
  return plainKernel((inputAt, at, end, position) => {
    const iv = constants(w, IV);
    const h = (i: number) => w.load(i * w.size);
    const t = bind(i64, toI64(position));
    eachBlock(at, end, blockSize, () => {
      set(t, i64.add(t, i64.constant(blockSize)));
      const start = [...times(8, h), ...times(8, iv)];
      const count = w.bits === 64 ? [t] : [t, i64.shr(t, 32)].map(lowHalf);
      count.forEach((x, i) => start[12 + i] = w.xor(start[12 + i], x));
      start[14] = w.xor(start[14], h(8));
      const v = mix(w, start, loadBlock(w, inputAt, at), order);
      times(8, (i) => w.store(i * w.size, w.xor(h(i), v[i], v[i + 8])));
    });
  });
}
