// Argument checks for AES. No error message quotes a key or data.

import { checkOptions, kindOf, toBytes } from "../_core/input.ts";
import { LONG } from "../_core/long.ts";
import { oneOf } from "../_core/parameters.ts";
import { type AeadParameters, BLOCK } from "./_blocks.ts";

/** The validated arguments that every mode has in common. */
export interface Call {
  /** The action that follows "Cannot" in an error message. */
  readonly action: string;
  readonly decrypts: boolean;
  readonly key: Uint8Array;
  readonly iv: Uint8Array;
  readonly options: Readonly<Record<string, unknown>>;
}

/** The IV sizes and the options that a mode accepts. */
export interface ModeRules {
  readonly name: string;
  readonly ivSizes: readonly [min: number, max: number];
  /** The options besides `iv` and `engine`. */
  readonly options: readonly string[];
}

/**
 * The maximum input of one call, in bytes. Even with padding and a tag, every
 * array that an engine allocates stays under 2 GiB. Beyond that size, V8 can
 * misread an array's length.
 */
export const MAX_INPUT = LONG - 64;

/** Converts an argument to bytes. The result may share the caller's memory. */
export function readInput(
  action: string,
  label: string,
  value: unknown,
  maxSize = MAX_INPUT,
) {
  if (typeof value !== "string" && Object(value) !== value) {
    throw new TypeError(
      `Cannot ${action}: ${label} is ${kindOf(value)}, expected bytes`,
    );
  }
  if (/Blob|File|Stream|Re(quest|sponse)/.test(kindOf(value))) {
    throw new TypeError(
      `Cannot ${action}: ${label} is a ${kindOf(value)}, read its bytes first`,
    );
  }
  const bytes = toBytes(value, `${action}, ${label} given as`);
  if (bytes.length <= maxSize) return bytes;
  throw new RangeError(
    `Cannot ${action}: ${label} has ${bytes.length} bytes, and one call takes ${maxSize}`,
  );
}

/**
 * Like {@linkcode readInput}, but throws on a string. The size limit is one
 * block higher, to allow for the padding or the tag of a ciphertext.
 */
export function readBinary(action: string, label: string, value: unknown) {
  if (typeof value !== "string") {
    return readInput(action, label, value, MAX_INPUT + BLOCK);
  }
  const advice = label === "the key" ? ", or a KDF for a password" : "";
  throw new TypeError(
    `Cannot ${action}: ${label} is a string, use decode() for hex or base64${advice}`,
  );
}

/** Checks the names of the options, and copies the key and the IV. */
export function readCall(
  { name, ivSizes: [min, max], options: known }: ModeRules,
  decrypts: boolean,
  givenKey: unknown,
  given: unknown,
  extraOptions: readonly string[] = [],
): Call {
  const action = `${decrypts ? "decrypt" : "encrypt"} with ${name}`;
  checkOptions(action, given, ["iv", ...known, ...extraOptions, "engine"]);
  const options = (given ?? {}) as Call["options"];
  const key = readBinary(action, "the key", givenKey);
  if (key.length !== 16 && key.length !== 24 && key.length !== 32) {
    throw new RangeError(
      `Cannot ${action}: the key has ${key.length} bytes, expected 16, 24 or 32`,
    );
  }
  const iv = readBinary(action, '"iv"', options.iv);
  if (iv.length < min || iv.length > max) {
    const range = min === max
      ? min
      : `${min} ${max < Infinity ? `to ${max}` : "or more"}`;
    throw new RangeError(
      `Cannot ${action}: "iv" has ${iv.length} bytes, expected ${range}`,
    );
  }
  return {
    action,
    decrypts,
    key: new Uint8Array(key),
    iv: new Uint8Array(iv),
    options,
  };
}

/** Checks the options of an authenticated mode. */
export function readAeadParameters(
  { action, key, iv, options }: Call,
  tagSizes: readonly number[],
): AeadParameters {
  const { associatedData = [], tagSize = 16 } = options;
  return {
    key,
    iv,
    associatedData: readInput(action, '"associatedData"', associatedData),
    tagSize: oneOf(...tagSizes)(
      tagSize,
      `Cannot ${action}: "tagSize", in bytes,`,
    ),
  };
}

/** Returns a message's size without its tag. Throws if it is too short. */
export function sizeWithoutTag(
  call: Call,
  size: number,
  tagSize: number,
): number {
  if (size >= tagSize) return size - tagSize;
  throw new RangeError(
    `Cannot ${call.action}: the message has ${size} bytes, too few to end in a tag of ${tagSize}`,
  );
}
