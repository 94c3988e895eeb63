// Installs the packed tarball into a copy of a project, and has the right answers.

import { assertEquals } from "@std/assert";
import { beforeAll } from "@std/testing/bdd";
import { transformSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { createHash, createHmac } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { inChromium } from "../../_tools/chromium.ts";

const PROJECTS = fileURLToPath(new URL("projects", import.meta.url));
export const LONG = new Uint8Array(300_000).map((_, i) => i % 251);

export const digestOf = (name, data, encoding = "hex") =>
  createHash(name).update(data).digest(encoding);

/** What `answers(times)` returns. BLAKE3's is from `b3sum`. */
export function rightAnswers(times = 50) {
  const stream = createHash("md5");
  for (let i = 0; i < times; i++) stream.update(LONG);
  return {
    short: digestOf("sha256", "abc"),
    long: digestOf("sha256", LONG),
    text: digestOf("sha1", "汉字é😀"),
    base64: digestOf("sha256", "é", "base64"),
    blake3: "6437b3ac38465133ffb63b75273a8db548c558465d79db03fd359c6cd5bd9d85",
    hmac: createHmac("sha256", "kéy").update("abc").digest("hex"),
    node: digestOf("md5", "é").slice(0, 8),
    stream: stream.digest("hex"),
    password: [true, true, false],
  };
}

/** What `pooled()` returns. */
export function rightPooled(workerCount = 1) {
  return { digest: digestOf("sha256", LONG), workerCount };
}

/** What a program with workers reports: `answers()`, then `pooled()`. */
export const RIGHT = [rightAnswers(), rightPooled()];

/** A child is to be no test of this runner, and in no repository's workflow. */
export const ENV = {
  ...process.env,
  NODE_TEST_CONTEXT: undefined,
  GITHUB_REPOSITORY: undefined,
  TSX_TSCONFIG_PATH: undefined,
  NEXT_TELEMETRY_DISABLED: "1",
  NO_COLOR: "1",
};

/** Runs a command, which must succeed. Returns its output and its complaints. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env: ENV,
    encoding: "utf8",
    maxBuffer: 1 << 26,
  });
  if (status === 0) return { stdout, stderr };
  throw new Error(`${command} failed: ${error ?? stdout + stderr}`);
}

/** Makes a folder that goes when this process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "xhash-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Makes a repository of the files as they are now, committed or not. */
export function copyOfRepository() {
  const copy = scratchFolder();
  const { stdout } = run(".", "git", "ls-files", "-zco", "--exclude-standard");
  for (const file of stdout.split("\0").filter(existsSync)) {
    cpSync(file, join(copy, file));
  }
  const identity = [
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@test.invalid",
  ];
  run(copy, "git", "init");
  run(copy, "git", "add", ".");
  run(copy, "git", ...identity, "commit", "-m", "Test");
  return copy;
}

let packed;

/**
 * Packs the folder that PACKAGE names: the checkout once it is built, or `npm` for
 * dnt's build. A copy with no scripts leaves `dist/` alone for the other checks.
 */
export function tarball() {
  if (packed) return packed;
  const [source, copy] = [process.env.PACKAGE ?? ".", scratchFolder()];
  const manifest = JSON.parse(readFileSync(join(source, "package.json")));
  for (const name of [...manifest.files, "LICENSE", "README.md"]) {
    cpSync(join(source, name), join(copy, name), { recursive: true });
  }
  const text = JSON.stringify({ ...manifest, scripts: undefined }, null, 2);
  writeFileSync(join(copy, "package.json"), text);
  return packed = join(
    copy,
    run(copy, "npm", "pack", "--silent").stdout.trim(),
  );
}

/** Returns the folder of a fresh install of a project. */
export function install(name) {
  const folder = scratchFolder();
  const write = (file, text) => writeFileSync(join(folder, file), text);
  cpSync(join(PROJECTS, name), folder, { recursive: true });
  for (const shared of ["answers", "pooled", "page"]) {
    const text = readFileSync(join(PROJECTS, `${shared}.js`), "utf8");
    write(`${shared}.js`, text);
    const { code } = transformSync(text, { format: "cjs" });
    write(`${shared}.cjs`, code.replaceAll('.js"', '.cjs"'));
  }
  const expected = { answers: rightAnswers(), pooled: rightPooled() };
  write("expected.json", JSON.stringify(expected));
  const flags = [
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
    "--ignore-scripts",
  ];
  run(folder, "npm", "ci", ...flags);
  run(folder, "npm", "install", "--no-save", ...flags, tarball());
  return folder;
}

/** Installs a project before the tests of a suite, and runs its programs. */
export function project(name) {
  const app = {
    folder: "",
    path: (...parts) => join(app.folder, ...parts),
    tool: (name, ...args) =>
      run(app.folder, app.path("node_modules/.bin", name), ...args),
    node: (...args) => run(app.folder, "node", ...args),
    json: (...args) => JSON.parse(app.node(...args).stdout),
  };
  beforeAll(() => void (app.folder = install(name)));
  return app;
}

/** Returns the JSON that a page shows. The page must have no complaint. */
export function shownBy(path, files = {}) {
  return inChromium({ files }, "/", async (page) => {
    const complaints = [];
    const thrown = new Promise((_, reject) => page.on("pageerror", reject));
    page.on("console", (message) => {
      if (/warning|error/.test(message.type())) complaints.push(message.text());
    });
    const shown = page.goto(new URL(path, page.url()).href)
      .then(() => page.locator("output").textContent());
    const report = await Promise.race([shown, thrown]);
    assertEquals(complaints, []);
    return JSON.parse(report);
  });
}

/** Reads the files of a built site, for {@linkcode shownBy}. */
export function siteIn(folder) {
  return Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [`/${name}`, readFileSync(join(folder, name), "utf8")]),
  );
}
