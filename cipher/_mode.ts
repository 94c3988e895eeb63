// Builds the public object of a mode. Its methods validate their arguments and
// then call the mode's implementation.

import { checkChoice, kindOf } from "../_core/input.ts";
import { rejoin } from "../_core/surrogates.ts";
import type { Bytes } from "../_core/types.ts";
import {
  type Call,
  type ModeRules,
  readBinary,
  readCall,
  readInput,
} from "./_arguments.ts";
import { join, type Processor } from "./_blocks.ts";
import type { Cipher, CipherState, ProgressiveCipher } from "./_types.ts";

/** A mode that encrypts and decrypts a whole message in one call. */
export interface Mode extends ModeRules {
  whole(call: Call, data: Uint8Array): Bytes;
}

/** A mode that can also process a message incrementally. */
export interface ProgressiveMode extends Mode {
  /** The options that only `create` takes, besides `direction`. */
  readonly createOptions?: readonly string[];
  start(call: Call): Processor;
}

/**
 * The internals of a state. They are stored in a `WeakMap`, so that logging a
 * state does not reveal the key.
 */
interface StateInternals {
  readonly mode: Mode;
  readonly call: Call;
  readonly processor: Processor;
  /** The high surrogate that ended the last string, or an empty string. */
  half: string;
}

/** `null` marks a state that has been finished. */
const states = /* @__PURE__ */ new WeakMap<object, StateInternals | null>();

function readData({ action, decrypts }: Call, data: unknown): Uint8Array {
  return decrypts
    ? readBinary(action, "the ciphertext", data)
    : readInput(action, "the data", data);
}

function rejectExtraArguments(action: string, extra: unknown[]): void {
  if (extra.every((value) => value === undefined)) return;
  throw new TypeError(
    `Cannot ${action}: got an extra argument, use decode() for encoded input and encode() for encoded output`,
  );
}

/** Returns the internals of an unfinished state of `mode`, or throws. */
export function internalsOf(mode: Mode, state: unknown): StateInternals {
  const internals = states.get(state as object);
  if (internals?.mode === mode) return internals;
  const cause = internals
    ? `it belongs to ${internals.mode.name}`
    : internals === null
    ? "it is already finished"
    : "it is not from create()";
  throw new TypeError(
    `Cannot use ${kindOf(state)} as ${mode.name} state: ${cause}`,
  );
}

/** Makes `encrypt` and `decrypt`. */
export function defineCipher<Options>(mode: Mode): Cipher<Options> {
  const oneShot =
    (decrypts: boolean) =>
    (key: unknown, data: unknown, options: unknown, ...extra: unknown[]) => {
      const call = readCall(mode, decrypts, key, options);
      try {
        rejectExtraArguments(call.action, extra);
        return mode.whole(call, readData(call, data));
      } finally {
        call.key.fill(0);
      }
    };
  return { encrypt: oneShot(false), decrypt: oneShot(true) };
}

/** Makes `encrypt` and `decrypt`, plus `create`, `update` and `finish`. */
export function defineProgressive<Options, CreateOptions>(
  mode: ProgressiveMode,
): ProgressiveCipher<Options, CreateOptions> {
  return {
    ...defineCipher(mode),
    create(key, options, ...extra: unknown[]) {
      const action = `create ${mode.name} state`;
      rejectExtraArguments(action, extra);
      const { direction } = Object(options);
      checkChoice(action, '"direction"', direction, ["encrypt", "decrypt"]);
      const extraOptions = ["direction", ...mode.createOptions ?? []];
      const call = readCall(
        mode,
        direction === "decrypt",
        key,
        options,
        extraOptions,
      );
      const state: CipherState = { [Symbol.toStringTag]: "CipherState" };
      states.set(state, { mode, call, processor: mode.start(call), half: "" });
      return state;
    },
    update(state, data, ...extra: unknown[]) {
      const internals = internalsOf(mode, state);
      const { call, processor } = internals;
      rejectExtraArguments(call.action, extra);
      const checked = typeof data === "string" ? data : readData(call, data);
      const [first, rest, half] = rejoin(internals.half, checked);
      const bytes = readData(call, rest);
      // Pass everything in one call, so that an error leaves the state
      // unchanged.
      const output = processor.update(
        first ? join(readData(call, first), bytes) : bytes,
      );
      internals.half = half;
      return output;
    },
    finish(state, ...extra: unknown[]) {
      const { call, processor, half } = internalsOf(mode, state);
      rejectExtraArguments(call.action, extra);
      const output = processor.finish(readData(call, half || []));
      call.key.fill(0);
      states.set(state, null);
      return output;
    },
  };
}
