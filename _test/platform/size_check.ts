// What an application's bundle gains: minified by esbuild, then gzipped.

import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { bundle } from "../../_tools/bundle.ts";
import { sourceExports } from "../../_tools/exports.ts";
import { BUDGETS, HMAC_BUDGET, sizeOf, sourceOf } from "../../bench/budgets.ts";

function assertUnder(size, budget) {
  console.log(`${size} bytes`);
  assert(
    size < 1024 * budget,
    `${size} bytes are over the budget of ${budget} KiB`,
  );
}

describe("a bundle", () => {
  for (const [name, path, budget] of BUDGETS) {
    // JSR gives the source, and npm the build.
    for (const from of [sourceOf(path), `@x/hash${path}`]) {
      it(`keeps ${name} from ${from} within its budget`, async () => {
        assertUnder(await sizeOf(name, from), budget);
      });
    }
  }

  it("keeps what hmac adds within its budget", async () => {
    const both = await sizeOf("hmac, sha256", "@x/hash");
    const alone = await sizeOf("sha256", "@x/hash");
    assertUnder(both - alone, HMAC_BUDGET);
  });

  it("draws no warning from any entry point, and has noble only where due", async () => {
    for (const path in sourceExports()) {
      const code = await bundle(`export * from "@x/hash${path.slice(1)}"`);
      const isDue = /^\.\/(cipher|sign)/.test(path);
      assert(code.includes("node_modules/@noble/") === isDue, path);
    }
  });
});
