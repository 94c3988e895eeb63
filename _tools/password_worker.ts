// Generates the text of the password worker from its TypeScript.

import { build, stop } from "esbuild";
import { fileURLToPath } from "node:url";

/** Returns the path and the contents of the generated file. */
export async function passwordWorkerFile(): Promise<[string, string]> {
  const { outputFiles: [{ text }] } = await build({
    stdin: {
      // `startScript` in _async/thread.ts defines `listen`.
      contents: 'import { serve } from "./_worker_main.ts"; listen(serve);',
      resolveDir: fileURLToPath(new URL("../kdf", import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    tsconfigRaw: {},
    write: false,
  }).finally(stop);
  return [
    "kdf/_worker_generated.ts",
    `// Generated from _worker_main.ts by \`deno task generate\`. Do not edit.

/** The password worker, as a script for \`startScript\`. */
// deno-fmt-ignore
export const SCRIPT: string = ${JSON.stringify(text.trim())};
`,
  ];
}
