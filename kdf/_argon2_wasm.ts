// Argon2's filling of memory in WebAssembly (RFC 9106, sections 3.2 and 3.4).

import { eachBlock } from "../_core/wasm/blocks.ts";
import {
  call,
  type Func,
  type I32,
  int,
  set,
  when,
} from "../_core/wasm/emit.ts";
import {
  isZero,
  lowHalf,
  remainder,
  select,
  widen,
} from "../_core/wasm/instructions.ts";
import { i32, i64, less, times } from "../_core/wasm/words.ts";
import {
  ADDRESSES,
  BLOCK,
  COUNTER,
  MATRIX,
  MAX_PARALLEL,
  PART,
  READ,
  SCRATCH,
  SCRATCH_SIZE,
  ZERO,
} from "./_argon2_layout.ts";
import { begin, finish } from "./_argon2_rounds.ts";

function mulHigh(a: I32, b: I32): I32 {
  return lowHalf(i64.shr(i64.mul(widen(a), widen(b)), 32));
}

function equals(a: I32, b: I32): I32 {
  return isZero(i32, i32.xor(a, b));
}

/** The step that `_argon2_layout.ts` describes. Variables are named as in `argon2Js`. */
function step(pass: I32, slice: I32, row: I32, part: I32): void {
  const w = i32, one = int(1), zero = int(ZERO);
  const [type, version, passes, rows, segment] = times(
    5,
    (i) => w.bind(w.load(4 * i)),
  );
  const slot = w.and(row, int(MAX_PARALLEL - 1));
  const scratch = w.bind(w.add(int(SCRATCH), w.mul(slot, int(SCRATCH_SIZE))));
  const addresses = w.add(scratch, int(ADDRESSES));
  const columns = w.bind(w.shl(segment, 2));
  const from = w.bind(w.mul(part, int(PART)));
  const isFirstSlice = w.bind(isZero(w, w.or(pass, slice)));
  const isFirstHalf = w.and(isZero(w, pass), less(slice, int(2)));
  const independent = w.bind(
    w.or(equals(type, one), w.and(equals(type, int(2)), isFirstHalf)),
  );
  when(independent, () => {
    [pass, row, slice, w.mul(rows, columns), passes, type, w.add(part, one)]
      .forEach((value, i) => w.store(COUNTER + 8 * i, value, scratch));
    for (const from of [w.add(scratch, int(COUNTER)), addresses]) {
      call("begin", zero, from, zero, addresses, scratch);
      call("finish", addresses, scratch, int(0), int(8));
    }
  });
  const finished = w.bind(w.mul(select(pass, int(3), slice), segment));
  const next = w.and(w.add(slice, one), int(3));
  const oldest = w.bind(select(pass, w.mul(next, segment), int(0)));
  const full = w.add(from, int(PART));
  const end = w.bind(select(less(full, segment), full, segment));
  const i = w.bind(select(w.and(isFirstSlice, isZero(w, part)), int(2), from));
  const blockAt = (l: I32, column: I32) =>
    w.add(int(MATRIX), w.mul(w.add(w.mul(l, columns), column), int(BLOCK)));
  const unfinished = w.bind(int(0));
  const finishRest = () => call("finish", unfinished, scratch, int(2), int(8));
  const fillBlock = () => {
    const column = w.bind(w.add(w.mul(slice, segment), i));
    const block = w.bind(blockAt(row, column));
    const before = w.sub(select(column, column, columns), one);
    const previous = w.bind(blockAt(row, before));
    const address = w.add(addresses, w.shl(w.sub(i, from), 3));
    const J = w.bind(select(independent, address, previous));
    const l = w.bind(row);
    when(isZero(w, w.or(isFirstSlice, equals(rows, one))), () => {
      set(l, remainder(w, w.load(4, J), rows));
    });
    const extra = select(equals(l, row), i, less(int(0), i));
    const area = w.bind(w.sub(w.add(finished, extra), one));
    const back = mulHigh(area, mulHigh(w.load(0, J), w.load(0, J)));
    const z = w.bind(w.sub(w.sub(w.add(oldest, area), one), back));
    set(z, select(less(z, columns), z, w.sub(z, columns)));
    const reference = w.bind(blockAt(l, z));
    // The reference block is seldom in the cache. Prefetch it by reading a word of
    // each cache line, and finish the previous block meanwhile.
    w.store(
      READ,
      w.xor(...times(16, (n) => w.load(64 * n, reference))),
      scratch,
    );
    when(unfinished, finishRest);
    const old = select(
      equals(version, int(19)),
      select(pass, block, zero),
      zero,
    );
    call("begin", previous, reference, old, block, scratch);
    // The first columns hold the word that the next reference is made from.
    call("finish", block, scratch, int(0), int(2));
    set(unfinished, block);
  };
  when(less(i, end), () => {
    eachBlock(i, end, 1, fillBlock);
    finishRest();
  });
}

/** The functions of the kernel. */
export function argon2Wasm(): { step: Func; begin: Func; finish: Func } {
  const func = (body: Func["body"]): Func => ({
    params: times(body.length, () => i32.type),
    body,
  });
  return { step: func(step), begin: func(begin), finish: func(finish) };
}
