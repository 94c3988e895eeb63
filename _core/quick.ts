// What checksums share. Their rounds cost so little that a short message would
// spend most of its time in the general path, so it gets a direct one.

import type { Algorithm } from "./algorithm.ts";
import { asBigInt, asNumber, toChecksum } from "./checksum.ts";
import { toHash } from "./hash.ts";
import { BlockHasher } from "./hasher.ts";
import type { Data } from "./input.ts";
import { type Machine, pendingSize } from "./machine.ts";
import {
  integer,
  type Parameter,
  parameterized,
  unsigned,
} from "./parameters.ts";
import { writeUtf8 } from "./text.ts";
import type { Checksum, Engine, Hash } from "./types.ts";

/** An algorithm whose tail need not be moved to the start of the input. */
export interface Quick extends Algorithm {
  readonly initial: Int32Array;
  /**
   * Fills `digest`. The tail is `machine.input` from `at` to `machine.filled`,
   * and the message has `machine.position + machine.filled` bytes.
   */
  finalize(this: void, machine: Machine, digest: Uint8Array, at?: number): void;
  vary?(parameters: Record<string, unknown>): Quick;
}

/** What a checksum's file says about it. */
export interface Recipe extends
  Pick<
    Quick,
    | "name"
    | "digestSize"
    | "compressor"
    | "finalize"
    | "secret"
    | "native"
    | "nativeFrom"
  > {
  /** The first chaining words. Any that are left out are zero. */
  readonly initial?: ArrayLike<number>;
}

/** Describes a checksum to the core. */
export function quick(recipe: Recipe): Quick {
  const { name, digestSize, compressor, finalize, secret, native } = recipe;
  const initial = new Int32Array(compressor.wordCount);
  initial.set(recipe.initial ?? []);
  return {
    name,
    blockSize: compressor.blockSize,
    digestSize,
    checksum: true,
    compressor,
    initial,
    finalize,
    secret,
    native,
    nativeFrom: recipe.nativeFrom,
  };
}

/** The most units or bytes that fit in a machine at once, however encoded. */
const DIRECT = 4096;

/** The hasher of a {@linkcode Quick} algorithm. */
export class QuickHasher extends BlockHasher {
  declare readonly algorithm: Quick;
  // Copied from the algorithm, as `BlockHasher` does and for the same reason.
  readonly #initial: Int32Array;
  readonly #finalize: Quick["finalize"];
  readonly #hasNative: boolean;

  constructor(algorithm: Quick, pinned?: Engine) {
    super(algorithm, pinned);
    this.#initial = algorithm.initial;
    this.#finalize = algorithm.finalize;
    this.#hasNative = !!algorithm.native;
  }

  override with(
    parameters: Record<string, unknown>,
    pinned?: Engine,
  ): QuickHasher {
    const { algorithm } = this;
    return new QuickHasher(algorithm.vary?.(parameters) ?? algorithm, pinned);
  }

  override hash(data: Data, digest: Uint8Array): void {
    const { engines } = this;
    let size = data.length;
    if (size > DIRECT) return super.hash(data, digest);
    const native = this.#hasNative && engines.native(size);
    if (native && native.fill) return native.fill(data, digest);
    const machine = engines.machine(size);
    const { words, input } = machine;
    const initial = this.#initial;
    // On a few words, a loop is done before `set` has started.
    if (initial.length > 12) words.set(initial);
    else for (let i = 0; i < initial.length; i++) words[i] = initial[i];
    if (typeof data === "string") size = writeUtf8(data, input, 0);
    else input.set(data);
    machine.position = 0;
    machine.filled = size;
    const at = size - pendingSize(machine, size);
    if (at > 0) machine.compress(0, at, 0);
    this.#finalize(machine, digest, at);
    if (this.secret) machine.wipe();
  }
}

/** Makes a checksum of up to 32 bits. */
export function defineNumber<Params = unknown>(
  algorithm: Quick,
): Checksum<number, Params> {
  return toChecksum(new QuickHasher(algorithm), asNumber);
}

/** Makes a checksum of more than 32 bits. */
export function defineBigInt<Params = unknown>(
  algorithm: Quick,
): Checksum<bigint, Params> {
  const size = algorithm.digestSize;
  const read = size === 8 ? asUint64 : size === 16 ? asUint128 : asBigInt;
  return toChecksum(new QuickHasher(algorithm), read);
}

/** Makes a hash whose designers give its result as bytes. */
export function defineBytes<Params = unknown>(algorithm: Quick): Hash<Params> {
  return toHash(new QuickHasher(algorithm));
}

const eight = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Reads eight big-endian bytes, several times sooner than `asBigInt`. */
export function asUint64(d: Uint8Array, at = 0): bigint {
  for (let i = 0; i < 8; i += 4, at += 4) {
    eight.setInt32(
      i,
      d[at] << 24 | d[at + 1] << 16 | d[at + 2] << 8 | d[at + 3],
    );
  }
  return eight.getBigUint64(0);
}

function asUint128(digest: Uint8Array): bigint {
  return asUint64(digest) << 64n | asUint64(digest, 8);
}

/** Fills a digest of up to four bytes with the low bits of `value`. */
export function writeNumber(digest: Uint8Array, value: number): void {
  for (let i = digest.length; i--; value >>= 8) digest[i] = value;
}

/** Puts zeros after the tail, so that a whole block can be read from `at`. */
export function padWithZeros(machine: Machine, at: number): void {
  const { view, filled, blockSize } = machine;
  for (let i = filled; i < at + blockSize; i += 4) view.setInt32(i, 0);
}

/** Compresses the tail, if there is one, as a block that ends in zeros. */
export function compressTail(machine: Machine, at: number): void {
  if (at === machine.filled) return;
  padWithZeros(machine, at);
  machine.compress(at, at + machine.blockSize);
}

/** A seed of 32 bits. */
export const numberSeed: Parameter<number> = [
  0,
  /* @__PURE__ */ integer(0, 0xffffffff),
];

/** A seed of 64 bits. */
export const bigSeed: Parameter<bigint> = [0n, /* @__PURE__ */ unsigned(64)];

/** Describes a checksum whose one parameter is `seed`. */
export function seeded<Seed>(
  seed: Parameter<Seed>,
  make: (seed: Seed) => Recipe,
): Quick {
  return parameterized({ seed }, (values) => quick(make(values.seed)));
}
