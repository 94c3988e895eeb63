// Bundles dependents.js with each way of supplying a Buffer, to out/NAME.js with
// the aliases and to out/NAME-original.js without them.

const { writeFileSync } = require("node:fs");
const esbuild = require("esbuild");
const webpack = require("webpack");

const OUT = `${__dirname}/out`;
const ALIASES = {
  "create-hash": "@x/hash/compat/create-hash",
  "create-hmac": "@x/hash/compat/create-hmac",
  "sha.js": "@x/hash/compat/sha.js",
  "crypto": "@x/hash/node",
};
const POLYFILLS = {
  crypto: "crypto-browserify",
  stream: "stream-browserify",
  vm: "vm-browserify",
};

function withWebpack(entry, filename, alias) {
  const config = {
    mode: "production",
    entry,
    output: { path: OUT, filename },
    optimization: { minimize: false },
    performance: false,
    resolve: { alias: { ...POLYFILLS, ...alias } },
    plugins: [
      new webpack.ProvidePlugin({
        Buffer: ["buffer", "Buffer"],
        process: "process/browser.js",
      }),
    ],
  };
  return new Promise((resolve, reject) =>
    webpack(config, (error, stats) => {
      if (error || stats.hasErrors() || stats.hasWarnings()) {
        reject(error ?? new Error(`${stats}`));
      } else resolve();
    })
  );
}

function withEsbuild(filename, alias, options) {
  return esbuild.build({
    bundle: true,
    outfile: `${OUT}/${filename}`,
    alias: { ...POLYFILLS, ...alias },
    define: { global: "globalThis" },
    ...options,
  });
}

const BUILDS = {
  provide: (filename, alias) => withWebpack("./dependents.js", filename, alias),
  inject: (filename, alias) =>
    withEsbuild(filename, alias, {
      entryPoints: ["dependents.js"],
      inject: ["inject.mjs"],
    }),
  global: (filename, alias) =>
    withEsbuild(filename, alias, {
      stdin: {
        contents: `Object.assign(globalThis, require("./inject.mjs"));
          require("./dependents.js");`,
        resolveDir: __dirname,
      },
    }),
  async vite(filename, alias) {
    const { build } = await import("vite");
    const { nodePolyfills } = await import("vite-plugin-node-polyfills");
    await build({
      logLevel: "error",
      // The plugin's own alias for `crypto` would come before ours.
      plugins: [nodePolyfills({ exclude: alias.crypto ? ["crypto"] : [] })],
      resolve: { alias },
      build: {
        outDir: OUT,
        emptyOutDir: false,
        minify: false,
        rolldownOptions: {
          input: "dependents.js",
          output: { entryFileNames: filename },
        },
      },
    });
  },
};

async function main() {
  for (const [name, build] of Object.entries(BUILDS)) {
    await build(`${name}.js`, ALIASES);
    await build(`${name}-original.js`, {});
  }
  // A program that makes no Buffer, in a build that has one to offer.
  writeFileSync(
    "adapters.mjs",
    `import { sha256 } from "@x/hash";
    import { toAwsChecksum, toNoble } from "@x/hash/adapters";
    console.log(toAwsChecksum(sha256), toNoble(sha256));`,
  );
  await withWebpack("./adapters.mjs", "adapters.js", {});
}

main();
