// The permutation Keccak-p[1600, 24], from FIPS 202. Inside it, a 64-bit lane is
// parted into its even bits and its odd bits, so that to rotate it takes two
// 32-bit rotations: the Keccak team's bit interleaving, which gains two fifths.

import { split64 } from "../../_core/words.ts";

/** Section 3.2.5: what ι adds in each round. */
// deno-fmt-ignore
export const RC: Int32Array = /* @__PURE__ */ split64([
  0x0000000000000001n, 0x0000000000008082n, 0x800000000000808an,
  0x8000000080008000n, 0x000000000000808bn, 0x0000000080000001n,
  0x8000000080008081n, 0x8000000000008009n, 0x000000000000008an,
  0x0000000000000088n, 0x0000000080008009n, 0x000000008000000an,
  0x000000008000808bn, 0x800000000000008bn, 0x8000000000008089n,
  0x8000000000008003n, 0x8000000000008002n, 0x8000000000000080n,
  0x000000000000800an, 0x800000008000000an, 0x8000000080008081n,
  0x8000000000008080n, 0x0000000080000001n, 0x8000000080008008n,
]);

/** The state: lane (x, y) has its even bits at 2(x + 5y), then its odd bits. */
const A = /* @__PURE__ */ new Int32Array(50);
/** The working arrays. Were `A` itself exported, V8 would check it at each use. */
export const scratch: Int32Array[] = [A];

const RC_PARTED = /* @__PURE__ */ partAll(
  RC,
  /* @__PURE__ */ new Int32Array(48),
);

/** Swaps the bits of `x` in `mask` with those `n` places above. */
function swap(x: number, mask: number, n: number): number {
  const t = (x ^ x >>> n) & mask;
  return x ^ t ^ t << n;
}

/** Gathers the even bits in the low half, and the odd bits in the high. */
function unzip(x: number): number {
  x = swap(swap(x, 0x22222222, 1), 0x0c0c0c0c, 2);
  return swap(swap(x, 0x00f000f0, 4), 0x0000ff00, 8);
}

/** Undoes {@linkcode unzip}. */
function zip(x: number): number {
  x = swap(swap(x, 0x0000ff00, 8), 0x00f000f0, 4);
  return swap(swap(x, 0x0c0c0c0c, 2), 0x22222222, 1);
}

/** Parts a lane, and adds it to the one at `i`. */
function addLane(
  parted: Int32Array,
  i: number,
  low: number,
  high: number,
): void {
  low = unzip(low), high = unzip(high);
  parted[i] ^= low & 0xffff | high << 16;
  parted[i + 1] ^= low >>> 16 | high & ~0xffff;
}

function partAll(lanes: Int32Array, parted: Int32Array): Int32Array {
  for (let i = 0; i < lanes.length; i += 2) {
    parted[i] = parted[i + 1] = 0;
    addLane(parted, i, lanes[i], lanes[i + 1]);
  }
  return parted;
}

/** Section 4: adds each block of `rate` bytes to `lanes`, and permutes them. */
export function absorb(
  rate: number,
  lanes: Int32Array,
  input: DataView,
  at: number,
  end: number,
): void {
  partAll(lanes, A);
  for (; at < end; at += rate) {
    for (let i = 0; i < rate; i += 8) {
      const low = input.getInt32(at + i, true);
      addLane(A, i >> 2, low, input.getInt32(at + i + 4, true));
    }
    permute();
  }
  for (let i = 0; i < 50; i += 2) {
    lanes[i] = zip(A[i] & 0xffff | A[i + 1] << 16);
    lanes[i + 1] = zip(A[i] >>> 16 | A[i + 1] & ~0xffff);
  }
}

/**
 * Section 3.3, on `A`, whose lane (x, y) is `axye` and `axyo`. A rotation by 2n
 * is one of each part by n. One by 2n + 1 also swaps the parts, and takes the
 * odd one a place further. Written out, a round is four times as fast as loops.
 */
// deno-fmt-ignore
function permute(): void {
  for (let round = 0; round < 48; round += 2) {
    const a00e = A[0], a10e = A[2], a20e = A[4], a30e = A[6], a40e = A[8];
    const a00o = A[1], a10o = A[3], a20o = A[5], a30o = A[7], a40o = A[9];
    const a01e = A[10], a11e = A[12], a21e = A[14], a31e = A[16], a41e = A[18];
    const a01o = A[11], a11o = A[13], a21o = A[15], a31o = A[17], a41o = A[19];
    const a02e = A[20], a12e = A[22], a22e = A[24], a32e = A[26], a42e = A[28];
    const a02o = A[21], a12o = A[23], a22o = A[25], a32o = A[27], a42o = A[29];
    const a03e = A[30], a13e = A[32], a23e = A[34], a33e = A[36], a43e = A[38];
    const a03o = A[31], a13o = A[33], a23o = A[35], a33o = A[37], a43o = A[39];
    const a04e = A[40], a14e = A[42], a24e = A[44], a34e = A[46], a44e = A[48];
    const a04o = A[41], a14o = A[43], a24o = A[45], a34o = A[47], a44o = A[49];

    // θ: the parity of each column, and what each takes from its neighbours.
    const c0e = a00e ^ a01e ^ a02e ^ a03e ^ a04e;
    const c0o = a00o ^ a01o ^ a02o ^ a03o ^ a04o;
    const c1e = a10e ^ a11e ^ a12e ^ a13e ^ a14e;
    const c1o = a10o ^ a11o ^ a12o ^ a13o ^ a14o;
    const c2e = a20e ^ a21e ^ a22e ^ a23e ^ a24e;
    const c2o = a20o ^ a21o ^ a22o ^ a23o ^ a24o;
    const c3e = a30e ^ a31e ^ a32e ^ a33e ^ a34e;
    const c3o = a30o ^ a31o ^ a32o ^ a33o ^ a34o;
    const c4e = a40e ^ a41e ^ a42e ^ a43e ^ a44e;
    const c4o = a40o ^ a41o ^ a42o ^ a43o ^ a44o;
    const d0e = c4e ^ (c1o << 1 | c1o >>> 31), d0o = c4o ^ c1e;
    const d1e = c0e ^ (c2o << 1 | c2o >>> 31), d1o = c0o ^ c2e;
    const d2e = c1e ^ (c3o << 1 | c3o >>> 31), d2o = c1o ^ c3e;
    const d3e = c2e ^ (c4o << 1 | c4o >>> 31), d3o = c2o ^ c4e;
    const d4e = c3e ^ (c0o << 1 | c0o >>> 31), d4o = c3o ^ c0e;

    // ρ, π and χ: the even bits of each new row, then the odd.
    let b0, b1, b2, b3, b4;
    b0 = a00e ^ d0e;
    b1 = a11e ^ d1e, b1 = b1 << 22 | b1 >>> 10;
    b2 = a22o ^ d2o, b2 = b2 << 22 | b2 >>> 10;
    b3 = a33o ^ d3o, b3 = b3 << 11 | b3 >>> 21;
    b4 = a44e ^ d4e, b4 = b4 << 7 | b4 >>> 25;
    A[0] = b0 ^ ~b1 & b2, A[2] = b1 ^ ~b2 & b3, A[4] = b2 ^ ~b3 & b4;
    A[6] = b3 ^ ~b4 & b0, A[8] = b4 ^ ~b0 & b1;

    b0 = a00o ^ d0o;
    b1 = a11o ^ d1o, b1 = b1 << 22 | b1 >>> 10;
    b2 = a22e ^ d2e, b2 = b2 << 21 | b2 >>> 11;
    b3 = a33e ^ d3e, b3 = b3 << 10 | b3 >>> 22;
    b4 = a44o ^ d4o, b4 = b4 << 7 | b4 >>> 25;
    A[1] = b0 ^ ~b1 & b2, A[3] = b1 ^ ~b2 & b3, A[5] = b2 ^ ~b3 & b4;
    A[7] = b3 ^ ~b4 & b0, A[9] = b4 ^ ~b0 & b1;

    b0 = a30e ^ d3e, b0 = b0 << 14 | b0 >>> 18;
    b1 = a41e ^ d4e, b1 = b1 << 10 | b1 >>> 22;
    b2 = a02o ^ d0o, b2 = b2 << 2 | b2 >>> 30;
    b3 = a13o ^ d1o, b3 = b3 << 23 | b3 >>> 9;
    b4 = a24o ^ d2o, b4 = b4 << 31 | b4 >>> 1;
    A[10] = b0 ^ ~b1 & b2, A[12] = b1 ^ ~b2 & b3, A[14] = b2 ^ ~b3 & b4;
    A[16] = b3 ^ ~b4 & b0, A[18] = b4 ^ ~b0 & b1;

    b0 = a30o ^ d3o, b0 = b0 << 14 | b0 >>> 18;
    b1 = a41o ^ d4o, b1 = b1 << 10 | b1 >>> 22;
    b2 = a02e ^ d0e, b2 = b2 << 1 | b2 >>> 31;
    b3 = a13e ^ d1e, b3 = b3 << 22 | b3 >>> 10;
    b4 = a24e ^ d2e, b4 = b4 << 30 | b4 >>> 2;
    A[11] = b0 ^ ~b1 & b2, A[13] = b1 ^ ~b2 & b3, A[15] = b2 ^ ~b3 & b4;
    A[17] = b3 ^ ~b4 & b0, A[19] = b4 ^ ~b0 & b1;

    b0 = a10o ^ d1o, b0 = b0 << 1 | b0 >>> 31;
    b1 = a21e ^ d2e, b1 = b1 << 3 | b1 >>> 29;
    b2 = a32o ^ d3o, b2 = b2 << 13 | b2 >>> 19;
    b3 = a43e ^ d4e, b3 = b3 << 4 | b3 >>> 28;
    b4 = a04e ^ d0e, b4 = b4 << 9 | b4 >>> 23;
    A[20] = b0 ^ ~b1 & b2, A[22] = b1 ^ ~b2 & b3, A[24] = b2 ^ ~b3 & b4;
    A[26] = b3 ^ ~b4 & b0, A[28] = b4 ^ ~b0 & b1;

    b0 = a10e ^ d1e;
    b1 = a21o ^ d2o, b1 = b1 << 3 | b1 >>> 29;
    b2 = a32e ^ d3e, b2 = b2 << 12 | b2 >>> 20;
    b3 = a43o ^ d4o, b3 = b3 << 4 | b3 >>> 28;
    b4 = a04o ^ d0o, b4 = b4 << 9 | b4 >>> 23;
    A[21] = b0 ^ ~b1 & b2, A[23] = b1 ^ ~b2 & b3, A[25] = b2 ^ ~b3 & b4;
    A[27] = b3 ^ ~b4 & b0, A[29] = b4 ^ ~b0 & b1;

    b0 = a40o ^ d4o, b0 = b0 << 14 | b0 >>> 18;
    b1 = a01e ^ d0e, b1 = b1 << 18 | b1 >>> 14;
    b2 = a12e ^ d1e, b2 = b2 << 5 | b2 >>> 27;
    b3 = a23o ^ d2o, b3 = b3 << 8 | b3 >>> 24;
    b4 = a34e ^ d3e, b4 = b4 << 28 | b4 >>> 4;
    A[30] = b0 ^ ~b1 & b2, A[32] = b1 ^ ~b2 & b3, A[34] = b2 ^ ~b3 & b4;
    A[36] = b3 ^ ~b4 & b0, A[38] = b4 ^ ~b0 & b1;

    b0 = a40e ^ d4e, b0 = b0 << 13 | b0 >>> 19;
    b1 = a01o ^ d0o, b1 = b1 << 18 | b1 >>> 14;
    b2 = a12o ^ d1o, b2 = b2 << 5 | b2 >>> 27;
    b3 = a23e ^ d2e, b3 = b3 << 7 | b3 >>> 25;
    b4 = a34o ^ d3o, b4 = b4 << 28 | b4 >>> 4;
    A[31] = b0 ^ ~b1 & b2, A[33] = b1 ^ ~b2 & b3, A[35] = b2 ^ ~b3 & b4;
    A[37] = b3 ^ ~b4 & b0, A[39] = b4 ^ ~b0 & b1;

    b0 = a20e ^ d2e, b0 = b0 << 31 | b0 >>> 1;
    b1 = a31o ^ d3o, b1 = b1 << 28 | b1 >>> 4;
    b2 = a42o ^ d4o, b2 = b2 << 20 | b2 >>> 12;
    b3 = a03o ^ d0o, b3 = b3 << 21 | b3 >>> 11;
    b4 = a14e ^ d1e, b4 = b4 << 1 | b4 >>> 31;
    A[40] = b0 ^ ~b1 & b2, A[42] = b1 ^ ~b2 & b3, A[44] = b2 ^ ~b3 & b4;
    A[46] = b3 ^ ~b4 & b0, A[48] = b4 ^ ~b0 & b1;

    b0 = a20o ^ d2o, b0 = b0 << 31 | b0 >>> 1;
    b1 = a31e ^ d3e, b1 = b1 << 27 | b1 >>> 5;
    b2 = a42e ^ d4e, b2 = b2 << 19 | b2 >>> 13;
    b3 = a03e ^ d0e, b3 = b3 << 20 | b3 >>> 12;
    b4 = a14o ^ d1o, b4 = b4 << 1 | b4 >>> 31;
    A[41] = b0 ^ ~b1 & b2, A[43] = b1 ^ ~b2 & b3, A[45] = b2 ^ ~b3 & b4;
    A[47] = b3 ^ ~b4 & b0, A[49] = b4 ^ ~b0 & b1;

    // ι
    A[0] ^= RC_PARTED[round], A[1] ^= RC_PARTED[round + 1];
  }
}
