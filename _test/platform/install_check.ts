// The npm package, as a user gets it in an empty folder.

import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { sourceExports } from "../../_tools/exports.ts";
import { copyOfRepository, run, scratchFolder, tarball } from "./project.ts";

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
  "require.cjs": `const { sha256 } = require("@x/hash/sha256");
    const createHash = require("@x/hash/compat/create-hash");
    require("@x/hash/package.json").version.trim();
    Promise.all([import("@x/hash"), import("@x/hash/compat/create-hash")])
      .then(([root, compat]) => console.log(
        sha256.hex("abc"), root.sha256 === sha256, compat.default === createHash,
      ));`,
  // Without `require(esm)` Node takes the CommonJS build, as Jest does.
  "commonjs.cjs": `const paths = ${JSON.stringify(PATHS)};
    for (const path of paths) if (!/cipher|sign/.test(path)) require(path);
    console.log(require.resolve("@x/hash").endsWith("cjs/mod.js"));`,
  "noble.mts": `import { ecdsa } from "@noble/curves/abstract/weierstrass.js";
    import { p256 } from "@noble/curves/nist.js";
    import { hmac } from "@noble/hashes/hmac.js";
    import type { CHash, CHashXOF } from "@noble/hashes/utils.js";
    import { type NobleHash, type NobleState, toNoble } from "@x/hash/adapters";
    import { blake2b, sha256, shake256 } from "@x/hash";
    const data = new Uint8Array();
    const xof: CHashXOF<any, { dkLen?: number }> = toNoble(shake256);
    const anyXof: CHashXOF = toNoble(shake256);
    const keyed: CHash<any, { key?: Uint8Array }> = toNoble(blake2b);
    toNoble(shake256).create({ dkLen: 1 }).update(data).clone().xof(9);
    toNoble(blake2b)(data, { key: data, dkLen: 32 });
    [data].map(toNoble(sha256)).map(toNoble(blake2b)).map(toNoble(shake256));
    // @ts-expect-error: SHA-256 has no options.
    toNoble(sha256)(data, { key: data });
    // @ts-expect-error: BLAKE2 has no output of any length.
    toNoble(blake2b).create().xof(9);
    // An implementation needs neither options, nor xof, nor oid.
    const sizes = { blockLen: 64, outputLen: 0, canXOF: false };
    const state: NobleState = {
      ...sizes, update: () => state, digest: () => data, digestInto() {},
      destroy() {}, clone: () => state, _cloneInto: () => state,
    };
    const own: NobleHash = Object.assign(() => data, sizes, { create: () => state });
    const all: ReturnType<typeof toNoble>[] = [own, toNoble(shake256)];
    ecdsa(p256.Point, toNoble(sha256));
    hmac(toNoble(sha256), new Uint8Array(), new Uint8Array());`,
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

function installAndUse(source) {
  const app = scratchFolder();
  const said = (...command) => run(app, ...command).stdout.trim();
  const compile = (module, resolution, rest) =>
    said(
      ...`tsc --noEmit --strict --target es2022 --module ${module} --moduleResolution ${resolution} ${rest}`
        .split(" "),
    );
  for (const name in FILES) writeFileSync(join(app, name), FILES[name]);
  said("npm", "install", "--no-audit", "--prefer-offline", source);

  const modules = join(app, "node_modules");
  const installed = readdirSync(modules).filter((name) => name[0] !== ".")
    .flatMap((name) =>
      name[0] === "@" ? readdirSync(join(modules, name)) : name
    );
  assertEquals(installed, ["hash"]);
  assertEquals(said("node", "import.mjs"), ABC);
  for (const runtime of [["node"], ["bun"], ["deno", "run", "-R"]]) {
    assertEquals(
      said(...runtime, "require.cjs"),
      `${ABC} true true`,
      runtime[0],
    );
  }
  assertEquals(
    said("node", "pool.mjs"),
    `${ABC},a448017aaf21d8525fc10ae87aa6729d`,
  );
  assertEquals(said(join(modules, ".bin/xhash"), "abc.txt"), `${ABC}  abc.txt`);
  compile("nodenext", "nodenext", "types.mts");
  compile("esnext", "bundler", "types.mts");

  // With the optional peers, the rest loads too.
  cpSync("node_modules/@noble", join(modules, "@noble"), { recursive: true });
  const all = `for (const path of ${JSON.stringify(PATHS)}) await import(path)`;
  said("node", "--input-type=module", "-e", all);
  compile("nodenext", "nodenext", "--skipLibCheck noble.mts");
  assertEquals(
    said("node", "--no-experimental-require-module", "commonjs.cjs"),
    "true",
  );
}

describe("the npm package", () => {
  it("installs from its tarball", () => installAndUse(tarball()));

  it("passes publint and attw", () => {
    assertMatch(run(".", "publint", "--strict", tarball()).stdout, /All good/);
    run(".", "attw", tarball());
  });

  it("installs from a git URL", () =>
    installAndUse(`git+${pathToFileURL(copyOfRepository())}`));
});
