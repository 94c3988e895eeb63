// PANAMA and RadioGatún in WebAssembly, which share the round of their mill.

import type { Kernel } from "../_core/algorithm.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import {
  bind,
  type F64,
  type I32,
  int,
  set,
  table,
  type Value,
} from "../_core/wasm/emit.ts";
import {
  lowHalf,
  quotient,
  remainder,
  toI64,
} from "../_core/wasm/instructions.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import { i32, i64, not, times, type Words } from "../_core/wasm/words.ts";

/** Returns the words of `a` after γ, π, θ and ι. */
function mill(w: Words<Value>, a: Value[], rotate: "rotl" | "rotr"): Value[] {
  const n = a.length;
  const b = times(n, (i) => {
    const [x, y, z] = times(3, (j) => a[(7 * i + j) % n]);
    const gamma = w.xor(x, w.or(y, not(w, z)));
    return bind(w, w[rotate](gamma, i * (i + 1) / 2 % w.bits));
  });
  const theta = times(n, (i) => w.xor(b[i], b[(i + 1) % n], b[(i + 4) % n]));
  theta[0] = w.xor(theta[0], w.constant(1));
  return theta;
}

/**
 * Follows a ring of `count` stages of `size` bytes, whose numbers move on with
 * each block. `stage(j)` is how far into the ring stage `j` now is.
 */
function ring(count: number, size: number, position: F64) {
  const offsets = table(
    new Int32Array(2 * count).map((_, i) => i % count * size),
  );
  const turn = table(
    new Int32Array(count).map((_, i) => 4 * ((i + count - 1) % count)),
  );
  const length = i64.constant(count * size);
  const done = lowHalf(remainder(i64, toI64(position), length));
  const left = i32.sub(int(count), quotient(i32, done, int(size)));
  const first = bind(i32, remainder(i32, i32.shl(left, 2), int(4 * count)));
  return {
    stage: (j: number) => bind(i32, i32.load(offsets + 4 * j, first)),
    advance: () => set(first, i32.load(turn, first)),
  };
}

function xorInto(w: Words<Value>, offset: number, base: I32, x: Value): void {
  w.store(offset, w.xor(w.load(offset, base), x), base);
}

/** Makes the kernel of PANAMA's push. */
export function panamaKernel(): Kernel {
  const w = i32, buffer = 4 * 17;
  return simpleKernel((inputAt, at, end, position) => {
    const { stage, advance } = ring(32, 32, position);
    const a = times(17, (i) => bind(w, w.load(4 * i)));
    eachBlock(at, end, 32, () => {
      const [b16, b24, b31] = [16, 24, 31].map(stage);
      const p = (i: number) => w.load(inputAt + 4 * i, at);
      const b = (base: I32, i: number) => w.load(buffer + 4 * i, base);
      times(8, (i) => xorInto(w, buffer + 4 * i, b24, b(b31, i + 2 & 7)));
      times(8, (i) => xorInto(w, buffer + 4 * i, b31, p(i)));
      (mill(w, a, "rotl") as I32[]).forEach((x, i) =>
        set(a[i], i ? w.xor(x, i < 9 ? p(i - 1) : b(b16, i - 9)) : x)
      );
      advance();
    });
    a.forEach((x, i) => w.store(4 * i, x));
  });
}

/** Makes the kernel of RadioGatún, for words of `width` halves. */
export function radioGatunKernel(width: 1 | 2): Kernel {
  const w: Words<Value> = width === 1 ? i32 : i64;
  const belt = (i: number) => (19 + i) * w.size;
  return simpleKernel((inputAt, at, end, position) => {
    const { stage, advance } = ring(13, 3 * w.size, position);
    const a = times(19, (i) => bind(w, w.load(i * w.size)));
    eachBlock(at, end, 3 * w.size, () => {
      const first = stage(0);
      for (let i = 0; i < 3; i++) {
        const p = bind(w, w.load(inputAt + i * w.size, at));
        xorInto(w, belt(i), first, p);
        set(a[16 + i], w.xor(a[16 + i], p));
      }
      times(12, (i) => xorInto(w, belt(i % 3), stage(i), a[i + 1]));
      const next = mill(w, a, "rotr");
      const last = stage(12);
      times(
        3,
        (i) => next[13 + i] = w.xor(next[13 + i], w.load(belt(i), last)),
      );
      next.forEach((x, i) => set(a[i], x));
      advance();
    });
    a.forEach((x, i) => w.store(i * w.size, x));
  });
}
