// A Merkle–Damgård hash over several whole messages at once, one to each lane
// of a vector. It pads them too, so that JavaScript only has to copy them in.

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
import {
  interleave,
  select,
  splat,
  swap32,
} from "../_core/wasm/instructions.ts";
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
  type Words,
} from "../_core/wasm/words.ts";

/** An entry is three 32-bit words: a message's address and size, and its digest's address. */
export const ENTRY_SIZE = 12;

/** What the module exports. The first chaining words go at address 0. */
export interface LanesExports {
  memory: { buffer: ArrayBuffer };
  /**
   * Runs the entries from `start` to `end`, which must fill every lane. Each writes
   * all of its chaining words, so digests may overlap only in rising order.
   */
  run(start: number, end: number): void;
}

/** Turns a vector from each lane into vectors that have a word from each. */
function transpose(v: Words<V128>, rows: V128[]): V128[] {
  const size = v.bits / 8;
  const half = rows.length / 2;
  for (let pass = 0; pass < half; pass++) {
    const last = rows.map((row) => bind(v, row));
    rows = last.map((_, i) =>
      interleave(last[i >> 1], last[half + (i >> 1)], size, i & 1)
    );
  }
  return rows;
}

/** Emits the module for `rounds`, with `memorySize` bytes of memory. */
export function emitLanes(
  rounds: Rounds,
  memorySize: number,
): Uint8Array<ArrayBuffer> {
  const { word, count, bigEndian } = rounds;
  const v = word.size === 4 ? i32x4 : i64x2;
  const lanes = 16 / word.size;
  const blockSize = 16 * word.size;
  const shift = Math.log2(blockSize);
  const ordered = (x: V128) => bigEndian ? swapBytes(v, x) : x;

  function body(entry: I32, end: I32): void {
    const chain = reserve(16 * count);
    const message = reserve(16 * 16);
    const paddedSizes = reserve(16);
    // Read from a block less the tail's size, these keep the tail and mark its end.
    const edge = new Uint8Array(2 * blockSize);
    const marker = table(edge.with(blockSize, 0x80));
    const keep = table(edge.fill(0xff, 0, blockSize));

    /** Pads a lane's message, and returns where to find each of its blocks. */
    function prepare(lane: number, most: I32): (offset: I32) => I32 {
      const padded = reserve(2 * blockSize);
      const start = bind(i32, i32.load(ENTRY_SIZE * lane, entry));
      const size = bind(i32, i32.load(ENTRY_SIZE * lane + 4, entry));
      const whole = bind(i32, i32.and(size, int(-blockSize)));
      const tail = bind(i32, i32.add(start, whole));
      const gap = bind(i32, i32.sub(i32.add(whole, int(blockSize)), size));
      for (let at = 0; at < blockSize; at += 16) {
        const kept = v.and(v.load(at, tail), v.load(keep + at, gap));
        v.store(padded + at, v.or(kept, v.load(marker + at, gap)));
        v.store(padded + blockSize + at, v.constant(0));
      }
      const blocks = i32.shr(i32.add(size, int(blockSize * 9 / 8)), shift);
      const total = bind(i32, i32.shl(blocks, shift));
      const bits = i32.shl(size, 3);
      i32.store(
        padded - (bigEndian ? 4 : 8),
        bigEndian ? swap32(bits) : bits,
        i32.sub(total, whole),
      );
      for (let at = 0; at < word.size; at += 4) {
        i32.store(paddedSizes + word.size * lane + at, total);
      }
      set(most, select(less(most, total), total, most));
      // A lane that is done reads on past its padding, and its result is dropped.
      const after = bind(i32, i32.sub(int(padded), whole));
      return (offset) =>
        bind(i32, i32.add(select(less(offset, whole), start, after), offset));
    }

    eachBlock(entry, end, ENTRY_SIZE * lanes, () => {
      const most = bind(i32, int(0));
      const locators = times(lanes, (lane) => prepare(lane, most));
      times(count, (i) => {
        v.store(chain + 16 * i, loadWord(v, word.size * i));
      });

      const offset = bind(i32, int(0));
      loop(() => {
        const blocks = locators.map((locate) => locate(offset));
        for (let at = 0; at < blockSize; at += 16) {
          transpose(v, blocks.map((block) => ordered(v.load(at, block))))
            .forEach((x, i) => v.store(message + lanes * at + 16 * i, x));
        }
        const old = times(count, (i) => v.load(chain + 16 * i));
        const next = rounds.compress(v, old, (i) => v.load(message + 16 * i))
          .map((x) => bind(v, x));
        const busy = bind(v, [
          splat(offset),
          v.load(paddedSizes),
          simd(op.I32X4_LT_U),
        ]);
        next.forEach((x, i) =>
          v.store(chain + 16 * i, [x, old[i], busy, simd(op.V128_BITSELECT)])
        );
        set(offset, i32.add(offset, int(blockSize)));
        return less(offset, most);
      });

      times(count, (i) => {
        v.store(chain + 16 * i, ordered(v.load(chain + 16 * i)));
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
