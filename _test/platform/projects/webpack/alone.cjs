// Builds a program for each "path name" that it is given, which imports that one
// hash and prints its digest of a long message on each engine.

const { writeFileSync } = require("node:fs");
const process = require("node:process");
const webpack = require("webpack");

const builds = process.argv.slice(2).map((words) => {
  const [path, name] = words.split(" ");
  writeFileSync(
    `${name}.mjs`,
    `import { ${name} as hash } from "@x/hash/${path}";
    const message = new Uint8Array(300000).map((_, i) => i % 251);
    const on = (engine) => [engine, hash.with({ engine }).hex(message)];
    console.log(JSON.stringify(Object.fromEntries(["js", "wasm"].map(on))));`,
  );
  return {
    mode: "production",
    entry: `./${name}.mjs`,
    output: { path: `${__dirname}/out/alone`, filename: `${name}.js` },
  };
});

webpack(builds, (error, result) => {
  if (error || result.hasErrors()) throw error ?? new Error(`${result}`);
});
