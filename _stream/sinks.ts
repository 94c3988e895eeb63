// What the pump fills: whole messages, or a message in parts.

import type { Hasher } from "../_core/hasher.ts";
import { type Data, toBytes } from "../_core/input.ts";
import { startMessage } from "../_core/message.ts";
import { HashState } from "../_core/state.ts";
import { rejoin } from "../_core/surrogates.ts";
import type { Bytes } from "../_core/types.ts";
import type { Sink } from "./pump.ts";

function start(hasher: Hasher): HashState {
  return new HashState(hasher, startMessage(hasher), false);
}

function finish(state: HashState): Bytes {
  const digest = new Uint8Array(state.hasher.algorithm.digestSize);
  state.finish(digest);
  return digest;
}

/** Gives every piece to each of some states. */
export class States implements Sink {
  readonly #states: readonly HashState[];

  /** Starts an empty message on each hasher. */
  constructor(hashers: readonly Hasher[]) {
    this.#states = hashers.map(start);
  }

  get bytes(): number {
    return this.#states[0].message.length;
  }

  write(piece: Data): void {
    for (const state of this.#states) state.update(piece);
  }

  finish(): Bytes[] {
    return this.#states.map(finish);
  }
}

/** Adds to a state that is locked, and counts only what it has added. */
export function appenderTo(state: HashState): Sink {
  const { message } = state;
  const before = message.length;
  return {
    write: (piece) => state.append(piece),
    get bytes() {
      return message.length - before;
    },
  };
}

/** Starts a new message after every `partSize` bytes. */
export class Parts implements Sink {
  bytes = 0;
  readonly #partSize: number;
  readonly #digests: Bytes[] = [];
  #state: HashState;
  /** Half of a surrogate pair: a part may end inside the character. */
  #half = "";

  constructor(hasher: Hasher, partSize: number) {
    this.#partSize = partSize;
    this.#state = start(hasher);
  }

  write(piece: Data): void {
    const [first, rest, half] = rejoin(this.#half, piece);
    if (first) this.#append(toBytes(first));
    this.#append(toBytes(rest));
    this.#half = half;
  }

  #append(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length;) {
      if (this.#state.message.length === this.#partSize) {
        this.#digests.push(finish(this.#state));
        this.#state = start(this.#state.hasher);
      }
      const room = this.#partSize - this.#state.message.length;
      const share = bytes.subarray(at, at += room);
      this.#state.update(share);
      this.bytes += share.length;
    }
  }

  finish(): Bytes[] {
    this.#append(toBytes(this.#half));
    this.#digests.push(finish(this.#state));
    return this.#digests;
  }
}
