// Writes the generated code: the JavaScript of the hashes whose rounds are
// described once, the flat functions of md5.ts and its like, and the text of the
// password worker. A test fails while any of it is stale.

import { writeFileSync } from "node:fs";
import { flatFiles } from "./flat_functions.ts";
import { generatedFiles } from "./generate/files.ts";
import { passwordWorkerFile } from "./password_worker.ts";

const files = [...generatedFiles(), ...flatFiles(), await passwordWorkerFile()];
for (const [path, text] of files) {
  writeFileSync(new URL(`../${path}`, import.meta.url), text);
}
