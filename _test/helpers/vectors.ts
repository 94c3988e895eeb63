// Public known answers, which live beside the checkout and may be absent.

import { it } from "@std/testing/bdd";
import { existsSync, readFileSync } from "node:fs";

export const SHARED = new URL("../../../shared/", import.meta.url);

/** Like `it`, but skipped, with a word, when `../shared` is not there. */
export function itWithShared(title, test) {
  if (existsSync(SHARED)) it(title, test);
  else it.skip(`${title} (skipped: ../shared is not there)`, test);
}

/** Reads a file such as `"standard/sha256"` or `"catalogue/tiger"`. */
export function readVectors(file) {
  return JSON.parse(
    readFileSync(new URL(`vectors/${file}.json`, SHARED), "utf8"),
  );
}
