// scrypt's BlockMix in WebAssembly (RFC 7914, sections 3 and 4). The rounds are
// scalar: each step waits for the last, and vectors, which have no rotation,
// measured half the speed.

import { eachBlock, times } from "../_core/wasm/blocks.ts";
import {
  assemble,
  bind,
  type I32,
  int,
  set,
  when,
} from "../_core/wasm/emit.ts";
import { i32, i32x4 } from "../_core/wasm/words.ts";

// The words of Salsa20 need every register, so other variables stay in memory:
// where the input is and ends, where the next two results go, and a copy of X.
const AT = 0, END = 4, NEXT = 8, AFTER = 12, COPY = 64;

/** The memory below this address is the kernel's own. */
export const START = 128;

/** Salsa20's quarter rounds: the four columns, then the four rows. */
// deno-fmt-ignore
const QUARTERS = [
  [[0, 4, 8, 12], [5, 9, 13, 1], [10, 14, 2, 6], [15, 3, 7, 11]],
  [[0, 1, 2, 3], [5, 6, 7, 4], [10, 11, 8, 9], [15, 12, 13, 14]],
];

/** The eight rounds of Salsa20/8. */
function rounds(X: I32[]): void {
  for (let round = 0; round < 8; round++) {
    for (const quarter of QUARTERS[round & 1]) {
      [7, 9, 13, 18].forEach((rotation, step) => {
        const [x, y, z] = [1, 0, 3].map((i) => X[quarter[step + i & 3]]);
        set(x, i32.xor(x, i32.rotl(i32.add(y, z), rotation)));
      });
    }
  }
}

function mix(a: I32, b: I32, out: I32, size: I32): void {
  const w = i32, v = i32x4;
  const end = bind(w, w.add(a, size));
  // `b` is seldom in the cache. A pass of its own waits for all of it at once.
  when(b, () => {
    const at = bind(w, a);
    eachBlock(at, end, 128, () => {
      for (let i = 0; i < 128; i += 16) {
        v.store(i, v.xor(v.load(i, at), v.load(i, b)), at);
      }
      set(b, w.add(b, int(128)));
    });
  });
  const last = bind(w, w.sub(end, int(64)));
  const X = times(16, (i) => bind(w, w.load(4 * i, last)));
  w.store(END, end);
  w.store(NEXT, out);
  w.store(AFTER, w.add(out, w.shr(size, 1)));
  eachBlock(a, w.load(END), 64, () => {
    X.forEach((x, i) => {
      set(x, w.xor(x, w.load(4 * i, a)));
      w.store(COPY + 4 * i, x);
    });
    w.store(AT, a);
    rounds(X);
    const to = bind(w, w.load(NEXT));
    X.forEach((x, i) => {
      set(x, w.add(x, w.load(COPY + 4 * i)));
      w.store(4 * i, x, to);
    });
    // The results go to the two halves of `out` in turn.
    w.store(NEXT, w.load(AFTER));
    w.store(AFTER, w.add(to, int(64)));
    set(a, w.load(AT));
  });
}

/**
 * Emits `mix(a, b, out, size)`, which does `a ^= b` unless `b` is address 0,
 * and then writes BlockMix(a) to `out`.
 */
export function emitScrypt(): Uint8Array<ArrayBuffer> {
  const params = [0x7f, 0x7f, 0x7f, 0x7f];
  return assemble(() => ({ mix: { params, body: mix } }));
}
