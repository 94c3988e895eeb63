// Paths and their errors, the same on every runtime.

import { kindOf } from "../_core/input.ts";
import { builtin, host } from "../_core/runtime.ts";
import { codeOf, fs, type Path, type Stats } from "./fs.ts";
import { decodeName, encodeName, hasStrayBytes } from "./names.ts";

interface Buffers {
  Buffer: {
    from(bytes: Uint8Array): Uint8Array & { toString(as: "latin1"): string };
  };
}

function toBuffer(bytes: Uint8Array) {
  return builtin<Buffers>("node:buffer")!.Buffer.from(bytes);
}

/** Returns a string with one character for each byte. */
export function toLatin1(bytes: Uint8Array): string {
  return toBuffer(bytes).toString("latin1");
}

/** Returns what `node:fs` takes for a name that may hold stray bytes. */
export function pathOfName(name: string): string | Uint8Array {
  return hasStrayBytes(name) ? toBuffer(encodeName(name)) : name;
}

/** Returns a path as text. A URL must be a `file:` URL. */
export function nameOfPath(path: Path): string {
  if (typeof path === "string") return path;
  if (ArrayBuffer.isView(path)) {
    // The minifier of webpack 5.114 drops the inner one of these calls if they nest.
    const latin1 = toLatin1(path);
    return decodeName(latin1);
  }
  return builtin<{ fileURLToPath(url: string): string }>("node:url")!
    .fileURLToPath(path.href);
}

/** Throws unless `path` is a string or a URL. `what` names it in the message. */
export function checkPath(
  action: string,
  path: unknown,
  what = "the path",
): asserts path is string | URL {
  if (typeof path === "string") return;
  const kind = kindOf(path);
  if (kind === "URL") return;
  const advice = /Blob|File|Stream/.test(kind)
    ? "use hashStream()"
    : "expected a string or a file: URL";
  throw new TypeError(`Cannot ${action}: ${what} is ${kind}, ${advice}`);
}

/** Returns an error with a `code`, like those of `node:fs`. */
export function systemError(code: string, message = code): Error {
  return Object.assign(new Error(message), { code });
}

/** The start of the message of an error about a file. */
export function cannotHash(path: Path): string {
  return `Cannot hash file ${JSON.stringify(nameOfPath(path))}: `;
}

/** Returns an error with a system's `code`, and with the file's `path`. */
export function fileError(code: string, path: Path, cause: string): Error {
  const error = systemError(code, cannotHash(path) + cause);
  return Object.assign(error, { path: nameOfPath(path) });
}

/** Adds the path to the error of a call on a descriptor, which cannot know it. */
export function withPath(error: unknown, path: Path): unknown {
  if (typeof codeOf(error) !== "string") return error;
  const { message } = error as Error, name = nameOfPath(path);
  return Object.assign(error as Error, {
    message: `${message} '${name}'`,
    path: name,
  });
}

/**
 * Returns a path that makes Deno open the file that the operating system would.
 * Deno normalizes paths as text, so it reads `link/../a` as `a`. Only Windows does
 * that: other systems follow the link first. Other runtimes get the path unchanged.
 */
export function exactPath<Given extends Path>(path: Given): Given | string {
  if (!host.Deno || typeof path !== "string") return path;
  const isNormal = !/^$|\/\.?$|\/\.\.(\/|$)/.test(path);
  if (isNormal || builtin<{ sep: string }>("node:path")!.sep !== "/") {
    return path;
  }
  if (path === "") throw fileError("ENOENT", path, "the path is empty");
  // The first `/..`, or else a `/` or `/.` at the end.
  const [, before, after] = /^(.+?)\/(?:\.\.(\/.*|)|\.?)$/s.exec(path) ?? [];
  if (before === undefined) return path;
  const folder = fs().realpathSync(before);
  if (!fs().statSync(folder).isDirectory()) {
    throw fileError("ENOTDIR", path, `"${before}" is not a directory`);
  }
  if (after === undefined) return folder;
  return exactPath(folder.slice(0, folder.lastIndexOf("/")) + after || "/");
}

/** Returns the status of a file, or nothing if that fails: opening it says why. */
export function statOrNothing(path: Path): Stats | undefined {
  try {
    return fs().statSync(exactPath(path));
  } catch {
    return;
  }
}
