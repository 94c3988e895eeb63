// Lists the files under a folder, for --recursive and --audit.

import { walk } from "../_stream/walk.ts";
import type { Context } from "./context.ts";
import { filterOf } from "./exclude.ts";
import { fs, isSameFile, pathOf, statusOf } from "./system.ts";

/** A file to hash, unless it comes with an error or a reason to skip it. */
export interface Found {
  readonly name: string;
  readonly error?: unknown;
  readonly skipped?: string;
}

/** Yields `name` itself, or all that is under it if it is a folder. */
export function* filesAt(context: Context, name: string): Generator<Found> {
  if (name !== "-" && statusOf(context.env, name)?.isDirectory()) {
    yield* filesUnder(context, name);
  } else yield { name };
}

/**
 * Yields all that is under a folder and is not excluded: depth first, and by the
 * bytes of the names.
 */
export function* filesUnder(
  { env, options }: Context,
  folder: string,
): Generator<Found> {
  const { fd } = env.stdout;
  const output = fd === undefined ? undefined : fs().fstatSync(fd);
  const mayMeetOutput = output?.isFile();
  const prefix = folder.endsWith("/") ? folder : `${folder}/`;
  const nameOf = (path: string) => path ? prefix + path : folder;
  const locate = (path: string) => pathOf(env, nameOf(path));
  for (const entry of walk({ locate, filter: filterOf(options.excluded) })) {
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
