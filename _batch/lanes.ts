// Feeds many short messages to the kernel that hashes them side by side.

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import type { Hasher } from "../_core/hasher.ts";
import type { Data } from "../_core/input.ts";
import { forRuntime, instantiate } from "../_core/runtime.ts";
import { CALL_COST, WARM_UP } from "../_core/thresholds.ts";
import type { Bytes } from "../_core/types.ts";
import { writeUtf8 } from "../_core/utf8.ts";
import { emitLanes, ENTRY_SIZE, type LanesExports } from "./kernel.ts";

/** The most entries in one run, and a multiple of the lanes. */
const MOST_ENTRIES = 256;
/** The longest message that gets a lane, in bytes or code units. */
const LONGEST = 8192;
/** Room for the chaining words of any of these hashes. */
const SLOT = 64;

// The memory after the kernel's own. It reads up to a block past a message.
const ENTRIES = 1 << 16;
const DIGESTS = ENTRIES + ENTRY_SIZE * MOST_ENTRIES;
const INPUT = DIGESTS + SLOT * (MOST_ENTRIES + 1);
const INPUT_END = (1 << 17) - 128;

/** An instance for each compression function, or the work seen without one. */
const kernels = /* @__PURE__ */ new WeakMap<
  Compressor,
  LanesExports | number
>();

/** One batch's use of the kernel. No caller's code may run while it lasts. */
export class Lanes {
  /** The longest message that is quicker here than alone. */
  readonly longest: number;
  readonly #run: LanesExports["run"];
  readonly #memory: Bytes;
  readonly #entries: Int32Array;
  readonly #digestSize: number;

  constructor(algorithm: Algorithm, kernel: LanesExports, longest: number) {
    const { buffer } = kernel.memory;
    new Int32Array(buffer).set(algorithm.initial);
    this.longest = longest;
    this.#run = kernel.run;
    this.#memory = new Uint8Array(buffer);
    this.#entries = new Int32Array(buffer, ENTRIES, 3 * MOST_ENTRIES);
    this.#digestSize = algorithm.digestSize;
  }

  /** Fills `digests` from `bytes`, whose records are no longer than `longest`. */
  hashRecords(bytes: Uint8Array, size: number, digests: Uint8Array): void {
    const digestSize = this.#digestSize;
    const most = Math.min(MOST_ENTRIES, (INPUT_END - INPUT) / size & -4);
    for (let i = 0; i < Math.min(most, bytes.length / size); i++) {
      this.#assign(i, INPUT + i * size, size, DIGESTS + i * digestSize);
    }
    for (let done = 0; done * size < bytes.length; done += most) {
      const piece = bytes.subarray(done * size, (done + most) * size);
      const count = piece.length / size;
      this.#memory.set(piece, INPUT);
      this.#runEntries(count);
      digests.set(
        this.#memory.subarray(DIGESTS, DIGESTS + count * digestSize),
        done * digestSize,
      );
    }
  }

  /** Puts in `digests` those of the messages no longer than `longest`. */
  hashMany(messages: readonly Data[], digests: Bytes[]): void {
    const memory = this.#memory;
    const owners: number[] = [];
    const starts: number[] = [];
    const keys: number[] = [];
    for (let next = 0; next < messages.length;) {
      let count = 0, at = INPUT, sorted = true;
      for (; next < messages.length && count < MOST_ENTRIES; next++) {
        const data = messages[next];
        let size = data.length;
        if (size > this.longest) continue;
        if (at + (typeof data === "string" ? 3 * size : size) > INPUT_END) {
          break;
        }
        if (typeof data === "string") size = writeUtf8(data, memory, at);
        else memory.set(data, at);
        owners[count] = next;
        starts[count] = at;
        keys[count] = size << 8 | count;
        sorted &&= count === 0 || size >> 6 >= keys[count - 1] >> 14;
        at += size;
        count++;
      }
      // Lanes wait for the longest among them, so like sizes go together.
      const order = sorted ? keys : new Int32Array(keys.slice(0, count)).sort();
      for (let i = 0; i < count; i++) {
        const entry = order[i] & 255;
        this.#assign(i, starts[entry], order[i] >> 8, DIGESTS + entry * SLOT);
      }
      if (count > 0) this.#runEntries(count);
      for (let entry = 0; entry < count; entry++) {
        const start = DIGESTS + entry * SLOT;
        digests[owners[entry]] = memory.slice(start, start + this.#digestSize);
      }
    }
  }

  #assign(entry: number, start: number, size: number, digestAt: number): void {
    const entries = this.#entries;
    entries[3 * entry] = start;
    entries[3 * entry + 1] = size;
    entries[3 * entry + 2] = digestAt;
  }

  /** Runs the first `count` entries, with empty messages in any lanes left over. */
  #runEntries(count: number): void {
    while (count % 4) this.#assign(count++, INPUT, 0, INPUT - SLOT);
    this.#run(ENTRIES, ENTRIES + ENTRY_SIZE * count);
  }
}

/** Returns lanes for `count` messages, if the hash has them and they pay. */
export function lanesFor(hasher: Hasher, count: number): Lanes | undefined {
  const { algorithm, pinned } = hasher;
  const { rounds, lanesUpTo } = algorithm.plain ?? {};
  if (!rounds || count < 2 || (pinned && pinned !== "wasm")) return;
  const longest = pinned ? LONGEST : forRuntime(lanesUpTo);
  if (!longest) return;

  const { compressor } = algorithm;
  let kernel = kernels.get(compressor) ?? 0;
  if (typeof kernel === "number") {
    kernel += count * CALL_COST;
    // After a refusal the count can never reach the warm-up again.
    if (kernel > (pinned ? 0 : WARM_UP)) {
      kernel = instantiate<LanesExports>(() => emitLanes(rounds, INPUT_END)) ??
        -Infinity;
    }
    kernels.set(compressor, kernel);
  }
  if (typeof kernel !== "number") return new Lanes(algorithm, kernel, longest);
}
