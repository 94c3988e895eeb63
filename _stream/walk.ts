// Lists what is under a folder, for `hashDirectory` and for the command.

import { type FileType, fs, type Path } from "./fs.ts";
import { decodeName, encodeName } from "./names.ts";
import { fileError, toLatin1 } from "./path.ts";

/** Something under the folder. A link to a file counts as a file. */
export type Entry =
  | {
    /** The path from the folder, with `/` between names and not at the end. */
    readonly path: string;
    readonly kind: "file" | "folder" | "link to folder" | "special";
  }
  /** A broken link, or a folder that cannot be listed. The root's path is empty. */
  | { readonly path: string; readonly kind: "error"; readonly error: unknown };

export interface WalkOptions {
  /** Returns what `node:fs` takes for a path from the folder, or for `""`. */
  locate(path: string): Path;
  /**
   * Whether to keep an entry, and all that is under it. The path of a folder, or
   * of a link to one, ends with `/` here.
   */
  filter?(path: string): boolean;
  /**
   * Whether files come in the order of the bytes of their whole paths. Otherwise
   * each folder is sorted by the bytes of its names, so `a/b` comes before `a.c`.
   */
  byWholePath?: boolean;
}

/** A name in a folder. `type` is missing if the folder was listed by bytes. */
interface Listed {
  readonly name: string;
  readonly type?: FileType;
}

/** How many entries of a long listing are examined between two chances to pause. */
const ENTRIES_PER_STEP = 256;

/**
 * Yields the entries depth first, in an order that no locale or file system
 * changes. In between it yields `undefined`, so that the caller can pause. Links
 * to folders are not followed, so there are no loops.
 */
export function walk(options: WalkOptions): Generator<Entry | undefined> {
  return walkFolder("", options);
}

function* walkFolder(
  folder: string,
  options: WalkOptions,
): Generator<Entry | undefined> {
  const { locate, filter, byWholePath } = options;
  let listing;
  try {
    listing = list(locate(folder));
  } catch (error) {
    return yield { path: folder, kind: "error", error };
  }
  const prefix = folder && `${folder}/`;
  const keyed: { entry: Entry; key: string }[] = [];
  let previous;
  for (const { name, type } of listing) {
    const entry = entryOf(prefix + name, type, name === previous, locate);
    const suffix = byWholePath && entry.kind === "folder" ? "/" : "";
    keyed.push({ entry, key: bytesOf(name) + suffix });
    previous = name;
    if (keyed.length % ENTRIES_PER_STEP === 0) yield;
  }
  keyed.sort((a, b) => a.key < b.key ? -1 : +(a.key > b.key));
  for (const { entry } of keyed) {
    const { path, kind } = entry;
    const isFolder = kind === "folder" || kind === "link to folder";
    const isKept = !filter || filter(isFolder ? `${path}/` : path);
    yield isKept ? entry : undefined;
    if (isKept && kind === "folder") yield* walkFolder(path, options);
  }
}

/** Lists one folder. If two names decode alike, they are adjacent. */
function list(folder: Path): Listed[] {
  const types = fs().readdirSync(folder, { withFileTypes: true });
  if (!types.some(({ name }) => name.includes("\ufffd"))) {
    return types.map((type) => ({ name: type.name, type }));
  }
  // U+FFFD may stand for bytes that are not UTF-8, so this asks for the bytes.
  return fs().readdirSync(folder, { encoding: "latin1" }).sort()
    .map((bytes) => ({ name: decodeName(bytes) }));
}

function entryOf(
  path: string,
  type: FileType | undefined,
  isRepeated: boolean,
  locate: WalkOptions["locate"],
): Entry {
  if (type?.isFile()) return { path, kind: "file" };
  if (type?.isDirectory()) return { path, kind: "folder" };
  try {
    const located = locate(path);
    // Deno hides bytes that are not UTF-8, so two names can look the same.
    if (isRepeated) throw fileError("ENOENT", located, "its name is not UTF-8");
    const stats = fs().statSync(located);
    if (stats.isFile()) return { path, kind: "file" };
    if (!stats.isDirectory()) return { path, kind: "special" };
    const isLink = fs().lstatSync(located).isSymbolicLink();
    return { path, kind: isLink ? "link to folder" : "folder" };
  } catch (error) {
    return { path, kind: "error", error };
  }
}

/** Returns the bytes of a name, one in each character. */
function bytesOf(name: string): string {
  return /^[ -~]*$/.test(name) ? name : toLatin1(encodeName(name));
}
