// Paths and their errors, the same on every runtime.

import { builtin, host } from "../_core/runtime.ts";

interface Fs {
  realpathSync(path: string): string;
  statSync(path: string): { isDirectory(): boolean };
}

/** An error that passes for one from the system. */
export function systemError(code: string, message = code): Error {
  return Object.assign(new Error(message), { code });
}

/**
 * Returns a path by which the runtime opens the file that the system means.
 * Deno tidies a path as text, and takes `link/../a` for `a`, as only Windows does.
 */
export function exactPath(path: string): string {
  if (!host.Deno || builtin<{ sep: string }>("node:path")!.sep !== "/") {
    return path;
  }
  if (path === "") throw systemError("ENOENT", "ENOENT: the path is empty");
  // The first `/..`, or else a `/` or `/.` at the end.
  const [, before, after] = /^(.+?)\/(?:\.\.(\/.*|)|\.?)$/s.exec(path) ?? [];
  if (before === undefined) return path;
  const fs = builtin<Fs>("node:fs")!;
  const folder = fs.realpathSync(before);
  if (!fs.statSync(folder).isDirectory()) {
    throw systemError("ENOTDIR", `ENOTDIR: "${before}" is not a directory`);
  }
  if (after === undefined) return folder;
  return exactPath(folder.slice(0, folder.lastIndexOf("/")) + after || "/");
}
