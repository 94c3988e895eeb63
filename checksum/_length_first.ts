// Hashes that mix in the length before the first byte. A whole message is hashed
// at once. One that comes in pieces must be buffered until it is finished.

import type { Algorithm } from "../_core/algorithm.ts";
import { toChecksum } from "../_core/checksum.ts";
import { Hasher } from "../_core/hasher.ts";
import type { Data } from "../_core/input.ts";
import type { Message } from "../_core/message.ts";
import type { Checksum } from "../_core/types.ts";
import { dataSize, writeUtf8 } from "../_core/utf8.ts";

/** The most bytes that a state buffers: 256 MiB. */
const MAX_BUFFERED = 1 << 28;

/** Mixes the length of the message into the first chaining words. */
export type MixLength = (words: Int32Array, length: number) => void;

/** Makes a checksum that needs the length first. */
export function defineLengthFirst<Value extends number | bigint, Params>(
  algorithm: Algorithm,
  begin: MixLength,
  read: (digest: Uint8Array) => Value,
): Checksum<Value, Params> {
  return toChecksum(new Hasher(lengthFirst(algorithm, begin)), read);
}

function lengthFirst(algorithm: Algorithm, begin: MixLength): Algorithm {
  const { vary } = algorithm;
  return {
    ...algorithm,
    begin: (words, data) => begin(words, dataSize(data)),
    keep: (hasher, contents) =>
      contents.length <= MAX_BUFFERED
        ? new BufferedMessage(hasher, contents.slice())
        : undefined,
    vary: vary && ((parameters) => lengthFirst(vary(parameters), begin)),
  };
}

/** A message that is buffered whole, and hashed when it is finished. */
class BufferedMessage implements Message {
  length: number;
  readonly #hasher: Hasher;
  #bytes: Uint8Array;

  constructor(hasher: Hasher, bytes: Uint8Array) {
    this.length = bytes.length;
    this.#hasher = hasher;
    this.#bytes = bytes;
  }

  get room(): number {
    return MAX_BUFFERED - this.length;
  }

  get whenFull(): string {
    return `Cannot update ${this.#hasher.algorithm.name}: it needs the length first, so a state keeps the message, and this one would pass the limit of 256 MiB, pass all of it to hash() or value() at once`;
  }

  update(data: Data): void {
    const length = this.length + dataSize(data);
    if (length > this.#bytes.length) {
      const size = Math.max(length, 2 * this.#bytes.length, 64);
      const bytes = new Uint8Array(Math.min(size, MAX_BUFFERED));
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
    return new BufferedMessage(this.#hasher, this.export());
  }

  export(): Uint8Array {
    return this.#message().slice();
  }

  #message(): Uint8Array {
    return this.#bytes.subarray(0, this.length);
  }
}
