// Word arithmetic. A 64-bit word is two 32-bit halves, stored low then high.

/** Rotates a 32-bit word left. */
export function rotl(x: number, n: number): number {
  return x << n | x >>> 32 - n;
}

/** Rotates a 32-bit word right. */
export function rotr(x: number, n: number): number {
  return x >>> n | x << 32 - n;
}

/**
 * One half of a 64-bit word that is rotated right by `n`, from 1 to 31. Swap
 * the halves to get the other one, or to rotate by 32 more.
 */
export function rotrHalf(half: number, other: number, n: number): number {
  return half >>> n | other << 32 - n;
}

/** Like {@linkcode rotrHalf}, to the left. */
export function rotlHalf(half: number, other: number, n: number): number {
  return half << n | other >>> 32 - n;
}

/** The carry out of adding the low halves `a` and `b`, which gave `sum`. */
export function carry(a: number, b: number, sum: number): number {
  return (a & b | (a | b) & ~sum) >>> 31;
}

/** Splits 64-bit words into their halves. */
export function split64(words: readonly bigint[]): Int32Array {
  const halves = new Int32Array(2 * words.length);
  words.forEach((word, i) => {
    halves[2 * i] = Number(word & 0xffffffffn);
    halves[2 * i + 1] = Number(word >> 32n);
  });
  return halves;
}

/** How words are written as bytes: little-endian, or big-endian by size. */
export type ByteOrder = "le" | "be32" | "be64";

/** Fills `bytes` from the words at `from` and after. */
export function writeWords(
  words: Int32Array,
  order: ByteOrder,
  bytes: Uint8Array,
  from = 0,
): void {
  const swapHalves = order === "be64" ? 1 : 0;
  const swapBytes = order === "le" ? 0 : 3;
  // A digest may end inside a word: typed arrays ignore writes past the end.
  for (let i = 0; i < bytes.length; i += 4) {
    const word = words[from + (i >> 2 ^ swapHalves)];
    bytes[i + swapBytes] = word;
    bytes[i + (1 ^ swapBytes)] = word >> 8;
    bytes[i + (2 ^ swapBytes)] = word >> 16;
    bytes[i + (3 ^ swapBytes)] = word >> 24;
  }
}

/**
 * Zeroes the bytes from `start` to `end`, and up to four more. For a block or two,
 * a loop is faster than `fill`.
 */
export function writeZeros(view: DataView, start: number, end: number): void {
  view.setInt32(start, 0);
  for (let at = start + 4 & -4; at < end; at += 4) view.setInt32(at, 0);
}
