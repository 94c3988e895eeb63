// Writes CBOR items (RFC 8949, section 3), each in its shortest form. The bytes go
// to a hash, or stay in a buffer so that they can be sorted.

import type { Data } from "../_core/input.ts";
import type { Bytes, Hash, State } from "../_core/types.ts";
import { writeUtf8 } from "../_core/utf8.ts";

// Section 3.1: the major types, shifted to the top three bits of the first byte.
export const UNSIGNED = 0x00;
export const NEGATIVE = 0x20;
export const BYTES = 0x40;
export const TEXT = 0x60;
export const ARRAY = 0x80;
export const MAP = 0xa0;
export const TAG = 0xc0;
export const SIMPLE = 0xe0;

/**
 * In the low five bits of the first byte, 24 means that a one-byte argument
 * follows. 25, 26 and 27 mean two, four and eight bytes.
 */
const ONE_BYTE_ARGUMENT = 24;

/** The largest size of a head or a float, in bytes. */
const MAX_HEAD = 9;

/** This many bytes are buffered before they are hashed. */
const BUFFER_SIZE = 16384;

/**
 * The buffer of the last finished output, kept for reuse. An output removes it
 * from here while using it, because a getter or replacer may hash another value.
 */
let spareBuffer: Uint8Array | undefined;

/** Used to read the bits of a float. */
let floatView: DataView | undefined;

/** The bits of `value` in half precision, if that represents it exactly. */
function toHalf(value: number): number | undefined {
  if (value !== value) return 0x7e00;
  const sign = value < 0 ? 0x8000 : 0;
  const size = Math.abs(value);
  if (size === Infinity) return sign | 0x7c00;
  // Counted in units of 2^-24, the smallest half float, it must have at most 11
  // significant bits.
  let units = size * 0x1000000;
  let exponent = 0;
  for (; units >= 2048 && exponent < 29; exponent++) units /= 2;
  const isExact = units < 2048 && Number.isInteger(units);
  return isExact ? sign | (exponent << 10) + units : undefined;
}

/**
 * A buffer of items. When it is full, it is flushed to the hash, or grows if
 * there is none.
 */
export class Output {
  bytes: Uint8Array;
  length = 0;
  readonly #hash: Hash | undefined;
  #state: State | undefined;

  constructor(hash?: Hash) {
    this.#hash = hash;
    // Typed arrays of up to 64 bytes are the fastest to allocate.
    this.bytes = hash
      ? spareBuffer ?? new Uint8Array(BUFFER_SIZE)
      : new Uint8Array(64);
    if (hash) spareBuffer = undefined;
  }

  /** Returns the digest of all that was written. */
  finish(): Bytes {
    const hash = this.#hash!;
    const { bytes, length } = this;
    if (this.#state) this.#flush();
    const digest = this.#state
      ? hash.finish(this.#state)
      : hash.hash(bytes.subarray(0, length));
    spareBuffer = bytes.fill(0, 0, this.#state ? BUFFER_SIZE : length);
    return digest;
  }

  /** Writes a major type and its argument, which is a non-negative safe integer. */
  head(major: number, argument: number): void {
    this.#reserve(MAX_HEAD);
    if (argument < ONE_BYTE_ARGUMENT) {
      this.bytes[this.length++] = major | argument;
    } else if (argument < 0x100) this.#writeHead(major, 0, argument);
    else if (argument < 0x10000) this.#writeHead(major, 1, argument);
    else if (argument < 0x100000000) this.#writeHead(major, 2, argument);
    else this.#writeHead64(major, argument / 0x100000000, argument);
  }

  /** Writes the shortest float that holds `value`. */
  float(value: number): void {
    this.#reserve(MAX_HEAD);
    const view = floatView ??= new DataView(new ArrayBuffer(8));
    if (Math.fround(value) !== value && value === value) {
      view.setFloat64(0, value);
      return this.#writeHead64(SIMPLE, view.getInt32(0), view.getInt32(4));
    }
    const half = toHalf(value);
    if (half !== undefined) return this.#writeHead(SIMPLE, 1, half);
    view.setFloat32(0, value);
    this.#writeHead(SIMPLE, 2, view.getInt32(0));
  }

  /** Writes a text string if it is short and all ASCII, and says whether it was. */
  shortAscii(text: string): boolean {
    const { length } = text;
    if (length > 255) return false;
    this.#reserve(2 + length);
    const { bytes } = this;
    let at = this.length;
    if (length < ONE_BYTE_ARGUMENT) bytes[at++] = TEXT | length;
    else bytes[at++] = TEXT | ONE_BYTE_ARGUMENT, bytes[at++] = length;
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
    if (this.#hash && size > BUFFER_SIZE / 4) {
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
    // For a few bytes, a loop is faster than `subarray` and `set`.
    if (size > 64) return this.contents(source.subarray(start, end), size);
    this.#reserve(size);
    while (start < end) this.bytes[this.length++] = source[start++];
  }

  /**
   * Writes the first byte of a head whose argument has 2^`sizeLog2` bytes, and
   * then up to four of those bytes.
   */
  #writeHead(major: number, sizeLog2: number, value: number): void {
    this.bytes[this.length++] = major | ONE_BYTE_ARGUMENT + sizeLog2;
    this.#bigEndian(value, Math.min(8 << sizeLog2, 32));
  }

  #writeHead64(major: number, high: number, low: number): void {
    this.#writeHead(major, 3, high);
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
