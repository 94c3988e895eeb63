// The loop of PBKDF2 in WebAssembly (RFC 8018, section 5.2), around the rounds
// of a Merkle–Damgård hash. With the key's two pads hashed beforehand, each half of
// HMAC is one block: the last digest, then padding that never changes.

import type { Rounds } from "../_core/wasm/blocks.ts";
import {
  bind,
  type Func,
  int,
  loop,
  set,
  type Value,
  when,
} from "../_core/wasm/emit.ts";
import { select } from "../_core/wasm/instructions.ts";
import { i32, less, times } from "../_core/wasm/words.ts";

/** The byte addresses of four sets of chaining words, and of the iterations left. */
export const INNER = 0, OUTER = 64, U = 128, T = 192, LEFT = 256;

/** The iterations in one step. */
export const STEP = 512;

/** The step, which does `T ^= U = HMAC(U)` up to {@linkcode STEP} times. */
export function pbkdf2Wasm(rounds: Rounds, digestSize: number): { step: Func } {
  const { word: w, count, bigEndian } = rounds;
  const bits = 8 * (16 * w.size + digestSize);
  const whole = Math.floor(digestSize / w.size);

  /** Word `i` of the padded digest. The compiler folds the constant ones. */
  function message(i: number): Value {
    if (i < whole) return w.load(U + i * w.size);
    if (i > whole) return w.constant(i === (bigEndian ? 15 : 14) ? bits : 0);
    // SHA-512/224 ends in the middle of a word.
    const spare = BigInt(w.bits - 8 * (digestSize % w.size));
    return w.or(
      w.and(w.load(U + i * w.size), w.constant(-1n << spare)),
      w.constant(bigEndian ? 1n << spare - 1n : 0x80),
    );
  }

  const body = () => {
    const all = i32.load(LEFT);
    const left = bind(i32, select(less(all, int(STEP)), all, int(STEP)));
    i32.store(LEFT, i32.sub(all, left));
    // One copy of the rounds serves both halves, and stays in the cache.
    const pad = bind(i32, int(INNER));
    loop(() => {
      const chain = times(count, (i) => w.load(i * w.size, pad));
      const next = rounds.compress(w, chain, message).map((x) => bind(w, x));
      next.forEach((x, i) => w.store(U + i * w.size, x));
      when(pad, () => {
        next.forEach((x, i) => {
          w.store(T + i * w.size, w.xor(w.load(T + i * w.size), x));
        });
        set(left, i32.sub(left, int(1)));
      });
      set(pad, i32.xor(pad, int(OUTER)));
      return left;
    });
  };
  return { step: { params: [], body } };
}
