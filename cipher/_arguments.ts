// Checks on the arguments of AES. No message quotes a key or data.

import { checkOptions, kindOf, toBytes } from "../_core/input.ts";
import { LONG } from "../_core/long.ts";
import { oneOf } from "../_core/parameters.ts";
import { BLOCK, type Sealing } from "./_blocks.ts";

/** One call, with what every mode takes already checked. */
export interface Call {
  /** What an error says could not be done. */
  readonly action: string;
  readonly decrypts: boolean;
  readonly key: Uint8Array;
  readonly iv: Uint8Array;
  readonly options: Readonly<Record<string, unknown>>;
}

/** What a mode accepts. */
export interface Rules {
  readonly name: string;
  readonly ivSizes: readonly [min: number, max: number];
  /** The options besides `iv` and `engine`. */
  readonly options: readonly string[];
}

/**
 * The most bytes in one call. With padding and a tag, every array that an
 * engine makes stays under 2 GiB, past which V8 can misread its length.
 */
export const MAX_INPUT = LONG - 64;

/** Returns the bytes of any input, which may be the caller's own memory. */
export function readInput(
  action: string,
  label: string,
  value: unknown,
  most = MAX_INPUT,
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
  if (bytes.length <= most) return bytes;
  throw new RangeError(
    `Cannot ${action}: ${label} has ${bytes.length} bytes, and one call takes ${most}`,
  );
}

/** Like {@linkcode readInput}, but refuses text, and leaves room for a tag. */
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
  { name, ivSizes: [min, max], options: known }: Rules,
  decrypts: boolean,
  givenKey: unknown,
  given: unknown,
  more: readonly string[] = [],
): Call {
  const action = `${decrypts ? "decrypt" : "encrypt"} with ${name}`;
  checkOptions(action, given, ["iv", ...known, ...more, "engine"]);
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
export function readSealing(
  { action, key, iv, options }: Call,
  tagSizes: readonly number[],
): Sealing {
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

/** Returns the size of a sealed message less its tag. */
export function sizeLessTag(call: Call, size: number, tagSize: number): number {
  if (size >= tagSize) return size - tagSize;
  throw new RangeError(
    `Cannot ${call.action}: the message has ${size} bytes, too few to end in a tag of ${tagSize}`,
  );
}
