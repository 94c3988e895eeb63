// Bundles an application before and after its swap, and times the two in turns.

import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "../../_tools/bundle.ts";
import { type Engine, runIn } from "../engines.ts";
import { PROJECT, scratchFolder } from "../package.ts";
import { ALIASES, type Application } from "./list.ts";

/** The folder whose package.json has the applications. */
export const APPS: string = join(PROJECT, "bench/apps");

/** The milliseconds that a pass of the work takes, before and after the swap. */
export interface Times {
  before: number;
  after: number;
}

export interface Settings {
  engine: Engine;
  rounds: number;
  /** Our unpacked package. */
  packed: string;
  /** The address of the mock of S3. */
  endpoint: string;
}

/** Bundled CommonJS expects a `require` for Node's own modules. */
const REQUIRE = `import { createRequire as makeRequire } from "node:module";
const require = makeRequire(import.meta.url);`;

function aliases(): Record<string, string> {
  const text = readFileSync(join(APPS, "swaps", ALIASES), "utf8");
  return Object.fromEntries(
    Object.entries<string>(JSON.parse(text))
      .map(([name, file]) => [name, join(APPS, "swaps", file)]),
  );
}

/** Returns the programs before and after the swap. */
async function programsOf(
  { id, work: [file, name], swap }: Application,
  { engine, packed, endpoint }: Settings,
): Promise<string[]> {
  const folder = scratchFolder();
  mkdirSync(join(folder, "@x"));
  symlinkSync(packed, join(folder, "@x/hash"));
  const context = JSON.stringify({ project: APPS, folder, endpoint });
  const isServer = engine.platform === "server";
  const programs = await Promise.all([false, true].map((isSwapped) =>
    bundle(
      `import { time } from "./bench/apps/time.js";
      import { ${name} } from "./bench/apps/work/${file}";
      ${
        isSwapped && swap !== ALIASES
          ? `import * as swap from "./bench/apps/swaps/${swap}";`
          : "const swap = {};"
      }
      await time(${name}, swap, ${context});`,
      {
        platform: isServer ? "node" : "browser",
        banner: { js: isServer ? REQUIRE : "" },
        nodePaths: [folder],
        alias: isSwapped && swap === ALIASES ? aliases() : {},
      },
    )
  ));
  // An alias that matches no import would compare the application with itself.
  if (!programs[1].includes("/package/dist/")) {
    throw new Error(`The swap of ${id} does not load our package`);
  }
  return programs;
}

async function runOnce(engine: Engine, program: string) {
  let report = { ms: NaN, output: "", error: undefined };
  await runIn(engine, program, (line) => {
    report = JSON.parse(line);
    return true;
  });
  if (report.error) throw new Error(report.error);
  return report;
}

/** Returns the best time of each side. Throws if any two outputs differ. */
export async function measure(
  application: Application,
  settings: Settings,
): Promise<Times> {
  const programs = await programsOf(application, settings);
  const best = [Infinity, Infinity], outputs = new Set<string>();
  for (let round = 0; round < settings.rounds; round++) {
    for (const side of round % 2 ? [1, 0] : [0, 1]) {
      const { ms, output } = await runOnce(settings.engine, programs[side]);
      best[side] = Math.min(best[side], ms);
      outputs.add(output);
    }
  }
  if (outputs.size > 1) throw new Error("The outputs differ");
  return { before: best[0], after: best[1] };
}
