// Hashes many short messages at once, in the SIMD lanes of `short_kernel.ts`.

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import type { Hasher } from "../_core/hasher.ts";
import type { Data } from "../_core/input.ts";
import { forRuntime, instantiate } from "../_core/runtime.ts";
import { CALL_COST, WARM_UP } from "../_core/thresholds.ts";
import type { Bytes } from "../_core/types.ts";
import { writeUtf8 } from "../_core/utf8.ts";
import {
  emitShortKernel,
  ENTRY_SIZE,
  type ShortKernel,
} from "./short_kernel.ts";

/** The most messages in one call of the kernel: a multiple of the lanes. */
const MAX_ENTRIES = 256;
/** The longest message that gets a lane, in bytes or code units. */
const MAX_LENGTH = 8192;
/** Room for the chaining words of any of these hashes. */
const DIGEST_SLOT = 64;

// The layout of memory, after the part that the kernel uses itself. The kernel
// reads up to a block past the end of a message, so the input stops short of the end.
const ENTRIES = 1 << 16;
const DIGESTS = ENTRIES + ENTRY_SIZE * MAX_ENTRIES;
const INPUT = DIGESTS + DIGEST_SLOT * (MAX_ENTRIES + 1);
const INPUT_END = (1 << 17) - 128;

/** The kernel of each compression function, or until then its warm-up count. */
const kernels = /* @__PURE__ */ new WeakMap<
  Compressor,
  ShortKernel | number
>();

/**
 * The lanes for one batch. All batches share the kernel's memory, so no user code
 * may run between the constructor and the last method call.
 */
export class ShortLanes {
  /** The longest message that is faster in a lane than alone. */
  readonly longest: number;
  readonly #run: ShortKernel["run"];
  readonly #memory: Bytes;
  readonly #entries: Int32Array;
  readonly #digestSize: number;

  constructor(algorithm: Algorithm, kernel: ShortKernel, longest: number) {
    const { buffer } = kernel.memory;
    new Int32Array(buffer).set(algorithm.initial);
    this.longest = longest;
    this.#run = kernel.run;
    this.#memory = new Uint8Array(buffer);
    this.#entries = new Int32Array(buffer, ENTRIES, 3 * MAX_ENTRIES);
    this.#digestSize = algorithm.digestSize;
  }

  /** Fills `digests` from `bytes`, whose records are no longer than `longest`. */
  hashRecords(bytes: Uint8Array, size: number, digests: Uint8Array): void {
    const digestSize = this.#digestSize;
    const perRun = Math.min(MAX_ENTRIES, (INPUT_END - INPUT) / size & -4);
    for (let i = 0; i < Math.min(perRun, bytes.length / size); i++) {
      this.#setEntry(i, INPUT + i * size, size, DIGESTS + i * digestSize);
    }
    for (let done = 0; done * size < bytes.length; done += perRun) {
      const piece = bytes.subarray(done * size, (done + perRun) * size);
      const count = piece.length / size;
      this.#memory.set(piece, INPUT);
      this.#runEntries(count);
      digests.set(
        this.#memory.subarray(DIGESTS, DIGESTS + count * digestSize),
        done * digestSize,
      );
    }
  }

  /** Fills in the `digests` of the messages that are no longer than `longest`. */
  hashMany(messages: readonly Data[], digests: Bytes[]): void {
    const memory = this.#memory;
    const messageIndexes: number[] = [];
    const starts: number[] = [];
    // A sort key is the message's size, above the entry's number in the low 8 bits.
    const keys: number[] = [];
    for (let next = 0; next < messages.length;) {
      let count = 0, at = INPUT, sorted = true;
      for (; next < messages.length && count < MAX_ENTRIES; next++) {
        const data = messages[next];
        let size = data.length;
        if (size > this.longest) continue;
        if (at + (typeof data === "string" ? 3 * size : size) > INPUT_END) {
          break;
        }
        if (typeof data === "string") size = writeUtf8(data, memory, at);
        else memory.set(data, at);
        messageIndexes[count] = next;
        starts[count] = at;
        keys[count] = size << 8 | count;
        // Sizes are compared in blocks of 64 bytes.
        sorted &&= count === 0 || size >> 6 >= keys[count - 1] >> 14;
        at += size;
        count++;
      }
      // A vector takes as long as its longest message, so group similar sizes.
      const order = sorted ? keys : new Int32Array(keys.slice(0, count)).sort();
      for (let i = 0; i < count; i++) {
        const entry = order[i] & 255;
        this.#setEntry(
          i,
          starts[entry],
          order[i] >> 8,
          DIGESTS + entry * DIGEST_SLOT,
        );
      }
      if (count > 0) this.#runEntries(count);
      for (let entry = 0; entry < count; entry++) {
        const start = DIGESTS + entry * DIGEST_SLOT;
        digests[messageIndexes[entry]] = memory.slice(
          start,
          start + this.#digestSize,
        );
      }
    }
  }

  #setEntry(
    entry: number,
    start: number,
    size: number,
    digestAt: number,
  ): void {
    const entries = this.#entries;
    entries[3 * entry] = start;
    entries[3 * entry + 1] = size;
    entries[3 * entry + 2] = digestAt;
  }

  /** Runs the first `count` entries, with empty messages in any lanes left over. */
  #runEntries(count: number): void {
    while (count % 4) this.#setEntry(count++, INPUT, 0, INPUT - DIGEST_SLOT);
    this.#run(ENTRIES, ENTRIES + ENTRY_SIZE * count);
  }
}

/** Returns lanes for `count` messages, if the hash has them and they are faster. */
export function shortLanesFor(
  hasher: Hasher,
  count: number,
): ShortLanes | undefined {
  const { algorithm, pinned } = hasher;
  const { rounds, lanesUpTo } = algorithm.plain ?? {};
  if (!rounds || count < 2 || (pinned && pinned !== "wasm")) return;
  const longest = pinned ? MAX_LENGTH : forRuntime(lanesUpTo);
  if (!longest) return;

  const { compressor } = algorithm;
  let kernel = kernels.get(compressor) ?? 0;
  if (typeof kernel === "number") {
    kernel += count * CALL_COST;
    // If WebAssembly is refused, -Infinity keeps it from being tried again.
    if (kernel > (pinned ? 0 : WARM_UP)) {
      kernel = instantiate<ShortKernel>(() =>
        emitShortKernel(rounds, INPUT_END)
      ) ??
        -Infinity;
    }
    kernels.set(compressor, kernel);
  }
  if (typeof kernel !== "number") {
    return new ShortLanes(algorithm, kernel, longest);
  }
}
