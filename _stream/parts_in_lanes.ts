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
import { sizeMismatch } from "./blob.ts";
import { type PartReaders, partReaders, type Range } from "./part_readers.ts";
import type { PartResults } from "./parts.ts";
import { BYTES_PER_MS, resized } from "./pump.ts";
import { type Reader, type ReadResult, type Sized, sizeOf } from "./reader.ts";
import type { StreamOptions } from "./types.ts";

/** The most bytes of each part between two reports of progress. */
const STEP_SIZE = 1 << 16;

/** A part that is being hashed. */
interface Part extends Range {
  readonly reader: Reader;
  readonly message: BlockMessage;
  /** The bytes that were read and are not hashed yet. */
  chunk: Uint8Array;
  isDone: boolean;
}

/**
 * Adds the digest of every part to `results`. Returns nothing, having done
 * nothing, unless lanes are the fastest way to hash this source.
 */
export function digestPartsInLanes(
  hasher: Hasher,
  source: Sized,
  results: PartResults,
  options: StreamOptions,
): Promise<void> | undefined {
  const { partSize } = results, size = sizeOf(source);
  if (partSize <= SHORT_SIZE || size < MIN_MESSAGES * partSize) return;
  // Short input stays with the pump, which hashes it before the call returns.
  if (size <= STEP_SIZE) return;
  const lanes = longLanesFor(hasher, size);
  const readers = lanes && partReaders(source, partSize, {
    min: MIN_MESSAGES,
    max: Math.min(lanes.count, Math.ceil(size / partSize)),
  });
  return readers && digestGroups(lanes, source, readers, results, options);
}

async function digestGroups(
  lanes: LongLanes,
  source: Sized,
  readers: PartReaders,
  results: PartResults,
  { signal, onProgress }: StreamOptions,
): Promise<void> {
  const totalBytes = sizeOf(source);
  let bytes = 0;
  let parts: Part[] = [];

  function checkSource(): void {
    if (bytes < totalBytes && sizeOf(source) !== totalBytes) throw resized();
  }

  /** Opens up to `count` parts, from the first that is not hashed. */
  async function openParts(count: number): Promise<Part[]> {
    const ranges: Range[] = [];
    for (let start = bytes; start < totalBytes && ranges.length < count;) {
      const end = Math.min(start + results.partSize, totalBytes);
      ranges.push({ start, end });
      start = end;
    }
    return (await readers.open(ranges)).map((reader, i) => ({
      ...ranges[i],
      reader,
      message: lanes.start(),
      chunk: new Uint8Array(0),
      isDone: false,
    }));
  }

  /** Reads and hashes the open parts, with a pause after each read or step. */
  async function hashToEnd(): Promise<void> {
    for (let turn = pause();;) {
      if (turn) await orAbort(turn, signal);
      checkSource();
      const waiting = readSyncParts(parts);
      let size;
      if (waiting) {
        accept(waiting, await orAbort(waiting.reader.read(), signal));
        size = waiting.chunk.length;
      } else {
        const active = parts.filter(({ isDone }) => !isDone);
        if (active.length === 0) return;
        bytes += size = hashStep(lanes, active);
        onProgress?.({ bytes, totalBytes });
      }
      throwIfAborted(signal);
      turn = pause(size / BYTES_PER_MS);
    }
  }

  try {
    throwIfAborted(signal);
    while (bytes < totalBytes) {
      checkSource();
      // Parts in lanes all finish together. So that an upload can start early,
      // the first part is hashed alone when the caller is waiting for it.
      const count = bytes === 0 && results.hasOnPart ? 1 : readers.count;
      parts = await orAbort(openParts(count), signal);
      await hashToEnd();
      for (const { message, start, end } of parts) {
        if (message.length !== end - start) throw sizeMismatch();
        results.add(lanes.finish(message), end);
      }
      await results.report();
    }
  } finally {
    readers.close();
    for (const { reader, isDone } of parts) if (!isDone) reader.close?.();
  }
}

/**
 * Reads the next chunk of each part that needs one and has a synchronous reader.
 * Returns the first part that needs an asynchronous read, if there is one.
 */
function readSyncParts(parts: readonly Part[]): Part | undefined {
  for (const part of parts) {
    if (part.isDone || part.chunk.length > 0) continue;
    if (!part.reader.isSync) return part;
    accept(part, part.reader.read() as ReadResult);
  }
}

function accept(part: Part, { done, value }: ReadResult): void {
  if (done) part.isDone = true;
  else part.chunk = value as Uint8Array;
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
