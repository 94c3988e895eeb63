// Web Crypto, where there is no `node:crypto`. It uses the CPU's SHA
// instructions, but takes only a whole message, and copies it.

import type { Hasher } from "../_core/hasher.ts";
import { attempt } from "../_core/runtime.ts";
import { nextTurn, pause } from "../_async/turn.ts";
import type { Bytes } from "../_core/types.ts";
import { orAbort, throwIfAborted } from "../_async/watch.ts";
import { partsOf } from "./blob.ts";
import { BYTES_PER_MS, pump, resized } from "./pump.ts";
import { openSource, type Sized, sizeOf } from "./reader.ts";
import { States } from "./sinks.ts";
import type { StreamOptions } from "./types.ts";

/** Below this size, the round trip takes longer than WebAssembly does. */
const MIN_SIZE = 1 << 14;
/** The most bytes that all calls together may have in Web Crypto at one time. */
const BUDGET = 1 << 25;

let bytesInFlight = 0;

/**
 * Returns the size of the longest message to pass to Web Crypto. Chromium hashes
 * on the calling thread, and these sizes block it for up to 30 ms.
 */
function maxSizeOf(hasher: Hasher): number {
  const { subtleName, subtleBeatsWasm } = hasher.algorithm.plain ?? {};
  if (!subtleName || hasher.pinned || hasher.has("native")) return 0;
  return subtleBeatsWasm ? 1 << 24 : hasher.has("wasm") ? 0 : 1 << 23;
}

/** Whether Web Crypto is the fastest way to hash messages of `size` bytes. */
export function suitsSubtle(hashers: readonly Hasher[], size: number): boolean {
  return size >= MIN_SIZE && bytesInFlight + size <= BUDGET &&
    hashers.every((hasher) => size <= maxSizeOf(hasher)) &&
    !!attempt(() => crypto.subtle);
}

/**
 * Returns the digests of every part, in order. Check {@linkcode suitsSubtle} first.
 * `afterPart` gets a part's last digest and the offset of its end.
 */
export async function digestWithSubtle(
  hashers: readonly Hasher[],
  source: Sized,
  partSize: number,
  { signal, onProgress }: StreamOptions,
  afterPart?: (digest: Bytes, end: number) => Promise<void> | undefined,
): Promise<Bytes[]> {
  const totalBytes = sizeOf(source);
  const digests: Bytes[] = [];
  throwIfAborted(signal);
  const parts = source instanceof Uint8Array
    ? rangesOf(source, totalBytes, partSize)
    : partsOf(source, partSize);
  bytesInFlight += partSize;
  try {
    for (let bytes = 0;;) {
      const turn = pause();
      if (turn) await orAbort(turn, signal);
      // Bytes need no `await`, so their first part is copied before the call returns.
      const next = parts.next();
      const step = next instanceof Promise ? await orAbort(next, signal) : next;
      if (step.done) return digests;
      const part = step.value as Bytes;
      bytes += part.length;
      digests.push(...await orAbort(digestPart(hashers, part, signal), signal));
      onProgress?.({ bytes, totalBytes });
      throwIfAborted(signal);
      await afterPart?.(digests[digests.length - 1], bytes);
      if (bytes < totalBytes) await nextTurn();
      throwIfAborted(signal);
    }
  } finally {
    bytesInFlight -= partSize;
    parts.return(undefined);
  }
}

async function digestPart(
  hashers: readonly Hasher[],
  part: Bytes,
  signal: AbortSignal | undefined,
): Promise<Bytes[]> {
  const { length } = part;
  try {
    const buffers = Promise.all(
      hashers.map(async ({ algorithm }) =>
        await crypto.subtle.digest(algorithm.plain!.subtleName!, part)
      ),
    );
    // Web Crypto copied the bytes on this thread, which counts towards a pause.
    const [all] = await Promise.all([buffers, pause(length / BYTES_PER_MS)]);
    return all.map((buffer) => new Uint8Array(buffer));
  } catch {
    // Fall back: Web Crypto may lack the algorithm, or be a stub that throws.
    if (part.length !== length) throw resized();
    const states = new States(hashers);
    await pump(openSource(part, "hash"), states, { signal });
    return states.finish();
  }
}

function* rangesOf(
  bytes: Uint8Array,
  length: number,
  size: number,
): Generator<Uint8Array> {
  const buffer: object = bytes.buffer;
  // Web Crypto refuses memory that is shared or resizable.
  const isPlain = buffer instanceof ArrayBuffer &&
    !(buffer as { resizable?: boolean }).resizable;
  for (let at = 0; at < length; at += size) {
    if (bytes.length !== length) throw resized();
    const range = bytes.subarray(at, at + size);
    yield isPlain ? range : new Uint8Array(range);
  }
}
