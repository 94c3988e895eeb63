// Keeps the times in bench/results/apps.jsonl, and writes their table.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { ENGINES } from "../engines.ts";
import { fillPerformancePage } from "../pages.ts";
import { shorten } from "../records.ts";
import { type Cell, ratioText, table } from "../tables.ts";
import { APPLICATIONS } from "./list.ts";
import type { Times } from "./measure.ts";

/** What one application measured in one engine, and on what. */
export interface Result extends Times {
  id: string;
  engine: string;
  machine: string;
  version?: string;
}

const FILE = new URL("../results/apps.jsonl", import.meta.url);

export function readResults(): Result[] {
  if (!existsSync(FILE)) return [];
  return readFileSync(FILE, "utf8").split("\n").filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** Replaces the result of the same application and engine, and keeps the rest. */
export function saveResult(result: Result): void {
  const others = readResults()
    .filter(({ id, engine }) => id !== result.id || engine !== result.engine);
  const lines = [...others, result].map((one) => JSON.stringify(one, shorten));
  writeFileSync(FILE, `${lines.sort().join("\n")}\n`);
}

/** The swaps that we recommend, then their mean, then the others. */
export function tableOf(results: Result[]): string {
  const rows = APPLICATIONS.flatMap(({ id, title, keep }) =>
    results.filter((result) => result.id === id)
      .map(({ engine, ratio }) => ({
        title,
        keep,
        column: ENGINES[engine].title,
        ratio,
      }))
  );
  const recommended = rows.filter(({ keep }) => !keep);
  const means = [...Map.groupBy(recommended, ({ column }) => column)]
    .map(([column, own]) => {
      const product = own.reduce((total, { ratio }) => total * ratio, 1);
      const title = "Geometric mean of those above";
      return { title, column, ratio: product ** (1 / own.length) };
    });
  const all = [...recommended, ...means, ...rows.filter(({ keep }) => keep)];
  return table(
    "Speed after the swap",
    all.map((
      { title, column, ratio },
    ): Cell => [title, column, ratioText(ratio)]),
  );
}

export function writeTable(): void {
  fillPerformancePage("applications", { ratios: tableOf(readResults()) });
}
