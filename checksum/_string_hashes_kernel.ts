// The classic string hashes in WebAssembly. Each step depends on the result of
// the last, so the operations are ordered to keep that dependency chain short.

import type { Kernel } from "../_core/algorithm.ts";
import { bind, type I32, set } from "../_core/wasm/emit.ts";
import { loadByte } from "../_core/wasm/instructions.ts";
import { simpleKernel, whileFits } from "../_core/wasm/kernel.ts";
import { i32, times } from "../_core/wasm/words.ts";

/** Makes a kernel from `step`, which mixes a list of bytes into `h`. */
function byteKernel(
  step: (h: I32, bytes: I32[]) => void,
): Kernel {
  return simpleKernel((inputAt, at, end) => {
    const h = bind(i32, i32.load(0));
    for (const size of [8, 1]) {
      const bytes = times(size, (i) => loadByte(inputAt + i, at));
      whileFits(at, end, size, () => step(h, bytes));
    }
    i32.store(0, h);
  });
}

/** `h = h * k + byte`. */
export function hornerKernel(k: number): Kernel {
  const byPower = (x: I32, n: number) =>
    i32.mul(x, i32.constant(BigInt(k) ** BigInt(n)));
  return byteKernel((h, bytes) => {
    const terms = bytes.toReversed().map(byPower);
    set(h, i32.add(...terms, byPower(h, bytes.length)));
  });
}

/** `h = rotl(h, 5) ^ byte`. */
export function knuthKernel(): Kernel {
  const rotate = (x: I32, n: number) => i32.rotl(x, 5 * n % 32);
  return byteKernel((h, bytes) => {
    set(h, i32.xor(...bytes.toReversed().map(rotate), rotate(h, bytes.length)));
  });
}

/** `h ^= (h << 5) + byte + (h >>> 2)`. */
export function sobelKernel(): Kernel {
  return byteKernel((h, bytes) => {
    for (const byte of bytes) {
      set(h, i32.xor(h, i32.add(i32.shr(h, 2), byte, i32.shl(h, 5))));
    }
  });
}
