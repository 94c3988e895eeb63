// The npm package, as a user gets it in an empty folder. PACKAGE names the
// folder to pack: the checkout unless given, `npm` for dnt's build.

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { sourceExports } from "../../_tools/exports.ts";
import { inFolder } from "../helpers/folder.ts";

const PACKAGE = resolve(process.env.PACKAGE ?? ".");
const ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
const PATHS = Object.keys(sourceExports()).map((path) =>
  `@x/hash${path.slice(1)}`
);

const FILES = {
  "package.json": '{ "private": true }',
  "abc.txt": "abc",
  "import.mjs": `import { sha256 } from "@x/hash";
    const paths = ${JSON.stringify(PATHS)};
    for (const path of paths) if (!/cipher|sign/.test(path)) await import(path);
    console.log(sha256.hex("abc"));`,
  "require.cjs": 'console.log(require("@x/hash/sha256").hex("abc"));',
  // Only the workers can read the file.
  "pool.mjs": `import fs from "node:fs";
    import { encode, sha256 } from "@x/hash";
    import { md4 } from "@x/hash/extra/md4";
    import { createPool } from "@x/hash/pool";
    fs.open = fs.openSync = fs.promises.open = undefined;
    const digests = await createPool().hashFile([sha256, md4], "abc.txt");
    console.log(digests.map((digest) => encode(digest, "hex")).join());`,
  "types.mts": `${
    PATHS.map((path, i) => `import * as m${i} from "${path}";`).join("\n")
  }
    import { crc32, type Hash, hashStream, hmac, md5 } from "@x/hash";
    import * as sha256 from "@x/hash/sha256";
    const hash: Hash = sha256;
    const value: number = crc32.value(hmac.hash(hash, "key", "abc"));
    const [a, b] = await hashStream([md5, hash], new Blob([hash.hash("")]));
    // @ts-expect-error A number is not input.
    md5.hex(value);`,
};

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, {
      cwd,
      encoding: "utf8",
      stdio: "pipe",
    });
  } catch (error) {
    throw new Error(`${command} failed: ${error.stdout}${error.stderr}`);
  }
}

function installAndUse(folder, source) {
  const app = join(folder, "app");
  mkdirSync(app);
  for (const name in FILES) writeFileSync(join(app, name), FILES[name]);
  run(app, "npm", "install", "--no-audit", "--prefer-offline", source);

  const modules = join(app, "node_modules");
  const installed = readdirSync(modules).filter((name) => name[0] !== ".")
    .flatMap((name) =>
      name[0] === "@" ? readdirSync(join(modules, name)) : name
    );
  assertEquals(installed, ["hash"]);
  assertEquals(run(app, "node", "import.mjs"), `${ABC}\n`);
  assertEquals(run(app, "node", "require.cjs"), `${ABC}\n`);
  assertEquals(
    run(app, "node", "pool.mjs"),
    `${ABC},a448017aaf21d8525fc10ae87aa6729d\n`,
  );
  assertEquals(
    run(app, join(modules, ".bin/xhash"), "abc.txt"),
    `${ABC}  abc.txt\n`,
  );
  for (
    const [module, resolution] of [["nodenext", "nodenext"], [
      "esnext",
      "bundler",
    ]]
  ) {
    run(
      app,
      "tsc",
      "--noEmit",
      "--strict",
      "--target",
      "es2022",
      "--module",
      module,
      "--moduleResolution",
      resolution,
      "types.mts",
    );
  }

  // With the optional peers, the rest loads too.
  cpSync("node_modules/@noble", join(modules, "@noble"), { recursive: true });
  const all = `for (const path of ${JSON.stringify(PATHS)}) await import(path)`;
  run(app, "node", "--input-type=module", "-e", all);
}

describe("the npm package", () => {
  it("installs from its tarball, and passes publint and attw", () =>
    inFolder((folder) => {
      run(PACKAGE, "npm", "pack", "--pack-destination", folder);
      const tarball = join(folder, readdirSync(folder)[0]);
      installAndUse(folder, tarball);
      assert(/All good/.test(run(folder, "publint", "--strict", tarball)));
      run(folder, "attw", "--profile", "esm-only", tarball);
    }));

  it("installs from a git URL", () =>
    inFolder((folder) => {
      // A repository of the files as they are now, committed or not.
      const repository = join(folder, "repository");
      const files = run(".", "git", "ls-files", "-zco", "--exclude-standard");
      for (const file of files.split("\0").filter(existsSync)) {
        cpSync(file, join(repository, file));
      }
      const identity = [
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@test.invalid",
      ];
      run(repository, "git", "init");
      run(repository, "git", "add", ".");
      run(repository, "git", ...identity, "commit", "-m", "Test");
      installAndUse(folder, `git+${pathToFileURL(repository)}`);
    }));
});
