// CCM (SP 800-38C): a CBC-MAC authenticates the plaintext, and CTR encrypts
// both the plaintext and the MAC.

import { equalBytes } from "../_core/compare.ts";
import { concat } from "../_core/concat.ts";
import type { Bytes } from "../_core/types.ts";
import {
  addTo,
  type AeadParameters,
  type AesEngine,
  BLOCK,
  copyFrom,
  join,
  type Processor,
  wholeBlocks,
} from "./_blocks.ts";

/** The checked arguments of CCM, which needs the message size in advance. */
export interface CcmMessage extends AeadParameters {
  readonly engine: AesEngine;
  /** The size of the plaintext in bytes. */
  readonly dataSize: number;
}

/**
 * The CBC-MAC is computed in pieces of this size. It only needs the last block
 * of CBC's output, so this limits the size of the temporary array.
 */
const MAC_PIECE = 1 << 18;

/** In two-pass decryption, the MACs are compared after each such segment. */
const SEGMENT = 1 << 20;

/** Returns the error that GCM and CCM throw when authentication fails. */
export function wrongTag(mode: string): Error {
  return new Error(
    `Cannot decrypt with ${mode}: the tag is wrong, so the key, IV, associated data or tag size differs, or the message was changed`,
  );
}

/**
 * Formats a block as in appendix A.2.1 and A.3: the flags, the nonce, and
 * `count`, which is the message size or the counter.
 */
function formatBlock(flags: number, iv: Uint8Array, count: number): Bytes {
  const block = new Uint8Array(BLOCK);
  block[0] = flags | 14 - iv.length;
  block.set(iv, 1);
  addTo(block, count);
  return block;
}

/** Encodes the size of the associated data (appendix A.2.2), below 2^32. */
function sizePrefix(size: number): Bytes {
  const prefix = new Uint8Array(size < 0xff00 ? 2 : 6);
  if (prefix.length > 2) prefix.set([0xff, 0xfe]);
  addTo(prefix, size);
  return prefix;
}

/** One pass over a message. Only the last piece may end in a partial block. */
class Pass {
  /** The CBC-MAC so far. It is secret. */
  mac: Uint8Array = new Uint8Array(BLOCK);
  readonly #ccm: CcmMessage;
  readonly #counter: Uint8Array;

  constructor(ccm: CcmMessage) {
    const { iv, associatedData, tagSize, dataSize } = ccm;
    this.#ccm = ccm;
    this.#counter = formatBlock(0, iv, 1);
    const { length } = associatedData;
    const flags = (length ? 64 : 0) | (tagSize - 2) << 2;
    const B0 = formatBlock(flags, iv, dataSize);
    this.#absorb(
      length ? concat([B0, sizePrefix(length), associatedData]) : B0,
    );
  }

  encrypt(plaintext: Uint8Array, output?: Bytes): Bytes {
    this.#absorb(plaintext);
    return this.#crypt(plaintext, output);
  }

  decrypt(ciphertext: Uint8Array): Bytes {
    const plaintext = this.#crypt(ciphertext);
    this.#absorb(plaintext);
    return plaintext;
  }

  tag(): Uint8Array {
    const { engine, key, iv, tagSize } = this.#ccm;
    return engine.ctr(key, formatBlock(0, iv, 0), this.mac).subarray(
      0,
      tagSize,
    );
  }

  #crypt(input: Uint8Array, output?: Bytes): Bytes {
    const { engine, key } = this.#ccm;
    output = engine.ctr(key, this.#counter, input, output);
    addTo(this.#counter, Math.floor(input.length / BLOCK));
    return output;
  }

  #absorb(data: Uint8Array): void {
    const { engine, key } = this.#ccm;
    for (let at = 0; at < data.length; at += MAC_PIECE) {
      let piece = data.subarray(at, at + MAC_PIECE);
      const padding = -piece.length & BLOCK - 1;
      if (padding) piece = concat([piece, new Uint8Array(padding)]);
      this.mac = copyFrom(engine.encryptCbc(key, this.mac, piece), -BLOCK);
    }
  }
}

/** Throws if `size` exceeds the declared size, or falls short at the end. */
function checkSize(
  { dataSize, tagSize }: CcmMessage,
  verb: "encrypt" | "decrypt",
  size: number,
  isEnd: boolean,
): void {
  const hasTag = verb === "decrypt";
  const expected = hasTag ? dataSize + tagSize : dataSize;
  if (isEnd ? size === expected : size <= expected) return;
  throw new RangeError(
    `Cannot ${verb} with AES-CCM: got ${size} bytes, but "dataSize" ${
      hasTag ? "and the tag make" : "is"
    } ${expected}`,
  );
}

/** A message being encrypted. */
export class CcmEncryptor implements Processor {
  readonly #ccm: CcmMessage;
  readonly #pass: Pass;
  #pending: Uint8Array = new Uint8Array();
  #seen = 0;

  constructor(ccm: CcmMessage) {
    this.#ccm = ccm;
    this.#pass = new Pass(ccm);
  }

  update(data: Uint8Array): Bytes {
    checkSize(this.#ccm, "encrypt", this.#seen + data.length, false);
    this.#seen += data.length;
    const input = join(this.#pending, data);
    const size = wholeBlocks(input.length);
    this.#pending = copyFrom(input, size);
    return this.#pass.encrypt(input.subarray(0, size));
  }

  finish(data: Uint8Array): Bytes {
    checkSize(this.#ccm, "encrypt", this.#seen + data.length, true);
    const input = join(this.#pending, data);
    const output = new Uint8Array(input.length + this.#ccm.tagSize);
    this.#pass.encrypt(input, output.subarray(0, input.length));
    output.set(this.#pass.tag(), input.length);
    return output;
  }
}

/**
 * A message being decrypted in one pass. The ciphertext is buffered until
 * `finish`, which checks the tag.
 */
export class CcmDecryptor implements Processor {
  readonly #ccm: CcmMessage;
  readonly #chunks: Uint8Array[] = [];
  #seen = 0;

  constructor(ccm: CcmMessage) {
    this.#ccm = ccm;
  }

  update(data: Uint8Array): Bytes {
    checkSize(this.#ccm, "decrypt", this.#seen + data.length, false);
    this.#seen += data.length;
    this.#chunks.push(new Uint8Array(data));
    return new Uint8Array();
  }

  finish(data: Uint8Array): Bytes {
    checkSize(this.#ccm, "decrypt", this.#seen + data.length, true);
    const sealed = this.#seen ? concat([...this.#chunks, data]) : data;
    const { dataSize } = this.#ccm;
    const pass = new Pass(this.#ccm);
    const plaintext = pass.decrypt(sealed.subarray(0, dataSize));
    if (equalBytes(pass.tag(), sealed.subarray(dataSize))) return plaintext;
    plaintext.fill(0);
    throw wrongTag("AES-CCM");
  }
}

/**
 * A message being decrypted in two passes. The first pass checks the tag, and
 * records the MAC after each segment. The second pass returns a segment's
 * plaintext only if the MAC matches the recorded one. So if the source changes
 * between the passes, no unauthenticated plaintext is returned.
 */
export class CcmTwoPassDecryptor implements Processor {
  readonly #ccm: CcmMessage;
  readonly #segment: Uint8Array;
  readonly #tag: Uint8Array;
  readonly #macs: Uint8Array[] = [];
  #pass: Pass;
  #seen = 0;
  #stage: "checking" | "releasing" | "changed" = "checking";

  constructor(ccm: CcmMessage) {
    this.#ccm = ccm;
    this.#segment = new Uint8Array(Math.min(SEGMENT, ccm.dataSize));
    this.#tag = new Uint8Array(ccm.tagSize);
    this.#pass = new Pass(ccm);
  }

  update(data: Uint8Array): Bytes {
    this.#throwIfChanged();
    checkSize(this.#ccm, "decrypt", this.#seen + data.length, false);
    const { dataSize } = this.#ccm;
    const released: Bytes[] = [];
    while (data.length && this.#seen < dataSize) {
      const at = this.#seen % SEGMENT;
      const needed = Math.min(SEGMENT - at, dataSize - this.#seen);
      const piece = data.subarray(0, needed);
      this.#segment.set(piece, at);
      this.#seen += piece.length;
      data = data.subarray(needed);
      if (piece.length < needed) break;
      const plaintext = this.#endSegment(at + needed);
      if (plaintext) released.push(plaintext);
    }
    if (data.length) this.#tag.set(data, this.#seen - dataSize);
    this.#seen += data.length;
    return released.length === 1 ? released[0] : concat(released);
  }

  rewind(): void {
    if (this.#stage !== "checking") {
      throw new TypeError(
        "Cannot rewind AES-CCM state: it is in its last pass",
      );
    }
    this.#checkTag();
    this.#stage = "releasing";
    this.#pass = new Pass(this.#ccm);
    this.#seen = 0;
  }

  finish(data: Uint8Array): Bytes {
    if (this.#stage === "checking") {
      throw new TypeError(
        "Cannot finish AES-CCM state: it is in the first of two passes, call rewind() and give it the message again",
      );
    }
    const output = this.update(data);
    this.#checkTag();
    return output;
  }

  /**
   * Decrypts a complete segment. Returns its plaintext only in the second pass.
   */
  #endSegment(size: number): Bytes | undefined {
    const plaintext = this.#pass.decrypt(this.#segment.subarray(0, size));
    const { mac } = this.#pass;
    if (this.#stage === "checking") this.#macs.push(mac);
    else {
      const index = Math.ceil(this.#seen / SEGMENT) - 1;
      if (equalBytes(mac, this.#macs[index])) return plaintext;
      this.#stage = "changed";
    }
    plaintext.fill(0);
    this.#throwIfChanged();
  }

  #checkTag(): void {
    checkSize(this.#ccm, "decrypt", this.#seen, true);
    if (!equalBytes(this.#pass.tag(), this.#tag)) throw wrongTag("AES-CCM");
  }

  #throwIfChanged(): void {
    if (this.#stage !== "changed") return;
    throw new Error(
      "Cannot decrypt with AES-CCM: the message changed between the two passes",
    );
  }
}
