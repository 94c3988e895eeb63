// CubeHash16/32 in WebAssembly. The state is eight vectors: a swap in the low
// half renames them, and one in the high half shuffles their lanes.

import type { Kernel } from "../_core/algorithm.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import { bind, type I32, set } from "../_core/wasm/emit.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import { i32x4 as v, shuffle, times } from "../_core/wasm/words.ts";

function compress(inputAt: number, at: I32, end: I32): void {
  const state = times(8, (i) => bind(v, v.load(16 * i)));
  eachBlock(at, end, 32, () => {
    times(2, (i) => {
      set(state[i], v.xor(state[i], v.load(inputAt + 16 * i, at)));
    });
    let low = state.slice(0, 4), high = state.slice(4);
    for (let half = 0; half < 32; half++) {
      const [rotation, flip] = half & 1 ? [11, 1] : [7, 2];
      const sums = high.map((x, i) => bind(v, v.add(x, low[i])));
      low = sums.map((sum, i) =>
        bind(v, v.xor(v.rotl(low[i ^ flip], rotation), sum))
      );
      high = sums.map((sum) => shuffle(sum, sum, (n) => n ^ 4 * flip));
    }
    [...low, ...high].forEach((x, i) => set(state[i], x));
  });
  state.forEach((x, i) => v.store(16 * i, x));
}

/** The kernel of every size. */
export const cubehashKernel: Kernel = /* @__PURE__ */ simpleKernel(compress);
