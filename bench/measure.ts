// Bundles a suite as an application's build would, and races it in one engine.

import type { BuildOptions, Plugin } from "esbuild";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "../_tools/bundle.ts";
import { ENGINES, type Platform, runIn } from "./engines.ts";
import { fromPackage, PROJECT } from "./package.ts";
import type { Result, Settings } from "./race.ts";

/** One process of the benchmark. */
export interface Run extends Settings {
  /** A file of `suites/`, without its extension. */
  suite: string;
  /** A key of `ENGINES`. */
  engine: string;
  /** Whether the program may see `WebAssembly`. */
  wasm: boolean;
  /** The folder of an unpacked package, to measure in place of the source. */
  folder?: string;
}

/** Away from Node, its modules are empty, and the peers that need them sit out. */
const withoutNode: Plugin = {
  name: "empty",
  setup(build) {
    const namespace = "empty";
    const filter = /^(node:.*|sha\.js|buffer|crypto)$/;
    build.onResolve({ filter }, ({ path }) => ({ path, namespace }));
    build.onLoad({ filter, namespace }, () => ({
      contents: "module.exports = {}",
    }));
  },
};

/** What runs before the bundle. It defines `say`, unless the page has. */
const PRELUDES: Record<Platform, string> = {
  server: `import { createRequire as makeRequire } from "node:module";
    const require = makeRequire(${JSON.stringify(join(PROJECT, "mod.ts"))});
    Object.assign(globalThis, { requireFromProject: require, say: console.log });`,
  browser: "",
  shell: readFileSync(new URL("shell.js", import.meta.url), "utf8"),
};

function programOf({ suite, engine, wasm, folder, ...settings }: Run) {
  const { platform } = ENGINES[engine];
  const options: BuildOptions = {
    platform: platform === "server" ? "node" : "browser",
    banner: {
      js: PRELUDES[platform] + (wasm ? "" : "delete globalThis.WebAssembly;"),
    },
    plugins: [
      ...folder ? [fromPackage(folder)] : [],
      ...platform === "server" ? [] : [withoutNode],
    ],
  };
  return bundle(
    `import suite from "./bench/suites/${suite}.ts";
    import { raceSuite } from "./bench/race.ts";
    async function main() {
      for await (const result of raceSuite(suite, ${
      JSON.stringify(settings)
    })) {
        await say(JSON.stringify({ result }));
      }
    }
    main().then(() => ({}), (error) => ({ error: error + "\\n" + error.stack }))
      .then((last) => say(JSON.stringify(last)));`,
    options,
  );
}

/** Races a suite. `onResult` sees each cell as it ends. */
export async function measure(
  run: Run,
  onResult: (result: Result) => void = () => {},
): Promise<Result[]> {
  const results: Result[] = [];
  await runIn(ENGINES[run.engine], await programOf(run), (line) => {
    if (!line.startsWith("{")) throw new Error(line);
    const { result, error } = JSON.parse(line);
    if (error) throw new Error(error);
    if (!result) return true;
    results.push(result);
    onResult(result);
    return false;
  });
  return results;
}
