// Prints what each import adds to a bundle. Given the folder of an unpacked
// package, it measures that and not the source.

import process from "node:process";
import { BUDGETS, sizeOf, sourceOf } from "./budgets.ts";
import { fromPackage } from "./package.ts";

const IMPORTS: [names: string, from: string][] = [
  ...BUDGETS.map(([name, path]): [string, string] => [name, sourceOf(path)]),
  ["hmac, sha256", "./mod.ts"],
  ["crc32", "./crc32.ts"],
  ["sha256", "@noble/hashes/sha2.js"],
  ["buf", "crc-32"],
];

const [folder] = process.argv.slice(2);
const plugins = folder ? [fromPackage(folder)] : [];

for (const [names, from] of IMPORTS) {
  const size = await sizeOf(names, from, plugins);
  const path = from.replace(/^\.(\/mod)?(.*)\.ts$/, "@x/hash$2");
  console.log(`\`${names}\` from \`${path}\`: ${size}`);
}
