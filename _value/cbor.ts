// Encodes a value as deterministic CBOR (RFC 8949, section 4.2.1). People store
// digests of these bytes, so the encoding must never change. docs/values.md
// specifies it.

import { toBytes } from "../_core/input.ts";
import { isLittleEndian } from "../_core/runtime.ts";
import { fromHex } from "../_core/text.ts";
import type { Bytes, Hash } from "../_core/types.ts";
import { dataSize } from "../_core/utf8.ts";
import {
  builtInClass,
  describeValue,
  hrefOf,
  keysOf,
  partsOfRegExp,
  refuseInvalidDate,
  refuseLoneSurrogate,
  refuseProperties,
} from "./inspect.ts";
import {
  ARRAY,
  BYTES,
  MAP,
  NEGATIVE,
  Output,
  SIMPLE,
  TAG,
  TEXT,
  UNSIGNED,
} from "./output.ts";
import type { Path } from "./path.ts";

// Section 3.3: the simple values.
const FALSE = 20, TRUE = 21, NULL = 22, UNDEFINED = 23;

// Section 3.4: the standard tags.
const DATE = 0, BIGNUM = 2, NEGATIVE_BIGNUM = 3, URI = 32;

// Tags from IANA's registry.
const SET = 258, KEYED_MAP = 259, REGEXP = 21066;

/**
 * RFC 8746, section 2.1: the tag of each little-endian array, and the size of an
 * item.
 */
const TYPED_ARRAYS: Record<string, [tag: number, size: number]> = {
  Uint8ClampedArray: [68, 1],
  Uint16Array: [69, 2],
  Uint32Array: [70, 4],
  BigUint64Array: [71, 8],
  Int8Array: [72, 1],
  Int16Array: [77, 2],
  Int32Array: [78, 4],
  BigInt64Array: [79, 8],
  Float16Array: [84, 2],
  Float32Array: [85, 4],
  Float64Array: [86, 8],
};

/** Returns the digest of the deterministic CBOR of `value`. */
export function digestOfCbor(hash: Hash, value: unknown, root: Path): Bytes {
  const out = new Output(hash);
  write(out, root.visit("", value), root);
  return out.finish();
}

function write(out: Output, value: unknown, path: Path): void {
  if (typeof value === "string") writeText(out, value, path);
  else if (typeof value === "number") writeNumber(out, value);
  else if (typeof value === "boolean") out.head(SIMPLE, value ? TRUE : FALSE);
  else if (value === null) out.head(SIMPLE, NULL);
  else if (value === undefined) out.head(SIMPLE, UNDEFINED);
  else if (typeof value === "bigint") writeBigInt(out, value);
  else if (ArrayBuffer.isView(value)) writeView(out, value, path);
  else {
    switch (typeof value === "object" && builtInClass(value)) {
      case "Object":
        return writeObject(out, value as Record<string, unknown>, path);
      case "Array":
        return writeArray(out, value as unknown[], path);
      case "Date":
        return writeDate(out, value, path);
      case "Map":
        return writeMap(out, value as Map<unknown, unknown>, path);
      case "Set":
        return writeSet(out, value as Set<unknown>, path);
      case "URL":
        return writeUrl(out, value, path);
      case "RegExp":
        return writeRegExp(out, value, path);
      case "ArrayBuffer":
      case "SharedArrayBuffer":
        return writeBytes(out, bytesOf(value, path));
    }
    throw path.refusal(
      `is ${describeValue(value)}, turn it into plain data with a replacer`,
    );
  }
}

function writeNumber(out: Output, value: number): void {
  if (!Number.isSafeInteger(value)) out.float(value);
  else if (value >= 0) out.head(UNSIGNED, value);
  else out.head(NEGATIVE, -1 - value);
}

/** Section 3.4.3. There are no leading zeros, so 0 has no bytes. */
function writeBigInt(out: Output, value: bigint): void {
  out.head(TAG, value < 0 ? NEGATIVE_BIGNUM : BIGNUM);
  const size = value < 0 ? ~value : value;
  const hex = size ? size.toString(16) : "";
  const bytes = new Uint8Array(Math.ceil(hex.length / 2));
  fromHex(hex.padStart(2 * bytes.length, "0"), bytes);
  writeBytes(out, bytes);
}

function writeText(out: Output, text: string, path: Path): void {
  if (out.shortAscii(text)) return;
  refuseLoneSurrogate(text, path);
  const size = /[\x80-\uffff]/.test(text) ? dataSize(text) : text.length;
  out.head(TEXT, size);
  out.contents(text, size);
}

function writeDate(out: Output, date: object, path: Path): void {
  refuseInvalidDate(date, path);
  refuseProperties(date, path);
  out.head(TAG, DATE);
  writeText(out, Date.prototype.toISOString.call(date), path);
}

function writeUrl(out: Output, url: object, path: Path): void {
  out.head(TAG, URI);
  writeText(out, hrefOf(url, path), path);
}

function writeRegExp(out: Output, regExp: object, path: Path): void {
  out.head(TAG, REGEXP);
  out.head(ARRAY, 2);
  for (const part of partsOfRegExp(regExp, path)) writeText(out, part, path);
}

function bytesOf(value: object, path: Path): Uint8Array {
  try {
    return toBytes(value);
  } catch {
    throw path.refusal("has memory that is detached or out of bounds");
  }
}

function writeBytes(out: Output, bytes: Uint8Array): void {
  out.head(BYTES, bytes.length);
  out.contents(bytes, bytes.length);
}

function writeView(out: Output, view: ArrayBufferView, path: Path): void {
  const bytes = bytesOf(view, path);
  // The built-in getter returns the real type, even if a subclass overrides it.
  const type: string | undefined = Reflect.get(
    Int8Array.prototype,
    Symbol.toStringTag,
    view,
  );
  if (type === undefined || type === "Uint8Array") {
    return writeBytes(out, bytes);
  }
  if (!(type in TYPED_ARRAYS)) {
    throw path.refusal(`is a ${type}, which has no tag in CBOR`);
  }
  const [tag, size] = TYPED_ARRAYS[type];
  out.head(TAG, tag);
  writeBytes(
    out,
    isLittleEndian() ? bytes : bytes.map((_, i) => bytes[i ^ size - 1]),
  );
}

function writeArray(out: Output, array: unknown[], outside: Path): void {
  const { length } = array;
  refuseProperties(array, outside, length);
  const path = outside.enter(array);
  out.head(ARRAY, length);
  for (let i = 0; i < length; i++) write(out, path.visit(i, array[i]), path);
}

function writeObject(
  out: Output,
  object: Record<string, unknown>,
  outside: Path,
): void {
  const keys = keysOf(object, outside);
  const path = outside.enter(object);
  out.head(MAP, keys.length);
  sortAsAscii(keys);
  let done = 0;
  for (; done < keys.length && out.shortAscii(keys[done]); done++) {
    const key = keys[done];
    write(out, path.visit(key, object[key]), path);
  }
  if (done === keys.length) return;
  // The next key is long or not ASCII, so the rest are sorted by their encodings.
  // UTF-8 can only make a key longer, so none belongs before those written above.
  const rest = keys.slice(done);
  const { bytes, spans } = encodeSorted(rest, path, (key) => path.step = key);
  for (const { index, start, end } of spans) {
    out.copy(bytes, start, end);
    const key = rest[index];
    write(out, path.visit(key, object[key]), path);
  }
}

/** The order of the encodings of two keys, if both are ASCII. */
function compareAscii(a: string, b: string): number {
  return a.length - b.length || (a < b ? -1 : 1);
}

function sortAsAscii(keys: string[]): void {
  if (keys.length > 16) return void keys.sort(compareAscii);
  // For a few keys, insertion sort is faster than a call to `sort`.
  for (let i = 1; i < keys.length; i++) {
    const key = keys[i];
    let at = i;
    while (at > 0 && compareAscii(keys[at - 1], key) > 0) keys[at] = keys[--at];
    keys[at] = key;
  }
}

/** The range of bytes that encodes item `index`. */
interface Span {
  readonly index: number;
  readonly start: number;
  readonly end: number;
}

/**
 * Compares two encodings. Neither can be a prefix of the other, so lengths are
 * not compared.
 */
function compare(bytes: Uint8Array, a: Span, b: Span): number {
  for (let i = a.start, j = b.start; i < a.end; i++, j++) {
    if (bytes[i] !== bytes[j]) return bytes[i] - bytes[j];
  }
  return 0;
}

/**
 * Encodes items into one buffer, and returns their spans sorted by their bytes.
 * `visit` moves `path` to an item, and returns the value to encode for it.
 */
function encodeSorted<Item>(
  items: readonly Item[],
  path: Path,
  visit: (item: Item, index: number) => unknown,
): { bytes: Uint8Array; spans: Span[] } {
  const buffer = new Output();
  const spans: Span[] = [];
  for (let index = 0; index < items.length; index++) {
    const start = buffer.length;
    write(buffer, visit(items[index], index), path);
    spans.push({ index, start, end: buffer.length });
  }
  const { bytes } = buffer;
  return { bytes, spans: spans.sort((a, b) => compare(bytes, a, b)) };
}

/**
 * Copies the members of a `Map` or `Set`, so that a getter or replacer cannot
 * change the list.
 */
function membersOf<T>(collection: Iterable<T>, path: Path): T[] {
  refuseProperties(collection, path);
  try {
    return Array.from(collection);
  } catch {
    throw path.refusal("has the prototype of a Map or Set, and is not one");
  }
}

function writeSet(out: Output, set: Set<unknown>, outside: Path): void {
  const members = membersOf(set, outside);
  const path = outside.enter(set);
  const { bytes, spans } = encodeSorted(
    members,
    path,
    (member, i) => path.visitMember(() => `.values()[${i}]`, undefined, member),
  );
  out.head(TAG, SET);
  out.head(ARRAY, spans.length);
  for (const { start, end } of spans) out.copy(bytes, start, end);
}

function writeMap(
  out: Output,
  map: Map<unknown, unknown>,
  outside: Path,
): void {
  const entries = membersOf(map, outside);
  const path = outside.enter(map);
  const visitValue = (i: number) => {
    const [key, value] = entries[i];
    const step = () =>
      typeof key === "string" || Number.isFinite(key)
        ? `.get(${JSON.stringify(key)})`
        : `.values()[${i}]`;
    return path.visitMember(step, key, value);
  };
  const { bytes, spans } = encodeSorted(
    entries,
    path,
    ([key], i) => path.visitMember(() => `.keys()[${i}]`, undefined, key),
  );
  out.head(TAG, KEYED_MAP);
  out.head(MAP, spans.length);
  for (let first = 0, next = 1; first < spans.length; first = next++) {
    const key = spans[first];
    while (next < spans.length && !compare(bytes, key, spans[next])) next++;
    if (next === first + 1) {
      out.copy(bytes, key.start, key.end);
      write(out, visitValue(key.index), path);
      continue;
    }
    // Different keys can have the same encoding. Such entries are sorted by value.
    const tied = spans.slice(first, next).map(({ index }) => index);
    const values = encodeSorted(tied, path, visitValue);
    for (const { start, end } of values.spans) {
      out.copy(bytes, key.start, key.end);
      out.copy(values.bytes, start, end);
    }
  }
}
