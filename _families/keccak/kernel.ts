// The Keccak sponge's absorbing step in WebAssembly (FIPS 202, section 4).

import type { Kernel } from "../../_core/algorithm.ts";
import { eachBlock } from "../../_core/wasm/blocks.ts";
import { int, reserve, table } from "../../_core/wasm/emit.ts";
import { plainKernel } from "../../_core/wasm/kernel.ts";
import { i32, i64 as w, not, times } from "../../_core/wasm/words.ts";
import { RC } from "./constants.ts";
import { INVERTED, round } from "./rounds.ts";

/** Makes the kernel that absorbs blocks of `rate` bytes. */
export function keccakKernel(rate: number): Kernel {
  return plainKernel((inputAt, at, end) => {
    const constants = table(RC);
    const halves = [0, reserve(200)];
    const lane = (i: number) => w.load(8 * i);
    const invert = () =>
      INVERTED.forEach((i) => w.store(8 * i, not(w, lane(i))));
    invert();
    eachBlock(at, end, rate, () => {
      times(rate / 8, (i) => {
        w.store(8 * i, w.xor(lane(i), w.load(inputAt + 8 * i, at)));
      });
      // Two rounds to a turn: into working memory, and back. To keep the lanes in
      // variables is no faster, and a fifth slower on Node 20 and 22.
      const turn = i32.bind(int(0));
      eachBlock(turn, int(192), 16, () =>
        halves.forEach((from, half) =>
          round(
            w,
            times(25, (i) => w.load(from + 8 * i)),
            w.load(constants + 8 * half, turn),
            (i, value) => w.store(halves[1 - half] + 8 * i, value),
          )
        ));
    });
    invert();
  });
}
