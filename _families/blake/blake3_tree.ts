// BLAKE3's tree of chunks, and its output. Section numbers are those of its
// paper.

import type { Compressor } from "../../_core/algorithm.ts";
import type { Machine } from "../../_core/machine.ts";
import { host } from "../../_core/runtime.ts";
import type { Tree } from "../../_core/plain.ts";
import { writeWords, writeZeros } from "../../_core/words.ts";
import { type Blake3Exports, kernel } from "./blake3_kernel.ts";
import {
  CHUNK,
  CHUNK_END,
  CHUNK_START,
  FIRST,
  MODE,
  OUT,
  PARENT,
  ROOT,
  STACK,
  WORD_COUNT,
} from "./blake3_words.ts";
import { node } from "./generated_blake3.ts";

/** The block of a parent node: the chaining values of its children. */
const children = /* @__PURE__ */ new Uint8Array(64);
const childrenView = /* @__PURE__ */ viewOf(children);

/**
 * The least node to run in WebAssembly. The JavaScript is up to a quarter faster
 * on any in Bun, and up to twice as fast on a lone block in browsers.
 */
const WASM_FROM =
  /* @__PURE__ */ (() => host.Bun ? Infinity : host.process ? 0 : 65)();

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer);
}

function firstChunk(words: Int32Array): number {
  return (words[FIRST] >>> 0) + words[FIRST + 1] * 2 ** 32;
}

/** Writes the parent of the subtree at `left` and the one at `OUT`. */
function writeParent(words: Int32Array, left: number, block: DataView): void {
  for (let i = 0; i < 8; i++) {
    block.setInt32(4 * i, words[left + i], true);
    block.setInt32(4 * i + 32, words[OUT + i], true);
  }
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
      writeParent(words, slot, childrenView);
      node(words, childrenView, 0, 64, 0, PARENT, 0);
      for (let i = 0; i < 8; i++) words[slot + i] = 0;
    }
    for (let i = 0; i < 8; i++) words[slot + i] = words[OUT + i];
  }
  words.fill(0, OUT, OUT + 16);
}

export const compressor: Compressor = {
  wordCount: WORD_COUNT,
  blockSize: CHUNK,
  holdBack: 1,
  compress,
  scratch: [children],
  kernel,
};

/**
 * Section 2.2, over each block of a node in the machine's input, from the key to
 * the 16 words at `OUT`. The first block has the flags `first`, and the last has
 * `last`.
 */
function run(
  { wasm, words, view }: Machine,
  at: number,
  end: number,
  counter: number,
  first: number,
  last: number,
): void {
  if (wasm && end - at >= WASM_FROM) {
    (wasm as Blake3Exports).node(at, end, counter, first, last);
  } else node(words, view, at, end, counter, first, last);
}

/** Where the last block of the input starts. */
function lastBlock({ filled }: Machine): number {
  return Math.max(filled - 1, 0) & -64;
}

/**
 * Sections 2.4 and 2.5: compresses all but the top block of the tree. That is
 * left as the last of the input, with its own key and flags in the words.
 */
export function conclude(machine: Machine): void {
  const { words, view, filled, position } = machine;
  const at = lastBlock(machine);
  const counter = firstChunk(words) + position / CHUNK;
  writeZeros(view, filled, at + 64);
  if (position > 0) {
    run(machine, 0, filled, counter, CHUNK_START, CHUNK_END);
    for (let n = position / CHUNK, slot = STACK; n > 0; slot += 8) {
      if (n % 2) writeParent(words, slot, view);
      if (n % 2 && n > 1) run(machine, 0, 64, 0, PARENT, 0);
      n = Math.floor(n / 2);
    }
    machine.filled = 64;
    words[MODE] |= PARENT;
  } else if (at > 0) {
    run(machine, 0, at, counter, CHUNK_START, 0);
    for (let i = 0; i < 8; i++) words[i] = words[OUT + i];
    words[MODE] |= CHUNK_END;
  } else words[MODE] |= CHUNK_START | CHUNK_END;
}

/** Section 2.6: the top block is compressed once for each 64 bytes of output. */
export function squeeze(
  machine: Machine,
  output: Uint8Array,
  offset: number,
): void {
  for (let i = 0; i < output.length; i += 64) {
    const counter = (offset + i) / 64;
    run(machine, lastBlock(machine), machine.filled, counter, ROOT, 0);
    const part = output.length > 64 ? output.subarray(i, i + 64) : output;
    writeWords(machine.words, "le", part, OUT);
  }
}

/** Fills a digest of any size. */
export function finalize(machine: Machine, digest: Uint8Array): void {
  const { words, view, filled, position } = machine;
  if (position === 0 && digest.length <= 64) {
    // One chunk and one block of output take a single call.
    writeZeros(view, filled, lastBlock(machine) + 64);
    run(machine, 0, filled, 0, CHUNK_START, CHUNK_END | ROOT);
    writeWords(words, "le", digest, OUT);
  } else {
    conclude(machine);
    squeeze(machine, digest, 0);
  }
}

/** Like {@linkcode finalize}, for a subtree: gives its chaining value. */
function finalizePart(machine: Machine, digest: Uint8Array): void {
  const counter = machine.position > 0 ? 0 : firstChunk(machine.words);
  conclude(machine);
  run(machine, lastBlock(machine), machine.filled, counter, 0, 0);
  writeWords(machine.words, "le", digest, OUT);
}

/**
 * Section 2.1: subtrees of one size are joined in pairs, level by level. `key`
 * is the first chaining words of the whole hash.
 */
export function subtrees(key: Int32Array, secret: boolean): Tree {
  return {
    leafSize: CHUNK,
    part(offset) {
      const initial = key.slice();
      initial[FIRST] = offset / CHUNK;
      initial[FIRST + 1] = offset / CHUNK / 2 ** 32;
      return {
        name: "blake3",
        blockSize: 64,
        digestSize: 32,
        compressor,
        initial,
        secret,
        finalize: finalizePart,
      };
    },
    join(values, digest) {
      const words = new Int32Array(STACK);
      words.set(key);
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
