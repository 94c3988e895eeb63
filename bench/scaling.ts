// Time and memory at one and at ten times a size, each in a new process:
//
//   npx deno run -A bench/scaling.ts [PATTERN]
//   npx tsx bench/scaling.ts [PATTERN]
//
// A ratio of 10 means linear growth. Memory is how much the first run raises the
// peak resident size, not counting the input. `bench/cli.ts growth` measures files
// and lists.

import { execFileSync } from "node:child_process";
import process from "node:process";
import { murmur2 } from "../checksum/murmur.ts";
import {
  blake3,
  type Hash,
  hashMany,
  hashRecords,
  hmac,
  sha256,
} from "../mod.ts";

const MIB = 1 << 20;

/** Makes the input for `scale` times the usual size, and returns the work. */
type Prepare = (scale: number) => () => unknown;

const bytesOf = (size: number) => new Uint8Array(size).fill(1);

function atOnce(hash: Hash, size: number): Prepare {
  return (scale) => {
    const bytes = bytesOf(scale * size);
    return () => hash.hash(bytes);
  };
}

function inUpdates(hash: Hash, piece: string | Uint8Array): Prepare {
  return (scale) => () => {
    const state = hash.create();
    for (let i = 0; i < scale * 1e5; i++) hash.update(state, piece);
    return hash.finish(state);
  };
}

const [js, wasm] = [
  sha256.with({ engine: "js" }),
  sha256.with({ engine: "wasm" }),
];

const CASES: Record<string, Prepare> = {
  "length: sha256, 16 MiB": atOnce(sha256, 16 * MIB),
  "length: sha256 on wasm, 4 MiB": atOnce(wasm, 4 * MIB),
  "length: sha256 on js, 2 MiB": atOnce(js, 2 * MIB),
  "length: blake3, 64 MiB": atOnce(blake3, 64 * MIB),
  "length: hmac, 16 MiB": atOnce(hmac.keyed(sha256, "key"), 16 * MIB),
  "length: text, 4 Mi characters": (scale) => {
    const text = "aé汉z".repeat(scale * MIB);
    // Reading a character makes the runtime flatten the string.
    text.charCodeAt(MIB);
    return () => sha256.hash(text);
  },
  "updates: sha256, 100,000 of 7 B": inUpdates(sha256, bytesOf(7)),
  "updates: on wasm, 100,000 of 7 B": inUpdates(wasm, bytesOf(7)),
  "updates: 100,000 split pairs": inUpdates(sha256, "\ude00a\ud83d"),
  // It needs the length first, so its state keeps the message.
  "updates: murmur2, 100,000 of 32 B": inUpdates(murmur2, bytesOf(32)),
  // Fewer digests than this stay in the collector's nursery, and cost less each.
  "batch: hashMany, 200,000": (scale) => {
    const messages = Array(scale * 2e5).fill(bytesOf(32));
    return () => hashMany(sha256, messages);
  },
  "batch: hashRecords, 100,000": (scale) => {
    const records = bytesOf(scale * 32e5);
    return () => hashRecords(sha256, records, 32);
  },
};

/** Returns the best time in ms, and the memory in MiB. */
function measure(prepare: Prepare, scale: number): number[] {
  // Compiling is a fixed cost, and would flatter the ratio.
  prepare(0.1)();
  const work = prepare(scale);
  const peak = () => process.resourceUsage().maxRSS / 1024;
  const before = peak();
  let best = Infinity, memory;
  for (let round = 0; round < (scale > 1 ? 3 : 9); round++) {
    const start = performance.now();
    work();
    best = Math.min(best, performance.now() - start);
    memory ??= peak() - before;
  }
  return [best, memory!];
}

const [script, pattern = "", scale] = process.argv.slice(1);
if (scale) console.log(JSON.stringify(measure(CASES[pattern], +scale)));
else {
  const flags = "Deno" in globalThis ? ["run", "-A"] : process.execArgv;
  for (const name in CASES) {
    if (!new RegExp(pattern).test(name)) continue;
    const [[time, memory], [time10, memory10]] = ["1", "10"].map((scale) =>
      JSON.parse(
        `${execFileSync(process.execPath, [...flags, script, name, scale])}`,
      )
    );
    const [a, b, ratio, c, d] = [time, time10, time10 / time, memory, memory10]
      .map((value) => value.toFixed(1).padStart(5));
    console.log(
      `${name.padEnd(35)}${a} to ${b} ms, ${ratio} times; ${c} to ${d} MiB`,
    );
  }
}
