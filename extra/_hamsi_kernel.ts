// Hamsi in WebAssembly: each step runs on four columns, or diagonals, at once.

import type { Kernel } from "../_core/algorithm.ts";
import { eachBlock } from "../_core/wasm/blocks.ts";
import { bind, int, set, table, type V128, when } from "../_core/wasm/emit.ts";
import { loadByte, pickLanes } from "../_core/wasm/instructions.ts";
import { simpleKernel } from "../_core/wasm/kernel.ts";
import * as op from "../_core/wasm/opcodes.ts";
import { i32, i32x4 as v, not, shuffle, times } from "../_core/wasm/words.ts";

/** The tables of `extra/hamsi.ts`, for one size of state. */
export interface Hamsi {
  readonly width: number;
  readonly rounds: number;
  readonly alpha: Int32Array;
  /** Makes the table of codewords, for four bits at a time. */
  expansion(): Int32Array;
  /** Where each word of a codeword goes. */
  readonly places: Uint8Array;
  /** The words of each call of L, four by four. */
  readonly diagonals: Uint8Array;
}

/** For each word of the state, the vector and the lane that hold it. */
type State = [vector: V128, lane: number][];

function scatter(state: State, words: number[], value: V128): void {
  const vector = bind(v, value);
  words.forEach((word, lane) => state[word] = [vector, lane]);
}

function gather(state: State, words: number[]): V128 {
  const sources = [...new Set(words.map((word) => state[word][0]))];
  if (sources.length > 2) {
    const [a, b, c, d] = words;
    const low = gather(state, [a, b, a, b]), high = gather(state, [c, d, c, d]);
    return bind(v, shuffle(low, high, (n) => n + (n & 8)));
  }
  const [first, second = first] = sources;
  const lanes = words.map((word) => state[word])
    .map(([vector, lane]) => vector === first ? lane : 4 + lane);
  if (lanes.every((lane, i) => lane === i)) return first;
  return bind(v, pickLanes(first, second, lanes));
}

/** Serpent's S2. */
function substitute([a, b, c, d]: V128[]): V128[] {
  const p = bind(v, v.xor(v.and(a, c), d)), q = bind(v, v.xor(v.or(a, d), b));
  const y0 = bind(v, v.xor(b, c, p)), r = bind(v, v.xor(a, y0));
  const y1 = bind(v, v.xor(v.or(q, r), p)), y3 = bind(v, v.xor(v.and(p, q), r));
  return [y0, y1, v.xor(q, y3, y1), not(v, y3)];
}

/** Serpent's linear transformation. */
function L([a, b, c, d]: V128[]): V128[] {
  a = bind(v, v.rotl(a, 13)), c = bind(v, v.rotl(c, 3));
  b = bind(v, v.rotl(v.xor(b, a, c), 1));
  d = bind(v, v.rotl(v.xor(d, c, v.shl(a, 3)), 7));
  return [
    v.rotl(v.xor(a, b, d), 5),
    b,
    v.rotl(v.xor(c, d, v.shl(b, 7)), 22),
    d,
  ];
}

/** The instructions that test an `f64` for < 0. */
const IS_NEGATIVE = [op.F64_CONST, 0, 0, 0, 0, 0, 0, 0, 0, op.F64_LT];

/** Makes the kernel for one size of state. */
export function hamsiKernel(spec: Hamsi): Kernel {
  const { width, rounds, alpha, diagonals } = spec;
  /** The words of the state's vector `i`. Vectors 0 to 3 make four columns. */
  const wordsOf = (i: number) =>
    times(4, (lane) => 8 * (i & 3) + (i & 4) + lane);

  /** Runs a round on `rows`, with the constants that `constant` reads. */
  function round(rows: V128[], constant: (word: number) => V128): void {
    const state: State = [];
    const sums = rows.map((x, i) => bind(v, v.xor(x, constant(wordsOf(i)[0]))));
    for (let at = 0; at < width; at += 4) {
      substitute(sums.slice(at)).forEach((y, i) =>
        scatter(state, wordsOf(at + i), y)
      );
    }
    for (let at = 0; at < diagonals.length; at += 16) {
      const words = times(
        4,
        (i) => times(4, (lane) => diagonals[at + 4 * lane + i]),
      );
      L(words.map((four) => gather(state, four)))
        .forEach((y, i) => scatter(state, words[i], y));
    }
    rows.forEach((row, i) => set(row, gather(state, wordsOf(i))));
  }

  return simpleKernel((inputAt, at, end, position) => {
    const E = table(spec.expansion()), places = [...spec.places];
    // The constants of each round of P, then of Pf, with the counter added.
    const K = table(new Int32Array(96 * rounds).map((_, i) => {
      const final = +(i >= 32 * rounds), count = (i >> 5) - final * rounds;
      return alpha[32 * final + i % 32] ^ (i % 32 === 1 ? count : 0);
    }));
    const first = bind(i32, int(0)), stop = bind(i32, int(128 * rounds));
    when([position, IS_NEGATIVE], () => {
      set(first, stop);
      set(stop, int(384 * rounds));
    });

    const h = times(width / 2, (i) => bind(v, v.load(16 * i)));
    eachBlock(at, end, width, () => {
      const entries = times(2 * width, (n) => {
        const byte = loadByte(inputAt + (n >> 1), at);
        const nibble = i32.and(i32.shr(byte, 4 * (n & 1)), int(15));
        return bind(i32, i32.mul(nibble, int(8 * width)));
      });
      const state: State = [];
      h.forEach((chained, i) => {
        const words = places.slice(4 * i, 4 * i + 4);
        const parts = entries.map((entry, n) =>
          v.load(E + 128 * width * n + 16 * i, entry)
        );
        scatter(state, words, v.xor(...parts));
        scatter(state, words.map((word) => word ^ 2), chained);
      });
      const rows = times(width, (i) => bind(v, gather(state, wordsOf(i))));
      const k = bind(i32, first);
      eachBlock(
        k,
        stop,
        128,
        () => round(rows, (word) => v.load(K + 4 * word, k)),
      );
      [0, 4, 2, 6].filter((i) => i < width)
        .forEach((row, i) => set(h[i], v.xor(h[i], rows[row])));
    });
    h.forEach((x, i) => v.store(16 * i, x));
  });
}
