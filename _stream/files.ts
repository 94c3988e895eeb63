// Hashes many files on this thread, by blocking reads between turns of the event
// loop. Small files are hashed in order, and large ones afterwards. Pipes and
// devices are read asynchronously, concurrently with the rest.

import type { Hasher } from "../_core/hasher.ts";
import { kindOf } from "../_core/input.ts";
import type { Bytes } from "../_core/types.ts";
import { pause } from "../_async/turn.ts";
import { orAbort, throwIfAborted } from "../_async/watch.ts";
import { digestOf, pauseAfter, readHead, runStepsInTurns } from "./blocking.ts";
import { withDescriptors } from "./descriptors.ts";
import { nonBlockingReader } from "./file_reader.ts";
import { type BatchOptions, FileBatch } from "./file_batch.ts";
import { fs, isLeased, type Path, readFlags } from "./fs.ts";
import {
  digestLargeFiles,
  filesOpenAtOnce,
  type LargeFile,
} from "./large_files.ts";
import { OpenFile } from "./open_file.ts";
import { checkPath, exactPath } from "./path.ts";
import { pump } from "./pump.ts";
import type { Reader } from "./reader.ts";
import { States } from "./sinks.ts";

/** Checks the `paths` of `hashFiles`, and returns them in a new array. */
export function readPaths(action: string, paths: unknown): (string | URL)[] {
  const kind = kindOf(paths);
  if (kind === "String" || kind === "URL") {
    throw new TypeError(
      `Cannot ${action}: the paths are one ${kind}, pass a list or use hashFile()`,
    );
  }
  if (typeof Object(paths)[Symbol.iterator] !== "function") {
    throw new TypeError(
      `Cannot ${action}: the paths are ${kind}, expected an array or another synchronous iterable`,
    );
  }
  return Array.from(paths as Iterable<unknown>, (path, index) => {
    if (typeof path === "string") return path;
    checkPath(action, path, `the path at index ${index}`);
    return path;
  });
}

/** Returns one flat list of digests: for each file, one for each hasher. */
export function digestFiles(
  hashers: readonly Hasher[],
  paths: readonly Path[],
  options: BatchOptions,
): Promise<Bytes[]> {
  return FileBatch.run(hashers, paths, options, digestBatch);
}

/** Fills in the digests of all files of a batch. */
async function digestBatch(batch: FileBatch): Promise<void> {
  const { hashers, paths, signal } = batch;
  const large: LargeFile[] = [];
  for (let index = 0, turn = pause(); index < paths.length; index++) {
    if (turn) await orAbort(turn, signal);
    throwIfAborted(signal);
    const bytesRead = startFile(batch, index, large);
    turn = pauseAfter(bytesRead);
  }
  if (large.length === 0) return;
  const steps = digestLargeFiles(hashers, large);
  await withDescriptors(
    filesOpenAtOnce(hashers, large.length),
    signal,
    () => runStepsInTurns(steps, (count) => batch.count(count), signal),
  );
}

/**
 * Hashes a small file, adds a large one to `large`, or starts to read a pipe or
 * a device. Returns how many bytes it has read.
 */
function startFile(
  batch: FileBatch,
  index: number,
  large: LargeFile[],
): number {
  const path = batch.paths[index];
  let fd: number | undefined;
  try {
    fd = fs().openSync(exactPath(path), readFlags(false));
  } catch (error) {
    if (!isLeased(error)) throw error;
    // Treat it as large: those are opened by a blocking call, which waits
    // until the lease is released.
    large.push(largeFile(batch, index, 0));
    return 0;
  }
  try {
    const { bytes, isWhole } = readHead(fd);
    // A pipe that has no writer yet looks like an empty file.
    const file = isWhole && bytes.length > 0
      ? undefined
      : new OpenFile(fd, path, {}, bytes.length);
    if (!file || isWhole && !file.stats.isFIFO()) {
      batch.set(index, batch.hashers.map((hasher) => digestOf(hasher, bytes)));
      batch.count(bytes.length);
    } else if (file.stats.isFile()) {
      large.push(largeFile(batch, index, file.stats.size));
    } else {
      const states = new States(batch.hashers);
      states.write(bytes);
      const reader = nonBlockingReader(file);
      fd = undefined; // The reader closes it.
      batch.addTask(digestPipe(batch, index, reader, states));
    }
    return bytes.length;
  } finally {
    if (fd !== undefined) fs().closeSync(fd);
  }
}

function largeFile(batch: FileBatch, index: number, size: number): LargeFile {
  return {
    path: batch.paths[index],
    size,
    settle(result) {
      if ("error" in result) throw result.error;
      batch.set(index, result.digests);
    },
  };
}

async function digestPipe(
  batch: FileBatch,
  index: number,
  reader: Reader,
  states: States,
): Promise<void> {
  await pump(reader, states, batch.taskOptions());
  batch.set(index, states.finish());
}
