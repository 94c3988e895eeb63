// Imports SHA-256 and hashes one short string, in new processes that take turns.

import { again, argument } from "./again.ts";
import { median } from "./race.ts";

const ROUNDS = 15;

const LIBRARIES: Record<string, () => Promise<unknown>> = {
  ours: async () => (await import("../sha256.ts")).hex("abc"),
  noble: async () =>
    (await import("@noble/hashes/sha2.js"))
      .sha256(new TextEncoder().encode("abc")),
};

if (argument) {
  const start = performance.now();
  await LIBRARIES[argument]();
  console.log(`${performance.now() - start}`);
} else {
  const rounds = Array.from(
    { length: ROUNDS },
    () => Object.keys(LIBRARIES).map((name) => Number(again(name))),
  );
  const [ours, noble] = [0, 1].map((i) => median(rounds.map((r) => r[i])));
  console.log(`Import SHA-256 and hash a string: ${ours.toFixed(1)} ms`);
  console.log(`Ratio to @noble/hashes: ${(noble / ours).toFixed(2)}`);
}
