// Lists the files under a folder, for --recursive and --audit.

import type { Stats } from "../_stream/fs.ts";
import { walk } from "../_stream/walk.ts";
import type { Environment } from "./environment.ts";
import { fs, pathOf, statusOf } from "./system.ts";

/** A file to hash, unless it comes with an error or a reason to skip it. */
export interface Found {
  readonly name: string;
  readonly error?: unknown;
  readonly skipped?: string;
}

/** Yields `name` itself, or all that is under it if it is a folder. */
export function* filesAt(env: Environment, name: string): Generator<Found> {
  if (name !== "-" && statusOf(env, name)?.isDirectory()) {
    yield* filesUnder(env, name);
  } else yield { name };
}

/** Yields all that is under a folder: depth first, by the bytes of the names. */
export function* filesUnder(
  env: Environment,
  folder: string,
): Generator<Found> {
  const { fd } = env.stdout;
  const output = fd === undefined ? undefined : fs().fstatSync(fd);
  const mayMeetOutput = output?.isFile();
  const prefix = folder.endsWith("/") ? folder : `${folder}/`;
  const nameOf = (path: string) => path ? prefix + path : folder;
  for (const entry of walk({ locate: (path) => pathOf(env, nameOf(path)) })) {
    if (!entry || entry.kind === "folder") continue;
    const name = nameOf(entry.path);
    if (entry.kind === "error") yield { name, error: entry.error };
    else if (entry.kind === "link to folder") {
      yield { name, skipped: "it is a link to a folder" };
    } else if (entry.kind === "special") {
      yield { name, skipped: "it is not a regular file" };
    } else if (mayMeetOutput && isSameFile(statusOf(env, name), output!)) {
      yield { name, skipped: "it is the output" };
    } else yield { name };
  }
}

/** A number too large to be exact, as Windows gives, proves nothing. */
function isSameFile(a: Stats | undefined, b: Stats): boolean {
  return a?.ino === b.ino && a.dev === b.dev && a.ino > 0 &&
    Number.isSafeInteger(a.ino);
}
