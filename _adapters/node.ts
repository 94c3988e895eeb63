// Our hashes as classes with the methods of `node:crypto`'s `Hash`.

import { hasherOf } from "../_core/hash.ts";
import type { Hash } from "../_core/types.ts";
import type { NodeBytes } from "../_node/encodings.ts";
import { NodeHash } from "../_node/hash.ts";
import type { Hash as StreamingHash } from "../node.ts";

/**
 * What the class from {@linkcode toNodeHash} makes: the `Hash` of `@x/hash/node`,
 * which also takes any string for an encoding, as webpack's types demand.
 */
export type AdaptedNodeHash = {
  /** Appends data. A string is UTF-8 by default. */
  update(data: string | ArrayBufferView, encoding?: string): AdaptedNodeHash;
  /** Returns the digest as bytes, after which the hash cannot be used. */
  digest(): NodeBytes;
  /** Returns the digest as text, after which the hash cannot be used. */
  digest(encoding: string): string;
} & StreamingHash;

/**
 * Makes a hash fit whatever takes a class with the `update` and `digest` of
 * `node:crypto`, as webpack's `output.hashFunction` does.
 *
 * @param hash Any hash or checksum.
 * @returns A class whose instances are like those from `createHash` of
 * `@x/hash/node`.
 * @throws {TypeError} If `hash` is not a hash of this library.
 *
 * @example Give a checksum Node's methods
 * ```ts
 * import { toNodeHash } from "@x/hash/adapters";
 * import { crc32 } from "@x/hash/crc32";
 * import { assertEquals } from "@std/assert";
 *
 * const Crc32 = toNodeHash(crc32);
 * assertEquals(new Crc32().update("123456789").digest("hex"), "cbf43926");
 * ```
 */
export function toNodeHash(hash: Hash): new () => AdaptedNodeHash {
  hasherOf(hash, "adapt to node:crypto");
  return class extends NodeHash {
    constructor() {
      super(hash);
    }
  } as unknown as new () => AdaptedNodeHash;
}
