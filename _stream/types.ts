import type { Bytes, Hash, Input } from "../_core/types.ts";

/**
 * Anything that can be read from start to end. A string is not one: it is most
 * likely a path. Chunks may be strings, which are hashed as UTF-8.
 */
export type Source =
  | ArrayBufferView
  | ArrayBufferLike
  | readonly number[]
  | Blob
  | Request
  | Response
  | ReadableStream<Input>
  | AsyncIterable<Input>;

/** The progress of a call. */
export interface Progress {
  /** The bytes of the source that are hashed. */
  bytes: number;
  /** The size of the source, where it is known. */
  totalBytes?: number;
}

/** Options for every function that reads a source. */
export interface StreamOptions {
  /** Cancels the source, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /**
   * Called as bytes are hashed, and at least once. If it throws, the call rejects.
   * A promise that it returns is not awaited.
   */
  onProgress?: (progress: Progress) => void;
}

/** Options for `hashParts`. */
export interface PartsOptions extends StreamOptions {
  /** The size in bytes of every part but the last. */
  partSize: number;
  /**
   * Called with each part's digest, in the order of the parts, before the whole
   * source is hashed. `index` counts from 0, and `start` and `end` are offsets as
   * in `Blob.slice`. A promise that it returns is awaited before hashing goes
   * on. If it throws or rejects, so does the call.
   */
  onPart?: (
    part: { index: number; start: number; end: number; digest: Bytes },
  ) => unknown;
}

/** Options for hashing a file, or a range of it. */
export interface FileOptions extends StreamOptions, FileRange {}

/** Options for `hashDirectory`. */
export interface DirectoryOptions extends StreamOptions {
  /**
   * Says whether to keep each file, link and folder. It gets the path from the
   * folder, with `/` between names, and at the end for a folder or a link to
   * one. `false` for a folder leaves out all that is under it.
   */
  filter?: (path: string) => boolean;
}

/** A range of a file's bytes: by default, all of them. */
export interface FileRange {
  /**
   * The offset of the first byte.
   *
   * @default {0}
   */
  start?: number;
  /**
   * The offset after the last byte, as in `Blob.slice`. It defaults to the end of
   * the file. A range that reaches past the end is a `RangeError`.
   */
  end?: number;
}

/**
 * One digest for each hash of a list, in their order.
 *
 * @typeParam Hashes The list of hashes.
 */
export type Digests<Hashes extends readonly Hash[]> = {
  -readonly [Index in keyof Hashes]: Bytes;
};
