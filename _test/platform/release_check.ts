// The steps of a release that can run without a registry.

import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import process from "node:process";
import { readManifest } from "../../_tools/exports.ts";
import { copyOfRepository, run, scratchFolder } from "./project.ts";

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

/** Knows the versions in $PUBLISHED, of which the last is `latest`, and publishes nothing. */
const MOCK_NPM = `#!/bin/sh
case "$1 $3" in
  "view version") echo "$PUBLISHED" | tr " " "\\n" | grep -Fx "\${2##*@}" ;;
  "view dist-tags.latest") echo "\${PUBLISHED##* }" ;;
  *) echo "npm $*" ;;
esac`;

describe("the workflow's step that publishes to npm", () => {
  const workflow = readFileSync(".github/workflows/publish.yml", "utf8");
  const [, script] = workflow.match(
    /name: Publish to npm[^|]*\|\n((?: {10}.*\n)+)/,
  );

  function publish(gitTag, published) {
    const folder = scratchFolder();
    writeFileSync(join(folder, "npm"), MOCK_NPM, { mode: 0o755 });
    writeFileSync(join(folder, "package.json"), '{ "name": "@acme/hash" }');
    const variables = [
      `PATH=${folder}:${process.env.PATH}`,
      `GITHUB_REF_NAME=${gitTag}`,
      `PUBLISHED=${published}`,
    ];
    return run(folder, "env", ...variables, "bash", "-ec", script).stdout
      .trim();
  }

  it("makes only the highest stable version `latest`", () => {
    for (
      const [gitTag, published, distTag] of [
        ["v0.10.0", "0.9.0", "latest"],
        ["v0.2.0", "0.2.0-rc.1", "latest"],
        ["v0.2.0+build-1", "0.1.0", "latest"],
        ["v0.2.0-rc.1", "0.1.0", "next"],
        ["v0.9.1", "0.9.0 0.10.0", "backport"],
      ]
    ) {
      assertEquals(
        publish(gitTag, published),
        `npm publish --access public --tag ${distTag}`,
      );
    }
  });

  it("skips a version that is already published", () => {
    assertEquals(
      publish("v0.2.0-rc.1", "0.2.0-rc.1 0.1.0"),
      "@acme/hash@0.2.0-rc.1 is already on npm",
    );
  });
});
