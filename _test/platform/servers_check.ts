// The probe in workerd, Deno and Bun. States go to and from Node, which runs this.

import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "../../_tools/bundle.ts";
import { inFolder } from "../helpers/folder.ts";
import { judge, withProbe } from "./questions.ts";

const REPORT = "console.log(JSON.stringify(await answer(questions)))";

/** Runs a command among `files`, and returns the JSON that it prints. */
function run(files, [command, ...args]) {
  return inFolder((cwd) => {
    for (const name in files) writeFileSync(join(cwd, name), files[name]);
    return JSON.parse(execFileSync(command, args, { cwd, stdio: "pipe" }));
  });
}

async function check(files, command, engines) {
  judge(await run(files, command), engines);
}

function inWorkerd(main, flags) {
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [(name = "main.mjs", esModule = embed "main.mjs")],
      compatibilityDate = "2025-06-01",
      compatibilityFlags = ${JSON.stringify(flags)},
    ))]);`;
  const files = { "main.mjs": main, "config.capnp": config };
  return run(files, ["workerd", "test", "config.capnp"]);
}

describe("workerd", () => {
  for (
    const [flags, optsIn, engines] of [
      [[], false, ["js"]],
      [[], true, ["js", "wasm"]],
      [["nodejs_compat"], false, ["js", "native"]],
      [["nodejs_compat"], true, ["js", "wasm", "native"]],
    ]
  ) {
    it(`answers on ${engines.join(", ")}`, async () => {
      const main = await withProbe(`${optsIn ? "optIn(questions);" : ""}
        export default { async test() { ${REPORT} } };`);
      judge(await inWorkerd(main, flags), engines);
    });
  }

  for (const flags of [[], ["nodejs_compat"]]) {
    it(`runs a pool's jobs itself, and has no files: [${flags}]`, async () => {
      const main = await bundle(`
        import { encode, md5 } from "./mod.ts";
        import { createPool } from "./pool.ts";
        export default { async test() {
          const pool = createPool();
          const digest = encode(await pool.hash(md5, new Blob(["abc"])), "hex");
          const refusal = await pool.hashFile(md5, "main.mjs").catch(String);
          await pool.close();
          console.log(JSON.stringify({ digest, refusal }));
        } };`);
      const { digest, refusal } = await inWorkerd(main, flags);
      assertEquals(digest, "900150983cd24fb0d6963f7d28e17f72");
      assertMatch(refusal, /this runtime has no file system/);
    });
  }
});

describe("a bundle", () => {
  for (const command of [["deno", "run", "--no-prompt"], ["bun"], ["node"]]) {
    it(`answers on all three engines in ${command[0]}`, async () => {
      const files = { "main.mjs": await withProbe(REPORT) };
      await check(files, [...command, "main.mjs"], ["js", "wasm", "native"]);
    });
  }

  it("answers where the runtime has no encoder for hex or base64", async () => {
    const files = {
      "probe.mjs": await withProbe(REPORT),
      "main.mjs": `delete globalThis.Buffer;
        delete Uint8Array.prototype.toHex;
        delete Uint8Array.prototype.toBase64;
        await import("./probe.mjs");`,
    };
    await check(files, ["deno", "run", "-R", "main.mjs"], [
      "js",
      "wasm",
      "native",
    ]);
  });
});
