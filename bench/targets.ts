// The speeds that we aim for, and whether a run reached them.

import { labelOf, type Result } from "./race.ts";
import { geometricMean, meanRatio, ratioOf } from "./report.ts";

interface Target {
  suite: string;
  title: string;
  /** Picks cells by "group: name". */
  cells: RegExp;
  /** How many cells a whole run has. Fewer give no verdict on a mean. */
  count?: number;
  /** Sums the cells up. Without it, the least ratio counts. */
  mean?(results: Result[]): number;
  /** The ratio to reach, by a pattern over the names of engines. */
  goals: Record<string, number>;
}

/** A target, as one engine met or missed it. */
export interface Verdict {
  title: string;
  goal: number;
  value: number;
  isMet: boolean;
  /** The cells under the goal, where every cell must reach it. */
  misses: string[];
}

const BASE = "(md5|sha1|sha256|sha512|ripemd160)$";
const V8 = "node24|node26|deno|chromium";
const OTHERS = "bun|firefox|webkit|jsc";

const FAMILIES = [
  /^md5/,
  /^sha1/,
  /^sha(256|512)/,
  /^ripemd/,
  /^sha3|^keccak/,
  /^blake2/,
  /^blake3/,
];

function meanOfFamilies(results: Result[]): number {
  return geometricMean(
    FAMILIES.map((family) =>
      meanRatio(results.filter(({ name }) => family.test(name)))
    ),
  );
}

const TARGETS: Target[] = [
  {
    suite: "root",
    title: "Least of all cells",
    cells: /^(32 characters to hex|32 B|1 KiB|1 MiB):/,
    goals: { "node|deno|bun|chromium|firefox|webkit": 0.95 },
  },
  {
    suite: "root",
    title: "32 B, mean of the base five",
    cells: RegExp(`^32 B: ${BASE}`),
    count: 5,
    mean: meanRatio,
    goals: { "node|chromium": 1.8, "deno|bun|firefox|webkit": 1.3 },
  },
  {
    suite: "root",
    title: "32 characters to hex, mean of the base five",
    cells: RegExp(`^32 characters to hex: ${BASE}`),
    count: 5,
    mean: meanRatio,
    goals: { node: 1.2 },
  },
  ...["sha256", "keccak256"].map((name) => ({
    suite: "root",
    title: `hashInto, 32 B, ${name}`,
    cells: RegExp(`^hashInto, 32 B: ${name}`),
    goals: { node: 2, deno: 3 },
  })),
  {
    suite: "root",
    title: "HMAC-SHA-256 of 200 B",
    cells: /^HMAC of 200 B:/,
    goals: { "node|deno": 2, bun: 1 },
  },
  ...["32 B", "1 MiB"].flatMap((work) => [{
    suite: "js",
    title: `js engine, ${work}, mean of the seven families`,
    cells: RegExp(`^${work}:`),
    count: 10,
    mean: meanOfFamilies,
    goals: { [V8]: 1.25, [OTHERS]: 1.1 },
  }, {
    suite: "js",
    title: `js engine, ${work}, least`,
    cells: RegExp(`^${work}:`),
    goals: { [V8]: 1, [OTHERS]: 0.9 },
  }]),
  {
    suite: "kdf",
    title: "js engine, Argon2id",
    cells: /^js: argon2id/,
    goals: { ".": 1 },
  },
  {
    suite: "bcrypt",
    title: "bcrypt",
    cells: /: default engine/,
    goals: { ".": 1 },
  },
  {
    suite: "bcrypt",
    title: "js engine, bcrypt",
    cells: /: js/,
    goals: { ".": 1.1 },
  },
  {
    suite: "values",
    title: "hashValue, least",
    cells: /^hashValue:/,
    goals: { ".": 1.2 },
  },
];

/** Figures are judged as they are printed. */
const rounded = (ratio: number) => Number(ratio.toFixed(2));

function leastOf(title: string, goal: number, ratios: [string, number][]) {
  const value = Math.min(...ratios.map(([, ratio]) => ratio));
  const misses = ratios.filter(([, ratio]) => rounded(ratio) < goal)
    .map(([label, ratio]) => `${label} ${ratio.toFixed(2)}`);
  return { title, goal, value, isMet: misses.length === 0, misses };
}

/** Judges one run by the targets of its suite and engine. */
export function verdictsOf(
  suite: string,
  engine: string,
  all: Result[],
): Verdict[] {
  return TARGETS.filter((target) => target.suite === suite).flatMap(
    ({ title, cells, count = 1, mean, goals }) => {
      const key = Object.keys(goals).find((key) => RegExp(key).test(engine));
      const results = all.filter((result) =>
        cells.test(labelOf(result)) && result.peers.length > 0
      );
      if (!key || results.length < count) return [];
      const goal = goals[key];
      if (!mean) {
        return leastOf(
          title,
          goal,
          results.map((r) => [labelOf(r), ratioOf(r)]),
        );
      }
      const value = mean(results);
      return { title, goal, value, isMet: rounded(value) >= goal, misses: [] };
    },
  );
}

/** Judges the catalogue on `jsc`: no algorithm may fall far under its rate on V8. */
export function cliffVerdict(onJsc: Result[], onV8: Result[]): Verdict {
  const times = new Map(onV8.map(({ name, ours }) => [name, ours]));
  return leastOf(
    "Catalogue on jsc over V8, least",
    0.25,
    onJsc.filter(({ name }) => times.has(name))
      .map(({ name, ours }) => [name, times.get(name)! / ours]),
  );
}

export function verdictLine(verdict: Verdict): string {
  const { title, goal, value, isMet, misses } = verdict;
  const line = `${isMet ? "met   " : "MISSED"} ${title}: ${value.toFixed(2)}`;
  return [`${line}, target ${goal}`, ...misses].join("\n         ");
}
