// The child process of `run.ts`. It tries seed after seed, and before each one
// writes where it is to a file, which outlasts a hang or a crash.

import { Buffer } from "node:buffer";
import { openSync, writeSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { seeded } from "../helpers/random.ts";

const [target, folder, first, deadline] = process.argv.slice(2);
const { tryInput } = await import(`./${target}.ts`);
const fd = openSync(join(folder, "progress"), "r+");
const progress = { seed: +first, taken: 0, slowest: 0, input: "" };

function note(input) {
  progress.input = input;
  const line = Buffer.from(`${JSON.stringify(progress)}\n`);
  writeSync(fd, line, 0, line.length, 0);
}

do {
  note("");
  const start = performance.now();
  if (await tryInput(seeded(progress.seed), note, folder)) progress.taken++;
  progress.slowest = Math.max(progress.slowest, performance.now() - start);
} while (Date.now() < +deadline && ++progress.seed);
note("");
