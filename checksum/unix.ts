/**
 * The checksums of the Unix commands `sum` and `cksum`. The commands print
 * `value` in decimal, and then a size.
 *
 * ```ts
 * import { bsd, cksum, sysv } from "@x/hash/checksum/unix";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(bsd.value("123456789"), 53615);
 * assertEquals(sysv.value("123456789"), 477);
 * assertEquals(cksum.value("123456789"), 930766865);
 * ```
 *
 * @module
 */

import { checksum, defineNumber } from "../_core/checksum.ts";
import type { Checksum } from "../_core/types.ts";
import { narrowCrc } from "../_families/crc/narrow.ts";
import { foldCarries, oneWord, overBlocks, sumOfBytes } from "./_one_word.ts";

/** Rotates 16 bits right by one, and adds a byte. */
const rotateAndAdd = /* @__PURE__ */ overBlocks(1, (words, M, at, end) => {
  let sum = words[0];
  // Each step masks `sum` before shifting it right, so the bits above the low 16
  // have no effect and need clearing only at the end.
  for (; at < end; at++) {
    sum = ((sum & 0xffff) >>> 1) + ((sum << 15) + M.getUint8(at) | 0) | 0;
  }
  words[0] = sum & 0xffff;
});

function posix(): Checksum<number> {
  const { name, digestSize, compressor, finalize } = narrowCrc("cksum", {
    width: 32,
    poly: 0x04c11db7n,
    init: 0n,
    refIn: false,
    refOut: false,
    xorOut: 0xffffffffn,
  });
  return defineNumber(checksum({
    name,
    digestSize,
    compressor,
    finalize(machine, digest) {
      // The length follows, low byte first, in as few bytes as possible.
      let end = 0, rest = machine.position + machine.filled;
      for (; rest > 0; rest = Math.floor(rest / 256)) {
        machine.input[end++] = rest;
      }
      if (end > 0) machine.compress(0, end);
      finalize(machine, digest);
    },
  }));
}

/**
 * The 16 bits of `sum -r`. Its `seed` is a checksum to continue from. For checking
 * against what that command printed. Not cryptographic.
 */
export const bsd: Checksum<number, { seed?: number }> = /* @__PURE__ */ oneWord(
  "bsd",
  rotateAndAdd,
  { bits: 16 },
);

/**
 * The 16 bits of `sum -s`. Its `seed` starts the 32-bit sum of the bytes. For
 * checking against what that command printed. Not cryptographic.
 */
export const sysv: Checksum<number, { seed?: number }> =
  /* @__PURE__ */ oneWord("sysv", sumOfBytes, {
    bits: 16,
    seedBits: 32,
    finish: foldCarries,
  });

/**
 * POSIX `cksum`: CRC-32/CKSUM of the message and then of its length. For
 * checking against what that command printed. Not cryptographic.
 */
export const cksum: Checksum<number> = /* @__PURE__ */ posix();
