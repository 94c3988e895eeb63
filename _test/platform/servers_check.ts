// The probe in workerd, Deno and Bun. States go to and from Node, which runs this.

import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { execFileSync } from "node:child_process";
import { createHash, scryptSync } from "node:crypto";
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

/** The first date that allows WebAssembly, and the newest that workerd knows. */
const OLD = "2025-06-01";
const [CURRENT] = /[\d-]{10}/.exec(execFileSync("workerd", ["--version"]));

function inWorkerd(main, date, flags = []) {
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [(name = "main.mjs", esModule = embed "main.mjs")],
      compatibilityDate = "${date}",
      compatibilityFlags = ${JSON.stringify(flags)},
    ))]);`;
  const files = { "main.mjs": main, "config.capnp": config };
  return run(files, ["workerd", "test", "config.capnp"]);
}

describe("workerd", () => {
  for (
    const [date, flags, optsIn, engines] of [
      [OLD, [], false, ["js"]],
      [OLD, [], true, ["js", "wasm"]],
      [OLD, ["nodejs_compat"], false, ["js", "native"]],
      [CURRENT, [], false, ["js", "native"]],
      [CURRENT, [], true, ["js", "wasm", "native"]],
    ]
  ) {
    it(`answers on ${engines.join(", ")}: ${date} [${flags}]`, async () => {
      const main = await withProbe(`${optsIn ? "optIn(questions);" : ""}
        export default { async test() { ${REPORT} } };`);
      judge(await inWorkerd(main, date, flags), engines);
    });
  }

  for (
    const [date, flags] of [[OLD, []], [OLD, ["nodejs_compat"]], [CURRENT, []]]
  ) {
    it(`runs a pool's jobs itself, and has ${date === OLD ? "no" : "only its own"} files: ${date} [${flags}]`, async () => {
      const main = await bundle(`
        import { encode, md5 } from "./mod.ts";
        import { createPool } from "./pool.ts";
        export default { async test() {
          const pool = createPool();
          const digest = encode(await pool.hash(md5, new Blob(["abc"])), "hex");
          const file = await pool.hashFile(md5, "main.mjs")
            .then((digest) => encode(digest, "hex"), String);
          await pool.close();
          console.log(JSON.stringify({ digest, file }));
        } };`);
      const { digest, file } = await inWorkerd(main, date, flags);
      assertEquals(digest, "900150983cd24fb0d6963f7d28e17f72");
      if (date === OLD) assertMatch(file, /this runtime has no file system/);
      else assertEquals(file, createHash("md5").update(main).digest("hex"));
    });
  }

  it("derives a key that is over the cap of its own scrypt", async () => {
    const cost = { N: 1024, r: 8, p: 129 };
    const main = await bundle(`
      import { encode } from "./mod.ts";
      import { scrypt, scryptAsync } from "./kdf/scrypt.ts";
      export default { async test() {
        const cost = ${JSON.stringify(cost)}, options = { ...cost, length: 16 };
        const { scryptSync } = process.getBuiltinModule("node:crypto");
        let refusal;
        try { scryptSync("pw", "salt", 16, cost); } catch (error) { refusal = error.message; }
        const keys = [scrypt("pw", "salt", options), await scryptAsync("pw", "salt", options)];
        console.log(JSON.stringify({ refusal, keys: keys.map((key) => encode(key, "hex")) }));
      } };`);
    const { refusal, keys } = await inWorkerd(main, CURRENT);
    assertMatch(refusal, /exceeds/);
    const key = scryptSync("pw", "salt", 16, cost).toString("hex");
    assertEquals(keys, [key, key]);
  });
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
