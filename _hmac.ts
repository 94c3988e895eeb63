// The functions of `hmac.ts`. They have a module of their own so that `hmac` can
// be its namespace, from which bundlers drop the members that are not used.

import { toHash } from "./_core/hash.ts";
import { Hmac, hmacOnce, secretHasher } from "./_families/hmac/algorithm.ts";
import {
  checkOptions,
  kindOf,
  refuseAfterOptions,
  refuseExtra,
  toData,
} from "./_core/input.ts";
import * as core from "./_core/members.ts";
import { HashState } from "./_core/state.ts";
import { isTag } from "./_integrity/tag.ts";
import { checkEncoding, toHex } from "./_core/text.ts";
import type {
  Bytes,
  CreateOptions,
  Encoding,
  Hash,
  Input,
  State,
} from "./_core/types.ts";

/** Options for {@linkcode verify}. */
export interface VerifyOptions {
  /**
   * The encoding of a tag that is given as text.
   *
   * @default {"hex"}
   */
  encoding?: Encoding;
}

const COMPUTE = "compute HMAC";
const READ_KEY = "make an HMAC key of";

function keyedHasher(hash: Hash, key: Input): Hmac {
  return new Hmac(secretHasher(hash, COMPUTE), toData(key, READ_KEY));
}

function ownerOf(state: State): Hmac {
  const hasher = state instanceof HashState && state.hasher;
  if (hasher instanceof Hmac) return hasher;
  throw new TypeError(
    `Cannot use ${kindOf(state)} as HMAC state: it is not from hmac.create()`,
  );
}

function tagOf(hash: Hash, key: Input, data: Input, extra?: unknown): Bytes {
  refuseExtra(COMPUTE, extra);
  const base = secretHasher(hash, COMPUTE);
  const tag = new Uint8Array(base.digestSize);
  hmacOnce(base, toData(key, READ_KEY), toData(data), tag);
  return tag;
}

/**
 * Returns HMAC with one key as a `Hash`, which streams, files and batches take.
 * It is the fastest way to tag many messages.
 *
 * @example Usage
 * ```ts
 * import { hmac, sha256 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * const signer = hmac.keyed(sha256, "key");
 * assertEquals(signer.hex("abc"), hmac.hex(sha256, "key", "abc"));
 * ```
 *
 * @param hash The underlying hash.
 * @param key The secret key, of any size. It is copied.
 * @returns A hash named like `"hmac-sha256"`.
 * @throws {TypeError} If `hash` is a checksum, or an argument is of the wrong type.
 */
export function keyed(hash: Hash, key: Input): Hash;
/** @ignore */
export function keyed(hash: Hash, key: Input, extra?: unknown): Hash {
  refuseExtra(COMPUTE, extra);
  return toHash(keyedHasher(hash, key));
}

/**
 * Starts an empty message. To save and restore it, use {@linkcode keyed}.
 *
 * @example Usage
 * ```ts
 * import { hmac, sha256 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * const state = hmac.create(sha256, "key");
 * assertEquals(hmac.digest(state), hmac.hex(sha256, "key", ""));
 * ```
 *
 * @param hash The underlying hash.
 * @param key The secret key.
 * @param options Whether the state can be saved.
 * @returns A state for {@linkcode update}.
 * @throws {TypeError} If `hash` is a checksum, or an argument is of the wrong type.
 */
export function create(hash: Hash, key: Input, options?: CreateOptions): State {
  refuseAfterOptions(COMPUTE, arguments[3]);
  return core.create(keyedHasher(hash, key), options);
}

/**
 * Appends to a message.
 *
 * @example Usage
 * ```ts
 * import { hmac, sha256 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * const state = hmac.create(sha256, "key");
 * hmac.update(state, "abc");
 * assertEquals(hmac.digest(state), hmac.hex(sha256, "key", "abc"));
 * ```
 *
 * @param state The result of {@linkcode create}.
 * @param data The next part of the message.
 * @throws {TypeError} If `data` is not text or bytes.
 * @throws {TypeError} If the state is finished, or is not from {@linkcode create}.
 */
export function update(state: State, data: Input): void;
/** @ignore */
export function update(state: State, data: Input, extra?: unknown): void {
  core.update(ownerOf(state), state, data, extra);
}

/**
 * Ends a message. The state cannot be used afterwards.
 *
 * @example Usage
 * ```ts
 * import { hmac, sha256 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * const state = hmac.create(sha256, "key");
 * hmac.update(state, "abc");
 * assertEquals(hmac.finish(state), hmac.hash(sha256, "key", "abc"));
 * ```
 *
 * @param state The result of {@linkcode create}.
 * @returns The tag.
 * @throws {TypeError} If the state is finished, or is not from {@linkcode create}.
 */
export function finish(state: State): Bytes;
/** @ignore */
export function finish(state: State, extra?: unknown, list?: unknown): Bytes {
  return core.finish(ownerOf(state), state, extra, list);
}

/**
 * Like {@linkcode finish}, but returns text.
 *
 * @example Usage
 * ```ts
 * import { hmac, sha256 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * const state = hmac.create(sha256, "key");
 * hmac.update(state, "abc");
 * assertEquals(hmac.digest(state, "base64").slice(0, 8), "nBluMtwB");
 * ```
 *
 * @param state The result of {@linkcode create}.
 * @param encoding How to encode the tag. The default is hex.
 * @returns The tag.
 * @throws {TypeError} If the encoding is unknown.
 * @throws {TypeError} If the state is finished, or is not from {@linkcode create}.
 */
export function digest(state: State, encoding?: Encoding): string;
/** @ignore */
export function digest(
  state: State,
  encoding?: Encoding,
  extra?: unknown,
): string {
  return core.digest(ownerOf(state), state, encoding, extra);
}

/**
 * Computes the tag of a whole message.
 *
 * @example Usage
 * ```ts
 * import { hmac, sha256 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hmac.hash(sha256, "key", "abc")[0], 0x9c);
 * ```
 *
 * @param hash The underlying hash.
 * @param key The secret key.
 * @param data The message.
 * @returns The tag.
 * @throws {TypeError} If `hash` is a checksum, or an argument is of the wrong type.
 */
export function hash(hash: Hash, key: Input, data: Input): Bytes;
/** @ignore */
export function hash(
  hash: Hash,
  key: Input,
  data: Input,
  extra?: unknown,
): Bytes {
  return tagOf(hash, key, data, extra);
}

/**
 * Computes the tag of a whole message, in hex.
 *
 * @example Usage
 * ```ts
 * import { hmac, sha256 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hmac.hex(sha256, "key", "abc").slice(0, 8), "9c196e32");
 * ```
 *
 * @param hash The underlying hash.
 * @param key The secret key.
 * @param data The message.
 * @returns The tag in lower-case hex.
 * @throws {TypeError} If `hash` is a checksum, or an argument is of the wrong type.
 */
export function hex(hash: Hash, key: Input, data: Input): string;
/** @ignore */
export function hex(
  hash: Hash,
  key: Input,
  data: Input,
  extra?: unknown,
): string {
  refuseExtra(COMPUTE, extra);
  const base = secretHasher(hash, COMPUTE);
  hmacOnce(base, toData(key, READ_KEY), toData(data), base.scratch);
  const text = toHex(base.scratch);
  base.scratch.fill(0);
  return text;
}

/**
 * Checks a tag, with no early exit that would reveal where it differs.
 *
 * @example A missing header
 * ```ts
 * import { hmac, sha256 } from "@x/hash";
 * import { assertFalse } from "@std/assert";
 *
 * const headers: Record<string, string | string[] | undefined> = {};
 * assertFalse(hmac.verify(sha256, "key", "body", headers["x-signature"]));
 * ```
 *
 * @param hash The underlying hash.
 * @param key The secret key. An empty one throws: anyone could make its tags.
 * @param data The message.
 * @param tag The tag, as bytes or text. Hex may be in either case, and base64
 * with or without its padding. Text may start with the name of `hash`, as in
 * GitHub's `sha256=…`. A list, as Node gives for a repeated header, is malformed.
 * @param options The encoding of a tag that is given as text.
 * @returns `false` if the tag is wrong, missing, malformed or shortened.
 * @throws {TypeError} If the key is empty, `hash` is a checksum, or an argument
 * other than `tag` is of the wrong type.
 */
export function verify(
  hash: Hash,
  key: Input,
  data: Input,
  tag: Input | readonly string[] | null | undefined,
  options?: VerifyOptions,
): boolean {
  const action = "verify HMAC";
  refuseAfterOptions(action, arguments[5]);
  checkOptions(action, options, ["encoding"]);
  const { encoding = "hex" } = options ?? {};
  checkEncoding(action, encoding);
  const secret = toData(key, READ_KEY);
  if (!secret.length) throw new TypeError(`Cannot ${action}: the key is empty`);
  return isTag(tag, tagOf(hash, secret, data), hash.name, encoding);
}
