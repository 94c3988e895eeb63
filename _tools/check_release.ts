// Reports what would make a release fail halfway, and that no dry run detects:
// `deno task check:release v1.2.3`.

import process from "node:process";
import { VERSION } from "../_cli/help.ts";
import { readManifest } from "./exports.ts";

const [tag] = process.argv.slice(2);
const [deno, npm] = ["deno.json", "package.json"].map(readManifest);
const { GITHUB_REPOSITORY: origin, GITHUB_SERVER_URL: server } = process.env;
const url = npm.repository?.url;
const problems = [];

if (/^@.\//.test(deno.name)) {
  problems.push("JSR refuses a scope of one letter, run `deno task scope`");
}
if (!url) {
  problems.push("npm needs the repository's address, run `deno task scope`");
} else if (origin && url !== `git+${server}/${origin}.git`) {
  problems.push(`package.json names ${url}, but this is ${origin}`);
}
const versions = {
  "deno.json": deno.version,
  "package.json": npm.version,
  "_cli/help.ts": VERSION,
};
for (const [file, version] of Object.entries(versions)) {
  if (tag !== `v${version}`) {
    problems.push(`the tag is ${tag}, but ${file} has ${version}`);
  }
}

for (const problem of problems) console.error(`Cannot release: ${problem}`);
process.exitCode = problems.length > 0 ? 1 : 0;
