// What `create()` of an adapted noble hash returns.

import type { Hasher } from "../_core/hasher.ts";
import { toTarget } from "../_core/input.ts";
import * as core from "../_core/members.ts";
import type { Bytes, State } from "../_core/types.ts";
import { toExtendable } from "../_core/xof.ts";
import type { NobleState, NobleXofState } from "./noble_types.ts";

/** A hash with noble's options applied. */
export interface Variant {
  readonly hasher: Hasher;
  /** The hasher's digest size, or 0 if the digest is to be empty. */
  readonly outputLen: number;
  readonly canXOF: boolean;
}

/** The most output that a copy skips at once, to catch up with its original. */
const SKIP = 16384;

export class NobleMessage implements NobleState {
  blockLen: number;
  outputLen: number;
  canXOF: boolean;
  protected variant: Variant;
  /** `undefined` once the message is finished or destroyed. */
  #state: State | undefined;

  constructor(variant: Variant, state?: State) {
    this.blockLen = variant.hasher.algorithm.blockSize;
    this.outputLen = variant.outputLen;
    this.canXOF = variant.canXOF;
    this.variant = variant;
    this.#state = state;
  }

  static start(variant: Variant): NobleMessage {
    return new this(variant, core.create(variant.hasher));
  }

  /** Returns the state, or throws if it is finished or destroyed. */
  protected live(): State {
    if (this.#state) return this.#state;
    const { name } = this.variant.hasher.algorithm;
    throw new TypeError(
      `Cannot use ${name} state: it is finished or destroyed`,
    );
  }

  /** Like `live`, but also throws if the state takes no more input. */
  protected open(): State {
    return this.live();
  }

  update(data: Uint8Array): this {
    core.update(this.variant.hasher, this.open(), data);
    return this;
  }

  digest(): Bytes {
    const { hasher, outputLen } = this.variant;
    const state = this.open();
    this.#state = undefined;
    const digest = core.finish(hasher, state);
    return outputLen === 0 ? new Uint8Array(0) : digest;
  }

  digestInto(target: Uint8Array): void {
    if (!(target?.length >= this.outputLen)) {
      throw new RangeError(
        `Cannot write digest: the target has ${target?.length} bytes, expected ${this.outputLen} or more`,
      );
    }
    const bytes = toTarget(target, "write digest into");
    const digest = this.digest();
    bytes.set(digest);
    digest.fill(0);
  }

  destroy(): void {
    const state = this.#state;
    this.#state = undefined;
    // Finishing the message wipes its memory.
    if (state) core.finish(this.variant.hasher, state).fill(0);
  }

  clone(): this {
    return this._cloneInto();
  }

  /** noble's PBKDF2 and HKDF call this, so it is in noble's public type. */
  _cloneInto(target?: NobleState): this {
    const { variant } = this;
    const state = core.clone(variant.hasher, this.live());
    const Class = this.constructor as new (variant: Variant) => this;
    const copy = target ?? new Class(variant);
    if (!(copy instanceof Class)) {
      throw new TypeError(
        `Cannot clone ${variant.hasher.algorithm.name} state: the target is a state of another kind`,
      );
    }
    // The target may have been made with other options.
    copy.blockLen = this.blockLen;
    copy.outputLen = this.outputLen;
    copy.variant = variant;
    copy.#state = state;
    return copy;
  }
}

export class NobleXofMessage extends NobleMessage implements NobleXofState {
  /** How much output has been read. Not set while the message is still open. */
  #position: number | undefined;
  #reader: { read(length: number): Bytes } | undefined;

  protected override open(): State {
    const state = this.live();
    if (this.#position === undefined) return state;
    const { name } = this.variant.hasher.algorithm;
    throw new TypeError(
      `Cannot use ${name} state: xof() has ended its message`,
    );
  }

  xof(length: number): Bytes {
    const state = this.live();
    const reader = this.#reader ?? this.#startReader(state);
    const bytes = reader.read(length);
    this.#reader = reader;
    this.#position = (this.#position ?? 0) + length;
    return bytes;
  }

  xofInto(target: Uint8Array): Bytes {
    const bytes = toTarget(target, "write output into");
    const output = this.xof(bytes.length);
    bytes.set(output);
    output.fill(0);
    return target as Bytes;
  }

  /**
   * A reader cannot be copied. So it reads from a copy of the state, and the
   * reader of a clone skips the output that the original had given.
   */
  #startReader(state: State): { read(length: number): Bytes } {
    const { hasher } = this.variant;
    const reader = toExtendable(hasher).finishReader(core.clone(hasher, state));
    for (let left = this.#position ?? 0; left > 0; left -= SKIP) {
      reader.read(Math.min(left, SKIP)).fill(0);
    }
    return reader;
  }

  override destroy(): void {
    super.destroy();
    this.#reader = undefined;
  }

  override _cloneInto(target?: NobleState): this {
    const copy = super._cloneInto(target);
    copy.#position = this.#position;
    copy.#reader = undefined;
    return copy;
  }
}
