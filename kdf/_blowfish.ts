// Blowfish, and the costly key schedule that bcrypt makes of it: section 4 of
// "A Future-Adaptable Password Scheme", by Provos and Mazières.

import { eachBlock } from "../_core/wasm/blocks.ts";
import { bind, type I32, int, set } from "../_core/wasm/emit.ts";
import { i32 } from "../_core/wasm/words.ts";
import type { StepKernel } from "./_derivation.ts";

// The memory layout, in words. The state is the P-array and then the four
// S-boxes. The key and the salt follow, each repeated to the size of P, and then
// the three blocks that bcrypt encrypts.
export const P_SIZE = 18;
const S0 = 18, S1 = 274, S2 = 530, S3 = 786;
export const KEY = 1042;
export const SALT = 1060;
export const TEXT = 1078;
export const WORD_COUNT = 1084;

/** The round function, over the four S-boxes. */
function F(
  a: Int32Array,
  b: Int32Array,
  c: Int32Array,
  d: Int32Array,
  x: number,
): number {
  const sum = a[x >>> 24] + b[x >>> 16 & 255] | 0;
  return (sum ^ c[x >>> 8 & 255]) + d[x & 255] | 0;
}

/** The cipher, which works in place on an array with the layout above. */
export class Blowfish {
  readonly #words: Int32Array;
  /** A view of each S-box saves an addition that every round would wait for. */
  readonly #boxes: Int32Array[];

  constructor(words: Int32Array) {
    this.#words = words;
    this.#boxes = [S0, S1, S2, S3].map((at) => words.subarray(at, at + 256));
  }

  /** Mixes the words at `key` into P, and then replaces all of the state. */
  expandKey(key: number, salt = 0): void {
    const words = this.#words;
    for (let i = 0; i < P_SIZE; i++) words[i] ^= words[key + i];
    this.#chain(0, KEY, salt);
  }

  /** Encrypts the two words at `at` in place. */
  encrypt(at: number): void {
    this.#chain(at, at + 2, at);
  }

  /**
   * Fills the words from `start` to `end` in CBC mode. The plaintext is the two
   * blocks at `text` over and over, or zeros if `text` is 0.
   */
  #chain(start: number, end: number, text: number): void {
    const words = this.#words;
    const [a, b, c, d] = this.#boxes;
    for (let at = start, left = 0, right = 0; at < end; at += 2) {
      if (text) {
        left ^= words[text + (at - start & 2)];
        right ^= words[text + (at - start & 2) + 1];
      }
      left ^= words[0];
      for (let i = 1; i < 17; i += 2) {
        right = right ^ words[i] ^ F(a, b, c, d, left);
        left = left ^ words[i + 1] ^ F(a, b, c, d, right);
      }
      const last = right ^ words[17];
      words[at + 1] = right = left;
      words[at] = left = last;
    }
  }
}

/** {@linkcode Blowfish.expandKey} with no salt, in WebAssembly. */
function emitExpandKey(key: number): void {
  const w = i32;
  const P = (i: number) => w.load(4 * i);
  // Every round waits for this load, so one rotation picks the byte and scales it.
  const box = (start: number, x: I32, shift: number) =>
    w.load(4 * start, w.and(w.rotr(x, shift - 2 & 31), int(255 << 2)));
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
  js(words) {
    const cipher = new Blowfish(words);
    return () => {
      cipher.expandKey(KEY);
      cipher.expandKey(SALT);
    };
  },
  wasm: () => ({
    step: { params: [], body: () => [KEY, SALT].forEach(emitExpandKey) },
  }),
};
