// Measures the packed package, and rewrites bench/measurements.md, the tables of
// docs/performance.md and its chart.

import { cpus } from "node:os";
import process from "node:process";
import { parseArgs } from "node:util";
import { versionOf } from "./engines.ts";
import { measure } from "./measure.ts";
import { pack, unpack } from "./package.ts";
import { writePages } from "./pages.ts";
import { type Step, STEPS } from "./parts.ts";
import { readRecords, saveRecord } from "./records.ts";
import { figuresOf } from "./script.ts";

const PARTS = [...new Set(STEPS.map(({ part }) => part))];

const USAGE = `deno task bench:record [PART...] [OPTIONS]

PART            All by default: ${PARTS.join(" ")}
                One step can be named too, as in 'root on deno'
--pages         Measure nothing, and write the pages from bench/results
--package FILE  Measure this tarball, and do not run npm pack
--rounds N      The rounds of every cell, for a trial`;

const { positionals: wanted, values } = parseArgs({
  allowPositionals: true,
  options: {
    pages: { type: "boolean" },
    package: { type: "string" },
    rounds: { type: "string" },
  },
});
const stepsOf = (name: string) =>
  STEPS.filter(({ id, part }) => name === part || name === id);
if (wanted.some((name) => stepsOf(name).length === 0)) {
  console.error(USAGE);
  process.exit(2);
}

async function run({ measurement, engine }: Step, folder: string) {
  if ("script" in measurement) {
    return { figures: await figuresOf(measurement, engine, folder) };
  }
  const { suite, noWasm } = measurement;
  const rounds = Number(values.rounds ?? measurement.rounds);
  const settings = { suite, engine, folder, rounds, wasm: !noWasm };
  return { results: await measure({ ...settings, pattern: "" }) };
}

const secondsSince = (start: number) =>
  `${((performance.now() - start) / 1000).toFixed(0)} s`;

const failed: string[] = [];
if (!values.pages) {
  const folder = unpack(values.package ?? pack());
  const machine = `${cpus().length} cores of an ${cpus()[0].model.trim()}`;
  for (const step of (wanted.length > 0 ? wanted : PARTS).flatMap(stepsOf)) {
    const { id, engine } = step, start = performance.now();
    try {
      const measured = await run(step, folder);
      saveRecord(step, {
        id,
        machine,
        version: versionOf(engine),
        ...measured,
      });
      console.log(`${id}: ${secondsSince(start)}`);
    } catch (error) {
      failed.push(`'${id}'`);
      console.error(`${id} failed, and keeps its last figures: ${error}`);
    }
  }
}
writePages(readRecords());
console.log(`In all: ${secondsSince(0)}`);
if (failed.length > 0) console.error(`Run again: ${failed.join(" ")}`);
process.exit(failed.length > 0 ? 1 : 0);
