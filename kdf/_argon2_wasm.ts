// Argon2's filling of memory in WebAssembly (RFC 9106, sections 3.2 and 3.4 to
// 3.6). The rounds are scalar: vectors have no multiplication that suits them,
// and measured no faster on V8 and a third of the speed on JavaScriptCore.

import { eachBlock } from "../_core/wasm/blocks.ts";
import {
  bind,
  call,
  type Func,
  type I32,
  type I64,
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
import { i32, i64, i64x2, less, times } from "../_core/wasm/words.ts";
import {
  ADDRESSES,
  BLOCK,
  COUNTER,
  MATRIX,
  MAX_PARALLEL,
  PART,
  Q,
  R,
  SCRATCH,
  SCRATCH_SIZE,
  ZERO,
} from "./_argon2_layout.ts";

/** A quarter of the function GB. */
function quarter(x: I64, y: I64, z: I64, rotation: number): void {
  const product = i64.mul(widen(lowHalf(x)), widen(lowHalf(y)));
  set(x, i64.add(x, y, i64.shl(product, 1)));
  set(z, i64.rotr(i64.xor(z, x), rotation));
}

/** The permutation P, on the 16 words at `offset(i)` past `base` in Q. */
function permute(offset: (i: number) => number, base: I32): I64[] {
  const v = times(16, (i) => bind(i64, i64.load(Q + offset(i), base)));
  for (const skew of [0, 1]) {
    for (let i = 0; i < 4; i++) {
      const [a, b, c, d] = times(4, (row) => v[4 * row + (i + skew * row) % 4]);
      quarter(a, b, d, 32);
      quarter(c, d, b, 24);
      quarter(a, b, d, 16);
      quarter(c, d, b, 63);
    }
  }
  return v;
}

/** Writes G(x, y) ^ old to `out`, with the help of the lane's `scratch`. */
function mix(x: I32, y: I32, old: I32, out: I32, scratch: I32): void {
  /** Runs `body` eight times, at a place in the scratch that moves by `size`. */
  const eight = (size: number, body: (at: I32) => void) => {
    const at = bind(i32, scratch);
    eachBlock(at, i32.add(scratch, int(8 * size)), size, () => body(at));
  };
  const beside = (block: I32, at: I32) =>
    bind(i32, i32.add(block, i32.sub(at, scratch)));
  // `y` is seldom in the cache. A pass of its own waits for all of it at once.
  eight(128, (at) => {
    const v = i64x2;
    const [a, b, c] = [x, y, old].map((block) => beside(block, at));
    for (let i = 0; i < 128; i += 16) {
      const sum = bind(v, v.xor(v.load(i, a), v.load(i, b)));
      v.store(Q + i, sum, at);
      v.store(R + i, v.xor(sum, v.load(i, c)), at);
    }
  });
  eight(128, (at) => {
    const row = (i: number) => 8 * i;
    permute(row, at).forEach((z, i) => i64.store(Q + row(i), z, at));
  });
  eight(16, (at) => {
    const column = (i: number) => 128 * (i >> 1) + 8 * (i & 1);
    const Z = permute(column, at);
    const to = beside(out, at);
    Z.forEach((z, i) => {
      i64.store(column(i), i64.xor(z, i64.load(R + column(i), at)), to);
    });
  });
}

function mulHigh(a: I32, b: I32): I32 {
  return lowHalf(i64.shr(i64.mul(widen(a), widen(b)), 32));
}

function equals(a: I32, b: I32): I32 {
  return isZero(i32, i32.xor(a, b));
}

/** The step that `_argon2_layout.ts` describes, line for line as in `argon2Js`. */
function step(pass: I32, slice: I32, lane: I32, part: I32): void {
  const w = i32, one = int(1), zero = int(ZERO);
  const [type, version, passes, lanes, segment] = times(
    5,
    (i) => bind(w, w.load(4 * i)),
  );
  const slot = w.and(lane, int(MAX_PARALLEL - 1));
  const scratch = bind(w, w.add(int(SCRATCH), w.mul(slot, int(SCRATCH_SIZE))));
  const addresses = w.add(scratch, int(ADDRESSES));
  const columns = bind(w, w.shl(segment, 2));
  const from = bind(w, w.mul(part, int(PART)));
  const opening = bind(w, isZero(w, w.or(pass, slice)));
  const isFirstHalf = w.and(isZero(w, pass), less(slice, int(2)));
  const independent = bind(
    w,
    w.or(equals(type, one), w.and(equals(type, int(2)), isFirstHalf)),
  );
  when(independent, () => {
    [pass, lane, slice, w.mul(lanes, columns), passes, type, w.add(part, one)]
      .forEach((value, i) => w.store(COUNTER + 8 * i, value, scratch));
    call("mix", zero, w.add(scratch, int(COUNTER)), zero, addresses, scratch);
    call("mix", zero, addresses, zero, addresses, scratch);
  });
  const finished = bind(w, w.mul(select(pass, int(3), slice), segment));
  const next = w.and(w.add(slice, one), int(3));
  const oldest = bind(w, select(pass, w.mul(next, segment), int(0)));
  const full = w.add(from, int(PART));
  const end = bind(w, select(less(full, segment), full, segment));
  const i = bind(w, select(w.and(opening, isZero(w, part)), int(2), from));
  const blockAt = (l: I32, column: I32) =>
    w.add(int(MATRIX), w.mul(w.add(w.mul(l, columns), column), int(BLOCK)));
  const fillBlock = () => {
    const column = bind(w, w.add(w.mul(slice, segment), i));
    const block = bind(w, blockAt(lane, column));
    const before = w.sub(select(column, column, columns), one);
    const previous = bind(w, blockAt(lane, before));
    const address = w.add(addresses, w.shl(w.sub(i, from), 3));
    const J = bind(w, select(independent, address, previous));
    const l = bind(w, lane);
    when(isZero(w, w.or(opening, equals(lanes, one))), () => {
      set(l, remainder(w, w.load(4, J), lanes));
    });
    const extra = select(equals(l, lane), i, less(int(0), i));
    const area = bind(w, w.sub(w.add(finished, extra), one));
    const back = mulHigh(area, mulHigh(w.load(0, J), w.load(0, J)));
    const z = bind(w, w.sub(w.sub(w.add(oldest, area), one), back));
    set(z, select(less(z, columns), z, w.sub(z, columns)));
    const old = select(
      equals(version, int(19)),
      select(pass, block, zero),
      zero,
    );
    call("mix", previous, blockAt(l, z), old, block, scratch);
  };
  when(less(i, end), () => eachBlock(i, end, 1, fillBlock));
}

/** The functions of the kernel. */
export function argon2Wasm(): { step: Func; mix: Func } {
  return {
    step: { params: times(4, () => i32.type), body: step },
    mix: { params: times(5, () => i32.type), body: mix },
  };
}
