// DER (X.690): a strict reader, and a minimal writer for signatures and keys.
// Errors say what is wrong, and never quote the contents.

import { concat } from "../_core/concat.ts";
import type { Bytes } from "../_core/types.ts";
import { bitLength, toInteger, toOctets } from "./_integers.ts";

/** The maximum size of the input. A certificate rarely reaches 10 KiB. */
const MAX_DER_SIZE = 1 << 18;
/** The maximum nesting depth. Real keys and certificates need up to 7. */
const MAX_DEPTH = 16;

export const INTEGER = 0x02;
export const BIT_STRING = 0x03;
export const OCTET_STRING = 0x04;
export const NULL = 0x05;
const OID = 0x06;
export const SEQUENCE = 0x30;
/** The tag of a constructed `[0]`. The tag of `[n]` is `CONTEXT + n`. */
export const CONTEXT = 0xa0;

const CONSTRUCTED = 0x20;

/** One value. Its bytes are a view of the input. */
export interface Value {
  readonly tag: number;
  readonly bytes: Uint8Array;
  /** The children of a constructed value. Empty for a primitive one. */
  readonly items: readonly Value[];
}

/** The error for a key that does not follow its format. */
export function malformed(cause: string): SyntaxError {
  return new SyntaxError(`Cannot read key: ${cause}`);
}

/** The error for a number in a key that is outside its limits. */
export function outOfRange(cause: string): RangeError {
  return new RangeError(`Cannot read key: ${cause}`);
}

/** The error for a key of a kind that this library does not take. */
export function unsupported(cause: string): TypeError {
  return new TypeError(`Cannot read key: ${cause}`);
}

/** Parses exactly one value, including its children. */
export function readDer(bytes: Uint8Array): Value {
  if (bytes.length > MAX_DER_SIZE) {
    throw outOfRange(
      `its DER has ${bytes.length} bytes, the limit is ${MAX_DER_SIZE}`,
    );
  }
  const values = readValues(bytes, 1);
  if (values.length === 1) return values[0];
  throw malformed(
    values.length ? "bytes follow the end of its DER" : "its DER is empty",
  );
}

function readValues(bytes: Uint8Array, depth: number): Value[] {
  const values: Value[] = [];
  for (let at = 0; at < bytes.length;) {
    if (depth > MAX_DEPTH) {
      throw outOfRange(`its DER is nested more than ${MAX_DEPTH} deep`);
    }
    const tag = bytes[at++];
    if (tag === 0 || (tag & 31) === 31) {
      throw malformed("its DER has a tag that no key uses");
    }
    let size = bytes[at++];
    if (size === 0x80) throw malformed("its DER has an indefinite length");
    if (size > 0x80) {
      const start = at;
      at += size - 0x80;
      size = bytes.subarray(start, at).reduce((n, byte) => n * 256 + byte, 0);
      if (at <= bytes.length && (size < 0x80 || bytes[start] === 0)) {
        throw malformed("its DER has a length that is not in shortest form");
      }
    }
    // Negated so that it also throws if the length byte is missing (NaN).
    if (!(at + size <= bytes.length)) throw malformed("its DER is cut short");
    const contents = bytes.subarray(at, at + size);
    at += size;
    const items = tag & CONSTRUCTED ? readValues(contents, depth + 1) : [];
    values.push({ tag, bytes: contents, items });
  }
  return values;
}

// Each reader below takes the name of what it reads, for its errors.

/** Returns `value`, or throws if it is missing or has another tag. */
function expect(
  value: Value | undefined,
  tag: number,
  name: string,
): Value {
  if (value?.tag === tag) return value;
  throw malformed(`${name} is ${value ? "of the wrong type" : "missing"}`);
}

/** Returns the `min` to `max` items of a SEQUENCE. */
export function sequence(
  value: Value | undefined,
  name: string,
  min: number,
  max = min,
): readonly Value[] {
  const { items } = expect(value, SEQUENCE, name);
  if (items.length >= min && items.length <= max) return items;
  throw malformed(
    `${name} has too ${items.length < min ? "few" : "many"} parts`,
  );
}

/** Reads an INTEGER that is not negative. */
export function integer(value: Value | undefined, name: string): bigint {
  const { bytes } = expect(value, INTEGER, name);
  if (!bytes.length || bytes[0] === 0 && bytes[1] < 0x80) {
    throw malformed(`${name} is not in shortest form`);
  }
  if (bytes[0] >= 0x80) throw malformed(`${name} is negative`);
  // This allows twice the largest modulus, so that a key that is somewhat too
  // big gets the more specific error about its size.
  if (bytes.length > 4097) throw outOfRange(`${name} has over 32768 bits`);
  return toInteger(bytes);
}

/** Reads an OCTET STRING. */
export function octets(value: Value | undefined, name: string): Uint8Array {
  return expect(value, OCTET_STRING, name).bytes;
}

/** Reads a BIT STRING of whole bytes. */
export function bits(value: Value | undefined, name: string): Uint8Array {
  const { bytes } = expect(value, BIT_STRING, name);
  if (bytes[0] !== 0) throw malformed(`${name} is not whole bytes`);
  return bytes.subarray(1);
}

/** Reads an OBJECT IDENTIFIER, as numbers with dots between them. */
export function oid(value: Value | undefined, name: string): string {
  const { bytes } = expect(value, OID, name);
  const bad = () => malformed(`${name} is not a valid identifier`);
  // The last byte must exist, and must not have the continuation bit.
  if (bytes.length > 32 || !(bytes.at(-1)! < 0x80)) throw bad();
  const arcs: number[] = [];
  let arc = 0;
  for (const byte of bytes) {
    if (arc === 0 && byte === 0x80 || arc >= 2 ** 46) throw bad();
    arc = arc * 128 + (byte & 127);
    if (byte >= 0x80) continue;
    arcs.push(arc);
    arc = 0;
  }
  const root = Math.min(2, Math.floor(arcs[0] / 40));
  arcs[0] -= 40 * root;
  return `${root}.${arcs.join(".")}`;
}

/** Reads an AlgorithmIdentifier (RFC 5280, section 4.1.1.2). */
export function algorithmIdentifier(
  value: Value | undefined,
  name: string,
): [id: string, parameters: Value | undefined] {
  const [id, parameters] = sequence(value, name, 1, 2);
  const isNull = parameters?.tag === NULL && !parameters.bytes.length;
  return [oid(id, name), isNull ? undefined : parameters];
}

/** Encodes a value: its tag, its length, and its contents. */
export function write(tag: number, ...contents: Uint8Array[]): Bytes {
  const size = contents.reduce((sum, part) => sum + part.length, 0);
  const header = [tag, size];
  if (size >= 0x80) {
    const long = toOctets(BigInt(size), 4 - (Math.clz32(size) >> 3));
    header.splice(1, 1, 0x80 + long.length, ...long);
  }
  return concat([Uint8Array.from(header), ...contents]);
}

/** Writes an INTEGER that is not negative. */
export function writeInteger(n: bigint): Bytes {
  return write(INTEGER, toOctets(n, (bitLength(n) >> 3) + 1));
}

/** Writes a SEQUENCE of INTEGERs. */
export function writeIntegers(...numbers: bigint[]): Bytes {
  return write(SEQUENCE, ...numbers.map(writeInteger));
}

/** Writes an OBJECT IDENTIFIER. */
export function writeOid(id: string): Bytes {
  const [root, second, ...rest] = id.split(".").map(Number);
  const base128 = (arc: number, more: number): number[] =>
    arc < 128 ? [arc | more] : [...base128(arc >> 7, 128), arc & 127 | more];
  const arcs = [40 * root + second, ...rest];
  return write(OID, Uint8Array.from(arcs.flatMap((arc) => base128(arc, 0))));
}
