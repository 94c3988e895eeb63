// Copies a source into a sink. The source's chunks are cut into pieces that are
// short enough to keep the event loop responsive.

import { type Data, pieceOf, toData } from "../_core/input.ts";
import { now, pause } from "../_async/turn.ts";
import { onAbort, orAbort, throwIfAborted } from "../_async/watch.ts";
import type { Reader, ReadResult } from "./reader.ts";
import type { StreamOptions } from "./types.ts";

/** Receives the pieces of a source. */
export interface Sink {
  /** How many bytes it has taken. */
  readonly bytes: number;
  write(piece: Data): void;
  /** Called after each piece. A promise that it returns delays the next piece. */
  drain?(): Promise<void> | undefined;
}

/** A piece grows or shrinks between these sizes until it takes 1 to 4 ms. */
const MIN_PIECE = 1 << 12, FIRST_PIECE = 1 << 16, MAX_PIECE = 1 << 20;
/**
 * The clock is read once per this many bytes of short chunks. Each chunk counts as
 * `CHUNK_COST` bytes more than its size.
 */
const BYTES_PER_CLOCK_READ = 1 << 13, CHUNK_COST = 128;
/**
 * Where the clock does not advance, time is estimated from this: the `js`
 * engine's speed.
 */
export const BYTES_PER_MS = 1 << 17;

/** Writes the chunks of one source to its sink. */
export class Feeder {
  readonly #sink: Sink;
  readonly #afterPiece: (() => void) | undefined;
  readonly #signal: AbortSignal | undefined;
  #size = FIRST_PIECE;
  #untimed = 0;

  constructor(sink: Sink, afterPiece?: () => void, signal?: AbortSignal) {
    this.#sink = sink;
    this.#afterPiece = afterPiece;
    this.#signal = signal;
  }

  /** Checks and writes a chunk. Returns a promise only if it has to pause. */
  feed(chunk: unknown): Promise<void> | undefined {
    const data = toData(chunk, "hash a chunk that is");
    if (data.length >= BYTES_PER_CLOCK_READ) return this.#feedLong(data);
    this.#sink.write(data);
    this.#afterPiece?.();
    const draining = this.#sink.drain?.();
    if (draining) return draining.then(() => this.#afterShort(data.length));
    return this.#afterShort(data.length);
  }

  #afterShort(size: number): Promise<void> | undefined {
    // Reading the clock takes longer than hashing a short chunk.
    if ((this.#untimed += size + CHUNK_COST) < BYTES_PER_CLOCK_READ) return;
    this.#untimed = 0;
    return pause(BYTES_PER_CLOCK_READ / BYTES_PER_MS);
  }

  async #feedLong(data: Data): Promise<void> {
    const { length } = data;
    for (let at = 0, turn = pause();;) {
      if (turn) await orAbort(turn, this.#signal);
      if (at === length) return;
      if (data.length !== length) throw resized();
      const piece = pieceOf(data, at, this.#size);
      const size = piece.length, before = now();
      this.#sink.write(piece);
      this.#adapt(size, now() - before);
      this.#afterPiece?.();
      const draining = this.#sink.drain?.();
      if (draining) await draining;
      at += size;
      turn = pause(size / BYTES_PER_MS);
    }
  }

  #adapt(size: number, time: number): void {
    if (time > 4) this.#size = Math.max(size >> 1, MIN_PIECE);
    else if (time > 0 && time < 1 && 2 * size > this.#size) {
      this.#size = Math.min(2 * this.#size, MAX_PIECE);
    }
  }
}

/** The error for a buffer that was detached or resized during a pause. */
export function resized(): TypeError {
  return new TypeError(
    "Cannot hash: the buffer was detached or resized while it was read",
  );
}

/** How many calls of {@linkcode pump} are in progress. */
let pumping = 0;

/**
 * How many bytes to ask a file or a `Blob` for. The runtime's own work on a read
 * cannot be paused, so reads are smaller when many sources are read at once.
 */
export function readSize(): number {
  return pumping < 4 ? 1 << 20 : 1 << 17;
}

/** Reads all of a source into a sink, and closes it whatever happens. */
export async function pump(
  reader: Reader,
  sink: Sink,
  { signal, onProgress }: StreamOptions,
): Promise<void> {
  const { totalBytes } = reader;
  let reported = -1;
  const report = () => {
    if (onProgress && sink.bytes !== reported) {
      const bytes = reported = sink.bytes;
      onProgress(totalBytes === undefined ? { bytes } : { bytes, totalBytes });
    }
    throwIfAborted(signal);
  };
  const feeder = new Feeder(sink, report, signal);
  // All reads share one abort listener: adding one costs more than a small chunk.
  let interrupt: ((reason: unknown) => void) | undefined;
  const read = () =>
    new Promise<ReadResult>((resolve, reject) => {
      interrupt = reject;
      Promise.resolve(reader.read()).then(resolve, reject);
    });
  const stopWatching = onAbort(signal, (reason) => interrupt?.(reason));
  pumping++;
  try {
    for (;;) {
      throwIfAborted(signal);
      const next = signal && !reader.isSync ? read() : reader.read();
      const step = reader.isSync ? next as ReadResult : await next;
      if (step.done) break;
      const feeding = feeder.feed(step.value);
      if (feeding) await feeding;
    }
    report();
  } catch (reason) {
    try {
      await reader.close?.({ reason });
    } catch {
      // The first error is the one to report.
    }
    throw reason;
  } finally {
    pumping--;
    stopWatching();
  }
  await reader.close?.();
}
