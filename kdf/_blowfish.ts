// Blowfish, and the costly key schedule that bcrypt makes of it: section 4 of
// "A Future-Adaptable Password Scheme", by Provos and Mazières.

import { eachBlock } from "../_core/wasm/blocks.ts";
import { bind, type I32, int, set } from "../_core/wasm/emit.ts";
import { i32 } from "../_core/wasm/words.ts";
import type { StepKernel } from "./_derivation.ts";

// Where things are, in words. The state is the P-array and then the four
// S-boxes. The key and the salt follow, each repeated to the size of P.
export const P_SIZE = 18;
const S0 = 18, S1 = 274, S2 = 530, S3 = 786;
export const KEY = 1042;
export const SALT = 1060;
export const WORD_COUNT = 1078;

/** The round function. */
function F(state: Int32Array, x: number): number {
  const sum = state[S0 + (x >>> 24)] + state[S1 + (x >>> 16 & 255)] | 0;
  return (sum ^ state[S2 + (x >>> 8 & 255)]) + state[S3 + (x & 255)] | 0;
}

/** Encrypts the block `left`, `right` into two words of `target`. */
export function encrypt(
  state: Int32Array,
  left: number,
  right: number,
  target: Int32Array,
  at: number,
): void {
  left ^= state[0];
  for (let i = 1; i < 17; i += 2) {
    right = right ^ state[i] ^ F(state, left);
    left = left ^ state[i + 1] ^ F(state, right);
  }
  target[at] = right ^ state[17];
  target[at + 1] = left;
}

/**
 * ExpandKey: mixes the words at `key` into P, and then replaces all of the state
 * by a chain of encryptions, which `isSalted` mixes the salt into.
 */
export function expandKey(
  state: Int32Array,
  key: number,
  isSalted: boolean,
): void {
  for (let i = 0; i < P_SIZE; i++) state[i] ^= state[key + i];
  for (let at = 0, left = 0, right = 0; at < KEY; at += 2) {
    if (isSalted) {
      left ^= state[SALT + (at & 2)];
      right ^= state[SALT + (at & 2) + 1];
    }
    encrypt(state, left, right, state, at);
    left = state[at];
    right = state[at + 1];
  }
}

/** {@linkcode expandKey} with no salt, in WebAssembly. */
function emitExpandKey(key: number): void {
  const w = i32;
  const P = (i: number) => w.load(4 * i);
  const box = (start: number, x: I32, shift: number) =>
    w.load(4 * start, w.shl(w.and(w.shr(x, shift), int(255)), 2));
  const F = (x: I32) =>
    w.add(
      w.xor(w.add(box(S0, x, 24), box(S1, x, 16)), box(S2, x, 8)),
      box(S3, x, 0),
    );
  for (let i = 0; i < P_SIZE; i++) w.store(4 * i, w.xor(P(i), P(key + i)));
  const [at, left, right] = [0, 0, 0].map((zero) => bind(w, int(zero)));
  eachBlock(at, int(4 * KEY), 8, () => {
    set(left, w.xor(left, P(0)));
    for (let i = 1; i < 17; i += 2) {
      set(right, w.xor(right, P(i), F(left)));
      set(left, w.xor(left, P(i + 1), F(right)));
    }
    const last = bind(w, w.xor(right, P(17)));
    set(right, left);
    set(left, last);
    w.store(0, left, at);
    w.store(4, right, at);
  });
}

/** One of the 2^cost rounds of EksBlowfishSetup. */
export const blowfishKernel: StepKernel = {
  js: (state) => () => {
    expandKey(state, KEY, false);
    expandKey(state, SALT, false);
  },
  wasm: () => ({
    step: { params: [], body: () => [KEY, SALT].forEach(emitExpandKey) },
  }),
};
