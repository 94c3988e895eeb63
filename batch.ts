/**
 * Many messages at once. MD5, SHA-1, SHA-2 and RIPEMD-160 hash short messages side
 * by side in SIMD lanes, and `hashMany` does so for long ones with MD5. Every
 * other hash processes them one after the other.
 *
 * ```ts
 * import { hashMany, hashRecords } from "@x/hash/batch";
 * import { sha256 } from "@x/hash/sha256";
 * import { assertEquals } from "@std/assert";
 *
 * const [first, second] = hashMany(sha256, ["a", Uint8Array.of(1, 2)]);
 * assertEquals(first, sha256.hash("a"));
 *
 * const digests = hashRecords(sha256, Uint8Array.of(0, 0, 1, 2), 2);
 * assertEquals(digests.subarray(32), second);
 * ```
 *
 * @module
 */

import { withinCapacity } from "./_core/capacity.ts";
import { hasherOf } from "./_core/hash.ts";
import {
  type Data,
  kindOf,
  refuseExtra,
  toBytes,
  toData,
} from "./_core/input.ts";
import { hashLongMessages } from "./_batch/long_lanes.ts";
import { shortLanesFor } from "./_batch/short_lanes.ts";
import { integer } from "./_core/parameters.ts";
import type { Bytes, Hash, Input } from "./_core/types.ts";

/**
 * Hashes each of a list of messages, which may differ in length and type.
 *
 * @example Usage
 * ```ts
 * import { hashMany, sha256 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hashMany(sha256, ["a", "bc"])[1], sha256.hash("bc"));
 * ```
 *
 * @param hash Any hash of this library.
 * @param inputs The messages.
 * @returns Their digests, in the same order.
 * @throws {TypeError} If `inputs` is not an array, or a message is not text or bytes.
 */
export function hashMany(hash: Hash, inputs: readonly Input[]): Bytes[];
export function hashMany(
  hash: Hash,
  inputs: readonly Input[],
  extra?: unknown,
): Bytes[] {
  const action = "hash many";
  refuseExtra(action, extra);
  const hasher = hasherOf(hash, action);
  const messages = checkMessages(inputs);
  const digests = new Array<Bytes>(messages.length);
  shortLanesFor(hasher, messages.length)?.hashMany(messages, digests);
  hashLongMessages(hasher, messages, digests);
  for (let i = 0; i < messages.length; i++) {
    if (digests[i]) continue;
    digests[i] = new Uint8Array(hasher.algorithm.digestSize);
    hasher.hash(messages[i], digests[i]);
  }
  return digests;
}

// Only arrays: a string is iterable too, and a generator may refill one buffer.
function checkMessages(inputs: unknown): Data[] {
  if (!Array.isArray(inputs)) {
    throw new TypeError(
      `Cannot hash many: got ${kindOf(inputs)}, expected an array of messages`,
    );
  }
  const messages = new Array<Data>(inputs.length);
  let i = 0;
  try {
    for (; i < messages.length; i++) messages[i] = toData(inputs[i]);
  } catch {
    // This throws again. Building the label only here keeps the loop fast.
    messages[i] = toData(inputs[i], `hash message ${i}, which is`);
  }
  return messages;
}

/**
 * Hashes each of the consecutive, fixed-size records in `bytes`. It allocates
 * nothing per record, so it is the fastest way to hash short messages.
 *
 * @example Usage
 * ```ts
 * import { hashRecords, sha256 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hashRecords(sha256, [1, 2, 3, 4], 2).slice(32), sha256.hash([3, 4]));
 * ```
 *
 * @param hash Any hash of this library.
 * @param bytes The records.
 * @param recordSize The bytes in one record.
 * @returns Their digests, concatenated: `hash.digestSize` bytes for each.
 * @throws {TypeError} If `bytes` is a string, or is not bytes.
 * @throws {RangeError} If the last record is incomplete, or the digests do not
 * fit in one array.
 */
export function hashRecords(
  hash: Hash,
  bytes: Exclude<Input, string>,
  recordSize: number,
): Bytes;
export function hashRecords(
  hash: Hash,
  input: Input,
  recordSize: number,
  extra?: unknown,
): Bytes {
  const action = "hash records";
  refuseExtra(action, extra);
  const hasher = hasherOf(hash, action);
  const read = integer(1, Number.MAX_SAFE_INTEGER);
  const size = read(recordSize, `Cannot ${action}: the record size`);
  if (typeof input === "string") {
    throw new TypeError(
      `Cannot ${action} in a string: use textToBytes(), or hashMany()`,
    );
  }
  const bytes = toBytes(input, `${action} in`);
  if (bytes.length % size) {
    throw new RangeError(
      `Cannot ${action}: ${bytes.length} bytes are not a multiple of ${size}`,
    );
  }

  const count = bytes.length / size;
  const { digestSize } = hasher.algorithm;
  const digests = withinCapacity(
    action,
    () => new Uint8Array(count * digestSize),
  );
  const lanes = shortLanesFor(hasher, count);
  if (lanes && size <= lanes.longest) lanes.hashRecords(bytes, size, digests);
  else {
    const digest = new Uint8Array(digestSize);
    for (let i = 0; i < count; i++) {
      hasher.hash(bytes.subarray(i * size, (i + 1) * size), digest);
      digests.set(digest, i * digestSize);
    }
  }
  return digests;
}
