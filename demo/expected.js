// What was pasted, read by the same code as `verify` and `xhash --expect`.

import { readChoices } from "../dist/_integrity/choices.js";
import {
  expectedOf,
  labelsOf,
  listOptionsOf,
} from "../dist/_integrity/expect.js";
import { claimsAbout, claimsIn } from "../dist/_integrity/pasted.js";

const clues = {
  ...readChoices("read").clues(),
  option: 'a label such as "blake2b-256:"',
};

/** Finds a hash by the name that the page shows. */
export function hashOf(name) {
  return clues.algorithms.get(name).hash;
}

/**
 * Returns the `problem` with a text, if it cannot be read, and a function that
 * gives a file's name either what is `expected` of it or a `doubt`.
 */
export async function readExpected(text) {
  if (!text.trim()) return { about: () => ({}) };
  let claims;
  try {
    claims = [...claimsIn(text, listOptionsOf(clues))];
    await clues.algorithms.load(labelsOf(claims));
    // A fault in a list's line is told with the file that it is about.
    if (claims.length === 1) expectedOf(claims, clues);
  } catch (error) {
    return {
      problem: `Cannot read this: ${error.message}`,
      about: () => ({ doubt: "Cannot read the expected value" }),
    };
  }
  return {
    about(name) {
      try {
        const own = claimsAbout(claims, name);
        return own.length
          ? { expected: expectedOf(own, clues) }
          : { doubt: "Not checked: the list has no line for this file" };
      } catch (error) {
        return { doubt: `Not checked: cannot use the list, ${error.message}` };
      }
    },
  };
}
