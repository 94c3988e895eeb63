// What sha.js, create-hash and create-hmac have in common.

import { toBytes } from "../_core/input.ts";
import type { Hash } from "../_core/types.ts";
import { invalidType } from "../_node/errors.ts";
import { NodeHash } from "../_node/hash.ts";
import { sha0 } from "../extra/sha0.ts";
import { sha1 } from "../sha1.ts";
import { sha224, sha256 } from "../sha256.ts";
import { sha384, sha512 } from "../sha512.ts";

/** The hashes of sha.js, where `sha` is SHA-0. */
export const SHA = { sha: sha0, sha1, sha224, sha256, sha384, sha512 };

/** Finds one of `hashes` by its name in any case, or throws. */
export function pick(
  action: string,
  hashes: Record<string, Hash>,
  name: unknown,
): Hash {
  if (typeof name !== "string") {
    throw invalidType(action, "algorithm", name, "a string");
  }
  const names = Object.keys(hashes);
  if (names.includes(name.toLowerCase())) return hashes[name.toLowerCase()];
  throw new TypeError(
    `Cannot ${action}: "${name}" is not one of ${
      names.join(", ")
    }, and @x/hash/node has more`,
  );
}

/** Converts an array of numbers to bytes: these packages accept one, unlike Node. */
export function withoutArray(data: unknown): unknown {
  return Array.isArray(data) ? toBytes(data) : data;
}

/** A message of sha.js or create-hash. */
export class CompatHash extends NodeHash {
  override update(data: unknown, inputEncoding?: unknown): this {
    return super.update(withoutArray(data), inputEncoding);
  }
}
