// The swaps that `bench/apps/` measures are those that users are shown.

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readdirSync, readFileSync } from "node:fs";
import { APPLICATIONS } from "../../bench/apps/list.ts";

const SWAPS = new URL("../../bench/apps/swaps/", import.meta.url);
const read = (path) => readFileSync(new URL(path, SWAPS), "utf8");

describe("docs/migration.md", () => {
  const files = readdirSync(SWAPS).sort();

  it("shows each swap of the benchmark, and no other that does not run", () => {
    // The `ts` blocks are run by `test:docs`.
    const blocks = read("../../../docs/migration.md")
      .matchAll(/^```(?:js ignore|json)\n([^]*?)^```$/gm);
    assert(files.length > 0);
    assertEquals(
      [...blocks].map(([, code]) => code).sort(),
      files.map(read).sort(),
    );
  });

  it("shows no swap that the benchmark leaves out", () => {
    const aliased = Object.values(JSON.parse(read("aliases.json")))
      .map((path) => path.replace("./", ""));
    const used = new Set([...APPLICATIONS.map(({ swap }) => swap), ...aliased]);
    assertEquals([...used].sort(), files);
  });
});
