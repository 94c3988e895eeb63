// HMAC (RFC 2104), for `hmac.ts` and key derivation:
// H(key ^ opad, H(key ^ ipad, message)).

import { type Algorithm, derive } from "../../_core/algorithm.ts";
import { hasherOf } from "../../_core/hash.ts";
import { Hasher } from "../../_core/hasher.ts";
import { type Data, toBytes } from "../../_core/input.ts";
import { writeUtf8 } from "../../_core/utf8.ts";
import type { Engine } from "../../_core/types.ts";

export const IPAD = 0x36;
export const OPAD = 0x5c;

const secretHashers = /* @__PURE__ */ new WeakMap<object, Hasher>();

/**
 * Returns a hasher for `hash` that wipes its working memory after each call. Throws
 * unless `hash` is cryptographic.
 */
export function secretHasher(hash: unknown, action: string): Hasher {
  const hasher = hasherOf(hash, action);
  let secret = secretHashers.get(hasher);
  if (!secret) {
    if (hasher.algorithm.checksum) {
      throw new TypeError(
        `Cannot ${action}: ${hasher.algorithm.name} is a checksum, use a hash such as sha256`,
      );
    }
    // `vary` is removed because it would rebuild the algorithm without `secret`,
    // and without the pads of an HMAC.
    secret = new Hasher(
      { ...hasher.algorithm, secret: true, vary: undefined },
      hasher.pinned,
    );
    secretHashers.set(hasher, secret);
  }
  return secret;
}

/**
 * Returns the size of the padded key. It is one block, or more if a digest is
 * larger than a block, because a long key is replaced by its digest.
 */
function padSize(algorithm: Algorithm, key: Data): number {
  const { blockSize, digestSize, wholeKey } = algorithm;
  const least = wholeKey ? toBytes(key).length : digestSize;
  return Math.ceil(least / blockSize) * blockSize;
}

/** Writes the key into `size` zero bytes at the start of `target`. */
export function writeKey(
  base: Hasher,
  key: Data,
  target: Uint8Array,
  size: number,
): void {
  if (key.length <= size) {
    if (typeof key !== "string") return target.set(key);
    if (writeUtf8(key, target, 0) >>> 0 <= size) return;
    target.fill(0);
  }
  base.hash(key, target.subarray(0, base.algorithm.digestSize));
}

/** HMAC with one key: a hasher that hashes the two padded keys only once. */
export class Hmac extends Hasher {
  readonly #base: Hasher;
  readonly #key: Uint8Array;
  readonly #outerHasher: Hasher;

  /** `base` comes from {@linkcode secretHasher}. */
  constructor(base: Hasher, key: Data) {
    const { algorithm, pinned } = base;
    const block = new Uint8Array(padSize(algorithm, key));
    writeKey(base, key, block, block.length);
    const name = `hmac-${algorithm.name}`;
    const padded = (pad: number) => {
      const start = algorithm.prefix ?? [];
      const prefix = new Uint8Array(start.length + block.length);
      prefix.set(start);
      block.forEach((byte, i) => prefix[start.length + i] = byte ^ pad);
      return derive(algorithm, { name, prefix, outer: algorithm.outer });
    };
    const inner = padded(IPAD);
    const outer = new Hasher(padded(OPAD), pinned);
    let fingerprint = "";
    const keyed = derive(algorithm, {
      name,
      prefix: inner.prefix,
      // A saved state identifies its key by this fingerprint: at least 128 bits of
      // inner digests. They lack the outer hash, so they are not valid tags.
      parameters() {
        while (fingerprint.length < 32) {
          fingerprint += new Hasher(inner, pinned).hex(fingerprint);
        }
        return { ...algorithm.parameters?.(), hmac: fingerprint };
      },
      outer(digest) {
        algorithm.outer?.(digest);
        outer.hash(digest, digest);
      },
    });
    super(keyed, pinned);
    this.#base = base;
    this.#key = block;
    this.#outerHasher = outer;
  }

  /** Erases the key and everything derived from it. The hasher cannot be used again. */
  wipe(): void {
    this.#key.fill(0);
    for (const { algorithm, empty } of [this, this.#outerHasher]) {
      algorithm.prefix!.fill(0);
      empty.memory.fill(0);
    }
  }

  override hash(data: Data, digest: Uint8Array): void {
    // `native` cannot resume from a stored state, so it is fastest to give it the
    // padded key and the message in one call.
    const outer = this.#outerHasher;
    const isDone = this.nativeFor(data.length) &&
      hmacJoined(
        this.#base,
        this.#key,
        data,
        digest,
        outer.nativeFor(digest.length) ? undefined : outer,
      );
    if (!isDone) super.hash(data, digest);
  }

  override with(_: unknown, pinned?: Engine): Hmac {
    return new Hmac(this.#base.with({}, pinned), this.#key);
  }
}

/** Fills `digest` with the tag of one message. */
export function hmacOnce(
  base: Hasher,
  key: Data,
  data: Data,
  digest: Uint8Array,
): void {
  if (!hmacJoined(base, key, data, digest)) {
    new Hmac(base, key).hash(data, digest);
  }
}

/** A reusable buffer for a padded key followed by a short message. */
let joined: Uint8Array | undefined;
let joinedWords: Int32Array;
let innerView: Uint8Array | undefined;
let outerView: Uint8Array | undefined;

/**
 * Returns a view of the first `size` bytes. It reuses the view `last` if it can,
 * because making a view takes a tenth of the time of a short HMAC.
 */
function startOf(
  bytes: Uint8Array,
  size: number,
  last?: Uint8Array,
): Uint8Array {
  return last?.length === size ? last : bytes.subarray(0, size);
}

/**
 * Computes the HMAC of a short message as two one-shot hashes. Returns false if the
 * message is too long for that. If `outer` is given, it computes the second hash,
 * starting from the padded key that it has already hashed.
 */
function hmacJoined(
  base: Hasher,
  key: Data,
  data: Data,
  digest: Uint8Array,
  outer?: Hasher,
): boolean {
  const size = padSize(base.algorithm, key);
  const isText = typeof data === "string";
  const most = size + Math.max(data.length * (isText ? 3 : 1), digest.length);
  const both = joined ??= new Uint8Array(16384);
  const words = joinedWords ??= new Int32Array(both.buffer);
  if (most > both.length || size % 4) return false;
  try {
    // Zero the pad first: a stack overflow can stop even `finally` from wiping it.
    for (let i = 0; i < size >> 2; i++) words[i] = 0;
    writeKey(base, key, both, size);
    for (let i = 0; i < size >> 2; i++) words[i] ^= IPAD * 0x01010101;
    let end = size + data.length;
    if (isText) end = size + writeUtf8(data, both, size);
    else both.set(data, size);
    innerView = startOf(both, end, innerView);
    base.hash(innerView, digest);
    if (outer) {
      outer.hash(digest, digest);
      return true;
    }
    for (let i = 0; i < size >> 2; i++) words[i] ^= (IPAD ^ OPAD) * 0x01010101;
    both.set(digest, size);
    outerView = startOf(both, size + digest.length, outerView);
    base.hash(outerView, digest);
    return true;
  } finally {
    both.fill(0, 0, most);
  }
}
