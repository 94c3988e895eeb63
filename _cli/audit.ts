// The --audit option: reports the files under a folder that no list names.

import type { Expected } from "../_integrity/expect.ts";
import type { Stats } from "../_stream/fs.ts";
import type { Context } from "./context.ts";
import { type Missing, Moves } from "./moves.ts";
import { quote, toJson } from "./names.ts";
import {
  codeOf,
  fs,
  isSameFile,
  pathOf,
  splitPath,
  statusOf,
} from "./system.ts";
import { filesUnder } from "./walk.ts";

/**
 * Records the files that the lists name as they are checked, then walks the
 * folders.
 */
export class Audit {
  readonly #context: Context;
  /**
   * The canonical paths of the files that are listed, or that were already
   * reported.
   */
  readonly #known = new Set<string>();
  /**
   * Caches the real path of each folder that was seen, or `""` if it does not
   * exist.
   */
  readonly #realFolders = new Map<string, string>();
  readonly #missing = new Map<string, Missing>();
  readonly #matched = new Set<string>();
  readonly #counts = { unlisted: 0, moved: 0, unreadable: 0 };

  constructor(context: Context) {
    this.#context = context;
    for (const { name } of context.options.operands) this.addListed(name);
  }

  /** Records that a list has a digest for this file. */
  addListed(name: string): void {
    const path = name !== "-" && this.#canonicalPath(name);
    if (path) this.#known.add(path);
  }

  /** Records a listed file that could not be read. It may have been moved. */
  addUnreadable(name: string, expected: Expected, error: unknown): void {
    if (/^(ENOENT|ENOTDIR|EISDIR)$/.test(codeOf(error)!)) {
      this.#missing.set(name, { name, expected });
    }
  }

  /** Records that a listed file has matched by this algorithm. */
  addMatched(algorithm: string): void {
    this.#matched.add(algorithm);
  }

  /** Walks the folders, and returns whether the lists had all of their files. */
  async run(): Promise<boolean> {
    const { env, options, algorithms, digester } = this.#context;
    const moves = new Moves([...this.#missing.values()], this.#matched);
    await algorithms.load(moves.algorithms);
    const hashes = moves.algorithms.map((name) => algorithms.get(name).hash);
    const lists = options.operands.flatMap(({ name }) =>
      statusOf(env, name) ?? []
    );
    for (const folder of options.audited) {
      for (
        const { name, error, skipped } of filesUnder(this.#context, folder)
      ) {
        // An error about the folder itself is reported even if a list names it.
        if (
          name !== folder && (!this.#isNew(name) || this.#isList(name, lists))
        ) {
          continue;
        }
        if (error) await digester.inOrder(() => this.#unreadable(name, error));
        else if (skipped) {
          const message = `${quote(name)}: skipped, ${skipped}`;
          await digester.inOrder(() => this.#note(message));
        } else if (moves.isSearching) {
          await digester.hashFile(name, hashes, (result) => {
            // A file that cannot be read is still reported as unlisted.
            const moved = "error" in result
              ? undefined
              : moves.take(name, result);
            this.#unlisted(name, moved?.name);
          });
        } else await digester.inOrder(() => this.#unlisted(name));
      }
    }
    await digester.drain();
    return this.#conclude();
  }

  /**
   * Returns a file's canonical path, which is the same however its path is written.
   * A link to a file is not resolved, because adding one changes the folder.
   */
  #canonicalPath(name: string): string | undefined {
    const [folder, baseName] = splitPath(name);
    let real = this.#realFolders.get(folder);
    if (real === undefined) {
      try {
        const path = pathOf(this.#context.env, folder || ".");
        real = fs().realpathSync.native(path, { encoding: "latin1" });
      } catch {
        real = "";
      }
      this.#realFolders.set(folder, real);
    }
    return real ? `${real}/${baseName}` : undefined;
  }

  /** Whether a file is not listed, and was not seen under an earlier folder. */
  #isNew(name: string): boolean {
    const path = this.#canonicalPath(name);
    if (!path) return true;
    const isNew = !this.#known.has(path);
    this.#known.add(path);
    return isNew;
  }

  /** Finds a list that was given through a link, or on standard input. */
  #isList(name: string, lists: readonly Stats[]): boolean {
    try {
      const stats = fs().lstatSync(pathOf(this.#context.env, name));
      return lists.some((list) => isSameFile(stats, list));
    } catch {
      return false;
    }
  }

  #unlisted(name: string, from?: string): void {
    const { options: { flags }, output } = this.#context;
    this.#counts.unlisted++;
    if (from !== undefined) this.#counts.moved++;
    if (flags.has("status")) return;
    if (flags.has("json")) {
      const status = from === undefined ? "unlisted" : "moved";
      return output.print(`${toJson({ file: name, status, from })}\n`);
    }
    const [mark, label] = output.spell(name, name.includes("\n"));
    const moved = from === undefined ? "" : `, moved from ${quote(from)}`;
    output.print(`${mark}${label}: NOT LISTED${moved}\n`);
  }

  #unreadable(name: string, cause: unknown): void {
    const { options: { flags }, output } = this.#context;
    this.#counts.unreadable++;
    const error = output.warnUnreadable(name, cause);
    if (flags.has("json") && !flags.has("status")) {
      output.print(`${toJson({ file: name, status: "unreadable", error })}\n`);
    }
  }

  #conclude(): boolean {
    const { unlisted, moved, unreadable } = this.#counts;
    if (unlisted) {
      const files = unlisted > 1 ? "files are" : "file is";
      const movedNote = moved ? ` (${moved} moved)` : "";
      this.#note(`WARNING: ${unlisted} ${files} NOT listed${movedNote}`);
    }
    return unlisted + unreadable === 0;
  }

  /** Writes a message that `--status` silences. */
  #note(message: string): void {
    const { options: { flags }, output } = this.#context;
    if (!flags.has("status")) output.warn(message);
  }
}
