// The constants of the RIPEMD hashes.

/**
 * One of the two parallel lines. For each step, it has the index of the message
 * word to add, and the left rotation.
 */
export interface Line {
  readonly words: Uint8Array;
  readonly shifts: Uint8Array;
}

/** The permutation ρ, which turns one round's order of words into the next's. */
const RHO = [7, 4, 13, 1, 10, 6, 15, 3, 12, 0, 9, 5, 2, 14, 11, 8];

/** The rotation for each round and message word. */
const SHIFTS = [
  [11, 14, 15, 12, 5, 8, 7, 9, 11, 13, 14, 15, 6, 7, 9, 8],
  [12, 13, 11, 15, 6, 9, 9, 7, 12, 15, 11, 13, 7, 8, 7, 7],
  [13, 15, 14, 11, 7, 7, 6, 8, 13, 14, 13, 12, 5, 5, 6, 9],
  [14, 11, 12, 14, 8, 6, 5, 5, 15, 12, 15, 14, 9, 9, 8, 6],
  [15, 12, 13, 13, 9, 5, 8, 6, 14, 11, 12, 11, 8, 6, 5, 5],
];

function line(first: (j: number) => number): Line {
  const words = new Uint8Array(80);
  words.forEach((_, j) => words[j] = j < 16 ? first(j) : RHO[words[j - 16]]);
  return { words, shifts: words.map((word, j) => SHIFTS[j >> 4][word]) };
}

/** The left line starts with the words in order. */
export const LEFT: Line = /* @__PURE__ */ line((j) => j);
/** The right line starts with the permutation π. */
export const RIGHT: Line = /* @__PURE__ */ line((j) => (9 * j + 5) % 16);

/** The initial chaining words of RIPEMD-160. */
// deno-fmt-ignore
export const INITIAL: Int32Array = /* @__PURE__ */ Int32Array.of(
  0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0,
);

/**
 * The constants of RIPEMD-160: one for each round of the left line, then of the
 * right.
 */
// deno-fmt-ignore
export const K: Int32Array = /* @__PURE__ */ Int32Array.of(
  0x00000000, 0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xa953fd4e,
  0x50a28be6, 0x5c4dd124, 0x6d703ef3, 0x7a6d76e9, 0x00000000,
);
