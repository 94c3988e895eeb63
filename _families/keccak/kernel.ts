// The Keccak sponge's absorbing step in WebAssembly (FIPS 202, section 4).

import type { Kernel } from "../../_core/algorithm.ts";
import { eachBlock } from "../../_core/wasm/blocks.ts";
import { type I64, int, table, when } from "../../_core/wasm/emit.ts";
import { simpleKernel } from "../../_core/wasm/kernel.ts";
import { i32, i64 as w, not, times } from "../../_core/wasm/words.ts";
import { RC } from "./constants.ts";
import { INVERTED, permute } from "./rounds.ts";

/** Makes the kernel that absorbs blocks of `rate` bytes. */
export function keccakKernel(rate: number): Kernel {
  const word = (i: number) => w.load(8 * i);
  const store = (state: I64[]) => state.forEach((x, i) => w.store(8 * i, x));
  const invert = () => INVERTED.forEach((i) => w.store(8 * i, not(w, word(i))));
  return simpleKernel((inputAt, at, end) => {
    const constants = table(RC);
    const absorbed = (i: number) =>
      8 * i < rate ? w.xor(word(i), w.load(inputAt + 8 * i, at)) : word(i);
    invert();
    eachBlock(at, end, rate, () => {
      // The state is in variables. Memory would be as fast, except in Bun, which
      // checks the bounds of each access from its ninth module on.
      const A = times(25, absorbed).map(w.bind);
      const spare = times(25, () => w.bind(w.constant(0)));
      const rc = i32.bind(int(0));
      const constant = (t: number) => w.load(constants + 8 * t, rc);
      // Two rounds per iteration are about 10% faster than one.
      permute(w, A, spare, constant, (count, round) => {
        eachBlock(rc, int(8 * count), 16, () => {
          round(0);
          // This branch is never taken. It makes Node 20 finish one round before
          // it starts the next, which spills less and is about 20% faster.
          when(i32.and(rc, int(1)), () => store(spare));
          round(1);
        });
      });
      store(A);
    });
    invert();
  });
}
