// Hashes several short messages at once, one in each SIMD lane, with any plain
// Merkle–Damgård hash. The kernel pads them too, so JavaScript only has to copy
// them in.

import { eachBlock, type Rounds } from "../_core/wasm/blocks.ts";
import {
  assemble,
  bind,
  type I32,
  int,
  loop,
  reserve,
  set,
  table,
  type V128,
} from "../_core/wasm/emit.ts";
import { select, splat, swap32 } from "../_core/wasm/instructions.ts";
import * as op from "../_core/wasm/opcodes.ts";
import {
  i32,
  i32x4,
  i64x2,
  less,
  loadWord,
  simd,
  swapBytes,
  times,
} from "../_core/wasm/words.ts";
import { transpose } from "../_core/wasm/transpose.ts";

/** An entry is three 32-bit words: a message's address and size, and its digest's address. */
export const ENTRY_SIZE = 12;

/** What the module exports. The caller puts the initial chaining words at address 0. */
export interface ShortKernel {
  memory: { buffer: ArrayBuffer };
  /**
   * Hashes the entries between the addresses `start` and `end`. Their number must
   * be a multiple of the lanes. Each writes all its chaining words, even if the
   * digest is shorter, so adjacent digests must be in ascending order.
   */
  run(start: number, end: number): void;
}

/** Emits the module for `rounds`, with `memorySize` bytes of memory. */
export function emitShortKernel(
  rounds: Rounds,
  memorySize: number,
): Uint8Array<ArrayBuffer> {
  const { word, count, bigEndian } = rounds;
  const v = word.size === 4 ? i32x4 : i64x2;
  const lanes = 16 / word.size;
  const blockSize = 16 * word.size;
  const shift = Math.log2(blockSize);
  const inByteOrder = (x: V128) => bigEndian ? swapBytes(v, x) : x;

  function body(entry: I32, end: I32): void {
    const chain = reserve(16 * count);
    const message = reserve(16 * 16);
    const paddedSizes = reserve(16);
    // Two tables pad the last, partial block of a message. Read at an offset of
    // the block size minus the tail's size, `keep` is a mask for the tail's
    // bytes, and `marker` has the byte 0x80 just after them.
    const edge = new Uint8Array(2 * blockSize);
    const marker = table(edge.with(blockSize, 0x80));
    const keep = table(edge.fill(0xff, 0, blockSize));

    /**
     * Pads a lane's message, and raises `longest` to its padded size. Returns a
     * function that gives the address of the block at an offset in the message.
     */
    function pad(lane: number, longest: I32): (offset: I32) => I32 {
      const padded = reserve(2 * blockSize);
      const start = bind(i32, i32.load(ENTRY_SIZE * lane, entry));
      const size = bind(i32, i32.load(ENTRY_SIZE * lane + 4, entry));
      const wholeSize = bind(i32, i32.and(size, int(-blockSize)));
      const tail = bind(i32, i32.add(start, wholeSize));
      const tableOffset = bind(
        i32,
        i32.sub(i32.add(wholeSize, int(blockSize)), size),
      );
      for (let at = 0; at < blockSize; at += 16) {
        const kept = v.and(v.load(at, tail), v.load(keep + at, tableOffset));
        v.store(padded + at, v.or(kept, v.load(marker + at, tableOffset)));
        v.store(padded + blockSize + at, v.constant(0));
      }
      const blocks = i32.shr(i32.add(size, int(blockSize * 9 / 8)), shift);
      const paddedSize = bind(i32, i32.shl(blocks, shift));
      const bits = i32.shl(size, 3);
      i32.store(
        padded - (bigEndian ? 4 : 8),
        bigEndian ? swap32(bits) : bits,
        i32.sub(paddedSize, wholeSize),
      );
      for (let at = 0; at < word.size; at += 4) {
        i32.store(paddedSizes + word.size * lane + at, paddedSize);
      }
      set(longest, select(less(longest, paddedSize), paddedSize, longest));
      // A finished lane keeps reading past its padding, and the result is ignored.
      const paddedBase = bind(i32, i32.sub(int(padded), wholeSize));
      return (offset) =>
        bind(
          i32,
          i32.add(select(less(offset, wholeSize), start, paddedBase), offset),
        );
    }

    eachBlock(entry, end, ENTRY_SIZE * lanes, () => {
      const longest = bind(i32, int(0));
      const locators = times(lanes, (lane) => pad(lane, longest));
      times(count, (i) => {
        v.store(chain + 16 * i, loadWord(v, word.size * i));
      });

      const offset = bind(i32, int(0));
      loop(() => {
        const blocks = locators.map((locate) => locate(offset));
        for (let at = 0; at < blockSize; at += 16) {
          transpose(v, blocks.map((block) => inByteOrder(v.load(at, block))))
            .forEach((x, i) => v.store(message + lanes * at + 16 * i, x));
        }
        const old = times(count, (i) => v.load(chain + 16 * i));
        const next = rounds.compress(v, old, (i) => v.load(message + 16 * i))
          .map((x) => bind(v, x));
        const isActive = bind(v, [
          splat(offset),
          v.load(paddedSizes),
          simd(op.I32X4_LT_U),
        ]);
        next.forEach((x, i) =>
          v.store(chain + 16 * i, [
            x,
            old[i],
            isActive,
            simd(op.V128_BITSELECT),
          ])
        );
        set(offset, i32.add(offset, int(blockSize)));
        return less(offset, longest);
      });

      times(count, (i) => {
        v.store(chain + 16 * i, inByteOrder(v.load(chain + 16 * i)));
      });
      times(lanes, (lane) => {
        const digest = bind(i32, i32.load(ENTRY_SIZE * lane + 8, entry));
        times(count, (i) => {
          const value = word.load(chain + 16 * i + word.size * lane);
          word.store(word.size * i, value, digest);
        });
      });
    });
  }

  return assemble(
    () => ({ run: { params: [op.I32, op.I32], body } }),
    memorySize,
  );
}
