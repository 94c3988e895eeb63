// Fugue's rounds in WebAssembly. Columns are variables, so to rotate the state
// only renames them.

import type { Kernel } from "../_core/algorithm.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import { bind, type I32, int, set, table, when } from "../_core/wasm/emit.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import { i32 as w, less, times } from "../_core/wasm/words.ts";

/** SMIX on the first four columns. `T` is the address of the table. */
function smix(S: I32[], T: number): void {
  const products = times(4, (j) =>
    times(4, (i) => {
      const byte = w.and(w.rotr(S[j], 8 * i - 2 & 31), int(1020));
      return bind(w, w.load(T + 1024 * i, byte));
    }));
  const columns = products.map((column) => bind(w, w.xor(...column)));
  const rows = times(4, (i) => {
    const offDiagonal = products.filter((_, j) => j !== i);
    return bind(w, w.xor(...offDiagonal.map((column) => column[i])));
  });
  for (let j = 0; j < 4; j++) {
    const bytes = rows.map((row, i) =>
      w.and(w.xor(columns[i + j & 3], w.rotr(row, 8 * j)), int(255 << 8 * i))
    );
    S[j] = bind(w, w.or(...bytes));
  }
}

/** Makes the kernel for `s` columns and `k` sub-rounds, given SMIX's table. */
export function fugueKernel(s: number, k: number, T: () => Int32Array): Kernel {
  function round(S: I32[], word: I32, address: number): void {
    const add = (to: number, from: number) => {
      S[to] = bind(w, w.xor(S[to], S[from]));
    };
    add(6 * k - 2, 0);
    S[0] = bind(w, word);
    add(8, 0);
    times(k - 1, (i) => add(3 * i + 1, s - 3 * k + 3 * i));
    times(k, () => {
      S.unshift(...S.splice(-3));
      times(6, (i) => add(i % 3 + (i < 3 ? 0 : s / 2), 4 + i % 3));
      smix(S, address);
    });
  }

  return simpleKernel((inputAt, at, end) => {
    const address = table(T());
    const state = times(s, (i) => bind(w, w.load(4 * i)));
    // First as many words at a time as rotate the state full circle.
    for (const count of [s / (3 * k), 1]) {
      const stop = w.sub(end, int(4 * count - 4));
      when(less(w.add(at, int(4 * count - 4)), end), () => {
        eachBlock(at, stop, 4 * count, () => {
          const S = [...state];
          times(count, (i) => round(S, w.load(inputAt + 4 * i, at), address));
          S.map((x) => bind(w, x)).forEach((x, i) => set(state[i], x));
        });
      });
    }
    state.forEach((x, i) => w.store(4 * i, x));
  });
}
