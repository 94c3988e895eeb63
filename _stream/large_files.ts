// Hashes regular files that do not fit in the buffer of `blocking.ts`, for
// `hashFiles`, `hashDirectory`, the pool and the command.

import {
  chooseForLanes,
  laneCountOf,
  longLanesFor,
} from "../_batch/long_lanes.ts";
import type { Hasher } from "../_core/hasher.ts";
import type { Bytes } from "../_core/types.ts";
import { digestRest, type Steps, withFile } from "./blocking.ts";
import { digestFilesInLanes } from "./files_in_lanes.ts";
import type { Path } from "./fs.ts";

/** The digests of a file, one for each hasher, and its size as it was read. */
export interface FileDigests {
  readonly size: number;
  readonly digests: readonly Bytes[];
}

export type FileResult = FileDigests | { readonly error: unknown };

/** A regular file that is not open, and where its result goes. */
export interface LargeFile {
  readonly path: Path;
  /** The size that it had when it was found. It only guides the planning. */
  readonly size: number;
  /** Called once, in any order of the files. If it throws, all hashing stops. */
  settle(result: FileResult): void;
}

/** The most files that {@linkcode digestLargeFiles} has open at one time. */
export function filesOpenAtOnce(
  hashers: readonly Hasher[],
  fileCount: number,
): number {
  return Math.min(fileCount, Math.max(...hashers.map(laneCountOf)));
}

/** Hashes every file. One that cannot be read does not stop the others. */
export function* digestLargeFiles(
  hashers: readonly Hasher[],
  files: readonly LargeFile[],
): Steps<void> {
  const together = planLanes(hashers, files);
  if (together) yield* together.steps;
  for (const { path, settle } of together?.others ?? files) {
    let result: FileResult;
    try {
      result = yield* withFile(path, {}, function* (file) {
        const digests = yield* digestRest(hashers, file);
        return { size: file.offset, digests };
      });
    } catch (error) {
      result = { error };
    }
    settle(result);
  }
}

/**
 * Returns the steps that hash some of the files in SIMD lanes, and the files that
 * are left. Returns nothing if no hash or no file would gain from lanes.
 */
export function planLanes<File extends LargeFile>(
  hashers: readonly Hasher[],
  files: readonly File[],
): { steps: Steps<void>; others: File[] } | undefined {
  const count = filesOpenAtOnce(hashers, files.length);
  if (count === 1) return;
  const { chosen, size } = chooseForLanes(files, (file) => file.size);
  if (size === 0) return;
  const lanes = hashers.map((hasher) => longLanesFor(hasher, size));
  if (!lanes.some(Boolean)) return;
  const taken = new Set(chosen);
  return {
    steps: digestFilesInLanes(hashers, lanes, chosen, count),
    others: files.filter((file) => !taken.has(file)),
  };
}
