// scrypt's ROMix on the `js` engine (RFC 7914, sections 3 to 5).

import type { Step } from "./_derivation.ts";
import { V } from "./_scrypt_wasm.ts";

/** Writes Salsa20/8 of the 16 words at `a` ^ those at `b`, to `out`. */
// deno-fmt-ignore
function salsa(M: Int32Array, a: number, b: number, out: number): void {
  const y0 = M[a] ^ M[b], y1 = M[a + 1] ^ M[b + 1];
  const y2 = M[a + 2] ^ M[b + 2], y3 = M[a + 3] ^ M[b + 3];
  const y4 = M[a + 4] ^ M[b + 4], y5 = M[a + 5] ^ M[b + 5];
  const y6 = M[a + 6] ^ M[b + 6], y7 = M[a + 7] ^ M[b + 7];
  const y8 = M[a + 8] ^ M[b + 8], y9 = M[a + 9] ^ M[b + 9];
  const ya = M[a + 10] ^ M[b + 10], yb = M[a + 11] ^ M[b + 11];
  const yc = M[a + 12] ^ M[b + 12], yd = M[a + 13] ^ M[b + 13];
  const ye = M[a + 14] ^ M[b + 14], yf = M[a + 15] ^ M[b + 15];
  let x0 = y0, x1 = y1, x2 = y2, x3 = y3;
  let x4 = y4, x5 = y5, x6 = y6, x7 = y7;
  let x8 = y8, x9 = y9, xa = ya, xb = yb;
  let xc = yc, xd = yd, xe = ye, xf = yf;
  // Rotations are written out: V8 would not inline so many calls.
  for (let round = 0, t; round < 8; round += 2) {
    t = x0 + xc | 0, x4 ^= t << 7 | t >>> 25; t = x5 + x1 | 0, x9 ^= t << 7 | t >>> 25;
    t = xa + x6 | 0, xe ^= t << 7 | t >>> 25; t = xf + xb | 0, x3 ^= t << 7 | t >>> 25;
    t = x4 + x0 | 0, x8 ^= t << 9 | t >>> 23; t = x9 + x5 | 0, xd ^= t << 9 | t >>> 23;
    t = xe + xa | 0, x2 ^= t << 9 | t >>> 23; t = x3 + xf | 0, x7 ^= t << 9 | t >>> 23;
    t = x8 + x4 | 0, xc ^= t << 13 | t >>> 19; t = xd + x9 | 0, x1 ^= t << 13 | t >>> 19;
    t = x2 + xe | 0, x6 ^= t << 13 | t >>> 19; t = x7 + x3 | 0, xb ^= t << 13 | t >>> 19;
    t = xc + x8 | 0, x0 ^= t << 18 | t >>> 14; t = x1 + xd | 0, x5 ^= t << 18 | t >>> 14;
    t = x6 + x2 | 0, xa ^= t << 18 | t >>> 14; t = xb + x7 | 0, xf ^= t << 18 | t >>> 14;

    t = x0 + x3 | 0, x1 ^= t << 7 | t >>> 25; t = x5 + x4 | 0, x6 ^= t << 7 | t >>> 25;
    t = xa + x9 | 0, xb ^= t << 7 | t >>> 25; t = xf + xe | 0, xc ^= t << 7 | t >>> 25;
    t = x1 + x0 | 0, x2 ^= t << 9 | t >>> 23; t = x6 + x5 | 0, x7 ^= t << 9 | t >>> 23;
    t = xb + xa | 0, x8 ^= t << 9 | t >>> 23; t = xc + xf | 0, xd ^= t << 9 | t >>> 23;
    t = x2 + x1 | 0, x3 ^= t << 13 | t >>> 19; t = x7 + x6 | 0, x4 ^= t << 13 | t >>> 19;
    t = x8 + xb | 0, x9 ^= t << 13 | t >>> 19; t = xd + xc | 0, xe ^= t << 13 | t >>> 19;
    t = x3 + x2 | 0, x0 ^= t << 18 | t >>> 14; t = x4 + x7 | 0, x5 ^= t << 18 | t >>> 14;
    t = x9 + x8 | 0, xa ^= t << 18 | t >>> 14; t = xe + xd | 0, xf ^= t << 18 | t >>> 14;
  }
  M[out] = x0 + y0, M[out + 1] = x1 + y1;
  M[out + 2] = x2 + y2, M[out + 3] = x3 + y3;
  M[out + 4] = x4 + y4, M[out + 5] = x5 + y5;
  M[out + 6] = x6 + y6, M[out + 7] = x7 + y7;
  M[out + 8] = x8 + y8, M[out + 9] = x9 + y9;
  M[out + 10] = xa + ya, M[out + 11] = xb + yb;
  M[out + 12] = xc + yc, M[out + 13] = xd + yd;
  M[out + 14] = xe + ye, M[out + 15] = xf + yf;
}

/** Does `a ^= b` unless `b` is 0, and then writes BlockMix(a) to `out`. */
function mix(
  M: Int32Array,
  a: number,
  b: number,
  out: number,
  size: number,
): void {
  if (b !== 0) {
    for (let i = 0; i < size; i++) M[a + i] ^= M[b + i];
  }
  // The results go to the two halves of `out` in turn.
  for (let i = 0, X = a + size - 16; i < size; i += 32) {
    salsa(M, X, a + i, X = out + (i >> 1));
    salsa(M, X, a + i + 16, X = out + (i + size >> 1));
  }
}

/** The step that `_scrypt_wasm.ts` describes. Here, places are counted in words. */
export function scryptJs(M: Int32Array): Step {
  return (block, phase, part) => {
    const N = M[0], size = M[1] >> 2, count = M[2];
    const X = V / 4 + N * size, Y = X + size, B = Y + (1 + block) * size;
    if (phase === 0) {
      if (part === 0) M.copyWithin(V / 4, B, B + size);
      let at = V / 4 + part * count * size;
      for (let i = 0; i < count; i++) mix(M, at, 0, at += size, size);
    } else {
      for (let i = 0; i < count; i++) {
        const from = i & 1 ? Y : X, j = M[from + size - 16] & N - 1;
        mix(M, from, V / 4 + j * size, i & 1 ? X : Y, size);
      }
      if ((part + 1) * count === N) M.copyWithin(B, X, Y);
    }
  };
}
