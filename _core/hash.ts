// Builds the public `Hash` object of an algorithm.

import type { Algorithm } from "./algorithm.ts";
import { Hasher } from "./hasher.ts";
import { kindOf } from "./input.ts";
import * as core from "./members.ts";
import type { Hash } from "./types.ts";

/** The functions of a `Hash`. */
type Members<Params> = Omit<Hash<Params>, "name" | "blockSize" | "digestSize">;

/** A base class whose constructor lets a subclass add fields to any object. */
class Existing {
  constructor(object: object) {
    return object;
  }
}

/**
 * Links a `Hash` to its hasher by a private field, which logging does not show.
 * A `WeakMap` would do the same, but would double the cost of `with`. The field
 * is on `create`, so that `import * as sha256` also works as a `Hash`.
 */
class Linked extends Existing {
  readonly #hasher: Hasher;

  constructor(create: object, hasher: Hasher) {
    super(create);
    this.#hasher = hasher;
  }

  static hasherOf(create: object): Hasher | undefined {
    return #hasher in create ? create.#hasher : undefined;
  }
}

/**
 * Makes the `Hash` of an algorithm. Callers never pass `wrap`. It is a parameter
 * only to keep the minifier of webpack 5.114 from inlining this function: when
 * the minifier inlines a function of one expression, it drops functions that the
 * arguments call.
 */
export function defineHash<Params = unknown>(
  algorithm: Algorithm,
  wrap = toHash<Params>,
): Hash<Params> {
  return wrap(new Hasher(algorithm));
}

/**
 * Makes the `Hash` of a hasher. `with` calls `wrap` to make each variant. `extra`
 * and `list` catch surplus arguments, such as the index and array that `map`
 * passes.
 */
export function toHash<Params>(
  hasher: Hasher,
  wrap: (hasher: Hasher) => Hash<Params> = toHash,
): Hash<Params> {
  const { name, blockSize, digestSize } = hasher.algorithm;
  return link<Params>(hasher, {
    name,
    blockSize,
    digestSize,
    create: (options) => core.create(hasher, options),
    update: (state, data, extra?: unknown) =>
      core.update(hasher, state, data, extra),
    finish: (state, extra?: unknown, list?: unknown) =>
      core.finish(hasher, state, extra, list),
    digest: (state, encoding, extra?: unknown) =>
      core.digest(hasher, state, encoding, extra),
    hash: (data, extra?: unknown, list?: unknown) =>
      core.hash(hasher, data, extra, list),
    hex: (data, extra?: unknown, list?: unknown) =>
      core.hex(hasher, data, extra, list),
    hashInto: (data, target, offset, extra?: unknown) =>
      core.hashInto(hasher, data, target, offset, extra),
    clone: (state) => core.clone(hasher, state),
    bytesHashed: (state) => core.bytesHashed(hasher, state),
    save: (state, extra?: unknown, list?: unknown) =>
      core.save(hasher, state, extra, list),
    restore: (saved) => core.restore(hasher, saved),
    with: (parameters, extra?: unknown, list?: unknown) =>
      wrap(core.configure(hasher, parameters, extra, list)),
    engines: () => core.engines(hasher),
  });
}

/** Makes a `Hash` from `members`, which are functions that call `hasher`. */
export function fromMembers<Params = unknown>(
  hasher: Hasher,
  members: Members<Params>,
): Hash<Params> {
  const { name, blockSize, digestSize } = hasher.algorithm;
  return link(hasher, { name, blockSize, digestSize, ...members });
}

/** Links `hash` to its hasher, so that `hasherOf` can find it, and returns `hash`. */
export function link<Params = unknown>(
  hasher: Hasher,
  hash: Hash<Params>,
): Hash<Params> {
  new Linked(hash.create, hasher);
  return hash;
}

/** Returns the hasher of a `Hash` that this library made, or throws. */
export function hasherOf(hash: unknown, action: string): Hasher {
  const hasher = Linked.hasherOf(Object((hash as Hash | undefined)?.create));
  if (hasher) return hasher;
  throw new TypeError(
    `Cannot ${action}: got ${
      kindOf(hash)
    } where a hash from this library belongs, such as sha256 or getHash(name)`,
  );
}
