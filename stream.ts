/**
 * Hashes sources of any length in constant memory: a `Blob` or `File`, a
 * `Request` or `Response`, a web or Node stream, an async iterable, or bytes.
 * Long work leaves the event loop free, reports progress and can be aborted. A
 * source that fails rejects the call: it never returns the digest of a prefix.
 *
 * ```ts
 * import { hashStream } from "@x/hash/stream";
 * import { md5, sha256 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * const blob = new Blob(["abc"]);
 * assertEquals(await hashStream(sha256, blob), sha256.hash("abc"));
 *
 * const both = await hashStream([md5, sha256], new Response("abc"));
 * assertEquals(both, [md5.hash("abc"), sha256.hash("abc")]);
 * ```
 *
 * @module
 */

import { equalBytes } from "./_core/compare.ts";
import { hasherOf } from "./_core/hash.ts";
import {
  checkOptions,
  kindOf,
  refuseAfterOptions,
  toBytes,
} from "./_core/input.ts";
import { MismatchError } from "./_integrity/mismatch.ts";
import { integer } from "./_core/parameters.ts";
import { checkState } from "./_core/state.ts";
import { toHex } from "./_core/text.ts";
import type { Bytes, Hash, Input, State } from "./_core/types.ts";
import { readOptions } from "./_async/watch.ts";
import { digestsFor } from "./_integrity/written_digest.ts";
import { digestSource } from "./_stream/digest.ts";
import { hashersOf } from "./_stream/options.ts";
import { digestParts } from "./_stream/parts.ts";
import { Feeder, pump } from "./_stream/pump.ts";
import { openSource } from "./_stream/reader.ts";
import { appenderTo, States } from "./_stream/sinks.ts";
import type {
  Digests,
  PartsOptions,
  Source,
  StreamOptions,
} from "./_stream/types.ts";

export type {
  Digests,
  PartsOptions,
  Progress,
  Source,
  StreamOptions,
} from "./_stream/types.ts";

/** Options for {@linkcode hashThrough}. */
export interface ThroughOptions {
  /**
   * The digest that the stream must have: bytes, hex of either case, padded
   * base64, or a labelled form such as `sha256:…` or `sha384-…`.
   */
  expected?: Input;
}

/**
 * A pair of streams for `pipeThrough`, and the digest of what passes.
 *
 * @typeParam Chunk What the streams carry.
 */
export interface HashThrough<Chunk = Bytes> {
  /** Yields the chunks that were written, unchanged. */
  readonly readable: ReadableStream<Chunk>;
  /** Takes the chunks. */
  readonly writable: WritableStream<Chunk>;
  /** Settles when the stream ends or fails. It need not be awaited. */
  readonly digest: Promise<Bytes>;
}

/**
 * Hashes all of a source. Bytes are read in place, so leave them unchanged
 * until the promise settles. A stream that was partly read gives the digest of
 * its rest.
 *
 * @param hash The algorithm.
 * @param source What to read. A string, and a `Response` that is not `ok`, are
 * refused.
 * @param options A signal and a progress callback.
 * @returns The digest.
 * @throws {TypeError} If an argument is wrong, or the source is used up or
 * decodes its bytes. The call also rejects with the source's own error, the
 * signal's reason, or what `onProgress` throws.
 *
 * @example Hash a response as it arrives
 * ```ts
 * import { encode, hashStream, md5 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * const digest = await hashStream(md5, new Response("abc"));
 * assertEquals(encode(digest, "hex"), "900150983cd24fb0d6963f7d28e17f72");
 * ```
 */
export function hashStream(
  hash: Hash,
  source: Source,
  options?: StreamOptions,
): Promise<Bytes>;
/**
 * Hashes a source with several algorithms, and reads it once.
 *
 * @typeParam Hashes The list of algorithms.
 * @param hashes The algorithms.
 * @param source What to read.
 * @param options A signal and a progress callback.
 * @returns A digest for each algorithm, in their order.
 * @throws {TypeError} As with one hash, or if the list is empty.
 */
export function hashStream<const Hashes extends readonly Hash[]>(
  hashes: Hashes,
  source: Source,
  options?: StreamOptions,
): Promise<Digests<Hashes>>;
export async function hashStream(
  hashes: Hash | readonly Hash[],
  source: Source,
  options?: StreamOptions,
): Promise<Bytes | Bytes[]> {
  const action = "hash stream";
  refuseAfterOptions(action, arguments[3]);
  const hashers = hashersOf(hashes, action);
  const checked = readOptions(action, options);
  const digests = await digestSource(hashers, source, checked, action);
  return Array.isArray(hashes) ? digests : digests[0];
}

/**
 * Appends all of a source to a message, and does not finish it. In `onProgress`,
 * and after a rejection, the state holds a prefix of the source and can be saved.
 *
 * @example Carry on from a saved state
 * ```ts
 * import { sha256, updateFrom } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * const file = new Blob(["abcdef"]);
 * const before = sha256.create({ resumable: true });
 * await updateFrom(sha256, before, file.slice(0, 4));
 *
 * const state = sha256.restore(sha256.save(before));
 * await updateFrom(sha256, state, file.slice(sha256.bytesHashed(state)));
 * assertEquals(sha256.digest(state), sha256.hex("abcdef"));
 * ```
 *
 * @param hash The algorithm.
 * @param state The message so far.
 * @param source What to append.
 * @param options A signal, and a callback that counts the bytes of this source.
 * @returns A promise that resolves at the end of the source.
 * @throws {TypeError} As `hashStream` does, or if the state is finished, of
 * another hash, or still reading another source.
 */
export async function updateFrom(
  hash: Hash,
  state: State,
  source: Source,
  options?: StreamOptions,
): Promise<void> {
  const action = "update from stream";
  refuseAfterOptions(action, arguments[4]);
  const own = checkState(hasherOf(hash, action), state);
  const checked = readOptions(action, options);
  own.checkUnlocked(action);
  const sink = appenderTo(own);
  own.locked = true;
  try {
    await pump(openSource(source, action), sink, checked);
  } finally {
    own.locked = false;
  }
}

/**
 * Hashes each part of a source by itself, as multipart uploads need. An empty
 * source has one empty part; otherwise no part is empty. MD5 hashes several parts
 * of bytes or a `Blob` at once, so pass those rather than a stream where you can.
 *
 * @example An S3 ETag
 * ```ts
 * import { hashParts, hashStream, encode, md5 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * const parts = await hashParts(md5, new Blob(["abcdefghij"]), { partSize: 4 });
 * const whole = encode(await hashStream(md5, new Blob(parts)), "hex");
 * assertEquals(`${whole}-${parts.length}`, "446feba4c1b5cc7ad93bf4d44a0e36ac-3");
 * ```
 *
 * @param hash The algorithm.
 * @param source What to read.
 * @param options The size of a part, a signal, and callbacks for progress and
 * for each part.
 * @returns The digest of each part, in order.
 * @throws {TypeError} As `hashStream` does, or if `partSize` is missing. The call
 * also rejects with what `onPart` throws or rejects with.
 * @throws {RangeError} If `partSize` is not a positive whole number.
 */
export async function hashParts(
  hash: Hash,
  source: Source,
  options: PartsOptions,
): Promise<Bytes[]> {
  const action = "hash parts";
  refuseAfterOptions(action, arguments[3]);
  const hasher = hasherOf(hash, action);
  const checked = readOptions(action, options, ["partSize", "onPart"]);
  const partSize = integer(1, Number.MAX_SAFE_INTEGER)(
    checked.partSize,
    `Cannot ${action}: "partSize"`,
  );
  const { onPart } = checked;
  if (onPart !== undefined && typeof onPart !== "function") {
    throw new TypeError(
      `Cannot ${action}: "onPart" is ${kindOf(onPart)}, expected a function`,
    );
  }
  return await digestParts(hasher, source, { ...checked, partSize }, action);
}

/**
 * Hashes a stream on its way to somewhere else. With `expected`, a stream that
 * has another digest ends in an error. Its chunks have passed by then, so trust
 * them only once the pipe has finished.
 *
 * @example Check a download while it is read
 * ```ts
 * import { hashThrough, sha256 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * const check = hashThrough(sha256, { expected: sha256.hex("abc") });
 * const body = new Response("abc").body!.pipeThrough(check);
 * assertEquals(await new Response(body).text(), "abc");
 * assertEquals(await check.digest, sha256.hash("abc"));
 * ```
 *
 * @typeParam Chunk What the stream carries.
 * @param hash The algorithm.
 * @param options The expected digest.
 * @returns The two ends of the stream, and the promise of its digest.
 * @throws {TypeError} If the hash or an option is wrong.
 * @throws {SyntaxError} If `expected` is unreadable, or names another hash.
 * @throws {RangeError} If `expected` is not the size of a digest.
 */
export function hashThrough<Chunk extends Input = Bytes>(
  hash: Hash,
  options?: ThroughOptions,
): HashThrough<Chunk> {
  const action = "hash through";
  refuseAfterOptions(action, arguments[2]);
  const hasher = hasherOf(hash, action);
  checkOptions(action, options, ["expected"]);
  const expected = readExpected(hash, options?.expected);
  const states = new States([hasher]);
  const feeder = new Feeder(states);
  let actual: Bytes;
  const { readable, writable } = new TransformStream<Chunk, Chunk>({
    async transform(chunk, controller) {
      await feeder.feed(chunk);
      controller.enqueue(chunk);
    },
    flush() {
      [actual] = states.finish();
      if (!expected || expected.some((each) => equalBytes(actual, each))) {
        return;
      }
      // For a keyed hash, the message must not reveal the valid tag to a forger.
      const found = hasher.algorithm.parameters
        ? "is not the expected one"
        : `is ${toHex(actual)}, expected ${toHex(expected[0])}`;
      throw new MismatchError(
        `Cannot verify stream: its ${hash.name} digest ${found}`,
      );
    },
  });
  // Not every runtime notifies a transformer of an abort or a cancel, but all of
  // them reject the writer's `closed` promise.
  const writer = writable.getWriter();
  const digest = writer.closed.then(() => actual);
  return {
    readable,
    writable: new WritableStream({
      start(controller) {
        digest.catch((reason) => controller.error(reason));
      },
      write: (chunk) => writer.write(chunk),
      close: () => writer.close(),
      abort: (reason) => writer.abort(reason),
    }),
    digest,
  };
}

/** The digests that the caller accepts: an integrity string can list several. */
function readExpected(
  hash: Hash,
  expected: unknown,
): readonly Uint8Array[] | undefined {
  if (expected === undefined) return;
  const cannot = 'Cannot hash through: "expected"';
  if (typeof expected === "string") return digestsFor(hash, expected, cannot);
  if (Object(expected) !== expected) {
    throw new TypeError(`${cannot} is ${kindOf(expected)}, use bytes or hex`);
  }
  return digestsFor(hash, toHex(toBytes(expected, "expect")), cannot);
}
