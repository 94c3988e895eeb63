// The steps before a first release, in a copy of the repository.

import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { readManifest } from "../../_tools/exports.ts";
import { copyOfRepository, run } from "./project.ts";

describe("`deno task scope`", () => {
  it("renames the package everywhere, after which it can be released", () => {
    const { name, version } = readManifest("deno.json");
    const copy = copyOfRepository();
    symlinkSync(resolve("node_modules"), join(copy, "node_modules"));
    const task = (...args) => run(copy, "deno", "task", ...args);
    const address = "https://example.invalid/owner/hash";

    assertThrows(() => task("scope", "@y", address), Error, "2 to 20");
    if (/^@.\//.test(name)) {
      const check = () => task("check:release", `v${version}`);
      assertThrows(check, Error, "one letter");
    }
    task("scope", "@renamed-for-a-test", address);
    const left = run(copy, "git", "grep", "-LIF", name).stdout;
    assertEquals(left, run(copy, "git", "grep", "-lI", "").stdout);
    assertEquals(
      JSON.parse(readFileSync(join(copy, "package.json"))).repository.url,
      `git+${address}.git`,
    );
    task("check:release", `v${version}`);
    assertThrows(() => task("check:release", "v0.0.0"), Error, "the tag is");
    task("test", "_test/package");
  });
});
