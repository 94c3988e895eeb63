// The Keccak sponge's absorbing step in WebAssembly (FIPS 202, section 3).

import type { Kernel } from "../../_core/algorithm.ts";
import { eachBlock, times } from "../../_core/wasm/blocks.ts";
import {
  bind,
  type I64,
  int,
  set,
  table,
  when,
} from "../../_core/wasm/emit.ts";
import { not } from "../../_core/wasm/instructions.ts";
import { plainKernel } from "../../_core/wasm/kernel.ts";
import { i32, i64 as w } from "../../_core/wasm/words.ts";

/** Section 3.2.2: how far ρ rotates each lane to the left. */
// deno-fmt-ignore
const RHO = [
   0,  1, 62, 28, 27,
  36, 44,  6, 55, 20,
   3, 10, 43, 25, 39,
  41, 45, 15, 21,  8,
  18,  2, 61, 56, 14,
];

/**
 * These lanes are held inverted, which saves χ four of every five NOTs and a
 * tenth of the time: the Keccak team's lane complementing transform.
 */
const INVERTED = [1, 2, 8, 12, 17, 20];

/** 1 if the XOR of the lanes that `pick` chooses is inverted, or else 0. */
function inversion(pick: (lane: number) => boolean): number {
  return INVERTED.filter(pick).length & 1;
}

/** One round less ι, from lanes to lanes. */
function round(A: readonly I64[]): I64[] {
  const C = times(5, (x) => bind(w, w.xor(...times(5, (y) => A[x + 5 * y]))));
  const D = times(
    5,
    (x) => bind(w, w.xor(C[(x + 4) % 5], w.rotl(C[(x + 1) % 5], 1))),
  );
  return times(5, (y) => {
    const B = times(5, (x) => {
      // π brings here the lane from (x + 3y, x).
      const i = (x + 3 * y) % 5 + 5 * x;
      return {
        value: bind(w, w.rotl(w.xor(D[i % 5], A[i]), RHO[i])),
        inverted: inversion((j) => j === i) ^
          inversion((j) => j % 5 === (i + 4) % 5 || j % 5 === (i + 1) % 5),
      };
    });
    return times(5, (x) => {
      const terms = times(3, (k) => B[(x + k) % 5]);
      const wanted = inversion((j) => j === x + 5 * y);
      // a ^ ~b & c is also ~a ^ (b | ~c). Take the form that needs fewer NOTs.
      const nots = [wanted, 1, 0].map((sign, k) => sign ^ terms[k].inverted);
      const dual = nots[0] + nots[1] + nots[2] >> 1;
      const [a, b, c] = terms.map(({ value }, k) =>
        nots[k] ^ dual ? not(w, value) : value
      );
      return bind(w, w.xor(dual ? w.or(b, c) : w.and(b, c), a));
    });
  }).flat();
}

/** Makes the kernel that absorbs blocks of `rate` bytes. */
export function keccakKernel(rate: number, constants: Int32Array): Kernel {
  const lane = (i: number) => w.load(8 * i);
  const store = (lanes: I64[]) => lanes.forEach((x, i) => w.store(8 * i, x));
  const invert = () => INVERTED.forEach((i) => w.store(8 * i, not(w, lane(i))));
  return plainKernel((inputAt, at, end) => {
    const RC = table(constants);
    const absorbed = (i: number) =>
      8 * i < rate ? w.xor(lane(i), w.load(inputAt + 8 * i, at)) : lane(i);
    invert();
    eachBlock(at, end, rate, () => {
      const A = times(25, (i) => bind(w, absorbed(i)));
      const rc = bind(i32, int(0));
      const step = (lanes: I64[], offset: number) => {
        const next = round(lanes);
        set(next[0], w.xor(next[0], w.load(RC + offset, rc)));
        return next;
      };
      // Two rounds a turn are a tenth faster than one.
      eachBlock(rc, int(192), 16, () => {
        const between = step(A, 0);
        // This branch is never taken. It makes Node 20 end one round before
        // it starts the next, which spills less and gains a fifth.
        when(i32.and(rc, int(1)), () => store(between));
        step(between, 8).forEach((value, i) => set(A[i], value));
      });
      store(A);
    });
    invert();
  });
}
