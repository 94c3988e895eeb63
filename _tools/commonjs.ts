// Makes the CommonJS build, in `cjs/`, from the finished ES modules.

import { transformSync } from "esbuild";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isCallable, sourceExports } from "./exports.ts";

/** Metro has no `__filename`, and would try to bundle a `require` of `node:url`. */
const IMPORT_META = `const importMeta = {
  get url() {
    return typeof __filename === "string"
      ? globalThis.process.getBuiltinModule("node:url").pathToFileURL(__filename).href
      : "";
  },
};
`;

function write(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

function toCommonJs(module: string): string {
  const { code } = transformSync(module.replace(/^#!.*\n/, ""), {
    format: "cjs",
    platform: "node",
    define: { "import.meta": "importMeta" },
    // Jest refuses `import()` unless Node has a flag.
    supported: { "dynamic-import": false },
  });
  return `"use strict";\n${
    code.includes("importMeta") ? IMPORT_META : ""
  }${code}`;
}

/** Writes what `require` loads in place of a module, to get its default export. */
function writeCallable(folder: string, file: string): void {
  const path = join(folder, file.slice(0, -".ts".length));
  const module = JSON.stringify(`./${basename(path)}.js`);
  write(`${path}.cjs`, `module.exports = require(${module}).default;\n`);
  if (basename(folder) !== "cjs") return;
  write(
    `${path}.d.cts`,
    `declare const main: typeof import(${module}).default;\nexport = main;\n`,
  );
}

/** Converts `files`, which are scripts and declarations in `root`. */
export function buildCommonJs(root: string, files: string[]): void {
  const folder = join(root, "cjs");
  write(join(folder, "package.json"), '{ "type": "commonjs" }\n');
  for (const file of files) {
    const text = readFileSync(join(root, file), "utf8");
    write(join(folder, file), file.endsWith(".js") ? toCommonJs(text) : text);
  }
  for (const file of Object.values(sourceExports()).filter(isCallable)) {
    writeCallable(root, file);
    writeCallable(folder, file);
  }
}
