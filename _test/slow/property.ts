// The walks of `property_test.ts`, longer, with larger pieces and a new seed in
// each run. SEED repeats a run.

import { describe, it } from "@std/testing/bdd";
import process from "node:process";
import { SUBJECTS, walk } from "../helpers/property.ts";
import { seeded } from "../helpers/random.ts";

const SEED = Number(process.env.SEED ?? Date.now() % 1e9);

describe(`long walks with SEED=${SEED}`, () => {
  for (const [name, subjectsOf] of Object.entries(SUBJECTS)) {
    it(`give the one-shot digest for ${name}`, () => {
      const random = seeded(SEED);
      for (const subject of subjectsOf(random)) {
        for (const [steps, scale] of [[200, 6], [100, 12], [20, 18]]) {
          walk(subject, { seed: random.below(2 ** 31), steps, scale });
        }
      }
    });
  }
});
