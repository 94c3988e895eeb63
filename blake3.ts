/**
 * BLAKE3, in its three modes: a hash, a keyed hash, and key derivation. It is
 * the fastest cryptographic hash where the runtime offers none of its own.
 *
 * ```ts
 * import { blake3 } from "@x/hash/blake3";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(blake3.hex("").slice(0, 16), "af1349b9f5f9a1a6");
 *
 * const context = "example.com 2026-01-01 session tokens";
 * const key = blake3.with({ context }).hash("secret key material");
 * const tag = blake3.with({ key, digestSize: 16 }).hash("message");
 * assertEquals(tag.length, 16);
 * ```
 *
 * @module
 */

import type { Algorithm, Compressor } from "./_core/algorithm.ts";
import { defineHash } from "./_core/hash.ts";
import { BlockHasher } from "./_core/hasher.ts";
import type { Machine } from "./_core/machine.ts";
import {
  bytes,
  integer,
  MAX_PARAMETER,
  parameterized,
} from "./_core/parameters.ts";
import type { Tree, TreeAlgorithm } from "./_core/tree.ts";
import type { Hash, Input } from "./_core/types.ts";
import {
  type Blake3Exports,
  blake3Kernel,
  CHUNK,
  CHUNK_END,
  CHUNK_START,
  FIRST,
  MODE,
  OUT,
  PARENT,
  STACK,
  WORD_COUNT,
} from "./_families/blake/blake3_kernel.ts";
import { writeWords, writeZeros } from "./_core/words.ts";
import { MAX_OUTPUT } from "./_core/xof.ts";
import { IV32 } from "./_families/blake/constants.ts";

/** What `with` accepts on {@linkcode blake3}. */
export interface Blake3Parameters {
  /**
   * From 1 to 2^27 bytes. A shorter digest is the start of a longer one.
   *
   * @default {32}
   */
  digestSize?: number;
  /** Exactly 32 secret bytes, which make the hash an authentication code. */
  key?: Input;
  /**
   * Makes the hash derive a key from the message, which must be a strong
   * secret and not a password. Use a fixed string that no other purpose has.
   * It cannot go with `key`.
   */
  context?: Input;
}

// Section numbers are those of the BLAKE3 paper. Table 3 has these flags.
const ROOT = 8;
const KEYED_HASH = 16;
const DERIVE_KEY_CONTEXT = 32;
const DERIVE_KEY_MATERIAL = 64;

/** The block of a parent node: the chaining values of its children. */
const children = /* @__PURE__ */ new Uint8Array(64);
const childrenView = /* @__PURE__ */ viewOf(children);

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer);
}

/**
 * Section 2.2, over each block of a node, from the key to the 16 words at
 * `OUT`. The first block has the flags `first`, and the last has `last`.
 */
// deno-fmt-ignore
function node(
  words: Int32Array,
  input: DataView,
  at: number,
  end: number,
  counter: number,
  first: number,
  last: number,
): void {
  let a0 = words[0], a1 = words[1], a2 = words[2], a3 = words[3];
  let b0 = words[4], b1 = words[5], b2 = words[6], b3 = words[7];
  for (let flags = first;; at += 64, flags = 0) {
    const isLast = end - at <= 64;
    let c0 = IV32[0], c1 = IV32[1], c2 = IV32[2], c3 = IV32[3];
    let d0 = counter | 0, d1 = counter / 2 ** 32 | 0;
    let d2 = isLast ? end - at | 0 : 64;
    let d3 = words[MODE] | flags | (isLast ? last : 0);
    let m0 = input.getInt32(at, true), m1 = input.getInt32(at + 4, true);
    let m2 = input.getInt32(at + 8, true), m3 = input.getInt32(at + 12, true);
    let m4 = input.getInt32(at + 16, true), m5 = input.getInt32(at + 20, true);
    let m6 = input.getInt32(at + 24, true), m7 = input.getInt32(at + 28, true);
    let m8 = input.getInt32(at + 32, true), m9 = input.getInt32(at + 36, true);
    let m10 = input.getInt32(at + 40, true), m11 = input.getInt32(at + 44, true);
    let m12 = input.getInt32(at + 48, true), m13 = input.getInt32(at + 52, true);
    let m14 = input.getInt32(at + 56, true), m15 = input.getInt32(at + 60, true);

    // Each paragraph is the function G, written in place: Node 20 would not
    // inline so many calls.
    for (let round = 0; round < 7; round++) {
      // Columns
      a0 = a0 + m0 + b0 | 0, d0 ^= a0, d0 = d0 >>> 16 | d0 << 16;
      c0 = c0 + d0 | 0, b0 ^= c0, b0 = b0 >>> 12 | b0 << 20;
      a0 = a0 + m1 + b0 | 0, d0 ^= a0, d0 = d0 >>> 8 | d0 << 24;
      c0 = c0 + d0 | 0, b0 ^= c0, b0 = b0 >>> 7 | b0 << 25;

      a1 = a1 + m2 + b1 | 0, d1 ^= a1, d1 = d1 >>> 16 | d1 << 16;
      c1 = c1 + d1 | 0, b1 ^= c1, b1 = b1 >>> 12 | b1 << 20;
      a1 = a1 + m3 + b1 | 0, d1 ^= a1, d1 = d1 >>> 8 | d1 << 24;
      c1 = c1 + d1 | 0, b1 ^= c1, b1 = b1 >>> 7 | b1 << 25;

      a2 = a2 + m4 + b2 | 0, d2 ^= a2, d2 = d2 >>> 16 | d2 << 16;
      c2 = c2 + d2 | 0, b2 ^= c2, b2 = b2 >>> 12 | b2 << 20;
      a2 = a2 + m5 + b2 | 0, d2 ^= a2, d2 = d2 >>> 8 | d2 << 24;
      c2 = c2 + d2 | 0, b2 ^= c2, b2 = b2 >>> 7 | b2 << 25;

      a3 = a3 + m6 + b3 | 0, d3 ^= a3, d3 = d3 >>> 16 | d3 << 16;
      c3 = c3 + d3 | 0, b3 ^= c3, b3 = b3 >>> 12 | b3 << 20;
      a3 = a3 + m7 + b3 | 0, d3 ^= a3, d3 = d3 >>> 8 | d3 << 24;
      c3 = c3 + d3 | 0, b3 ^= c3, b3 = b3 >>> 7 | b3 << 25;

      // Diagonals
      a0 = a0 + m8 + b1 | 0, d3 ^= a0, d3 = d3 >>> 16 | d3 << 16;
      c2 = c2 + d3 | 0, b1 ^= c2, b1 = b1 >>> 12 | b1 << 20;
      a0 = a0 + m9 + b1 | 0, d3 ^= a0, d3 = d3 >>> 8 | d3 << 24;
      c2 = c2 + d3 | 0, b1 ^= c2, b1 = b1 >>> 7 | b1 << 25;

      a1 = a1 + m10 + b2 | 0, d0 ^= a1, d0 = d0 >>> 16 | d0 << 16;
      c3 = c3 + d0 | 0, b2 ^= c3, b2 = b2 >>> 12 | b2 << 20;
      a1 = a1 + m11 + b2 | 0, d0 ^= a1, d0 = d0 >>> 8 | d0 << 24;
      c3 = c3 + d0 | 0, b2 ^= c3, b2 = b2 >>> 7 | b2 << 25;

      a2 = a2 + m12 + b3 | 0, d1 ^= a2, d1 = d1 >>> 16 | d1 << 16;
      c0 = c0 + d1 | 0, b3 ^= c0, b3 = b3 >>> 12 | b3 << 20;
      a2 = a2 + m13 + b3 | 0, d1 ^= a2, d1 = d1 >>> 8 | d1 << 24;
      c0 = c0 + d1 | 0, b3 ^= c0, b3 = b3 >>> 7 | b3 << 25;

      a3 = a3 + m14 + b0 | 0, d2 ^= a3, d2 = d2 >>> 16 | d2 << 16;
      c1 = c1 + d2 | 0, b0 ^= c1, b0 = b0 >>> 12 | b0 << 20;
      a3 = a3 + m15 + b0 | 0, d2 ^= a3, d2 = d2 >>> 8 | d2 << 24;
      c1 = c1 + d2 | 0, b0 ^= c1, b0 = b0 >>> 7 | b0 << 25;

      // The block is permuted for the next round, in two cycles.
      let t = m0;
      m0 = m2, m2 = m3, m3 = m10, m10 = m12, m12 = m9, m9 = m11, m11 = m5, m5 = t;
      t = m1;
      m1 = m6, m6 = m4, m4 = m7, m7 = m13, m13 = m14, m14 = m15, m15 = m8, m8 = t;
    }

    a0 ^= c0, a1 ^= c1, a2 ^= c2, a3 ^= c3;
    b0 ^= d0, b1 ^= d1, b2 ^= d2, b3 ^= d3;
    if (!isLast) continue;
    // Only the root's second half is read, and the root is always one block.
    words[OUT] = a0, words[OUT + 1] = a1;
    words[OUT + 2] = a2, words[OUT + 3] = a3;
    words[OUT + 4] = b0, words[OUT + 5] = b1;
    words[OUT + 6] = b2, words[OUT + 7] = b3;
    words[OUT + 8] = c0 ^ words[0], words[OUT + 9] = c1 ^ words[1];
    words[OUT + 10] = c2 ^ words[2], words[OUT + 11] = c3 ^ words[3];
    words[OUT + 12] = d0 ^ words[4], words[OUT + 13] = d1 ^ words[5];
    words[OUT + 14] = d2 ^ words[6], words[OUT + 15] = d3 ^ words[7];
    return;
  }
}

/** Writes the parent of the subtree at `left` and the one at `OUT`. */
function join(words: Int32Array, left: number, block: DataView): void {
  for (let i = 0; i < 8; i++) {
    block.setInt32(4 * i, words[left + i], true);
    block.setInt32(4 * i + 32, words[OUT + i], true);
  }
}

function firstChunk(words: Int32Array): number {
  return (words[FIRST] >>> 0) + words[FIRST + 1] * 2 ** 32;
}

/**
 * Section 5.1.2: adds chunks to the tree. To add one is to add 1 to the count
 * in binary, where each carry joins two subtrees. More input always follows,
 * so none of them is the root.
 */
function compress(
  words: Int32Array,
  input: DataView,
  at: number,
  end: number,
  position: number,
): void {
  const first = firstChunk(words);
  for (let count = position / CHUNK; at < end; at += CHUNK, count++) {
    node(words, input, at, at + CHUNK, first + count, CHUNK_START, CHUNK_END);
    let slot = STACK;
    for (let n = count; n % 2; n = (n - 1) / 2, slot += 8) {
      join(words, slot, childrenView);
      node(words, childrenView, 0, 64, 0, PARENT, 0);
      words.fill(0, slot, slot + 8);
    }
    words.copyWithin(slot, OUT, OUT + 8);
  }
  words.fill(0, OUT, OUT + 16);
}

const compressor: Compressor = {
  wordCount: WORD_COUNT,
  blockSize: CHUNK,
  holdBack: 1,
  compress,
  scratch: [children],
  kernel: /* @__PURE__ */ blake3Kernel(IV32),
};

/** Runs {@linkcode node} on the machine's own engine and input. */
function run(
  { wasm, words, view }: Machine,
  at: number,
  end: number,
  counter: number,
  first: number,
  last: number,
): void {
  if (wasm) (wasm as Blake3Exports).node(at, end, counter, first, last);
  else node(words, view, at, end, counter, first, last);
}

/** Sections 2.4 to 2.6: the last chunk, the parents above it, and the output. */
function finalize(machine: Machine, digest: Uint8Array): void {
  const { words, view, filled, position } = machine;
  const lastBlock = Math.max(filled - 1, 0) & -64;
  writeZeros(view, filled, lastBlock + 64);

  // The root's last block, which is compressed once for each 64 bytes of output.
  let at = 0, end = 64, flags = PARENT;
  if (position > 0) {
    run(machine, 0, filled, position / CHUNK, CHUNK_START, CHUNK_END);
    for (let n = position / CHUNK, slot = STACK; n > 0; slot += 8) {
      if (n % 2) join(words, slot, view);
      if (n % 2 && n > 1) run(machine, 0, 64, 0, PARENT, 0);
      n = Math.floor(n / 2);
    }
  } else if (lastBlock > 0) {
    run(machine, 0, lastBlock, 0, CHUNK_START, 0);
    // The key has served: the last block starts from the blocks before it.
    for (let i = 0; i < 8; i++) words[i] = words[OUT + i];
    at = lastBlock, end = filled, flags = CHUNK_END;
  } else {
    end = filled, flags = CHUNK_START | CHUNK_END;
  }

  for (let i = 0; i < digest.length; i += 64) {
    run(machine, at, end, i / 64, flags, ROOT);
    const part = digest.length > 64 ? digest.subarray(i, i + 64) : digest;
    writeWords(words, "le", part, OUT);
  }
}

/** Like {@linkcode finalize}, for a subtree: gives its chaining value. */
function finalizePart(machine: Machine, digest: Uint8Array): void {
  const { words, view, filled, position } = machine;
  writeZeros(view, filled, filled + 63 & -64);
  const count = position / CHUNK;
  run(machine, 0, filled, firstChunk(words) + count, CHUNK_START, CHUNK_END);
  for (let n = count, slot = STACK; n > 0; n = Math.floor(n / 2), slot += 8) {
    if (n % 2 === 0) continue;
    join(words, slot, view);
    run(machine, 0, 64, 0, PARENT, 0);
  }
  writeWords(words, "le", digest, OUT);
}

/** Section 2.1: subtrees of one size are joined in pairs, level by level. */
function treeOf(whole: Algorithm): Tree {
  return {
    leafSize: CHUNK,
    part(offset) {
      const initial = Int32Array.from(whole.initial);
      initial[FIRST] = offset / CHUNK;
      initial[FIRST + 1] = offset / CHUNK / 2 ** 32;
      return { ...whole, digestSize: 32, initial, finalize: finalizePart };
    },
    join(values, digest) {
      const words = new Int32Array(STACK);
      words.set(whole.initial);
      const level = new Uint8Array(32 * values.length);
      const view = viewOf(level);
      values.forEach((value, i) => level.set(value, 32 * i));
      for (let end = level.length; end > 64; end = 32 * Math.ceil(end / 64)) {
        for (let at = 0; at < end; at += 64) {
          const parent = level.subarray(at / 2, at / 2 + 32);
          if (at + 64 > end) parent.set(level.subarray(at, end));
          else {
            node(words, view, at, at + 64, 0, PARENT, 0);
            writeWords(words, "le", parent, OUT);
          }
        }
      }
      for (let i = 0; i < digest.length; i += 64) {
        node(words, view, 0, 64, i / 64, PARENT, ROOT);
        writeWords(words, "le", digest.subarray(i, i + 64), OUT);
      }
      words.fill(0);
      level.fill(0);
    },
  };
}

/** Section 2.3: a mode is a flag, and a key that stands in for the IV. */
function inMode(
  mode: number,
  digestSize: number,
  key?: Uint8Array,
): TreeAlgorithm {
  const initial = new Int32Array(OUT);
  if (key) key.forEach((byte, i) => initial[i >> 2] |= byte << 8 * i);
  else initial.set(IV32);
  initial[MODE] = mode;
  const whole = {
    name: "blake3",
    blockSize: 64,
    digestSize,
    compressor,
    initial,
    secret: !!key,
    finalize,
  };
  return { ...whole, tree: treeOf(whole) };
}

/** The parameters, checked. */
interface Values {
  digestSize: number;
  key: Uint8Array | undefined;
  context: Uint8Array | undefined;
}

function make({ digestSize, key, context }: Values): Algorithm {
  if (!context) return inMode(key ? KEYED_HASH : 0, digestSize, key);
  if (key) {
    throw new TypeError(
      'Cannot configure blake3: got both "key" and "context", give one and hash the key material as the message',
    );
  }
  const contextKey = new Uint8Array(32);
  new BlockHasher(inMode(DERIVE_KEY_CONTEXT, 32)).hash(context, contextKey);
  return inMode(DERIVE_KEY_MATERIAL, digestSize, contextKey);
}

/** BLAKE3. Its digest has 32 bytes unless told otherwise. */
export const blake3: Hash<Blake3Parameters> = /* @__PURE__ */ defineHash(
  /* @__PURE__ */ parameterized<Values, Algorithm>({
    digestSize: [32, /* @__PURE__ */ integer(1, MAX_OUTPUT)],
    key: [undefined, /* @__PURE__ */ bytes(32)],
    context: [undefined, /* @__PURE__ */ bytes(0, MAX_PARAMETER)],
  }, make),
);
