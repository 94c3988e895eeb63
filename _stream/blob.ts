// Reads a `Blob` in chunks of bounded size.

import { builtin, host } from "../_core/runtime.ts";
import { newChannel } from "../_async/turn.ts";
import { readSize } from "./pump.ts";
import type { Reader } from "./reader.ts";

/**
 * Whether a `Blob` must be cut into slices to bound the size of its chunks. In
 * Deno, Node and Bun, `stream()` yields a whole `Blob` as one chunk. Browsers
 * yield small chunks, and there slices do harm: Chromium copies each into a
 * store of limited size, where it stays until it is garbage collected.
 */
export function needsSlices(blob: Blob): boolean {
  return blob.size > readSize() && !!builtin("node:buffer") &&
    !("XMLHttpRequest" in globalThis) && !isNodeFile(blob);
}

/**
 * Whether it comes from Node's `openAsBlob`, whose `size` wraps at 4 GiB. Slices
 * stop at that wrong size, and only its stream reveals that there is more.
 */
export function isNodeFile(blob: Blob): boolean {
  try {
    if (!host.Deno && !host.Bun) structuredClone(blob);
    return false;
  } catch (error) {
    return (error as { code?: string }).code === "ERR_INVALID_STATE";
  }
}

/**
 * Whether it is Node's own `Blob`, with its contents in memory. Node 24 never
 * frees those contents once `stream()` has been called, even on a slice.
 */
function isInNodeMemory(blob: Blob): boolean {
  if (host.Deno || host.Bun) return false;
  const NodeBlob = builtin<{ Blob: typeof Blob }>("node:buffer")?.Blob;
  return !!NodeBlob && blob instanceof NodeBlob && !isNodeFile(blob);
}

/** Whether it is an instance of this realm's `Blob`, which a worker can receive. */
export function isRealBlob(blob: Blob): boolean {
  return typeof Blob !== "undefined" && blob instanceof Blob;
}

/** Returns a copy of a polyfill's contents, since it may return its own memory. */
async function copyOfPolyfill(blob: Blob): Promise<Uint8Array> {
  // The `Blob` of jsdom, or of React Native, can only be read by a `FileReader`.
  const contents = blob.arrayBuffer?.() ??
    new Promise<ArrayBuffer>((resolve, reject) => {
      const reader = new FileReader();
      reader.onload = () => resolve(reader.result as ArrayBuffer);
      reader.onerror = () => reject(reader.error);
      reader.readAsArrayBuffer(blob);
    });
  return new Uint8Array(await contents).slice();
}

/** Yields the contents in chunks that the caller may transfer or discard. */
export async function* chunksOf(blob: Blob): AsyncGenerator<Uint8Array> {
  const isInNode = isInNodeMemory(blob);
  // The stream of a polyfill may be missing, or yield the polyfill's own memory.
  const isStreamed = !isInNode && !!blob.stream && isRealBlob(blob);
  const isSliced = !isStreamed || needsSlices(blob);
  for (let at = 0, step; at < blob.size; at += step) {
    step = isSliced ? readSize() : blob.size;
    const slice = step < blob.size ? blob.slice(at, at + step) : blob;
    let missing = Math.min(step, blob.size - at);
    if (isStreamed) {
      const reader = slice.stream().getReader();
      try {
        for (let next; !(next = await reader.read()).done;) {
          const chunk = next.value;
          if ((missing -= chunk.length) < 0) break;
          yield chunk.length < chunk.buffer.byteLength
            ? new Uint8Array(chunk)
            : chunk;
        }
      } finally {
        if (missing) reader.cancel().catch(() => {});
      }
    } else {
      const chunk = isInNode
        ? new Uint8Array(await slice.arrayBuffer())
        : await copyOfPolyfill(slice);
      if ((missing -= chunk.length) === 0) yield chunk;
    }
    if (missing) throw sizeMismatch(isNodeFile(blob));
  }
}

/**
 * The error for a `Blob` that has more or fewer bytes than its `size`. `hasWrapped`
 * is true for a file from `openAsBlob`: Node itself rejects one that has changed,
 * so the only cause left is a size that wrapped at 4 GiB.
 */
export function sizeMismatch(hasWrapped = false): Error {
  const advice = hasWrapped
    ? "use hashFile() for a file of 4 GiB or more"
    : "its file may have changed since it was opened";
  return new Error(
    `Cannot hash Blob: its contents and its size disagree, ${advice}`,
  );
}

/** A closed port, which drops whatever is transferred through it. */
let closedPort: MessagePort | undefined;

/**
 * Frees a chunk's memory now. The next chunk then gets the same pages, which
 * takes a tenth off the time of SHA-256.
 */
export function discard(chunk: Uint8Array | undefined): void {
  if (!chunk?.length) return;
  const buffer = chunk.buffer as ArrayBuffer & { transfer?(size: 0): unknown };
  if (buffer.transfer) return void buffer.transfer(0);
  try {
    if (!closedPort) (closedPort = newChannel()!.port1).close();
    closedPort.postMessage(null, [buffer]);
  } catch {
    // The garbage collector frees it later.
  }
}

/** Reads a `Blob` of known size. Each chunk has a buffer to itself. */
export function blobReader(blob: Blob): Reader {
  const chunks = chunksOf(blob);
  let last: Uint8Array | undefined;
  return {
    totalBytes: blob.size,
    async read() {
      discard(last);
      const step = await chunks.next();
      last = step.value;
      return step;
    },
    close: () => void chunks.return(undefined),
  };
}

/** Yields a `Blob` in parts of one size but the last, all in one buffer. */
export async function* partsOf(
  blob: Blob,
  partSize: number,
): AsyncGenerator<Uint8Array> {
  const part = new Uint8Array(partSize);
  let filled = 0;
  for await (const chunk of chunksOf(blob)) {
    for (let at = 0; at < chunk.length;) {
      if (filled === partSize) {
        yield part;
        filled = 0;
      }
      const share = chunk.subarray(at, at + partSize - filled);
      part.set(share, filled);
      at += share.length, filled += share.length;
    }
    discard(chunk);
  }
  yield part.subarray(0, filled);
}
