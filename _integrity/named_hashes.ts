// Finds hashes by the names that people and checksum lists use, and gives each
// the tag that a list would write for it.

import { hasherOf } from "../_core/hash.ts";
import type { Hash } from "../_core/types.ts";
import { sha256 } from "../sha256.ts";

interface Registry {
  getHash(name: string): Hash;
  hasHash(name: string): boolean;
}

/** Each is loaded only for a name that the one before it lacks. */
const REGISTRIES: readonly (() => Promise<Registry>)[] = [
  () => import("../registry.ts"),
  () => import("../extra/registry.ts"),
];

const MAX_BITS = 1 << 16;

/** A hash, with the names that results and lists use for it. */
export interface NamedHash {
  /** What results call it, such as `"sha512-256"` or `"blake2b-256"`. */
  readonly name: string;
  /** What a BSD-style line calls it, such as `"SHA512/256"` or `"BLAKE2b-256"`. */
  readonly tag: string;
  readonly hash: Hash;
  /** The hash with its default length and no key. */
  readonly base: Hash;
  /** Whether it is not cryptographic. */
  readonly isChecksum: boolean;
}

/**
 * Finds hashes by name, and gives each the key if there is one. An unknown name or
 * an impossible length is a `SyntaxError` that states only the cause: the caller
 * adds what failed.
 */
export class NamedHashes {
  readonly #keyed: ((hash: Hash) => Hash) | undefined;
  #registry: Registry | undefined;
  /** How many of the registries are loaded. */
  #loaded: number;
  readonly #byName = new Map<string, NamedHash>();
  readonly #variants = new Map<string, NamedHash>();
  /**
   * The registry's name for each hash with preset parameters, which `hash.name`
   * leaves out.
   */
  readonly #aliases = new Map<Hash, string>();

  /** With `root` given, only the rest of the catalogue has to be loaded later. */
  constructor(
    { root, keyed }: { root?: Registry; keyed?: (hash: Hash) => Hash },
  ) {
    this.#registry = root;
    this.#loaded = root ? 1 : 0;
    this.#keyed = keyed;
  }

  get isKeyed(): boolean {
    return !!this.#keyed;
  }

  /** Makes names ready for `get`. Returns nothing if there is no need to wait. */
  load(names: readonly string[]): Promise<void> | undefined {
    const level = this.#loaded;
    if (level === REGISTRIES.length || names.every((n) => this.has(n))) return;
    return REGISTRIES[level]().then((registry) => {
      this.#registry = registry;
      this.#loaded = level + 1;
      return this.load(names);
    });
  }

  /** Whether the loaded registries know a name, with or without a length after it. */
  has(name: string): boolean {
    return this.#byName.has(name) || /^sha256$/i.test(name) ||
      [name, name.replace(/-\d+$/, "")].some((n) => this.#registry?.hasHash(n));
  }

  /** Finds a name such as `sha256` or `BLAKE2b-256`. */
  get(name: string): NamedHash {
    let found = this.#byName.get(name);
    if (found) return found;
    const [, stem, bits] = /^(.+)-(\d+)$/.exec(name) ?? [];
    // The default does not wait for a registry to load.
    if (/^sha256$/i.test(name)) found = this.withLength(sha256);
    else if (this.has(name) && !this.#registry!.hasHash(name)) {
      found = this.withLength(this.#lookUp(stem).base, +bits);
    } else found = this.#lookUp(name);
    this.#byName.set(name, found);
    return found;
  }

  /** Returns the variant with `bits` bits: the same object each time. */
  withLength(base: Hash, bits: number = 8 * base.digestSize): NamedHash {
    const isResized = bits !== 8 * base.digestSize;
    const name = this.#aliases.get(base) ?? base.name;
    const key = `${name} ${bits}`;
    let algorithm = this.#variants.get(key);
    if (!algorithm) {
      const tag = (this.#keyed ? "HMAC-" : "") + tagOf(name) +
        (isResized ? `-${bits}` : "");
      const sized = isResized ? resize(base, bits) : base;
      const hash = orSyntaxError(() => this.#keyed?.(sized) ?? sized);
      // A hash that cannot work without a parameter, as KMAC cannot, says so now.
      orSyntaxError(() => hash.hash(""));
      this.#variants.set(key, algorithm = this.#add(tag, hash, base));
    }
    return algorithm;
  }

  /**
   * Adds a hash object that the caller gave, so that `get` finds it by its name.
   */
  adopt(hash: Hash, action: string): NamedHash {
    const isResized = "digestSize" in parametersOf(hash, action);
    const suffix = isResized ? `-${8 * hash.digestSize}` : "";
    return this.#add(tagOf(hash.name) + suffix, hash, hash);
  }

  #add(tag: string, hash: Hash, base: Hash): NamedHash {
    const name = tag.toLowerCase().replace("/", "-");
    const isChecksum = !!hasherOf(base, "hash").algorithm.checksum;
    const algorithm = { name, tag, hash, base, isChecksum };
    if (!this.#byName.has(name)) this.#byName.set(name, algorithm);
    return algorithm;
  }

  /** An alias may stand for a hash with parameters, which its name leaves out. */
  #lookUp(name: string): NamedHash {
    const { getHash } = this.#registry!;
    // The registry's own error suggests the nearest name.
    const hash = orSyntaxError(() => getHash(name));
    const given = Object.keys(parametersOf(hash));
    if (given.length === 0) return this.withLength(hash);
    if (`${given}` === "digestSize") {
      return this.withLength(getHash(hash.name), 8 * hash.digestSize);
    }
    if (!this.#aliases.has(hash)) this.#aliases.set(hash, name);
    return this.withLength(hash);
  }
}

/** The parameters of a hash that are not at their defaults. */
function parametersOf(hash: Hash, action = "hash"): object {
  return hasherOf(hash, action).algorithm.parameters?.() ?? {};
}

/** Writes a name as coreutils and `shasum` do. */
function tagOf(name: string): string {
  return name.toUpperCase().replace(/^SHA512-/, "SHA512/")
    .replace(/^BLAKE2[BS]$/, `BLAKE2${name.at(-1)}`);
}

function resize(base: Hash, bits: number): Hash {
  const refuse = (cause: string) =>
    new SyntaxError(`invalid length ${bits} for ${tagOf(base.name)}: ${cause}`);
  if (bits % 8) throw refuse("it is not a multiple of 8");
  if (bits > MAX_BITS) throw refuse(`the limit is ${MAX_BITS} bits`);
  try {
    return (base as Hash<{ digestSize: number }>).with({
      digestSize: bits / 8,
    });
  } catch (error) {
    throw refuse(
      error instanceof RangeError
        ? `${bits / 8} bytes is out of range (${error.message})`
        : `its digest always has ${8 * base.digestSize} bits`,
    );
  }
}

/** Rethrows what the library throws as a `SyntaxError` with the same message. */
function orSyntaxError<Result>(make: () => Result): Result {
  try {
    return make();
  } catch (error) {
    throw new SyntaxError((error as Error).message);
  }
}
