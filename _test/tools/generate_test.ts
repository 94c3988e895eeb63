import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { flatFiles } from "../../_tools/flat_functions.ts";
import { generatedFiles } from "../../_tools/generate/files.ts";
import { Source } from "../../_tools/generate/source.ts";
import { words64 } from "../../_tools/generate/words.ts";
import { passwordWorkerFile } from "../../_tools/password_worker.ts";

function assertFresh(path, text) {
  const found = readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
  assert(found === text, `${path} is stale: run deno task generate`);
}

describe("the generated files", () => {
  for (const [path, text] of [...generatedFiles(), ...flatFiles()]) {
    it(`have ${path} up to date`, () => assertFresh(path, text));
  }

  it("have the password worker up to date", async () => {
    assertFresh(...await passwordWorkerFile());
  });
});

describe("generated 64-bit sums", () => {
  // Random input almost never lands on the edges of a carry.
  const LOWS = [0n, 1n, 15n, 16n, 2n ** 31n, 2n ** 32n - 16n, 2n ** 32n - 1n];

  for (const count of [2, 3, 4, 5]) {
    it(`carry as BigInt does, with ${count} terms`, () => {
      const w = words64(new Source());
      const terms = Array.from({ length: count }, (_, i) => w.element("x", i));
      w.set(terms[0], w.add(...terms));
      const add = new Function(
        "x",
        w.source.text(0).replaceAll(": number", ""),
      );
      const words = new BigUint64Array(count);
      for (let pick = 0; pick < LOWS.length ** count; pick++) {
        const values = terms.map((_, i) =>
          LOWS[Math.floor(pick / LOWS.length ** i) % LOWS.length] +
          (0x7fffffffn << 32n)
        );
        words.set(values);
        add(new Int32Array(words.buffer));
        assertEquals(
          words[0],
          BigInt.asUintN(64, values.reduce((a, b) => a + b)),
        );
      }
    });
  }
});
