// The items of CBOR (RFC 8949, section 3), each in its shortest form, on their
// way to a hash or held to be sorted.

import type { Data } from "../_core/input.ts";
import type { Bytes, Hash, State } from "../_core/types.ts";
import { writeUtf8 } from "../_core/utf8.ts";

// Section 3.1: the major types, in their place in an item's first byte.
export const UNSIGNED = 0x00;
export const NEGATIVE = 0x20;
export const BYTES = 0x40;
export const TEXT = 0x60;
export const ARRAY = 0x80;
export const MAP = 0xa0;
export const TAG = 0xc0;
export const SIMPLE = 0xe0;

/** The low bits of a first byte that one byte follows. Two, four and eight come next. */
const FOLLOWS = 24;

/** The most that a head or a float takes. */
const MAX_HEAD = 9;

/** This many bytes are gathered before the hash gets them. */
const PIECE = 16384;

/** The memory of the last finished output. A getter may hash, so it is taken, not shared. */
let spare: Uint8Array | undefined;

/** Shows the bits of a float. */
let floatView: DataView | undefined;

/** The bits of `value` in half precision, if they hold it exactly. */
function toHalf(value: number): number | undefined {
  if (value !== value) return 0x7e00;
  const sign = value < 0 ? 0x8000 : 0;
  const size = Math.abs(value);
  if (size === Infinity) return sign | 0x7c00;
  // In units of the least half, which is 2^-24, it must have 11 bits at most.
  let units = size * 0x1000000;
  let exponent = 0;
  for (; units >= 2048 && exponent < 29; exponent++) units /= 2;
  const isExact = units < 2048 && Number.isInteger(units);
  return isExact ? sign | (exponent << 10) + units : undefined;
}

/** Writes items. With a hash it passes them on, and without one it grows. */
export class Output {
  bytes: Uint8Array;
  length = 0;
  readonly #hash: Hash | undefined;
  #state: State | undefined;

  constructor(hash?: Hash) {
    this.#hash = hash;
    // Engines are quickest to make an array of 64 bytes or fewer.
    this.bytes = hash ? spare ?? new Uint8Array(PIECE) : new Uint8Array(64);
    if (hash) spare = undefined;
  }

  /** Returns the digest of all that was written. */
  finish(): Bytes {
    const hash = this.#hash!;
    const { bytes, length } = this;
    if (this.#state) this.#flush();
    const digest = this.#state
      ? hash.finish(this.#state)
      : hash.hash(bytes.subarray(0, length));
    spare = bytes.fill(0, 0, this.#state ? PIECE : length);
    return digest;
  }

  /** Writes a major type and its argument, which is a safe integer from 0. */
  head(major: number, argument: number): void {
    this.#reserve(MAX_HEAD);
    if (argument < FOLLOWS) this.bytes[this.length++] = major | argument;
    else if (argument < 0x100) this.#first(major, 0, argument);
    else if (argument < 0x10000) this.#first(major, 1, argument);
    else if (argument < 0x100000000) this.#first(major, 2, argument);
    else this.#long(major, argument / 0x100000000, argument);
  }

  /** Writes the shortest float that holds `value`. */
  float(value: number): void {
    this.#reserve(MAX_HEAD);
    const view = floatView ??= new DataView(new ArrayBuffer(8));
    if (Math.fround(value) !== value && value === value) {
      view.setFloat64(0, value);
      return this.#long(SIMPLE, view.getInt32(0), view.getInt32(4));
    }
    const half = toHalf(value);
    if (half !== undefined) return this.#first(SIMPLE, 1, half);
    view.setFloat32(0, value);
    this.#first(SIMPLE, 2, view.getInt32(0));
  }

  /** Writes a text string if it is short and all ASCII, and says whether it was. */
  shortAscii(text: string): boolean {
    const { length } = text;
    if (length > 255) return false;
    this.#reserve(2 + length);
    const { bytes } = this;
    let at = this.length;
    if (length < FOLLOWS) bytes[at++] = TEXT | length;
    else bytes[at++] = TEXT | FOLLOWS, bytes[at++] = length;
    for (let i = 0; i < length; i++) {
      const unit = text.charCodeAt(i);
      if (unit > 127) return false;
      bytes[at++] = unit;
    }
    this.length = at;
    return true;
  }

  /** Writes bytes, or well-formed text whose UTF-8 has `size` bytes, with no head. */
  contents(data: Data, size: number): void {
    if (this.#hash && size > PIECE / 4) {
      this.#flush();
      return this.#hash.update(this.#state!, data);
    }
    this.#reserve(size);
    if (typeof data === "string") writeUtf8(data, this.bytes, this.length);
    else this.bytes.set(data, this.length);
    this.length += size;
  }

  /** Writes the bytes of `source` from `start` to `end`. */
  copy(source: Uint8Array, start: number, end: number): void {
    const size = end - start;
    // On a few bytes, a loop is done before `subarray` is.
    if (size > 64) return this.contents(source.subarray(start, end), size);
    this.#reserve(size);
    while (start < end) this.bytes[this.length++] = source[start++];
  }

  /** Writes a first byte, and then `value` in 2^`order` bytes. */
  #first(major: number, order: number, value: number): void {
    this.bytes[this.length++] = major | FOLLOWS + order;
    this.#bigEndian(value, Math.min(8 << order, 32));
  }

  #long(major: number, high: number, low: number): void {
    this.#first(major, 3, high);
    this.#bigEndian(low, 32);
  }

  #bigEndian(value: number, bits: number): void {
    while (bits > 0) this.bytes[this.length++] = value >>> (bits -= 8);
  }

  #reserve(size: number): void {
    if (this.length + size > this.bytes.length) this.#makeRoom(size);
  }

  #makeRoom(size: number): void {
    if (this.#hash) return this.#flush();
    const larger = new Uint8Array(2 * this.length + size);
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }

  #flush(): void {
    const hash = this.#hash!;
    this.#state ??= hash.create();
    hash.update(this.#state, this.bytes.subarray(0, this.length));
    this.length = 0;
  }
}
