// Hashes regular files that do not fit in the buffer of blocking reads. This is
// where `hashFiles`, `hashDirectory`, the pool and the command all send them.

import type { Hasher } from "../_core/hasher.ts";
import type { Bytes } from "../_core/types.ts";
import { digestRest, type Steps, withFile } from "./blocking.ts";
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
  /** Called once, and not always in the order of the files. To throw ends all. */
  settle(result: FileResult): void;
}

/** The most files that {@linkcode digestLargeFiles} has open at one time. */
export const LARGE_FILES_OPEN = 1;

/** Hashes every file. One that cannot be read does not stop the others. */
export function* digestLargeFiles(
  hashers: readonly Hasher[],
  files: readonly LargeFile[],
): Steps<void> {
  for (const { path, settle } of files) {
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
