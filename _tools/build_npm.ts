// Builds the package that a release publishes to npm, in `npm/`, with dnt.

import { build, emptyDir } from "@deno/dnt";
import { readManifest } from "./exports.ts";
import { finishBuild } from "./finish_build.ts";

const { name, version, exports } = readManifest("deno.json");

await emptyDir("npm");
await build({
  entryPoints: [
    ...Object.entries<string>(exports).map(([name, path]) => ({ name, path })),
    { kind: "bin", name: "xhash", path: "./cli.ts" },
  ],
  outDir: "npm",
  shims: {},
  polyfills: false,
  test: false,
  typeCheck: false,
  scriptModule: false,
  skipSourceOutput: true,
  compilerOptions: { target: "ES2022", lib: ["ESNext", "DOM"] },
  package: { name, version },
  async postBuild() {
    // The package.json files that dnt writes would make the optional peer
    // dependencies required, and hide `sideEffects`. So both builds use our own.
    await Deno.remove("npm/esm/package.json");
    await Deno.rename("npm/esm", "npm/dist");
    await finishBuild("npm/dist");
    await Deno.copyFile("LICENSE", "npm/LICENSE");
    await Deno.copyFile("README.md", "npm/README.md");
    const manifest = {
      ...readManifest("package.json"),
      scripts: undefined,
      devDependencies: undefined,
      allowScripts: undefined,
    };
    await Deno.writeTextFile(
      "npm/package.json",
      JSON.stringify(manifest, null, 2),
    );
  },
});
