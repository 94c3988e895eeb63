// The one list of entry points: every public file, as deno.json names it.
// `deno task exports` writes it to deno.json and package.json, and `--list`
// prints the files.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import process from "node:process";

const ROOT = new URL("../", import.meta.url);

/** Reads deno.json or package.json. */
export function readManifest(name: string) {
  return JSON.parse(readFileSync(new URL(name, ROOT), "utf8"));
}

/** Maps each import path to its source file. Private files start with `_`. */
export function sourceExports(): Record<string, string> {
  const { exclude, publish } = readManifest("deno.json");
  const folders = readdirSync(ROOT, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && /^[a-z]/.test(entry.name))
    .filter(({ name }) => ![...exclude, ...publish.exclude].includes(name))
    .map(({ name }) => `${name}/`);
  const entries = ["", ...folders].flatMap((folder) =>
    readdirSync(new URL(`./${folder}`, ROOT))
      .filter((name) => /^[a-z].*\.ts$/.test(name))
      .map((name) => `./${folder}${name}`)
  ).map((
    file,
  ) => [file.replace(/(\/mod)?\.ts$/, "").replaceAll("_", "-"), file]);
  return Object.fromEntries(entries.sort(([a], [b]) => a < b ? -1 : 1));
}

/** Maps the same paths to the files that a build leaves in `folder`. */
export function builtExports(
  exports: Record<string, string>,
  folder: string,
): Record<string, string> {
  return Object.fromEntries(
    Object.entries(exports).map((
      [path, file],
    ) => [path, `./${folder}/${file.slice(2, -3)}.js`]),
  );
}

if (import.meta.main && process.argv.includes("--list")) {
  console.log(Object.values(sourceExports()).join(" "));
} else if (import.meta.main) {
  const exports = sourceExports();
  const lists = {
    "deno.json": exports,
    "package.json": builtExports(exports, "dist"),
  };
  for (const [name, exports] of Object.entries(lists)) {
    const text = JSON.stringify({ ...readManifest(name), exports }, null, 2);
    writeFileSync(new URL(name, ROOT), `${text}\n`);
  }
}
