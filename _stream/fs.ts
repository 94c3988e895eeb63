// The calls of `node:fs` that read a file. Deno and Bun have them too.

import { builtin } from "../_core/runtime.ts";

/** Bytes serve for a name that is not UTF-8. */
export type Path = string | URL | Uint8Array;

export interface Stats {
  ino: number;
  size: number;
  mtimeMs: number;
  ctimeMs: number;
  isFile(): boolean;
  isDirectory(): boolean;
  isFIFO(): boolean;
}

interface Calls {
  open(path: Path, flags: number): number;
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
export type Call = <Name extends keyof Calls>(
  name: Name,
  ...args: Parameters<Calls[Name]>
) => ReturnType<Calls[Name]> | Promise<ReturnType<Calls[Name]>>;

type Fs = Record<string, (...args: unknown[]) => never> & {
  constants: { O_RDONLY: number; O_NONBLOCK?: number };
};

let loaded: Fs | undefined;

function fs(): Fs {
  loaded ??= builtin<Fs>("node:fs");
  if (loaded) return loaded;
  throw new TypeError(
    "Cannot hash file: this runtime has no file system, pass a File to hashStream()",
  );
}

export const callBlocking: Call = (name, ...args) =>
  fs()[`${name}Sync`](...args);

export const callAsync: Call = (name, ...args) =>
  new Promise((resolve, reject) => {
    fs()[name](
      ...args,
      (error: unknown, result: never) =>
        error ? reject(error) : resolve(result),
    );
  });

/** The flags to read with. Only a pipe or a device minds whether it `mayWait`. */
export function readFlags(mayWait: boolean): number {
  const { O_RDONLY, O_NONBLOCK = 0 } = fs().constants;
  return mayWait ? O_RDONLY : O_RDONLY | O_NONBLOCK;
}

/** A text that changes when a file is written to or replaced. */
export function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return [ino, size, mtimeMs, ctimeMs].join();
}
