// Parses the pasted text, with the same code as `verify` and `xhash --expect`.

import { readChoices } from "../dist/_integrity/choices.js";
import {
  expectedOf,
  labelsOf,
  listOptionsOf,
} from "../dist/_integrity/expect.js";
import { claimsIn } from "../dist/_integrity/pasted.js";
import { claimsAbout, NameNeeded } from "../dist/_integrity/selection.js";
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

/** Reads a text. `onChange` is called if an answer of the result changes later. */
export async function readExpected(text, onChange) {
  if (!text.trim()) return NOTHING;
  let claims = [], problem;
  try {
    claims = claimsIn(text, listOptionsOf(clues));
    await clues.algorithms.load(labelsOf(claims));
    // In a list, an error in one line is shown with the file that it is about.
    if (claims.length === 1) expectedOf(claims, clues);
  } catch (error) {
    problem = `Cannot read this: ${error.message}`;
  }
  return new Pasted({ text, claims, problem, onChange });
}

/** A text, and what it says about each file that is asked for. */
class Pasted {
  #text;
  /** What the text claims when it is read for no file in particular. */
  #claims;
  /** Whether each line is an entry for coreutils. Such a list may be very long. */
  #isPlainList;
  #problem;
  #onChange;
  #answers = new Map();
  #index;

  constructor({ text, claims, problem, onChange }) {
    this.#text = text;
    this.#claims = claims;
    this.#isPlainList = claims.length === text.match(/^.*\S/gm).length &&
      claims.every(({ isCoreutils, isLoose }) => isCoreutils && !isLoose);
    this.#problem = problem;
    this.#onChange = onChange;
  }

  /**
   * Why the text cannot be read, unless it becomes readable once a file's name is
   * known.
   */
  get problem() {
    const isUsed = [...this.#answers.values()].some(({ expected }) => expected);
    return isUsed ? undefined : this.#problem;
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
    try {
      const own = claimsAbout(this.#claimsFor(name), name);
      if (!own.length) return { isUnlisted: true };
      const loading = clues.algorithms.load(labelsOf(own));
      if (!loading) return { expected: expectedOf(own, clues) };
      loading.then(() => ({ expected: expectedOf(own, clues) }))
        .catch((error) => this.#doubtOf(error))
        .then((answer) => {
          this.#answers.set(name, answer);
          this.#onChange();
        });
      return LOADING.about();
    } catch (error) {
      if (error instanceof NameNeeded) return { isUnlisted: true };
      return this.#doubtOf(error);
    }
  }

  /** A file's name can decide how a line reads, except in a plain list. */
  #claimsFor(name) {
    if (this.#isPlainList) return this.#claims;
    return claimsIn(this.#text, listOptionsOf(clues), name);
  }

  #doubtOf({ message }) {
    const doubt = this.#problem
      ? "Cannot read the expected value"
      : `Not checked: cannot use the expected value, ${message}`;
    return { doubt };
  }

  /** Maps each digest to its file's name, and gathers the algorithms to try. */
  #indexed() {
    const names = new Map(), firstGuesses = new Set(), allGuesses = new Set();
    for (const { name, expectations } of this.#claims.flatMap(entriesOf)) {
      for (const { digests, guesses } of expectations) {
        for (const digest of digests) names.set(encode(digest, "hex"), name);
        firstGuesses.add(guesses[0]);
        for (const guess of guesses) allGuesses.add(guess);
      }
    }
    return { names, firstGuesses, allGuesses };
  }
}

/**
 * Reads a line as if it stood alone, so that a second digest is not taken for part of
 * a name. A line that cannot be used, as with an unknown hash, helps to find no file.
 */
function entriesOf(line) {
  try {
    return claimsAbout([line], undefined).map((claim) => ({
      name: claim.name,
      expectations: expectedOf([claim], clues).expectations,
    }));
  } catch {
    return [];
  }
}
