// Look-up of hashes by name, over any list of them.

import { kindOf, refuseExtra } from "./_core/input.ts";
import type { Hash } from "./_core/types.ts";
import { foldName } from "./_integrity/hash_name.ts";

/** What a registry knows. It is built at the first look-up. */
export interface Listing {
  /** The hashes, each under its own `name`. */
  readonly hashes: readonly Hash[];
  /** Other names. One that includes a hash's parameters maps to that variant. */
  readonly aliases: readonly (readonly [name: string, hash: Hash])[];
  /** Names that mean different things to different people, and what to say. */
  readonly ambiguous: readonly (readonly [name: string, advice: string])[];
}

interface Entry {
  readonly name: string;
  /** The hash, or why the name is refused. */
  readonly meaning: Hash | string;
}

/** A name's folded form, less the hyphens between its numbers. */
function keyOf(name: string): string {
  return foldName(name).replaceAll("-", "");
}

/** The positions in a name's key at which punctuation separates two numbers. */
function breaksOf(name: string): number[] {
  return Array.from(
    foldName(name).matchAll(/-/g),
    ({ index }, count) => index - count,
  );
}

/** How many insertions, deletions, changes and swaps turn `a` into `b`. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        row[j - 1] + 1,
        rows[i - 1][j] + 1,
        rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped && i > 1 && j > 1 ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

/** The hashes of a {@linkcode Listing}, by name. */
export class Registry {
  readonly #names: string[];
  readonly #entries = new Map<string, Entry[]>();
  /** The names as listed. Folding a name takes longer than hashing a short input. */
  readonly #exact = new Map<string, Hash | string>();
  /** What ends the error for an unknown name. */
  readonly #hint: string;

  /** Throws if one name, less case and punctuation, has two meanings. */
  constructor({ hashes, aliases, ambiguous }: Listing, hint = "") {
    this.#hint = hint;
    const own = hashes.map((hash) => [hash.name, hash] as const);
    this.#names = own.map(([name]) => name).sort();
    for (const [name, meaning] of [...own, ...aliases, ...ambiguous]) {
      const spellings = this.#entries.get(keyOf(name)) ?? [];
      if (spellings.some((other) => other.meaning !== meaning)) {
        throw new Error(`Cannot list "${name}": the name has two meanings`);
      }
      this.#entries.set(keyOf(name), [...spellings, { name, meaning }]);
      this.#exact.set(name, meaning).set(name.toUpperCase(), meaning);
    }
  }

  /** `extra` and `list` are what a caller passed after the name. */
  get(name: unknown, extra?: unknown, list?: unknown): Hash {
    refuseExtra("get hash", extra, list, "use with() for parameters");
    if (typeof name !== "string") {
      throw new TypeError(
        `Cannot get hash: the name is ${kindOf(name)}, expected a string`,
      );
    }
    const meaning = this.#find(name);
    if (typeof meaning === "object") return meaning;
    const shown = name.slice(0, 64);
    const cause = meaning ??
      `the name is unknown, the nearest is "${
        this.#nearest(shown)
      }"${this.#hint}`;
    throw new TypeError(`Cannot get hash ${JSON.stringify(shown)}: ${cause}`);
  }

  has(name: unknown): boolean {
    return typeof name === "string" && typeof this.#find(name) === "object";
  }

  list(): string[] {
    return [...this.#names];
  }

  // Punctuation never splits a number: "sha3-84" is a typing error, and not SHA-384.
  #find(name: string): Hash | string | undefined {
    return this.#exact.get(name) ??
      this.#entries.get(keyOf(name))?.find((entry) => {
        const allowed = breaksOf(entry.name);
        return breaksOf(name).every((at) => allowed.includes(at));
      })?.meaning;
  }

  #nearest(name: string): string {
    const wanted = keyOf(name);
    let nearest = "", least = Infinity;
    for (const [key, [entry]] of this.#entries) {
      if (typeof entry.meaning === "string") continue;
      const steps = distance(wanted, key);
      if (steps < least) nearest = entry.name, least = steps;
    }
    return nearest;
  }
}
