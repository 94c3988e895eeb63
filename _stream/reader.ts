// Adapts every kind of source to the `Reader` interface.

import { describe, kindOf, toBytes, toData } from "../_core/input.ts";
import { host } from "../_core/runtime.ts";
import { blobReader } from "./blob.ts";

/** The next chunk, not yet checked, or the end. */
export interface ReadResult {
  done?: boolean;
  value?: unknown;
}

/** A source that is being read. A chunk is valid until the next `read`. */
export interface Reader {
  readonly totalBytes?: number;
  /** Whether `read` is synchronous. Short input is then hashed with no `await`. */
  readonly isSync?: boolean;
  read(): ReadResult | Promise<ReadResult>;
  /** Releases the source. `failure` is given if reading stopped early. */
  close?(failure?: { reason: unknown }): unknown;
}

/** A source that can be read at any offset. */
export type Sized = Uint8Array | Blob;

/** An async iterable, with the members that it has if it is a Node `Readable`. */
interface NodeStream extends AsyncIterable<unknown> {
  readableEncoding?: string | null;
  readableEnded?: boolean;
  readableDidRead?: boolean;
  destroy?(): void;
}

/** Sources that were consumed. Reading one again would give the empty digest. */
const drained = /* @__PURE__ */ new WeakSet<object>();

/** Whether a value is a `Blob` or `File`, from any realm. */
export function isBlob(value: unknown): value is Blob {
  return /^(Blob|File)$/.test(kindOf(value));
}

/** Returns the bytes or `Blob` that a source is, if it is one of known size. */
export function sizedOf(source: unknown, action: string): Sized | undefined {
  if (isBlob(source)) {
    // Bun gives a missing file the size 0, and a pipe the size Infinity.
    return source.size > 0 && source.size < Infinity ? source : undefined;
  }
  const isBytes = ArrayBuffer.isView(source) || Array.isArray(source) ||
    kindOf(source).endsWith("ArrayBuffer");
  return isBytes ? toBytes(source, action) : undefined;
}

/** The size in bytes. */
export function sizeOf(source: Sized): number {
  return source instanceof Uint8Array ? source.length : source.size;
}

/** Checks a source, and starts to read it. */
export function openSource(source: unknown, action: string): Reader {
  const sized = sizedOf(source, action);
  if (sized instanceof Uint8Array) return bytesReader(sized);
  if (sized) return blobReader(sized);
  if (isBlob(source)) {
    if (!source.stream) return blobReader(source);
    return {
      ...streamReader(source.stream(), action),
      ...totalIfKnown(source.size),
    };
  }
  const members = Object(source);
  if ("bodyUsed" in members) return bodyReader(members, action);
  if (typeof members.getReader === "function") {
    return streamReader(members, action);
  }
  if (Symbol.asyncIterator in members) return iterableReader(members, action);
  const kind = kindOf(source);
  if (kind === "String" || kind === "URL") {
    throw new TypeError(
      `Cannot ${action}: the source is a ${kind}, use hashFile() or a read stream for a path, fetch() for an address and hash() for text`,
    );
  }
  const advice = kind === "Promise"
    ? "await it first"
    : "use bytes, a Blob, a Request, a Response, a stream or an async iterable";
  throw new TypeError(
    `Cannot ${action}: the source is ${describe(source)}, ${advice}`,
  );
}

function totalIfKnown(totalBytes: number): { totalBytes?: number } {
  return Number.isSafeInteger(totalBytes) ? { totalBytes } : {};
}

function bytesReader(bytes: Uint8Array): Reader {
  const steps = [bytes].values();
  return { totalBytes: bytes.length, isSync: true, read: () => steps.next() };
}

function bodyReader(message: Request | Response, action: string): Reader {
  if ("ok" in message && !message.ok) {
    throw new TypeError(
      `Cannot ${action}: the Response has status ${message.status}, so its body is not what was asked for`,
    );
  }
  if (message.bodyUsed) throw alreadyRead(action);
  const { body, headers } = message;
  // Some browsers have no `Request.body`.
  const source = body === undefined ? wholeBody(message) : body ?? [];
  const length = headers.get("content-length") ?? "";
  let reader = openSource(source, action);
  // The answer to a HEAD request has a length, and no body to go with it.
  if (Number(length) > 0) {
    reader = notEmpty(reader, () =>
      new TypeError(
        `Cannot ${action}: the body is empty and its Content-Length is ${length}, fetch it with GET`,
      ));
  }
  // A compressed body is decompressed as it is read, so its length does not apply.
  return /^\d+$/.test(length) && !headers.has("content-encoding")
    ? { ...reader, ...totalIfKnown(Number(length)) }
    : reader;
}

/** Wraps `reader` so that it throws `error()` if it ends without any bytes. */
function notEmpty(reader: Reader, error: () => Error): Reader {
  let isEmpty = true;
  const readFirst = async (): Promise<ReadResult> => {
    const step = await reader.read();
    if (step.done) throw error();
    const value = toData(step.value, "hash a chunk that is");
    isEmpty = value.length === 0;
    return { value };
  };
  return {
    close: reader.close,
    read: () => isEmpty ? readFirst() : reader.read(),
  };
}

async function* wholeBody(message: Request | Response) {
  yield await message.arrayBuffer();
}

function alreadyRead(action: string): TypeError {
  return new TypeError(
    `Cannot ${action}: the source is already read or in use, pass a list of hashes to get several digests in one pass`,
  );
}

/** Whether a closed stream was read or cancelled, and is not simply empty. */
function wasRead(stream: ReadableStream): boolean {
  // On Node only a polyfill gets here, and touching `Response` would load WebAssembly.
  const isReal = globalThis.ReadableStream && stream instanceof ReadableStream;
  if (!isReal && host.process || !globalThis.Response) return false;
  try {
    // The only standard test: this throws for a disturbed stream, but not a polyfill.
    new Response(stream);
    return false;
  } catch (error) {
    return error instanceof TypeError;
  }
}

function streamReader(stream: ReadableStream, action: string): Reader {
  if (stream.locked || drained.has(stream)) throw alreadyRead(action);
  drained.add(stream);
  // Node and Bun say whether it was read before.
  const isDisturbed = Reflect.get(
    stream,
    Symbol.for("nodejs.stream.disturbed"),
  );
  const source = stream.getReader();
  let isFirst = isDisturbed === undefined;
  const readFirst = async (): Promise<ReadResult> => {
    isFirst = false;
    // If the stream is closed already, `closed` wins the race and gives `undefined`.
    const isOpen = await Promise.race([source.closed, true]);
    if (isOpen) return await source.read();
    source.releaseLock();
    if (wasRead(stream)) throw alreadyRead(action);
    return { done: true };
  };
  const reader: Reader = {
    read: () => isFirst ? readFirst() : source.read(),
    close(failure) {
      if (failure) source.cancel(failure.reason).catch(() => {});
      source.releaseLock();
    },
  };
  return isDisturbed ? notEmpty(reader, () => alreadyRead(action)) : reader;
}

function iterableReader(source: NodeStream, action: string): Reader {
  // Even UTF-8 loses bytes: each that is malformed becomes U+FFFD.
  const refuseDecoding = () => {
    if (!source.readableEncoding) return;
    throw new TypeError(
      `Cannot ${action}: the stream decodes its bytes as ${source.readableEncoding}, leave its encoding unset`,
    );
  };
  refuseDecoding();
  const iterator = source[Symbol.asyncIterator]();
  const isNodeStream = source.readableEnded !== undefined;
  if (source.readableEnded || drained.has(source)) throw alreadyRead(action);
  if (isNodeStream || (iterator as object) === source) drained.add(source);
  let waiting = false;
  const reader: Reader = {
    async read() {
      waiting = true;
      const step = await iterator.next();
      waiting = false;
      refuseDecoding();
      return step;
    },
    close(failure) {
      if (!failure) return;
      // A generator cannot return during a pending `next`, so do not wait for that.
      const returned = Promise.resolve(iterator.return?.()).catch(() => {});
      if (isNodeStream) source.destroy?.();
      return waiting ? undefined : returned;
    },
  };
  // A stream that other code has drained sets `readableEnded` only on a later tick.
  return source.readableDidRead
    ? notEmpty(reader, () => alreadyRead(action))
    : reader;
}
