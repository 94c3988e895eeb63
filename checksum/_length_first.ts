// Hashes that mix the length in before the first byte. A whole message goes
// straight through; one that comes in pieces has to be kept until its end.

import type { Algorithm, Hasher, Message } from "../_core/algorithm.ts";
import { hashFrom, toChecksum } from "../_core/checksum.ts";
import { BlockHasher } from "../_core/hasher.ts";
import { type Data, isHighSurrogate } from "../_core/input.ts";
import { toHex, writeUtf8 } from "../_core/text.ts";
import type { Checksum, Engine } from "../_core/types.ts";

/** The most bytes that a state keeps: 256 MiB. */
const LIMIT = 1 << 28;

/** Works the length of the message into the first chaining words. */
export type Begin = (words: Int32Array, length: number) => void;

/** Makes a checksum that needs the length first. */
export function defineLengthFirst<Value extends number | bigint, Params>(
  algorithm: Algorithm,
  begin: Begin,
  read: (digest: Uint8Array) => Value,
): Checksum<Value, Params> {
  const hasher = new LengthFirstHasher(new BlockHasher(algorithm), begin);
  return toChecksum(hasher, read);
}

/** How many bytes `data` stands for. */
function sizeOf(data: Data): number {
  if (typeof data !== "string") return data.length;
  let size = data.length;
  for (let i = 0; i < data.length; i++) {
    const unit = data.charCodeAt(i);
    if (unit < 0x80) continue;
    size += unit < 0x800 ? 1 : 2;
    // A pair is four bytes, so its second half adds nothing more.
    if (startsPair(unit, data.charCodeAt(i + 1))) i++;
  }
  return size;
}

function startsPair(unit: number, next: number): boolean {
  return isHighSurrogate(unit) && isHighSurrogate(next - 0x400);
}

class LengthFirstHasher implements Hasher {
  readonly algorithm: Hasher["algorithm"];
  readonly pinned: Engine | undefined;
  readonly #blocks: BlockHasher;
  readonly #begin: Begin;

  constructor(blocks: BlockHasher, begin: Begin) {
    this.algorithm = blocks.algorithm;
    this.pinned = blocks.pinned;
    this.#blocks = blocks;
    this.#begin = begin;
  }

  has(engine: Engine): boolean {
    return this.#blocks.has(engine);
  }

  with(parameters: Record<string, unknown>, pinned?: Engine): Hasher {
    const blocks = this.#blocks.with(parameters, pinned);
    return new LengthFirstHasher(blocks, this.#begin);
  }

  hash(data: Data, digest: Uint8Array): void {
    const size = sizeOf(data);
    hashFrom(this.#blocks, (words) => this.#begin(words, size), data, digest);
  }

  hex(data: Data): string {
    const digest = new Uint8Array(this.algorithm.digestSize);
    this.hash(data, digest);
    return toHex(digest);
  }

  start(): Message {
    return new KeptMessage(this, new Uint8Array(0));
  }

  import(length: number, contents: Uint8Array): Message | undefined {
    if (length !== contents.length || length > LIMIT) return;
    return new KeptMessage(this, contents.slice());
  }
}

/** A message that is all in memory. */
class KeptMessage implements Message {
  length: number;
  readonly #hasher: Hasher;
  #bytes: Uint8Array;

  constructor(hasher: Hasher, bytes: Uint8Array) {
    this.length = bytes.length;
    this.#hasher = hasher;
    this.#bytes = bytes;
  }

  admit(half: string, data: Data): void {
    const paired = typeof data === "string" &&
      startsPair(half.charCodeAt(0), data.charCodeAt(0));
    // Apart, each half counts three bytes. Together they are four.
    this.#lengthWith(sizeOf(data) + (paired ? 1 : 3));
  }

  update(data: Data): void {
    const length = this.#lengthWith(sizeOf(data));
    if (length > this.#bytes.length) {
      const room = Math.max(length, 2 * this.#bytes.length, 64);
      const bytes = new Uint8Array(Math.min(room, LIMIT));
      bytes.set(this.#message());
      this.#bytes = bytes;
    }
    if (typeof data === "string") writeUtf8(data, this.#bytes, this.length);
    else this.#bytes.set(data, this.length);
    this.length = length;
  }

  finish(digest: Uint8Array): void {
    this.#hasher.hash(this.#message(), digest);
  }

  clone(): Message {
    return new KeptMessage(this.#hasher, this.export());
  }

  export(): Uint8Array {
    return this.#message().slice();
  }

  #message(): Uint8Array {
    return this.#bytes.subarray(0, this.length);
  }

  /** The length with `size` more bytes. Throws if that is past the limit. */
  #lengthWith(size: number): number {
    if (this.length + size <= LIMIT) return this.length + size;
    throw new RangeError(
      `Cannot update ${this.#hasher.algorithm.name}: it needs the length first, so a state keeps the message, and this one would pass the limit of 256 MiB, pass all of it to hash() or value() at once`,
    );
  }
}
