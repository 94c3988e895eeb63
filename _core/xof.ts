// Shared code for extendable-output functions (XOFs), whose output has any length.

import { withinCapacity } from "./capacity.ts";
import { toHash } from "./hash.ts";
import type { Hasher } from "./hasher.ts";
import { refuseExtra } from "./input.ts";
import { LONG } from "./long.ts";
import type { BlockMessage } from "./message.ts";
import type { Native, NativeState } from "./native.ts";
import { cryptoModule, type NodeHash } from "./node_crypto.ts";
import { integer } from "./parameters.ts";
import { attempt } from "./runtime.ts";
import { checkState } from "./state.ts";
import type { Bytes, Hash, State } from "./types.ts";

/** The largest `digestSize`. Its hex fits in a string on every runtime. */
export const MAX_OUTPUT = 1 << 27;

/** The most output that a reader computes in advance. */
const PIECE = 16384;

/**
 * A hash whose output goes on for as long as it is read: SHAKE, cSHAKE or
 * BLAKE3.
 *
 * @typeParam Params What {@linkcode Hash.with} accepts besides `engine`.
 */
export interface ExtendableHash<Params = unknown> extends Hash<Params> {
  /**
   * Ends the message. The state cannot be used afterwards. The output starts with
   * the digest, and depends on neither `digestSize` nor the sizes of the reads.
   *
   * @param state The message, from {@linkcode Hash.create}.
   * @returns A reader whose `read` gives the next `length` bytes in a new array. It
   * throws unless `length` is an integer from 0 to what an array can hold. The
   * `native` engine, which SHAKE uses when pinned to it or without WebAssembly,
   * holds all of the output at once, and gives less than 2 GiB.
   * @throws {TypeError} If the state is finished, or is another hash's.
   */
  finishReader(state: State): { read(length: number): Bytes };
}

/**
 * Returns one or more bytes of output from `offset`. `wanted` is how many the
 * caller still needs.
 */
type NextPiece = (offset: number, wanted: number) => Uint8Array;

/** Makes the `Hash` of a hasher whose algorithm declares `plain.xof`. */
export function toExtendable<Params>(hasher: Hasher): ExtendableHash<Params> {
  return Object.assign(toHash<Params>(hasher, toExtendable), {
    finishReader(state: State, extra?: unknown, list?: unknown) {
      refuseExtra("finish", extra, list);
      const checked = checkState(hasher, state);
      const message = checked.end() as BlockMessage;
      const native = message.flushNative();
      return readerOf(
        native instanceof NodeXof
          ? native.pieces()
          : pieces(checked.hasher, message),
      );
    },
  });
}

function pieces(hasher: Hasher, message: BlockMessage): NextPiece {
  const { blockSize, plain } = hasher.algorithm;
  const { conclude, squeeze } = plain!.xof!;
  return (offset, wanted) => {
    // Short reads are served from pieces that grow with the output.
    const size = Math.min(Math.max(wanted, offset), PIECE);
    const piece = new Uint8Array(Math.ceil(size / blockSize) * blockSize);
    const machine = hasher.load(message, piece.length);
    if (offset === 0) {
      machine.flush();
      conclude(machine);
    }
    squeeze(machine, piece, offset);
    hasher.store(machine, message);
    return piece;
  };
}

function readerOf(next: NextPiece): { read(length: number): Bytes } {
  const checkLength = integer(0, Number.MAX_SAFE_INTEGER);
  let piece: Uint8Array = new Uint8Array(0);
  let taken = 0, made = 0, isBroken = false;
  return {
    read(length, extra?: unknown, list?: unknown) {
      refuseExtra("read", extra, list);
      checkLength(length, "Cannot read: the length");
      if (isBroken) {
        throw new TypeError("Cannot read: an earlier error interrupted a read");
      }
      const bytes = withinCapacity("read", () => new Uint8Array(length));
      isBroken = true;
      for (let at = 0; at < length;) {
        if (taken === piece.length) {
          piece = next(made, length - at);
          made += piece.length;
          taken = 0;
        }
        const size = Math.min(length - at, piece.length - taken);
        bytes.set(piece.subarray(taken, taken += size), at);
        at += size;
      }
      isBroken = false;
      return bytes;
    },
  };
}

/** A message in `node:crypto`, set to give `outputLength` bytes. */
class NodeXof implements NativeState {
  readonly #state: NodeHash;
  readonly #outputLength: number;

  constructor(state: NodeHash, outputLength: number) {
    this.#state = state;
    this.#outputLength = outputLength;
  }

  update(data: Uint8Array): void {
    this.#state.update(data);
  }

  /** Node's `copy` resets the output length, so it is passed again. */
  copy(outputLength = this.#outputLength): NodeXof {
    return new NodeXof(this.#state.copy({ outputLength }), outputLength);
  }

  digest(encoding: "hex"): string {
    return this.#state.digest(encoding);
  }

  /**
   * Node can only produce the output from its start. Each piece therefore doubles
   * the length, which keeps the total work linear.
   */
  pieces(): NextPiece {
    return (offset, wanted) => {
      if (offset + wanted >= LONG) {
        throw new RangeError(
          "Cannot read: the native engine gives less than 2 GiB of output, use create({ resumable: true }) to stay off it",
        );
      }
      const ahead = Math.max(wanted, offset, 1024);
      const outputLength = Math.min(offset + ahead, LONG - 1);
      return this.#state.copy({ outputLength }).digest().subarray(offset);
    };
  }
}

/** Finds an XOF in `node:crypto`, set to give `outputLength` bytes. */
export function nodeXof(
  name: string,
  outputLength: number,
): Native | undefined {
  return attempt(() => {
    const { createHash } = cryptoModule()!;
    const trial = createHash(name, { outputLength: 1 });
    if (trial.copy({ outputLength: 3 }).digest("hex").length !== 6) return;
    return {
      start: () =>
        new NodeXof(createHash(name, { outputLength }), outputLength),
    };
  });
}
