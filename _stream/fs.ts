// The calls of `node:fs` that read files and folders. Deno and Bun have them too.

import { builtin } from "../_core/runtime.ts";

/** A path is given as bytes when it is not valid UTF-8. */
export type Path = string | URL | Uint8Array;

/** The methods that `Dirent` and `Stats` have in common. */
export interface FileType {
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

export interface Stats extends FileType {
  dev: number;
  ino: number;
  size: number;
  mtimeMs: number;
  ctimeMs: number;
  isFIFO(): boolean;
  isCharacterDevice(): boolean;
}

/** The calls that are made in both their blocking and their callback form. */
interface Calls {
  open(path: Path, flags: number): number;
  stat(path: Path): Stats;
  read(
    fd: number,
    buffer: Uint8Array,
    offset: number,
    length: number,
    position: number | null,
  ): number;
  close(fd: number): void;
}

interface FileSystem {
  constants: { O_RDONLY: number; O_NONBLOCK?: number };
  openSync: Calls["open"];
  statSync: Calls["stat"];
  readSync: Calls["read"];
  closeSync: Calls["close"];
  fstatSync(fd: number): Stats;
  lstatSync(path: Path): Stats;
  realpathSync: {
    (path: string): string;
    native(path: Path, options: { encoding: "latin1" }): string;
  };
  readFileSync(path: string, encoding: "latin1"): string;
  writeSync(fd: number, buffer: Uint8Array, offset: number): number;
  readdirSync(path: Path, options: { encoding: "latin1" }): string[];
  readdirSync(
    path: Path,
    options: { withFileTypes: true },
  ): (FileType & { name: string })[];
}

let loaded: FileSystem | undefined;

/** Returns `node:fs`, or throws where the runtime has none. */
export function fs(): FileSystem {
  loaded ??= builtin<FileSystem>("node:fs");
  if (loaded) return loaded;
  throw new TypeError(
    "Cannot hash file: this runtime has no file system, pass a File to hashStream()",
  );
}

/** Makes a call on the runtime's I/O threads. */
export function callAsync<Name extends keyof Calls>(
  name: Name,
  ...args: Parameters<Calls[Name]>
): Promise<ReturnType<Calls[Name]>> {
  return new Promise((resolve, reject) => {
    Reflect.get(fs(), name)(
      ...args,
      (error: unknown, result: never) =>
        error ? reject(error) : resolve(result),
    );
  });
}

/**
 * The flags to open a file with. Unless it `mayWait`, opening or reading a pipe
 * or a terminal returns at once, even if there is no writer or no data yet.
 */
export function readFlags(mayWait: boolean): number {
  const { O_RDONLY, O_NONBLOCK = 0 } = fs().constants;
  return mayWait ? O_RDONLY : O_RDONLY | O_NONBLOCK;
}

/** The system's code for an error, such as `"ENOENT"`. */
export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/**
 * Whether a non-blocking open failed because another process, such as a file
 * server, has a lease on a regular file. A blocking open would succeed.
 */
export function isLeased(error: unknown): boolean {
  return codeOf(error) === "EAGAIN";
}

/**
 * Returns a buffer to read into. On Node a large array starts 16 bytes into a
 * page, where reads take twice as long on some AMD processors, so this one starts
 * further in. See `inputAddress` in `_core/machine.ts`.
 */
export function newReadBuffer(size: number): Uint8Array {
  return new Uint8Array(64 + size).subarray(64);
}

/** Blocks until it has read some bytes, and returns their count: 0 at the end. */
export function readBlocking(
  fd: number,
  buffer: Uint8Array,
  offset = 0,
  length = buffer.length - offset,
  position: number | null = null,
): number {
  while (true) {
    try {
      return fs().readSync(fd, buffer, offset, length, position);
    } catch (error) {
      // This is how Windows ends a pipe.
      if (codeOf(error) === "EOF") return 0;
      sleepOrThrow(error);
    }
  }
}

/**
 * Sleeps for a millisecond if the failed call should be retried, or else throws.
 * Another process may have made a shared pipe or terminal non-blocking.
 */
export function sleepOrThrow(error: unknown): void {
  if (codeOf(error) !== "EAGAIN" && codeOf(error) !== "EINTR") throw error;
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}

/** Returns a string that changes when a file is written to or replaced. */
export function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return [ino, size, mtimeMs, ctimeMs].join();
}
