// Compares one file with what is expected of it, in as few passes as possible.
// It says which digests to compute, and leaves reading the file to its caller.

import { equalBytes } from "../_core/compare.ts";
import type { Expectation, Expected } from "./expect.ts";

export interface Verdict {
  /** The strongest algorithm that matched, or the likeliest that did not. */
  readonly algorithm: string;
  /** The file's actual size or digest, where it differs from the expected one. */
  readonly fault?:
    | { readonly size: number; readonly expected: number }
    | {
      readonly digest: Uint8Array;
      readonly expected: Uint8Array;
      /** Every algorithm that was tried for the digest, the likeliest first. */
      readonly tried: readonly string[];
    };
}

export class Trial {
  readonly #expected: Expected;
  readonly #digests = new Map<string, Uint8Array>();
  #size: number | undefined;

  constructor(expected: Expected) {
    this.#expected = expected;
  }

  /**
   * Names the algorithms for the next pass over the file, or none if no pass is
   * needed. The first pass tries only each digest's first guess, unless the file
   * cannot be read a second time.
   */
  next(isLastPass = false): string[] {
    if (this.#wrongSize() !== undefined) return [];
    const names: string[] = [];
    for (const expectation of this.#expected.expectations) {
      if (this.#matchOf(expectation)) continue;
      const { guesses } = expectation;
      const triesAll = isLastPass || this.#digests.has(guesses[0]);
      for (const name of triesAll ? guesses : [guesses[0]]) {
        if (!this.#digests.has(name) && !names.includes(name)) names.push(name);
      }
    }
    return names;
  }

  /** Records what a pass computed. */
  record(
    names: readonly string[],
    { size, digests }: { size: number; digests: readonly Uint8Array[] },
  ): void {
    this.#size = size;
    names.forEach((name, i) => this.#digests.set(name, digests[i]));
  }

  /** The guess that has proved right, if one has. */
  #matchOf({ guesses, digests }: Expectation): string | undefined {
    return guesses.find((name) => {
      const found = this.#digests.get(name);
      return found && digests.some((digest) => equalBytes(digest, found));
    });
  }

  verdict(): Verdict {
    const { expectations } = this.#expected;
    const ranked = expectations.length === 1
      ? expectations
      : [...expectations].sort(strongestFirst);
    const failed = ranked.find((expectation) => !this.#matchOf(expectation));
    const algorithm = failed?.guesses[0] ?? this.#matchOf(ranked[0])!;
    const expected = this.#wrongSize();
    if (expected !== undefined) {
      return { algorithm, fault: { size: this.#size!, expected } };
    }
    if (!failed) return { algorithm };
    const digest = this.#digests.get(algorithm)!;
    const tried = failed.guesses.filter((name) => this.#digests.has(name));
    return { algorithm, fault: { digest, expected: failed.digests[0], tried } };
  }

  #wrongSize(): number | undefined {
    return this.#expected.sizes.find((size) => size !== (this.#size ?? size));
  }
}

function strongestFirst(a: Expectation, b: Expectation): number {
  return +a.isChecksum - +b.isChecksum ||
    b.digests[0].length - a.digests[0].length;
}
