// A file, or a range of it, as a reader.

import type { Hasher } from "../_core/hasher.ts";
import { kindOf } from "../_core/input.ts";
import { integer } from "../_core/parameters.ts";
import type { Bytes } from "../_core/types.ts";
import { orAbort, readOptions, throwIfAborted } from "../_async/watch.ts";
import {
  type Call,
  callAsync,
  callBlocking,
  type Path,
  readFlags,
  stampOf,
  type Stats,
} from "./fs.ts";
import { exactPath, systemError } from "./path.ts";
import { fifoReader, poll } from "./pipe.ts";
import { pump, readSize } from "./pump.ts";
import type { Reader } from "./reader.ts";
import { States } from "./sinks.ts";
import type { FileOptions } from "./types.ts";

/** What the pool adds to the options of `hashFile`. */
export interface ReadOptions extends FileOptions {
  /** What {@linkcode stampOf} must give, or else the error is `CHANGED`. */
  stamp?: string;
  /**
   * Whether the thread has nothing else to do, and can save a trip to the I/O
   * threads on every call.
   */
  mayBlock?: boolean;
  /** Whether a pipe may be waited for where `signal` cannot end the wait. */
  mayWait?: boolean;
}

/** The code of the error for a file that no longer has its stamp. */
export const CHANGED = "XHASH_CHANGED";

const ACTION = "hash file";
/** The one buffer of blocking reads, which stays in the CPU's cache. */
const BLOCKING_BUFFER = 1 << 17;

/** The last blocking reader's buffer: on a small file, a new one costs most. */
let spare: Uint8Array | undefined;

/** Checks the arguments of `hashFile`, and returns a copy of its options. */
export function readFileOptions(
  path: unknown,
  options: FileOptions | undefined,
): FileOptions {
  const kind = kindOf(path);
  if (typeof path !== "string" && kind !== "URL") {
    const advice = /Blob|File|Stream/.test(kind)
      ? "use hashStream()"
      : "expected a string or a file: URL";
    throw new TypeError(`Cannot ${ACTION}: the path is ${kind}, ${advice}`);
  }
  const checked = readOptions(ACTION, options, ["start", "end"]);
  const { start = 0, end } = checked;
  integer(0, Number.MAX_SAFE_INTEGER)(start, `Cannot ${ACTION}: "start"`);
  if (end !== undefined) {
    integer(start, Number.MAX_SAFE_INTEGER)(end, `Cannot ${ACTION}: "end"`);
  }
  return checked;
}

/** Returns a digest of a file for each hasher. */
export async function digestFile(
  hashers: readonly Hasher[],
  path: Path,
  options: ReadOptions,
): Promise<Bytes[]> {
  const { signal } = options;
  throwIfAborted(signal);
  const states = new States(hashers);
  const opening = openFile(path, options);
  let reader: Reader;
  try {
    reader = await orAbort(opening, signal);
  } catch (reason) {
    opening.then((late) => late.close!({ reason })).catch(() => {});
    throw reason;
  }
  await pump(reader, states, options);
  return states.finish();
}

async function openFile(path: Path, options: ReadOptions): Promise<Reader> {
  const { start = 0, end, stamp, mayWait = !options.signal } = options;
  const exact = typeof path === "string" ? exactPath(path) : path;
  const blocks = options.mayBlock &&
    (callBlocking("stat", exact) as Stats).isFile();
  const call = blocks ? callBlocking : callAsync;
  const fd = await call("open", exact, readFlags(mayWait));
  try {
    const stats = await call("fstat", fd);
    const file = { call, fd, path, stats, start, end, stamp, mayWait };
    checkStamp(file, stats);
    if (stats.isDirectory()) {
      throw systemError("EISDIR", `${cannot(path)}it is a directory`);
    }
    if (stats.isFIFO()) {
      // The runtime's reader would take bytes from past the end of a range.
      const isWhole = start === 0 && end === undefined;
      return !mayWait && isWhole && fifoReader(fd) || fileReader(file);
    }
    // Only a read shows what there is: devices, /proc and /sys misstate it.
    if (start > 0 && !(end! > start)) await checkReaches(file, start);
    if (stats.isFile() && end! > stats.size) await checkReaches(file, end!);
    return fileReader(file);
  } catch (error) {
    await call("close", fd);
    throw error;
  }
}

interface OpenFile {
  call: Call;
  fd: number;
  path: Path;
  stats: Stats;
  start: number;
  end: number | undefined;
  stamp: string | undefined;
  mayWait: boolean;
}

function fileReader(file: OpenFile): Reader {
  const { call, fd, path, stats, start, end, stamp } = file;
  const blocks = call === callBlocking;
  const size = stats.isFile() ? stats.size : undefined;
  const expected = (end ?? (size || Infinity)) - start;
  // Two buffers take turns at being filled and hashed, unless reads block.
  const capacity = Math.min(Math.max(expected, 1 << 14), readSize());
  const buffers: Uint8Array[] = [];
  if (blocks) {
    buffers[0] = spare ?? new Uint8Array(BLOCKING_BUFFER);
    spare = undefined;
  }
  // A pipe cannot be read at a position, so it is read up to `start`.
  let at = stats.isFIFO() ? 0 : start, turn = 0, isClosed = false;
  const seeks = at > 0;
  // A pipe that has no name but these has had its writer from the start.
  const isNamedPipe = stats.isFIFO() &&
    !/^\/(dev\/(stdin$|fd\/)|proc\/)/.test(`${path}`);
  let pending: Promise<Uint8Array> | undefined;

  const fill = async (): Promise<Uint8Array> => {
    // The read that finds the end of a small file needs no second big buffer.
    const isPast = at - start === expected;
    const buffer = buffers[turn] ??= new Uint8Array(
      isPast ? 1 << 14 : capacity,
    );
    if (!blocks) turn ^= 1;
    for (;;) {
      const isBefore = at < start;
      const left = (isBefore ? start : end ?? Infinity) - at;
      const wanted = Math.min(buffer.length, left);
      const read = () => call("read", fd, buffer, 0, wanted, seeks ? at : null);
      const count = wanted &&
        await (file.mayWait || stats.isFile()
          ? read()
          : poll(read, isNamedPipe && at === 0, () => isClosed));
      at += count;
      if (!isBefore || count === 0) return buffer.subarray(0, count);
    }
  };

  const checkEnd = async () => {
    if (stamp) checkStamp(file, await call("fstat", fd));
    if (at < (end ?? start)) {
      throw tooShort(
        path,
        seeks && at === start ? undefined : at,
        end ?? start,
      );
    }
    const isEarly = end === undefined && at < (size ?? 0);
    if (isEarly && (await call("fstat", fd)).size !== size) {
      throw new Error(`${cannot(path)}it was cut short while it was read`);
    }
  };

  return {
    totalBytes: expected < Infinity ? Math.max(expected, 0) : size,
    async read() {
      const value = await (pending ??= fill());
      pending = undefined;
      if (isClosed) return { done: true };
      if (value.length === 0) await checkEnd();
      else if (!blocks) (pending = fill()).catch(() => {});
      return { done: value.length === 0, value };
    },
    close() {
      isClosed = true;
      if (blocks) spare = buffers[0];
      const close = () => call("close", fd);
      if (!pending) return close();
      // The number must stay ours until the last read is back.
      const closed = pending.then(close, close);
      if (stats.isFile()) return closed;
      closed.catch(() => {}); // A pipe's read may never come back.
    },
  };
}

function checkStamp({ path, stamp }: OpenFile, stats: Stats): void {
  if (stamp && stampOf(stats) !== stamp) {
    throw systemError(CHANGED, `${cannot(path)}it changed while it was read`);
  }
}

/** Throws unless the file has a byte just before `offset`. */
async function checkReaches(file: OpenFile, offset: number): Promise<void> {
  const { call, fd, path, stats: { size } } = file;
  if (await call("read", fd, new Uint8Array(1), 0, 1, offset - 1)) return;
  throw tooShort(path, size > 0 && size < offset ? size : undefined, offset);
}

function cannot(path: Path): string {
  return `Cannot ${ACTION} ${JSON.stringify(String(path))}: `;
}

function tooShort(
  path: Path,
  size: number | undefined,
  offset: number,
): RangeError {
  const has = size === undefined ? "too few" : size;
  return new RangeError(
    `${cannot(path)}it has ${has} bytes, and the range needs ${offset}`,
  );
}
