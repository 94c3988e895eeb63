// What an import adds to a bundle, minified by esbuild and gzipped. Given the
// folder of an unpacked package, it measures that and not the source.

import process from "node:process";
import { gzipSync } from "node:zlib";
import { bundle } from "../_tools/bundle.ts";
import { fromPackage } from "./package.ts";

/** Each import, with the most KiB that we aim for. */
const IMPORTS: [names: string, from: string, aim?: number][] = [
  ["sha256", "./lite.ts", 3],
  ["crc32", "./lite.ts", 1.5],
  ["hex", "./sha256.ts", 7.5],
  ["sha256", "./sha256.ts", 10],
  ["hmac, sha256", "./mod.ts"],
  ["crc32", "./crc32.ts"],
  ["sha256", "@noble/hashes/sha2.js"],
  ["buf", "crc-32"],
];

const [folder] = process.argv.slice(2);
const plugins = folder ? [fromPackage(folder)] : [];

for (const [names, from, aim] of IMPORTS) {
  const code = `export { ${names} } from "${from}"`;
  const minified = await bundle(code, { minify: true, plugins });
  const size = gzipSync(minified, { level: 9 }).length;
  const path = from.replace(/^\.(\/mod)?(.*)\.ts$/, "@x/hash$2");
  const verdict = aim &&
    `, aim of ${aim} KiB ${size <= 1024 * aim ? "met" : "**missed**"}`;
  console.log(`\`${names}\` from \`${path}\`${verdict ?? ""}: ${size}`);
}
