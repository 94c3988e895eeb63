// Runs a script of `bench/` against the packed package, and reads its figures.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle } from "../_tools/bundle.ts";
import { ENGINES } from "./engines.ts";
import { fromPackage, PROJECT } from "./package.ts";
import type { Script } from "./parts.ts";

const TIME_LIMIT_MS = 180_000;

/** The package stays in its own files, where its workers can find theirs. */
async function build(source: string, folder: string): Promise<string> {
  const file = join(folder, "../script.mjs");
  const program = await bundle(`import ${JSON.stringify(source)}`, {
    platform: "node",
    packages: "external",
    ignoreAnnotations: true,
    define: { "import.meta.url": JSON.stringify(pathToFileURL(source).href) },
    plugins: [fromPackage(folder, true)],
  });
  writeFileSync(file, program);
  return file;
}

/** Returns each line that the script prints, cut at its last ": ". */
export async function figuresOf(
  { script, calls = [[]], fromSource }: Script,
  engine: string,
  folder: string,
): Promise<[label: string, figure: string][]> {
  const source = join(PROJECT, "bench", `${script}.ts`);
  const file = fromSource ? source : await build(source, folder);
  const [command, ...options] = ENGINES[engine].command(file);
  return calls.flatMap((call) => {
    const args = call.flatMap((arg) =>
      arg === "XHASH"
        ? ENGINES[engine].command(join(folder, "dist/cli.js"))
        : arg.replace("PACKAGE", folder)
    );
    const said = execFileSync(command, [...options, ...args], {
      encoding: "utf8",
      timeout: TIME_LIMIT_MS,
    });
    return said.trim().split("\n").map((line): [string, string] => {
      const [, label, figure] = line.match(/^(.+): (.+)$/) ?? [];
      if (!figure) throw new Error(`${script} printed no figure in "${line}"`);
      return [label.trim(), figure.trim()];
    });
  });
}
