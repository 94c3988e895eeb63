// Our hashes in the shape of `@noble/hashes`.

import { hasherOf } from "../_core/hash.ts";
import { checkOptions, isFromMap, toData } from "../_core/input.ts";
import type { Bytes, Hash } from "../_core/types.ts";
import type { ExtendableHash } from "../_core/xof.ts";
import { secretHasher } from "../_families/hmac/algorithm.ts";
import {
  NobleMessage,
  NobleXofMessage,
  type Variant,
} from "./noble_message.ts";
import type {
  NobleHash,
  NobleHashWithOptions,
  NobleXofState,
} from "./noble_types.ts";

const ACTION = "adapt to noble";

/** Each of noble's options, with the parameters of ours that it can map to. */
const PARAMETERS: Readonly<Record<string, readonly string[]>> = {
  dkLen: ["digestSize"],
  key: ["key"],
  salt: ["salt"],
  personalization: ["personalization", "customization"],
  context: ["context"],
  NISTfn: ["functionName"],
};

const OPTIONS = /* @__PURE__ */ Object.keys(PARAMETERS);

/** The DER of 2.16.840.1.101.3.4.2.n, NIST's identifier of a hash, without n. */
const NIST_ARC = [0x06, 0x09, 0x60, 0x86, 0x48, 0x01, 0x65, 0x03, 0x04, 0x02];

/** The hashes that NIST numbers from 1. noble has an `oid` only for these. */
// deno-fmt-ignore
const NIST_HASHES = [
  "sha256", "sha384", "sha512", "sha224", "sha512-224", "sha512-256",
  "sha3-224", "sha3-256", "sha3-384", "sha3-512", "shake128", "shake256",
];

/** Returns the variant of `hash` that noble's options ask for. */
function variantOf(hash: Hash, defaults: Variant, options: unknown): Variant {
  const { name, parameterNames = [] } = defaults.hasher.algorithm;
  const action = `configure ${name}`;
  checkOptions(action, options, OPTIONS);
  let parameters: Record<string, unknown> | undefined;
  let isEmpty = false;
  for (const option of OPTIONS) {
    const value = (options as Record<string, unknown>)[option];
    if (value === undefined) continue;
    if (option === "dkLen") {
      // noble lets an extendable hash have an empty digest, and `with` does not.
      isEmpty = value === 0 && defaults.canXOF;
      if (isEmpty || value === defaults.outputLen) continue;
    }
    const parameter = PARAMETERS[option]
      .find((candidate) => parameterNames.includes(candidate));
    if (!parameter) {
      throw new TypeError(`Cannot ${action}: it has no option "${option}"`);
    }
    (parameters ??= {})[parameter] = value;
  }
  const hasher = parameters
    ? secretHasher(hash.with(parameters), ACTION)
    : defaults.hasher;
  const outputLen = isEmpty ? 0 : hasher.digestSize;
  return { hasher, outputLen, canXOF: defaults.canXOF };
}

/**
 * Makes a hash fit wherever one of `@noble/hashes` does: in `@noble/curves`, in
 * noble's HMAC and KDFs, or behind a bundler's alias. It may be given secrets,
 * so it wipes its working memory after each call.
 *
 * It takes noble's options, and has `oid`, `xof` and `xofInto` where noble's own
 * hash has them. An option that the hash cannot honour is a `TypeError`. noble's
 * private names and `keccakP` are not imitated.
 *
 * @param hash A cryptographic hash.
 * @returns What noble takes in place of its own `sha256`.
 * @throws {TypeError} If `hash` is a checksum, or is not a hash of this library.
 *
 * @example Use it as noble does
 * ```ts
 * import { toNoble } from "@x/hash/adapters";
 * import { sha512, shake256 } from "@x/hash";
 * import { assertEquals } from "@std/assert";
 *
 * const message = Uint8Array.of(0x61);
 * const hash = toNoble(sha512); // as in ecdsa(Point, hash) or hmac(hash, key, data)
 * assertEquals(hash.create().update(message).digest(), sha512.hash("a"));
 *
 * const shake = toNoble(shake256);
 * assertEquals(shake(message, { dkLen: 9 }), shake.create().update(message).xof(9));
 * ```
 */
export function toNoble(
  hash: ExtendableHash,
): NobleHashWithOptions<NobleXofState>;
/** @ignore */
export function toNoble<Params>(
  hash: Hash<Params>,
): unknown extends Params ? NobleHash : NobleHashWithOptions;
/** @ignore */
export function toNoble(hash: Hash): NobleHash;
export function toNoble(hash: Hash): NobleHash {
  const hasher = secretHasher(hash, ACTION);
  const { name, blockSize, parameterNames = [] } = hasher.algorithm;
  const canXOF = hasherOf(hash, ACTION).algorithm.plain?.xof !== undefined;
  const defaults: Variant = { hasher, outputLen: hasher.digestSize, canXOF };

  function digest(data: Uint8Array, options?: unknown, list?: unknown): Bytes {
    // `Array.from` passes an index with no list. A hash that has options refuses
    // that, as noble's does, since the number may have been meant as a length.
    const isIndex = typeof options === "number" &&
      (parameterNames.length === 0 || isFromMap(options, list));
    const { hasher, outputLen } = isIndex ? defaults : choose(options);
    const bytes = new Uint8Array(hasher.digestSize);
    hasher.hash(toData(data), bytes);
    return outputLen === 0 ? new Uint8Array(0) : bytes;
  }

  function choose(options: unknown): Variant {
    return options === undefined || options === null
      ? defaults
      : variantOf(hash, defaults, options);
  }

  const number = NIST_HASHES.indexOf(name) + 1;
  return Object.assign(digest, {
    blockLen: blockSize,
    outputLen: defaults.outputLen,
    canXOF,
    create: (options?: unknown) =>
      (canXOF ? NobleXofMessage : NobleMessage).start(choose(options)),
    ...number > 0 && { oid: Uint8Array.of(...NIST_ARC, number) },
  });
}
