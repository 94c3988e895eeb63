// The Keccak sponge's absorbing step in WebAssembly (FIPS 202, section 4).

import type { Kernel } from "../../_core/algorithm.ts";
import { eachBlock } from "../../_core/wasm/blocks.ts";
import { type I64, int, set, table, when } from "../../_core/wasm/emit.ts";
import { plainKernel } from "../../_core/wasm/kernel.ts";
import { i32, i64 as w, not, times } from "../../_core/wasm/words.ts";
import { RC } from "./constants.ts";
import { INVERTED, round } from "./rounds.ts";

/**
 * Returns the lanes after a round, in variables. In memory they would be as fast,
 * but for Bun: from its ninth module on, it checks the bounds of each access.
 */
function next(A: I64[], RC: I64): I64[] {
  const lanes: I64[] = [];
  round(w, A, RC, (i, value) => lanes[i] = w.bind(value));
  return lanes;
}

/** Makes the kernel that absorbs blocks of `rate` bytes. */
export function keccakKernel(rate: number): Kernel {
  const lane = (i: number) => w.load(8 * i);
  const store = (lanes: I64[]) => lanes.forEach((x, i) => w.store(8 * i, x));
  const invert = () => INVERTED.forEach((i) => w.store(8 * i, not(w, lane(i))));
  return plainKernel((inputAt, at, end) => {
    const constants = table(RC);
    const absorbed = (i: number) =>
      8 * i < rate ? w.xor(lane(i), w.load(inputAt + 8 * i, at)) : lane(i);
    invert();
    eachBlock(at, end, rate, () => {
      const A = times(25, absorbed).map(w.bind);
      const rc = i32.bind(int(0));
      // Two rounds a turn are a tenth faster than one.
      eachBlock(rc, int(192), 16, () => {
        const between = next(A, w.load(constants, rc));
        // This branch is never taken. It makes Node 20 end one round before
        // it starts the next, which spills less and gains a fifth.
        when(i32.and(rc, int(1)), () => store(between));
        next(between, w.load(constants + 8, rc))
          .forEach((value, i) => set(A[i], value));
      });
      store(A);
    });
    invert();
  });
}
