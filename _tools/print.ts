// Writes the printed code: the JavaScript of the hashes whose rounds are
// described once, and the flat functions of the base files. A test fails while
// any of it is stale.

import { writeFileSync } from "node:fs";
import { flatFiles } from "./flat_functions.ts";
import { printedFiles } from "./print/files.ts";

for (const [path, text] of [...printedFiles(), ...flatFiles()]) {
  writeFileSync(new URL(`../${path}`, import.meta.url), text);
}
