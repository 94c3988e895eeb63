// Checks the first argument of the functions that take one hash or a list.

import type { Hasher } from "../_core/hasher.ts";
import { hasherOf } from "../_core/hash.ts";

/** Returns the `Hasher` of one hash, or of each hash in a list. */
export function hashersOf(hashes: unknown, action: string): Hasher[] {
  if (!Array.isArray(hashes)) return [hasherOf(hashes, action)];
  if (hashes.length === 0) {
    throw new TypeError(`Cannot ${action}: the list of hashes is empty`);
  }
  return [...hashes].map((hash) => hasherOf(hash, action));
}
