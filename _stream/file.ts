// A file as a reader, through `node:fs`, which Deno and Bun have too.

import type { Hasher } from "../_core/algorithm.ts";
import { kindOf } from "../_core/input.ts";
import { integer } from "../_core/parameters.ts";
import { builtin, host } from "../_core/runtime.ts";
import type { Bytes } from "../_core/types.ts";
import { orAbort, readOptions, throwIfAborted } from "../_core/watch.ts";
import { pump } from "./pump.ts";
import type { Reader } from "./reader.ts";
import { States } from "./sinks.ts";
import type { FileOptions } from "./types.ts";

/** Bytes serve for a name that is not UTF-8. */
export type Path = string | URL | Uint8Array;

interface Stats {
  size: number;
  isFile(): boolean;
  isDirectory(): boolean;
}

interface Calls {
  open(path: Path, flags: "r"): number;
  realpath(path: string): string;
  stat(path: Path): Stats;
  fstat(fd: number): Stats;
  read(
    fd: number,
    into: Uint8Array,
    at: 0,
    length: number,
    position: number | null,
  ): number;
  close(fd: number): void;
}

/** Makes one call of `node:fs`, in its blocking form or its other one. */
type Call = <Name extends keyof Calls>(
  name: Name,
  ...args: Parameters<Calls[Name]>
) => ReturnType<Calls[Name]> | Promise<ReturnType<Calls[Name]>>;

type Fs = Record<string, (...args: unknown[]) => never>;

const ACTION = "hash file";
/** Each of the two buffers that take turns at being filled and hashed. */
const BUFFER = 1 << 20;
/** The one buffer of blocking reads, which stays in the CPU's cache. */
const BLOCKING_BUFFER = 1 << 17;

let fs: Fs | undefined;
/** The last blocking reader's buffer: on a small file, a new one costs most. */
let spare: Uint8Array | undefined;

const callBlocking: Call = (name, ...args) => fs![`${name}Sync`](...args);
const callAsync: Call = (name, ...args) =>
  new Promise((resolve, reject) => {
    fs![name](
      ...args,
      (error: unknown, result: never) =>
        error ? reject(error) : resolve(result),
    );
  });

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

/**
 * Returns a digest of a file for each hasher. A thread with nothing else to do
 * says `mayBlock`, and saves a trip to the I/O threads on every call.
 */
export async function digestFile(
  hashers: readonly Hasher[],
  path: Path,
  options: FileOptions,
  mayBlock = false,
): Promise<Bytes[]> {
  if (!(fs ??= builtin<Fs>("node:fs"))) {
    throw new TypeError(
      `Cannot ${ACTION}: this runtime has no file system, pass a File to hashStream()`,
    );
  }
  const { signal } = options;
  throwIfAborted(signal);
  const states = new States(hashers);
  if (typeof path === "string" && path.includes("/..") && tidiesPaths()) {
    path = await followLinks(path);
  }
  // A pipe can block for ever, where no signal could end the wait.
  const blocks = mayBlock && (callBlocking("stat", path) as Stats).isFile();
  const opening = openFile(blocks ? callBlocking : callAsync, path, options);
  let reader: Reader;
  try {
    reader = await orAbort(opening, signal);
  } catch (error) {
    opening.then((late) => late.close!()).catch(() => {});
    throw error;
  }
  await pump(reader, states, options);
  return states.finish();
}

/** Deno takes `link/../a` for `a`, where only Windows means that file. */
function tidiesPaths(): boolean {
  return !!host.Deno &&
    builtin<{ sep: string }>("node:path")!.sep === "/";
}

/** Resolves what stands before each `..`, as the system would. */
async function followLinks(path: string): Promise<string> {
  const [, folder, rest] = /^(.+?)\/\.\.(\/.*|)$/s.exec(path) ?? [];
  if (folder === undefined) return path;
  const real = await callAsync("realpath", folder);
  return await followLinks(real.slice(0, real.lastIndexOf("/")) + rest || "/");
}

async function openFile(
  call: Call,
  path: Path,
  { start = 0, end }: FileOptions,
): Promise<Reader> {
  const fd = await call("open", path, "r");
  try {
    const stats = await call("fstat", fd);
    if (stats.isDirectory()) {
      throw Object.assign(new Error(`${cannot(path)}it is a directory`), {
        code: "EISDIR",
      });
    }
    const size = stats.isFile() ? stats.size : undefined;
    if ((end ?? start) > (size ?? Infinity)) {
      throw tooShort(path, size!, end ?? start);
    }
    return fileReader({ call, fd, path, size, start, end });
  } catch (error) {
    await call("close", fd);
    throw error;
  }
}

interface OpenFile {
  call: Call;
  fd: number;
  path: Path;
  /** What a regular file says. Those under /proc and /sys say it wrongly. */
  size: number | undefined;
  start: number;
  end: number | undefined;
}

function fileReader({ call, fd, path, size, start, end }: OpenFile): Reader {
  const blocks = call === callBlocking;
  const expected = (end ?? (size || Infinity)) - start;
  const capacity = Math.min(Math.max(expected, 1 << 14), BUFFER);
  const buffers: Uint8Array[] = [];
  if (blocks) {
    buffers[0] = spare ?? new Uint8Array(BLOCKING_BUFFER);
    spare = undefined;
  }
  let at = start, turn = 0, isClosed = false;
  let pending: Promise<Uint8Array> | undefined;

  const fill = async () => {
    // The read that finds the end of a small file needs no second big buffer.
    const isPast = at - start === expected;
    const buffer = buffers[turn] ??= new Uint8Array(
      isPast ? 1 << 14 : capacity,
    );
    if (!blocks) turn ^= 1;
    const wanted = Math.min(buffer.length, (end ?? Infinity) - at);
    // A pipe cannot be read at a position.
    const count = wanted &&
      await call("read", fd, buffer, 0, wanted, start ? at : null);
    at += count;
    return buffer.subarray(0, count);
  };

  const checkEnd = async () => {
    if (end !== undefined) {
      if (at < end) throw tooShort(path, at, end);
    } else if (at < (size ?? 0) && (await call("fstat", fd)).size !== size) {
      throw new Error(`${cannot(path)}it was cut short while it was read`);
    }
  };

  return {
    totalBytes: expected < Infinity ? expected : size,
    async read() {
      const value = await (pending ??= fill());
      pending = undefined;
      if (value.length === 0) await checkEnd();
      else if (!blocks && !isClosed) (pending = fill()).catch(() => {});
      return { done: value.length === 0, value };
    },
    close() {
      isClosed = true;
      if (blocks) spare = buffers[0];
      const close = () => call("close", fd);
      if (!pending) return close();
      // The number must stay ours until the last read is back.
      const closed = pending.then(close, close);
      if (size !== undefined) return closed;
      closed.catch(() => {}); // A pipe's read may never come back.
    },
  };
}

function cannot(path: Path): string {
  return `Cannot ${ACTION} ${JSON.stringify(String(path))}: `;
}

function tooShort(path: Path, size: number, offset: number): RangeError {
  return new RangeError(
    `${cannot(path)}it has ${size} bytes, and the range needs ${offset}`,
  );
}
