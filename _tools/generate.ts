// Writes the generated code: the JavaScript of the hashes whose rounds are
// described once, and the flat functions of md5.ts and its like. A test fails
// while any of it is stale.

import { writeFileSync } from "node:fs";
import { flatFiles } from "./flat_functions.ts";
import { generatedFiles } from "./generate/files.ts";

for (const [path, text] of [...generatedFiles(), ...flatFiles()]) {
  writeFileSync(new URL(`../${path}`, import.meta.url), text);
}
