// Checks on what callers pass. Everything below this layer trusts its input.

import { guardLength, LONG } from "./long.ts";
import { attempt, host } from "./runtime.ts";
import { isHighSurrogate } from "./surrogates.ts";
import { toUtf8 } from "./utf8.ts";

/** Checked input: text that is to be encoded as UTF-8, or bytes. */
export type Data = string | Uint8Array;

/** Returns the built-in type tag of a value, from any realm: `"Blob"`, `"Null"`, ... */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Names a value in an error message. Never pass a string that may be secret. */
export function describe(value: unknown): string {
  if (typeof value === "string") return `"${value}"`;
  return Object(value) === value ? kindOf(value) : String(value);
}

/** Checks input. A string is returned as it is, for the engine to encode. */
export function toData(input: unknown, action = "hash"): Data {
  return typeof input === "string" ? input : viewBytes(input, action);
}

/** Checks input and returns its bytes, which may be the caller's own memory. */
export function toBytes(input: unknown, action = "hash"): Uint8Array {
  return typeof input === "string" ? toUtf8(input) : viewBytes(input, action);
}

/** Checks an array that is to be written to, and returns a view of its memory. */
export function toTarget(target: unknown, action: string): Uint8Array {
  if (isOrdinaryBytes(target)) return target;
  if (builtInField(target, Symbol.toStringTag) === "Uint8Array") {
    return convert(target, `Cannot ${action}`);
  }
  throw new TypeError(`Cannot ${action} ${kindOf(target)}: use a Uint8Array`);
}

function viewBytes(input: unknown, action: string): Uint8Array {
  return isOrdinaryBytes(input) ? input : convert(input, `Cannot ${action}`);
}

/** Like {@linkcode toBytes}, for a parameter. `what` starts the error message. */
export function parameterBytes(input: unknown, what: string): Uint8Array {
  if (typeof input === "string") return toUtf8(input);
  return isOrdinaryBytes(input) ? input : convert(input, `${what}, given as`);
}

/** The prototype of Node's `Buffer`, looked up on first use. */
let bufferPrototype: unknown;

/**
 * Whether an array can be used as it is. A subclass cannot: its `length` and
 * `subarray` would run the caller's code in the middle of ours. Nor can an array of
 * 2 GiB or more (see `long.ts`), or an empty one, which may be detached.
 */
function isOrdinaryBytes(input: unknown): input is Uint8Array {
  // Reading a byte first lets V8 find the prototype in a third of the time.
  if (!ArrayBuffer.isView(input) || (input as Uint8Array)[0] === undefined) {
    return false;
  }
  const prototype = Object.getPrototypeOf(input);
  return (prototype === Uint8Array.prototype ||
    prototype === (bufferPrototype ??= host.Buffer?.prototype)) &&
    input.byteLength < LONG &&
    input.byteLength === (input as Uint8Array).length;
}

/** Reads a field of a view with the built-in getter, ignoring a subclass's override. */
function builtInField<Key extends keyof Uint8Array>(
  view: unknown,
  key: Key,
  prototype: object = Uint8Array.prototype,
): Uint8Array[Key] {
  return Reflect.get(prototype, key, view);
}

/**
 * Returns the bytes of any other input, or throws. `errorStart` starts the error
 * message.
 */
function convert(input: unknown, errorStart: string): Uint8Array {
  if (Array.isArray(input)) {
    const bytes = new Uint8Array(input.length);
    for (let i = 0; i < bytes.length; i++) {
      const item: unknown = input[i];
      if (typeof item !== "number" || (item & 255) !== item) {
        throw new TypeError(
          `${errorStart} Array: item ${i} is not an integer from 0 to 255`,
        );
      }
      bytes[i] = item;
    }
    return bytes;
  }
  const isView = ArrayBuffer.isView(input);
  const bytes = attempt(() => {
    // `new DataView()` takes real, attached buffers only, from any realm.
    const view = isView ? input : new DataView(input as ArrayBuffer);
    const isTyped = builtInField(view, Symbol.toStringTag);
    const { prototype } = isTyped ? Uint8Array : DataView;
    // `keys()` throws if the buffer is detached, or has shrunk under the view.
    if (isTyped) Uint8Array.prototype.keys.call(view);
    return new Uint8Array(
      builtInField(view, "buffer", prototype),
      builtInField(view, "byteOffset", prototype),
      builtInField(view, "byteLength", prototype),
    );
  });
  if (bytes) return guardLength(bytes);
  const kind = kindOf(input);
  const advice = isView || /Buffer/.test(kind)
    ? "its memory is detached or out of bounds"
    : kind === "Promise"
    ? "await it first"
    : /Blob|File|Stream|Re(quest|sponse)/.test(kind) ||
        Symbol.asyncIterator in Object(input)
    ? "use hashStream()"
    : "use a string, a typed array, a buffer or an array of bytes";
  // A number may be a PIN, so only its kind is named.
  throw new TypeError(`${errorStart} ${input ? kind : input}: ${advice}`);
}

/** Throws unless `options` is absent or a plain object of known keys. */
export function checkOptions(
  action: string,
  options: unknown,
  known: readonly string[],
): void {
  if (options === undefined) return;
  const kind = kindOf(options);
  if (kind !== "Object") {
    throw new TypeError(
      `Cannot ${action}: options are ${kind}, expected an object`,
    );
  }
  for (const key in options as object) {
    checkChoice(action, "option", key, known);
  }
}

/** Throws unless `value` is one of `choices`. */
export function checkChoice<T>(
  action: string,
  label: string,
  value: unknown,
  choices: readonly T[],
): asserts value is T {
  if (!choices.includes(value as T)) {
    throw new TypeError(
      `Cannot ${action}: ${label} ${describe(value)} is not one of ${
        choices.map(describe).join(", ")
      }`,
    );
  }
}

/** Whether two extra arguments are the index and list that `map` passes. */
export function isFromMap(index: unknown, list: unknown): boolean {
  return typeof index === "number" && Array.isArray(list);
}

/**
 * Throws on an extra argument. Other libraries take an encoding, a seed or a key
 * there, and ignoring it would give a digest that the caller did not mean.
 */
export function refuseExtra(
  action: string,
  extra: unknown,
  next?: unknown,
  advice =
    "use decode() for encoded input, digest() for encoded output and with() for parameters",
): void {
  if ((extra ?? next) !== undefined && !isFromMap(extra, next)) {
    throw new TypeError(
      `Cannot ${action}: got an extra ${typeof extra} argument, ${advice}`,
    );
  }
}

/** {@linkcode refuseExtra} for a function whose last argument is options. */
export function refuseAfterOptions(action: string, extra: unknown): void {
  refuseExtra(action, extra, undefined, "nothing follows the options");
}

/**
 * Returns up to `size` code units or bytes from `start`. It never splits a
 * surrogate pair.
 */
export function pieceOf<T extends Data>(
  data: T,
  start: number,
  size: number,
): T;
export function pieceOf(data: Data, start: number, size: number): Data {
  if (start === 0 && data.length <= size) return data;
  let end = start + size;
  if (typeof data !== "string") return data.subarray(start, end);
  if (end < data.length && isHighSurrogate(data.charCodeAt(end - 1))) end--;
  return data.slice(start, end);
}
