// Compresses blocks of several long messages at once, one in each SIMD lane.
//
// Every step of MD5 needs the result of the step before it, so a single vector
// leaves most of the CPU idle. This kernel runs the same rounds on two or three
// independent vectors, a statement of each in turn, and the CPU overlaps them.

import { eachBlock, type Rounds } from "../_core/wasm/blocks.ts";
import {
  assemble,
  bind,
  type I32,
  int,
  reserve,
  type V128,
  type Value,
} from "../_core/wasm/emit.ts";
import * as op from "../_core/wasm/opcodes.ts";
import { i32, i32x4, times, type Words } from "../_core/wasm/words.ts";
import { transpose } from "../_core/wasm/transpose.ts";

/** How many 32-bit lanes a vector has. */
export const LANES_PER_VECTOR = 4;
/** The size of a block: 16 words of 32 bits. */
export const BLOCK_SIZE = 64;
/** The most bytes of each message that one call compresses. */
export const PIECE_SIZE = 16384;

/** Where the lanes' input starts, after the memory that the kernel uses itself. */
const INPUT = 1 << 16;

/** What the module exports. */
export interface LongKernel {
  memory: { buffer: ArrayBuffer };
  /** Compresses the first `size` bytes of every lane's input: one block or more. */
  compress(size: number): void;
}

/**
 * The address of a lane's input. The gap of one cache line keeps the lanes from
 * competing for the same sets of the cache.
 */
export function inputAddressOf(lane: number): number {
  return INPUT + lane * (PIECE_SIZE + 64);
}

/** The address of a chaining word of a lane. Each word has room for 16 lanes. */
export function wordAddressOf(lane: number, word: number): number {
  return 64 * word + 4 * lane;
}

/** One expression for each of the vectors that run together. */
class VectorGroup {
  readonly vectors: V128[];

  constructor(vectors: V128[]) {
    this.vectors = vectors;
  }
}

/** Makes a group, with the type that rounds expect of their values. */
function groupOf(count: number, make: (index: number) => V128): Value {
  return new VectorGroup(times(count, make)) as unknown as Value;
}

/** Picks a vector from a group. Other operands, such as constants, are shared. */
function pick<T>(operand: T, index: number): T {
  return operand instanceof VectorGroup ? operand.vectors[index] as T : operand;
}

/** The operations of `i32x4`, each repeated on `count` vectors. */
function groupArithmetic(count: number): Words<Value> {
  const members = Object.entries(i32x4).map(([name, member]) => {
    const repeated = (...operands: unknown[]) =>
      groupOf(count, (i) => member(...operands.map((x) => pick(x, i))));
    return [name, typeof member === "function" ? repeated : member];
  });
  return Object.fromEntries(members);
}

/**
 * Emits the module that runs `rounds` in `vectorCount` vectors. The rounds must
 * have little-endian words of 32 bits.
 */
export function emitLongKernel(
  rounds: Rounds,
  vectorCount: number,
): Uint8Array<ArrayBuffer> {
  const w = groupArithmetic(vectorCount);

  function compress(size: I32): void {
    const blocks = times(vectorCount, () => reserve(16 * 16));
    const chainAddress = (vector: number, word: number) =>
      wordAddressOf(LANES_PER_VECTOR * vector, word);
    const offset = bind(i32, int(0));

    eachBlock(offset, size, BLOCK_SIZE, () => {
      blocks.forEach((block, vector) => {
        for (let at = 0; at < BLOCK_SIZE; at += 16) {
          const rows = times(LANES_PER_VECTOR, (i) => {
            const input = inputAddressOf(LANES_PER_VECTOR * vector + i);
            return i32x4.load(input + at, offset);
          });
          transpose(i32x4, rows).forEach((words, i) =>
            i32x4.store(block + LANES_PER_VECTOR * at + 16 * i, words)
          );
        }
      });

      const load = (addressIn: (vector: number) => number) =>
        groupOf(vectorCount, (vector) => i32x4.load(addressIn(vector)));
      const next = rounds.compress(
        w,
        times(rounds.count, (i) => load((vector) => chainAddress(vector, i))),
        (i) => load((vector) => blocks[vector] + 16 * i),
      );
      next.map((word) => w.bind(word)).forEach((word, i) => {
        for (let vector = 0; vector < vectorCount; vector++) {
          i32x4.store(chainAddress(vector, i), pick(word, vector) as V128);
        }
      });
    });
  }

  return assemble(
    () => ({ compress: { params: [op.I32], body: compress } }),
    inputAddressOf(LANES_PER_VECTOR * vectorCount),
  );
}
