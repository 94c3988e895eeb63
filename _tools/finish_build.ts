// The steps that both npm builds run on their compiler's output.

import { build } from "esbuild";
import {
  chmodSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { buildCommonJs } from "./commonjs.ts";
import { embedWorker } from "./embed_worker.ts";
import { sourceExports } from "./exports.ts";
import { mergeModules } from "./merge_modules.ts";

/** Finishes the build in `folder`, which has a `.js` file for each source. */
export async function finishBuild(folder: string): Promise<void> {
  const root = resolve(folder);
  const worker = "_pool/xhash_worker.js";
  const source = new URL(`../${worker}`, import.meta.url);
  // dnt leaves out a file that only a URL names.
  writeFileSync(join(root, worker), readFileSync(source));
  edit(join(root, worker), (text) => text.replaceAll('.ts"', '.js"'));
  await embedWorker(root);
  // dnt also repeats the shebang.
  edit(join(root, "cli.js"), (text) => text.replace(/^(#!.*\n)+/, "$1"));
  chmodSync(join(root, "cli.js"), 0o755);

  finishDeclarations(root);
  await mergeModules(root);
  buildCommonJs(root, filesIn(root).filter((name) => /\.[jt]s$/.test(name)));
  await bundleForPages(root);
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true }) as string[];
}

function edit(file: string, change: (text: string) => string): void {
  writeFileSync(file, change(readFileSync(file, "utf8")));
}

/** Keeps the declarations that users reach, in a form that TypeScript 5.0 reads. */
function finishDeclarations(root: string): void {
  const declarationOf = (folder: string, file: string) =>
    resolve(folder, file.replace(/\.[jt]s$/, ".d.ts"));
  const reached = new Set(
    Object.values(sourceExports()).map((file) => declarationOf(root, file)),
  );
  for (const file of reached) {
    edit(file, (text) =>
      // tsc leaves `.ts` in these imports, which Deno cannot follow.
      text.replace(/"(\.\.?\/[^"]+)\.[jt]s"/g, (_, path) => {
        reached.add(declarationOf(dirname(file), `${path}.js`));
        return `"${path}.js"`;
      })
        // Typed arrays are generic from TypeScript 5.7 on, where both forms mean
        // the same.
        .replace(/\b(\w+\d\w*Array)<ArrayBuffer>/g, 'ReturnType<$1["slice"]>')
        .replace(/\b(\w+\d\w*Array|DataView)<ArrayBufferLike>/g, "$1")
        // This exists only from TypeScript 5.4 on.
        .replace(/\bNoInfer<(\w+)>/g, "$1"));
  }
  for (const name of filesIn(root)) {
    const file = join(root, name);
    if (name.endsWith(".d.ts") && !reached.has(file)) rmSync(file);
  }
}

/** An ES module and a classic script, for pages with no build step. */
async function bundleForPages(root: string): Promise<void> {
  const shared = {
    entryPoints: [join(root, "mod.js")],
    bundle: true,
    minify: true,
  };
  await build({
    ...shared,
    format: "esm",
    outfile: join(root, "xhash.min.js"),
  });
  await build({
    ...shared,
    globalName: "xhash",
    outfile: join(root, "xhash.global.min.js"),
  });
}
