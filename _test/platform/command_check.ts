// The built command never exits 0 without having run, however Node starts it.
// OLD_NODE may name a real Node that has no `process.getBuiltinModule`.

import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { spawnSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { digestOf, ENV, scratchFolder } from "./project.ts";

const CLI = resolve("dist/cli.js");
const CLI_URL = JSON.stringify(pathToFileURL(CLI));

const folder = scratchFolder();
symlinkSync(CLI, join(folder, "xhash"));
for (
  const [name, text] of Object.entries({
    "a": "abc",
    "WRONG": `${digestOf("sha256", "other")}  a\n`,
    "old.cjs": "delete process.getBuiltinModule;",
    "import.mjs": `import ${CLI_URL};`,
    // Leaves the process with nothing to do while the command waits for a module.
    "stall.mjs": `import { register } from "node:module";
      register("data:text/javascript," + encodeURIComponent(\`
        export const load = (url, context, next) =>
          url.endsWith("/check.js") ? new Promise(() => {}) : next(url, context);\`));`,
  })
) writeFileSync(join(folder, name), text);

function start(command, ...args) {
  const options = { cwd: folder, env: ENV, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(command, args, options);
  return { status, stdout, stderr };
}

const SILENT = { status: 0, stdout: "", stderr: "" };
const SCRIPTS = [CLI, CLI.slice(0, -".js".length), "xhash"];

describe("the built command", () => {
  it("runs by its path, without its extension, and through a symlink", () => {
    for (const script of SCRIPTS) {
      const { status, stdout } = start("node", script, "-c", "WRONG");
      assertEquals([status, stdout], [1, "a: FAILED\n"], script);
    }
  });

  it("does nothing when it is imported", () => {
    assertEquals(start("node", "import.mjs", "-c", "WRONG"), SILENT);
    assertEquals(start("node", "-e", `import(${CLI_URL})`, "no-file"), SILENT);
  });

  it("fails if the process ends before the command has", () => {
    const flags = ["--no-warnings", "--import", "./stall.mjs"];
    assertEquals(start("node", ...flags, CLI, "-c", "WRONG"), {
      status: 1,
      stdout: "",
      stderr: "xhash: stopped before it had finished\n",
    });
  });
});

describe("the built command, without process.getBuiltinModule,", () => {
  const node = process.env.OLD_NODE
    ? [process.env.OLD_NODE]
    : ["node", "--require", "./old.cjs"];

  it("fails, and says which runtime it needs", () => {
    for (const script of SCRIPTS) {
      const { status, stdout, stderr } = start(...node, script, "-c", "WRONG");
      assertEquals([status, stdout], [1, ""], script);
      assertMatch(stderr, /^xhash: .* use Node 20\.19, 22\.3 or later.*\n$/);
    }
  });

  it("does nothing when it is imported", () => {
    assertEquals(start(...node, "import.mjs", "-c", "WRONG"), SILENT);
  });
});
