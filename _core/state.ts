// The implementation of the public `State`, and the checks on its use.

import type { Hasher } from "./hasher.ts";
import { type Data, kindOf, toBytes } from "./input.ts";
import type { Message } from "./message.ts";
import { identityOf, mismatch } from "./saved.ts";
import { endsInHalf, rejoin } from "./surrogates.ts";
import type { State } from "./types.ts";

const FINISHED = "it is finished, clone() it first to keep it";
const BROKEN = "an error left it half updated";

/** A message, with the checks and text handling that every engine shares. */
export class HashState implements State {
  readonly resumable: boolean;
  /** The first half of a surrogate pair, while the second may still come. */
  half: string;
  /**
   * Set while `updateFrom` is reading a source into the state. Without this lock, a
   * forgotten `await` would finish a partial message, or interleave two inputs.
   */
  locked = false;
  // Private, so that logging a state shows no input or key.
  readonly #hasher: Hasher;
  readonly #message: Message;
  /**
   * Why the state cannot be used, or "" if it can. An update sets this first and
   * clears it last, so that a throw in between leaves it set.
   */
  #whyUnusable = "";

  constructor(hasher: Hasher, message: Message, resumable: boolean, half = "") {
    this.#hasher = hasher;
    this.resumable = resumable;
    this.half = half;
    this.#message = message;
  }

  get [Symbol.toStringTag](): "HashState" {
    return "HashState";
  }

  get hasher(): Hasher {
    return this.#hasher;
  }

  /** The message. This throws if the state is finished or broken. */
  get message(): Message {
    if (!this.#whyUnusable) return this.#message;
    throw new TypeError(
      `Cannot use ${this.hasher.algorithm.name} state: ${this.#whyUnusable}`,
    );
  }

  /** Throws if the state is {@linkcode HashState.locked}. */
  checkUnlocked(action: string): void {
    if (this.locked) {
      throw new TypeError(
        `Cannot ${action}: the state is still reading another source, await updateFrom() first`,
      );
    }
  }

  update(data: Data): void {
    this.checkUnlocked("update");
    this.append(data);
  }

  /** Like `update`, but ignores the lock. It is for the code that holds the lock. */
  append(data: Data): void {
    const { message } = this;
    if (!this.half && !endsInHalf(data) && message.gather?.(data)) return;
    const [first, rest, half] = rejoin(this.half, data);
    this.#checkRoom(first, rest);
    this.#whyUnusable = BROKEN;
    if (first) message.update(first);
    message.update(rest);
    this.half = half;
    this.#whyUnusable = "";
  }

  /** Marks the state as finished, and returns its whole message. */
  end(): Message {
    this.checkUnlocked("finish");
    const { message, half } = this;
    if (half) this.#checkRoom(half, "");
    this.#whyUnusable = FINISHED;
    if (half) message.update(half);
    return message;
  }

  /** Fills `digest`, and marks the state as finished. */
  finish(digest: Uint8Array): void {
    this.end().finish(digest);
  }

  #checkRoom(half: string, data: Data): void {
    const { room } = this.#message;
    // A code unit is up to three bytes.
    if (3 * (half.length + data.length) <= room) return;
    if (
      data.length > room || toBytes(half).length + toBytes(data).length > room
    ) {
      throw new RangeError(this.#message.whenFull);
    }
  }
}

/** Returns `state` if `hasher` can use it: only the engine may differ. */
export function checkState(hasher: Hasher, state: unknown): HashState {
  const { algorithm } = hasher;
  if (!(state instanceof HashState)) {
    throw new TypeError(
      `Cannot use ${
        kindOf(state)
      } as ${algorithm.name} state: pass the result of create() first`,
    );
  }
  const other = state.hasher.algorithm;
  if (other !== algorithm && identityOf(other) !== identityOf(algorithm)) {
    throw new TypeError(
      `Cannot use ${algorithm.name}: ${mismatch(algorithm.name, other.name)}`,
    );
  }
  return state;
}
