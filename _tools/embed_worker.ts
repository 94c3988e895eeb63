// Bundles the pool's worker into one file, which starts in half the time. It also
// embeds that file as a string, for bundlers that emit no file for a worker.

import { build, transform } from "esbuild";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

/** Rewrites two files of `root`, which has a `.js` file for each source. */
export async function embedWorker(root: string): Promise<void> {
  const file = join(root, "_pool", "xhash_worker.js");
  const { outputFiles: [{ text }] } = await build({
    absWorkingDir: root,
    entryPoints: [file],
    bundle: true,
    format: "esm",
    target: "es2022",
    write: false,
  });
  // Not minified: an application's bundler needs the comments in `import()`.
  writeFileSync(file, text);
  const { code } = await transform(text, { minify: true, format: "esm" });
  writeFileSync(
    join(root, "_pool", "bundled.js"),
    `export const workerText = ${JSON.stringify(code)};\n`,
  );
}
