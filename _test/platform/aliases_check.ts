// Real dependents of the packages that `compat/` and `@x/hash/node` replace, in
// Chromium. Each bundle must show what the same bundle shows without the aliases.

import { assert, assertEquals } from "@std/assert";
import { beforeAll, describe, it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { inChromium } from "../../_tools/chromium.ts";
import { project, siteIn } from "./project.ts";

const SUPPLIERS = {
  provide: "webpack's ProvidePlugin",
  inject: "esbuild's inject",
  global: "a global",
  vite: "Vite's polyfills",
};

describe("a digest under the aliases", () => {
  const app = project("aliases");
  const read = (name) => readFileSync(app.path("out", `${name}.js`), "utf8");
  /** What each bundle showed, or the error that it threw. */
  const shown = {};

  beforeAll(async () => {
    app.node("build.cjs");
    const files = siteIn(app.path("out"));
    await inChromium({ files }, "/", async (page) => {
      for (const name of Object.keys(SUPPLIERS)) {
        for (const build of [name, `${name}-original`]) {
          await page.reload();
          shown[build] = await page.evaluate(
            `import("/${build}.js").then(
              () => JSON.parse(document.querySelector("output").textContent),
              String,
            )`,
          );
        }
      }
    });
  });

  for (const [name, supplier] of Object.entries(SUPPLIERS)) {
    it(`is the Buffer that the original returns, with ${supplier}`, () => {
      const original = shown[`${name}-original`];
      // This hash of the curve's generator is in the examples of BIP 173.
      const script = "76a914751e76e8199196d454941c45d1b3a323f1433bd688ac";
      assertEquals(original.script ?? original, script);
      assert(original.digests.every(({ isBuffer }) => isBuffer));
      assertEquals(shown[name], original);
      // Only sha.js has this message, and only our code has the other.
      const marks = ["is not supported (we accept pull", "@x/hash/node has"];
      const has = (build) => marks.map((mark) => read(build).includes(mark));
      assertEquals(has(`${name}-original`), [true, false]);
      assertEquals(has(name), [false, true]);
    });
  }

  it("adds no polyfill to a bundle that makes no Buffer", () => {
    assert(read("provide").includes("INSPECT_MAX_BYTES"));
    assert(!read("adapters").includes("INSPECT_MAX_BYTES"));
  });
});
