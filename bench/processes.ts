// What the scripts share that time whole commands and large files.

import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { median, sample } from "./race.ts";

const [pattern = "", ...given] = process.argv.slice(2);

const [first = fileURLToPath(new URL("../cli.ts", import.meta.url))] = given;

/** The words after the pattern. A script runs on this runtime: cli.ts unless given. */
export const xhash: string[] = /\.[jt]s$/.test(first)
  ? [
    process.execPath,
    ...process.versions.deno ? ["run", "-R"] : process.execArgv,
    resolve(first),
  ]
  : given.map((word) => fs.existsSync(word) ? resolve(word) : word);

/** Where commands run. It is removed at the end. */
export const folder: string = fs.mkdtempSync(join(tmpdir(), "xhash-bench-"));
process.on("exit", () => fs.rmSync(folder, { recursive: true }));

export const MEBIBYTE: Uint8Array = sample(1 << 20);

/** Writes a file in `folder`, and returns its path. */
export function largeFile(name: string, mebibytes: number): string {
  const fd = fs.openSync(join(folder, name), "w");
  for (let i = 0; i < mebibytes; i++) fs.writeSync(fd, MEBIBYTE);
  // Otherwise the system would be writing it during the measurement.
  fs.fsyncSync(fd);
  fs.closeSync(fd);
  return join(folder, name);
}

/** Runs a command, and returns its output. */
export function execute([program, ...args]: string[]): string {
  const options = { cwd: folder, maxBuffer: 1 << 28 };
  const { status, stdout } = spawnSync(program, args, options);
  if (status !== 0) throw new Error(`${program} ended with status ${status}`);
  return `${stdout}`;
}

/**
 * Runs the contenders in turns, and returns the median milliseconds of each.
 * All must give the same result. Unless ROUNDS is set, there are up to five
 * rounds, and none starts after `limit` milliseconds.
 */
export async function medians(
  contenders: (() => unknown)[],
  limit = 5000,
): Promise<number[]> {
  const times = contenders.map((): number[] => []);
  const results = new Set<string>();
  const { ROUNDS } = process.env;
  const deadline = performance.now() + (ROUNDS ? Infinity : limit);
  for (
    let left = Number(ROUNDS ?? 5);
    left-- && performance.now() < deadline;
  ) {
    for (const [i, contender] of contenders.entries()) {
      const start = performance.now();
      const result = await contender();
      times[i].push(performance.now() - start);
      results.add(`${result}`);
    }
  }
  if (results.size > 1) throw new Error("The contenders disagree");
  return times.map(median);
}

/** Prints `row, label: figure` for each row that the pattern picks. */
export async function printRows(
  rows: Record<string, () => Promise<Record<string, string>>>,
): Promise<void> {
  for (const [name, row] of Object.entries(rows)) {
    if (!new RegExp(pattern).test(name)) continue;
    for (const [label, figure] of Object.entries(await row())) {
      console.log(`${name}, ${label}: ${figure}`);
    }
  }
}
