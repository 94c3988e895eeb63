import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { SUBJECTS, walk } from "../helpers/property.ts";
import { seeded } from "../helpers/random.ts";

describe("any updates, clones, saves and engines give the one-shot digest", () => {
  for (const [name, subjectsOf] of Object.entries(SUBJECTS)) {
    it(`for ${name}`, () => {
      const subjects = subjectsOf(seeded(1));
      assert(subjects.length > 20);
      subjects.forEach((subject, seed) => {
        walk(subject, { seed, steps: 24, scale: 9 });
        walk(subject, { seed: ~seed, steps: 6, scale: 15 });
      });
    });
  }
});
