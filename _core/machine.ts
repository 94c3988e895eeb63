// Buffers input into whole blocks, and passes them to the compression function.

import type { Compressor } from "./algorithm.ts";
import { type Data, pieceOf } from "./input.ts";
import { writeUtf8 } from "./utf8.ts";

/** Input is copied in pieces of this size, which fit in the L1 cache. */
const PIECE = 16384;
/**
 * The least pending input that a snapshot has room for. A state buffers this much
 * before it has to choose an engine.
 */
const MIN_PENDING = 256;
/** The size of a machine's memory. A kernel's own working memory starts after it. */
export const MACHINE_SIZE = 32768;

/**
 * Where input starts: on the first cache line after the chaining words. Large
 * arrays start 0 or 16 bytes into a page, and some AMD processors copy ten
 * times slower when the target is 1 to 31 bytes further into its own page.
 */
export function inputAddress(compressor: Compressor): number {
  return 4 * compressor.wordCount + 63 & -64;
}

/** How many of a message's first `length` bytes are not yet compressed. */
export function pendingSize(
  { blockSize, holdBack = 0 }: Pick<Compressor, "blockSize" | "holdBack">,
  length: number,
): number {
  return length < holdBack
    ? length
    : holdBack + (length - holdBack) % blockSize;
}

/** What a kernel's instance exports. Some have more functions. */
export interface KernelExports {
  memory: { buffer: ArrayBuffer };
  /** Zeroes the kernel's own working memory. */
  wipe(): void;
  compress(start: number, end: number, position: number): void;
}

/** The state of a message between calls: a copy of the start of a machine's memory. */
export interface Snapshot {
  /** The chaining words, then the pending input. It is no shorter than `head`. */
  readonly memory: Uint8Array;
  filled: number;
  position: number;
}

/**
 * Working memory for one compression function on one engine, `js` or `wasm`.
 * All messages share it, so each use runs from `start` or `load` to `store` or
 * `finalize` with no caller's code in between.
 */
export class Machine {
  /** The chaining words. */
  readonly words: Int32Array;
  /** Pending input, which is not yet compressed, with room after it for padding. */
  readonly input: Uint8Array;
  /** The same bytes as `input`. */
  readonly view: DataView;
  /** The part of memory that a {@linkcode Snapshot} copies. */
  readonly head: Uint8Array;
  /** How many bytes of `input` are pending. */
  filled = 0;
  /** How many bytes were compressed before them. */
  position = 0;
  readonly compressor: Compressor;
  readonly blockSize: number;
  readonly holdBack: number;
  /** The kernel's instance, when the engine is `wasm`. */
  readonly wasm: KernelExports | undefined;
  readonly #memory: Uint8Array;
  readonly #capacity: number;
  readonly #flushesInFinalize: boolean | undefined;
  /**
   * A bound function: otherwise V8's Maglev compiler inlines a small `compress`,
   * which is then never fully optimized.
   */
  readonly #inJs: Compressor["compress"];
  readonly #inWasm: KernelExports["compress"] | undefined;
  /**
   * How much of `input` was written since `start` or `load`, and so has to be
   * wiped.
   */
  #used = 0;

  constructor(compressor: Compressor, wasm?: KernelExports) {
    const { wordCount, blockSize, holdBack = 0 } = compressor;
    const buffer = wasm?.memory.buffer ?? new ArrayBuffer(MACHINE_SIZE);
    const inputAt = inputAddress(compressor);
    this.compressor = compressor;
    this.blockSize = blockSize;
    this.holdBack = holdBack;
    this.wasm = wasm;
    this.words = new Int32Array(buffer, 0, wordCount);
    this.input = new Uint8Array(buffer, inputAt, MACHINE_SIZE - inputAt);
    this.view = new DataView(buffer, inputAt, MACHINE_SIZE - inputAt);
    this.head = new Uint8Array(
      buffer,
      0,
      inputAt + Math.max(MIN_PENDING, blockSize + holdBack),
    );
    this.#inJs = compressor.compress.bind(compressor);
    this.#flushesInFinalize = compressor.flushesInFinalize;
    this.#inWasm = wasm?.compress;
    this.#memory = new Uint8Array(buffer);
    this.#capacity = PIECE - PIECE % blockSize + holdBack;
  }

  /** Starts a message. Chaining words that `initial` leaves out are zero. */
  start(initial: Int32Array): void {
    const { words } = this;
    if (initial.length < words.length) words.fill(0);
    // For a few words, a loop is faster than a call of `set`.
    if (initial.length > 16) words.set(initial);
    else for (let i = 0; i < initial.length; i++) words[i] = initial[i];
    this.filled = this.position = this.#used = 0;
  }

  /** Restores the state of a message from `snapshot`. */
  load(snapshot: Snapshot): void {
    this.#memory.set(snapshot.memory);
    this.filled = snapshot.filled;
    this.position = snapshot.position;
    this.#used = 0;
  }

  /** Compresses all the blocks that it can, and saves the state to `snapshot`. */
  store(snapshot: Snapshot): void {
    this.flush();
    snapshot.memory.set(this.head);
    snapshot.filled = this.filled;
    snapshot.position = this.position;
  }

  /** Appends to the message. */
  write(data: Data): void {
    if (data.length > PIECE / 4 || this.filled > PIECE / 4) {
      this.#writePieces(data);
    } else this.#copy(data);
  }

  #writePieces(data: Data): void {
    for (let at = 0; at < data.length;) {
      this.flush();
      // A code unit is up to three bytes.
      const room = typeof data === "string"
        ? PIECE / 4
        : this.#capacity - this.filled;
      const piece = pieceOf(data, at, room);
      this.#copy(piece);
      at += piece.length;
    }
  }

  #copy(data: Data): void {
    if (typeof data === "string") {
      this.filled += writeUtf8(data, this.input, this.filled);
    } else {
      this.input.set(data, this.filled);
      this.filled += data.length;
    }
  }

  /**
   * Compresses the whole blocks, and moves the rest to the start of `input`.
   * `isFinal` is true if `finalize` is called next.
   */
  flush(isFinal?: boolean): void {
    const { filled } = this;
    if (filled > this.#used) this.#used = filled;
    if (filled < this.blockSize || isFinal && this.#flushesInFinalize) return;
    const end = filled - pendingSize(this, filled);
    if (end === 0) return;
    this.compress(0, end);
    if (end < filled) this.input.copyWithin(0, end, filled);
    this.filled -= end;
    this.position += end;
  }

  /** Compresses whole blocks of `input` into the chaining words. */
  compress(start: number, end: number, position = this.position): void {
    if (end > this.#used) this.#used = end;
    if (this.#inWasm) this.#inWasm(start, end, position);
    else this.#inJs(this.words, this.view, start, end, position);
  }

  /** Erases what the last message left behind. */
  wipe(): void {
    this.#memory.fill(0, 0, this.head.length + this.#used);
    this.wasm?.wipe();
    for (const array of this.compressor.scratch ?? []) array.fill(0);
  }
}
