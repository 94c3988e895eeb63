// The interfaces by which an algorithm describes itself to the core.

import type { Hasher } from "./hasher.ts";
import type { Data } from "./input.ts";
import type { Machine } from "./machine.ts";
import type { Message } from "./message.ts";
import type { Native } from "./native.ts";
import type { Plain } from "./plain.ts";
import type { ByRuntime } from "./runtime.ts";

/**
 * A compression function, which updates the chaining words from whole blocks of
 * input. Variants that differ only in their initial words and padding share one.
 */
export interface Compressor {
  /** The number of 32-bit chaining words. A 64-bit word takes two, low half first. */
  readonly wordCount: number;
  /** How many of the first words hold parameters, which a saved state must match. */
  readonly fixedWords?: number;
  /** `compress` is given multiples of this many bytes. It is from 1 to 1024. */
  readonly blockSize: number;
  /**
   * How many of the last bytes, up to 1024, are left for `finalize` even if they
   * complete a block.
   */
  readonly holdBack?: number;
  /**
   * Set if `finalize` is faster when it sees the last blocks together. It is then
   * given all the pending input, and calls `machine.flush` if it needs to.
   */
  readonly flushesInFinalize?: boolean;
  /**
   * Compresses the blocks of `input` from `start` to `end` into `words`. `position`
   * counts the bytes that were compressed before `start`.
   */
  compress(
    words: Int32Array,
    input: DataView,
    start: number,
    end: number,
    position: number,
  ): void;
  /** The working arrays of `compress`, which are wiped after hashing a secret. */
  readonly scratch?: readonly { fill(value: 0): unknown }[];
  /** The same function in WebAssembly. */
  readonly kernel?: Kernel;
}

/** A compression function in WebAssembly. */
export interface Kernel {
  /**
   * Emits a module that keeps the chaining words at address 0, and exports
   * `compress(start: i32, end: i32, position: f64)` over input at `inputAt`.
   */
  emit(inputAt: number): Uint8Array<ArrayBuffer>;
}

/** How a hash turns a message into a digest. A derived hash inherits this. */
export interface Construction {
  /** The block size that HMAC pads keys to. */
  readonly blockSize: number;
  readonly digestSize: number;
  readonly compressor: Compressor;
  /** The first chaining words. Any that are left out are zero. */
  readonly initial: ArrayLike<number>;
  /**
   * Pads and compresses the tail of the message, which is the first
   * `machine.filled` bytes of `machine.input`, and fills `digest`.
   */
  finalize(this: void, machine: Machine, digest: Uint8Array): void;
  /** Bytes that go before every message, such as a key block. */
  readonly prefix?: Uint8Array;
  /** Replaces the digest in place, whichever engine made it. */
  outer?(this: void, digest: Uint8Array): void;
  /** Whether working memory is wiped after each call. */
  readonly secret?: boolean;
  /** Whether HMAC pads a key of any size to whole blocks, and never hashes it. */
  readonly wholeKey?: boolean;
  /** Finds the native implementation. The core applies `prefix` and `outer`. */
  native?(this: void): Native | undefined;
  /**
   * The message size from which `native` is faster than `wasm`. On a runtime
   * that is left out, `native` is only the fallback for `wasm`.
   */
  readonly nativeFrom?: ByRuntime<number>;
}

/** The complete description of a hash function. */
export interface Algorithm extends Construction {
  readonly name: string;
  /** Whether the hash is not cryptographic, so HMAC and KDFs must refuse it. */
  readonly checksum?: boolean;
  /** Whether it cannot be used until `with` has given it a key. */
  readonly needsKey?: boolean;
  /** What `with` accepts besides `engine`. */
  readonly parameterNames?: readonly string[];
  /**
   * The parameters that are not at their defaults, in a fixed order. A saved
   * state identifies its hash by these and the name, so they can never change.
   */
  parameters?(): Readonly<Record<string, unknown>>;
  /** Checks the parameters of `with`, and returns the variant that has them. */
  vary?(parameters: Record<string, unknown>): Algorithm;
  /**
   * Set for a checksum that starts from the length of the message. It mixes the
   * length of `data` into `words`.
   */
  begin?(this: void, words: Int32Array, data: Data): void;
  /**
   * Starts a message that is kept in a buffer until it is finished, which `begin`
   * makes necessary. `contents` are its first bytes. Returns `undefined` if they
   * exceed the buffer's limit.
   */
  keep?(hasher: Hasher, contents: Uint8Array): Message | undefined;
  /** Capabilities of this exact hash, which a derived hash must not inherit. */
  readonly plain?: Plain;
}

/**
 * Describes a hash that wraps `base`, as HMAC does. It copies only the fields
 * that are named here, so whatever is added to an algorithm later, it cannot
 * give a derived hash a way around its key.
 */
export function derive(
  base: Construction,
  own: Pick<Algorithm, "name" | "prefix" | "outer" | "parameters">,
): Algorithm {
  return {
    name: own.name,
    blockSize: base.blockSize,
    digestSize: base.digestSize,
    compressor: base.compressor,
    initial: base.initial,
    finalize: base.finalize,
    prefix: own.prefix,
    outer: own.outer,
    secret: base.secret,
    wholeKey: base.wholeKey,
    native: base.native,
    nativeFrom: base.nativeFrom,
    parameters: own.parameters,
  };
}
