// What an application's bundle gains: minified by esbuild, then gzipped.

import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { gzipSync } from "node:zlib";
import { bundle } from "../../_tools/bundle.ts";
import { sourceExports } from "../../_tools/exports.ts";

const KB = 1024;
/** An export, the path that it comes from, and its budget. */
const BUDGETS = [
  ["sha256", "/lite", 3 * KB],
  ["crc32", "/lite", 1.5 * KB],
  ["hex", "/sha256", 7.5 * KB],
  ["sha256", "/sha256", 10 * KB],
  ["sha256", "", 10 * KB],
];
const HMAC_BUDGET = 2 * KB;

async function sizeOf(code) {
  return gzipSync(await bundle(code, { minify: true }), { level: 9 }).length;
}

function assertUnder(size, budget) {
  console.log(`${size} bytes`);
  assert(size < budget, `${size} bytes are over the budget of ${budget}`);
}

describe("a bundle", () => {
  for (const [name, path, budget] of BUDGETS) {
    // JSR gives the source, and npm the build.
    for (const from of [`.${path || "/mod"}.ts`, `@x/hash${path}`]) {
      it(`keeps ${name} from ${from} within its budget`, async () => {
        assertUnder(await sizeOf(`export { ${name} } from "${from}"`), budget);
      });
    }
  }

  it("keeps what hmac adds within its budget", async () => {
    const both = await sizeOf('export { hmac, sha256 } from "@x/hash"');
    const alone = await sizeOf('export { sha256 } from "@x/hash"');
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
