// A message that comes in pieces.

import type { Hasher } from "./hasher.ts";
import type { Data } from "./input.ts";
import { inputAddress, pendingSize, type Snapshot } from "./machine.ts";
import { type NativeState, updateNative } from "./native.ts";
import { writeUtf8 } from "./utf8.ts";

/** A message in progress. After a throw from a change, it is of no more use. */
export interface Message {
  /** How many bytes it has. */
  readonly length: number;
  /** How many more it can take. */
  readonly room: number;
  /** What an error says when there is no room. */
  readonly whenFull: string;
  update(data: Data): void;
  /** Fills `digest`. The message cannot be used afterwards. */
  finish(digest: Uint8Array): void;
  clone(): Message;
  /** The chaining words and pending input, the same on every engine. */
  export(): Uint8Array;
}

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

/** Starts an empty message. One that is resumable stays off `native`. */
export function startMessage(hasher: Hasher, resumable = false): Message {
  return hasher.algorithm.keep?.(hasher, NO_BYTES) ??
    new BlockMessage(hasher, hasher.empty, !resumable);
}

/** Undoes {@linkcode Message.export}, unless the sizes disagree. */
export function importMessage(
  hasher: Hasher,
  length: number,
  contents: Uint8Array,
): Message | undefined {
  const { compressor, prefix, keep } = hasher.algorithm;
  if (keep) {
    return length === contents.length ? keep(hasher, contents) : undefined;
  }
  const wordsSize = 4 * compressor.wordCount;
  const total = length + (prefix?.length ?? 0);
  const filled = pendingSize(compressor, total);
  if (contents.length !== wordsSize + filled) return;
  const message = new BlockMessage(hasher, hasher.empty, false);
  const words = new Int32Array(message.memory.buffer, 0, wordsSize / 4);
  const view = new DataView(contents.buffer, contents.byteOffset);
  for (let i = 0; i < words.length; i++) {
    const word = view.getInt32(4 * i, true);
    if (i < compressor.fixedWords! && word !== words[i]) return;
    words[i] = word;
  }
  message.memory.set(contents.subarray(wordsSize), inputAddress(compressor));
  message.filled = filled;
  message.position = total - filled;
  return message;
}

/**
 * A message that is compressed as it comes. It holds its first bytes back,
 * because `native` can only take a message from the start, and pays off only on
 * a long one.
 */
export class BlockMessage implements Message, Snapshot {
  memory: Uint8Array;
  filled: number;
  position: number;
  /** The runtime's state, once it has taken the message over. */
  native: NativeState | undefined;
  readonly #hasher: Hasher;
  /** Whether all of the message is in `memory`, so any engine can take it. */
  #undecided: boolean;

  constructor(hasher: Hasher, from: Snapshot, undecided: boolean) {
    this.memory = hasher.spare ?? new Uint8Array(hasher.empty.memory.length);
    hasher.spare = undefined;
    this.memory.set(from.memory);
    this.filled = from.filled;
    this.position = from.position;
    this.#hasher = hasher;
    this.#undecided = undecided;
  }

  get length(): number {
    const { prefix } = this.#hasher.algorithm;
    return this.position + this.filled - (prefix?.length ?? 0);
  }

  get room(): number {
    return Number.MAX_SAFE_INTEGER - this.position - this.filled;
  }

  get whenFull(): string {
    return "Cannot hash: the message reaches 2^53 bytes";
  }

  update(data: Data): void {
    if (!this.native && this.#hold(data)) return;
    const hasher = this.#hasher;
    if (this.#undecided) {
      this.#undecided = false;
      // A message that has outgrown `memory` is taken to be a long one.
      const native = hasher.nativeFor(1 << 29);
      try {
        if (native) this.native = hasher.startNative(native, this.#held());
      } catch (error) {
        hasher.dropNative(error);
      }
      if (this.native) this.#release();
    }
    if (this.native) {
      this.position += updateNative(this.native, data);
    } else {
      const machine = hasher.load(this, data.length);
      machine.write(data);
      hasher.store(machine, this);
    }
  }

  finish(digest: Uint8Array): void {
    const hasher = this.#hasher;
    if (this.native) {
      return hasher.finishNative(this.native, digest);
    }
    if (this.#undecided && hasher.nativeFor(this.filled)) {
      hasher.hash(this.#held(), digest);
    } else hasher.finish(hasher.load(this, 0), digest);
    this.#release();
  }

  clone(): BlockMessage {
    const copy = new BlockMessage(this.#hasher, this, this.#undecided);
    copy.native = this.native?.copy();
    if (copy.native) copy.#release();
    return copy;
  }

  export(): Uint8Array {
    const hasher = this.#hasher;
    const machine = hasher.load(this, 0);
    machine.flush();
    const { words, input, filled } = machine;
    const contents = new Uint8Array(words.byteLength + filled);
    const view = new DataView(contents.buffer);
    words.forEach((word, i) => view.setInt32(4 * i, word, true));
    contents.set(input.subarray(0, filled), words.byteLength);
    if (hasher.secret) machine.wipe();
    return contents;
  }

  /** Keeps `data` in `memory` if it fits, and says whether it did. */
  #hold(data: Data): boolean {
    const { memory } = this;
    const at = inputAddress(this.#hasher.algorithm.compressor) + this.filled;
    let size = data.length;
    if (at + size > memory.length) return false;
    if (typeof data === "string") size = writeUtf8(data, memory, at);
    else memory.set(data, at);
    if (size < 0) return false;
    this.filled += size;
    return true;
  }

  /** The whole of an undecided message. */
  #held(): Uint8Array {
    const { algorithm, empty } = this.#hasher;
    const at = inputAddress(algorithm.compressor);
    return this.memory.subarray(at + empty.filled, at + this.filled);
  }

  /** Hands `memory` on to the next message. */
  #release(): void {
    const hasher = this.#hasher;
    if (hasher.secret) this.memory.fill(0);
    hasher.spare = this.memory;
    this.memory = NO_BYTES;
  }
}
