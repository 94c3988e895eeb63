// Support for hashes, such as BLAKE3 and the CRCs, whose message can be split into
// parts that are hashed separately and then combined.

import { joinerOf } from "../_core/combine.ts";
import { Hasher } from "../_core/hasher.ts";
import type { Bytes } from "../_core/types.ts";

/** Whether a hasher's message can be split. Parts must be a large power of two in size. */
export function takesParts({ algorithm }: Hasher): boolean {
  return !!(algorithm.plain?.tree ?? algorithm.plain?.combiner);
}

/** Returns the hashers for the part at `offset`. No offset means a whole message. */
export function forPart(
  hashers: readonly Hasher[],
  offset: number | undefined,
): readonly Hasher[] {
  if (offset === undefined) return hashers;
  return hashers.map((hasher) => {
    const tree = hasher.algorithm.plain?.tree;
    return tree ? new Hasher(tree.part(offset), hasher.pinned) : hasher;
  });
}

/** Returns the digest of a message of `size` bytes from those of its parts. */
export function joinParts(
  { algorithm }: Hasher,
  parts: readonly Bytes[],
  partSize: number,
  size: number,
): Bytes {
  const join = joinerOf(algorithm);
  if (join) {
    return parts.reduce((whole, part, i) =>
      join(whole, part, Math.min(partSize, size - i * partSize))
    );
  }
  const digest = new Uint8Array(algorithm.digestSize);
  algorithm.plain!.tree!.join(parts, digest);
  return digest;
}
