// The library as users get it: packed by npm, and unpacked in a scratch folder.

import type { Plugin } from "esbuild";
import { execFileSync } from "node:child_process";
import {
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { sourceExports } from "../_tools/exports.ts";

export const PROJECT: string = fileURLToPath(new URL("..", import.meta.url));

let scratch: string | undefined;

/** Makes a folder that is removed when this process ends. */
export function scratchFolder(): string {
  if (!scratch) {
    const all = scratch = mkdtempSync(join(tmpdir(), "xhash-bench-"));
    process.on("exit", () => rmSync(all, { recursive: true, maxRetries: 5 }));
  }
  return mkdtempSync(join(scratch, "each-"));
}

/** Builds and packs the project, and returns the tarball's path. */
export function pack(): string {
  const folder = scratchFolder();
  const args = ["pack", "--silent", "--pack-destination", folder];
  const said = execFileSync("npm", args, { cwd: PROJECT, encoding: "utf8" });
  return join(folder, said.trim().split("\n").at(-1)!);
}

/** Unpacks a tarball beside the project's dependencies, and returns its folder. */
export function unpack(tarball: string): string {
  const folder = scratchFolder();
  execFileSync("tar", ["-xzf", resolve(tarball), "-C", folder]);
  symlinkSync(join(PROJECT, "node_modules"), join(folder, "node_modules"));
  // Deno looks for dependencies only under a package.json.
  writeFileSync(join(folder, "package.json"), "{}");
  return join(folder, "package");
}

/** The file that `import` takes from an entry of `exports`. */
// deno-lint-ignore no-explicit-any
function fileOf(entry: any): string | undefined {
  return typeof entry === "object"
    ? fileOf(entry.import ?? entry.default)
    : entry;
}

/** Makes esbuild take each public file from the package unpacked in `folder`. */
export function fromPackage(folder: string, external = false): Plugin {
  const { exports } = JSON.parse(
    readFileSync(join(folder, "package.json"), "utf8"),
  );
  const built = new Map(
    Object.entries(sourceExports())
      .map(([path, file]) => [join(PROJECT, file), fileOf(exports[path])]),
  );
  return {
    name: "package",
    setup(build) {
      build.onResolve({ filter: /^\..*\.ts$/ }, ({ path, resolveDir }) => {
        const source = join(resolveDir, path);
        if (!built.has(source)) return;
        const file = built.get(source);
        if (!file) throw new Error(`The package lacks ${path}`);
        return { path: join(folder, file), external };
      });
    },
  };
}
