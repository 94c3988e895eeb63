// Looks up hashes by name in a given list. Both public registries use it.

import { kindOf, refuseExtra } from "./_core/input.ts";
import type { Hash } from "./_core/types.ts";
import { foldName } from "./_integrity/hash_name.ts";

/** The contents of a registry. They are built on the first look-up. */
export interface Listing {
  /** The hashes, each under its own `name`. */
  readonly hashes: readonly Hash[];
  /** Other names. One that includes a hash's parameters maps to that variant. */
  readonly aliases: readonly (readonly [name: string, hash: Hash])[];
  /** Names with more than one meaning, each with advice for its error. */
  readonly ambiguous: readonly (readonly [name: string, advice: string])[];
}

interface Entry {
  readonly name: string;
  /** The hash, or the advice for an ambiguous name. */
  readonly meaning: Hash | string;
}

/** Normalizes a name to a map key, without case or any punctuation. */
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

/** Counts the insertions, deletions, substitutions and swaps from `a` to `b`. */
function editDistance(a: string, b: string): number {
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
  /**
   * A fast path for the names exactly as listed, and in upper case. Normalizing
   * a name takes longer than hashing a short input.
   */
  readonly #exact = new Map<string, Hash | string>();
  /** Appended to the error message for an unknown name. */
  readonly #hint: string;

  /** Throws if two names have the same key but different meanings. */
  constructor({ hashes, aliases, ambiguous }: Listing, hint = "") {
    this.#hint = hint;
    const own = hashes.map((hash) => [hash.name, hash] as const);
    this.#names = own.map(([name]) => name).sort();
    for (const [name, meaning] of [...own, ...aliases, ...ambiguous]) {
      const entries = this.#entries.get(keyOf(name)) ?? [];
      if (entries.some((other) => other.meaning !== meaning)) {
        throw new Error(`Cannot list "${name}": the name has two meanings`);
      }
      this.#entries.set(keyOf(name), [...entries, { name, meaning }]);
      this.#exact.set(name, meaning).set(name.toUpperCase(), meaning);
    }
  }

  /**
   * `extra` and `list` are the caller's second and third arguments. They throw,
   * unless they are the index and the array that `Array.prototype.map` passes.
   */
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

  // Punctuation between two digits is accepted only where the listed name has
  // it too. So "sha3-84" is treated as a typo, and does not match SHA-384.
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
      const distance = editDistance(wanted, key);
      if (distance < least) {
        nearest = entry.name;
        least = distance;
      }
    }
    return nearest;
  }
}
