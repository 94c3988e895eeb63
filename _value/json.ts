// The JSON Canonicalization Scheme (RFC 8785). Its numbers and strings are those
// of `JSON.stringify`, which leaves the order of keys, and what to refuse.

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

/** About this many characters are gathered before the hash gets them. */
const PIECE = 8192;

/** A string with none of these stands between its quotes as it is. */
// deno-lint-ignore no-control-regex
const NEEDS_CARE = /["\\\0-\x1f\ud800-\udfff]/;

/** What `JSON.stringify` writes in the place of `value`: its `toJSON()`, if any. */
function replace(value: unknown, path: Path): unknown {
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

/** `JSON.rawJSON()` looks like a plain object, and stands for text of any form. */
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
      if (name === "Object") return this.#object(value, path);
    }
    throw path.refusal(`is ${describeValue(value)}, which JSON cannot hold`);
  }

  #string(text: string, path: Path): void {
    if (text.length <= PIECE && !NEEDS_CARE.test(text)) {
      return this.#write(`"${text}"`);
    }
    refuseLoneSurrogate(text, path);
    this.#write('"');
    for (let at = 0, piece; at < text.length; at += piece.length) {
      piece = pieceOf(text, at, PIECE);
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
      path.step = i;
      this.value(replace(array[i], path), path);
    }
    this.#write("]");
  }

  /** Section 3.2.3: keys are in the order of their UTF-16 code units. */
  #object(object: object, outside: Path): void {
    if (isRaw(object)) {
      throw outside.refusal("is from JSON.rawJSON(), use what it stands for");
    }
    const keys = keysOf(object, outside).sort();
    const path = outside.enter(object);
    let count = 0;
    this.#write("{");
    for (const key of keys) {
      path.step = key;
      const value = replace((object as Record<string, unknown>)[key], path);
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
    if (this.#text.length < PIECE) return;
    this.#hash.update(this.#state ??= this.#hash.create(), this.#text);
    this.#text = "";
  }
}

/** Returns the digest of the canonical JSON of `value`. */
export function digestOfJson(hash: Hash, value: unknown, root: Path): Bytes {
  const writer = new JsonWriter(hash);
  writer.value(replace(value, root), root);
  return writer.finish();
}
