// Fuzzes the parsers, each in a child process under caps on memory and time.
//
//   deno task fuzz [TARGET] [SECONDS]
//
// TARGET is one of `targets.ts`, or "all". Each runs for SECONDS: 20 unless given.
// An input depends on its seed alone, so `SEED=n … TARGET 0` repeats a find.
// Under Node (`npx tsx _test/fuzz/run.ts`), keys are also compared with OpenSSL's.

import { spawn, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { commandFor } from "../helpers/child.ts";
import { inFolder } from "../helpers/folder.ts";
import { TARGETS } from "./targets.ts";

const MAX_MILLISECONDS = 3000;
const MAX_MEBIBYTES = 1024;

function residentMebibytes(pid) {
  return Number(spawnSync("ps", ["-o", "rss=", "-p", `${pid}`]).stdout) / 1024;
}

/** Runs a child until the deadline or its first fault, and returns its progress. */
async function supervise(target, folder, seed, deadline) {
  const file = join(folder, "progress");
  writeFileSync(file, "");
  let progress, since, fault, errors = "", peak = 0;
  const look = () => {
    try {
      const next = JSON.parse(readFileSync(file, "utf8").split("\n")[0]);
      if (next.seed !== progress?.seed) since = Date.now();
      progress = next;
    } catch { /* The child has not started, or is writing. */ }
  };
  const script = new URL("attempts.ts", import.meta.url);
  const child = spawn(
    ...commandFor(script, [target, folder, `${seed}`, `${deadline}`], [
      `--max-old-space-size=${MAX_MEBIBYTES / 4}`,
    ]),
    { stdio: ["ignore", "inherit", "pipe"] },
  );
  child.stderr.on("data", (bytes) => errors += bytes);
  const watchdog = setInterval(() => {
    look();
    peak = Math.max(peak, residentMebibytes(child.pid));
    if (peak > MAX_MEBIBYTES) fault = `It took over ${MAX_MEBIBYTES} MiB`;
    if (Date.now() - since > MAX_MILLISECONDS) {
      fault = `It took over ${MAX_MILLISECONDS} ms`;
    }
    if (fault) child.kill("SIGKILL");
  }, 250);
  const status = await new Promise((resolve) => child.on("close", resolve));
  clearInterval(watchdog);
  look();
  if (!progress) throw new Error(`Cannot start ${target}: ${errors}`);
  if (status !== 0) fault ??= errors.trim().slice(0, 1000) || "It crashed";
  return { ...progress, peak, fault };
}

async function fuzz(target, seconds, folder) {
  const first = Number(process.env.SEED ?? Math.floor(Math.random() * 2 ** 30));
  const deadline = Date.now() + 1000 * seconds;
  let seed = first, taken = 0, finds = 0, slowest = 0, peak = 0;
  do {
    const end = await supervise(target, folder, seed, deadline);
    if (end.fault) {
      console.log(`${target}, SEED=${end.seed}: ${end.input}\n${end.fault}\n`);
      finds++;
      process.exitCode = 1;
    }
    seed = end.seed + 1;
    taken += end.taken;
    slowest = Math.max(slowest, end.slowest);
    peak = Math.max(peak, end.peak);
  } while (Date.now() < deadline);
  console.log(
    `${target}: ${
      seed - first
    } inputs, ${taken} taken, ${finds} finds; at most ${
      slowest.toFixed(0)
    } ms and ${peak.toFixed(0)} MiB`,
  );
}

const [chosen = "all", seconds = "20"] = process.argv.slice(2);
if (![...TARGETS, "all"].includes(chosen) || !(+seconds >= 0)) {
  throw new TypeError(
    `Cannot fuzz: expected all, ${TARGETS.join(", ")}, then seconds`,
  );
}
for (const target of chosen === "all" ? TARGETS : [chosen]) {
  await inFolder((folder) => fuzz(target, +seconds, folder));
}
