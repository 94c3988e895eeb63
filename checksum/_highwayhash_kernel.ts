// HighwayHash's Update in WebAssembly, with two 64-bit lanes in each vector.

import type { Kernel } from "../_core/algorithm.ts";
import { set, type V128 } from "../_core/wasm/emit.ts";
import { pickLanes } from "../_core/wasm/instructions.ts";
import { foldKernel } from "../_core/wasm/kernel.ts";
import * as op from "../_core/wasm/opcodes.ts";
import { i64x2 as v, shuffle, simd } from "../_core/wasm/words.ts";

/** In each lane, the low half of `a` times the high half of `b`. */
function product(a: V128, b: V128): V128 {
  const lows = pickLanes(a, a, [0, 2, 0, 2]);
  return [
    lows,
    pickLanes(b, b, [1, 3, 1, 3]),
    simd(op.I64X2_EXTMUL_LOW_I32X4_U),
  ];
}

/** Makes the kernel from the order of bytes in ZipperMerge. */
export function highwayKernel(zipper: readonly number[]): Kernel {
  const merge = (x: V128) => shuffle(x, x, (i) => zipper[i]);
  return foldKernel({
    word: v,
    count: 8,
    blockSize: 32,
    step(state, packet) {
      for (const half of [0, 1]) {
        const [v0, v1, mul0, mul1] = state.filter((_, i) => i % 2 === half);
        set(v1, v.add(v1, v.add(packet(half), mul0)));
        set(mul0, v.xor(mul0, product(v1, v0)));
        set(v0, v.add(v0, mul1));
        set(mul1, v.xor(mul1, product(v0, v1)));
        set(v0, v.add(v0, merge(v1)));
        set(v1, v.add(v1, merge(v0)));
      }
    },
  });
}
