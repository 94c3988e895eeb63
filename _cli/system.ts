// The file system as the command uses it: by names that the user gave, where `-`
// is standard input, and through blocking calls.

import { builtin } from "../_core/runtime.ts";
import {
  codeOf,
  fs,
  readBlocking,
  readFlags,
  sleepOrThrow,
  type Stats,
} from "../_stream/fs.ts";
import { pathOfName } from "../_stream/path.ts";
import type { Environment } from "./environment.ts";

export { codeOf, fs, readBlocking as read } from "../_stream/fs.ts";
export { toLatin1 } from "../_stream/path.ts";

/** The C library's messages for the errors that reading and writing can give. */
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

let separator: string | undefined;

/** Describes an error with the message that coreutils would print. */
export function reasonOf(error: unknown): string {
  return REASONS[codeOf(error)!] ?? (error as Error).message;
}

/** Returns what `node:fs` takes for a name. */
export function pathOf(env: Environment, name: string): string | Uint8Array {
  return pathOfName(env.locate(name));
}

/** Returns the status of a file, or of standard input for `-`, if it has one. */
export function statusOf(env: Environment, name: string): Stats | undefined {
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
  return name === "-"
    ? env.stdin
    : fs().openSync(pathOf(env, name), readFlags(true));
}

export function close(env: Environment, fd: number): void {
  if (fd !== env.stdin) fs().closeSync(fd);
}

/** Reads until there are `least` bytes or no more, and returns the count. */
export function fill(fd: number, buffer: Uint8Array, least: number): number {
  let filled = 0;
  for (let size = 1; size && filled < least; filled += size) {
    size = readBlocking(fd, buffer, filled);
  }
  return filled;
}

/** Writes all of `bytes`. */
export function write(fd: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) {
    try {
      at += fs().writeSync(fd, bytes, at);
    } catch (error) {
      sleepOrThrow(error);
    }
  }
}

/** An inode number that is too large to be exact, as on Windows, proves nothing. */
export function isSameFile(a: Stats | undefined, b: Stats): boolean {
  return a?.ino === b.ino && a.dev === b.dev && a.ino > 0 &&
    Number.isSafeInteger(a.ino);
}

/** Splits a path into its folder, with the final separator, and its base name. */
export function splitPath(path: string): [folder: string, baseName: string] {
  separator ??= builtin<{ sep: string }>("node:path")!.sep;
  const at = Math.max(path.lastIndexOf("/"), path.lastIndexOf(separator)) + 1;
  return [path.slice(0, at), path.slice(at)];
}
