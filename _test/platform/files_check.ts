// The built functions of files, in each runtime under a low limit of descriptors,
// and on Deno with no permission but to read.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { digestOf, LONG, run, scratchFolder } from "./project.ts";

const built = (name) => JSON.stringify(pathToFileURL(`dist/${name}.js`));
const tool = (name) => resolve("node_modules/.bin", name);

const folder = scratchFolder();
mkdirSync(join(folder, "tree"));
// It is too large for one read, so each call keeps it open across turns.
writeFileSync(join(folder, "tree/long"), LONG);
writeFileSync(
  join(folder, "main.mjs"),
  `import { hashDirectory, hashFile, hashFiles } from ${built("file")};
  import { createPool } from ${built("pool")};
  import { encode, sha1 } from ${built("mod")};
  const pool = createPool({ size: 2 });
  const calls = [
    () => hashFile(sha1, "tree/long"),
    async () => (await hashFiles(sha1, ["tree/long"]))[0],
    async () => (await pool.hashFiles(sha1, ["tree/long"]))[0],
    () => hashDirectory(sha1, "tree"),
  ];
  const digests = await Promise.all(calls.map(async (call) => {
    const all = await Promise.all(Array.from({ length: 300 }, call));
    return [...new Set(all.map((digest) => encode(digest, "hex")))];
  }));
  console.log(JSON.stringify([digests.flat(), pool.workerCount]));
  await pool.close();`,
);

describe("1,200 calls at once under ulimit -n 256", () => {
  const file = digestOf("sha1", LONG);
  const tree = digestOf("sha1", `${file}  long\n`);
  for (
    const [name, command] of Object.entries({
      Node: ["node"],
      Deno: [tool("deno"), "run", "-R"],
      Bun: [tool("bun")],
    })
  ) {
    it(`all give their digests on ${name}`, () => {
      const script = 'ulimit -n 256 && exec "$@" main.mjs';
      const { stdout } = run(folder, "sh", "-c", script, "sh", ...command);
      assertEquals(JSON.parse(stdout), [[file, file, file, tree], 2]);
    });
  }
});
