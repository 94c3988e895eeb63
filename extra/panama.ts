/**
 * The PANAMA hash, by Daemen and Clapp, with little-endian words. It is broken,
 * and collisions take no time: use SHA-256 or SHA-3, its descendant, wherever a
 * format does not demand PANAMA.
 *
 * ```ts
 * import { panama } from "@x/hash/extra/panama";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(panama.hex("abc").slice(0, 16), "a2a70386b81fb918");
 * ```
 *
 * @module
 */

import { defineHash } from "../_core/hash.ts";
import type { Hash } from "../_core/types.ts";
import { panamaKernel } from "./_mill_kernel.ts";
import { writeWords } from "../_core/words.ts";
import { mill, MILLED } from "./_mill.ts";
import { padTo } from "./_padding.ts";

/** What one step feeds to the buffer, and what it feeds to the state. */
const q = /* @__PURE__ */ new Int32Array(8);
const l = /* @__PURE__ */ new Int32Array(8);

/**
 * Where stage `j` of the buffer is after `t` steps. Its 32 stages of 8 words
 * follow the 17 words of the state, and stay in place as their numbers move.
 */
function stage(j: number, t: number): number {
  return 17 + 8 * (j - t & 31);
}

/** Updates the state by ρ, and the buffer by λ. */
function step(a: Int32Array, t: number, l: Int32Array): void {
  const b16 = stage(16, t), b24 = stage(24, t), b31 = stage(31, t);
  mill(a, 17, 1, 1);
  for (let i = 0; i < 8; i++) {
    a[i + 1] ^= l[i];
    a[i + 9] ^= a[b16 + i];
    a[b24 + i] ^= a[b31 + (i + 2 & 7)];
  }
  for (let i = 0; i < 8; i++) a[b31 + i] ^= q[i];
}

function push(
  a: Int32Array,
  p: DataView,
  at: number,
  end: number,
  position: number,
): void {
  for (let t = position / 32 & 31; at < end; at += 32, t++) {
    for (let i = 0; i < 8; i++) q[i] = p.getInt32(at + 4 * i, true);
    step(a, t, q);
  }
}

function pull(a: Int32Array, t: number): void {
  const b4 = stage(4, t);
  for (let i = 0; i < 8; i++) q[i] = a[i + 1], l[i] = a[b4 + i];
  step(a, t, l);
}

/** The PANAMA hash, to check old digests. It is broken: use SHA-256. */
export const panama: Hash = /* @__PURE__ */ defineHash({
  name: "panama",
  blockSize: 32,
  digestSize: 32,
  initial: [],
  compressor: {
    wordCount: 273,
    blockSize: 32,
    compress: push,
    scratch: [q, l, MILLED],
    kernel: /* @__PURE__ */ panamaKernel(),
  },
  finalize(machine, digest) {
    const { words, position } = machine;
    padTo(machine, 32, 1);
    machine.compress(0, 32);
    for (let i = 1; i <= 32; i++) pull(words, position / 32 + i & 31);
    writeWords(words, "le", digest, 9);
  },
});
