// Argon2's compression function in WebAssembly (RFC 9106, sections 3.5 and 3.6).
// The rounds are scalar: vectors have no multiplication that suits them, and
// measured no faster on V8 and a third of the speed on JavaScriptCore.

import { eachBlock, times } from "../_core/wasm/blocks.ts";
import {
  assemble,
  bind,
  type I32,
  type I64,
  int,
  set,
} from "../_core/wasm/emit.ts";
import { lowHalf, widen } from "../_core/wasm/instructions.ts";
import { i32, i64, i64x2 } from "../_core/wasm/words.ts";

/** Two blocks of working memory: what is added at the end, and what P works on. */
const R = 0, Q = 1024;

/** The memory below this address is the kernel's own. */
export const START = 2048;

/** A quarter of the function GB. */
function step(x: I64, y: I64, z: I64, rotation: number): void {
  const product = i64.mul(widen(lowHalf(x)), widen(lowHalf(y)));
  set(x, i64.add(x, y, i64.shl(product, 1)));
  set(z, i64.rotr(i64.xor(z, x), rotation));
}

/** The permutation P, on the 16 words at `offset(i)` past `base` in Q. */
function permute(offset: (i: number) => number, base: I32): I64[] {
  const v = times(16, (i) => bind(i64, i64.load(Q + offset(i), base)));
  for (const skew of [0, 1]) {
    for (let i = 0; i < 4; i++) {
      const [a, b, c, d] = times(4, (row) => v[4 * row + (i + skew * row) % 4]);
      step(a, b, d, 32);
      step(c, d, b, 24);
      step(a, b, d, 16);
      step(c, d, b, 63);
    }
  }
  return v;
}

/** Runs `body` eight times, with an offset that grows by `size`. */
function eight(size: number, body: (at: I32) => void): void {
  const at = bind(i32, int(0));
  eachBlock(at, int(8 * size), size, () => body(at));
}

function mix(x: I32, y: I32, old: I32, out: I32): void {
  // `y` is seldom in the cache. A pass of its own waits for all of it at once.
  eight(128, (at) => {
    const v = i64x2;
    const [a, b, c] = [x, y, old].map((block) => bind(i32, i32.add(block, at)));
    for (let i = 0; i < 128; i += 16) {
      const sum = bind(v, v.xor(v.load(i, a), v.load(i, b)));
      v.store(Q + i, sum, at);
      v.store(R + i, v.xor(sum, v.load(i, c)), at);
    }
  });
  eight(128, (at) => {
    const row = (i: number) => 8 * i;
    permute(row, at).forEach((z, i) => i64.store(Q + row(i), z, at));
  });
  eight(16, (at) => {
    const column = (i: number) => 128 * (i >> 1) + 8 * (i & 1);
    const Z = permute(column, at);
    const to = bind(i32, i32.add(out, at));
    Z.forEach((z, i) => {
      i64.store(column(i), i64.xor(z, i64.load(R + column(i), at)), to);
    });
  });
}

/** Emits `mix(x, y, old, out)`, which writes G(x, y) ^ old to `out`. */
export function emitArgon2(): Uint8Array<ArrayBuffer> {
  const params = [0x7f, 0x7f, 0x7f, 0x7f];
  return assemble(() => ({ mix: { params, body: mix } }));
}
