// The whole registry, for the checks that must hold for every hash.

import { hasherOf } from "../../_core/hash.ts";
import { getHash, listHashes } from "../../extra/registry.ts";

/** The sizes that a `key` or a `secret` has, where it is not 32 bytes. */
const KEY_SIZES = {
  siphash: 16,
  halfsiphash: 8,
  "xxh3-64": 192,
  "xxh3-128": 137,
};

const traitsOf = (hash) => hasherOf(hash, "test").algorithm;

const keyNameOf = (hash) =>
  traitsOf(hash).parameterNames?.find((name) => /^(key|secret)$/.test(name));

/** The hash with a key that is cut from the start of `material`. */
export function withKey(hash, material) {
  const key = material.slice(0, KEY_SIZES[hash.name] ?? 32);
  return hash.with({ [keyNameOf(hash)]: key });
}

/** The hash with those of some random parameters that it takes. */
export function withAnyParameters(hash, random) {
  for (const name of traitsOf(hash).parameterNames ?? []) {
    for (let tries = random.below(6); tries > 0; tries--) {
      const size = random.pick([0, 1, 2, 3, 4, 8, 16, 17, 32, 64, 128, 200]);
      const value =
        /^(key|secret|salt|context|nonce)$|ization|Name|Address/.test(name)
          ? random.bytes(size)
          : size;
      try {
        hash = hash.with({ [name]: value });
      } catch (error) {
        if (!error.message.startsWith("Cannot configure")) throw error;
      }
    }
  }
  return hash;
}

/** Every hash, ready for use: KMAC has been given a key. */
export const EVERY_HASH = listHashes().map(getHash).map((hash) =>
  hash.name.startsWith("kmac") ? hash.with({ key: "public" }) : hash
);

export const CRYPTOGRAPHIC = EVERY_HASH.filter((hash) =>
  !traitsOf(hash).checksum
);

/** Those that {@linkcode withKey} takes. */
export const KEYED = EVERY_HASH.filter(keyNameOf);

export const PARAMETERIZED = EVERY_HASH.filter((hash) =>
  traitsOf(hash).parameterNames?.length
);
