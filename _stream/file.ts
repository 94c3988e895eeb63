// Hashes one file, or a range of it, without blocking the event loop.
//
// A small file takes two round trips to the I/O threads, to open and to read.
// Node 26's `readFile` needs one, but it cannot limit how much it loads. Making
// either call a blocking one would let a slow disk stall a server.

import type { Hasher } from "../_core/hasher.ts";
import { integer } from "../_core/parameters.ts";
import type { Bytes } from "../_core/types.ts";
import { orAbort, readOptions, throwIfAborted } from "../_async/watch.ts";
import { digestRest, runStepsInTurns, withFile } from "./blocking.ts";
import { withDescriptors } from "./descriptors.ts";
import { fileReader, nonBlockingReader, pollsPipes } from "./file_reader.ts";
import { callAsync, fs, isLeased, type Path, readFlags } from "./fs.ts";
import { OpenFile, type Selection } from "./open_file.ts";
import { checkPath, exactPath, fileError, statOrNothing } from "./path.ts";
import { pump } from "./pump.ts";
import type { Reader } from "./reader.ts";
import { States } from "./sinks.ts";
import type { FileOptions, FileRange } from "./types.ts";

/** What the pool adds to the options of `hashFile`. */
export interface ReadOptions extends FileOptions, Selection {
  /**
   * Whether blocking calls are allowed, because the thread has nothing else to
   * do. Each saves a round trip to the I/O threads.
   */
  mayBlock?: boolean;
  /** Whether to reject a pipe with the code `IS_PIPE`, without opening it. */
  refusesPipe?: boolean;
}

/** The code of the error for a pipe under `refusesPipe`. */
export const IS_PIPE = "XHASH_IS_PIPE";

const ACTION = "hash file";
/** How many calls may wait for a pipe on an I/O thread. Node has four of those. */
const MAX_WAITING = 2;

let waitingCalls = 0;

/** Checks the arguments of `hashFile`, and returns a copy of its options. */
export function readFileOptions(
  path: unknown,
  options: FileOptions | undefined,
): FileOptions {
  checkPath(ACTION, path);
  const checked = readOptions(ACTION, options, ["start", "end"]);
  checkRange(checked);
  return checked;
}

/** Throws unless `start` and `end` are offsets in order, where they are given. */
export function checkRange({ start = 0, end }: FileRange): void {
  integer(0, Number.MAX_SAFE_INTEGER)(start, `Cannot ${ACTION}: "start"`);
  if (end !== undefined) {
    integer(start, Number.MAX_SAFE_INTEGER)(end, `Cannot ${ACTION}: "end"`);
  }
}

/** Returns a digest of a file for each hasher. */
export async function digestFile(
  hashers: readonly Hasher[],
  path: Path,
  options: ReadOptions,
): Promise<Bytes[]> {
  const { signal, mayBlock, refusesPipe } = options;
  throwIfAborted(signal);
  // Polling can miss a writer that writes nothing. A blocking system call cannot,
  // but it cannot be aborted, and it occupies an I/O thread.
  const prefersWaiting = pollsPipes(options) && !signal;
  if (mayBlock || refusesPipe || prefersWaiting) {
    // If this fails, the attempt to open the file reports why.
    const stats = mayBlock ? statOrNothing(path) : await orAbort(
      callAsync("stat", exactPath(path)).catch(() => undefined),
      signal,
    );
    if (refusesPipe && stats?.isFIFO()) {
      throw fileError(IS_PIPE, path, "it is a pipe");
    }
    if (mayBlock && stats?.isFile()) {
      const work = () => digestBlocking(hashers, path, options);
      return await withDescriptors(1, signal, work);
    }
    const isSpecial = stats?.isFile() === false;
    if (prefersWaiting && isSpecial && waitingCalls < MAX_WAITING) {
      return await digestWaiting(hashers, path, options);
    }
  }
  const digest = (file: OpenFile) =>
    digestReader(hashers, nonBlockingReader(file, options), options);
  // A pipe or a device counts toward the limit only until `fstat` identifies it.
  const outcome = await withDescriptors(1, signal, async () => {
    const file = await openFile(path, options, false);
    return file.stats.isFile() ? await digest(file) : file;
  });
  return outcome instanceof OpenFile ? await digest(outcome) : outcome;
}

async function digestBlocking(
  hashers: readonly Hasher[],
  path: Path,
  options: ReadOptions,
): Promise<Bytes[]> {
  const { signal, onProgress } = options;
  let bytes = 0, totalBytes: number | undefined;
  const report = (count: number) => {
    onProgress?.({ bytes: bytes += count, totalBytes });
    throwIfAborted(signal);
  };
  const steps = withFile(path, options, (file) => {
    totalBytes = file.totalBytes;
    return digestRest(hashers, file);
  });
  const digests = await runStepsInTurns(steps, report, signal);
  if (bytes === 0) report(0);
  return digests;
}

/** Hashes a pipe or a device with system calls that block an I/O thread. */
async function digestWaiting(
  hashers: readonly Hasher[],
  path: Path,
  options: ReadOptions,
): Promise<Bytes[]> {
  waitingCalls++;
  try {
    const file = await openFile(path, options, true);
    return await digestReader(hashers, fileReader(file, true), options);
  } finally {
    waitingCalls--;
  }
}

async function digestReader(
  hashers: readonly Hasher[],
  reader: Reader,
  options: ReadOptions,
): Promise<Bytes[]> {
  const states = new States(hashers);
  await pump(reader, states, options);
  return states.finish();
}

async function openFile(
  path: Path,
  options: ReadOptions,
  mayWait: boolean,
): Promise<OpenFile> {
  const opening = callAsync("open", exactPath(path), readFlags(mayWait));
  try {
    // The constructor's `fstat` is synchronous: an open file's status is cached.
    return new OpenFile(await orAbort(opening, options.signal), path, options);
  } catch (error) {
    const closed = opening.then((fd) => fs().closeSync(fd)).catch(() => {});
    if (!options.signal?.aborted) await closed;
    if (mayWait || !isLeased(error)) throw error;
    return await openFile(path, options, true);
  }
}
