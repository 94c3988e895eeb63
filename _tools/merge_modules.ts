// Merges the small private modules of a build. Node takes half a millisecond to
// load each, which would be most of the time to a first digest.

import { build, type BuildOptions } from "esbuild";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, posix, sep } from "node:path";

const RELATIVE_IMPORT = /(?<= from ")\.[^"]+(?=";)/g;

/** The modules of a build, by their paths in it, and what each imports. */
class Modules {
  readonly #root: string;

  constructor(root: string) {
    this.#root = root;
  }

  list(): string[] {
    return (readdirSync(this.#root, { recursive: true }) as string[])
      .filter((name) => name.endsWith(".js"))
      .map((name) => name.replaceAll(sep, "/"));
  }

  importsOf(file: string): string[] {
    const paths = this.#read(file).match(RELATIVE_IMPORT) ?? [];
    return paths.map((path) => posix.join(posix.dirname(file), path));
  }

  /** Every module that importing `file` loads, and the module itself. */
  loadedBy(file: string, found = new Set([file])): string[] {
    for (const next of this.importsOf(file)) {
      if (!found.has(next)) this.loadedBy(next, found.add(next));
    }
    return [...found];
  }

  /** Merges `files` and the existing text of `target` into the one module `target`. */
  async merge(target: string, files: string[]): Promise<void> {
    const root = this.#root;
    const entry: BuildOptions = files.includes(target)
      ? { entryPoints: [target] }
      : {
        stdin: {
          contents: files.map((file) => `export * from "./${file}";`).join(
            "\n",
          ),
          resolveDir: root,
        },
      };
    await build({
      ...entry,
      absWorkingDir: root,
      bundle: true,
      format: "esm",
      outfile: target,
      allowOverwrite: true,
      // Bundling turns `const` into `var`, so constants are inlined first.
      minifySyntax: true,
      plugins: [{
        name: "leave the other modules",
        setup: ({ onResolve }) =>
          onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
            const file = posix.relative(
              root.replaceAll(sep, "/"),
              join(resolveDir, path).replaceAll(sep, "/"),
            );
            if (files.includes(file)) return;
            return { path: pathFrom(target, file), external: true };
          }),
      }],
    });
    const gone = files.filter((file) => file !== target);
    for (const file of gone) rmSync(join(root, file));
    for (const file of this.list()) {
      const text = this.#read(file).replace(
        RELATIVE_IMPORT,
        (path) =>
          gone.includes(posix.join(posix.dirname(file), path))
            ? pathFrom(file, target)
            : path,
      );
      writeFileSync(join(root, file), text);
    }
  }

  #read(file: string): string {
    return readFileSync(join(this.#root, file), "utf8");
  }
}

function pathFrom(importer: string, file: string): string {
  return `./${posix.relative(posix.dirname(importer), file)}`;
}

/**
 * Leaves a root algorithm with three modules to load: its own, what its family
 * shares, and the core.
 */
export async function mergeModules(root: string): Promise<void> {
  const modules = new Modules(root);
  const isCore = (file: string) => file.startsWith("_core/");
  const isOfFamily = (file: string) => file.startsWith("_families/");
  await modules.merge(
    "_core/core.js",
    modules.loadedBy("sha256.js").filter(isCore),
  );

  // For each module in `_families`, the modules outside it that load it.
  const users = new Map<string, string[]>();
  for (const user of modules.list().filter((file) => !isOfFamily(file))) {
    const reached = modules.importsOf(user).filter(isOfFamily)
      .flatMap((file) => modules.loadedBy(file)).filter(isOfFamily);
    for (const file of new Set(reached)) {
      users.set(file, [...users.get(file) ?? [], user]);
    }
  }
  const groups = new Map<string, string[]>();
  for (const [file, [user, ...others]] of users) {
    const isOwn = others.length === 0;
    const target = isOwn ? user : `${posix.dirname(file)}/shared.js`;
    groups.set(target, [...groups.get(target) ?? (isOwn ? [user] : []), file]);
  }
  for (const [target, files] of groups) await modules.merge(target, files);
}
