// The `…Async` password functions in a minified bundle: on workers wherever one
// can start, and on the calling thread elsewhere.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { hashSync } from "@node-rs/argon2";
import { execFile, execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { promisify } from "node:util";
import { bundle } from "../../_tools/bundle.ts";
import { inChromium } from "../../_tools/chromium.ts";
import { inFolder } from "../helpers/folder.ts";

const PLAIN = JSON.stringify(hashSync("pw", { memoryCost: 512 }));
const LANES = JSON.stringify(
  hashSync("pw", { memoryCost: 4096, parallelism: 4 }),
);

/** A program that reports its verdicts, and what its workers replied. */
function program(report) {
  return bundle(
    `import { setWorkLimits, verifyPasswordAsync } from "./kdf/password.ts";
    let answers = 0, helped = false;
    function hear(reply) {
      if (reply instanceof Int32Array) answers++;
      if (reply === "helped") helped = true;
    }
    const threads = globalThis.process?.getBuiltinModule("node:worker_threads");
    class Spy extends (threads ?? globalThis).Worker {
      constructor(...args) {
        super(...args);
        if (threads) this.on("message", hear).unref();
        else this.addEventListener("message", ({ data }) => hear(data));
      }
    }
    if (threads) {
      const find = process.getBuiltinModule;
      process.getBuiltinModule = (name) =>
        find(name) === threads ? { ...threads, Worker: Spy } : find(name);
    } else globalThis.Worker = Spy;

    setWorkLimits({ threads: 2 });
    const verdicts = await Promise.all(
      ["pw", "no", "pw"].map((text) => verifyPasswordAsync(text, ${PLAIN})),
    );
    verdicts.push(await verifyPasswordAsync("pw", ${LANES}));
    // These need both threads, so the helper has replied by their end.
    const signal = AbortSignal.timeout(200);
    const endless = ${PLAIN}.replace("t=2", "t=30000");
    verdicts.push(...await Promise.all([
      verifyPasswordAsync("pw", endless, { signal }).catch(({ name }) => name),
      verifyPasswordAsync("pw", ${PLAIN}),
    ]));
    ${report}(JSON.stringify({ verdicts, answers, helped }));`,
    { minify: true },
  );
}

const verdicts = [true, false, true, true, "TimeoutError", true];
const ON_WORKERS = { verdicts, answers: 5, helped: true };
const ON_CALLER = { verdicts, answers: 0, helped: false };

/** Runs a command among `files`, and returns the JSON that it prints. */
function run(files, [command, ...args]) {
  return inFolder(async (cwd) => {
    for (const name in files) writeFileSync(join(cwd, name), files[name]);
    const options = { cwd, timeout: 120_000 };
    const { stdout } = await promisify(execFile)(command, args, options);
    return JSON.parse(stdout);
  });
}

describe("log-ins on a server", () => {
  const permission = process.allowedNodeEnvironmentFlags.has("--permission")
    ? "--permission"
    : "--experimental-permission";
  for (
    const [command, expected] of [
      [["node"], ON_WORKERS],
      [["bun"], ON_WORKERS],
      [["deno", "run", "--no-prompt"], ON_WORKERS],
      [["node", permission, "--allow-fs-read=*"], ON_CALLER],
      [["node", "--jitless"], ON_CALLER],
    ]
  ) {
    const where = expected.answers ? "workers" : "the calling thread";
    it(`run on ${where}, and let the process end: ${command.join(" ")}`, async () => {
      const files = { "main.mjs": await program("console.log") };
      assertEquals(await run(files, [...command, "main.mjs"]), expected);
    });
  }
});

describe("log-ins in Chromium", () => {
  const policy = (text) => ({ "content-security-policy": text });
  const strict = "script-src 'self' 'wasm-unsafe-eval'";
  const alone = { ...ON_WORKERS, helped: false };
  for (
    const [what, headers, expected] of [
      ["run on workers", {}, alone],
      ["share lanes in an isolated page", {
        "cross-origin-opener-policy": "same-origin",
        "cross-origin-embedder-policy": "require-corp",
      }, ON_WORKERS],
      [
        "stay on the page's thread under a strict policy",
        policy(strict),
        ON_CALLER,
      ],
      [
        "run on workers under worker-src blob:",
        policy(`${strict}; worker-src blob:`),
        alone,
      ],
    ]
  ) {
    it(what, async () => {
      const files = {
        "/index.html":
          '<!doctype html><script type="module" src="main.js"></script>',
        "/main.js": await program(
          `document.body.appendChild(document.createElement("output")).append`,
        ),
      };
      const read = (page) => page.locator("output").textContent();
      const text = await inChromium({ files, headers }, "/", read);
      assertEquals(JSON.parse(text), expected);
    });
  }
});

describe("log-ins on workerd", () => {
  const [current] = /[\d-]{10}/.exec(execFileSync("workerd", ["--version"]));
  const optIn = `verifyPassword("pw", ${PLAIN});`;
  for (const [date, first] of [["2025-06-01", ""], [current, optIn]]) {
    it(`queue across requests, also behind one that was dropped: ${date}`, async () => {
      const main = await bundle(`
        import { verifyPassword, verifyPasswordAsync } from "./kdf/password.ts";
        ${first}
        export default {
          async fetch({ url }) {
            const password = new URL(url).pathname.slice(1);
            if (password) return Response.json(await verifyPasswordAsync(password, ${LANES}));
            verifyPasswordAsync("pw", ${PLAIN}.replace("t=2", "t=30000"));
            return Response.json("dropped");
          },
          async test(_, { SELF }) {
            const ask = async (path) => (await SELF.fetch("http://self/" + path)).json();
            const answers = [await ask("")];
            answers.push(...await Promise.all(["pw", "no", "pw"].map(ask)));
            console.log(JSON.stringify(answers));
          },
        };`);
      const config = `using Workerd = import "/workerd/workerd.capnp";
        const config :Workerd.Config = (services = [(name = "main", worker = (
          modules = [(name = "main.mjs", esModule = embed "main.mjs")],
          compatibilityDate = "${date}",
          bindings = [(name = "SELF", service = "main")],
        ))]);`;
      const files = { "main.mjs": main, "config.capnp": config };
      assertEquals(
        await run(files, ["workerd", "test", "config.capnp"]),
        ["dropped", true, false, true],
      );
    });
  }
});
