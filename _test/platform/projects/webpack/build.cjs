// Four builds. It prints what webpack has to say about each.

const { toNodeHash } = require("@x/hash/adapters");
const { xxh3_128 } = require("@x/hash/xxhash");
const webpack = require("webpack");

const build = (name, more) => ({
  mode: "production",
  entry: `./${name}.js`,
  ...more,
  output: { path: `${__dirname}/out/${name}`, ...more?.output },
});

webpack([
  build("page"),
  build("aliased", {
    resolve: {
      alias: {
        "create-hash": "@x/hash/compat/create-hash",
        "create-hmac": "@x/hash/compat/create-hmac",
        "sha.js": "@x/hash/compat/sha.js",
      },
    },
    // pbkdf2 also needs ripemd160, whose streams need this.
    plugins: [new webpack.ProvidePlugin({ process: "process/browser" })],
  }),
  build("signers", {
    target: "node",
    externalsPresets: { node: false },
    externals: ["buffer", "stream", "util"].map((name) => ({
      [name]: `commonjs ${name}`,
    })),
    resolve: { alias: { crypto: "@x/hash/node" } },
  }),
  build("plain", {
    output: {
      hashFunction: toNodeHash(xxh3_128),
      hashDigestLength: 32,
      filename: "[contenthash].js",
    },
  }),
], (error, result) => {
  if (error) throw error;
  console.log(JSON.stringify(result.stats.map((stats) => {
    const { errors, warnings } = stats.toJson({
      all: false,
      errors: true,
      warnings: true,
    });
    return {
      said: [...errors, ...warnings].map(({ message }) => message),
      modules: [...stats.compilation.modules].flatMap((m) => m.modules ?? m)
        .map(({ resource }) => resource).filter(Boolean),
    };
  })));
});
