// A message that is hashed incrementally, through `update`.

import type { Hasher } from "./hasher.ts";
import type { Data } from "./input.ts";
import { pendingSize, type Snapshot } from "./machine.ts";
import { type NativeState, updateNative } from "./native.ts";
import { writeUtf8 } from "./utf8.ts";

/** A message in progress. If `update` or `finish` throws, it cannot be used again. */
export interface Message {
  /** Its length in bytes. */
  readonly length: number;
  /** How many more bytes it can take. */
  readonly room: number;
  /** The error message for an update that exceeds `room`. */
  readonly whenFull: string;
  update(data: Data): void;
  /**
   * The fast path of `update`: appends `data` if that is only a copy, and returns
   * whether it did. It cannot leave the message half updated.
   */
  gather?(data: Data): boolean;
  /** Fills `digest`. The message cannot be used afterwards. */
  finish(digest: Uint8Array): void;
  clone(): Message;
  /** The chaining words and pending input, the same on every engine. */
  export(): Uint8Array;
}

/** The size of the larger buffer that a hasher reuses for one message at a time. */
const LARGE_MEMORY = 2048;

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

/** Starts an empty message. A resumable one never uses `native`. */
export function startMessage(hasher: Hasher, resumable = false): Message {
  return hasher.algorithm.keep?.(hasher, NO_BYTES) ??
    new BlockMessage(hasher, hasher.empty, !resumable);
}

/**
 * Undoes {@linkcode Message.export}. Returns `undefined` if `contents` do not fit
 * the length or the hash.
 */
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
  // The prefix counts toward the limit of 2^53 bytes.
  if (!Number.isSafeInteger(total)) return;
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
  message.memory.set(contents.subarray(wordsSize), hasher.inputAddress);
  message.filled = filled;
  message.position = total - filled;
  return message;
}

/**
 * A message that is compressed as it arrives. Small updates are gathered in
 * `memory`, so that an engine is called only when that is full. The choice of
 * `native` waits until then too: it can only take a message from the start, and is
 * faster only on a long one.
 */
export class BlockMessage implements Message, Snapshot {
  memory: Uint8Array;
  filled: number;
  position: number;
  readonly #hasher: Hasher;
  /** The runtime's state, once it has taken the message over. */
  #native: NativeState | undefined;
  /** Whether all of the message is in `memory`, so any engine can take it. */
  #undecided: boolean;

  constructor(hasher: Hasher, from: Snapshot, undecided: boolean) {
    const { spare } = hasher, size = from.memory.length;
    this.memory = spare && spare.length >= size ? spare : new Uint8Array(size);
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
    if (this.gather(data)) return;
    const hasher = this.#hasher;
    if (this.#undecided) {
      this.#undecided = false;
      try {
        // A message that has outgrown `memory` is taken to be a long one.
        const native = hasher.nativeFor(1 << 29);
        if (native) this.#native = hasher.startNative(native, "");
      } catch (error) {
        hasher.dropNative(error);
      }
    }
    const native = this.flushNative();
    if (!native) {
      const machine = hasher.load(this, data.length);
      machine.write(data);
      hasher.store(machine, this);
    } else if (!this.gather(data)) this.position += updateNative(native, data);
  }

  finish(digest: Uint8Array): void {
    const hasher = this.#hasher;
    const native = this.flushNative();
    if (native) hasher.finishNative(native, digest);
    else if (this.#undecided && hasher.nativeFor(this.filled)) {
      hasher.hash(this.#gathered(), digest);
    } else hasher.finish(hasher.load(this, 0), digest);
    this.#release();
  }

  clone(): BlockMessage {
    const copy = new BlockMessage(this.#hasher, this, this.#undecided);
    copy.#native = this.#native?.copy();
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

  /** If `native` has the message, passes it what was gathered, and returns it. */
  flushNative(): NativeState | undefined {
    const native = this.#native;
    if (native) {
      const size = updateNative(native, this.#gathered());
      this.position += size;
      this.filled -= size;
    }
    return native;
  }

  gather(data: Data): boolean {
    const { memory } = this;
    const at = this.#hasher.inputAddress + this.filled;
    let size = data.length;
    // Near the limit of 2^53 bytes, the caller has to check `room` first.
    if (at + size > memory.length || this.position > 2 ** 52) return false;
    if (typeof data === "string") size = writeUtf8(data, memory, at);
    else memory.set(data, at);
    if (size < 0) return false;
    this.filled += size;
    return true;
  }

  /**
   * Hands `memory` back to the hasher, for its next message. If this one outgrew
   * it, the next gets a larger one. So messages that are hashed one after another
   * gather more, and yet states that are open side by side stay small.
   */
  #release(): void {
    const hasher = this.#hasher;
    let { memory } = this;
    this.memory = NO_BYTES;
    if (hasher.secret) memory.fill(0);
    else if (hasher.spare) return;
    else if (this.position > 0 && memory.length < LARGE_MEMORY) {
      memory = new Uint8Array(LARGE_MEMORY);
    }
    hasher.spare = memory;
  }

  /** The bytes that no engine has seen yet, without those of the prefix. */
  #gathered(): Uint8Array {
    const { inputAddress: at, empty } = this.#hasher;
    return this.memory.subarray(at + empty.filled, at + this.filled);
  }
}
