// The digest of each part of a source, for `hashParts`.

import { orAbort, throwIfAborted } from "../_async/watch.ts";
import type { Hasher } from "../_core/hasher.ts";
import { type Data, toBytes } from "../_core/input.ts";
import { rejoin } from "../_core/surrogates.ts";
import type { Bytes } from "../_core/types.ts";
import { digestPartsInLanes } from "./parts_in_lanes.ts";
import { pump, type Sink } from "./pump.ts";
import { openSource, sizedOf, sizeOf } from "./reader.ts";
import { States } from "./sinks.ts";
import { digestWithSubtle, suitsSubtle } from "./subtle.ts";
import type { PartsOptions } from "./types.ts";

/** Checks a source, and returns the digest of each part. */
export async function digestParts(
  hasher: Hasher,
  source: unknown,
  options: PartsOptions,
  action: string,
): Promise<Bytes[]> {
  const { partSize } = options;
  const results = new PartResults(options);
  const sized = sizedOf(source, action);
  if (sized) {
    const largest = Math.min(partSize, sizeOf(sized));
    if (suitsSubtle([hasher], largest)) {
      const afterPart = (digest: Bytes, end: number) => {
        results.add(digest, end);
        return results.report();
      };
      await digestWithSubtle([hasher], sized, largest, options, afterPart);
      return results.digests;
    }
    const hashing = digestPartsInLanes(hasher, sized, results, options);
    if (hashing) return await hashing.then(() => results.digests);
  }
  const sink = new PartSink(hasher, results);
  await pump(openSource(sized ?? source, action), sink, options);
  sink.end();
  await results.report();
  return results.digests;
}

/** Collects the digests of the parts, and passes them to `onPart` in order. */
export class PartResults {
  readonly digests: Bytes[] = [];
  readonly partSize: number;
  /** Whether the caller wants each digest as soon as it is known. */
  readonly hasOnPart: boolean;
  readonly #options: PartsOptions;
  /** The offset after the last part that was added. */
  #end = 0;
  #reportedCount = 0;

  constructor(options: PartsOptions) {
    this.partSize = options.partSize;
    this.hasOnPart = !!options.onPart;
    this.#options = options;
  }

  /** Adds the part that ends at `end`. */
  add(digest: Bytes, end: number): void {
    this.digests.push(digest);
    this.#end = end;
  }

  /** Calls `onPart` for the new parts. Returns a promise only if there are any. */
  report(): Promise<void> | undefined {
    if (this.hasOnPart && this.#reportedCount < this.digests.length) {
      return this.#callOnPart();
    }
  }

  async #callOnPart(): Promise<void> {
    const { partSize, onPart, signal } = this.#options;
    while (this.#reportedCount < this.digests.length) {
      const index = this.#reportedCount++;
      const start = index * partSize;
      const end = Math.min(start + partSize, this.#end);
      const digest = this.digests[index].slice();
      await orAbort(onPart!({ index, start, end, digest }), signal);
      throwIfAborted(signal);
    }
  }
}

/** Hashes the parts one after the other, as the bytes arrive. */
class PartSink implements Sink {
  bytes = 0;
  readonly #hasher: Hasher;
  readonly #results: PartResults;
  #part: States;
  /** The first half of a surrogate pair, while the second may still come. */
  #half = "";

  constructor(hasher: Hasher, results: PartResults) {
    this.#hasher = hasher;
    this.#results = results;
    this.#part = new States([hasher]);
  }

  write(piece: Data): void {
    const [first, rest, half] = rejoin(this.#half, piece);
    // Text is encoded here, because a part may end inside a character.
    if (first) this.#append(toBytes(first));
    this.#append(toBytes(rest));
    this.#half = half;
  }

  drain(): Promise<void> | undefined {
    return this.#results.report();
  }

  /** Adds the last part, which is empty only if the source is. */
  end(): void {
    this.#append(toBytes(this.#half));
    if (this.#part.bytes > 0 || this.bytes === 0) this.#finishPart();
  }

  #append(bytes: Uint8Array): void {
    const { partSize } = this.#results;
    for (let at = 0; at < bytes.length;) {
      const share = bytes.subarray(at, at + partSize - this.#part.bytes);
      this.#part.write(share);
      at += share.length;
      this.bytes += share.length;
      if (this.#part.bytes === partSize) this.#finishPart();
    }
  }

  #finishPart(): void {
    this.#results.add(this.#part.finish()[0], this.bytes);
    this.#part = new States([this.#hasher]);
  }
}
