// CBC (SP 800-38A, section 6.2), with the padding of RFC 5652, section 6.3.

import type { Bytes } from "../_core/types.ts";
import {
  type AesEngine,
  BLOCK,
  copyFrom,
  join,
  paddingOf,
  type Processor,
  wholeBlocks,
} from "./_blocks.ts";

/** The checked arguments of CBC. */
export interface CbcParameters {
  readonly key: Uint8Array;
  readonly iv: Uint8Array;
  readonly padding: boolean;
}

/** A message being encrypted or decrypted. */
export class Cbc implements Processor {
  readonly #engine: AesEngine;
  readonly #key: Uint8Array;
  readonly #padding: boolean;
  readonly #decrypts: boolean;
  /** The last block of ciphertext, or at first the IV. */
  #previous: Uint8Array;
  #pending: Uint8Array = new Uint8Array();

  constructor(engine: AesEngine, parameters: CbcParameters, decrypts: boolean) {
    this.#engine = engine;
    this.#key = parameters.key;
    this.#previous = parameters.iv;
    this.#padding = parameters.padding;
    this.#decrypts = decrypts;
  }

  update(data: Uint8Array): Bytes {
    const input = join(this.#pending, data);
    // When decrypting, the last block may contain padding, so it stays buffered
    // until more input arrives or the message ends.
    const reserved = this.#decrypts && this.#padding && input.length ? 1 : 0;
    const size = wholeBlocks(input.length - reserved);
    const output = this.#run(input.subarray(0, size));
    this.#pending = copyFrom(input, size);
    return output;
  }

  finish(data: Uint8Array): Bytes {
    const input = join(this.#pending, data);
    if (this.#padding && !this.#decrypts) return this.#pad(input);
    const remainder = input.length % BLOCK;
    if (remainder) {
      throw new RangeError(
        this.#decrypts
          ? `Cannot decrypt with AES-CBC: the ciphertext ends ${remainder} bytes into a block of 16, so it is cut short or is not CBC`
          : `Cannot encrypt with AES-CBC: the data ends ${remainder} bytes into a block of 16, fill the block or leave padding on`,
      );
    }
    return this.#padding ? this.#unpad(input) : this.#run(input);
  }

  #pad(input: Uint8Array): Bytes {
    const size = wholeBlocks(input.length);
    const last = new Uint8Array(BLOCK).fill(BLOCK - input.length % BLOCK);
    last.set(input.subarray(size));
    const output = new Uint8Array(size + BLOCK);
    this.#run(input.subarray(0, size), output.subarray(0, size));
    this.#run(last, output.subarray(size));
    return output;
  }

  /**
   * Decrypts the last block first, because its padding gives the output size.
   */
  #unpad(input: Uint8Array): Bytes {
    if (!input.length) {
      throw new RangeError(
        "Cannot decrypt with AES-CBC: the ciphertext is empty, expected at least one block of padding",
      );
    }
    const size = input.length - BLOCK;
    const iv = size ? input.subarray(size - BLOCK, size) : this.#previous;
    const last = this.#engine.decryptCbc(this.#key, iv, input.subarray(size));
    const padding = paddingOf(last);
    if (!padding) {
      throw new Error(
        "Cannot decrypt with AES-CBC: the padding is wrong, so the key or IV is wrong, or the ciphertext is damaged or has no padding",
      );
    }
    // If the last block is all padding, return the engine's output without
    // copying it.
    if (padding === BLOCK) return this.#run(input.subarray(0, size));
    const output = new Uint8Array(input.length - padding);
    this.#run(input.subarray(0, size), output.subarray(0, size));
    output.set(last.subarray(0, -padding), size);
    return output;
  }

  #run(input: Uint8Array, output?: Bytes): Bytes {
    if (!input.length) return new Uint8Array();
    const { encryptCbc, decryptCbc } = this.#engine;
    const run = this.#decrypts ? decryptCbc : encryptCbc;
    output = run(this.#key, this.#previous, input, output);
    this.#previous = copyFrom(this.#decrypts ? input : output, -BLOCK);
    return output;
  }
}
