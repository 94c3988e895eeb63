// Runs the contests of a suite under `Deno.bench`:
//
//   deno task bench                      the five base hashes and HMAC
//   deno task bench root '1 KiB: blake'  the cells whose "group: name" matches
//   deno task bench lite                 a whole file of `suites/`
//
// `Deno.bench` times one library after another, so a busy machine skews its
// ratios. `bench:compare` interleaves them, and runs in other engines too.

import { BASE } from "./cells.ts";
import { contendersOf, labelOf, type Suite } from "./race.ts";

const BASE_NAMES = BASE.map(({ name }) => name).join("|");
const DEFAULT_CELLS = `^(32 B|1 MiB): (${BASE_NAMES})$|^HMAC of 200 B:`;

const [suite, pattern = "", ...surplus] = Deno.args.length > 0
  ? Deno.args
  : ["root", DEFAULT_CELLS];
if (surplus.length > 0) {
  throw new Error("Usage: deno task bench [SUITE [PATTERN]]");
}

const listContests: Suite = (await import(`./suites/${suite}.ts`)).default;
const contests = (await listContests())
  .filter((contest) => RegExp(pattern).test(labelOf(contest)));
if (contests.length === 0) {
  throw new Error(`No cell of ${suite} matches ${pattern}`);
}

/** Holds the last result, so that the compiler cannot drop the work. */
export let sink: unknown;

for (const contest of contests) {
  // This throws unless every library gives the same result.
  for (const { library, role, task, isAsync } of await contendersOf(contest)) {
    Deno.bench({
      name: role === "ours" ? "@x/hash" : library,
      group: labelOf(contest),
      baseline: role === "ours",
      fn: isAsync
        ? async () => void (sink = await task())
        : () => void (sink = task()),
    });
  }
}
