// Keeps what was measured: a file in `results/` for each part, a line for each step.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { type Step, STEPS } from "./parts.ts";
import type { Result } from "./race.ts";

/** What one step measured, and on what. */
export interface Recorded {
  id: string;
  machine: string;
  /** The engine's version, if it reports one. */
  version?: string;
  results?: Result[];
  figures?: [label: string, figure: string][];
}

/** Recorded steps by their `id`. */
export type Records = Map<string, Recorded>;

const FOLDER = new URL("results/", import.meta.url);

function fileOf(part: string): URL {
  return new URL(`${part}.jsonl`, FOLDER);
}

/** Reads every part that has been recorded. */
export function readRecords(): Records {
  const files = [...new Set(STEPS.map(({ part }) => part))].map(fileOf);
  return new Map(
    files.filter((file) => existsSync(file))
      .flatMap((file) => readFileSync(file, "utf8").trim().split("\n"))
      .map((line) => JSON.parse(line))
      .map((recorded) => [recorded.id, recorded]),
  );
}

/** Times are not repeatable past four digits. */
export function shorten(key: string, value: unknown): unknown {
  const isTime = typeof value === "number" && key !== "bytes";
  return isTime ? Number(value.toPrecision(4)) : value;
}

/** Replaces one step of its part, and leaves the others as they were. */
export function saveRecord({ part }: Step, recorded: Recorded): void {
  const records = readRecords().set(recorded.id, recorded);
  const lines = STEPS.filter((step) => step.part === part)
    .filter(({ id }) => records.has(id))
    .map(({ id }) => `${JSON.stringify(records.get(id), shorten)}\n`);
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(fileOf(part), lines.join(""));
}
