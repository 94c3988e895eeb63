// Tiger in WebAssembly.

import type { Kernel } from "../_core/algorithm.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import { bind, type I64, int, table } from "../_core/wasm/emit.ts";
import { lowHalf } from "../_core/wasm/instructions.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import { i32, i64 as w, not, times } from "../_core/wasm/words.ts";

/** Each word takes in the one before it: by subtraction, XOR and sum in turn. */
function keySchedule(x: I64[]): void {
  for (let step = 0; step < 16; step++) {
    const before = x[step + 7 & 7];
    const inverted = not(w, x[step + 6 & 7]);
    const mask = [
      w.constant(0xa5a5a5a5a5a5a5a5n),
      w.shl(inverted, 19),
      w.shr(inverted, 23),
      w.shl(inverted, 19),
      w.shr(inverted, 23),
      w.constant(0x0123456789abcdefn),
    ][step / 3];
    const operation = [w.sub, w.xor, w.add][step % 3];
    x[step & 7] = bind(
      w,
      operation(x[step & 7], mask ? w.xor(before, mask) : before),
    );
  }
}

/** Makes the kernel for one count of passes. */
export function tigerKernel(sboxes: () => Int32Array, passes: number): Kernel {
  return simpleKernel((inputAt, at, end) => {
    const S = table(sboxes());
    const lookUp = (box: number, word: I64, byte: number) =>
      w.load(
        S + 2048 * box,
        i32.and(lowHalf(w.rotr(word, 8 * byte - 3 & 63)), int(2040)),
      );
    eachBlock(at, end, 64, () => {
      const x = times(8, (i) => bind(w, w.load(inputAt + 8 * i, at)));
      let [a, b, c] = times(3, (i) => bind(w, w.load(8 * i)));
      for (let pass = 0; pass < passes; pass++) {
        if (pass > 0) keySchedule(x);
        const mul = w.constant(Math.min(5 + 2 * pass, 9));
        for (const word of x) {
          c = bind(w, w.xor(c, word));
          const even = w.xor(...times(4, (i) => lookUp(i, c, 2 * i)));
          const odd = w.xor(...times(4, (i) => lookUp(3 - i, c, 2 * i + 1)));
          a = bind(w, w.sub(a, even));
          [a, b, c] = [bind(w, w.mul(w.add(b, odd), mul)), c, a];
        }
      }
      w.store(0, w.xor(a, w.load(0)));
      w.store(8, w.sub(b, w.load(8)));
      w.store(16, w.add(c, w.load(16)));
    });
  });
}
