// Workers on real hosts: under `ulimit -v`, preloads, `--permission`, `--watch` and
// Trusted Types. Node is the one that runs this file.

import { assert, assertEquals } from "@std/assert";
import { beforeAll, describe, it } from "@std/testing/bdd";
import { build } from "esbuild";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { promisify } from "node:util";
import { inChromium } from "../../_tools/chromium.ts";
import { HAS_NATIVE_ARGON2 } from "../helpers/kdf_vectors.ts";
import { digestOf, ENV, scratchFolder } from "./project.ts";

/** Of the password "pw", from the reference implementation. */
const STORED =
  "$argon2id$v=19$m=64,t=1,p=1$c2FsdHNhbHQ$hdOCkfYHTj0inTmhuQhoZlVQ3N/UnQ5yjkawWQaIZAo";
const ABC = digestOf("sha256", "abc");

/** Defines `passwords()` and `pooled()`, for a program to call. */
const LIBRARY = `
  import { hashPasswordAsync } from "@x/hash/kdf/password";
  import { createPool } from "@x/hash/pool";
  import { encode, sha256 } from "@x/hash";
  const cheap = { memory: 64, iterations: 1, salt: "saltsalt" };
  const passwords = (count, more) => Promise.all(
    Array.from({ length: count }, () => hashPasswordAsync("pw", { ...cheap, ...more })));
  async function pooled(size, job = (pool) => pool.hash(sha256, "abc")) {
    const pool = createPool({ size });
    const digests = await Promise.all(Array.from({ length: size }, () => job(pool)));
    const { workerCount } = pool;
    await pool.close();
    return { digests: digests.map((digest) => encode(digest, "hex")), workerCount };
  }`;

/** Counts the outputs that password workers send, on Node. */
const COUNT_OUTPUTS = `let outputs = 0;
  process.on("worker", (worker) =>
    worker.on("message", (reply) => outputs += ArrayBuffer.isView(reply)));`;

const ON_ONE_WORKER = { digests: [ABC], workerCount: 1 };

let folder;

/** Returns `program` after LIBRARY, as one module. */
async function bundled(program) {
  const { outputFiles } = await build({
    stdin: { contents: LIBRARY + program, resolveDir: folder },
    bundle: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0].text;
}

/** Writes `program` as plain.mjs, which imports the package, and as bundle.mjs. */
async function writeBoth(program) {
  writeFileSync(join(folder, "plain.mjs"), LIBRARY + program);
  writeFileSync(join(folder, "bundle.mjs"), await bundled(program));
  return ["plain.mjs", "bundle.mjs"];
}

async function run(command, args, env = {}) {
  const options = { cwd: folder, env: { ...ENV, ...env }, timeout: 120_000 };
  return (await promisify(execFile)(command, args, options)).stdout;
}

const json = async (args, env) =>
  JSON.parse(await run(process.execPath, args, env));

/** Runs Node with `KiB` of address space. */
const limited = (KiB, ...args) =>
  run("sh", [
    "-c",
    `ulimit -v ${KiB} && exec "$@"`,
    "sh",
    process.execPath,
    ...args,
  ]);

describe("workers", () => {
  beforeAll(() => {
    folder = scratchFolder();
    for (const name of ["dist", "package.json"]) {
      const target = join(folder, "node_modules/@x/hash", name);
      cpSync(name, target, { recursive: true });
    }
    writeFileSync(join(folder, "abc"), "abc");
  });

  const onLinux = process.platform === "linux" ? it : it.skip;

  onLinux("start only as far as ulimit -v has room", async () => {
    const [plain] = await writeBoth(`
      import { setWorkLimits } from "@x/hash/kdf/password";
      setWorkLimits({ threads: 8 });
      // A call that is watched does not go to the runtime's own Argon2.
      const results = [pooled(8), passwords(4, { onProgress() {} }), passwords(4)];
      console.log(JSON.stringify(await Promise.all(results)));`);
    for (const GiB of [2, 3]) {
      const [pool, ...stored] = JSON.parse(await limited(GiB << 20, plain));
      assertEquals(pool.digests, Array(8).fill(ABC));
      assertEquals(stored.flat(), Array(8).fill(STORED));
      if (GiB === 3) assert(pool.workerCount > 0);
    }
  });

  onLinux("outlive the WebAssembly that ulimit -v refuses", async () => {
    const [plain] = await writeBoth(`
      import { md5 } from "@x/hash";
      const long = (pool) => pool.hash(md5, new Uint8Array(1e6));
      const pool = await pooled(1, long);
      console.log(JSON.stringify([await passwords(1, { onProgress() {} }), pool]));`);
    const digests = [digestOf("md5", new Uint8Array(1e6))];
    assertEquals(
      JSON.parse(await limited(4 << 20, plain)),
      [[STORED], { digests, workerCount: 1 }],
    );
  });

  onLinux("do not abort xhash under ulimit -v", async () => {
    const size = 30e6, files = ["a", "b", "c", "d"];
    for (const file of files) {
      writeFileSync(join(folder, file), "");
      truncateSync(join(folder, file), size);
    }
    const cli = "node_modules/@x/hash/dist/cli.js";
    const digest = digestOf("sha256", new Uint8Array(size));
    assertEquals(
      await limited(2 << 20, cli, "-a", "sha256", "--threads=4", ...files),
      files.map((file) => `${digest}  ${file}\n`).join(""),
    );
  });

  it("run no preloads, and keep the limits of --permission", async () => {
    // An agent that listens on a port fails like this when it is run twice.
    writeFileSync(
      join(folder, "agent.cjs"),
      `if (!require("node:worker_threads").isMainThread) {
        require("node:fs").writeSync(1, "The agent ran again");
        throw new Error("EADDRINUSE");
      }`,
    );
    const programs = await writeBoth(`${COUNT_OUTPUTS}
      const read = (path) => pooled(1, (pool) => pool.hashFile(sha256, path));
      const outside = await read(${
      JSON.stringify(join(process.cwd(), "LICENSE"))
    })
        .then(() => "read", ({ code }) => code);
      console.log(JSON.stringify([await passwords(1), outputs, await read("abc"), outside]));`);
    const preload = ["--require", "./agent.cjs"];
    const permission = [
      process.allowedNodeEnvironmentFlags.has("--permission")
        ? "--permission"
        : "--experimental-permission",
      "--allow-worker",
      "--allow-fs-read",
      folder,
    ];
    const quoted = (flags) =>
      flags.map((flag) => JSON.stringify(flag)).join(" ");
    for (
      const [program, flags, options, outside] of [
        [programs[0], [], preload, "read"],
        [programs[1], preload, preload, "read"],
        [programs[0], [...permission, ...preload], [], "ERR_ACCESS_DENIED"],
        [programs[1], [], [...permission, ...preload], "ERR_ACCESS_DENIED"],
      ]
    ) {
      assertEquals(
        await json([...flags, program], { NODE_OPTIONS: quoted(options) }),
        [[STORED], 1, ON_ONE_WORKER, outside],
      );
    }
  });

  it("run the preloads if their file cannot load without them", async () => {
    // The worker's file needs something that only a preload provides, as when a
    // package manager keeps it in an archive.
    const root = join(folder, "needy/node_modules/@x/hash");
    cpSync(join(folder, "node_modules/@x/hash"), root, { recursive: true });
    const entry = join(root, "dist/_pool/xhash_worker.js");
    cpSync(entry, entry.replace(/\.js$/, ".real.js"));
    writeFileSync(entry, 'loaded; await import("./xhash_worker.real.js");');
    writeFileSync(
      join(root, "dist/_pool/bundled.js"),
      'export const workerText = "";',
    );
    writeFileSync(
      join(folder, "loader.cjs"),
      `globalThis.loaded = true;
      const { parentPort } = require("node:worker_threads");
      for (const noise of [null, { "watch:import": [] }]) parentPort?.postMessage(noise);`,
    );
    writeFileSync(
      join(folder, "needy/main.mjs"),
      `${LIBRARY} console.log(JSON.stringify(await pooled(1)));`,
    );
    assertEquals(
      await json(["--require", "./loader.cjs", "needy/main.mjs"]),
      ON_ONE_WORKER,
    );
  });

  it("start under node --watch", async () => {
    const programs = await writeBoth(`${COUNT_OUTPUTS}
      const pool = await pooled(1).catch(String);
      console.log(JSON.stringify([await passwords(1).catch(String), outputs, pool]));`);
    for (const program of programs) {
      const child = spawn(process.execPath, ["--watch", program], {
        cwd: folder,
        env: ENV,
        stdio: ["ignore", "pipe", "inherit"],
        timeout: 120_000,
      });
      const exited = once(child, "exit");
      let output = "";
      for await (const chunk of child.stdout) {
        output += chunk;
        if (/(Completed|Failed) running/.test(output)) child.kill();
      }
      await exited;
      assertEquals(JSON.parse(/\[\[.*|\[".*/.exec(output)?.[0] ?? output), [
        [STORED],
        1,
        ON_ONE_WORKER,
      ]);
    }
  });

  const withArgon2 = HAS_NATIVE_ARGON2 ? it : it.skip;

  withArgon2(
    "leave Argon2 to Node where WebAssembly is out of reach",
    async () => {
      const [plain] = await writeBoth(`
      import { hashPassword } from "@x/hash/kdf/password";
      const crypto = process.getBuiltinModule("node:crypto"), calls = [];
      for (const name of ["argon2", "argon2Sync"]) {
        const original = crypto[name];
        crypto[name] = (variant, parameters, ...rest) => {
          if (parameters.memory === 64) calls.push(name);
          return original(variant, parameters, ...rest);
        };
      }
      console.log(JSON.stringify([hashPassword("pw", cheap), ...await passwords(1), calls]));`);
      const onNative = [STORED, STORED, ["argon2Sync", "argon2"]];
      assertEquals(await json([plain]), [STORED, STORED, []]);
      assertEquals(await json(["--jitless", plain]), onNative);
      if (process.platform !== "linux") return;
      assertEquals(JSON.parse(await limited(2 << 20, plain)), onNative);
    },
  );

  it("start in Chromium under Trusted Types, and where Node's class throws", async () => {
    const program = await bundled(`
      let outputs = 0;
      globalThis.Worker = class extends Worker {
        constructor(...args) {
          super(...args);
          this.addEventListener("message", ({ data }) => outputs += ArrayBuffer.isView(data));
        }
      };
      const report = [await passwords(1), outputs, await pooled(1)];
      document.body.appendChild(document.createElement("output")).append(JSON.stringify(report));`);
    // This only imitates Electron's renderer, which has Node's modules and the web's.
    const electron = `globalThis.process = { getBuiltinModule: (name) => ({
      "node:worker_threads": { Worker: class { constructor() {
        throw new Error("The V8 platform does not support creating Workers");
      } } },
    })[name] };`;
    const trusted = "require-trusted-types-for 'script'";
    const onWorkers = [[STORED], 1, ON_ONE_WORKER];
    const onCaller = [[STORED], 0, { digests: [ABC], workerCount: 0 }];
    const cases = [
      ["/bundle.js", trusted, onWorkers],
      ["/bundle.js", `${trusted}; trusted-types xhash`, onWorkers],
      ["/bundle.js", `${trusted}; trusted-types other`, onCaller],
      ["/unbundled.js", `${trusted}; worker-src 'self'`, ON_ONE_WORKER],
      ["/electron.js", "", onWorkers],
    ];
    const files = {
      "/bundle.js": program,
      "/electron.js": electron + program,
      "/unbundled.js": `${
        LIBRARY.replace('"@x/hash"', '"@x/hash/mod"')
          .replace(/"@x\/hash\/(.*)"/g, '"/dist/$1.js"')
      }
        const report = await pooled(1);
        document.body.appendChild(document.createElement("output")).append(JSON.stringify(report));`,
      ...Object.fromEntries(cases.map(([script, policy], i) => [
        `/${i}.html`,
        `<!doctype html><meta http-equiv="content-security-policy" content="${policy}">
          <script type="module" src="${script}"></script>`,
      ])),
    };
    await inChromium({ files }, "/", async (page) => {
      for (const [i, [script, policy, expected]] of cases.entries()) {
        await page.goto(new URL(`/${i}.html`, page.url()).href);
        const report = await page.locator("output").textContent();
        assertEquals(
          JSON.parse(report),
          expected,
          `${script} ${policy}: ${report}`,
        );
      }
    });
  });
});
