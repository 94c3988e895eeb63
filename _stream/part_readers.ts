// Reads several consecutive parts of a source at the same time.

import { pause } from "../_async/turn.ts";
import { chunksOf, discard, needsSlices } from "./blob.ts";
import { BYTES_PER_MS } from "./pump.ts";
import { openSource, type Reader, type Sized } from "./reader.ts";

/** The offsets of a part, as in `Blob.slice`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Opens the parts of one source, a group at a time and in order. */
export interface PartReaders {
  /** The most parts in a group. */
  readonly count: number;
  /** Returns a reader for each range. The readers of earlier groups become invalid. */
  open(ranges: readonly Range[]): Reader[] | Promise<Reader[]>;
  close(): void;
}

/** The most bytes of `Blob`s that all calls together hold in memory. */
const BUDGET = 1 << 26;
/** The size of the chunks in which a slice is read. Smaller parts are not sliced. */
const CHUNK_SIZE = 1 << 20;
/** Smaller parts of a `Blob` gain less from lanes than buffering them costs. */
const MIN_BLOB_PART = 1 << 15;

/** The bytes of `BUDGET` that are in use. */
let reserved = 0;

/**
 * Returns a way to read up to `max` parts at once, or nothing if they are too
 * small, or the budget has no room for `min` of them.
 */
export function partReaders(
  source: Sized,
  partSize: number,
  { min, max }: { min: number; max: number },
): PartReaders | undefined {
  if (source instanceof Uint8Array) {
    return {
      count: max,
      open: (ranges) =>
        ranges.map(({ start, end }) => openPart(source.subarray(start, end))),
      close() {},
    };
  }
  if (partSize < MIN_BLOB_PART) return;
  const isSliced = partSize >= CHUNK_SIZE && needsSlices(source);
  const bytesPerPart = isSliced ? CHUNK_SIZE : partSize;
  const count = Math.min(max, Math.floor((BUDGET - reserved) / bytesPerPart));
  if (count < min) return;
  reserved += count * bytesPerPart;
  const window = isSliced ? undefined : new BlobWindow(source);
  return {
    count,
    open: (ranges) =>
      window?.open(ranges) ??
        ranges.map(({ start, end }) => openPart(source.slice(start, end))),
    close() {
      reserved -= count * bytesPerPart;
      window?.close();
    },
  };
}

function openPart(part: Sized): Reader {
  return openSource(part, "hash parts");
}

/**
 * Reads a `Blob` from start to end, and holds a group of parts in memory. It is
 * for `Blob`s that must not be sliced: see {@linkcode needsSlices}. In Chromium it is
 * also faster than slices.
 */
class BlobWindow {
  readonly #size: number;
  readonly #chunks: AsyncGenerator<Uint8Array>;
  /** The chunks that the current group uses. The last may reach past the group. */
  #held: Uint8Array[] = [];
  /** The end of the last chunk, which no part has taken yet. */
  #rest: Uint8Array = new Uint8Array(0);

  constructor(blob: Blob) {
    this.#size = blob.size;
    this.#chunks = chunksOf(blob);
  }

  async open(ranges: readonly Range[]): Promise<Reader[]> {
    this.#held.splice(0, this.#held.length - 1).forEach(discard);
    const readers: Reader[] = [];
    for (const { start, end } of ranges) {
      const pieces = (await this.#take(end - start)).values();
      readers.push({ isSync: true, read: () => pieces.next() });
      // This throws if the `Blob` is longer than it claims to be.
      if (end === this.#size) await this.#chunks.next();
    }
    return readers;
  }

  close(): void {
    this.#chunks.return(undefined);
    this.#held.splice(0).forEach(discard);
  }

  /** Returns the next `size` bytes, or fewer if it is closed meanwhile. */
  async #take(size: number): Promise<Uint8Array[]> {
    const pieces: Uint8Array[] = [];
    while (size > 0) {
      if (this.#rest.length === 0) {
        const { done, value } = await this.#chunks.next();
        if (done) break;
        this.#held.push(this.#rest = value);
        await pause(value.length / BYTES_PER_MS);
        continue;
      }
      const piece = this.#rest.subarray(0, size);
      this.#rest = this.#rest.subarray(piece.length);
      pieces.push(piece);
      size -= piece.length;
    }
    return pieces;
  }
}
