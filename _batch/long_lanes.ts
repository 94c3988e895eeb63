// Hashes several long messages at once, in the SIMD lanes of `long_kernel.ts`.
//
// The kernel only compresses whole blocks, and keeps nothing between calls. The
// messages are ordinary `BlockMessage`s, which do their own buffering, padding
// and counting. So a message can enter and leave the lanes at any point, and
// concurrent callers cannot disturb each other.

import type { Hasher } from "../_core/hasher.ts";
import type { Data } from "../_core/input.ts";
import { BlockMessage } from "../_core/message.ts";
import { forRuntime, instantiate } from "../_core/runtime.ts";
import type { Bytes } from "../_core/types.ts";
import { writeUtf8 } from "../_core/utf8.ts";
import type { Rounds } from "../_core/wasm/blocks.ts";
import {
  BLOCK_SIZE,
  emitLongKernel,
  inputAddressOf,
  LANES_PER_VECTOR,
  type LongKernel,
  PIECE_SIZE,
  wordAddressOf,
} from "./long_kernel.ts";

/** Fewer messages than this are faster one after the other. */
export const MIN_MESSAGES = 3;
/** Messages of this size or less gain less from a lane than its set-up costs. */
export const SHORT_SIZE = 4096;
/** Emitting and compiling a kernel takes as long as hashing about this many bytes. */
const WARM_UP = 1 << 22;
/** A longer string is hashed alone, which needs no copy of all its bytes. */
const MAX_TEXT_LENGTH = 1 << 20;

/** The kernels of one compression function, which all callers share. */
interface KernelCache {
  readonly rounds: Rounds;
  /** The bytes that callers have asked to hash so far, to compare with `WARM_UP`. */
  work: number;
  /** The kernels by their number of vectors. `null` if instantiation failed. */
  readonly kernels: (LongKernel | null | undefined)[];
}

const caches = /* @__PURE__ */ new WeakMap<Rounds, KernelCache>();

/** A message, and the bytes that are still to be appended to it. */
interface Pending {
  readonly message: BlockMessage;
  input: Uint8Array;
}

/** The lanes of one hash. */
export class LongLanes {
  /** How many messages fill the lanes. */
  readonly count: number;
  readonly #hasher: Hasher;
  readonly #cache: KernelCache;

  constructor(hasher: Hasher, count: number, cache: KernelCache) {
    this.count = count;
    this.#hasher = hasher;
    this.#cache = cache;
  }

  /** Starts an empty message that `update` accepts. It never moves to `native`. */
  start(): BlockMessage {
    return new BlockMessage(this.#hasher, this.#hasher.empty, false);
  }

  /** Ends a message, and returns its digest. */
  finish(message: BlockMessage): Bytes {
    const digest = new Uint8Array(this.#hasher.digestSize);
    message.finish(digest);
    return digest;
  }

  /**
   * Appends each piece to the message of the same index. The pieces may have any
   * sizes. Lanes run while `MIN_MESSAGES` pieces have whole blocks left, and each
   * message then hashes its remainder alone.
   */
  update(
    messages: readonly BlockMessage[],
    pieces: readonly Uint8Array[],
  ): void {
    const all = messages.map((message, i): Pending => ({
      message,
      input: this.#completeBlock(message, pieces[i]),
    }));
    for (let waiting = all;;) {
      waiting = waiting.filter(({ input }) => input.length >= BLOCK_SIZE);
      if (waiting.length < MIN_MESSAGES) break;
      if (!this.#compress(waiting.slice(0, this.count))) break;
    }
    for (const { message, input } of all) message.update(input);
  }

  /** Returns the digest of each of a few whole messages. */
  hash(inputs: readonly Uint8Array[]): Bytes[] {
    const messages = inputs.map(() => this.start());
    this.update(messages, inputs);
    return messages.map((message) => this.finish(message));
  }

  /**
   * Completes the message's partial block with bytes from `piece`, and compresses
   * what it has buffered. Returns the rest of `piece`.
   */
  #completeBlock(message: BlockMessage, piece: Uint8Array): Uint8Array {
    if (message.filled === 0) return piece;
    const missing = -message.filled & BLOCK_SIZE - 1;
    const machine = this.#hasher.load(message, missing);
    machine.write(piece.subarray(0, missing));
    this.#hasher.store(machine, message);
    return piece.subarray(missing);
  }

  /**
   * Compresses as many blocks of every input as the shortest has. Returns false,
   * having done nothing, if there is no kernel.
   */
  #compress(lanes: readonly Pending[]): boolean {
    const shortest = Math.min(...lanes.map(({ input }) => input.length));
    const size = shortest - shortest % BLOCK_SIZE;
    const kernel = this.#kernelFor(lanes.length);
    if (!kernel) return false;

    const memory = new Uint8Array(kernel.memory.buffer);
    const chainSize = 4 * this.#hasher.algorithm.compressor.wordCount;
    lanes.forEach(({ message }, lane) => {
      for (let i = 0; i < chainSize; i++) {
        memory[wordAddressOf(lane, i >> 2) + i % 4] = message.memory[i];
      }
    });
    for (let at = 0; at < size; at += PIECE_SIZE) {
      const end = Math.min(at + PIECE_SIZE, size);
      for (let lane = 0; lane < lanes.length; lane++) {
        memory.set(lanes[lane].input.subarray(at, end), inputAddressOf(lane));
      }
      kernel.compress(end - at);
    }
    lanes.forEach((pending, lane) => {
      const { message, input } = pending;
      for (let i = 0; i < chainSize; i++) {
        message.memory[i] = memory[wordAddressOf(lane, i >> 2) + i % 4];
      }
      message.position += size;
      pending.input = input.subarray(size);
    });
    return true;
  }

  /** The narrowest kernel with enough lanes: idle lanes take time too. */
  #kernelFor(messageCount: number): LongKernel | null {
    const { rounds, kernels } = this.#cache;
    const vectors = Math.ceil(messageCount / LANES_PER_VECTOR);
    if (kernels[vectors] === undefined) {
      const emit = () => emitLongKernel(rounds, vectors);
      kernels[vectors] = instantiate<LongKernel>(emit) ?? null;
    }
    return kernels[vectors];
  }
}

/** How many long messages a hash may take at once: 1 unless it has lanes. */
export function laneCountOf({ algorithm, pinned }: Hasher): number {
  if (pinned && pinned !== "wasm") return 1;
  return forRuntime(algorithm.plain?.longLanes) ?? 1;
}

/**
 * Returns lanes for `size` bytes of long messages, if the hash declares them,
 * may use WebAssembly, and has hashed enough to be worth compiling a kernel.
 */
export function longLanesFor(
  hasher: Hasher,
  size: number,
): LongLanes | undefined {
  const count = laneCountOf(hasher);
  if (count === 1) return;
  const rounds = hasher.algorithm.plain!.rounds!;
  const cache = caches.get(rounds) ?? { rounds, work: 0, kernels: [] };
  caches.set(rounds, cache);
  cache.work += size;
  const isWarm = hasher.pinned || cache.work >= WARM_UP;
  if (isWarm && hasher.has("wasm") && !cache.kernels.includes(null)) {
    return new LongLanes(hasher, count, cache);
  }
}

/**
 * Chooses the messages that should share lanes, and returns them with their total
 * size. The longest come first, so shorter ones take the lanes that become free.
 */
export function chooseForLanes<Item>(
  items: readonly Item[],
  sizeOf: (item: Item) => number,
): { chosen: Item[]; size: number } {
  const sorted = [...items].sort((a, b) => sizeOf(b) - sizeOf(a));
  let size = sorted.reduce((sum, item) => sum + sizeOf(item), 0);
  for (let first = 0; first + MIN_MESSAGES <= sorted.length; first++) {
    // A message that would mostly be hashed alone is left out, so that it can
    // still use the runtime's own hash or another thread.
    // Lanes stop when fewer than three messages remain, so they last only as
    // long as the messages after the two longest.
    const longest = sizeOf(sorted[first]);
    const shorter = size - longest - sizeOf(sorted[first + 1]);
    if (longest <= 2 * shorter) return { chosen: sorted.slice(first), size };
    size -= longest;
  }
  return { chosen: [], size: 0 };
}

/** Fills in the missing `digests` of those messages that are faster in lanes. */
export function hashLongMessages(
  hasher: Hasher,
  messages: readonly Data[],
  digests: Bytes[],
): void {
  if (laneCountOf(hasher) === 1) return;
  const indexes: number[] = [];
  for (let i = 0; i < messages.length; i++) {
    if (!digests[i] && suitsLanes(messages[i])) indexes.push(i);
  }
  const { chosen, size } = chooseForLanes(indexes, (i) => messages[i].length);
  const lanes = size > 0 && longLanesFor(hasher, size);
  if (!lanes) return;
  const batchSize = 2 * lanes.count;
  // The strings of a batch are encoded here. A code unit is up to three bytes.
  const textLength = chosen.filter((i) => typeof messages[i] === "string")
    .slice(0, batchSize).reduce((sum, i) => sum + messages[i].length, 0);
  const text = new Uint8Array(3 * textLength);
  for (let first = 0; first < chosen.length; first += batchSize) {
    const batch = chosen.slice(first, first + batchSize);
    let at = 0;
    const inputs = batch.map((i) => {
      const data = messages[i];
      if (typeof data !== "string") return data;
      return text.subarray(at, at += writeUtf8(data, text, at));
    });
    lanes.hash(inputs).forEach((digest, i) => digests[batch[i]] = digest);
  }
}

function suitsLanes(data: Data): boolean {
  return data.length > SHORT_SIZE &&
    (typeof data !== "string" || data.length <= MAX_TEXT_LENGTH);
}
