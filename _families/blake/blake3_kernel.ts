// BLAKE3 in WebAssembly. It builds the tree level by level, and hands the nodes
// of a level to `blake3_lanes.ts` wherever there are several.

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
  when,
} from "../../_core/wasm/emit.ts";
import { lowHalf, select, toI64 } from "../../_core/wasm/instructions.ts";
import * as op from "../../_core/wasm/opcodes.ts";
import {
  constants,
  i32,
  i32x4,
  i64,
  less,
  times,
} from "../../_core/wasm/words.ts";
import {
  advance,
  byKind,
  firstFlags,
  hasRelaxedSimd,
  nodesInLanes,
} from "./blake3_lanes.ts";
import { CHUNK, CHUNK_END, FIRST, MODE, OUT, STACK } from "./blake3_words.ts";
import { IV32 } from "./constants.ts";
import { compress3 } from "./rounds.ts";

/** What the kernel's instance exports. */
export interface Blake3Exports extends KernelExports {
  /** Like `compress`. If `isFinal`, it leaves the last chunk's output at `OUT`. */
  addChunks(start: number, end: number, position: number, isFinal: 0 | 1): void;
  /** See `hashNode` in `blake3_tree.ts`. */
  node(
    at: number,
    end: number,
    counter: number,
    first: number,
    last: number,
  ): void;
}

/** Copies a chaining value. */
function copy(from: I32, to: I32): void {
  times(2, (i) => i32x4.store(16 * i, i32x4.load(16 * i, from), to));
}

/** Hashes the node from `at` to `end`, and leaves its output at `OUT`. */
const hashOne: Func = {
  params: [op.I32, op.I32, op.I64, op.I32, op.I32],
  body(at: I32, end: I32, counter: I64, flags: I32, last: I32) {
    const h = times(8, (i) => i32.bind(i32.load(4 * i)));
    const iv = constants(i32, IV32);
    eachBlock(at, end, 64, () => {
      const left = i32.bind(i32.sub(end, at));
      const isLast = i32.bind(less(left, int(65)));
      const block = times(16, (i) => i32.bind(i32.load(4 * i, at)));
      // The counter's halves, the block's length, and the flags.
      const details = [
        lowHalf(counter),
        lowHalf(i64.shr(counter, 32)),
        select(isLast, left, int(64)),
        i32.or(i32.load(4 * MODE), flags, select(isLast, last, int(0))),
      ];
      const layout = { loop: times, interleave: 4 };
      const output = compress3(i32, iv, h, (i) => block[i], details, layout);
      when(isLast, () => output.forEach((x, i) => i32.store(4 * (OUT + i), x)));
      h.forEach((word, i) => set(word, output[i]));
      set(flags, int(0));
    });
  },
};

/**
 * Hashes each node of `size` bytes from `at` to `end`, and writes their chaining
 * values at `out`. Spare lanes hash whatever follows, and their results are
 * never read.
 */
const hashLevel: Func = {
  params: [op.I32, op.I32, op.I32, op.I64, op.I32],
  body(at: I32, end: I32, size: I32, counter: I64, out: I32) {
    const after = (nodes: number) => i32.add(at, i32.mul(size, int(nodes)));
    const skip = (nodes: number) => {
      advance(counter, size, nodes);
      set(out, i32.add(out, int(32 * nodes)));
      set(at, after(nodes));
    };
    const inLanes = (name: string, nodes: number) => () => {
      call(name, at, size, counter, out);
      skip(nodes);
    };
    const alone = () => {
      const last = byKind(size, CHUNK_END, 0);
      call("hashOne", at, after(1), counter, firstFlags(size), last);
      copy(int(4 * OUT), out);
      skip(1);
    };
    loop(() => {
      when(less(after(4), end), inLanes("eight", 8), () => {
        when(less(after(1), end), inLanes("four", 4), alone);
      });
      return less(at, end);
    });
  },
};

/**
 * Adds the chunks from `start` to `end` to the tree, and joins all the subtrees
 * that can be joined, level by level. If `isFinal`, the last chunk is hashed with
 * the others, but its chaining value goes to `OUT` and not into the tree.
 */
function addChunks(inputAt: number): Func {
  // The chaining values of one level, with room for one more before them.
  const level = 32 + reserve(32 * (MACHINE_SIZE / CHUNK + 9));
  const last = reserve(32);
  const clear = (at: I32, vectors: number) =>
    times(vectors, (i) => i32x4.store(16 * i, i32x4.constant(0), at));
  const body = (start: I32, end: I32, position: F64, isFinal: I32) => {
    const count = bind(i64, i64.shr(toI64(position), 10));
    const [from, to] = [start, end].map((at) => i32.add(at, int(inputAt)));
    const counter = i64.add(count, i64.load(4 * FIRST));
    call("hashLevel", from, to, int(CHUNK), counter, int(level));
    // The size of this level's chaining values, in bytes.
    const size = bind(i32, i32.shr(i32.sub(end, start), 5));
    when(isFinal, () => {
      set(size, i32.sub(size, int(32)));
      copy(i32.add(int(level), size), int(last));
    });
    const slot = bind(i32, int(4 * STACK));
    loop(() => {
      // If a subtree of this level is on the stack, it goes before the new ones.
      const waiting = bind(i32, i32.shl(i32.and(lowHalf(count), int(1)), 5));
      const first = bind(i32, i32.sub(int(level), waiting));
      copy(slot, int(level - 32));
      set(size, i32.add(size, waiting));
      // If the last subtree has no partner, it goes on the stack.
      const paired = bind(i32, i32.add(first, i32.and(size, int(-64))));
      when(i32.and(size, int(32)), () => copy(paired, slot), () => {
        clear(slot, 2);
      });
      set(size, i32.shl(i32.shr(size, 6), 5));
      when(size, () => {
        call("hashLevel", first, paired, int(64), i64.constant(0), int(level));
      });
      set(count, i64.shr(count, 1));
      set(slot, i32.add(slot, int(32)));
      return size;
    });
    when(isFinal, () => copy(int(last), int(4 * OUT)), () => {
      clear(int(4 * OUT), 4);
    });
  };
  return { params: [op.I32, op.I32, op.F64, op.I32], body };
}

/**
 * `hashOne` for JavaScript to call: it takes offsets into the input, and no BigInt.
 */
function node(inputAt: number): Func {
  return {
    params: [op.I32, op.I32, op.F64, op.I32, op.I32],
    body(start: I32, end: I32, counter: F64, first: I32, last: I32) {
      const range = [start, end].map((at) => i32.add(at, int(inputAt)));
      call("hashOne", ...range, toI64(counter), first, last);
    },
  };
}

export const kernel: Kernel = {
  emit(inputAt) {
    const relaxed = hasRelaxedSimd();
    return assemble(() => ({
      hashOne,
      four: nodesInLanes(1, relaxed),
      eight: nodesInLanes(2, relaxed),
      hashLevel,
      addChunks: addChunks(inputAt),
      compress: compressFunc((...range) => call("addChunks", ...range, int(0))),
      node: node(inputAt),
    }));
  },
};
