// The one list of entry points: every public file, and how npm users reach it.
// `deno task exports` writes it to deno.json and package.json, and `--list`
// prints the files.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import process from "node:process";

const ROOT = new URL("../", import.meta.url);

/** Reads deno.json or package.json. */
export function readManifest(name: string) {
  return JSON.parse(readFileSync(new URL(name, ROOT), "utf8"));
}

/** Changes some fields of deno.json or package.json. */
export function updateManifest(name: string, fields: object): void {
  const text = JSON.stringify({ ...readManifest(name), ...fields }, null, 2);
  writeFileSync(new URL(name, ROOT), `${text}\n`);
}

/** Private files and folders start with `_`. */
function publicFiles(folder: string, unpublished: string[]): string[] {
  return readdirSync(new URL(folder, ROOT), { withFileTypes: true })
    .filter(({ name }) => /^[a-z]/.test(name) && !unpublished.includes(name))
    .flatMap((entry) =>
      entry.isDirectory()
        ? publicFiles(`${folder}${entry.name}/`, [])
        : folder + entry.name
    ).filter((file) => file.endsWith(".ts"));
}

/** Maps each import path to its source file. */
export function sourceExports(): Record<string, string> {
  const { exclude, publish } = readManifest("deno.json");
  const entries = publicFiles("./", [...exclude, ...publish.exclude]).map((
    file,
  ) => [file.replace(/(\/mod)?\.ts$/, "").replaceAll("_", "-"), file]);
  return Object.fromEntries(entries.sort(([a], [b]) => a < b ? -1 : 1));
}

/** Whether `require` gives a module's default export, as its original does. */
export function isCallable(file: string): boolean {
  return file.startsWith("./compat/");
}

/**
 * Which build each tool gets. Every tool that can `require` an ES module gets that
 * build, so that a program holds one copy of the library: bundlers take `module`,
 * Node and Deno `module-sync`. That leaves CommonJS to Jest and to TypeScript's
 * `node16`, and to React Native, whose engine has no `import.meta`.
 */
function conditions(file: string): Record<string, string> {
  const path = file.slice("./".length, -".ts".length);
  const required = isCallable(file) ? `${path}.cjs` : `${path}.js`;
  return {
    "react-native": `./dist/cjs/${required}`,
    "import": `./dist/${path}.js`,
    // The `module` condition must name an ES module, and `require` of one would not
    // return the function itself.
    [isCallable(file) ? "webpack" : "module"]: `./dist/${required}`,
    "module-sync": `./dist/${required}`,
    "bun": `./dist/${required}`,
    "default": `./dist/cjs/${required}`,
  };
}

/** The fields of package.json that say where the entry points are. */
export function npmEntries() {
  const entries = Object.entries(sourceExports())
    .map(([path, file]) => [path, conditions(file)] as const);
  // TypeScript's `node10` reads no `exports`.
  const types = entries.filter(([path]) => path !== ".").map((
    [path, targets],
  ) => [path.slice(2), [targets.default.replace(/\.(c?)js$/, ".d.$1ts")]]);
  return {
    main: "./dist/cjs/mod.js",
    types: "./dist/cjs/mod.d.ts",
    exports: {
      ...Object.fromEntries(entries),
      "./package.json": "./package.json",
    },
    typesVersions: { "*": Object.fromEntries(types) },
  };
}

if (import.meta.main && process.argv.includes("--list")) {
  console.log(Object.values(sourceExports()).join(" "));
} else if (import.meta.main) {
  updateManifest("deno.json", { exports: sourceExports() });
  updateManifest("package.json", npmEntries());
}
