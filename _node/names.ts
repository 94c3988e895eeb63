// The names that `@x/hash/node` takes, and where the other hashes are.

import { hasherOf } from "../_core/hash.ts";
import { type Listing, Registry } from "../_registry.ts";
import type { Hash } from "../_core/types.ts";
import { rootListing } from "../_listing.ts";
import { ripemd160 } from "../ripemd160.ts";
import { invalidType } from "./errors.ts";

/** Hashes that some builds of OpenSSL have, and that are in `extra/` here. */
const EXTRA = ["md2", "md4", "sm3", "whirlpool"];

let registry: Registry | undefined;

/** Returns why `createHash` cannot offer a hash, or `undefined` if it can. */
function whyUnavailable(hash: Hash): string | undefined {
  const { checksum, needsKey } = hasherOf(hash, "list").algorithm;
  if (checksum) return "it is a checksum";
  if (needsKey) return "it needs a key";
}

/** Lists the root algorithms that `createHash` offers, with advice for the rest. */
export function nodeListing(): Listing {
  const { hashes, aliases, ambiguous } = rootListing();
  const named = [
    ...hashes.map((hash) => [hash.name, hash] as const),
    ...aliases,
  ];
  const elsewhere = named.filter(([, hash]) => whyUnavailable(hash)).map((
    [name, hash],
  ) =>
    [
      name,
      `${
        whyUnavailable(hash)
      }, use getHash("${hash.name}") of @x/hash/registry`,
    ] as const
  );
  return {
    hashes: hashes.filter((hash) => !whyUnavailable(hash)),
    aliases: [
      ...aliases.filter(([, hash]) => !whyUnavailable(hash)),
      ["ripemd", ripemd160],
    ],
    ambiguous: [
      ...ambiguous.filter(([name]) => name !== "ripemd"),
      ...elsewhere,
      ...EXTRA.map((name) => [name, `it is in @x/hash/extra/${name}`] as const),
    ],
  };
}

/** Finds a hash by one of Node's names, or throws. */
export function findHash(action: string, name: unknown): Hash {
  if (typeof name !== "string") {
    throw invalidType(action, "algorithm", name, "a string");
  }
  registry ??= new Registry(
    nodeListing(),
    ", and @x/hash/extra/registry has more",
  );
  return registry.get(name);
}
