// Ways to end a message, besides that of Merkle and Damgård.

import type { Machine } from "../_core/machine.ts";
import { writeUtf8 } from "../_core/utf8.ts";

/** Pads the tail of the message to `end` with a marker and zeros, no length. */
export function padTo(machine: Machine, end: number, marker = 0x80): void {
  machine.input.fill(0, machine.filled, end)[machine.filled] = marker;
}

/** Returns the UTF-8 of a designer's text, padded with zeros to `size` bytes. */
export function viewOfText(text: string, size: number): DataView {
  const bytes = new Uint8Array(size);
  writeUtf8(text, bytes, 0);
  return new DataView(bytes.buffer);
}

/**
 * Compresses the padded tail, one block or two, for a function that counts the
 * bits up to the end of each block. Padding does not count, and a block of
 * nothing but padding has a count of zero.
 */
export function compressCounted(machine: Machine, end: number): void {
  const { position, filled, blockSize } = machine;
  machine.compress(0, blockSize, (filled && position + filled) - blockSize);
  if (end > blockSize) machine.compress(blockSize, end, -blockSize);
}
