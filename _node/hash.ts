// The `Hash` of `node:crypto`, over any of our hashes.

import { hasherOf } from "../_core/hash.ts";
import type { Hasher } from "../_core/hasher.ts";
import { importMessage, startMessage } from "../_core/message.ts";
import { HashState } from "../_core/state.ts";
import type { Hash } from "../_core/types.ts";
import { type NodeBytes, readInput, writeOutput } from "./encodings.ts";
import { finalized, invalidType, nodeError } from "./errors.ts";
import { HOLD, NodeStream } from "./stream.ts";
import type { HashOptions } from "./types.ts";

/** Each concatenation takes as much memory as about this many code units. */
const JOIN_COST = 16;

/** What `createHash` returns. */
export class NodeHash extends NodeStream {
  readonly #hash: Hash;
  readonly #hasher: Hasher;
  readonly #size: number;
  /**
   * The message so far, as long as it is a few short strings. Most messages are,
   * and those are hashed faster in one call than through a state.
   */
  #held = "";
  /** How much more `#held` may take, in code units. */
  #room = HOLD;
  #state: HashState | undefined;
  /** Cached, because in Node both `read` and `digest` can return it. */
  #digest: Uint8Array | undefined;
  #isFinal = false;

  constructor(hash: Hash, options?: HashOptions) {
    super(options);
    const size = this.#size = outputSize(hash, options?.outputLength);
    const sized = size === hash.digestSize || size === 0
      ? hash
      : hash.with({ digestSize: size } as object);
    this.#hash = hash;
    this.#hasher = hasherOf(sized, "create hash");
  }

  update(input: unknown, inputEncoding?: unknown): this {
    if (this.#isFinal || this.#digest) throw finalized("update hash");
    const data = readInput("update hash", input, inputEncoding);
    if (!this.#state) {
      if (typeof data === "string" && data.length <= this.#room) {
        // `readInput` returns no text that ends in half of a surrogate pair.
        this.#held += data;
        this.#room -= Math.max(data.length, JOIN_COST);
        return this;
      }
      // `copy` may change an XOF's output size, which takes another hasher. Only a
      // resumable message can be moved to one.
      const hasher = this.#hasher;
      const resumable = !!hasher.algorithm.plain?.xof;
      const state = new HashState(
        hasher,
        startMessage(hasher, resumable),
        resumable,
      );
      state.update(this.#held);
      this.#state = state;
      this.#held = "";
    }
    this.#state.update(data);
    return this;
  }

  digest(encoding?: unknown): NodeBytes | string {
    if (this.#isFinal) throw finalized("finish hash");
    this.#isFinal = true;
    return encoding === "hex" && !this.#state && this.#size
      ? this.#hasher.hex(this.#held)
      : writeOutput(this._result(), encoding);
  }

  copy(options?: HashOptions): NodeHash {
    if (this.#isFinal || this.#digest) throw finalized("copy hash");
    const copy = new NodeHash(this.#hash, options);
    copy.#held = this.#held;
    copy.#room = this.#room;
    if (!this.#state) return copy;
    const { message, resumable } = this.#state;
    const copied = copy.#hasher === this.#hasher
      ? message.clone()
      : importMessage(copy.#hasher, message.length, message.export())!;
    copy.#state = new HashState(copy.#hasher, copied, resumable);
    return copy;
  }

  override _result(): Uint8Array {
    if (!this.#digest) {
      const digest = new Uint8Array(this.#hasher.algorithm.digestSize);
      if (this.#state) this.#state.finish(digest);
      else this.#hasher.hash(this.#held, digest);
      this.#digest = this.#size ? digest : digest.subarray(0, 0);
    }
    return this.#digest;
  }
}

function outputSize(hash: Hash, size: unknown): number {
  if (size === undefined) return hash.digestSize;
  const { name, digestSize, plain } = hasherOf(hash, "create hash").algorithm;
  const cannot = `Cannot create hash: "outputLength" is ${String(size)}`;
  if (typeof size !== "number") {
    throw invalidType("create hash", "outputLength", size, "a number");
  }
  if (size >>> 0 !== size) {
    const message = `${cannot}, expected an integer from 0 to 4294967295`;
    throw nodeError(RangeError, "ERR_OUT_OF_RANGE", message);
  }
  if (size === digestSize || plain?.xof) return size;
  const message = `${cannot}, and a ${name} digest has ${digestSize} bytes`;
  throw nodeError(Error, "ERR_OSSL_EVP_NOT_XOF_OR_INVALID_LENGTH", message);
}
