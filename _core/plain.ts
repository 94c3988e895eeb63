// Capabilities that hold only for a hash exactly as it is declared. Each is a
// faster or additional way to a digest that skips `prefix`, `outer` or `finalize`,
// so it would also skip the key of a hash that is derived from this one. `derive`
// therefore copies none of them.

import type { Algorithm } from "./algorithm.ts";
import type { Hasher } from "./hasher.ts";
import type { Data } from "./input.ts";
import type { Machine } from "./machine.ts";
import type { ByRuntime } from "./runtime.ts";
import type { Checksum } from "./types.ts";
import type { Rounds } from "./wasm/blocks.ts";

/** The optional capabilities of a plain hash. */
export interface Plain {
  /** The name of this exact hash in `node:crypto`. */
  readonly nativeName?: string;
  /** The runtimes whose own PBKDF2 over this hash is faster than ours. */
  readonly nativePbkdf2?: ByRuntime<boolean>;
  /** The name of this exact hash in WebCrypto. */
  readonly subtleName?: string;
  /** Whether WebCrypto is faster than `wasm` on a long message. */
  readonly subtleBeatsWasm?: boolean;
  /**
   * Set only for Merkle–Damgård hashes with the standard padding, whose digest
   * is their chaining words. Batches can then run the rounds in SIMD lanes, and
   * PBKDF2 in a loop of its own.
   */
  readonly rounds?: Rounds;
  /** The message size up to which lanes are faster than one message at a time. */
  readonly lanesUpTo?: ByRuntime<number>;
  /**
   * How many long messages to hash at once: a multiple of 4, up to 16. Set only
   * if `rounds` has little-endian words of 32 bits, and a state small enough
   * that several vectors of it fit in registers.
   */
  readonly longLanes?: ByRuntime<number>;
  /** Set if parts of a message can be hashed separately, as a tree. */
  readonly tree?: Tree;
  /** Set if a checksum's value is its whole state. */
  readonly combiner?: Combiner;
  /** Set if the output can have any length, and a longer one only adds bytes. */
  readonly xof?: Xof;
  /**
   * A fast path for a short message. Returns false, and leaves `digest` unchanged,
   * if the message has to take the general path.
   */
  hashShort?(
    this: void,
    hasher: Hasher,
    data: Data,
    digest: Uint8Array,
  ): boolean;
  /**
   * For a checksum so cheap that a short message would spend most of its time
   * in the core. Returns members to use in place of the `general` ones. They
   * check their own arguments, so that each algorithm has its own call sites.
   * They look for extra ones in `arguments`, because V8 takes 5 ns to fill in
   * parameters that the caller left out.
   */
  shortcuts?(
    hasher: Hasher,
    general: OneShot,
  ): Partial<OneShot> | undefined;
}

/** The members of a checksum that take a whole message and return no array. */
export type OneShot<Value extends number | bigint = number | bigint> = Pick<
  Checksum<Value>,
  "value" | "hex"
>;

/**
 * How to hash a message as two or more parts of one size, which is `leafSize`
 * times a power of two. The last part may be shorter, and is never empty.
 */
export interface Tree {
  readonly leafSize: number;
  /** Returns the algorithm that hashes the part starting at byte `offset`. */
  part(offset: number): Algorithm;
  /** Fills the digest of the message from those of all its parts, in order. */
  join(values: readonly Uint8Array[], digest: Uint8Array): void;
}

/** Arithmetic on a checksum's values. Its methods trust their arguments. */
export interface Combiner {
  /** The number of bits in a value. */
  readonly width: number;
  /** Throws if no message can have this checksum. `what` starts the error message. */
  checkValue?(this: void, value: number, what: string): void;
  /** Sets the chaining words to those of a message whose checksum is `value`. */
  resume(this: void, words: Int32Array, value: number | bigint): void;
  /** Returns the checksum of two parts as one message. */
  combine(
    this: void,
    first: bigint,
    second: bigint,
    secondLength: bigint,
  ): bigint;
}

/** An extendable-output function: the two steps that make up `finalize`. */
export interface Xof {
  /** Pads and compresses the tail of the message. */
  conclude(this: void, machine: Machine): void;
  /**
   * Fills `output` with the bytes from `offset`, which is where the last call
   * ended, and a multiple of `blockSize`.
   */
  squeeze(
    this: void,
    machine: Machine,
    output: Uint8Array,
    offset: number,
  ): void;
}
