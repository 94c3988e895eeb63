// Saved states from earlier releases, which must open for good. `ADD_GOLDEN=1`
// writes the ones that are missing. None is ever replaced.

import { decodeBase64, encodeBase64 } from "@std/encoding";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import process from "node:process";

/** Returns the state stored under `label`. `save` makes one, to add it. */
export function golden(group, label, save) {
  const file = new URL(`../golden/${group}.json`, import.meta.url);
  const states = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
  if (!states[label]) {
    if (!process.env.ADD_GOLDEN) {
      throw new Error(`No golden state for ${label}: run with ADD_GOLDEN=1`);
    }
    states[label] = encodeBase64(save());
    // It goes first, so that no line changes, even by a comma.
    const all = { [label]: states[label], ...states };
    writeFileSync(file, JSON.stringify(all, null, 2) + "\n");
  }
  return decodeBase64(states[label]);
}
