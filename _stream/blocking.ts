// Hashes files by blocking reads into one buffer. For a small file that takes a
// tenth of the time that round trips to the runtime's I/O threads do.

import type { Hasher } from "../_core/hasher.ts";
import type { Bytes } from "../_core/types.ts";
import { pause } from "../_async/turn.ts";
import { orAbort, throwIfAborted } from "../_async/watch.ts";
import { fs, newReadBuffer, type Path, readFlags } from "./fs.ts";
import { OpenFile, type Selection } from "./open_file.ts";
import { exactPath } from "./path.ts";
import { BYTES_PER_MS } from "./pump.ts";
import { States } from "./sinks.ts";

/** The buffer's size, chosen to stay in the CPU's cache. A "small" file fits in it. */
export const BUFFER_SIZE = 1 << 18;

/**
 * Blocking work that can be paused between its steps. Each step yields how many
 * bytes it has hashed.
 */
export type Steps<Result> = Generator<number, Result, void>;

/** The first bytes of a file. They are valid until the next blocking read. */
export interface Head {
  readonly bytes: Uint8Array;
  /** Whether a read has found the end of the file after them. */
  readonly isWhole: boolean;
}

/** Every reader shares it, so its bytes must be used before any pause. */
let buffer: Uint8Array | undefined;

/**
 * Reads the start of a file that was just opened, which is all of a small one.
 * It does not call `fstat`, which costs more than the read that finds the end.
 * That read is needed: on a pipe or under /proc, a short read is not the end.
 */
export function readHead(fd: number): Head {
  const { readSync } = fs();
  buffer ??= newReadBuffer(BUFFER_SIZE);
  let size = 0, count;
  try {
    size = count = readSync(fd, buffer, 0, BUFFER_SIZE, null);
    if (size > 0 && size < BUFFER_SIZE) {
      size += count = readSync(fd, buffer, size, BUFFER_SIZE - size, null);
    }
  } catch {
    // Either this is a pipe with no data yet, or the caller's next read throws
    // the same error.
  }
  return { bytes: buffer.subarray(0, size), isWhole: count === 0 };
}

/** Returns the digest of a whole message. */
export function digestOf(hasher: Hasher, bytes: Uint8Array): Bytes {
  const digest = new Uint8Array(hasher.digestSize);
  hasher.hash(bytes, digest);
  return digest;
}

/** Hashes `head`, if there is one, and then the rest of an open file. */
export function* digestRest(
  hashers: readonly Hasher[],
  file: OpenFile,
  head?: Uint8Array,
): Steps<Bytes[]> {
  const states = new States(hashers);
  buffer ??= newReadBuffer(BUFFER_SIZE);
  while (!file.isAtEnd) {
    const piece = head ?? file.readBlocking(buffer);
    head = undefined;
    states.write(piece);
    if (piece.length > 0) yield piece.length;
  }
  file.checkEnd();
  return states.finish();
}

/** Opens a file, runs the steps that `read` makes for it, and closes it. */
export function* withFile<Result>(
  path: Path,
  selection: Selection,
  read: (file: OpenFile) => Steps<Result>,
): Steps<Result> {
  const fd = fs().openSync(exactPath(path), readFlags(true));
  try {
    return yield* read(new OpenFile(fd, path, selection));
  } finally {
    fs().closeSync(fd);
  }
}

/** Runs all steps with no pause. If `onBytes` throws, their files are closed. */
export function runSteps<Result>(
  steps: Steps<Result>,
  onBytes?: (count: number) => void,
): Result {
  try {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      onBytes?.(step.value);
    }
  } finally {
    steps.return(undefined as never);
  }
}

/** Like {@linkcode runSteps}, but the event loop gets its turns between them. */
export async function runStepsInTurns<Result>(
  steps: Steps<Result>,
  onBytes: ((count: number) => void) | undefined,
  signal: AbortSignal | undefined,
): Promise<Result> {
  try {
    for (let turn = pause();;) {
      if (turn) await orAbort(turn, signal);
      throwIfAborted(signal);
      const step = steps.next();
      if (step.done) return step.value;
      onBytes?.(step.value);
      turn = pauseAfter(step.value);
    }
  } finally {
    steps.return(undefined as never);
  }
}

/** Calls {@linkcode pause} with the cost of a few system calls and `count` bytes. */
export function pauseAfter(count: number): Promise<void> | undefined {
  return pause(0.01 + count / BYTES_PER_MS);
}

/** Returns a digest of a file, or of a range of it, for each hasher. */
export function digestFileSync(
  hashers: readonly Hasher[],
  path: Path,
  range: Selection,
): Bytes[] {
  if (range.start || range.end !== undefined) {
    return runSteps(withFile(path, range, (file) => digestRest(hashers, file)));
  }
  const fd = fs().openSync(exactPath(path), readFlags(true));
  try {
    const { bytes, isWhole } = readHead(fd);
    if (isWhole) return hashers.map((hasher) => digestOf(hasher, bytes));
    const file = new OpenFile(fd, path, {}, bytes.length);
    return runSteps(digestRest(hashers, file, bytes));
  } finally {
    fs().closeSync(fd);
  }
}
