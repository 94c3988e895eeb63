// Lays records out as Markdown tables, with one figure to a cell.

import { ENGINES } from "./engines.ts";
import { RACES, SCRIPTS } from "./parts.ts";
import { labelOf, type Result } from "./race.ts";
import type { Records } from "./records.ts";
import { meanRatio, ratioOf } from "./report.ts";

export type RaceKey = keyof typeof RACES;

/** A figure, with its row and its column. */
export type Cell = [row: string, column: string, figure: string];

/** The results of one race in one engine. */
export interface Column {
  engine: string;
  title: string;
  results: Result[];
}

/** Below this, a ratio is a loss and not noise. */
const LOST = 0.95;

const bold = (text: string) => `**${text}**`;

export function isLost(ratio: number): boolean {
  return Number(ratio.toFixed(2)) < LOST;
}

export function ratioText(ratio: number): string {
  const text = ratio.toFixed(ratio < 9.995 ? 2 : 0);
  return isLost(ratio) ? bold(text) : text;
}

/**
 * Rows come in the order of their first cell, and engines in their own order.
 * A bar in `corner` and in each row's name makes two columns of them.
 */
export function table(corner: string, cells: Cell[]): string {
  if (cells.length === 0) return "Nothing is recorded here.\n";
  const rows = Map.groupBy(cells, ([row]) => row);
  const order = Object.values(ENGINES).map(({ title }) => title);
  const columns = [...new Set(cells.map(([, column]) => column))]
    .sort((a, b) => order.indexOf(a) - order.indexOf(b));
  const lines = [...rows].map(([row, own]) => [
    row,
    ...columns.map((name) => own.find((cell) => cell[1] === name)?.[2] ?? ""),
  ]);
  const rule = [corner.replace(/[^|]+/g, "-"), ...columns.map(() => "-:")];
  return [[corner, ...columns], rule, ...lines]
    .map((line) => `| ${line.join(" | ")} |\n`).join("");
}

/** The engines in which a race has been recorded. */
export function columnsOf(records: Records, key: RaceKey): Column[] {
  return RACES[key].engines.flatMap((engine) => {
    const results = records.get(`${key} on ${engine}`)?.results;
    return results ? { engine, title: ENGINES[engine].title, results } : [];
  });
}

/** A figure for each result and engine, where `write` has one. */
export function cellsOf(
  columns: Column[],
  write: (result: Result) => string | false | undefined,
): Cell[] {
  return columns.flatMap(({ title, results }) =>
    results.flatMap((result): Cell[] => {
      const figure = write(result);
      return figure ? [[labelOf(result), title, figure]] : [];
    })
  );
}

/** The mean ratio of each group in each engine. */
export function meansOf(columns: Column[], prefix = ""): Cell[] {
  return columns.flatMap(({ title, results }) =>
    [...Map.groupBy(results.filter(hasPeer), ({ group }) => group)]
      .map(([group, own]): Cell => [
        prefix + group,
        title,
        ratioText(meanRatio(own)),
      ])
  );
}

export function hasPeer({ peers }: Result): boolean {
  return peers.length > 0;
}

/** The mean ratio against each library, over the cells that it runs in. */
export function librariesOf(columns: Column[], role: "peers" | "limits") {
  return columns.flatMap(({ title, results }) => {
    const duels = results.flatMap((result) =>
      result[role].map((peer) => ({ ...result, peers: [peer] }))
    );
    return [...Map.groupBy(duels, ({ peers }) => peers[0][0])]
      .map((
        [library, own],
      ): Cell => [library, title, ratioText(meanRatio(own))]);
  });
}

/** The ratio of each cell that is lost. */
export function lossesOf(columns: Column[]): Cell[] {
  return cellsOf(
    columns,
    (result) =>
      hasPeer(result) && isLost(ratioOf(result)) && ratioOf(result).toFixed(2),
  );
}

/** What a script printed in each engine. */
export function figuresOf(records: Records, key: keyof typeof SCRIPTS): Cell[] {
  const { engines, part } = SCRIPTS[key];
  return engines.flatMap((engine) =>
    records.get(`${key} on ${engine}`)?.figures?.map((
      [label, figure],
    ): Cell => [
      label,
      // A size is the same in every engine.
      part === "sizes" ? "Bytes" : ENGINES[engine].title,
      figure,
    ]) ?? []
  );
}
