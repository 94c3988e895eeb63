// Finds which of a list's missing files an unlisted file is, by its digest.

import { toHex } from "../_core/text.ts";
import type { Expected } from "../_integrity/expect.ts";
import { Trial } from "../_integrity/trial.ts";
import type { Digests } from "./digester.ts";
import { splitPath } from "./system.ts";

/** A listed file that does not exist. */
export interface Missing {
  readonly name: string;
  readonly expected: Expected;
}

export class Moves {
  /** The names of the algorithms that an unlisted file must be hashed with. */
  readonly algorithms: readonly string[];
  /** The missing files that no unlisted one has been matched with yet. */
  readonly #unmatched: Set<Missing>;
  /**
   * The missing files by two keys each: the digest in hex, and that plus `/` and
   * the base name.
   */
  readonly #index = new Map<string, Set<Missing>>();

  /** `matched` holds the algorithms that have matched for some listed file. */
  constructor(missing: readonly Missing[], matched: ReadonlySet<string>) {
    const algorithms = new Set<string>();
    for (const file of missing) {
      for (const { guesses } of file.expected.expectations) {
        const likely = guesses.filter((guess) => matched.has(guess));
        for (const name of likely.length ? likely : guesses) {
          algorithms.add(name);
        }
      }
      for (const key of keysOf(file)) {
        this.#index.set(key, (this.#index.get(key) ?? new Set()).add(file));
      }
    }
    this.algorithms = [...algorithms];
    this.#unmatched = new Set(missing);
  }

  /**
   * Whether any file is still missing, so that it is worth hashing another unlisted
   * file.
   */
  get isSearching(): boolean {
    return this.#unmatched.size > 0;
  }

  /**
   * Returns the missing file that has these digests, and removes it from the
   * missing files. Among several with equal contents, one with the same base name
   * is preferred.
   */
  take(name: string, result: Digests): Missing | undefined {
    const hexes = result.digests.map(toHex);
    for (const key of [...hexes.map((hex) => keyOf(hex, name)), ...hexes]) {
      for (const file of this.#index.get(key) ?? []) {
        const trial = new Trial(file.expected);
        trial.record(this.algorithms, result);
        if (trial.verdict().fault) continue;
        for (const each of keysOf(file)) this.#index.get(each)!.delete(file);
        this.#unmatched.delete(file);
        return file;
      }
    }
  }
}

function keyOf(hex: string, name: string): string {
  return `${hex}/${splitPath(name)[1]}`;
}

function keysOf({ name, expected }: Missing): string[] {
  return expected.expectations[0].digests.map(toHex)
    .flatMap((hex) => [hex, keyOf(hex, name)]);
}
