// The JSON Canonicalization Scheme (RFC 8785). It writes numbers and strings as
// `JSON.stringify` does. This file adds the order of keys, and refuses values
// that JSON would lose.

import { pieceOf } from "../_core/input.ts";
import type { Bytes, Hash, State } from "../_core/types.ts";
import {
  builtInClass,
  describeValue,
  keysOf,
  refuseInvalidDate,
  refuseLoneSurrogate,
  refuseProperties,
} from "./inspect.ts";
import type { Path } from "./path.ts";

/** About this many characters are buffered before they are hashed. */
const BUFFER_SIZE = 8192;

/**
 * A string without these characters needs no escaping and no check of its
 * surrogates.
 */
// deno-lint-ignore no-control-regex
const SPECIAL_CHARACTERS = /["\\\0-\x1f\ud800-\udfff]/;

/** Returns the result of `value.toJSON()`, or `value` if it has no such method. */
function applyToJson(value: unknown, path: Path): unknown {
  if (Object(value) !== value && typeof value !== "bigint") return value;
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON !== "function") return value;
  const json = toJSON.call(value, `${path.step}`);
  if (
    json === null && Object.prototype.toString.call(value) === "[object Date]"
  ) {
    refuseInvalidDate(value as object, path);
  }
  return json;
}

/**
 * The result of `JSON.rawJSON()` looks like a plain object, but holds text that
 * may not be canonical.
 */
function isRaw(value: object): boolean {
  return "rawJSON" in value &&
    !!(JSON as { isRawJSON?(value: object): boolean }).isRawJSON?.(value);
}

class JsonWriter {
  readonly #hash: Hash;
  #state: State | undefined;
  #text = "";

  constructor(hash: Hash) {
    this.#hash = hash;
  }

  finish(): Bytes {
    if (!this.#state) return this.#hash.hash(this.#text);
    this.#hash.update(this.#state, this.#text);
    return this.#hash.finish(this.#state);
  }

  /** Section 3.2.2. */
  value(value: unknown, path: Path): void {
    if (typeof value === "string") return this.#string(value, path);
    if (
      value === null || typeof value === "boolean" || Number.isFinite(value)
    ) {
      return this.#write(`${value}`);
    }
    if (typeof value === "object") {
      const name = builtInClass(value);
      if (name === "Array") return this.#array(value as unknown[], path);
      if (name === "Object") {
        return this.#object(value as Record<string, unknown>, path);
      }
    }
    throw path.refusal(`is ${describeValue(value)}, which JSON cannot hold`);
  }

  #string(text: string, path: Path): void {
    if (text.length <= BUFFER_SIZE && !SPECIAL_CHARACTERS.test(text)) {
      return this.#write(`"${text}"`);
    }
    refuseLoneSurrogate(text, path);
    this.#write('"');
    for (let at = 0, piece; at < text.length; at += piece.length) {
      piece = pieceOf(text, at, BUFFER_SIZE);
      this.#write(JSON.stringify(piece).slice(1, -1));
    }
    this.#write('"');
  }

  #array(array: unknown[], outside: Path): void {
    const { length } = array;
    refuseProperties(array, outside, length);
    const path = outside.enter(array);
    this.#write("[");
    for (let i = 0; i < length; i++) {
      if (i > 0) this.#write(",");
      this.value(applyToJson(path.visit(i, array[i]), path), path);
    }
    this.#write("]");
  }

  /** Section 3.2.3: keys are in the order of their UTF-16 code units. */
  #object(object: Record<string, unknown>, outside: Path): void {
    if (isRaw(object)) {
      throw outside.refusal("is from JSON.rawJSON(), use what it stands for");
    }
    const keys = keysOf(object, outside).sort();
    const path = outside.enter(object);
    let count = 0;
    this.#write("{");
    for (const key of keys) {
      const value = applyToJson(path.visit(key, object[key]), path);
      if (value === undefined) continue;
      if (count++ > 0) this.#write(",");
      this.#string(key, path);
      this.#write(":");
      this.value(value, path);
    }
    this.#write("}");
  }

  #write(text: string): void {
    this.#text += text;
    if (this.#text.length < BUFFER_SIZE) return;
    this.#hash.update(this.#state ??= this.#hash.create(), this.#text);
    this.#text = "";
  }
}

/** Returns the digest of the canonical JSON of `value`. */
export function digestOfJson(hash: Hash, value: unknown, root: Path): Bytes {
  const writer = new JsonWriter(hash);
  writer.value(applyToJson(root.visit("", value), root), root);
  return writer.finish();
}
