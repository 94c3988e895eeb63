// Lists the files under a folder for --recursive.

import { systemError } from "../_stream/path.ts";
import type { Environment } from "./environment.ts";
import { decodeName, encodeName } from "./names.ts";
import {
  fs,
  type Kind,
  pathOf,
  type Status,
  statusOf,
  toLatin1,
} from "./system.ts";

/** A file to hash, unless it comes with an error or a reason to skip it. */
export interface Found {
  readonly name: string;
  readonly error?: unknown;
  readonly skipped?: string;
}

interface Entry {
  readonly name: string;
  /** The name's bytes, one in each character. */
  readonly key: string;
  /** Absent where it has to be asked for. */
  readonly kind?: Kind;
}

/**
 * Yields `name` itself, or all that is under it if it is a folder: depth first,
 * and by the bytes of the names, so no locale or file system changes the order.
 * Links to folders are not followed, so there are no loops.
 */
export function* walk(env: Environment, name: string): Generator<Found> {
  if (name === "-" || !statusOf(env, name)?.isDirectory()) {
    return yield { name };
  }
  const { fd } = env.stdout;
  const output = fd === undefined ? undefined : fs().fstatSync(fd);
  yield* walkFolder(env, name, output?.isFile() ? output : undefined);
}

function* walkFolder(
  env: Environment,
  folder: string,
  output: Status | undefined,
): Generator<Found> {
  let entries;
  try {
    entries = entriesOf(env, folder);
  } catch (error) {
    return yield { name: folder, error };
  }
  const prefix = folder.endsWith("/") ? folder : `${folder}/`;
  let previous;
  for (const entry of entries) {
    const name = prefix + entry.name;
    let kind, isLink;
    try {
      // Deno blurs names that are not UTF-8, so one can pass for its neighbor.
      if (name === previous) throw systemError("ENOENT");
      previous = name;
      kind = entry.kind ?? fs().lstatSync(pathOf(env, name));
      isLink = kind.isSymbolicLink();
      if (isLink || output) kind = fs().statSync(pathOf(env, name));
    } catch (error) {
      yield { name, error };
      continue;
    }
    if (kind.isDirectory()) {
      if (isLink) yield { name, skipped: "it is a link to a folder" };
      else yield* walkFolder(env, name, output);
    } else if (!kind.isFile()) {
      yield { name, skipped: "it is not a regular file" };
    } else if (output && isSameFile(kind as Status, output)) {
      yield { name, skipped: "it is the output" };
    } else yield { name };
  }
}

/** A number too large to be exact, as Windows gives, proves nothing. */
function isSameFile(a: Status, b: Status): boolean {
  return a.ino === b.ino && a.dev === b.dev && a.ino > 0 &&
    Number.isSafeInteger(a.ino);
}

function entriesOf(env: Environment, folder: string): Entry[] {
  const path = pathOf(env, folder);
  let entries: Entry[] = fs().readdirSync(path, { withFileTypes: true }).map(
    (kind) => ({ name: kind.name, key: keyOf(kind.name), kind }),
  );
  if (entries.some(({ name }) => name.includes("\ufffd"))) {
    entries = fs().readdirSync(path, { encoding: "latin1" })
      .map((key) => ({ name: decodeName(key), key }));
  }
  return entries.sort((a, b) => a.key < b.key ? -1 : +(a.key > b.key));
}

function keyOf(name: string): string {
  return /^[ -~]*$/.test(name) ? name : toLatin1(encodeName(name));
}
