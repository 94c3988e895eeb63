// Skein's chaining mode, UBI, over Threefish in WebAssembly.

import type { Kernel } from "../_core/algorithm.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import { bind, type I64, int, reserve, set } from "../_core/wasm/emit.ts";
import { toI64 } from "../_core/wasm/instructions.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import * as op from "../_core/wasm/opcodes.ts";
import { access, i32, i64 as w, times } from "../_core/wasm/words.ts";

/** Makes the kernel from the pairs of words and rotations of eight rounds. */
export function skeinKernel(
  order: Uint8Array,
  R: readonly number[],
  rounds: number,
): Kernel {
  const n = order.length / 8, blockSize = 8 * n;
  return simpleKernel((inputAt, at, end, position) => {
    // The key and tweak stay in memory: registers are too few for them.
    const extension = reserve(8), tweak = reserve(24);
    const k = (i: number) =>
      w.load(i % (n + 1) < n ? i % (n + 1) * 8 : extension);
    const t = (i: number) => w.load(tweak + i % 3 * 8);
    const m = (i: number) => w.load(inputAt + 8 * i, at);
    w.store(tweak, toI64(position));
    eachBlock(at, end, blockSize, () => {
      const flags: I64 = access(op.I64_LOAD32_U, blockSize);
      w.store(tweak, w.add(t(0), w.constant(blockSize)));
      w.store(tweak + 8, w.shl(flags, 32));
      w.store(tweak + 16, w.xor(t(0), t(1)));
      w.store(
        extension,
        w.xor(...times(n, k), w.constant(0x1bd11bdaa9fc1a22n)),
      );
      const v = times(n, (i) => bind(w, m(i)));
      const addSubkey = (s: number) =>
        v.forEach((x, i) => {
          const extra = [t(s), t(s + 1), w.constant(s)][i - n + 3];
          set(x, w.add(x, extra ? w.add(k(s + i), extra) : k(s + i)));
        });
      for (let s = 0; s < rounds / 4; s++) {
        addSubkey(s);
        for (let i = 0; i < 2 * n; i++) {
          const mix = s % 2 * 2 * n + i;
          const a = v[order[2 * mix]], b = v[order[2 * mix + 1]];
          set(a, w.add(a, b));
          set(b, w.xor(w.rotl(b, R[mix]), a));
        }
      }
      addSubkey(rounds / 4);
      v.forEach((x, i) => w.store(8 * i, w.xor(x, m(i))));
      // No later block is the first.
      i32.store(blockSize, i32.and(i32.load(blockSize), int(~(1 << 30))));
    });
  });
}
