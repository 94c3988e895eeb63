// Reading blocks of big-endian words.

import { type I32, reserve, type V128 } from "./emit.ts";
import { swapBytes, type Words } from "./words.ts";

/**
 * Copies `size` bytes from `offset` past `base`, reverses the bytes of each word,
 * and returns the address of the copy. It uses vectors, because WebAssembly has no
 * scalar byte swap.
 */
export function swapBlock(
  v: Words<V128>,
  size: number,
  offset: number,
  base: I32,
  to: number = reserve(size),
): number {
  for (let i = 0; i < size; i += 16) {
    v.store(to + i, swapBytes(v, v.load(offset + i, base)));
  }
  return to;
}
