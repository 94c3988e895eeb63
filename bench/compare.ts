// Races one suite against its peers.

import process from "node:process";
import { parseArgs } from "node:util";
import { ENGINES } from "./engines.ts";
import { measure } from "./measure.ts";
import { unpack } from "./package.ts";
import { lineOf } from "./report.ts";

const USAGE = `deno task bench:compare SUITE [PATTERN] [OPTIONS]

SUITE           A file of bench/suites, such as root or js
PATTERN         A regular expression over "group: name", such as '32 B: sha'
--on LIST       Engines, with commas: ${Object.keys(ENGINES).join(" ")}
--no-wasm       Hide WebAssembly from us and from the peers
--package FILE  Measure a tarball of npm pack, not the source
--rounds N      The rounds of each cell, 21 by default`;

const { positionals: [suite, pattern = ""], values } = parseArgs({
  allowPositionals: true,
  options: {
    "on": { type: "string", default: "deno" },
    "no-wasm": { type: "boolean" },
    "package": { type: "string" },
    "rounds": { type: "string", default: "21" },
  },
});
const engines = values.on.split(",");
const rounds = Number(values.rounds);
if (!suite || !(rounds >= 1) || engines.some((name) => !ENGINES[name])) {
  console.error(USAGE);
  process.exit(2);
}

const wasm = !values["no-wasm"];
const folder = values.package && unpack(values.package);
for (const engine of engines) {
  let group: string;
  const run = { suite, engine, wasm, folder, pattern, rounds };
  const results = await measure(run, (result) => {
    if (result.group !== group) {
      console.log(`${ENGINES[engine].title}, ${group = result.group}`);
    }
    console.log(lineOf(result));
  });
  if (results.length === 0) throw new Error(`No cell matches ${pattern}`);
}
