// The tail of a message: its last bytes, which do not fill a block.

import type { Machine } from "../_core/machine.ts";
import { writeZeros } from "../_core/words.ts";

/** Puts zeros after the tail, so that it can be read as a whole block. */
export function padWithZeros({ view, filled, blockSize }: Machine): void {
  writeZeros(view, filled, blockSize);
}

/** Compresses the tail, if there is one, as a block that ends in zeros. */
export function compressTail(machine: Machine): void {
  if (machine.filled === 0) return;
  padWithZeros(machine);
  machine.compress(0, machine.blockSize);
}
