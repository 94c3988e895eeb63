// The resident memory that states and long input add, each in a new process.

import process from "node:process";
import { sha256, sha512 } from "../mod.ts";
import { again, argument } from "./again.ts";

const STATES = 100_000;

/** Each makes its input, and returns the work. It is measured in `unit` bytes. */
const cases: Record<string, [unit: number, prepare: () => () => unknown]> = {};

for (const engine of sha256.engines()) {
  const { hash } = sha256.with({ engine });
  cases[`A 100 MB string on ${engine}, in MiB`] = [2 ** 20, () => {
    const text = "a".repeat(1e8);
    // Reading a character makes the runtime flatten the string.
    text.charCodeAt(5e7);
    return () => hash(text);
  }];
  cases[`256 MiB at once on ${engine}, in MiB`] = [2 ** 20, () => {
    const bytes = new Uint8Array(2 ** 28).fill(1);
    return () => hash(bytes);
  }];
}

for (const hash of [sha256, sha512]) {
  for (const size of [3, 1000]) {
    const prepare = () => {
      const bytes = new Uint8Array(size);
      return () =>
        Array.from({ length: STATES }, () => {
          const state = hash.create();
          hash.update(state, bytes);
          return state;
        });
    };
    cases[`A live ${hash.name} state after ${size} B, in bytes`] = [
      STATES,
      prepare,
    ];
  }
}

if (argument) {
  const [unit, prepare] = cases[argument];
  const work = prepare();
  const before = process.memoryUsage.rss();
  work();
  console.log(((process.memoryUsage.rss() - before) / unit).toFixed(0));
} else {
  // The garbage collector's young generation would grow by more than all of the
  // states take.
  for (const name in cases) {
    console.log(`${name}: ${again(name, ["--max-semi-space-size=1"])}`);
  }
}
