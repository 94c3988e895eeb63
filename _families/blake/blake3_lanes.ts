// Hashes four or eight nodes of BLAKE3's tree at once, one in each SIMD lane.
// The nodes are all chunks or all parents, and their `size` in bytes tells which.

import { eachBlock } from "../../_core/wasm/blocks.ts";
import {
  assemble,
  type Func,
  type I32,
  type I64,
  int,
  reserve,
  set,
  table,
  type V128,
} from "../../_core/wasm/emit.ts";
import {
  lowHalf,
  select,
  splat,
  widen,
} from "../../_core/wasm/instructions.ts";
import * as op from "../../_core/wasm/opcodes.ts";
import { transpose } from "../../_core/wasm/transpose.ts";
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
import { CHUNK, CHUNK_END, CHUNK_START, MODE, PARENT } from "./blake3_words.ts";
import { IV32, ORDER3 } from "./constants.ts";
import { compress3, type Layout, type Operations } from "./rounds.ts";

/** Gives `chunk` if `size` is that of a chunk, or else `parent`. */
export function byKind(size: I32, chunk: number, parent: number): I32 {
  return select(less(size, int(CHUNK)), int(parent), int(chunk));
}

/** The flags of a node's first block. */
export function firstFlags(size: I32): I32 {
  return byKind(size, CHUNK_START, PARENT);
}

/** Advances the chunk counter past some nodes. For parents, it stays at zero. */
export function advance(counter: I64, size: I32, nodes: number): void {
  set(counter, i64.add(counter, widen(byKind(size, nodes, 0))));
}

/** Whether the runtime has relaxed SIMD. Do not call this inside `assemble`. */
export function hasRelaxedSimd(): boolean {
  const x = i32x4.load(0);
  const body = () => [x, x, simd(op.I8X16_RELAXED_SWIZZLE)];
  return WebAssembly.validate(
    assemble(() => ({ trial: { params: [], results: [op.V128], body } })),
  );
}

/**
 * Rotates vectors, with a swizzle if the amount is whole bytes. Newer versions of
 * V8 rebuild a constant mask at each use. They also have the relaxed swizzle,
 * which is exact for indexes in range, and is 17% faster with a loaded mask.
 */
function vectorRotation(relaxed: boolean): (x: V128, n: number) => V128 {
  const w = i32x4;
  const swizzles = [8, 16].map((n) => {
    const mask = times(16, (i) => i & 12 | i + n / 8 & 3);
    return relaxed
      ? [w.load(table(Uint8Array.from(mask))), simd(op.I8X16_RELAXED_SWIZZLE)]
      : [simd(op.V128_CONST), mask, simd(op.I8X16_SWIZZLE)];
  });
  return (x, n) => n % 8 ? w.rotr(x, n) : [x, swizzles[n / 8 - 1]];
}

/** Arithmetic on one vector from each group of four lanes. */
function inGroups(groups: number, relaxed: boolean): Operations<V128[]> {
  const v = i32x4, rotr = vectorRotation(relaxed);
  const each = (operation: typeof v.add) => (...terms: V128[][]) =>
    times(groups, (group) => operation(...terms.map((term) => term[group])));
  return {
    bits: 32,
    bind: each(v.bind),
    set: (variable, value) => variable.forEach((x, i) => set(x, value[i])),
    add: each(v.add),
    xor: each(v.xor),
    rotr: (x, n) => x.map((vector) => rotr(vector, n)),
  };
}

/**
 * Makes the function that hashes `4 * groups` consecutive nodes, and writes their
 * chaining values at `out`. With one group of four lanes, the CPU waits for each
 * result. A second group fills those gaps, and is up to 25% faster.
 */
export function nodesInLanes(groups: number, relaxed: boolean): Func {
  const v = i32x4, w = inGroups(groups, relaxed);
  const each = (make: (group: number) => V128) => times(groups, make);
  const message = reserve(256 * groups), unread = reserve(16);
  const [lows, highs] = [reserve(16 * groups), reserve(16 * groups)];
  const offsets = table(Int32Array.from(ORDER3, (word) => 16 * word));
  const iv = constants(v, IV32);

  /** Copies one block of each node to `message`, one word to each vector. */
  function gather(at: I32, size: I32, group: number): void {
    const nodes = times(
      4,
      (i) => i32.bind(i32.add(at, i32.mul(size, int(4 * group + i)))),
    );
    for (let i = 0; i < 4; i++) {
      const to = message + 256 * group + 64 * i;
      transpose(v, nodes.map((node) => v.load(16 * i, node)))
        .forEach((word, j) => v.store(to + 16 * j, word));
    }
  }

  /** Returns the output for the blocks at `message`. */
  function compress(h: V128[][], flags: I32): V128[][] {
    // The rounds are a loop, so each finds its words through a row of `offsets`.
    const row = i32.bind(int(0));
    const m = (i: number) =>
      each((g) => v.load(message + 256 * g, i32.load(offsets + 4 * i, row)));
    // The counter's halves, the block's length, and the flags.
    const details = [
      each((group) => v.load(lows + 16 * group)),
      each((group) => v.load(highs + 16 * group)),
      each(() => v.constant(64)),
      each(() => splat(i32.or(i32.load(4 * MODE), flags))),
    ];
    const layout: Layout<V128[]> = {
      // Firefox and JavaScriptCore take so long to optimize unrolled rounds that
      // most files are done by then, at a third of the speed.
      loop: (count, round) =>
        eachBlock(row, int(64 * count), 64, () => round(0)),
      interleave: 2 / groups,
      // There are more vectors than registers. A store after each call of G
      // keeps V8 from reordering the code, so that it spills far less.
      afterG: (b) => b.forEach((x) => v.store(unread, x)),
    };
    return compress3(w, (i) => each(() => iv(i)), h, m, details, layout);
  }

  return {
    params: [op.I32, op.I32, op.I64, op.I32],
    body(at: I32, size: I32, counter: I64, out: I32) {
      times(4 * groups, (lane) => {
        i32.store(lows + 4 * lane, lowHalf(counter));
        i32.store(highs + 4 * lane, lowHalf(i64.shr(counter, 32)));
        advance(counter, size, 1);
      });
      const end = i32.bind(i32.add(at, size));
      const flags = i32.bind(firstFlags(size));
      const h = times(8, (i) => w.bind(each(() => loadWord(v, 4 * i))));
      eachBlock(at, end, 64, () => {
        times(groups, (group) => gather(at, size, group));
        const output = compress(h, flags);
        h.forEach((word, i) => w.set(word, output[i]));
        const isNextNotLast = less(i32.add(at, int(128)), end);
        set(flags, select(isNextNotLast, int(0), int(CHUNK_END)));
      });
      for (let i = 0; i < 2 * groups; i++) {
        const group = i >> 1, half = i & 1, to = 128 * group + 16 * half;
        transpose(v, times(4, (j) => h[4 * half + j][group]))
          .forEach((words, lane) => v.store(to + 32 * lane, words, out));
      }
    },
  };
}
