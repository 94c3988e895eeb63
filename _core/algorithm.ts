// What an algorithm's file hands to the core.

import type { Hasher } from "./hasher.ts";
import type { Data } from "./input.ts";
import type { Machine } from "./machine.ts";
import type { Message } from "./message.ts";
import type { Native } from "./native.ts";
import type { ByRuntime } from "./runtime.ts";
import type { Rounds } from "./wasm/blocks.ts";

/**
 * The seam between the core and an engine: chaining words, plus some whole
 * blocks. Variants that differ only in how they start and end share one.
 */
export interface Compressor {
  /** How many 32-bit chaining words there are. A 64-bit word is low, high. */
  readonly wordCount: number;
  /** How many of the first words hold parameters, which no saved state changes. */
  readonly fixedWords?: number;
  /** `compress` is given multiples of this many bytes: 1 to 1024. */
  readonly blockSize: number;
  /** Bytes, up to 1024, that stay behind for `finalize` even in a full block. */
  readonly holdBack?: number;
  /**
   * Folds the blocks of `input` from `start` to `end` into `words`.
   * `position` counts the bytes that were compressed before `start`.
   */
  compress(
    words: Int32Array,
    input: DataView,
    start: number,
    end: number,
    position: number,
  ): void;
  /** The working arrays of `compress`, which are wiped after a secret. */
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

/** A hash function, as the core needs to know it. */
export interface Algorithm {
  readonly name: string;
  /** The block size that HMAC pads keys to. */
  readonly blockSize: number;
  readonly digestSize: number;
  /** Whether the hash is not cryptographic, so HMAC and KDFs must refuse it. */
  readonly checksum?: boolean;
  /** Whether HMAC pads a key of any size to whole blocks, and never hashes it. */
  readonly wholeKey?: boolean;
  /** Whether a longer `digestSize` only adds bytes to the digest. */
  readonly extendable?: boolean;
  /** Whether it is of no use until `with` has given it a key. */
  readonly needsKey?: boolean;
  /** What `with` accepts besides `engine`. */
  readonly parameterNames?: readonly string[];
  /**
   * The parameters that are not at their defaults, in a fixed order. With the
   * name, they are how a saved state knows its hash: they can never change.
   */
  parameters?(): Readonly<Record<string, unknown>>;
  readonly compressor: Compressor;
  /** The first chaining words. Any that are left out are zero. */
  readonly initial: ArrayLike<number>;
  /** Bytes that go before every message, such as a key block. */
  readonly prefix?: Uint8Array;
  /** Whether working memory is wiped after each call. */
  readonly secret?: boolean;
  /** Works a whole message's length into the first chaining words. */
  begin?(this: void, words: Int32Array, data: Data): void;
  /**
   * Starts a message that is kept whole until its end, as one with `begin` must
   * be. `contents` are its first bytes. Returns nothing if they are too many.
   */
  keep?(hasher: Hasher, contents: Uint8Array): Message | undefined;
  /**
   * Pads and compresses the tail of the message, which is the first
   * `machine.filled` bytes of `machine.input`, and fills `digest`.
   */
  finalize(this: void, machine: Machine, digest: Uint8Array): void;
  /** Replaces the digest in place, whichever engine made it. */
  outer?(this: void, digest: Uint8Array): void;
  /** Looks for the runtime's own version, less `prefix` and `outer`. */
  native?(): Native | undefined;
  /**
   * The message size from which `native` beats `wasm`. On a runtime that is
   * left out, it serves only where `wasm` is refused.
   */
  readonly nativeFrom?: ByRuntime<number>;
  /** The name in `node:crypto`, where the hash is just what that computes. */
  readonly nativeName?: string;
  /** The name in WebCrypto, where the hash is just what that computes. */
  readonly subtleName?: string;
  /** Whether WebCrypto beats `wasm` on a long message, as it does in Chromium. */
  readonly subtleBeatsWasm?: boolean;
  /** Where the runtime's own PBKDF2 over this hash beats ours. */
  readonly nativePbkdf2?: ByRuntime<boolean>;
  /**
   * Given where the hash is these rounds and no more: it pads as SHA-2 and MD5
   * do, and its digest is its chaining words. Batches can then run it in SIMD
   * lanes, and PBKDF2 in a loop of its own.
   */
  readonly rounds?: Rounds;
  /** The message size up to which lanes beat one message at a time. */
  readonly lanesUpTo?: ByRuntime<number>;
  /** Checks parameters, and returns the variant that has them. */
  vary?(parameters: Record<string, unknown>): Algorithm;
}
