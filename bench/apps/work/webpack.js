import { Buffer } from "node:buffer";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/** webpack reads its own files as it runs, so it is not bundled. */
const load = (name, { project }) => createRequire(join(project, "_"))(name);

/** Builds the ABI coder of ethers, and returns the hashes that webpack made. */
function compile(output, context) {
  const compiler = load("webpack", context)({
    mode: "production",
    context: context.project,
    entry: "./node_modules/ethers/lib.esm/abi/abi-coder.js",
    optimization: { minimize: false },
    output: {
      path: join(context.folder, "webpack"),
      filename: "[contenthash].js",
      library: { type: "commonjs2" },
      ...output,
    },
  });
  return new Promise((resolve, reject) =>
    compiler.run((error, stats) => {
      if (error || stats.hasErrors()) return reject(error ?? new Error(stats));
      resolve([stats.hash, Object.keys(stats.compilation.assets)]);
    })
  );
}

export const build = ({ output }, context) => () => compile(output, context);

/** Lists the calls on each of webpack's MD4 objects during a build. */
async function recordHashes(context) {
  const { prototype } = load("webpack/lib/util/hash/BatchedHash", context);
  const { update, digest } = prototype;
  const updates = new Map(), hashes = [];
  prototype.update = function (data, encoding) {
    if (!updates.has(this)) updates.set(this, []);
    const isText = typeof data === "string";
    updates.get(this).push(
      isText ? { text: data, encoding } : { hex: data.toString("hex") },
    );
    return update.call(this, data, encoding);
  };
  prototype.digest = function (encoding) {
    hashes.push({ updates: updates.get(this) ?? [], encoding });
    return digest.call(this, encoding);
  };
  await compile({}, context);
  Object.assign(prototype, { update, digest });
  if (hashes.length === 0) throw new Error("webpack made no MD4 hash");
  return hashes;
}

/** Makes those calls again, through webpack's own `createHash` and wrappers. */
export async function hashCalls({ output }, context) {
  const file = join(context.folder, "hash-calls.json");
  if (!existsSync(file)) {
    writeFileSync(file, JSON.stringify(await recordHashes(context)));
  }
  const hashes = JSON.parse(readFileSync(file, "utf8")).map((
    { updates, encoding },
  ) => ({
    updates: updates.map(({ text, hex, encoding }) => ({
      data: text ?? Buffer.from(hex, "hex"),
      encoding,
    })),
    encoding,
  }));
  const createHash = load("webpack/lib/util/createHash", context);
  return () =>
    hashes.map(({ updates, encoding }) => {
      const hash = createHash(output?.hashFunction ?? "md4");
      for (const { data, encoding } of updates) hash.update(data, encoding);
      return hash.digest(encoding);
    });
}
