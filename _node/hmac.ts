// The `Hmac` of `node:crypto`, over any of our hashes.

import type { Hasher } from "../_core/hasher.ts";
import {
  Hmac as KeyedHasher,
  hmacOnce,
  secretHasher,
} from "../_families/hmac/algorithm.ts";
import { type Data, kindOf, toBytes } from "../_core/input.ts";
import { guardLength } from "../_core/long.ts";
import { startMessage } from "../_core/message.ts";
import { builtin } from "../_core/runtime.ts";
import { HashState } from "../_core/state.ts";
import type { Hash } from "../_core/types.ts";
import {
  fromText,
  isBinary,
  knownEncoding,
  type NodeBytes,
  readInput,
  writeOutput,
} from "./encodings.ts";
import { finalized, invalidType, nodeError } from "./errors.ts";
import { HOLD, NodeStream } from "./stream.ts";
import type { HmacOptions } from "./types.ts";

/** What `createHmac` returns. */
export class NodeHmac extends NodeStream {
  readonly #base: Hasher;
  #key: Data | undefined;
  /**
   * The first update, if it is short. Most messages have only that one, and are
   * hashed in one call without setting up a keyed hasher.
   */
  #held: Data = "";
  #state: HashState | undefined;

  constructor(hash: Hash, key: unknown, options?: HmacOptions) {
    super(options);
    this.#base = secretHasher(hash, "create HMAC");
    this.#key = readKey(key, options?.encoding);
  }

  update(input: unknown, inputEncoding?: unknown): this {
    if (this.#key === undefined) throw finalized("update HMAC");
    const data = readInput("update HMAC", input, inputEncoding);
    if (!this.#state) {
      if (this.#held.length === 0 && data.length <= HOLD) {
        this.#held = typeof data === "string" ? data : new Uint8Array(data);
        return this;
      }
      const keyed = new KeyedHasher(this.#base, this.#key);
      const state = new HashState(keyed, startMessage(keyed), false);
      state.update(this.#held);
      this.#state = state;
    }
    this.#state.update(data);
    return this;
  }

  digest(encoding?: unknown): NodeBytes | string {
    return writeOutput(this._result() ?? new Uint8Array(0), encoding);
  }

  override _result(): Uint8Array | undefined {
    const key = this.#key;
    if (key === undefined) return;
    const tag = new Uint8Array(this.#base.algorithm.digestSize);
    if (this.#state) this.#state.finish(tag);
    else hmacOnce(this.#base, key, this.#held, tag);
    if (typeof key !== "string") key.fill(0);
    this.#key = this.#state = undefined;
    return tag;
  }
}

/** Returns the key as text, or as a copy of its bytes. */
function readKey(key: unknown, encoding: unknown): Data {
  const action = "create HMAC";
  if (
    encoding !== undefined && encoding !== null && typeof encoding !== "string"
  ) {
    throw invalidType(action, "encoding", encoding, "a string");
  }
  if (typeof key === "string") {
    const known = knownEncoding(action, encoding === "buffer" ? "" : encoding);
    return known === "utf8" ? key : fromText(key, known);
  }
  if (isBinary(key)) {
    return guardLength(new Uint8Array(toBytes(key, "make an HMAC key of")));
  }
  type KeyObject = { type: string; export?(): Uint8Array };
  const object = kindOf(key) === "CryptoKey"
    ? builtin<{ KeyObject: { from(key: unknown): KeyObject } }>("node:crypto")
      ?.KeyObject.from(key)
    : key as KeyObject | undefined;
  if (typeof object?.export !== "function") {
    throw invalidType(action, "key", key, "a string, bytes or a KeyObject");
  }
  if (object.type === "secret") {
    return guardLength(new Uint8Array(object.export()));
  }
  throw nodeError(
    TypeError,
    "ERR_CRYPTO_INVALID_KEY_OBJECT_TYPE",
    `Cannot ${action}: the key is ${object.type}, expected a secret one`,
  );
}
