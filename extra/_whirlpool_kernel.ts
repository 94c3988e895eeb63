// Whirlpool in WebAssembly.

import type { Kernel } from "../_core/algorithm.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import { bind, type I64, int, reserve, table } from "../_core/wasm/emit.ts";
import { loadByte } from "../_core/wasm/instructions.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import { i32, i64, times } from "../_core/wasm/words.ts";

/** What tells the versions apart. A row of the state is a little-endian word. */
export interface WhirlpoolTables {
  /** For each of 8 columns and 256 bytes, what the byte adds to its new row. */
  readonly C: Int32Array;
  /** The first row of each round's constant. */
  readonly constants: Int32Array;
}

/** Makes the kernel of one version. */
export function whirlpoolKernel(tables: () => WhirlpoolTables): Kernel {
  const w = i64;
  return simpleKernel((inputAt, at, end) => {
    const C = table(tables().C);
    const constants = table(tables().constants);
    // The key and the state each go back and forth between two places.
    const keys = times(2, () => reserve(64));
    const states = times(2, () => reserve(64));
    /** Row `i` after the layers γ, π and θ. To load a byte beats shifting. */
    const row = (from: number, i: number): I64 =>
      w.xor(...times(8, (j) => {
        const byte = loadByte(from + 8 * (i - j & 7) + j);
        return w.load(C + 2048 * j, i32.shl(byte, 3));
      }));
    eachBlock(at, end, 64, () => {
      for (let i = 0; i < 64; i += 8) {
        const h = bind(w, w.load(i));
        const sum = bind(w, w.xor(h, w.load(inputAt + i, at)));
        w.store(keys[0] + i, h);
        w.store(states[0] + i, sum);
        w.store(i, sum);
      }
      const round = bind(i32, int(0));
      eachBlock(round, int(80), 16, () => {
        for (const from of [0, 1]) {
          for (let i = 0; i < 8; i++) {
            const constant = i ? [] : [w.load(constants + 8 * from, round)];
            const key = bind(w, w.xor(row(keys[from], i), ...constant));
            w.store(keys[1 - from] + 8 * i, key);
            w.store(states[1 - from] + 8 * i, w.xor(key, row(states[from], i)));
          }
        }
      });
      for (let i = 0; i < 64; i += 8) {
        w.store(i, w.xor(w.load(i), w.load(states[0] + i)));
      }
    });
  });
}
