// Makes a hash again, inside a worker.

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
 * keeps the catalogue out of bundles. There this fails, and its hashes stay on
 * the calling thread.
 */
function importOwn<Module>(name: string): Promise<Module> {
  const [, extension] = ownFile();
  if (!extension) throw new Error(`Cannot import ${name} from a bundle`);
  const path = ["..", name + extension].join("/");
  return import(/* webpackIgnore: true */ /* @vite-ignore */ path);
}

/** Finds a hash, and returns it with the parameters that it still lacks. */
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

/** Returns the hasher that a recipe describes, or nothing: never another. */
export async function rebuild(recipe: Recipe): Promise<Hasher | undefined> {
  const { engine, identity } = recipe;
  try {
    // The npm builds join the worker into one file, with a core of its own.
    if (ownFile()[0] === "xhash_worker" && !root.hasHash(recipe.name)) {
      const unjoined = importOwn<{ rebuild: typeof rebuild }>("_pool/rebuild");
      return await (await unjoined).rebuild(recipe);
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
