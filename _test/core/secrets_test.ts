import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { commandFor } from "../helpers/child.ts";

/** Returns what each call leaves in memory, as `[call, residue]`. */
async function probe(which) {
  const script = new URL("../secrets/probe.ts", import.meta.url);
  const command = commandFor(script, [which], ["--expose-gc"]);
  const { stdout } = await promisify(execFile)(...command);
  return Object.entries(JSON.parse(stdout));
}

describe("memory that outlives a call", () => {
  for (const engines of [["js", "wasm"], ["native", "auto"]]) {
    it(`holds nothing of a key or a password, on ${engines.join(" or ")}`, async () => {
      const results = await Promise.all(engines.map(probe));
      results.forEach((found, i) => {
        assert(found.length > 8);
        const left = found.filter(([, residue]) => residue !== "nothing");
        assertEquals({ [engines[i]]: left }, { [engines[i]]: [] });
      });
    });
  }

  it("is seen to hold a secret where one is left", async () => {
    const found = await probe("leaks");
    const kinds = found.map(([, residue]) => residue.split(" ")[1]);
    assertEquals(kinds, ["copy", "copy", "copy", "trace"]);
  });
});
