// Bundles an application before and after its swap, and times the two in turns.

import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "../../_tools/bundle.ts";
import type { Engine } from "../engines.ts";
import { PROJECT, scratchFolder } from "../package.ts";
import { ALIASES, type Application } from "./list.ts";
import { type Player, startPlayer } from "./turns.ts";

/** The folder whose package.json has the applications. */
export const APPS: string = join(PROJECT, "bench/apps");

/** How long a pair of processes takes turns, and the fewest turns of each. */
const ROUND_MS = 1500;
const MIN_TURNS = 6;

/** Medians over all of the turns that count. */
export interface Times {
  /** The milliseconds of a pass before the swap. */
  before: number;
  /** The same after the swap. */
  after: number;
  /** The speed after the swap over that before, in neighbouring turns. */
  ratio: number;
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

/** Runs two fresh processes. Returns their times for each turn that counts. */
async function round(engine: Engine, programs: string[]): Promise<number[][]> {
  const players: Player[] = [], turns: number[][] = [];
  let outputs: PromiseSettledResult<string>[];
  try {
    for (const program of programs) {
      players.push(await startPlayer(engine, program));
    }
    const end = performance.now() + ROUND_MS;
    while (turns.length < MIN_TURNS || performance.now() < end) {
      turns.push([await players[0].play(), await players[1].play()]);
    }
  } finally {
    outputs = await Promise.allSettled(players.map((player) => player.stop()));
  }
  const [first, second] = outputs.map((output) => {
    if (output.status === "rejected") throw output.reason;
    return output.value;
  });
  if (first !== second) throw new Error("The outputs differ");
  // In the first half, the engine is still compiling.
  return turns.slice(turns.length >> 1);
}

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b), last = values.length - 1;
  return (sorted[Math.floor(last / 2)] + sorted[Math.ceil(last / 2)]) / 2;
}

/** Times an application. Throws if the swap changes its output. */
export async function measure(
  application: Application,
  settings: Settings,
): Promise<Times> {
  const programs = await programsOf(application, settings);
  const turns: number[][] = [];
  for (let i = 0; i < settings.rounds; i++) {
    // Each side goes first in every other round.
    const inOrder = <T>(pair: T[]) => i % 2 ? pair.toReversed() : pair;
    const times = await round(settings.engine, inOrder(programs));
    turns.push(...times.map(inOrder));
  }
  return {
    before: median(turns.map(([before]) => before)),
    after: median(turns.map(([, after]) => after)),
    ratio: median(turns.map(([before, after]) => before / after)),
  };
}
