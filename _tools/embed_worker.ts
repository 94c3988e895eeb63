// Gives a build its worker as one text, for bundlers that emit no file for it.

import { build } from "esbuild";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

/** Replaces `_pool/bundled.js` in `root`, which has a `.js` file for each source. */
export async function embedWorker(root: string): Promise<void> {
  const { outputFiles } = await build({
    entryPoints: [join(root, "_pool", "xhash_worker.js")],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    write: false,
  });
  const text = JSON.stringify(outputFiles[0].text);
  writeFileSync(
    join(root, "_pool", "bundled.js"),
    `// xhash_worker.js and all that it imports.\nexport const workerText = ${text};\n`,
  );
}
