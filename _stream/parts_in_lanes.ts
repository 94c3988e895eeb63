// Hashes several parts of bytes or a `Blob` at once, in SIMD lanes.

import { pause } from "../_async/turn.ts";
import { orAbort, throwIfAborted } from "../_async/watch.ts";
import {
  type LongLanes,
  longLanesFor,
  MIN_MESSAGES,
  SHORT_SIZE,
} from "../_batch/long_lanes.ts";
import type { Hasher } from "../_core/hasher.ts";
import type { BlockMessage } from "../_core/message.ts";
import { isNodeFile, isRealBlob } from "./blob.ts";
import type { PartResults } from "./parts.ts";
import { BYTES_PER_MS, resized } from "./pump.ts";
import { openSource, type Reader, type Sized, sizeOf } from "./reader.ts";
import type { StreamOptions } from "./types.ts";

/** The most bytes of each part between two reports of progress. */
const STEP_SIZE = 1 << 16;
/** To open a smaller slice of a `Blob` takes longer than the lanes save. */
const MIN_BLOB_PART = 1 << 19;
/**
 * How many `Blob`s may be in lanes at once. Each holds a chunk for every lane,
 * so this bounds the memory. Further calls hash one part at a time.
 */
const MAX_BLOBS = 4;

let blobsInLanes = 0;

/** A part that is being hashed. */
interface Part {
  readonly size: number;
  readonly end: number;
  readonly reader: Reader;
  readonly message: BlockMessage;
  /** The bytes that were read and are not hashed yet. */
  chunk: Uint8Array;
  isDone: boolean;
}

/** Returns lanes if they are the fastest way to hash the parts of `source`. */
export function lanesForParts(
  hasher: Hasher,
  source: Sized,
  partSize: number,
): LongLanes | undefined {
  const size = sizeOf(source);
  if (Math.ceil(size / partSize) < MIN_MESSAGES) return;
  const suits = source instanceof Uint8Array
    ? partSize > SHORT_SIZE
    : partSize >= MIN_BLOB_PART && blobsInLanes < MAX_BLOBS &&
      isRealBlob(source) && !isNodeFile(source);
  return suits ? longLanesFor(hasher, size) : undefined;
}

/**
 * Adds the digest of every part to `results`. Returns false if a slice of a
 * `Blob` could not be read, as happens when Chromium has no more room for
 * slices. The caller then reads the `Blob` whole, which either works or fails
 * with the real cause.
 */
export async function digestInLanes(
  lanes: LongLanes,
  source: Sized,
  results: PartResults,
  { signal, onProgress }: StreamOptions,
): Promise<boolean> {
  const { partSize } = results;
  const totalBytes = sizeOf(source);
  let bytes = 0;

  /** Opens up to `count` parts, from the first that is not hashed. */
  function openParts(count: number): Part[] {
    const parts: Part[] = [];
    for (let at = bytes; at < totalBytes && parts.length < count;) {
      const end = Math.min(at + partSize, totalBytes);
      parts.push({
        size: end - at,
        end,
        reader: openRange(source, at, end),
        message: lanes.start(),
        chunk: new Uint8Array(0),
        isDone: false,
      });
      at = end;
    }
    return parts;
  }

  /** Hashes the parts to their ends, and returns whether all could be read. */
  async function hashTogether(parts: Part[]): Promise<boolean> {
    for (let turn = pause();;) {
      if (turn) await orAbort(turn, signal);
      const empty = parts.filter((part) => !part.isDone && !part.chunk.length);
      if (empty.length > 0 && !await orAbort(readChunks(empty), signal)) {
        return false;
      }
      checkSource();
      const active = parts.filter(({ isDone }) => !isDone);
      if (active.length === 0) {
        return parts.every(({ message, size }) => message.length === size);
      }
      const size = hashStep(lanes, active);
      bytes += size;
      onProgress?.({ bytes, totalBytes });
      throwIfAborted(signal);
      turn = pause(size / BYTES_PER_MS);
    }
  }

  function checkSource(): void {
    if (bytes < totalBytes && sizeOf(source) !== totalBytes) throw resized();
  }

  const blobCount = source instanceof Uint8Array ? 0 : 1;
  let parts: Part[] = [];
  throwIfAborted(signal);
  blobsInLanes += blobCount;
  try {
    while (bytes < totalBytes) {
      checkSource();
      // Parts in lanes all finish together. So that an upload can start early,
      // the first part is hashed alone when the caller is waiting for it.
      parts = openParts(bytes === 0 && results.isWatched ? 1 : lanes.count);
      if (!await hashTogether(parts)) return false;
      for (const { message, end } of parts) {
        results.add(lanes.finish(message), end);
      }
      await results.report();
    }
    return true;
  } finally {
    blobsInLanes -= blobCount;
    for (const { reader, isDone } of parts) if (!isDone) reader.close?.();
  }
}

function openRange(source: Sized, start: number, end: number): Reader {
  const range = source instanceof Uint8Array
    ? source.subarray(start, end)
    : source.slice(start, end);
  return openSource(range, "hash parts");
}

/** Reads the next chunk of each part. Returns false on failure. */
function readChunks(parts: readonly Part[]): Promise<boolean> {
  const reads = parts.map(async (part) => {
    const { done, value } = await part.reader.read();
    if (done) part.isDone = true;
    else part.chunk = value as Uint8Array;
  });
  return Promise.all(reads).then(() => true, () => false);
}

/** Hashes the same number of bytes of each part, and returns the total. */
function hashStep(lanes: LongLanes, parts: readonly Part[]): number {
  const size = Math.min(STEP_SIZE, ...parts.map(({ chunk }) => chunk.length));
  lanes.update(
    parts.map(({ message }) => message),
    parts.map(({ chunk }) => chunk.subarray(0, size)),
  );
  for (const part of parts) part.chunk = part.chunk.subarray(size);
  return size * parts.length;
}
