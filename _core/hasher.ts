// Chooses the engine for a message, and runs the algorithm on it.

import type { Algorithm } from "./algorithm.ts";
import type { Data } from "./input.ts";
import { inputAddress, type Machine, type Snapshot } from "./machine.ts";
import { type Machines, machinesOf } from "./machines.ts";
import {
  type Native,
  nativeLimit,
  type NativeState,
  updateNative,
} from "./native.ts";
import type { Plain } from "./plain.ts";
import { forRuntime, isStackOverflow } from "./runtime.ts";
import { fromHex, toHex } from "./text.ts";
import { HEX_COST, NATIVE_OVER_JS } from "./thresholds.ts";
import type { Engine } from "./types.ts";

/**
 * An algorithm together with its engines, which are prepared on first use. Its
 * methods do not check their arguments.
 */
export class Hasher {
  readonly algorithm: Algorithm;
  readonly pinned: Engine | undefined;
  /**
   * The last finished message's buffer. Reusing it saves up to 1 µs.
   */
  spare: Uint8Array | undefined;
  // These are copied from the algorithm to avoid megamorphic property reads.
  readonly digestSize: number;
  readonly inputAddress: number;
  readonly secret: boolean | undefined;
  readonly #prefix: Uint8Array | undefined;
  readonly #outer: Algorithm["outer"];
  readonly #begin: Algorithm["begin"];
  readonly #finalize: Algorithm["finalize"];
  readonly #hashShort: Plain["hashShort"];
  readonly #nativeFrom: number;
  readonly #hexCost = "toHex" in Uint8Array.prototype ? 0 : HEX_COST;
  readonly #machines: Machines;
  /** `undefined` until it is looked up, and `null` if the runtime has none. */
  #native: Native | null | undefined;
  #initial: Int32Array | undefined;
  #empty: Snapshot | undefined;
  #scratch: Uint8Array | undefined;

  constructor(algorithm: Algorithm, pinned?: Engine) {
    this.algorithm = algorithm;
    this.pinned = pinned;
    this.digestSize = algorithm.digestSize;
    this.inputAddress = inputAddress(algorithm.compressor);
    this.secret = algorithm.secret;
    this.#prefix = algorithm.prefix;
    this.#outer = algorithm.outer;
    this.#begin = algorithm.begin;
    this.#finalize = algorithm.finalize;
    this.#hashShort = algorithm.plain?.hashShort;
    this.#nativeFrom = forRuntime(algorithm.nativeFrom) ?? Infinity;
    this.#machines = machinesOf(algorithm.compressor);
  }

  /** Prepares an engine, and returns whether it works in this runtime. */
  has(engine: Engine): boolean {
    return engine === "js" ||
      !!(engine === "wasm" ? this.#machines.wasm() : this.#findNative());
  }

  /** Checks parameters, and returns the hasher that has them. */
  with(parameters: Record<string, unknown>, pinned?: Engine): Hasher {
    const { algorithm } = this;
    return new Hasher(algorithm.vary?.(parameters) ?? algorithm, pinned);
  }

  /** Fills `digest` with the digest of a whole message. */
  hash(data: Data, digest: Uint8Array): void {
    if (this.#hashShort?.(this, data, digest)) return;
    const native = this.nativeFor(data.length);
    if (native) {
      try {
        return native.fill && this.#isOneCall(data)
          ? native.fill(data, digest)
          : this.finishNative(this.startNative(native, data), digest);
      } catch (error) {
        this.dropNative(error);
      }
    }
    const machine = this.open(data.length);
    this.#begin?.(machine.words, data);
    machine.write(data);
    this.finish(machine, digest);
  }

  /** Returns the digest of a whole message in hex. */
  hex(data: Data): string {
    const native = this.nativeFor(data.length + this.#hexCost);
    try {
      if (native?.hex && this.#isOneCall(data)) return native.hex(data);
    } catch (error) {
      this.dropNative(error);
    }
    this.hash(data, this.scratch);
    return toHex(this.scratch);
  }

  /** A reusable buffer for a digest that is about to be encoded or copied. */
  get scratch(): Uint8Array {
    return this.#scratch ??= new Uint8Array(this.digestSize);
  }

  /** Returns the fastest machine for `size` more bytes. */
  machineFor(size: number): Machine {
    const machines = this.#machines;
    return this.pinned === "js" ? machines.js() : machines.choose(size);
  }

  /** Starts a message on the machine that suits `size` bytes. */
  open(size: number): Machine {
    if (this.#prefix) return this.load(this.empty, size);
    const machine = this.machineFor(size);
    machine.start(this.#initial ??= toWords(this.algorithm.initial));
    return machine;
  }

  /**
   * The snapshot of an empty message. It is cached, so the prefix is hashed only
   * once.
   */
  get empty(): Snapshot {
    if (!this.#empty) {
      const machine = this.machineFor(0);
      const memory = new Uint8Array(machine.head.length);
      const empty = { memory, filled: 0, position: 0 };
      machine.load(empty);
      machine.words.set(this.algorithm.initial);
      machine.write(this.#prefix ?? "");
      this.store(machine, empty);
      this.#empty = empty;
    }
    return this.#empty;
  }

  /** Loads `snapshot` into the fastest machine for `size` more bytes. */
  load(snapshot: Snapshot, size: number): Machine {
    const machine = this.machineFor(size);
    machine.load(snapshot);
    return machine;
  }

  /** Saves the machine's state to `snapshot`. */
  store(machine: Machine, snapshot: Snapshot): void {
    machine.store(snapshot);
    if (this.secret) machine.wipe();
  }

  /** Ends the message on `machine`, and fills `digest`. */
  finish(machine: Machine, digest: Uint8Array): void {
    machine.flush(true);
    this.#finalize(machine, digest);
    if (this.secret) machine.wipe();
    this.#outer?.(digest);
  }

  /** Returns the native implementation if a message of `size` bytes should use it. */
  nativeFor(size: number): Native | null {
    const { pinned } = this;
    const isBest = pinned
      ? pinned === "native"
      : (size >= this.#nativeFrom || size > NATIVE_OVER_JS) &&
        !this.#machines.isCold(size) &&
        (size >= this.#nativeFrom || !this.#machines.wasm());
    return isBest ? this.#findNative() : null;
  }

  /** Starts a message on `native`, with `data` as its first bytes. */
  startNative(native: Native, data: Data): NativeState {
    const state = native.start();
    updateNative(state, this.#prefix ?? "");
    updateNative(state, data);
    return state;
  }

  /** Ends a message on `native`, and fills `digest`. */
  finishNative(state: NativeState, digest: Uint8Array): void {
    fromHex(state.digest("hex"), digest);
    this.#outer?.(digest);
  }

  /**
   * Stops using `native` after it threw `error`, or rethrows if the engine is
   * pinned. An engine that worked may throw later, for example when FIPS mode is
   * turned on.
   */
  dropNative(error: unknown): void {
    if (this.pinned || isStackOverflow(error)) throw error;
    this.#native = null;
  }

  #findNative(): Native | null {
    if (this.#native === undefined) {
      this.#native = this.algorithm.native?.() ?? null;
    }
    return this.#native;
  }

  /** Whether the runtime can do all of the work in one call. */
  #isOneCall(data: Data): boolean {
    return !(this.#prefix || this.#outer) && data.length <= nativeLimit(data);
  }
}

/** Converts to an `Int32Array`, so that `Machine.start` stays monomorphic. */
function toWords(words: ArrayLike<number>): Int32Array {
  return words instanceof Int32Array ? words : new Int32Array(words);
}
