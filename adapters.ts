/**
 * Our hashes in the shapes that other libraries ask for: noble, the AWS SDK,
 * and whatever takes a class like Node's. None of those packages is imported.
 *
 * ```ts
 * import { toNoble } from "@x/hash/adapters";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 *
 * const message = Uint8Array.of(1, 2, 3);
 * assertEquals(toNoble(sha256)(message), sha256.hash(message));
 * ```
 *
 * @module
 */

export { toAwsChecksum } from "./_adapters/aws.ts";
export type { AwsChecksum } from "./_adapters/aws.ts";
export { toNoble } from "./_adapters/noble.ts";
export type {
  NobleHash,
  NobleHashWithOptions,
  NobleOptions,
  NobleState,
  NobleXofState,
} from "./_adapters/noble_types.ts";
export { toNodeHash } from "./_adapters/node.ts";
export type { AdaptedNodeHash } from "./_adapters/node.ts";
