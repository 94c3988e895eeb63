// Runs the command for its tests: in this process, or in one of its own.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { decodeName } from "../../_cli/names.ts";
import { run } from "../../_cli/run.ts";
import { toLatin1 } from "../../_cli/system.ts";

export const CLI = fileURLToPath(new URL("../../cli.ts", import.meta.url));
export const isDeno = !!process.versions.deno;

/** The digest that the runtime's own library gives. */
export function sum(data, name = "sha256", encoding = "hex") {
  return createHash(name).update(data).digest(encoding);
}

/** Calls `test` with a new folder that holds `files`, and removes it after. */
export async function inFolder(files, test) {
  const root = fs.mkdtempSync(join(tmpdir(), "xhash-"));
  const folder = join(root, "files");
  const path = (name) => join(folder, name);
  const put = (name, contents) => {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), contents);
  };
  const xhash = async (args, { input = "", ...rest } = {}) => {
    fs.writeFileSync(join(root, "stdin"), input);
    const stdin = fs.openSync(join(root, "stdin"), "r");
    try {
      return await runIn(folder, args, { stdin, ...rest });
    } finally {
      fs.closeSync(stdin);
    }
  };
  try {
    fs.mkdirSync(folder);
    for (const name in files) put(name, files[name]);
    await test({ xhash, put, path, folder });
  } finally {
    fs.rmSync(root, { recursive: true });
  }
}

/** Runs the command here, as if in `folder`. `args` may be one string. */
export async function runIn(folder, args, overrides = {}) {
  const { stdin = -1, stdout, stderr, now = () => 0 } = overrides;
  const result = { status: 0, out: "", err: "" };
  const outlet = (key) => ({
    isTerminal: false,
    write: (bytes) => result[key] += decodeName(toLatin1(bytes)),
  });
  result.status = await run(
    typeof args === "string" ? args.split(" ").filter(Boolean) : args,
    {
      stdin,
      stdout: { ...outlet("out"), ...stdout },
      stderr: { ...outlet("err"), ...stderr },
      locate: (name) => name[0] === "/" ? name : `${folder}/${name}`,
      now,
    },
  );
  return result;
}

/** Runs a shell script in which `xhash` starts `entry` on this runtime. */
export function shell(folder, script, entry = CLI) {
  const flags = isDeno
    ? ["run", "-R", "--no-prompt"]
    : process.versions.bun
    ? []
    : ["--import", import.meta.resolve("tsx")];
  const command = [process.execPath, ...flags, entry]
    .map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
  const { status, stdout, stderr } = spawnSync(
    "sh",
    ["-c", `unset TSX_TSCONFIG_PATH; xhash() { ${command} "$@"; }\n${script}`],
    { cwd: folder, timeout: 60000 },
  );
  return { status, out: decodeName(toLatin1(stdout)), err: `${stderr}` };
}

export const passed = (out, err = "") => ({ status: 0, out, err });
export const failed = (out, err) => ({ status: 1, out, err });
