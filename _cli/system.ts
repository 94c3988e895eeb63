// The file system, through blocking calls: on a small file they take a tenth of
// the time that a round trip to the runtime's thread pool does.

import { builtin } from "../_core/runtime.ts";
import type { Environment } from "./environment.ts";
import { encodeName, hasStrayBytes } from "./names.ts";

type Path = string | Uint8Array;

/** What both a folder's entry and a file's status can say. */
export interface Kind {
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

export interface Status extends Kind {
  isCharacterDevice(): boolean;
  size: number;
  dev: number;
  ino: number;
}

/** The part of `node:fs` that the command uses. */
interface FileSystem {
  openSync(path: Path, flags: "r"): number;
  closeSync(fd: number): void;
  readSync(
    fd: number,
    buffer: Uint8Array,
    offset: number,
    length: number,
    position: null,
  ): number;
  writeSync(fd: number, buffer: Uint8Array, offset: number): number;
  fstatSync(fd: number): Status;
  statSync(path: Path): Status;
  lstatSync(path: Path): Status;
  realpathSync(path: string): string;
  readFileSync(path: string, encoding: "latin1"): string;
  readdirSync(path: Path, options: { encoding: "latin1" }): string[];
  readdirSync(
    path: Path,
    options: { withFileTypes: true },
  ): (Kind & { name: string })[];
}

interface Buffers {
  Buffer: {
    from(bytes: Uint8Array): Uint8Array & { toString(as: "latin1"): string };
  };
}

/** The C library's words for the errors that reading and writing can give. */
const REASONS: Record<string, string> = {
  EACCES: "Permission denied",
  EBADF: "Bad file descriptor",
  EINVAL: "Invalid argument",
  EIO: "Input/output error",
  EISDIR: "Is a directory",
  ELOOP: "Too many levels of symbolic links",
  EMFILE: "Too many open files",
  ENAMETOOLONG: "File name too long",
  ENOENT: "No such file or directory",
  ENOSPC: "No space left on device",
  ENOTDIR: "Not a directory",
  ENXIO: "No such device or address",
  EPERM: "Operation not permitted",
};

let fileSystem: FileSystem | undefined;

export function fs(): FileSystem {
  return fileSystem ??= builtin<FileSystem>("node:fs")!;
}

/** The system's code for an error, such as `"ENOENT"`. */
export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** Says what went wrong, in the words that coreutils would use. */
export function reasonOf(error: unknown): string {
  return REASONS[codeOf(error)!] ?? (error as Error).message;
}

/** Returns a string with one character for each byte. */
export function toLatin1(bytes: Uint8Array): string {
  return builtin<Buffers>("node:buffer")!.Buffer.from(bytes).toString("latin1");
}

/** Returns what `node:fs` takes for a name. */
export function pathOf(env: Environment, name: string): Path {
  const path = env.locate(name);
  return hasStrayBytes(path)
    ? builtin<Buffers>("node:buffer")!.Buffer.from(encodeName(path))
    : path;
}

/** Returns the status of a file, or of standard input for `-`, if it has one. */
export function statusOf(env: Environment, name: string): Status | undefined {
  try {
    return name === "-"
      ? fs().fstatSync(env.stdin)
      : fs().statSync(pathOf(env, name));
  } catch {
    return;
  }
}

/** Opens a file, or standard input for `-`. */
export function open(env: Environment, name: string): number {
  return name === "-" ? env.stdin : fs().openSync(pathOf(env, name), "r");
}

export function close(env: Environment, fd: number): void {
  if (fd !== env.stdin) fs().closeSync(fd);
}

/** Reads into `buffer` from `at`, and returns the count: 0 at the end. */
export function read(fd: number, buffer: Uint8Array, at = 0): number {
  while (true) {
    try {
      return fs().readSync(fd, buffer, at, buffer.length - at, null);
    } catch (error) {
      // This is how Windows ends a pipe.
      if (codeOf(error) === "EOF") return 0;
      waitOrThrow(error);
    }
  }
}

/** Reads until there are `least` bytes or no more, and returns the count. */
export function fill(fd: number, buffer: Uint8Array, least: number): number {
  let filled = 0;
  for (let size = 1; size && filled < least; filled += size) {
    size = read(fd, buffer, filled);
  }
  return filled;
}

/** Writes all of `bytes`. */
export function write(fd: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) {
    try {
      at += fs().writeSync(fd, bytes, at);
    } catch (error) {
      waitOrThrow(error);
    }
  }
}

/** A pipe or terminal may have been made non-blocking by whoever shares it. */
function waitOrThrow(error: unknown): void {
  if (codeOf(error) !== "EAGAIN" && codeOf(error) !== "EINTR") throw error;
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}
