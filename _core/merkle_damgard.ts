// The Merkle–Damgård construction: pad with a marker, zeros and the bit count,
// and read the digest from the chaining words.

import type { Algorithm } from "./algorithm.ts";
import type { Machine } from "./machine.ts";
import { nodeCrypto } from "./native.ts";
import { type ByteOrder, writeWords } from "./words.ts";

/** How a message is padded. */
export interface Padding {
  /** The byte order of the bit count, and of the digest. */
  readonly order: ByteOrder;
  /** The byte after the message: `0x80` by default. */
  readonly marker?: number;
  /** The size of the bit count in bytes: an eighth of a block by default. */
  readonly countSize?: number;
}

/** A hash of this construction. */
export interface MerkleDamgard extends
  Padding,
  Pick<
    Algorithm,
    "name" | "digestSize" | "compressor" | "initial" | "nativeFrom" | "plain"
  > {}

/** Describes a Merkle–Damgård hash to the core. */
export function merkleDamgard(hash: MerkleDamgard): Algorithm {
  const { compressor, order, marker, countSize } = hash;
  const nativeName = hash.plain?.nativeName;
  // Copied to an object of one shape, to avoid megamorphic property reads.
  const padding = { order, marker, countSize };
  return {
    ...hash,
    blockSize: compressor.blockSize,
    finalize(machine, digest) {
      machine.compress(0, pad(machine, padding));
      writeWords(machine.words, order, digest);
    },
    native: nativeName ? () => nodeCrypto(nativeName) : undefined,
  };
}

/** Pads the tail of the message, and returns its size: one block or two. */
export function pad(
  machine: Pick<Machine, "view" | "filled" | "position" | "blockSize">,
  padding: Padding,
): number {
  const { view, filled, blockSize } = machine;
  const { marker = 0x80, countSize = blockSize / 8, order } = padding;
  const end = filled + countSize < blockSize ? blockSize : 2 * blockSize;
  view.setInt32(filled, marker, true);
  for (let at = filled + 4 & -4; at < end; at += 4) view.setInt32(at, 0);
  const little = order === "le";
  writeBitCount(machine, little ? end - countSize : end - 8, little);
  return end;
}

/** Writes the message's length in bits into the 8 bytes at `at`. */
export function writeBitCount(
  { view, position, filled }: Pick<Machine, "view" | "position" | "filled">,
  at: number,
  little = false,
): void {
  const length = position + filled;
  view.setInt32(at + (little ? 0 : 4), length << 3, little);
  // Without `| 0`, JavaScriptCore takes as long to truncate this as to hash a
  // block.
  view.setInt32(at + (little ? 4 : 0), length / 2 ** 29 | 0, little);
}
