// Real packages at their usual work, before and after they are given our hashes.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { ENGINES, versionOf } from "../engines.ts";
import { pack, unpack } from "../package.ts";
import { APPLICATIONS } from "./list.ts";
import { APPS, measure } from "./measure.ts";
import { startMock } from "./mock.ts";
import { type Result, saveResult, tableOf, writeTable } from "./results.ts";

const IDS = APPLICATIONS.map(({ id }) => id);
const ENGINE_NAMES = Object.keys(ENGINES)
  .filter((name) => ENGINES[name].platform !== "shell");

const USAGE = `deno task bench:apps [APPLICATION...] [OPTIONS]

APPLICATION     All by default: ${IDS.join(" ")}
                A prefix names several, as aws does
--on ENGINES    node24 by default, or a list with commas of: ${
  ENGINE_NAMES.join(" ")
}
--rounds N      How many processes each side gets: 2 by default
--package FILE  Measure this tarball, and do not run npm pack
--record        Keep the results in bench/results, and rewrite their table
--pages         Measure nothing, and rewrite the table`;

const { positionals: prefixes, values } = parseArgs({
  allowPositionals: true,
  options: {
    on: { type: "string", default: "node24" },
    rounds: { type: "string", default: "2" },
    package: { type: "string" },
    record: { type: "boolean" },
    pages: { type: "boolean" },
  },
});
const engines = values.on.split(","), rounds = Number(values.rounds);
if (
  !prefixes.every((prefix) => IDS.some((id) => id.startsWith(prefix))) ||
  !engines.every((name) => ENGINE_NAMES.includes(name)) ||
  !Number.isInteger(rounds) || rounds < 1
) {
  console.error(USAGE);
  process.exit(2);
}
if (values.pages) {
  writeTable();
  process.exit(0);
}

if (!existsSync(join(APPS, "node_modules"))) {
  execFileSync("npm", ["ci", "--ignore-scripts"], {
    cwd: APPS,
    stdio: "inherit",
  });
}
const packed = unpack(values.package ?? pack());
const endpoint = await startMock();
const machine = `${cpus().length} cores of an ${cpus()[0].model.trim()}`;
const wanted = APPLICATIONS.filter(({ id }) =>
  prefixes.length === 0 || prefixes.some((prefix) => id.startsWith(prefix))
);

const results: Result[] = [];
let hasFailed = false;
for (const name of engines) {
  const engine = ENGINES[name], version = versionOf(name);
  for (const application of wanted) {
    if (application.serverOnly && engine.platform !== "server") continue;
    const { id } = application, label = `${id} on ${name}`;
    try {
      const { before, after, ratio } = await measure(application, {
        engine,
        rounds,
        packed,
        endpoint,
      });
      const result = {
        engine: name,
        id,
        before,
        after,
        ratio,
        version,
        machine,
      };
      results.push(result);
      if (values.record) saveResult(result);
      console.log(
        `${label}: ${before.toPrecision(3)} ms, then ${
          after.toPrecision(3)
        } ms`,
      );
    } catch (error) {
      hasFailed = true;
      console.error(`${label} failed: ${error}`);
    }
  }
}
console.log(`\n${tableOf(results)}`);
if (values.record) writeTable();
process.exit(hasFailed ? 1 : 0);
