// What was pasted, read by the same code as `verify` and `xhash --expect`.

import { readChoices } from "../dist/_integrity/choices.js";
import {
  expectedOf,
  labelsOf,
  listOptionsOf,
} from "../dist/_integrity/expect.js";
import { claimsAbout, claimsIn } from "../dist/_integrity/pasted.js";
import { encode } from "../dist/encoding.js";

const clues = {
  ...readChoices("read").clues(),
  option: 'a label such as "blake2b-256:"',
};

/** Finds a hash by the name that the page shows. */
export function hashOf(name) {
  return clues.algorithms.get(name).hash;
}

/** Stands for an empty field. */
export const NOTHING = { about: () => ({}) };

/** Stands for a text that is still being read. */
export const LOADING = { about: () => ({ doubt: "Checking…" }) };

/** Returns a {@linkcode Pasted}, or the `problem` with a text that cannot be read. */
export async function readExpected(text) {
  if (!text.trim()) return NOTHING;
  try {
    const claims = [...claimsIn(text, listOptionsOf(clues))];
    await clues.algorithms.load(labelsOf(claims));
    // In a list, an error in one line is shown with the file that it is about.
    if (claims.length === 1) expectedOf(claims, clues);
    return new Pasted(text, claims);
  } catch (error) {
    return {
      problem: `Cannot read this: ${error.message}`,
      about: () => ({ doubt: "Cannot read the expected value" }),
    };
  }
}

/** A text that could be read. */
class Pasted {
  #text;
  #claims;
  #answers = new Map();
  #index;

  constructor(text, claims) {
    this.#text = text;
    this.#claims = claims;
  }

  /**
   * Returns what is `expected` of a file, or a `doubt`, or that it `isUnlisted`.
   * Typed text has no name.
   */
  about(name) {
    if (!this.#answers.has(name)) this.#answers.set(name, this.#read(name));
    return this.#answers.get(name);
  }

  /**
   * Finds a file by its digests. Returns the name that it is `listed` under, or else
   * the algorithms that are `needed` to look further, which may be none.
   */
  search(digests) {
    const { names, firstGuesses, allGuesses } = this.#index ??= this.#indexed();
    for (const digest of digests.values()) {
      const listed = names.get(encode(digest, "hex"));
      if (listed !== undefined) return { listed };
    }
    const missing = (set) => [...set].filter((name) => !digests.has(name));
    const needed = missing(firstGuesses);
    return { needed: needed.length ? needed : missing(allGuesses) };
  }

  #read(name) {
    if (name === undefined && this.#namesSeveralFiles()) {
      return { isUnlisted: true };
    }
    try {
      // The name can decide how a line reads, so the text is read for each file.
      const claims = claimsIn(this.#text, listOptionsOf(clues), name);
      const own = claimsAbout(claims, name);
      if (!own.length) return { isUnlisted: true };
      return { expected: expectedOf(own, clues) };
    } catch (error) {
      return { doubt: `Not checked: cannot use the list, ${error.message}` };
    }
  }

  #namesSeveralFiles() {
    const names = this.#claims.flatMap(({ name }) => name ?? []);
    return names.some((name) => name !== names[0]);
  }

  /** Maps each digest to its file's name, and gathers the algorithms to try. */
  #indexed() {
    const names = new Map(), firstGuesses = new Set(), allGuesses = new Set();
    for (const claim of this.#claims) {
      for (const { digests, guesses } of usableExpectations(claim)) {
        for (const digest of digests) {
          names.set(encode(digest, "hex"), claim.name);
        }
        firstGuesses.add(guesses[0]);
        for (const guess of guesses) allGuesses.add(guess);
      }
    }
    return { names, firstGuesses, allGuesses };
  }
}

/** A line that names an unknown hash cannot help to find a file. */
function usableExpectations(claim) {
  try {
    return expectedOf([claim], clues).expectations;
  } catch {
    return [];
  }
}
