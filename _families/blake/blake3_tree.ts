// BLAKE3's tree of chunks, and its output. Section numbers are those of its
// paper.

import type { Compressor } from "../../_core/algorithm.ts";
import { copyMessage } from "../../_core/checksum.ts";
import type { Hasher } from "../../_core/hasher.ts";
import type { Data } from "../../_core/input.ts";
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

/** In Bun, JavaScript hashes a single node up to 25% faster than WebAssembly. */
const PREFERS_JS = /* @__PURE__ */ (() => !!host.Bun)();

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer);
}

function firstChunk(words: Int32Array): number {
  return (words[FIRST] >>> 0) + words[FIRST + 1] * 2 ** 32;
}

/** Writes the block of a parent: the chaining values at `left` and at `OUT`. */
function writeParent(words: Int32Array, left: number, block: DataView): void {
  for (let i = 0; i < 8; i++) {
    block.setInt32(4 * i, words[left + i], true);
    block.setInt32(4 * i + 32, words[OUT + i], true);
  }
}

/**
 * Section 5.1.2: adds chunks to the tree. Adding a chunk is like incrementing
 * the chunk count in binary: each carry joins two subtrees. More input always
 * follows, so none of these nodes is the root.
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
  flushesInFinalize: true,
  compress,
  scratch: [children],
  kernel,
};

/**
 * Section 2.2: compresses each block of a node in the machine's input, starting
 * from the key, and leaves 16 words of output at `OUT`. The flags `first` are
 * added for the first block, and `last` for the last.
 */
function hashNode(
  { wasm, words, view }: Machine,
  at: number,
  end: number,
  counter: number,
  first: number,
  last: number,
): void {
  if (wasm && !PREFERS_JS) {
    (wasm as Blake3Exports).node(at, end, counter, first, last);
  } else node(words, view, at, end, counter, first, last);
}

/** Where the last block of `size` bytes starts. */
function lastBlock(size: number): number {
  return Math.max(size - 1, 0) & -64;
}

/** Fills the rest of the last block of `size` bytes with zeros. */
function padBlock(view: DataView, size: number): void {
  writeZeros(view, size, lastBlock(size) + 64);
}

function isOneChunk({ position, filled }: Machine): boolean {
  return position + filled <= CHUNK;
}

/**
 * For a message of several chunks: adds all but the last to the tree, and leaves
 * the chaining value of the last at `OUT`. Returns how many are in the tree.
 */
function hashLastChunks(machine: Machine): number {
  const wasm = machine.wasm as Blake3Exports | undefined;
  if (wasm && machine.filled > CHUNK && machine.filled % CHUNK === 0) {
    // The last chunk is full, so it can share SIMD lanes with those before it.
    wasm.addChunks(0, machine.filled, machine.position, 1);
    return (machine.position + machine.filled) / CHUNK - 1;
  }
  machine.flush();
  const count = machine.position / CHUNK;
  const counter = firstChunk(machine.words) + count;
  padBlock(machine.view, machine.filled);
  hashNode(machine, 0, machine.filled, counter, CHUNK_START, CHUNK_END);
  return count;
}

/**
 * Sections 2.4 and 2.5: compresses everything but the root's last block. It leaves
 * that block at the end of the input, and its key and flags in the chaining words.
 */
export function conclude(machine: Machine): void {
  const { words, view } = machine;
  if (!isOneChunk(machine)) {
    for (let n = hashLastChunks(machine), slot = STACK; n > 0; slot += 8) {
      if (n % 2) writeParent(words, slot, view);
      if (n % 2 && n > 1) hashNode(machine, 0, 64, 0, PARENT, 0);
      n = Math.floor(n / 2);
    }
    machine.filled = 64;
    words[MODE] |= PARENT;
    return;
  }
  const at = lastBlock(machine.filled);
  padBlock(machine.view, machine.filled);
  if (at > 0) {
    hashNode(machine, 0, at, firstChunk(words), CHUNK_START, 0);
    for (let i = 0; i < 8; i++) words[i] = words[OUT + i];
    words[MODE] |= CHUNK_END;
  } else words[MODE] |= CHUNK_START | CHUNK_END;
}

/**
 * Section 2.6: compresses the root's last block once for each 64 bytes of
 * output.
 */
export function squeeze(
  machine: Machine,
  output: Uint8Array,
  offset: number,
): void {
  for (let i = 0; i < output.length; i += 64) {
    const counter = (offset + i) / 64;
    hashNode(
      machine,
      lastBlock(machine.filled),
      machine.filled,
      counter,
      ROOT,
      0,
    );
    const part = output.length > 64 ? output.subarray(i, i + 64) : output;
    writeWords(machine.words, "le", part, OUT);
  }
}

/** Hashes a message of one chunk to a digest of up to 64 bytes, in one call. */
function hashChunk(machine: Machine, size: number, digest: Uint8Array): void {
  padBlock(machine.view, size);
  hashNode(machine, 0, size, 0, CHUNK_START, CHUNK_END | ROOT);
  writeWords(machine.words, "le", digest, OUT);
}

/** Fills a digest of any size. */
export function finalize(machine: Machine, digest: Uint8Array): void {
  if (isOneChunk(machine) && digest.length <= 64) {
    return hashChunk(machine, machine.filled, digest);
  }
  conclude(machine);
  squeeze(machine, digest, 0);
}

/**
 * Hashes a whole message of one chunk without the core's buffering, and without
 * zeroing the stack. It declines a secret, so that the core wipes it afterwards.
 */
export function hashShort(
  hasher: Hasher,
  data: Data,
  digest: Uint8Array,
): boolean {
  const { length } = data;
  if (length > CHUNK || digest.length > 64 || hasher.secret) return false;
  const machine = hasher.machineFor(length);
  const size = copyMessage(data, machine.input);
  // Text can have more bytes than code units.
  if (size > CHUNK) return false;
  const { words } = machine, { initial } = hasher.algorithm;
  for (let i = 0; i <= MODE; i++) words[i] = initial[i];
  hashChunk(machine, size, digest);
  return true;
}

/** Like {@linkcode finalize}, for a subtree: gives its chaining value. */
function finalizePart(machine: Machine, digest: Uint8Array): void {
  const counter = isOneChunk(machine) ? firstChunk(machine.words) : 0;
  conclude(machine);
  hashNode(machine, lastBlock(machine.filled), machine.filled, counter, 0, 0);
  writeWords(machine.words, "le", digest, OUT);
}

/**
 * Section 2.1: subtrees of one size are joined in pairs, level by level. `key`
 * holds the initial chaining words of the whole hash.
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
