// Argon2's filling of memory on the `js` engine (RFC 9106, sections 3.2 and 3.4
// to 3.6). A block is 256 words, and a 64-bit number is two, low then high.

import { mulHigh } from "../_core/u64.ts";
import * as layout from "./_argon2_layout.ts";
import type { Step } from "./_derivation.ts";

/** The block that P works on. It is all zeros between calls. */
const V = /* @__PURE__ */ new Int32Array(256);

/**
 * A quarter of the function GB, on the numbers at three places:
 * x += y + 2 * low(x) * low(y), then z = (z ^ x) rotated right by `n`.
 *
 * It is done for eight permutations that are `apart` words apart, so that no
 * product is waited for. Masking the places spares their bounds checks.
 */
function step(apart: number, x: number, y: number, z: number, n: number): void {
  for (let i = 0; i < 8; i++, x += apart, y += apart, z += apart) {
    const X = x & 254, Y = y & 254, Z = z & 254;
    const a = V[X], b = V[Y];
    const low = V[X] = (a + b | 0) + (Math.imul(a, b) << 1) | 0;
    // This is (2ab + a + b) / 2^32 to within 2^-18. The top bit of `low` tells
    // which half its fraction is in, and so how to round it down exactly.
    const sum = ((a >>> 0) + 0.5) * ((b >>> 0) + 0.5) * 2 ** -31;
    const carry = sum - (low >>> 31) * 0.5 + 0.25 | 0;
    const high = V[X + 1] = (V[X + 1] + V[Y + 1] | 0) + carry | 0;
    const l = V[Z] ^ low, h = V[Z + 1] ^ high;
    if (n === 32) V[Z] = h, V[Z + 1] = l;
    else if (n === 63) V[Z] = l << 1 | h >>> 31, V[Z + 1] = h << 1 | l >>> 31;
    else V[Z] = l >>> n | h << 32 - n, V[Z + 1] = h >>> n | l << 32 - n;
  }
}

/** Where number `i` of a permutation is, if its pairs are `pair` words apart. */
function place(i: number, pair: number): number {
  return (i >> 1) * pair + 2 * (i & 1);
}

/** The permutation P, on all eight rows or all eight columns. */
function permute(apart: number, pair: number): void {
  for (let i = 0; i < 8; i++) {
    const skew = i >> 2;
    const a = place(i & 3, pair);
    const b = place(4 | i + skew & 3, pair);
    const c = place(8 | i + 2 * skew & 3, pair);
    const d = place(12 | i + 3 * skew & 3, pair);
    step(apart, a, b, d, 32);
    step(apart, c, d, b, 24);
    step(apart, a, b, d, 16);
    step(apart, c, d, b, 63);
  }
}

/** Writes G(x, y) ^ old to `out`. Any of the blocks may be the same. */
function mix(
  M: Int32Array,
  x: number,
  y: number,
  old: number,
  out: number,
): void {
  for (let i = 0; i < 256; i++) {
    M[out + i] = (V[i] = M[x + i] ^ M[y + i]) ^ M[old + i];
  }
  permute(32, 4);
  permute(4, 32);
  for (let i = 0; i < 256; i++) M[out + i] ^= V[i];
  V.fill(0);
}

/** The step that `_argon2_layout.ts` describes. Here, places are counted in words. */
export function argon2Js(M: Int32Array): Step {
  const { PART } = layout;
  const ZERO = layout.ZERO >> 2, MATRIX = layout.MATRIX >> 2;
  const COUNTER = layout.SCRATCH + layout.COUNTER >> 2;
  const ADDRESSES = layout.SCRATCH + layout.ADDRESSES >> 2;
  return (pass, slice, lane, part) => {
    const [type, version, passes, lanes, segment] = M;
    const columns = 4 * segment, from = part * PART;
    const opening = pass === 0 && slice === 0;
    const independent = type === 1 || type === 2 && pass === 0 && slice < 2;
    if (independent) {
      [pass, lane, slice, lanes * columns, passes, type, part + 1]
        .forEach((value, i) => M[COUNTER + 2 * i] = value);
      mix(M, ZERO, COUNTER, ZERO, ADDRESSES);
      mix(M, ZERO, ADDRESSES, ZERO, ADDRESSES);
    }
    // The finished segments, which a block may refer to, and where they start.
    const finished = (pass ? 3 : slice) * segment;
    const oldest = pass ? (slice + 1) % 4 * segment : 0;
    const end = Math.min(from + PART, segment);
    for (let i = opening ? Math.max(from, 2) : from; i < end; i++) {
      const column = slice * segment + i;
      const block = MATRIX + (lane * columns + column << 8);
      const previous = block + ((column ? -1 : columns - 1) << 8);
      const J = independent ? ADDRESSES + 2 * (i - from) : previous;
      const l = opening || lanes === 1 ? lane : (M[J + 1] >>> 0) % lanes | 0;
      const area = finished + (l === lane ? i - 1 : i ? 0 : -1);
      let z = oldest + area - 1 - mulHigh(area, mulHigh(M[J], M[J]));
      if (z >= columns) z -= columns;
      const old = pass && version === 19 ? block : ZERO;
      mix(M, previous, MATRIX + (l * columns + z << 8), old, block);
    }
  };
}
