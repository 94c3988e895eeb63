// Makes a hash again, inside a worker.

import type { Hasher } from "../_core/hasher.ts";
import { hasherOf } from "../_core/hash.ts";
import type { Hash } from "../_core/types.ts";
import * as root from "../registry.ts";
import { type Recipe, recipeOf } from "./protocol.ts";

/**
 * Imports a public file by a name that bundlers do not follow, which keeps the
 * catalogue out of bundles. There this fails, and its hashes stay on the calling
 * thread.
 */
function importPublic<Module>(name: string): Promise<Module> {
  const extension = /\/_pool\/rebuild(\.[jt]s)$/.exec(import.meta.url)![1];
  const path = ["..", name + extension].join("/");
  return import(/* webpackIgnore: true */ /* @vite-ignore */ path);
}

/** Finds a hash, and returns it with the parameters that it still lacks. */
async function find(
  { name, parameters }: Recipe,
): Promise<[Hash, Recipe["parameters"]]> {
  if (root.hasHash(name)) return [root.getHash(name), parameters];
  const catalogue = await importPublic<typeof root>("extra/registry");
  if (catalogue.hasHash(name)) return [catalogue.getHash(name), parameters];
  // What no registry lists may be a CRC that was made from its parameters.
  const { crc } = await importPublic<{ crc(which: unknown): Hash }>(
    "checksum/crc",
  );
  return [crc(Object.keys(parameters).length > 0 ? parameters : name), {}];
}

/** Returns the hasher that a recipe describes, or nothing: never another. */
export async function rebuild(recipe: Recipe): Promise<Hasher | undefined> {
  const { engine, identity } = recipe;
  try {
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
