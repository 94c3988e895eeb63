// A pool's workers really start, however the package arrived.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { build, transformSync } from "esbuild";
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import {
  cpSync,
  mkdirSync,
  readFileSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import { inChromium } from "../../_tools/chromium.ts";
import { sourceExports } from "../../_tools/exports.ts";
import { serve } from "../../_tools/serve.ts";
import { inFolder } from "../helpers/folder.ts";

const LARGE = new Uint8Array(9 << 20).fill(7);
const EXPECTED = JSON.stringify({
  workers: 2,
  digests: [
    createHash("sha256").update("abc").digest("hex"),
    crc32(LARGE).toString(16).padStart(8, "0"),
  ],
});

/** A program that reports what a pool gave, and how many workers answered. */
function program(from, report = "console.log") {
  return `import { crc32, encode, sha256 } from "${from("mod")}";
    import { createPool } from "${from("pool")}";
    (async () => {
      const pool = createPool({ size: 2 });
      const large = new Blob([new Uint8Array(${LARGE.length}).fill(7)]);
      const digests = await Promise.all([
        pool.hash(sha256.with({ engine: "js" }), "abc"),
        pool.hash(crc32, large),
      ]);
      for (let i = 0; i < 3000 && pool.workerCount === 1; i++) {
        await new Promise((wake) => setTimeout(wake, 20));
      }
      ${report}(JSON.stringify({
        workers: pool.workerCount,
        digests: digests.map((digest) => encode(digest, "hex")),
      }));
      await pool.close();
    })();`;
}

async function run(cwd, [command, ...args], env = {}) {
  const options = { cwd, env: { ...process.env, ...env }, timeout: 120_000 };
  const { stdout, stderr } = await promisify(execFile)(command, args, options);
  return { out: stdout.trim(), err: stderr };
}

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

async function bundle(contents, options) {
  const { outputFiles, warnings } = await build({
    stdin: { contents, resolveDir: options.absWorkingDir },
    bundle: true,
    minify: true,
    write: false,
    logLevel: "silent",
    ...options,
  });
  assertEquals(warnings, []);
  return outputFiles[0].text;
}

/** Runs `test` in a folder that has the npm build installed. */
function withPackage(test) {
  return inFolder((folder) => {
    for (const name of ["dist", "package.json"]) {
      const target = join(folder, "node_modules/@x/hash", name);
      cpSync(name, target, { recursive: true });
    }
    return test(folder);
  });
}

const fromNpm = (name) => name === "mod" ? "@x/hash" : `@x/hash/${name}`;

/** The paths of the sources that Deno finds from `entries`. */
async function graphOf(entries) {
  const imports = entries.map((file) => `import "${resolve(file)}";`).join("");
  const { out } = await inFolder((folder) => {
    write(join(folder, "all.ts"), imports);
    return run(".", ["deno", "info", "--json", join(folder, "all.ts")]);
  });
  const root = resolve(".");
  return JSON.parse(out).modules.map(({ specifier }) => specifier)
    .filter((address) => address.startsWith("file:"))
    .map((address) => fileURLToPath(address))
    .filter((path) => path.startsWith(root))
    .map((path) => path.slice(root.length + 1));
}

/** Lays the package out as JSR does for npm: only its module graph is JavaScript. */
async function installFromJsr(folder) {
  const root = join(folder, "node_modules/@x/hash");
  const entries = Object.entries(sourceExports())
    .filter(([path]) => !/cipher|sign/.test(path));
  const graph = await graphOf(entries.map(([, file]) => file));
  cpSync("_pool", join(root, "_pool"), { recursive: true });
  for (const file of graph) {
    const { code } = transformSync(readFileSync(file, "utf8"), {
      loader: "ts",
    });
    write(
      join(root, file.replace(/\.ts$/, ".js")),
      code.replace(/((?:from |import |import\()"\.[^"]+)\.ts"/g, '$1.js"'),
    );
  }
  const exports = Object.fromEntries(
    entries.map(([path, file]) => [path, file.replace(/\.ts$/, ".js")]),
  );
  write(
    join(root, "package.json"),
    JSON.stringify({ type: "module", exports }),
  );
}

const SHOW = `((text) => document.body
  .appendChild(document.createElement("output")).append(text))`;

function inPage(files) {
  const page = '<!doctype html><script type="module" src="main.js"></script>';
  return inChromium(
    { files: { "/index.html": page, ...files } },
    "/",
    (page) => page.locator("output").textContent(),
  );
}

describe("workers in a bundle by esbuild", () => {
  it("start on Node, Bun, and Deno with no permission", () =>
    withPackage(async (absWorkingDir) => {
      for (const [format, name] of [["esm", "out.mjs"], ["cjs", "out.cjs"]]) {
        const options = { absWorkingDir, platform: "node", format };
        const text = await bundle(program(fromNpm), options);
        await inFolder(async (folder) => {
          write(join(folder, name), text);
          const runtimes = [["node"], ["bun"], ["deno", "run", "--no-prompt"]];
          for (const runtime of runtimes.slice(0, format === "esm" ? 3 : 2)) {
            const result = await run(folder, [...runtime, name]);
            assertEquals(result, { out: EXPECTED, err: "" }, runtime[0]);
          }
        });
      }
    }));

  it("start in Chromium", () =>
    withPackage(async (absWorkingDir) => {
      for (const format of ["esm", "iife"]) {
        const options = { absWorkingDir, format };
        const main = await bundle(program(fromNpm, SHOW), options);
        assertEquals(await inPage({ "/main.js": main }), EXPECTED);
      }
    }));

  it("start from JSR's package, given the worker as an entry point", () =>
    inFolder(async (folder) => {
      await installFromJsr(folder);
      write(join(folder, "main.js"), program(fromNpm));
      write(join(folder, "out/package.json"), '{ "type": "module" }');
      await run(folder, [
        "esbuild",
        "main.js",
        "xhash_worker=@x/hash/worker",
        "--bundle",
        "--format=esm",
        "--outdir=out",
      ]);
      assertEquals((await run(folder, ["node", "out/main.js"])).out, EXPECTED);
    }));
});

describe("workers of the package on JSR", () => {
  it("start on Node from its npm tarball, and find the catalogue", () =>
    inFolder(async (folder) => {
      await installFromJsr(folder);
      write(join(folder, "main.mjs"), program(fromNpm));
      const result = await run(folder, ["node", "main.mjs"]);
      assertEquals(result, { out: EXPECTED, err: "" });
      // Only a worker can read the file.
      write(join(folder, "abc"), "abc");
      write(
        join(folder, "md4.mjs"),
        `import fs from "node:fs";
        import { md4 } from "@x/hash/extra/md4";
        import { createPool } from "@x/hash/pool";
        fs.open = undefined;
        const digest = await createPool().hashFile(md4, "abc");
        console.log(Buffer.from(digest).toString("hex"));`,
      );
      const { out } = await run(folder, ["node", "md4.mjs"]);
      assertEquals(out, "a448017aaf21d8525fc10ae87aa6729d"); // RFC 1320
    }));

  it("start under deno run --cached-only", () =>
    inFolder(async (folder) => {
      const sources = await graphOf(["mod.ts", "pool.ts", "worker.ts"]);
      const files = Object.fromEntries(
        sources.map((file) => [`/${file}`, readFileSync(file, "utf8")]),
      );
      const { origin, close } = await serve({ files });
      const flags = [`--allow-import=${new URL(origin).host}`, "main.js"];
      const env = { DENO_DIR: join(folder, "cache") };
      write(join(folder, "main.js"), program((name) => `${origin}/${name}.ts`));
      await run(folder, ["deno", "cache", ...flags], env).finally(close);
      const command = ["deno", "run", "--cached-only", "--no-prompt", ...flags];
      assertEquals(await run(folder, command, env), { out: EXPECTED, err: "" });
    }));
});

describe("xhash on one large file", () => {
  it("gives the right digests from groups and from parts", () =>
    inFolder(async (folder) => {
      const path = join(folder, "large");
      const hashOf = async (names, size) => {
        writeFileSync(path, LARGE);
        truncateSync(path, size);
        const { out } = await run(".", [
          "node",
          "dist/cli.js",
          "-a",
          names,
          path,
        ]);
        return out.replaceAll(path, "").match(/[\da-f]{8,}/g);
      };
      const zeros = new Uint8Array(LARGE.length);
      const pieces = (count) => [LARGE, ...Array(count - 1).fill(zeros)];
      assertEquals(
        await hashOf("md5,sha1", 15 * LARGE.length),
        ["md5", "sha1"].map((name) =>
          pieces(15).reduce(
            (hash, piece) => hash.update(piece),
            createHash(name),
          ).digest("hex")
        ),
      );
      const sum = pieces(229).reduce((value, piece) => crc32(piece, value), 0);
      assertEquals(await hashOf("crc32", 229 * LARGE.length), [
        sum.toString(16).padStart(8, "0"),
      ]);
    }));
});

describe("node --jitless, which has no WebAssembly", () => {
  it("hashes an empty stream, and refuses a cancelled one", async () => {
    const script = `import { encode, hashStream, md5 } from "./dist/mod.js";
      const closed = new ReadableStream({ start: (c) => c.close() });
      const cancelled = new ReadableStream();
      await cancelled.cancel();
      console.log(
        encode(await hashStream(md5, closed), "hex"),
        await hashStream(md5, cancelled).catch((error) => error.name),
      );`;
    const flags = ["--jitless", "--input-type=module", "-e", script];
    assertEquals(
      (await run(".", ["node", ...flags])).out,
      `${createHash("md5").digest("hex")} TypeError`,
    );
  });
});
