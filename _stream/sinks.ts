// The sinks of `pump`: new hash states, or a state that the caller passed in.

import type { Hasher } from "../_core/hasher.ts";
import type { Data } from "../_core/input.ts";
import { startMessage } from "../_core/message.ts";
import { HashState } from "../_core/state.ts";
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

/** Writes every piece to several hash states, one for each hasher. */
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
