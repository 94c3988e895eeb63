// Rebuilds a hash from its recipe inside a worker, since functions cannot be posted.

import type { Hasher } from "../_core/hasher.ts";
import { hasherOf } from "../_core/hash.ts";
import type { Hash } from "../_core/types.ts";
import * as root from "../registry.ts";
import { type Recipe, recipeOf } from "./protocol.ts";

/** The name and extension of this file, unless an application has bundled it. */
function ownFile(): string[] {
  return /\/_pool\/(\w+)(\.[jt]s)$/.exec(import.meta.url)?.slice(1) ?? [];
}

/**
 * Imports a file of the package by a name that bundlers do not follow, which
 * keeps `extra/` out of bundles. In a bundle this throws, and those hashes run on
 * the calling thread.
 */
function importOwn<Module>(name: string): Promise<Module> {
  const [, extension] = ownFile();
  if (!extension) throw new Error(`Cannot import ${name} from a bundle`);
  const path = ["..", name + extension].join("/");
  return import(/* webpackIgnore: true */ /* @vite-ignore */ path);
}

/** Finds a hash, and returns it with the parameters that remain to be applied. */
async function find(
  { name, parameters }: Recipe,
): Promise<[Hash, Recipe["parameters"]]> {
  if (root.hasHash(name)) return [root.getHash(name), parameters];
  const catalogue = await importOwn<typeof root>("extra/registry");
  if (catalogue.hasHash(name)) return [catalogue.getHash(name), parameters];
  // What no registry lists may be a CRC that was made from its parameters.
  const { crc } = await importOwn<{ crc(which: unknown): Hash }>(
    "checksum/crc",
  );
  return [crc(Object.keys(parameters).length > 0 ? parameters : name), {}];
}

/** Returns the hasher that a recipe describes, or `undefined` if there is no exact match. */
export async function rebuild(recipe: Recipe): Promise<Hasher | undefined> {
  const { engine, identity } = recipe;
  try {
    // The npm builds bundle the worker with its own copy of `_core`, which would not
    // recognize hashes from other files. The unbundled module rebuilds those.
    if (ownFile()[0] === "xhash_worker" && !root.hasHash(recipe.name)) {
      const unbundled = importOwn<{ rebuild: typeof rebuild }>("_pool/rebuild");
      return await (await unbundled).rebuild(recipe);
    }
    const [hash, parameters] = await find(recipe);
    const isPlain = !engine && Object.keys(parameters).length === 0;
    const hasher = hasherOf(
      isPlain ? hash : hash.with({ ...parameters, engine }),
      "rebuild hash",
    );
    return recipeOf(hasher).identity === identity ? hasher : undefined;
  } catch {
    return;
  }
}
