import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  INITIAL_256,
  INITIAL_512,
  K256,
  K512,
} from "../../_families/sha2/constants.ts";
import { describeRows } from "../helpers/conformance.ts";
import { describeMonteCarlo } from "../helpers/monte_carlo.ts";
import { SHA2 } from "../table/sha2.ts";

describeRows("base", SHA2);
describeMonteCarlo(SHA2);

describe("the computed constants of SHA-256", () => {
  for (
    const [root, computed, table] of [["cube", K256, K512], [
      "square",
      INITIAL_256,
      INITIAL_512,
    ]]
  ) {
    it(`from ${root} roots are the high halves of SHA-512's, which are written out`, () => {
      assertEquals(computed, table.filter((_, i) => i % 2 && i < 128));
    });

    it(`would stand an error of 1000 units in the last place of a ${root} root`, () => {
      // A root under 8 has 50 bits of fraction: 18 more than a constant takes.
      for (let i = 0; i < computed.length; i++) {
        const spare = table[2 * i] >>> 14;
        assert(spare > 1000 && spare < 2 ** 18 - 1000, `constant ${i}`);
      }
    });
  }
});
