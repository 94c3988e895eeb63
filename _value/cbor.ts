// A value as deterministic CBOR (RFC 8949, section 4.2.1). People store digests
// of these bytes, so they never change: docs/values.md has the table.

import { toBytes } from "../_core/input.ts";
import { isLittleEndian } from "../_core/runtime.ts";
import { fromHex } from "../_core/text.ts";
import type { Bytes, Hash } from "../_core/types.ts";
import { dataSize } from "../_core/utf8.ts";
import {
  builtInClass,
  describeValue,
  keysOf,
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
import type { Path, Step } from "./path.ts";

// Section 3.3: the simple values.
const FALSE = 20, TRUE = 21, NULL = 22, UNDEFINED = 23;

// Tags: those of section 3.4, and two from IANA's registry.
const DATE = 0, BIGNUM = 2, NEGATIVE_BIGNUM = 3, SET = 258, KEYED_MAP = 259;

/** RFC 8746, section 2.1: the tag of each little-endian array, and the size of an item. */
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
  write(out, value, root);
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
      case "ArrayBuffer":
      case "SharedArrayBuffer":
        return writeBytes(out, bytesOf(value, path));
    }
    throw path.refusal(`is ${describeValue(value)}, turn it into plain data`);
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
  // The language's own getter tells the real type, whatever a subclass claims.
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
  for (let i = 0; i < length; i++) {
    path.step = i;
    write(out, array[i], path);
  }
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
    write(out, object[path.step = keys[done]], path);
  }
  if (done === keys.length) return;
  // UTF-8 only makes a key longer, so none of the rest belongs further up.
  const rest = keys.slice(done);
  const { bytes, spans } = encodeSorted(rest, path, (i) => rest[i]);
  for (const { index, start, end } of spans) {
    out.copy(bytes, start, end);
    write(out, object[path.step = rest[index]], path);
  }
}

/** The order of the encodings of two keys, if both are ASCII. */
function compareAscii(a: string, b: string): number {
  return a.length - b.length || (a < b ? -1 : 1);
}

function sortAsAscii(keys: string[]): void {
  if (keys.length > 16) return void keys.sort(compareAscii);
  // A few are inserted before `sort` has started.
  for (let i = 1; i < keys.length; i++) {
    const key = keys[i];
    let at = i;
    while (at > 0 && compareAscii(keys[at - 1], key) > 0) keys[at] = keys[--at];
    keys[at] = key;
  }
}

/** Where the encoding of item `index` lies. */
interface Span {
  readonly index: number;
  readonly start: number;
  readonly end: number;
}

/** No encoding is the start of another, so the shorter one's bytes decide. */
function compare(bytes: Uint8Array, a: Span, b: Span): number {
  for (let i = a.start, j = b.start; i < a.end; i++, j++) {
    if (bytes[i] !== bytes[j]) return bytes[i] - bytes[j];
  }
  return 0;
}

/** Encodes items side by side, and lists them in the order of their bytes. */
function encodeSorted(
  items: readonly unknown[],
  path: Path,
  stepTo: (index: number) => Step,
): { bytes: Uint8Array; spans: Span[] } {
  const held = new Output();
  const spans: Span[] = [];
  for (let index = 0; index < items.length; index++) {
    const start = held.length;
    path.step = stepTo(index);
    write(held, items[index], path);
    spans.push({ index, start, end: held.length });
  }
  const { bytes } = held;
  return { bytes, spans: spans.sort((a, b) => compare(bytes, a, b)) };
}

/** Lists the members of a `Map` or `Set` at once, before a getter can change it. */
function membersOf<T>(collection: Iterable<T>, path: Path): T[] {
  refuseProperties(collection, path);
  try {
    return Array.from(collection);
  } catch {
    throw path.refusal("has the prototype of a Map or Set, and is not one");
  }
}

function writeSet(out: Output, set: Set<unknown>, outside: Path): void {
  const { bytes, spans } = encodeSorted(
    membersOf(set, outside),
    outside.enter(set),
    (i) => () => `.values()[${i}]`,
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
  const keys = entries.map(([key]) => key);
  const toValue = (i: number) => () =>
    typeof keys[i] === "string" || Number.isFinite(keys[i])
      ? `.get(${JSON.stringify(keys[i])})`
      : `.values()[${i}]`;
  const { bytes, spans } = encodeSorted(
    keys,
    path,
    (i) => () => `.keys()[${i}]`,
  );
  out.head(TAG, KEYED_MAP);
  out.head(MAP, spans.length);
  for (let first = 0, next = 1; first < spans.length; first = next++) {
    const key = spans[first];
    while (next < spans.length && !compare(bytes, key, spans[next])) next++;
    if (next === first + 1) {
      out.copy(bytes, key.start, key.end);
      path.step = toValue(key.index);
      write(out, entries[key.index][1], path);
      continue;
    }
    // Two objects can be equal keys. Their values then settle the order.
    const tied = spans.slice(first, next).map(({ index }) => index);
    const values = encodeSorted(
      tied.map((i) => entries[i][1]),
      path,
      (i) => toValue(tied[i]),
    );
    for (const { start, end } of values.spans) {
      out.copy(bytes, key.start, key.end);
      out.copy(values.bytes, start, end);
    }
  }
}
