// The public face of a mode: it checks arguments, then calls a flow.

import { checkChoice, kindOf } from "../_core/input.ts";
import { rejoin } from "../_core/surrogates.ts";
import type { Bytes } from "../_core/types.ts";
import {
  type Call,
  readBinary,
  readCall,
  readInput,
  type Rules,
} from "./_arguments.ts";
import { type Flow, join } from "./_blocks.ts";
import type { Cipher, CipherState, ProgressiveCipher } from "./_types.ts";

/** A mode that takes whole messages. */
export interface Mode extends Rules {
  whole(call: Call, data: Uint8Array): Bytes;
}

/** A mode that also takes pieces. */
export interface ProgressiveMode extends Mode {
  /** The options that only `create` takes, besides `direction`. */
  readonly createOptions?: readonly string[];
  start(call: Call): Flow;
}

/** The insides of a state, which a log of the state does not show. */
interface Progress {
  readonly mode: Mode;
  readonly call: Call;
  readonly flow: Flow;
  /** Half of a surrogate pair that ended the last string, or nothing. */
  half: string;
}

/** `null` marks a state that is used up. */
const states = /* @__PURE__ */ new WeakMap<object, Progress | null>();

function readData({ action, decrypts }: Call, data: unknown): Uint8Array {
  return decrypts
    ? readBinary(action, "the ciphertext", data)
    : readInput(action, "the data", data);
}

function refuseMore(action: string, extra: unknown[]): void {
  if (extra.every((value) => value === undefined)) return;
  throw new TypeError(
    `Cannot ${action}: got an extra argument, use decode() for encoded input and encode() for encoded output`,
  );
}

/** Returns the insides of a live state of `mode`, or throws. */
export function progressOf(mode: Mode, state: unknown): Progress {
  const progress = states.get(state as object);
  if (progress?.mode === mode) return progress;
  const cause = progress
    ? `it belongs to ${progress.mode.name}`
    : progress === null
    ? "finish() has used it up"
    : "it is not from create()";
  throw new TypeError(
    `Cannot use ${kindOf(state)} as ${mode.name} state: ${cause}`,
  );
}

/** Makes `encrypt` and `decrypt`. */
export function defineCipher<Options>(mode: Mode): Cipher<Options> {
  const oneWay =
    (decrypts: boolean) =>
    (key: unknown, data: unknown, options: unknown, ...extra: unknown[]) => {
      const call = readCall(mode, decrypts, key, options);
      try {
        refuseMore(call.action, extra);
        return mode.whole(call, readData(call, data));
      } finally {
        call.key.fill(0);
      }
    };
  return { encrypt: oneWay(false), decrypt: oneWay(true) };
}

/** Makes `create`, `update` and `finish` as well. */
export function defineProgressive<Options, CreateOptions>(
  mode: ProgressiveMode,
): ProgressiveCipher<Options, CreateOptions> {
  return {
    ...defineCipher(mode),
    create(key, options, ...extra: unknown[]) {
      const action = `create ${mode.name} state`;
      refuseMore(action, extra);
      const { direction } = Object(options);
      checkChoice(action, '"direction"', direction, ["encrypt", "decrypt"]);
      const more = ["direction", ...mode.createOptions ?? []];
      const call = readCall(mode, direction === "decrypt", key, options, more);
      const state: CipherState = { [Symbol.toStringTag]: "CipherState" };
      states.set(state, { mode, call, flow: mode.start(call), half: "" });
      return state;
    },
    update(state, data, ...extra: unknown[]) {
      const progress = progressOf(mode, state);
      const { call, flow } = progress;
      refuseMore(call.action, extra);
      const checked = typeof data === "string" ? data : readData(call, data);
      const [first, rest, half] = rejoin(progress.half, checked);
      const bytes = readData(call, rest);
      // One call, so that a refusal leaves the state as it was.
      const output = flow.update(
        first ? join(readData(call, first), bytes) : bytes,
      );
      progress.half = half;
      return output;
    },
    finish(state, ...extra: unknown[]) {
      const { call, flow, half } = progressOf(mode, state);
      refuseMore(call.action, extra);
      const output = flow.finish(readData(call, half || []));
      call.key.fill(0);
      states.set(state, null);
      return output;
    },
  };
}
