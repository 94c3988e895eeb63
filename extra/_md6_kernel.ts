// MD6 in WebAssembly. It walks the tree as `compress` in `extra/md6.ts` does.

import type { Kernel } from "../_core/algorithm.ts";
import { swapBlock } from "../_core/wasm/big_endian.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import {
  bind,
  clearBytes,
  type I32,
  type I64,
  int,
  loop,
  reserve,
  set,
  table,
  when,
} from "../_core/wasm/emit.ts";
import {
  copyBytes,
  isZero,
  lowHalf,
  quotient,
  remainder,
  select,
  toI64,
  widen,
} from "../_core/wasm/instructions.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import { i32, i64, i64x2, less } from "../_core/wasm/words.ts";

// The chaining words start with the key. After it come:

/** The control word V, without the fields that differ from node to node. */
export const CONTROL = 16;
/** Zero, or for the message's last block, 1 more than its bits of padding. */
export const LAST = 18;
/** For each level from the second, three values that wait for a fourth. */
export const WAITING = 20;

// Places in a node's input, in bytes.
const KEY = 120, U = 184, V = 192, DATA = 200, STEPS = 712;
/** The steps fill this many bytes, then slide the last 89 words to the start. */
const WINDOW = 128 * 96;

/** Makes the kernel for blocks of 512 bytes, or of 384 where L is 0. */
export function md6Kernel(
  Q: Int32Array,
  right: readonly number[],
  left: readonly number[],
  blockSize: number,
): Kernel {
  /** Compresses the node at `A`, and returns the address of its value. */
  function f(A: number, rounds: I32, mask: I64): I32 {
    const w = i64;
    const S = bind(w, w.constant(0x0123456789abcdefn));
    const at = bind(i32, int(0));
    eachBlock(bind(i32, int(0)), rounds, 1, () => {
      when(isZero(i32, less(at, int(WINDOW))), () => {
        copyBytes(int(A), int(A + WINDOW), int(STEPS));
        set(at, int(0));
      });
      for (let step = 0; step < 16; step++) {
        const to = A + STEPS + 8 * step;
        const tap = (back: number) => w.load(to - 8 * back, at);
        const products = [w.and(tap(18), tap(21)), w.and(tap(31), tap(67))];
        const x = bind(w, w.xor(...products, tap(89), tap(17), S));
        set(x, w.xor(x, w.shr(x, right[step])));
        w.store(to, w.xor(x, w.shl(x, left[step])), at);
      }
      set(S, w.xor(w.rotl(S, 1), w.and(S, mask)));
      set(at, i32.add(at, int(128)));
    });
    return bind(i32, i32.add(at, int(A + STEPS - 128)));
  }

  return simpleKernel((inputAt, at, end, position) => {
    const q = table(Q), A = reserve(STEPS + WINDOW);
    const waiting = int(4 * WAITING), one = i64.constant(1);
    const control = bind(i32, i32.load(4 * CONTROL + 4));
    const L = bind(i32, i32.and(i32.shr(control, 8), int(255)));
    const last = bind(i32, less(int(0), i32.load(4 * LAST)));
    const block = bind(
      i64,
      quotient(i64, toI64(position), i64.constant(blockSize)),
    );
    eachBlock(at, end, blockSize, () => {
      if (blockSize < 512) copyBytes(int(A + DATA), waiting, int(128));
      swapBlock(i64x2, blockSize, inputAt, at, A + STEPS - blockSize);
      const padding = bind(i32, i32.sub(i32.load(4 * LAST), last));
      const index = bind(i64, block), level = bind(i32, int(1));
      const row = bind(i32, waiting);
      loop(() => {
        const sequential = bind(i32, less(L, level));
        const root = bind(
          i32,
          i32.and(last, i32.or(sequential, isZero(i64, index))),
        );
        copyBytes(int(A), int(q), int(KEY));
        copyBytes(int(A + KEY), int(0), int(64));
        i64.store(A + U, i64.or(index, i64.shl(widen(level), 56)));
        const fields = i32.or(padding, i32.shl(root, 16));
        i64.store(
          A + V,
          i64.or(i64.load(4 * CONTROL), i64.shl(widen(fields), 20)),
        );
        const value = f(A, i32.shr(control, 16), i64.load(q));
        const climb = bind(i32, int(0));
        when(i32.or(root, sequential), () => {
          copyBytes(select(root, waiting, row), value, int(128));
        }, () => {
          const children = bind(i32, select(less(level, L), int(4), int(3)));
          // Bound apart from `lowHalf`, for the reason that `defineHash` gives.
          const rest = bind(i64, remainder(i64, index, widen(children)));
          const offset = bind(
            i32,
            i32.shl(i32.add(i32.sub(int(4), children), lowHalf(rest)), 7),
          );
          const unused = i32.sub(int(384), offset);
          set(index, quotient(i64, index, widen(children)));
          set(row, i32.add(i32.mul(level, int(384)), int(4 * WAITING - 384)));
          set(level, i32.add(level, int(1)));
          set(climb, i32.or(last, isZero(i32, unused)));
          when(climb, () => {
            copyBytes(int(A + DATA), row, offset);
            copyBytes(i32.add(offset, int(A + DATA)), value, int(128));
            clearBytes(i32.add(offset, int(A + DATA + 128)), unused);
            set(padding, i32.shl(unused, 3));
          }, () => copyBytes(i32.add(row, offset), value, int(128)));
        });
        return climb;
      });
      set(block, i64.add(block, one));
    });
  });
}
