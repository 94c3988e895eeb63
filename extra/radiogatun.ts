/**
 * RadioGatún, by Bertoni, Daemen, Peeters and Van Assche. The number in each
 * name is the size of a word, and the digest can have any length. It is
 * unbroken, but its designers moved on to Keccak: prefer SHA-3 or SHAKE.
 *
 * ```ts
 * import { radiogatun32, radiogatun64 } from "@x/hash/extra/radiogatun";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(radiogatun32.hex("abc").slice(0, 16), "6e3f3d756af1579a");
 * assertEquals(radiogatun64.hex("abc").slice(0, 16), "98e28c30a3b66912");
 * ```
 *
 * @module
 */

import type { Algorithm, Compressor } from "../_core/algorithm.ts";
import { defineHash } from "../_core/hash.ts";
import { integer, parameterized } from "../_core/parameters.ts";
import type { Hash } from "../_core/types.ts";
import { radioGatunKernel } from "./_mill_kernel.ts";
import { mill, MILLED } from "./_mill.ts";
import { padTo } from "./_padding.ts";

/** What `with` accepts on {@linkcode radiogatun32} and {@linkcode radiogatun64}. */
export interface RadioGatunParameters {
  /**
   * From 1 to 65,536 bytes. A shorter digest is the start of a longer one.
   *
   * @default {32}
   */
  digestSize?: number;
}

/** What the belt's last stage feeds to the mill. */
const q = /* @__PURE__ */ new Int32Array(6);

/**
 * A word has `width` halves. The belt's 13 stages of 3 words follow the 19 words
 * of the mill, and stay in place as their numbers move.
 */
function radioGatun(width: 1 | 2): Hash<RadioGatunParameters> {
  const stageSize = 3 * width, blockSize = 4 * stageSize;
  const stage = (j: number, t: number) =>
    19 * width + (j + 13 - t) % 13 * stageSize;

  function compress(
    a: Int32Array,
    p: DataView,
    at: number,
    end: number,
    position: number,
  ): void {
    for (let t = position / blockSize % 13 | 0; at < end; at += blockSize) {
      const first = stage(0, t), last = stage(12, t);
      for (let i = 0; i < stageSize; i++) {
        const half = p.getInt32(at + 4 * i, true);
        a[first + i] ^= half, a[16 * width + i] ^= half;
        q[i] = a[last + i];
      }
      for (let i = 0; i < 12; i++) {
        const to = stage(i, t) + i % 3 * width;
        for (let j = 0; j < width; j++) a[to + j] ^= a[(i + 1) * width + j];
      }
      mill(a, 19, width, -1);
      for (let i = 0; i < stageSize; i++) a[13 * width + i] ^= q[i];
      t = (t + 1) % 13;
    }
  }

  const compressor: Compressor = {
    wordCount: 58 * width,
    blockSize,
    compress,
    scratch: [q, MILLED],
    kernel: radioGatunKernel(width),
  };

  // A blank round is a round on a block of zeros. After 16 of them, each
  // further one gives words 1 and 2 of the mill.
  const finalize: Algorithm["finalize"] = (machine, digest) => {
    const { words } = machine;
    const end = 17 * blockSize;
    let position = machine.position % (13 * blockSize);
    padTo(machine, end, 1);
    machine.compress(0, end, position);
    position += end;
    for (let i = 0; i < digest.length; i++) {
      const byte = i % (8 * width);
      if (byte === 0) {
        machine.compress(blockSize, 2 * blockSize, position);
        position += blockSize;
      }
      digest[i] = words[width + (byte >> 2)] >> 8 * byte;
    }
  };

  const name = `radiogatun${32 * width}`;
  return defineHash(parameterized<Required<RadioGatunParameters>, Algorithm>(
    { digestSize: [32, integer(1, 65536)] },
    ({ digestSize }) => ({
      name,
      blockSize,
      digestSize,
      compressor,
      initial: [],
      finalize,
    }),
  ));
}

/**
 * RadioGatún on 32-bit words, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const radiogatun32: Hash<RadioGatunParameters> =
  /* @__PURE__ */ radioGatun(1);
/**
 * RadioGatún on 64-bit words, to match existing data.
 * It is sound but little studied: prefer SHA-256.
 */
export const radiogatun64: Hash<RadioGatunParameters> =
  /* @__PURE__ */ radioGatun(2);
