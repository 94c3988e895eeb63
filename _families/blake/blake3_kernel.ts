// BLAKE3 in WebAssembly. A vector holds a word from each of four chunks, or
// of four parents.

import type { Kernel } from "../../_core/algorithm.ts";
import { type KernelExports, MACHINE_SIZE } from "../../_core/machine.ts";
import { compressFunc, eachBlock } from "../../_core/wasm/blocks.ts";
import {
  assemble,
  bind,
  call,
  type F64,
  type Func,
  type I32,
  type I64,
  int,
  loop,
  reserve,
  set,
  table,
  type V128,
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
import * as op from "../../_core/wasm/opcodes.ts";
import {
  constants,
  i32,
  i32x4,
  i64,
  less,
  loadWord,
  simd,
  times,
} from "../../_core/wasm/words.ts";
import {
  CHUNK,
  CHUNK_END,
  CHUNK_START,
  FIRST,
  MODE,
  OUT,
  PARENT,
  STACK,
} from "./blake3_words.ts";
import { IV32, ORDER3 } from "./constants.ts";
import { compress3, type Layout, round, rounds } from "./rounds.ts";

/** The kernel's instance. */
export interface Blake3Exports extends KernelExports {
  /** See `run` in `blake3_tree.ts`. */
  node(
    at: number,
    end: number,
    counter: number,
    first: number,
    last: number,
  ): void;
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
const one: Func = {
  params: [op.I32, op.I32, op.I64, op.I32, op.I32],
  body(at: I32, end: I32, counter: I64, flags: I32, last: I32) {
    const h = times(8, (i) => i32.bind(i32.load(4 * i)));
    const iv = constants(i32, IV32);
    eachBlock(at, end, 64, () => {
      const left = i32.bind(i32.sub(end, at));
      const isLast = i32.bind(less(left, int(65)));
      const block = times(16, (i) => i32.bind(i32.load(4 * i, at)));
      const place = [
        lowHalf(counter),
        lowHalf(i64.shr(counter, 32)),
        select(isLast, left, int(64)),
        i32.or(i32.load(4 * MODE), flags, select(isLast, last, int(0))),
      ];
      const output = compress3(i32, h, iv, place, (v) => {
        rounds(i32, v, block, 7, ORDER3, { abreast: 4, rotr: i32.rotr });
      });
      when(isLast, () => output.forEach((x, i) => i32.store(4 * (OUT + i), x)));
      h.forEach((word, i) => set(word, output[i]));
      set(flags, int(0));
    });
  },
};

/** Whether the runtime has relaxed SIMD. Ask before a module is begun. */
function hasRelaxedSimd(): boolean {
  const x = i32x4.load(0);
  const body = () => [x, x, simd(op.I8X16_RELAXED_SWIZZLE)];
  return WebAssembly.validate(
    assemble(() => ({ trial: { params: [], results: [op.V128], body } })),
  );
}

/**
 * Rotates vectors, with a swizzle where that is by whole bytes. Newer V8 builds
 * a constant mask anew at each use, so there the mask is loaded, for the relaxed
 * swizzle: with indexes in range, it is exact. That gains a sixth.
 */
function vectorRotation(relaxed: boolean): Layout<V128>["rotr"] {
  const w = i32x4;
  const swizzles = [8, 16].map((n) => {
    const mask = times(16, (i) => i & 12 | i + n / 8 & 3);
    return relaxed
      ? [w.load(table(Uint8Array.from(mask))), simd(op.I8X16_RELAXED_SWIZZLE)]
      : [simd(op.V128_CONST), mask, simd(op.I8X16_SWIZZLE)];
  });
  return (x, n) => n % 8 ? w.rotr(x, n) : [x, swizzles[n / 8 - 1]];
}

/**
 * Runs the rounds on two states of 16 vectors, whose blocks are at `message`.
 * They are a loop: written out, they take Firefox and JavaScriptCore so long to
 * optimize that most files are done by then, at a third of the speed.
 */
function vectorRounds(v: V128[], message: number, relaxed: boolean): void {
  const w = i32x4, unread = reserve(16);
  const layout: Layout<V128> = {
    abreast: 2,
    rotr: vectorRotation(relaxed),
    // There are twice as many vectors as registers. A store after each call of
    // G holds V8 to the order of the code, so that it spills far less.
    after: (b) => w.store(unread, b),
  };
  const offsets = table(Int32Array.from(ORDER3, (word) => 16 * word));
  const row = i32.bind(int(0));
  const m = (i: number, state: number) =>
    w.load(message + 256 * state, i32.load(offsets + 4 * i, row));
  eachBlock(row, int(4 * ORDER3.length), 64, () => round(w, v, m, layout));
}

/**
 * Hashes eight nodes of `size` bytes that follow each other, and writes their
 * chaining values at `out`. With one set of four lanes, the CPU would wait for
 * each result: a second set fills the gaps, and gains up to a quarter.
 */
function eight(relaxed: boolean): Func {
  const w = i32x4;
  const message = reserve(512);
  const [lows, highs] = [reserve(32), reserve(32)];
  return {
    params: [op.I32, op.I32, op.I64, op.I32],
    body(at: I32, size: I32, counter: I64, out: I32) {
      times(8, (lane) => {
        i32.store(lows + 4 * lane, lowHalf(counter));
        i32.store(highs + 4 * lane, lowHalf(i64.shr(counter, 32)));
        advance(counter, size, 1);
      });
      const end = i32.bind(i32.add(at, size));
      const flags = i32.bind(firstFlags(size));
      const iv = constants(w, IV32);
      const h = times(16, (i) => w.bind(loadWord(w, i % 8 * 4)));
      eachBlock(at, end, 64, () => {
        const start = times(2, (group) => {
          const lanes = times(
            4,
            (i) => i32.bind(i32.add(at, i32.mul(size, int(4 * group + i)))),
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
        const v = start.flat().map(w.bind);
        vectorRounds(v, message, relaxed);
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
  params: [op.I32, op.I32, op.I32, op.I64, op.I32],
  body(at: I32, end: I32, size: I32, counter: I64, out: I32) {
    const after = (nodes: number) => i32.add(at, i32.mul(size, int(nodes)));
    const pass = (nodes: number) => {
      advance(counter, size, nodes);
      set(out, i32.add(out, int(32 * nodes)));
      set(at, after(nodes));
    };
    loop(() => {
      when(less(after(3), end), () => {
        call("eight", at, size, counter, out);
        pass(8);
      }, () => {
        const last = byKind(size, CHUNK_END, 0);
        call("one", at, after(1), counter, firstFlags(size), last);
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
    call("row", from, to, int(CHUNK), counter, int(level));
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
        call("row", first, paired, int(64), i64.constant(0), int(level));
      });
      set(count, i64.shr(count, 1));
      set(slot, i32.add(slot, int(32)));
      return size;
    });
    clear(int(4 * OUT), 4);
  });
}

/** The function `node` of the instance. */
function node(inputAt: number): Func {
  return {
    params: [op.I32, op.I32, op.F64, op.I32, op.I32],
    body(start: I32, end: I32, counter: F64, first: I32, last: I32) {
      const range = [start, end].map((at) => i32.add(at, int(inputAt)));
      call("one", ...range, toI64(counter), first, last);
    },
  };
}

export const kernel: Kernel = {
  emit(inputAt) {
    const relaxed = hasRelaxedSimd();
    return assemble(() => ({
      one,
      eight: eight(relaxed),
      row,
      compress: compress(inputAt),
      node: node(inputAt),
    }));
  },
};
