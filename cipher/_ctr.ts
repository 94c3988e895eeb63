// CTR (SP 800-38A, section 6.5). The whole block is one big-endian counter.

import { concat } from "../_core/concat.ts";
import type { Bytes } from "../_core/types.ts";
import { addTo, type AesEngine, BLOCK, type Processor } from "./_blocks.ts";

/** A message being encrypted or decrypted. In CTR the two are identical. */
export class Ctr implements Processor {
  readonly #engine: AesEngine;
  readonly #key: Uint8Array;
  readonly #counter: Uint8Array;
  /** How many bytes of the current block of key stream have been used. */
  #used = 0;

  constructor(engine: AesEngine, key: Uint8Array, iv: Uint8Array) {
    this.#engine = engine;
    this.#key = key;
    this.#counter = new Uint8Array(iv);
  }

  update(data: Uint8Array): Bytes {
    const used = this.#used;
    // The engine starts at a block boundary, so prepend zeros to skip the key
    // stream that has already been used.
    const input = used ? concat([new Uint8Array(used), data]) : data;
    const output = this.#engine.ctr(this.#key, this.#counter, input);
    addTo(this.#counter, Math.floor(input.length / BLOCK));
    this.#used = input.length % BLOCK;
    return used ? output.slice(used) : output;
  }

  finish(data: Uint8Array): Bytes {
    return this.update(data);
  }
}
