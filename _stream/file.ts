// Hashes one file, or a range of it, while the event loop goes on.

import type { Hasher } from "../_core/hasher.ts";
import { integer } from "../_core/parameters.ts";
import { host } from "../_core/runtime.ts";
import type { Bytes } from "../_core/types.ts";
import { orAbort, readOptions, throwIfAborted } from "../_async/watch.ts";
import { digestRest, runStepsInTurns, withFile } from "./blocking.ts";
import { withDescriptors } from "./descriptors.ts";
import { callAsync, fs, type Path, readFlags } from "./fs.ts";
import { OpenFile, type Selection } from "./open_file.ts";
import {
  checkPath,
  exactPath,
  fileError,
  statOrNothing,
  withPath,
} from "./path.ts";
import { fifoReader, poll } from "./pipe.ts";
import { pump, readSize } from "./pump.ts";
import type { Reader } from "./reader.ts";
import { States } from "./sinks.ts";
import type { FileOptions, FileRange } from "./types.ts";

/** What the pool adds to the options of `hashFile`. */
export interface ReadOptions extends FileOptions, Selection {
  /**
   * Whether the thread has nothing else to do, and can save a trip to the I/O
   * threads on every call.
   */
  mayBlock?: boolean;
  /** Whether a pipe is left unopened, and rejects with the code `IS_PIPE`. */
  refusesPipe?: boolean;
}

/** The code of the error for a pipe under `refusesPipe`. */
export const IS_PIPE = "XHASH_IS_PIPE";

const ACTION = "hash file";
/** The least size of a buffer: files under /proc and /sys misstate theirs. */
const LEAST_BUFFER = 1 << 12;
/** How many calls may wait for a pipe on an I/O thread. Node has four of those. */
const MOST_WAITING = 2;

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
  const { signal, mayBlock } = options;
  throwIfAborted(signal);
  // If this fails, the attempt to open the file reports why.
  const stats = mayBlock
    ? statOrNothing(path)
    : await orAbort(callAsync("stat", exactPath(path)).catch(() => {}), signal);
  if (stats?.isFIFO() && options.refusesPipe) {
    throw fileError(IS_PIPE, path, "it is a pipe");
  }
  if (stats && !stats.isFile()) {
    return await digestPipeOrDevice(hashers, path, options);
  }
  return await withDescriptors(
    1,
    signal,
    () =>
      mayBlock
        ? digestBlocking(hashers, path, options)
        : digestAsync(hashers, path, options, true),
  );
}

/**
 * Where {@linkcode fifoReader} cannot be used, a call must either poll, which can
 * miss a writer that writes nothing, or wait in the system. No signal ends that
 * wait, and it holds one of the I/O threads, so only a few calls do it at a time.
 */
async function digestPipeOrDevice(
  hashers: readonly Hasher[],
  path: Path,
  options: ReadOptions,
): Promise<Bytes[]> {
  const mayWait = (!!host.Deno || hasRange(options)) && !options.signal &&
    waitingCalls < MOST_WAITING;
  if (mayWait) waitingCalls++;
  try {
    return await digestAsync(hashers, path, options, mayWait);
  } finally {
    if (mayWait) waitingCalls--;
  }
}

function hasRange({ start, end }: FileRange): boolean {
  return !!start || end !== undefined;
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

async function digestAsync(
  hashers: readonly Hasher[],
  path: Path,
  options: ReadOptions,
  mayWait: boolean,
): Promise<Bytes[]> {
  const states = new States(hashers);
  const opening = openReader(path, options, mayWait);
  let reader: Reader;
  try {
    reader = await orAbort(opening, options.signal);
  } catch (reason) {
    opening.then((late) => late.close!({ reason })).catch(() => {});
    throw reason;
  }
  await pump(reader, states, options);
  return states.finish();
}

async function openReader(
  path: Path,
  options: ReadOptions,
  mayWait: boolean,
): Promise<Reader> {
  const fd = await callAsync("open", exactPath(path), readFlags(mayWait));
  try {
    // The status of a file that is open is at hand, so this call is a blocking one.
    const file = new OpenFile(fd, path, options);
    // The runtime's reader of pipes would take bytes from past the end of a range.
    return mayWait || hasRange(options)
      ? fileReader(file, mayWait)
      : nonBlockingReader(file);
  } catch (error) {
    fs().closeSync(fd);
    throw error;
  }
}

/** Reads the rest of a file that was opened without waiting, and then closes it. */
export function nonBlockingReader(file: OpenFile): Reader {
  return file.stats.isFIFO() && fifoReader(file.fd) || fileReader(file, false);
}

/** Reads on the I/O threads: each piece while the one before it is hashed. */
function fileReader(file: OpenFile, mayWait: boolean): Reader {
  const { fd, path, stats } = file;
  // With room for one byte more, the first read of a small file finds its end.
  const capacity = Math.min(
    Math.max(file.expectedBytes + 1, LEAST_BUFFER),
    readSize(),
  );
  // Two buffers take turns at being filled and hashed.
  const buffers: Uint8Array[] = [];
  // A pipe that has no name but these has had its writer from the start.
  const isNamedPipe = stats.isFIFO() &&
    !/^\/(dev\/(stdin$|fd\/)|proc\/)/.test(`${path}`);
  let turn = 0, isClosed = false;
  let pending: Promise<Uint8Array> | undefined;

  const readInto = (buffer: Uint8Array, length: number): Promise<number> => {
    const read = () => callAsync("read", fd, buffer, 0, length, file.position);
    const needsWriter = isNamedPipe && file.offset === 0;
    const reading = mayWait || stats.isFile()
      ? read()
      : poll(read, needsWriter, () => isClosed);
    return reading.catch((error) => Promise.reject(withPath(error, path)));
  };

  const fill = async (): Promise<Uint8Array> => {
    const buffer = buffers[turn ^= 1] ??= new Uint8Array(capacity);
    for (;;) {
      const wanted = file.wanted(buffer);
      const count = wanted && await readInto(buffer, wanted);
      const piece = file.advance(buffer, count);
      if (piece.length > 0 || file.isAtEnd || isClosed) return piece;
    }
  };

  return {
    totalBytes: file.totalBytes,
    async read() {
      if (pending || !file.isAtEnd) {
        const value = await (pending ??= fill());
        pending = undefined;
        if (isClosed) return { done: true };
        if (!file.isAtEnd) (pending = fill()).catch(() => {});
        if (value.length > 0) return { value };
      }
      file.checkEnd();
      return { done: true };
    },
    close() {
      isClosed = true;
      const close = () => fs().closeSync(fd);
      if (!pending) return close();
      // The descriptor must stay ours until the last read is back.
      const closed = pending.then(close, close);
      if (stats.isFile()) return closed;
      closed.catch(() => {}); // A pipe's read may never come back.
    },
  };
}
