// A worker's side of `pool.hashFiles`: one job with many paths.

import { chooseForLanes, laneCountOf } from "../_batch/long_lanes.ts";
import type { Hasher } from "../_core/hasher.ts";
import type { Bytes } from "../_core/types.ts";
import { digestFiles } from "../_stream/files.ts";
import { statOrNothing } from "../_stream/path.ts";
import type { StreamOptions } from "../_stream/types.ts";
import { SPLIT_FROM } from "./protocol.ts";

/** The file's digests are in the reply. */
export const HASHED = 0;
/** The file is left unopened, since it is large enough to split among workers. */
export const HUGE = 1;
/** The file is left unopened, since it may be a pipe that would block the worker. */
export const NOT_REGULAR = 2;

/**
 * Returns an outcome for each path, and all the digests concatenated. Posting two
 * arrays to another thread is much faster than posting one for each digest.
 */
export async function digestGroup(
  hashers: readonly Hasher[],
  paths: readonly string[],
  { signal, onProgress }: StreamOptions,
): Promise<[outcomes: Bytes, digests: Bytes]> {
  const outcomes = new Uint8Array(paths.length);
  const huge: { index: number; size: number }[] = [];
  let totalBytes = 0;
  paths.forEach((path, index) => {
    const stats = statOrNothing(path);
    // If `stat` failed, opening the file reports the error.
    if (!stats) return;
    if (!stats.isFile()) outcomes[index] = NOT_REGULAR;
    else if (stats.size >= SPLIT_FROM) {
      outcomes[index] = HUGE;
      huge.push({ index, size: stats.size });
    } else totalBytes += stats.size;
  });
  // Hashing several large files in SIMD lanes is faster than a job for each.
  if (hashers.every((hasher) => laneCountOf(hasher) > 1)) {
    const { chosen, size } = chooseForLanes(huge, (file) => file.size);
    for (const { index } of chosen) outcomes[index] = HASHED;
    totalBytes += size;
  }
  const kept = paths.filter((_, index) => outcomes[index] === HASHED);
  const options = { signal, onProgress, totalBytes };
  const digests = await digestFiles(hashers, kept, options);
  const packed = new Uint8Array(
    digests.reduce((size, { length }) => size + length, 0),
  );
  let at = 0;
  for (const digest of digests) {
    packed.set(digest, at);
    at += digest.length;
  }
  return [outcomes, packed];
}
