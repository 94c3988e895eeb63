// BLAKE3 in WebAssembly. A vector holds a word from each of four chunks, or
// of four parents.

import type { Kernel } from "../../_core/algorithm.ts";
import { type KernelExports, MACHINE_SIZE } from "../../_core/machine.ts";
import { hasRelaxedSimd, loadBlock, mix, vectorLayout } from "./rounds.ts";
import { compressFunc, eachBlock, times } from "../../_core/wasm/blocks.ts";
import {
  assemble,
  bind,
  emit,
  type F64,
  type Func,
  type I32,
  type I64,
  int,
  loop,
  reserve,
  set,
  type V128,
  type Value,
  when,
} from "../../_core/wasm/emit.ts";
import {
  interleave,
  lowHalf,
  select,
  splat,
  toI64,
  widen,
} from "../../_core/wasm/instructions.ts";
import { constants, i32, i32x4, i64, less } from "../../_core/wasm/words.ts";

/** The bytes in a leaf of the tree. */
export const CHUNK = 1024;

// The flags that give a block's place in the tree.
export const CHUNK_START = 1;
export const CHUNK_END = 2;
export const PARENT = 4;

// The chaining words, on both engines. The first eight are the key.
/** The flag of the mode, which every block has. */
export const MODE = 8;
/** Two words for the index of the first chunk: zero, except in a part. */
export const FIRST = 9;
/** Sixteen words for the output of a node. They are zeros between updates. */
export const OUT = 12;
/**
 * Eight words for each bit of the count of chunks: the chaining value of a
 * subtree of that size where the bit is set, and zeros where it is not.
 */
export const STACK = 28;
/** Room for 43 subtrees, since a message has fewer than 2^53 bytes. */
export const WORD_COUNT = 372;

/** The kernel's instance. */
export interface Blake3Exports extends KernelExports {
  /** The function `node` of `blake3.ts`. */
  node(
    at: number,
    end: number,
    counter: number,
    first: number,
    last: number,
  ): void;
}

/** The order in which each of seven rounds reads the block. */
// deno-fmt-ignore
const ORDER = /* @__PURE__ */ Uint8Array.of(
   0,  1,  2,  3,  4,  5,  6,  7,  8,  9, 10, 11, 12, 13, 14, 15,
   2,  6,  3, 10,  7,  0,  4, 13,  1, 11, 12,  5,  9, 14, 15,  8,
   3,  4, 10, 12, 13,  2,  7, 14,  6,  5,  9,  0, 11, 15,  8,  1,
  10,  7, 12,  9, 14,  3, 13, 15,  4,  0, 11,  2,  5,  8,  1,  6,
  12, 13,  9, 11, 15, 10, 14,  8,  7,  2,  5,  3,  0,  1,  6,  4,
   9, 14, 11,  5,  8, 12, 15,  1, 13,  3,  0, 10,  2,  6,  4,  7,
  11, 15,  5,  0,  1,  9,  8,  6, 14, 10,  2, 12,  3,  4,  7, 13,
);

/** The indexes of the functions that others call. */
const [ONE, EIGHT, ROW] = [0, 1, 2];

function call(index: number, ...args: Value[]): void {
  emit(args, 0x10, index);
}

/** One of two numbers, as `size` is that of a chunk or of a parent. */
function byKind(size: I32, chunk: number, parent: number): I32 {
  return select(less(size, int(CHUNK)), int(parent), int(chunk));
}

function firstFlags(size: I32): I32 {
  return byKind(size, CHUNK_START, PARENT);
}

/** Moves a counter on by some nodes. That of parents stays at zero. */
function advance(counter: I64, size: I32, nodes: number): void {
  set(counter, i64.add(counter, widen(byKind(size, nodes, 0))));
}

/** Copies a chaining value. */
function copy(from: I32, to: I32): void {
  times(2, (i) => i32x4.store(16 * i, i32x4.load(16 * i, from), to));
}

/** Turns four rows of four words into four columns. */
function transpose(rows: V128[]): V128[] {
  const zip = (a: V128, b: V128, size: number) =>
    times(2, (half) => bind(i32x4, interleave(a, b, size, half)));
  const [a, b, c, d] = rows.map((row) => bind(i32x4, row));
  const [ab, cd] = [zip(a, b, 4), zip(c, d, 4)];
  return [...zip(ab[0], cd[0], 8), ...zip(ab[1], cd[1], 8)];
}

/** Hashes the node from `at` to `end`, and leaves its output at `OUT`. */
function one(IV: Int32Array): Func {
  return {
    params: [0x7f, 0x7f, 0x7e, 0x7f, 0x7f],
    body(at: I32, end: I32, counter: I64, flags: I32, last: I32) {
      const h = times(8, (i) => bind(i32, i32.load(4 * i)));
      const iv = constants(i32, IV);
      eachBlock(at, end, 64, () => {
        const left = bind(i32, i32.sub(end, at));
        const isLast = bind(i32, less(left, int(65)));
        const v = mix(
          i32,
          [
            ...h,
            ...times(4, iv),
            lowHalf(counter),
            lowHalf(i64.shr(counter, 32)),
            select(isLast, left, int(64)),
            i32.or(i32.load(4 * MODE), flags, select(isLast, last, int(0))),
          ],
          loadBlock(i32, 0, at),
          ORDER,
        );
        h.forEach((word, i) => set(word, i32.xor(v[i], v[i + 8])));
        // Only the root's second half is read, and the root is always one block.
        when(isLast, () => {
          for (let i = 0; i < 8; i++) {
            i32.store(4 * (OUT + 8 + i), i32.xor(v[i + 8], i32.load(4 * i)));
          }
        });
        set(flags, int(0));
      });
      h.forEach((word, i) => i32.store(4 * (OUT + i), word));
    },
  };
}

/**
 * Hashes eight nodes of `size` bytes that follow each other, and writes their
 * chaining values at `out`. With one set of four lanes, the CPU would wait for
 * each result: a second set fills the gaps, and gains up to a quarter.
 */
function eight(IV: Int32Array, relaxed: boolean): Func {
  const w = i32x4;
  const message = reserve(512);
  const [lows, highs] = [reserve(32), reserve(32)];
  return {
    params: [0x7f, 0x7f, 0x7e, 0x7f],
    body(at: I32, size: I32, counter: I64, out: I32) {
      times(8, (lane) => {
        i32.store(lows + 4 * lane, lowHalf(counter));
        i32.store(highs + 4 * lane, lowHalf(i64.shr(counter, 32)));
        advance(counter, size, 1);
      });
      const end = bind(i32, i32.add(at, size));
      const flags = bind(i32, firstFlags(size));
      const h = times(16, (i) => bind(w, splat(i32.load(i % 8 * 4))));
      const iv = constants(w, IV);
      eachBlock(at, end, 64, () => {
        const start = times(2, (group) => {
          const lanes = times(
            4,
            (i) => bind(i32, i32.add(at, i32.mul(size, int(4 * group + i)))),
          );
          for (let i = 0; i < 4; i++) {
            const to = message + 256 * group + 64 * i;
            transpose(lanes.map((base) => w.load(16 * i, base)))
              .forEach((word, j) => w.store(to + 16 * j, word));
          }
          return [
            ...h.slice(8 * group, 8 * group + 8),
            ...times(4, iv),
            w.load(lows + 16 * group),
            w.load(highs + 16 * group),
            w.constant(64),
            splat(i32.or(i32.load(4 * MODE), flags)),
          ];
        });
        const m = times(32, (i) => w.load(message + 16 * i));
        const v = mix(w, start.flat(), m, ORDER, vectorLayout(relaxed));
        h.forEach((word, i) =>
          set(word, w.xor(v[i + (i & 8)], v[i + (i & 8) + 8]))
        );
        const goesOn = less(i32.add(at, int(128)), end);
        set(flags, select(goesOn, int(0), int(CHUNK_END)));
      });
      for (let i = 0; i < 4; i++) {
        const to = 128 * (i >> 1) + 16 * (i & 1);
        transpose(h.slice(4 * i, 4 * i + 4))
          .forEach((words, lane) => w.store(to + 32 * lane, words, out));
      }
    },
  };
}

/**
 * Like `eight`, for all nodes up to `end`. Spare lanes hash whatever follows,
 * and their results are not read. Three nodes or fewer are quicker one by one.
 */
const row: Func = {
  params: [0x7f, 0x7f, 0x7f, 0x7e, 0x7f],
  body(at: I32, end: I32, size: I32, counter: I64, out: I32) {
    const after = (nodes: number) => i32.add(at, i32.mul(size, int(nodes)));
    const pass = (nodes: number) => {
      advance(counter, size, nodes);
      set(out, i32.add(out, int(32 * nodes)));
      set(at, after(nodes));
    };
    loop(() => {
      when(less(after(3), end), () => {
        call(EIGHT, at, size, counter, out);
        pass(8);
      }, () => {
        const last = byKind(size, CHUNK_END, 0);
        call(ONE, at, after(1), counter, firstFlags(size), last);
        copy(int(4 * OUT), out);
        pass(1);
      });
      return less(at, end);
    });
  },
};

/** Adds chunks to the tree, and joins all that can be joined, level by level. */
function compress(inputAt: number): Func {
  // The chaining values of one level, with room for one more before them.
  const level = 32 + reserve(32 * (MACHINE_SIZE / CHUNK + 9));
  return compressFunc((start, end, position) => {
    const count = bind(i64, i64.shr(toI64(position), 10));
    const [from, to] = [start, end].map((at) => i32.add(at, int(inputAt)));
    const counter = i64.add(count, i64.load(4 * FIRST));
    call(ROW, from, to, int(CHUNK), counter, int(level));
    const size = bind(i32, i32.shr(i32.sub(end, start), 5));
    const slot = bind(i32, int(4 * STACK));
    const clear = (at: I32, vectors: number) =>
      times(vectors, (i) => i32x4.store(16 * i, i32x4.constant(0), at));
    loop(() => {
      // A subtree that waits on the stack goes first. One left over takes its place.
      const waiting = bind(i32, i32.shl(i32.and(lowHalf(count), int(1)), 5));
      const first = bind(i32, i32.sub(int(level), waiting));
      copy(slot, int(level - 32));
      set(size, i32.add(size, waiting));
      const paired = bind(i32, i32.add(first, i32.and(size, int(-64))));
      when(i32.and(size, int(32)), () => copy(paired, slot), () => {
        clear(slot, 2);
      });
      set(size, i32.shl(i32.shr(size, 6), 5));
      when(size, () => {
        call(ROW, first, paired, int(64), i64.constant(0), int(level));
      });
      set(count, i64.shr(count, 1));
      set(slot, i32.add(slot, int(32)));
      return size;
    });
    clear(int(4 * OUT), 4);
  });
}

/** Makes the kernel. */
export function blake3Kernel(IV: Int32Array): Kernel {
  return {
    emit(inputAt) {
      const relaxed = hasRelaxedSimd();
      return assemble(() => ({
        one: one(IV),
        eight: eight(IV, relaxed),
        row,
        compress: compress(inputAt),
        node: {
          params: [0x7f, 0x7f, 0x7c, 0x7f, 0x7f],
          body(start: I32, end: I32, counter: F64, first: I32, last: I32) {
            const range = [start, end].map((at) => i32.add(at, int(inputAt)));
            call(ONE, ...range, toI64(counter), first, last);
          },
        },
      }));
    },
  };
}
