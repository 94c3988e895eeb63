// Gives the package its real scope and repository, in every file:
// `deno task scope @acme https://github.com/acme/hash`.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { readManifest, updateManifest } from "./exports.ts";

/** JSR's rule, which is stricter than npm's. */
const SCOPE = /^@[a-z\d][a-z\d-]{0,18}[a-z\d]$/;
const REPOSITORY = /^(https:\/\/[^/\s]+\/\S+?)(\.git|\/)?$/;

const [scope = "", address = ""] = process.argv.slice(2);
const repository = REPOSITORY.exec(address)?.[1];
if (!SCOPE.test(scope) || !repository) {
  console.error(
    "Cannot set the scope: expected @ and 2 to 20 lower-case letters, digits or hyphens, then the repository's https address",
  );
  process.exit(1);
}

const [old, name] = readManifest("deno.json").name.split("/");
// In a regular expression the slash is escaped.
const mention = new RegExp(String.raw`${old}(?=\\?/${name}\b)`, "g");
const files = execFileSync("git", ["grep", "-lzIF", old], { encoding: "utf8" });
for (const file of files.split("\0").filter(Boolean)) {
  writeFileSync(file, readFileSync(file, "utf8").replace(mention, scope));
}
updateManifest("package.json", {
  repository: { type: "git", url: `git+${repository}.git` },
});
// A name of another length moves line breaks and the columns of tables.
execFileSync(process.execPath, ["fmt", "--quiet"]);
execFileSync(process.execPath, ["task", "docs"]);
