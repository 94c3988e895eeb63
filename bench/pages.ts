// Writes bench/measurements.md, and the tables and chart of docs/performance.md.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chartOf } from "./chart.ts";
import { ENGINES } from "./engines.ts";
import { PROJECT } from "./package.ts";
import { RACES, SCRIPTS, STEPS } from "./parts.ts";
import type { Records } from "./records.ts";
import { ratioOf, speedOf } from "./report.ts";
import {
  type Cell,
  cellsOf,
  type Column,
  columnsOf,
  figuresOf,
  hasPeer,
  isLost,
  librariesOf,
  lossesOf,
  meansOf,
  type RaceKey,
  ratioText,
  table,
} from "./tables.ts";

const INTRODUCTION = `<!-- deno-fmt-ignore-file -->

# Measurements

Every figure of the benchmark. [Performance](../docs/performance.md) has the
method, and the causes of what we lose. A ratio is our speed over that of the
fastest peer, in bold under 0.95. A summary is the geometric mean of its ratios.
\`deno task bench:record\` writes this page.
`;

/** Sizes are in docs/performance.md, so they are left out here. */
const SCRIPT_KEYS = (Object.keys(SCRIPTS) as (keyof typeof SCRIPTS)[])
  .filter((key) => key !== "sizes");

/** The races that the summary of other work covers. */
const OTHER_WORK = (Object.keys(RACES) as RaceKey[])
  .filter((key) => !/^(root|js|lite|catalogue)/.test(key));

function sectionOf(records: Records, key: RaceKey): string[] {
  const columns = columnsOf(records, key);
  const tables: Record<string, Cell[]> = {
    "Ratio": cellsOf(columns, (r) => hasPeer(r) && ratioText(ratioOf(r))),
    "Our speed": cellsOf(columns, speedOf),
    "Fastest peer": cellsOf(columns, ({ peers }) => peers[0]?.[0]),
  };
  for (const [limit] of librariesOf(columns, "limits")) {
    tables[`Ratio to ${limit}, not counted`] = cellsOf(columns, (result) => {
      const time = result.limits.find(([library]) => library === limit)?.[1];
      return time !== undefined && ratioText(time / result.ours);
    });
  }
  return [
    `## ${RACES[key].title}\n`,
    ...Object.entries(tables).filter(([, cells]) => cells.length > 0)
      .map(([corner, cells]) => table(corner, cells)),
  ];
}

function measurementsPage(records: Records): string {
  return [
    INTRODUCTION,
    setting(records),
    ...summaries(records),
    ...SCRIPT_KEYS.flatMap((key) => [
      `## ${SCRIPTS[key].title}\n`,
      table("Measure", figuresOf(records, key)),
    ]),
    ...Object.keys(RACES).flatMap((key) => sectionOf(records, key as RaceKey)),
  ].join("\n");
}

/** The mean of each kind of work, and how many of the cells are lost. */
function summaryOf(columns: Column[]): string {
  const counts = columns.flatMap(({ title, results }): Cell[] => {
    const ratios = results.filter(hasPeer).map(ratioOf);
    return [
      ["Cells with a peer", title, `${ratios.length}`],
      ["Cells lost", title, `${ratios.filter(isLost).length}`],
    ];
  });
  return table("Work", [...meansOf(columns), ...counts]);
}

function setting(records: Records): string {
  const machines = new Set([...records.values()].map((r) => r.machine));
  const versions = new Set(STEPS.flatMap(({ id, engine }) => {
    const version = records.get(id)?.version;
    const [name] = ENGINES[engine].title.split(" ");
    return version ? `${name} ${version}` : [];
  }));
  const list = (items: Set<string>) =>
    new Intl.ListFormat("en-GB").format(items);
  return `Recorded on ${list(machines)}, with ${list(versions)}.\n`;
}

/** The sections that sum the races up. */
function summaries(records: Records): string[] {
  const of = (key: RaceKey) => columnsOf(records, key);
  const meansByRace = (keys: RaceKey[]) =>
    table(
      "Suite | Work",
      keys.flatMap((key) => meansOf(of(key), `${RACES[key].title} | `)),
    );
  const rates = cellsOf(
    of("root"),
    (result) => result.group === "1 MiB" && speedOf(result),
  ).map(([row, column, rate]): Cell => [
    row.replace("1 MiB: ", ""),
    column,
    rate.replace(" MB/s", ""),
  ]);
  return Object.entries({
    "the default engine": summaryOf(of("root")),
    "our rate on 1 MiB": table("MB/s", rates),
    "against each library": table("Peer", librariesOf(of("root"), "peers")),
    "against native code, which never counts as the fastest peer": table(
      "Native code",
      librariesOf(of("root"), "limits"),
    ),
    "every lost cell of the default engine": table(
      "Cell",
      lossesOf(of("root")),
    ),
    "without WebAssembly": summaryOf(of("rootNoWasm")),
    "JavaScript alone": meansByRace(["js", "lite"]),
    "other work": meansByRace(OTHER_WORK),
  }).flatMap(([title, text]) => [`## Summary: ${title}\n`, text]);
}

/**
 * Replaces what stands between each `<!-- KIND: NAME -->` and `<!-- end -->` in
 * docs/performance.md with the text of that name.
 */
export function fillPerformancePage(
  kind: string,
  texts: Record<string, string>,
): void {
  const page = join(PROJECT, "docs/performance.md");
  const filled = readFileSync(page, "utf8").replace(
    new RegExp(`(<!-- ${kind}: (\\w+) -->\n)[^]*?(<!-- end -->)`, "g"),
    (_, start, name, end) => {
      if (!texts[name]) throw new Error(`There is no table "${name}"`);
      return `${start}\n${texts[name]}\n${end}`;
    },
  );
  writeFileSync(page, filled);
  execFileSync(ENGINES.deno.command("")[0], ["fmt", "--quiet", page]);
}

/** Rewrites the three files from what has been recorded. */
export function writePages(records: Records): void {
  const write = (path: string, text: string) =>
    writeFileSync(join(PROJECT, path), text);
  write("bench/measurements.md", measurementsPage(records));
  write("docs/speed.svg", chartOf(columnsOf(records, "root")));
  fillPerformancePage("recorded", {
    sizes: table("Import", figuresOf(records, "sizes")),
    setting: setting(records),
  });
}
