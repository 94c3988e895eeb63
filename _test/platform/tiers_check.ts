// Strings in hot code, in each of the engines' compilers. Other tests run cold
// code on flat strings, and so miss a fault that only one compiler has.

import { assert, assertEquals } from "@std/assert";
import { beforeAll, describe, it } from "@std/testing/bdd";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "../../_tools/bundle.ts";
import { run, scratchFolder } from "./project.ts";

/** Each path runs on 48 strings in a round. */
const ROUNDS = 4;

/** Makes V8 compile early, and at once, so that each run is like the last. */
const EAGER = [
  "--no-concurrent-recompilation",
  "--no-concurrent-osr",
  "--invocation-count-for-maglev=50",
  "--trace-opt",
];

const deno = (...flags) => ["deno", "run", `--v8-flags=${flags}`];

/**
 * A command, and the compiler that V8's trace must show for the UTF-8 encoder. The
 * finer flags change between versions of V8, so they go to Deno, which is pinned.
 */
const TIERS = {
  "Maglev and Liftoff alone": [
    deno(...EAGER, "--no-turbofan", "--liftoff-only"),
    "MAGLEV",
  ],
  "TurboFan": [
    deno(...EAGER, "--invocation-count-for-turbofan=150", "--no-liftoff"),
    "TURBOFAN",
  ],
  // From 24 on, Node encodes by a path of its own, through `Buffer`.
  "Node without TurboFan": [["node", "--no-turbofan"]],
  "Bun": [["bun"]],
};

describe("sliced and joined strings", () => {
  const folder = scratchFolder();
  beforeAll(async () => {
    const code = await bundle(
      `import { findWrong } from "./_test/platform/hot_strings.js";
      if (process.argv.includes("without")) globalThis.TextEncoder = undefined;
      console.log("REPORT" + JSON.stringify(findWrong(${ROUNDS})));`,
      { external: ["node:*"] },
    );
    writeFileSync(join(folder, "main.mjs"), code);
  });

  for (const [tier, [command, compiler]] of Object.entries(TIERS)) {
    for (const how of command[0] === "node" ? ["with"] : ["with", "without"]) {
      it(`hash as their bytes do in ${tier}, ${how} TextEncoder`, () => {
        const { stdout } = run(folder, ...command, "main.mjs", how);
        const { paths, wrong } = JSON.parse(/REPORT(.*)/.exec(stdout)[1]);
        assertEquals(wrong.slice(0, 20), []);
        assert(paths > 100, `only ${paths} paths ran`);
        if (compiler) {
          const trace =
            `completed .*JSFunction encodeUtf8 .*target ${compiler}`;
          assert(new RegExp(trace).test(stdout), `${compiler} did not run`);
        }
      });
    }
  }
});
