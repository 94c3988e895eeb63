// The check on the hashes that the asynchronous functions take.

import type { Hasher } from "../_core/hasher.ts";
import { hasherOf } from "../_core/hash.ts";

/** Returns the insides of one hash, or of each in a list. */
export function hashersOf(hashes: unknown, action: string): Hasher[] {
  const list: unknown[] = Array.isArray(hashes) ? hashes : [hashes];
  if (list.length === 0) {
    throw new TypeError(`Cannot ${action}: the list of hashes is empty`);
  }
  return Array.from(list, (hash) => hasherOf(hash, action));
}
