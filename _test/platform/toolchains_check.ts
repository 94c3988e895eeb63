// The packed tarball in each project of `projects/`, with default settings.
// Next.js is slow, and has a file of its own to run beside this one.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createHmac, pbkdf2Sync } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import process from "node:process";
import { readManifest, sourceExports } from "../../_tools/exports.ts";
import { xxh3_128 } from "../../xxhash.ts";
import {
  digestOf,
  LONG,
  project,
  RIGHT,
  rightAnswers,
  rightPooled,
  run,
  shownBy,
  siteIn,
} from "./project.ts";

const PAGE =
  '<!doctype html><link rel="icon" href="data:,"><body><script src="main.js"></script>';

const ALONE = [
  "md5 md5",
  "sha1 sha1",
  "sha256 sha256",
  "sha512 sha512",
  "ripemd160 ripemd160",
  "sha3 sha3_256",
  "blake2 blake2b",
  "blake3 blake3",
  "crc32 crc32",
  "xxhash xxh32",
  "xxhash xxh64",
  "extra/md6 md6",
];

const isOldNode = parseInt(process.versions.node) < 22;
if (isOldNode) {
  console.log("skipped: Metro and Vitest need Node 22, which is not there");
}
const itOnNewNode = isOldNode ? it.skip : it;

function assertNoWarning({ stdout, stderr }) {
  assertEquals(stderr, "");
  assert(!/warn|⚠/i.test(stdout), stdout);
}

describe("Jest", () => {
  const app = project("jest");
  for (const [environment, count] of [["node", 4], ["jsdom", 3]]) {
    it(`passes in the ${environment} environment`, () => {
      const { stderr } = app.tool("jest", `${environment}.spec`);
      assertMatch(stderr, new RegExp(`Tests: +${count} passed`));
      assert(!/did not exit/.test(stderr), stderr);
    });
  }
});

describe("React Native", () => {
  const app = project("react-native");
  itOnNewNode(
    "builds in Metro, compiles for Hermes, and runs in QuickJS",
    () => {
      // As for Hermes, it is not minified.
      const build =
        "build index.js --platform android --minify false --out bundle.js";
      assertNoWarning(app.tool("metro", ...build.split(" ")));
      const system = { linux: "linux64", darwin: "osx", win32: "win64" };
      const hermesc = app.path(
        `node_modules/hermes-compiler/hermesc/${
          system[process.platform]
        }-bin/hermesc`,
      );
      run(
        app.folder,
        hermesc,
        "-emit-binary",
        "-w",
        "-out",
        "bundle.hbc",
        "bundle.js",
      );
      assertEquals(app.json("quickjs.mjs"), [
        Array(3).fill("undefined"),
        rightAnswers(2),
        rightPooled(0),
      ]);
    },
  );
});

describe("TypeScript", () => {
  const app = project("typescript");
  const { short, long, text } = rightAnswers();
  const paths = Object.keys(sourceExports())
    .map((path) => readManifest("package.json").name + path.slice(1));

  for (const version of ["5.0", "5.6"]) {
    const tsc = (...args) =>
      app.node(`node_modules/typescript-${version}/bin/tsc`, ...args);

    it(`${version} compiles a program as \`tsc --init\` sets it up: node10`, () => {
      for (const file of ["tsconfig.json", "main.js", "all.ts"]) {
        rmSync(app.path(file), { force: true });
      }
      tsc("--init");
      tsc();
      assertEquals(app.json("main.js"), {
        short,
        size: 32,
        long: [long, long],
        text,
        password: true,
      });
    });

    it(`${version} finds no fault in any declaration: node16, in CommonJS`, () => {
      const all = paths.map((path, i) => `import * as m${i} from "${path}";`);
      writeFileSync(app.path("all.ts"), all.join("\n"));
      const flags = "--noEmit --strict --target es2022 --module node16";
      tsc(...flags.split(" "), "main.ts", "all.ts");
    });
  }
});

describe("Vite", () => {
  const app = project("vite");

  it("builds a page with no warning, whose pool has a worker", async () => {
    assertNoWarning(app.tool("vite", "build"));
    assertEquals(await shownBy("/", siteIn(app.path("dist"))), RIGHT);
  });

  itOnNewNode("passes in Vitest", () => {
    const output = app.tool("vitest", "run");
    assertNoWarning(output);
    assertMatch(output.stdout, /Tests +3 passed/);
  });
});

describe("webpack", () => {
  const app = project("webpack");
  const builds = {};
  const show = (name) =>
    shownBy("/", { ...siteIn(app.path("out", name)), "/index.html": PAGE });
  const holds = (name, pattern) =>
    builds[name].modules.some((file) => pattern.test(file));

  it("builds with no warning", () => {
    const [page, aliased, signers, plain] = app.json("build.cjs");
    Object.assign(builds, { page, aliased, signers, plain });
    assertEquals(Object.values(builds).flatMap(({ said }) => said), []);
  });

  it("builds a page whose pool has a worker", async () => {
    assertEquals(await show("page"), RIGHT);
  });

  it("gives bs58check and pbkdf2 our compat modules, through aliases", async () => {
    assertEquals(await show("aliased"), {
      // The address that Bitcoin's first block pays.
      payload: "0062e907b15cbf27d5425399ebf6f0fb50ebb88f18",
      address: "1A1zP1eP5QGefi2DMPTfTL5SLmv7DivfNa",
      keys: ["md5", "sha1", "sha256", "sha512"].map((name) =>
        pbkdf2Sync("pässword".repeat(20), "salt", 9, 70, name).toString("hex")
      ),
      tag: createHmac("sha256", "key").update("abc").digest("hex"),
      digest: digestOf("sha256", "abc"),
    });
    assert(holds("aliased", /compat\/create_hash\/md5\.js$/));
    assert(!holds("aliased", /node_modules\/(create-h\w+|sha\.js)\//));
    assert(!holds("aliased", /dist\/(cjs\/|sha3|blake|crc|xxhash)/));
  });

  it("gives cookie-signature and jws @x/hash/node for crypto", () => {
    assert(holds("signers", /dist\/node\.js$/));
    assertEquals(app.json("out/signers/main.js"), app.json("signers.js"));
  });

  // Its minifier inlines what is used once, so a lone import is the hard case.
  it("leaves the digests of a hash that is imported alone as they are", async () => {
    app.node("alone.cjs", ...ALONE);
    for (const [path, name] of ALONE.map((words) => words.split(" "))) {
      const digest = (await import(`../../${path}.ts`))[name].hex(LONG);
      const found = app.json(`out/alone/${name}.js`);
      assertEquals({ name, ...found }, { name, js: digest, wasm: digest });
    }
  });

  it("takes our hashFunction in its Configuration, under tsc --strict", () => {
    const flags =
      "--noEmit --strict --skipLibCheck --types node --module nodenext";
    run(app.folder, "tsc", ...flags.split(" "), "config.mts");
  });

  it("names a file by our hashFunction", () => {
    const [name] = readdirSync(app.path("out/plain"));
    const content = readFileSync(app.path("out/plain", name));
    assertEquals(name, `${xxh3_128.hex(content)}.js`);
  });
});
