// scrypt's ROMix in WebAssembly (RFC 7914, sections 3 to 5). The rounds are
// scalar, because each operation depends on the previous one and SIMD has no
// rotation. A SIMD version measured half the speed.

import { eachBlock } from "../_core/wasm/blocks.ts";
import {
  bind,
  call,
  type Func,
  type I32,
  int,
  set,
  when,
} from "../_core/wasm/emit.ts";
import { copyBytes, isZero } from "../_core/wasm/instructions.ts";
import { i32, i32x4, times } from "../_core/wasm/words.ts";

// The input at address 0: N, the bytes in a block, and the blocks in a step.
const COST = 0, SIZE = 4, COUNT = 8;

// The words of Salsa20 need every register, so other variables stay in memory:
// where the input is and ends, where the next two results go, and a copy of X.
const AT = 16, END = 20, NEXT = 24, AFTER = 28, COPY = 64;

/** Where the N blocks of V start. After them come the working blocks X and Y, and B. */
export const V = 128;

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

/** Does `a ^= b` unless `b` is 0, and then writes BlockMix(a) to `out`. */
function mix(a: I32, b: I32, out: I32, size: I32): void {
  const w = i32, v = i32x4;
  const end = bind(w, w.add(a, size));
  // `b` is seldom in the cache. A separate pass lets its cache misses overlap.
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

/** Does one part of a block's ROMix. Phase 0 fills V, and phase 1 reads it. */
function step(block: I32, phase: I32, part: I32): void {
  const w = i32;
  const [N, size, count] = [COST, SIZE, COUNT].map((at) => bind(w, w.load(at)));
  const blockAt = (i: I32) => w.add(int(V), w.mul(i, size));
  const X = bind(w, blockAt(N)), Y = bind(w, w.add(X, size));
  const B = blockAt(w.add(N, int(2), block));
  const i = bind(w, w.mul(part, count)), end = bind(w, w.add(i, count));
  const visit = (from: I32, to: I32) => {
    const last = w.sub(w.add(from, size), int(64));
    const j = w.and(w.load(0, last), w.sub(N, int(1)));
    call("mix", from, blockAt(j), to, size);
  };
  when(isZero(w, phase), () => {
    when(isZero(w, part), () => copyBytes(int(V), B, size));
    // The last of these leaves its result in X.
    eachBlock(i, end, 1, () => {
      call("mix", blockAt(i), int(0), w.add(blockAt(i), size), size);
    });
  }, () => {
    eachBlock(i, end, 2, () => {
      visit(X, Y);
      visit(Y, X);
    });
    when(isZero(w, w.sub(end, N)), () => copyBytes(B, X, size));
  });
}

/** The functions of the kernel. */
export function scryptWasm(): { step: Func; mix: Func } {
  const params = times(4, () => i32.type);
  return { step: { params, body: step }, mix: { params, body: mix } };
}
