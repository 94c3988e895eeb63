// From the names that people and checksum lists use to hashes, and back to tags.

import { hasherOf } from "../_core/hash.ts";
import type { Hash } from "../_core/types.ts";
import { sha256 } from "../sha256.ts";
import { type Environment, Failure, UsageError } from "./environment.ts";
import { quote } from "./names.ts";
import type { Options } from "./options.ts";
import { close, fill, open, reasonOf } from "./system.ts";

interface Registry {
  getHash(name: string): Hash;
  hasHash(name: string): boolean;
  listHashes(): string[];
}

/** Each is loaded only for a name that those before it lack. The last has all. */
const REGISTRIES: readonly (() => Promise<Registry>)[] = [
  () => import("../registry.ts"),
  () => import("../extra/registry.ts"),
];

const MAX_KEY_SIZE = 1 << 20;
const MAX_LENGTH = 1 << 16;

/** A hash as the command uses it. */
export interface Algorithm {
  /** The hash with its default length and no key. */
  readonly base: Hash;
  readonly hash: Hash;
  /** What a BSD-style line calls it, such as `"BLAKE2b-256"`. */
  readonly tag: string;
}

/** What `--json` calls an algorithm, such as `"sha512-256"`. */
export function jsonName({ tag }: Algorithm): string {
  return tag.toLowerCase().replace("/", "-");
}

/** Lists the name of every hash. */
export async function listAlgorithms(): Promise<string[]> {
  return (await REGISTRIES.at(-1)!()).listHashes();
}

/** Finds algorithms by name, and gives each the key if there is one. */
export class Algorithms {
  /** Those that `--algorithm` named. */
  readonly chosen: Algorithm[] = [];
  #keyed: ((hash: Hash) => Hash) | undefined;
  readonly #byName = new Map<string, Algorithm>();
  readonly #variants = new Map<string, Algorithm>();
  /** What to call a hash whose own name would mean another. */
  readonly #aliases = new Map<Hash, string>();

  static async from(env: Environment, options: Options): Promise<Algorithms> {
    const algorithms = new Algorithms();
    const keyFile = options.flags.get("hmac-key-file");
    if (keyFile !== undefined) {
      const { keyed } = await import("../hmac.ts");
      const key = readKey(env, keyFile, options);
      algorithms.#keyed = (hash) => keyed(hash, key);
    }
    const length = options.flags.get("length") ?? "0";
    if (!/^\d+$/.test(length)) {
      throw new UsageError(`invalid length '${length}': give a number of bits`);
    }
    for (const name of options.algorithms) {
      let found = await algorithms.get(
        name.trim().replace(/^(?=(1|224|256|384|512(224|256)?)$)/, "sha"),
      );
      if (+length) found = algorithms.withLength(found.base, +length);
      if (!algorithms.chosen.includes(found)) algorithms.chosen.push(found);
    }
    return algorithms;
  }

  get isKeyed(): boolean {
    return !!this.#keyed;
  }

  /** Finds a name such as `sha256` or `BLAKE2b-256`, or throws a failure. */
  async get(name: string): Promise<Algorithm> {
    const found = await this.find(name);
    if (found) return found;
    // The registry's own error suggests the nearest name.
    const registry = await REGISTRIES.at(-1)!();
    return attempt(() => this.#take(registry, name));
  }

  /** Like {@linkcode get}, but returns nothing for an unknown name. */
  async find(name: string): Promise<Algorithm | undefined> {
    // The default does not wait for a registry to load.
    if (/^sha256$/i.test(name)) return this.withLength(sha256);
    let found = this.#byName.get(name);
    if (found) return found;
    const [, stem, bits] = /^(.+)-(\d+)$/.exec(name) ?? [];
    for (const load of REGISTRIES) {
      const registry = await load();
      if (registry.hasHash(name)) found = this.#take(registry, name);
      else if (stem && registry.hasHash(stem)) {
        found = this.withLength(this.#take(registry, stem).base, +bits);
      } else continue;
      this.#byName.set(name, found);
      return found;
    }
  }

  /** Returns the variant with `bits` bits: the same object each time. */
  withLength(base: Hash, bits: number = 8 * base.digestSize): Algorithm {
    const isResized = bits !== 8 * base.digestSize;
    const name = this.#aliases.get(base) ?? base.name;
    const key = `${name} ${bits}`;
    let algorithm = this.#variants.get(key);
    if (!algorithm) {
      const tag = (this.#keyed ? "HMAC-" : "") + tagOf(name) +
        (isResized ? `-${bits}` : "");
      const sized = isResized ? resize(base, bits) : base;
      const hash = attempt(() => this.#keyed?.(sized) ?? sized);
      // A hash that cannot work without a parameter, as KMAC cannot, says so now.
      attempt(() => hash.hash(""));
      this.#variants.set(key, algorithm = { base, hash, tag });
    }
    return algorithm;
  }

  /** An alias may stand for a hash with parameters, which its name leaves out. */
  #take({ getHash }: Registry, name: string): Algorithm {
    const hash = getHash(name);
    const given = Object.keys(
      hasherOf(hash, "hash").algorithm.parameters?.() ?? {},
    );
    if (given.length === 0) return this.withLength(hash);
    if (`${given}` === "digestSize") {
      return this.withLength(getHash(hash.name), 8 * hash.digestSize);
    }
    if (!this.#aliases.has(hash)) this.#aliases.set(hash, name);
    return this.withLength(hash);
  }
}

/** Spells a name as coreutils and `shasum` do. */
function tagOf(name: string): string {
  return name.toUpperCase().replace(/^SHA512-/, "SHA512/")
    .replace(/^BLAKE2[BS]$/, `BLAKE2${name.at(-1)}`);
}

function resize(base: Hash, bits: number): Hash {
  const refuse = (cause: string) =>
    new Failure(`invalid length ${bits} for ${tagOf(base.name)}: ${cause}`);
  if (bits % 8) throw refuse("it is not a multiple of 8");
  if (bits > MAX_LENGTH) throw refuse(`the limit is ${MAX_LENGTH} bits`);
  try {
    return (base as Hash<{ digestSize: number }>).with({
      digestSize: bits / 8,
    });
  } catch (error) {
    throw refuse(
      error instanceof RangeError
        ? `in bytes, ${error.message.replace(/^.*?"digestSize"/, "it")}`
        : `its digest always has ${8 * base.digestSize} bits`,
    );
  }
}

/** Passes the library's refusal on to the user. */
function attempt<Result>(make: () => Result): Result {
  try {
    return make();
  } catch (error) {
    throw new Failure((error as Error).message);
  }
}

function readKey(env: Environment, name: string, options: Options): Uint8Array {
  const refuse = (cause: string) => new Failure(`${quote(name)}: ${cause}`);
  if (
    name === "-" && options.operands.some((o) => o.name === "-" && !o.isText)
  ) {
    throw refuse("standard input cannot be both the key and a FILE");
  }
  const key = new Uint8Array(MAX_KEY_SIZE + 1);
  let fd, size;
  try {
    size = fill(fd = open(env, name), key, key.length);
  } catch (error) {
    throw refuse(reasonOf(error));
  } finally {
    if (fd !== undefined) close(env, fd);
  }
  if (size === 0) {
    throw refuse("the key is empty, so anyone could make its tags");
  }
  if (size > MAX_KEY_SIZE) throw refuse("the key is over 1 MiB");
  return key.subarray(0, size);
}
