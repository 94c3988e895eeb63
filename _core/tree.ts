// Hashes whose message can be cut into parts that are hashed apart.

import type { Algorithm } from "./algorithm.ts";

/**
 * How to hash a message as two or more parts of one size, which is `leafSize`
 * times a power of two. The last part may be shorter, and is never empty.
 */
export interface Tree {
  readonly leafSize: number;
  /** The hash whose digest stands for the part that starts at byte `offset`. */
  part(offset: number): Algorithm;
  /** Fills the digest of the message from those of all its parts, in order. */
  join(values: readonly Uint8Array[], digest: Uint8Array): void;
}

/** An algorithm that may declare a {@linkcode Tree}. */
export interface TreeAlgorithm extends Algorithm {
  readonly tree?: Tree;
}

/** Returns the tree of an algorithm, unless HMAC has wrapped it. */
export function treeOf(algorithm: object): Tree | undefined {
  const { tree, prefix, outer } = algorithm as TreeAlgorithm;
  return prefix || outer ? undefined : tree;
}
