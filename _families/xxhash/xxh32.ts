// XXH32. Steps are numbered as in the xxHash specification. What it calls a
// lane, the part of a stripe that goes to one accumulator, is a word here.

import type { Algorithm, Compressor } from "../../_core/algorithm.ts";
import {
  checksum,
  copyMessage,
  numberSeed,
  seeded,
  wordToHex,
  writeNumber,
} from "../../_core/checksum.ts";
import { refuseExtra, toData } from "../../_core/input.ts";
import type { Machine } from "../../_core/machine.ts";
import type { OneShot } from "../../_core/plain.ts";
import { rotl } from "../../_core/words.ts";
import { WHOLE_LIMIT, type Xxh32Exports, xxh32Kernel } from "./kernels.ts";
import {
  PRIME32_1,
  PRIME32_2,
  PRIME32_3,
  PRIME32_4,
  PRIME32_5,
} from "./primes.ts";

function round(acc: number, word: number): number {
  return Math.imul(rotl(acc + Math.imul(word, PRIME32_2) | 0, 13), PRIME32_1);
}

const compressor: Compressor = {
  wordCount: 4,
  blockSize: 16,
  // Step 2.
  compress(acc, M, at, end) {
    let a = acc[0], b = acc[1], c = acc[2], d = acc[3];
    for (; at < end; at += 16) {
      a = round(a, M.getInt32(at, true));
      b = round(b, M.getInt32(at + 4, true));
      c = round(c, M.getInt32(at + 8, true));
      d = round(d, M.getInt32(at + 12, true));
    }
    acc[0] = a, acc[1] = b, acc[2] = c, acc[3] = d;
  },
  kernel: /* @__PURE__ */ xxh32Kernel(),
};

/** Steps 3 and 4. Before the first stripe, `c` is the seed. */
function converge(a: number, b: number, c: number, d: number, length: number) {
  const sum = length < 16
    ? c + PRIME32_5 | 0
    : rotl(a, 1) + rotl(b, 7) + rotl(c, 12) + rotl(d, 18) | 0;
  return sum + (length | 0) | 0;
}

/** Step 5, for a word. */
function addWord(h: number, word: number): number {
  return Math.imul(rotl(h + Math.imul(word, PRIME32_3) | 0, 17), PRIME32_4);
}

/** Step 5, for a byte. */
function addByte(h: number, byte: number): number {
  return Math.imul(rotl(h + Math.imul(byte, PRIME32_5) | 0, 11), PRIME32_1);
}

/** Step 6. */
function avalanche(h: number): number {
  h = Math.imul(h ^ h >>> 15, PRIME32_2);
  h = Math.imul(h ^ h >>> 13, PRIME32_3);
  return h ^ h >>> 16;
}

function finalize(machine: Machine, digest: Uint8Array): void {
  const { words: acc, view, filled, position } = machine;
  let h = converge(acc[0], acc[1], acc[2], acc[3], position + filled);
  let at = 0;
  for (; at + 4 <= filled; at += 4) h = addWord(h, view.getInt32(at, true));
  for (; at < filled; at++) h = addByte(h, view.getUint8(at));
  writeNumber(digest, avalanche(h));
}

/** Hashes the code units of `text`, or returns -1 if they are not all ASCII. */
function hashAscii(text: string, acc: Int32Array): number {
  const { length } = text;
  let a = acc[0], b = acc[1], c = acc[2], d = acc[3];
  let at = 0, seen = 0, h = 0;
  for (const stripes = length & -16; at + 4 <= length; at += 4) {
    const w = text.charCodeAt(at), x = text.charCodeAt(at + 1);
    const y = text.charCodeAt(at + 2), z = text.charCodeAt(at + 3);
    const word = w | x << 8 | y << 16 | z << 24;
    seen |= w | x | y | z;
    if (at < stripes) {
      // The accumulators rotate, and are back in place after each stripe.
      const next = round(a, word);
      a = b, b = c, c = d, d = next;
    } else {
      h = addWord(at > stripes ? h : converge(a, b, c, d, length), word);
    }
  }
  if (length % 16 < 4) h = converge(a, b, c, d, length);
  for (; at < length; at++) {
    const unit = text.charCodeAt(at);
    seen |= unit;
    h = addByte(h, unit);
  }
  return seen < 128 ? avalanche(h) >>> 0 : -1;
}

/**
 * Up to this many characters, hashing the string directly is faster than
 * encoding it for an engine.
 */
const SHORT_TEXT = 48;

function variant(seed: number): Algorithm {
  const initial = Int32Array.of(PRIME32_1 + PRIME32_2, PRIME32_2, 0, -PRIME32_1)
    .map((start) => seed + start);
  return checksum({
    name: "xxh32",
    digestSize: 4,
    compressor,
    initial,
    finalize,
    plain: {
      shortcuts(hasher, general: OneShot<number>) {
        const textLimit = hasher.pinned === "wasm" ? -1 : SHORT_TEXT;
        // Cached here, because looking them up takes 10% of a short call.
        let input: Uint8Array, whole: Xxh32Exports["whole"] | undefined;
        function value(data: unknown): number {
          if (arguments.length > 1) {
            refuseExtra("hash", arguments[1], arguments[2]);
          }
          const message = toData(data), { length } = message;
          if (typeof message === "string" && length <= textLimit) {
            const hash = hashAscii(message, initial);
            if (hash >= 0) return hash;
          }
          if (length > WHOLE_LIMIT) return general.value(message);
          if (!whole) {
            const machine = hasher.machineFor(length);
            if (!machine.wasm) return general.value(message);
            input = machine.input;
            whole = (machine.wasm as Xxh32Exports).whole;
          }
          return whole(copyMessage(message, input), initial[2]) >>> 0;
        }
        function hex(data: unknown): string {
          if (arguments.length > 1) {
            refuseExtra("hash", arguments[1], arguments[2]);
          }
          return wordToHex(value(data));
        }
        return { value, hex };
      },
    },
  });
}

/** Describes XXH32 to the core. */
export function xxh32Algorithm(): Algorithm {
  return seeded(numberSeed, variant);
}
