// Hashes that mix the length in before the first byte. A whole message goes
// straight through; one that comes in pieces has to be kept until its end.

import type { Algorithm } from "../_core/algorithm.ts";
import { toChecksum } from "../_core/checksum.ts";
import { Hasher } from "../_core/hasher.ts";
import type { Data } from "../_core/input.ts";
import type { Message } from "../_core/message.ts";
import type { Checksum } from "../_core/types.ts";
import { dataSize, writeUtf8 } from "../_core/utf8.ts";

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
  return toChecksum(new Hasher(lengthFirst(algorithm, begin)), read);
}

function lengthFirst(algorithm: Algorithm, begin: Begin): Algorithm {
  const { vary } = algorithm;
  return {
    ...algorithm,
    begin: (words, data) => begin(words, dataSize(data)),
    keep: (hasher, contents) =>
      contents.length <= LIMIT
        ? new KeptMessage(hasher, contents.slice())
        : undefined,
    vary: vary && ((parameters) => lengthFirst(vary(parameters), begin)),
  };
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

  get room(): number {
    return LIMIT - this.length;
  }

  get whenFull(): string {
    return `Cannot update ${this.#hasher.algorithm.name}: it needs the length first, so a state keeps the message, and this one would pass the limit of 256 MiB, pass all of it to hash() or value() at once`;
  }

  update(data: Data): void {
    const length = this.length + dataSize(data);
    if (length > this.#bytes.length) {
      const size = Math.max(length, 2 * this.#bytes.length, 64);
      const bytes = new Uint8Array(Math.min(size, LIMIT));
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
}
