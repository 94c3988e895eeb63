// A Merkle–Damgård hash written for the smallest bundle. It has only the
// JavaScript engine, and cannot save a state.

import type { Compressor } from "../_core/algorithm.ts";
import {
  type Data,
  isFromMap,
  pieceOf,
  refuseExtra,
  toData,
} from "../_core/input.ts";
import { pad } from "../_core/merkle_damgard.ts";
import { rejoin } from "../_core/surrogates.ts";
import { checkEncoding, encodeText } from "../_core/text.ts";
import type { Bytes, Hash, State } from "../_core/types.ts";
import { encodeUtf8 } from "../_core/utf8.ts";
import { type ByteOrder, writeWords } from "../_core/words.ts";

/** The members of a `Hash` that a hash of `@x/hash/lite` has. */
export interface LiteHash extends
  Pick<
    Hash,
    | "name"
    | "blockSize"
    | "digestSize"
    | "update"
    | "finish"
    | "digest"
    | "hash"
    | "hex"
  > {
  /**
   * Starts an empty message.
   *
   * @returns A state for `update`.
   */
  create(): State;
}

/** Input is copied in this many bytes or code units at a time. */
const CHUNK_SIZE = 512;

interface Message {
  readonly words: Int32Array;
  readonly input: Uint8Array;
  readonly view: DataView;
  readonly blockSize: number;
  filled: number;
  position: number;
  /** A high surrogate that ended the last update. The next may complete the pair. */
  half: string;
}

/** Makes a hash whose digest is all of its chaining words. */
export function defineLite(
  name: string,
  blockSize: number,
  order: ByteOrder,
  initial: ArrayLike<number>,
  compress: Compressor["compress"],
): LiteHash {
  const digestSize = 4 * initial.length;
  const messages = new WeakMap<State, Message>();
  /**
   * Reused by `hash`, because allocating it takes longer than hashing a short
   * message.
   */
  let shared: Message | undefined;

  function start(): Message {
    const input = new Uint8Array(4 * CHUNK_SIZE);
    const view = new DataView(input.buffer);
    const words = new Int32Array(initial);
    return { words, input, view, blockSize, filled: 0, position: 0, half: "" };
  }

  function write(message: Message, data: Data): void {
    const { words, input, view } = message;
    for (let at = 0; at < data.length;) {
      const piece = pieceOf(data, at, CHUNK_SIZE);
      let filled = message.filled + piece.length;
      if (typeof piece === "string") {
        filled = encodeUtf8(piece, input, message.filled);
      } else input.set(piece, message.filled);
      const end = filled & -blockSize;
      if (end) {
        compress(words, view, 0, end, 0);
        input.copyWithin(0, end, filled);
      }
      message.filled = filled - end;
      message.position += end;
      at += piece.length;
    }
  }

  function end(message: Message): Bytes {
    const digest = new Uint8Array(digestSize);
    write(message, message.half);
    compress(message.words, message.view, 0, pad(message, { order }), 0);
    writeWords(message.words, order, digest);
    return digest;
  }

  /**
   * Removes a state's message and returns it. `update` puts it back only when it
   * succeeds, so a partly updated message is never used.
   */
  function take(state: State): Message {
    const message = messages.get(state);
    if (messages.delete(state)) return message!;
    throw new TypeError(
      `Cannot use ${name} state: it is finished, or is not from create()`,
    );
  }

  function finish(state: State, extra?: unknown, list?: unknown): Bytes {
    refuseExtra("finish", extra, list);
    return end(take(state));
  }

  function hash(input: unknown, extra?: unknown, list?: unknown): Bytes {
    refuseExtra("hash", extra, list);
    const data = toData(input);
    shared ??= start();
    shared.words.set(initial);
    shared.filled = shared.position = 0;
    write(shared, data);
    return end(shared);
  }

  return {
    name,
    blockSize,
    digestSize,
    create(extra?: unknown) {
      refuseExtra("create state", extra);
      const state: State = { [Symbol.toStringTag]: "HashState" };
      messages.set(state, start());
      return state;
    },
    update(state, input, extra?: unknown) {
      refuseExtra("update", extra);
      const data = toData(input);
      const message = take(state);
      const [first, rest, half] = rejoin(message.half, data);
      write(message, first);
      write(message, rest);
      message.half = half;
      messages.set(state, message);
    },
    finish,
    digest(state, encoding = "hex", extra?: unknown) {
      if (isFromMap(encoding, extra)) encoding = "hex";
      else refuseExtra("finish", extra);
      checkEncoding("finish", encoding);
      return encodeText(finish(state), encoding);
    },
    hash,
    hex: (data, extra?: unknown, list?: unknown) =>
      encodeText(hash(data, extra, list), "hex"),
  };
}
