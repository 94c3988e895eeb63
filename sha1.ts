/**
 * SHA-1, from FIPS 180-4. Messages with the same SHA-1 digest can be made, so
 * use it only where a format demands it, and SHA-256 everywhere else.
 *
 * ```ts
 * import { create, digest, hex, update } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hex("abc").slice(0, 16), "a9993e364706816a");
 *
 * const state = create();
 * update(state, "a");
 * update(state, Uint8Array.of(0x62, 0x63));
 * assertEquals(digest(state), hex("abc"));
 * ```
 *
 * @module
 */

import type { Algorithm } from "./_core/algorithm.ts";
import { fromMembers, toHash } from "./_core/hash.ts";
import { Hasher } from "./_core/hasher.ts";
import * as core from "./_core/members.ts";
import { merkleDamgard } from "./_core/merkle_damgard.ts";
import type {
  Bytes,
  CreateOptions,
  Encoding,
  Engine,
  Hash,
  Input,
  State,
} from "./_core/types.ts";
import { compressor } from "./_families/sha1/compressor.ts";
import { INITIAL } from "./_families/sha1/constants.ts";

function algorithm(): Algorithm {
  return merkleDamgard({
    name: "sha1",
    digestSize: 20,
    initial: INITIAL,
    compressor,
    order: "be32",
    openssl: true,
    rounds: compressor.kernel.rounds,
    subtleName: "SHA-1",
    nativeFrom: { node: 256, deno: 2048, bun: 0 },
    lanesUpTo: { node: 1536, deno: 3072 },
    nativePbkdf2: { bun: true },
  });
}

const hasher = /* @__PURE__ */ new Hasher(/* @__PURE__ */ algorithm());

/** SHA-1, for Git and old protocols that demand it. It is broken: prefer SHA-256. */
export const sha1: Hash = /* @__PURE__ */ assemble();
// The rest is printed by _tools/flat_functions.ts: `deno task print`.
// These are the members of `sha1`, so this module is a `Hash` itself.

/** The algorithm's name. */
export const name = "sha1";
/** The size of a block in bytes. */
export const blockSize = 64;
/** The size of a digest in bytes. */
export const digestSize = 20;

/**
 * Starts an empty message.
 *
 * @example Usage
 * ```ts
 * import { create, digest, hex } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(digest(create()), hex(""));
 * ```
 *
 * @param options Whether the state can be saved.
 * @returns A state for {@linkcode update}.
 * @throws {TypeError} If an option is unknown or of the wrong type.
 */
export function create(options?: CreateOptions): State {
  return core.create(hasher, options);
}

/**
 * Appends to a message. Where it is cut never changes the digest.
 *
 * @example Usage
 * ```ts
 * import { create, digest, hex, update } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * const state = create();
 * update(state, "a");
 * update(state, Uint8Array.of(0x62, 0x63));
 * assertEquals(digest(state), hex("abc"));
 * ```
 *
 * @param state A message in progress.
 * @param data Text, as UTF-8, or bytes.
 * @throws {TypeError} If `data` is not text or bytes, or an extra argument follows.
 * @throws {TypeError} If the state is finished, or is another hash's.
 */
export function update(state: State, data: Input): void;
export function update(state: State, data: Input, extra?: unknown): void {
  core.update(hasher, state, data, extra);
}

/**
 * Ends a message, and uses its state up.
 *
 * @example Usage
 * ```ts
 * import { create, finish, hash, update } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * const state = create();
 * update(state, "a");
 * assertEquals(finish(state), hash("a"));
 * ```
 *
 * @param state A message in progress.
 * @returns The SHA-1 digest.
 * @throws {TypeError} If the state is finished, or is another hash's.
 */
export function finish(state: State): Bytes;
export function finish(state: State, extra?: unknown, list?: unknown): Bytes {
  return core.finish(hasher, state, extra, list);
}

/**
 * Like {@linkcode finish}, as text.
 *
 * @example Usage
 * ```ts
 * import { create, digest, update } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * const state = create();
 * update(state, "abc");
 * assertEquals(digest(state, "base64").slice(0, 8), "qZk+NkcG");
 * ```
 *
 * @param state A message in progress.
 * @param encoding How to write the digest: hex unless given.
 * @returns The SHA-1 digest.
 * @throws {TypeError} If the state is finished, or is another hash's.
 * @throws {TypeError} If the encoding is unknown.
 */
export function digest(state: State, encoding?: Encoding): string;
export function digest(
  state: State,
  encoding?: Encoding,
  extra?: unknown,
): string {
  return core.digest(hasher, state, encoding, extra);
}

/**
 * Hashes a whole message.
 *
 * @example Usage
 * ```ts
 * import { hash } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hash("abc")[0], 0xa9);
 * ```
 *
 * @param data Text, as UTF-8, or bytes.
 * @returns The SHA-1 digest.
 * @throws {TypeError} If `data` is not text or bytes, or an extra argument follows.
 */
export function hash(data: Input): Bytes;
export function hash(data: Input, extra?: unknown, list?: unknown): Bytes {
  return core.hash(hasher, data, extra, list);
}

/**
 * Hashes a whole message to text.
 *
 * @example Usage
 * ```ts
 * import { hex } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hex("abc").slice(0, 8), "a9993e36");
 * ```
 *
 * @param data Text, as UTF-8, or bytes.
 * @returns The SHA-1 digest in lower-case hex.
 * @throws {TypeError} If `data` is not text or bytes, or an extra argument follows.
 */
export function hex(data: Input): string;
export function hex(data: Input, extra?: unknown, list?: unknown): string {
  return core.hex(hasher, data, extra, list);
}

/**
 * Hashes a whole message into an array of yours, and allocates no other.
 *
 * @example Usage
 * ```ts
 * import { hashInto } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * const target = new Uint8Array(100);
 * hashInto("abc", target, 4);
 * assertEquals(target[4], 0xa9);
 * ```
 *
 * @param data Text, as UTF-8, or bytes.
 * @param target Where the digest goes. It may be the memory that `data` views.
 * @param offset Where in `target` the digest starts: 0 unless given.
 * @throws {TypeError} If `data` is not text or bytes, or an extra argument follows.
 * @throws {TypeError} If `target` is detached, or is not a `Uint8Array`.
 * @throws {RangeError} If the digest does not fit. `target` is left untouched.
 */
export function hashInto(
  data: Input,
  target: Uint8Array,
  offset?: number,
): void;
export function hashInto(
  data: Input,
  target: Uint8Array,
  offset?: number,
  extra?: unknown,
): void {
  core.hashInto(hasher, data, target, offset, extra);
}

/**
 * Copies a state.
 *
 * @example Usage
 * ```ts
 * import { clone, create, digest, update } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * const state = create();
 * update(state, "a");
 * assertEquals(digest(clone(state)), digest(state));
 * ```
 *
 * @param state A message in progress.
 * @returns A state that goes its own way from here.
 * @throws {TypeError} If the state is finished, or is another hash's.
 */
export function clone(state: State): State {
  return core.clone(hasher, state);
}

/**
 * Tells the length of a message so far: where to carry on from.
 *
 * @example Usage
 * ```ts
 * import { bytesHashed, create, update } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * const state = create();
 * update(state, "a");
 * assertEquals(bytesHashed(state), 1);
 * ```
 *
 * @param state A message in progress.
 * @returns The length in bytes.
 * @throws {TypeError} If the state is finished, or is another hash's.
 */
export function bytesHashed(state: State): number {
  return core.bytesHashed(hasher, state);
}

/**
 * Writes a state so that every runtime and later release can restore it.
 *
 * @example Usage
 * ```ts
 * import { create, digest, hex, restore, save, update } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * const state = create({ resumable: true });
 * update(state, "a");
 * assertEquals(digest(restore(save(state))), hex("a"));
 * ```
 *
 * @param state A message from `create({ resumable: true })`.
 * @returns The saved state, which holds pieces of the input.
 * @throws {TypeError} If the state is finished, or is another hash's.
 * @throws {TypeError} If the state is not resumable.
 */
export function save(state: State): Bytes;
export function save(state: State, extra?: unknown, list?: unknown): Bytes {
  return core.save(hasher, state, extra, list);
}

/**
 * Reads a saved state.
 *
 * @example Usage
 * ```ts
 * import { create, digest, hex, restore, save } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * const state = restore(save(create({ resumable: true })));
 * assertEquals(digest(state), hex(""));
 * ```
 *
 * @param saved What {@linkcode save} returned.
 * @returns A resumable state.
 * @throws {TypeError} If the bytes are damaged, or are another hash's.
 * @throws {RangeError} If their format needs a newer release.
 */
export function restore(saved: ArrayBufferView | ArrayBufferLike): State {
  return core.restore(hasher, saved);
}

/**
 * Prepares every engine.
 *
 * @example Usage
 * ```ts
 * import { engines } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(engines()[0], "js");
 * ```
 *
 * @returns Those that work here.
 */
export function engines(): Engine[] {
  return core.engines(hasher);
}

/**
 * Pins SHA-1 to an engine.
 *
 * @example Usage
 * ```ts
 * import { with as pinned } from "@x/hash/sha1";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(pinned({ engine: "js" }).name, "sha1");
 * ```
 *
 * @param parameters The engine.
 * @returns A hash that uses no other.
 * @throws {TypeError} If the engine does not work here, or a parameter is unknown.
 */
function withEngine(parameters: { engine?: Engine }): Hash;
function withEngine(
  parameters: { engine?: Engine },
  extra?: unknown,
  list?: unknown,
): Hash {
  return toHash(core.configure(hasher, parameters, extra, list));
}
export { withEngine as with };

function assemble(): Hash {
  return fromMembers(hasher, {
    create,
    update,
    finish,
    digest,
    hash,
    hex,
    hashInto,
    clone,
    bytesHashed,
    save,
    restore,
    engines,
    with: withEngine,
  });
}
