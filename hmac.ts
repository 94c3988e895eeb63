/**
 * HMAC, from RFC 2104, over any cryptographic hash of this library. Check a tag
 * with {@linkcode verify}: the time that `===` takes helps to forge one.
 *
 * ```ts
 * import * as hmac from "@x/hash/hmac";
 * import { sha256 } from "@x/hash/sha256";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const tag = hmac.hex(sha256, "key", "message");
 * assert(hmac.verify(sha256, "key", "message", tag));
 *
 * const signer = hmac.keyed(sha256, "key");
 * assertEquals(signer.hex("message"), tag);
 * ```
 *
 * @module
 */

import { equalBytes } from "./_core/compare.ts";
import { toHash } from "./_core/hash.ts";
import { Hmac, hmacOnce, secretHasher } from "./_core/hmac.ts";
import {
  checkOptions,
  kindOf,
  refuseAfterOptions,
  refuseExtra,
  toBytes,
  toData,
} from "./_core/input.ts";
import { HashState } from "./_core/state.ts";
import { checkEncoding, toHex, toText } from "./_core/text.ts";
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
   * How a tag that is text is written.
   *
   * @default {"hex"}
   */
  encoding?: Encoding;
}

const COMPUTE = "compute HMAC";
const READ_KEY = "make an HMAC key of";

/** The keyed hash behind each state's hasher. */
const owners = /* @__PURE__ */ new WeakMap<object, Hash>();

function ownerOf(state: State): Hash {
  const hasher = state instanceof HashState && state.hasher;
  if (!(hasher instanceof Hmac)) {
    throw new TypeError(
      `Cannot use ${kindOf(state)} as HMAC state: it is not from hmac.create()`,
    );
  }
  if (!owners.has(hasher)) owners.set(hasher, toHash(hasher));
  return owners.get(hasher)!;
}

/**
 * Returns HMAC with one key as a `Hash`, which streams, files and batches take.
 * It is the fastest way to tag many messages.
 *
 * @param hash The underlying hash. A checksum is refused.
 * @param key The secret key, of any size. It is copied.
 * @returns A hash named like `"hmac-sha256"`.
 */
export const keyed: (hash: Hash, key: Input) => Hash = (
  hash,
  key,
  extra?: unknown,
): Hash => {
  refuseExtra(COMPUTE, extra);
  return toHash(new Hmac(secretHasher(hash, COMPUTE), toData(key, READ_KEY)));
};

/**
 * Starts an empty message. To save and restore it, use {@linkcode keyed}.
 *
 * @param hash The underlying hash.
 * @param key The secret key.
 * @param options Whether the state can be saved.
 * @returns A state for {@linkcode update}.
 */
export function create(hash: Hash, key: Input, options?: CreateOptions): State {
  refuseAfterOptions(COMPUTE, arguments[3]);
  return keyed(hash, key).create(options);
}

/**
 * Appends to a message.
 *
 * @param state The result of {@linkcode create}.
 * @param data The next part of the message.
 */
export const update: (state: State, data: Input) => void = (...args): void =>
  ownerOf(args[0]).update(...args);

/**
 * Ends a message, and uses its state up.
 *
 * @param state The result of {@linkcode create}.
 * @returns The tag.
 */
export const finish: (state: State) => Bytes = (...args): Bytes =>
  ownerOf(args[0]).finish(...args);

/**
 * Like {@linkcode finish}, as text.
 *
 * @param state The result of {@linkcode create}.
 * @param encoding How to write the tag: hex unless given.
 * @returns The tag.
 */
export const digest: (state: State, encoding?: Encoding) => string = (
  ...args
): string => ownerOf(args[0]).digest(...args);

function tagOf(hash: Hash, key: Input, data: Input, extra?: unknown): Bytes {
  refuseExtra(COMPUTE, extra);
  const base = secretHasher(hash, COMPUTE);
  const tag = new Uint8Array(base.algorithm.digestSize);
  hmacOnce(base, toData(key, READ_KEY), toData(data), tag);
  return tag;
}

/** Returns the tag of a whole message. */
export const hash: (hash: Hash, key: Input, data: Input) => Bytes = tagOf;

/**
 * Tags a whole message.
 *
 * @param hash The underlying hash.
 * @param key The secret key.
 * @param data The message.
 * @returns The tag in lower-case hex.
 */
export const hex: (hash: Hash, key: Input, data: Input) => string = (
  hash,
  key,
  data,
  extra?: unknown,
): string => toHex(tagOf(hash, key, data, extra));

/**
 * Checks a tag, in a time that does not tell where it differs.
 *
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
 * with or without its padding. A list, as Node gives for a repeated header, is
 * malformed.
 * @param options How a tag that is text is written.
 * @returns `false` if the tag is wrong, missing, malformed or shortened.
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
  let expected = tagOf(hash, secret, data);
  if (typeof tag === "string") {
    let text = toText(expected, encoding);
    if (encoding === "hex") tag = tag.toLowerCase();
    else if (encoding !== "latin1") {
      text = text.replaceAll("=", "");
      if (tag.endsWith("=")) text += "=".repeat(-text.length & 3);
    }
    expected = toBytes(text) as Bytes;
  }
  try {
    return equalBytes(expected, toBytes(tag));
  } catch {
    // The tag comes from outside: whatever it is, it is not the caller's fault.
    return false;
  }
}
