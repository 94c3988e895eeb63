// Prints what each import adds to a bundle. Given the folder of an unpacked
// package, it measures that and not the source.

import process from "node:process";
import { BUDGETS, sizeOf, sourceOf } from "./budgets.ts";
import { fromPackage } from "./package.ts";

const IMPORTS: [names: string, from: string, budget?: number][] = [
  ...BUDGETS.map((
    [name, path, budget],
  ): [string, string, number] => [name, sourceOf(path), budget]),
  ["hmac, sha256", "./mod.ts"],
  ["crc32", "./crc32.ts"],
  ["sha256", "@noble/hashes/sha2.js"],
  ["buf", "crc-32"],
];

const [folder] = process.argv.slice(2);
const plugins = folder ? [fromPackage(folder)] : [];

for (const [names, from, budget] of IMPORTS) {
  const size = await sizeOf(names, from, plugins);
  const path = from.replace(/^\.(\/mod)?(.*)\.ts$/, "@x/hash$2");
  const verdict = budget &&
    `, aim of ${budget} KiB ${size < 1024 * budget ? "met" : "**missed**"}`;
  console.log(`\`${names}\` from \`${path}\`${verdict ?? ""}: ${size}`);
}
