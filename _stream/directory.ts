// The digest of a folder, version 1. Users store these, so the format must never
// change. It is the digest of one line for each file, in the order of the bytes
// of the whole paths:
//
//   digest in lower-case hex, two spaces, path from the folder with "/", LF

import type { Hasher } from "../_core/hasher.ts";
import { kindOf } from "../_core/input.ts";
import { toHex } from "../_core/text.ts";
import type { Bytes } from "../_core/types.ts";
import { readOptions } from "../_async/watch.ts";
import { runStepsInTurns, type Steps } from "./blocking.ts";
import { digestFiles } from "./files.ts";
import type { Path } from "./fs.ts";
import { encodeName } from "./names.ts";
import { checkPath, exactPath, nameOfPath, pathOfName } from "./path.ts";
import { States } from "./sinks.ts";
import type { DirectoryOptions } from "./types.ts";
import { type Entry, walk } from "./walk.ts";

const ACTION = "hash directory";
/** Lines are hashed in pieces of about this many characters. */
const PIECE = 1 << 14;

type Filter = DirectoryOptions["filter"];

/** Checks the arguments of `hashDirectory`, and returns the folder's digest. */
export async function digestDirectory(
  hasher: Hasher,
  path: unknown,
  options: DirectoryOptions | undefined,
): Promise<Bytes> {
  checkPath(ACTION, path);
  const { filter, signal, onProgress } = readOptions(ACTION, options, [
    "filter",
  ]);
  if (filter !== undefined && typeof filter !== "function") {
    throw new TypeError(
      `Cannot ${ACTION}: "filter" is ${kindOf(filter)}, expected a function`,
    );
  }
  const folder = exactPath(nameOfPath(path));
  const prefix = folder.endsWith("/") ? folder : `${folder}/`;
  const locate = (name: string) => pathOfName(name ? prefix + name : folder);
  const listing = listFiles(folder, locate, filter);
  const { names, paths } = await runStepsInTurns(listing, undefined, signal);
  const digests = await digestFiles([hasher], paths, { signal, onProgress });
  const lines = digestLines(hasher, names, digests);
  return await runStepsInTurns(lines, undefined, signal);
}

/**
 * Lists the files in the order of their lines: each one's name, which is its path
 * from the folder, and the path that opens it.
 */
function* listFiles(
  folder: string,
  locate: (name: string) => Path,
  filter: Filter,
): Steps<{ names: string[]; paths: Path[] }> {
  const names: string[] = [], paths: Path[] = [];
  const options = { locate, filter: strictFilter(filter), byWholePath: true };
  for (const entry of walk(options)) {
    if (entry?.kind === "error") throw entry.error;
    const cause = entry && whyRefused(entry);
    if (cause) {
      const path = nameOfPath(locate(entry.path));
      const message = `Cannot ${ACTION} ${JSON.stringify(folder)}: ${
        JSON.stringify(entry.path)
      } ${cause}, use "filter" to leave it out`;
      throw Object.assign(new Error(message), { path });
    }
    if (entry?.kind === "file") {
      names.push(entry.path);
      paths.push(locate(entry.path));
    }
    yield 0;
  }
  return { names, paths };
}

/** Returns why a folder's digest cannot include an entry, or nothing if it can. */
function whyRefused({ path, kind }: Entry): string | undefined {
  if (kind === "link to folder") return "is a link to a folder";
  if (kind === "special") return "is not a regular file";
  if (path.includes("\n")) return "has a line feed in its name";
}

/** Makes a filter throw on a result that is not a boolean, such as a promise. */
function strictFilter(filter: Filter): Filter {
  return filter && ((path) => {
    const isKept: unknown = filter(path);
    if (typeof isKept === "boolean") return isKept;
    throw new TypeError(
      `Cannot ${ACTION}: "filter" returned ${kindOf(isKept)} for ${
        JSON.stringify(path)
      }, expected true or false`,
    );
  });
}

function* digestLines(
  hasher: Hasher,
  names: readonly string[],
  digests: readonly Bytes[],
): Steps<Bytes> {
  const states = new States([hasher]);
  for (let index = 0; index < names.length;) {
    let lines = "";
    for (; index < names.length && lines.length < PIECE; index++) {
      lines += `${toHex(digests[index])}  ${names[index]}\n`;
    }
    states.write(encodeName(lines));
    yield lines.length;
  }
  return states.finish()[0];
}
