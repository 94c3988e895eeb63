// scrypt's ROMix on the `js` engine (RFC 7914, sections 3 to 5).

import type { Step } from "./_derivation.ts";
import { V } from "./_scrypt_wasm.ts";

/** Writes BlockMix of the `size` words at `from` to `out`. */
// deno-fmt-ignore
function blockMix(M: Int32Array, from: number, out: number, size: number): void {
  const last = from + size - 16;
  let x0 = M[last], x1 = M[last + 1], x2 = M[last + 2], x3 = M[last + 3];
  let x4 = M[last + 4], x5 = M[last + 5], x6 = M[last + 6], x7 = M[last + 7];
  let x8 = M[last + 8], x9 = M[last + 9], xa = M[last + 10], xb = M[last + 11];
  let xc = M[last + 12], xd = M[last + 13], xe = M[last + 14], xf = M[last + 15];
  for (let i = 0; i < size; i += 16) {
    // The masks let the JIT omit its overflow checks.
    const a = from + i & 0x3fffffff;
    const y0 = x0 ^= M[a], y1 = x1 ^= M[a + 1];
    const y2 = x2 ^= M[a + 2], y3 = x3 ^= M[a + 3];
    const y4 = x4 ^= M[a + 4], y5 = x5 ^= M[a + 5];
    const y6 = x6 ^= M[a + 6], y7 = x7 ^= M[a + 7];
    const y8 = x8 ^= M[a + 8], y9 = x9 ^= M[a + 9];
    const ya = xa ^= M[a + 10], yb = xb ^= M[a + 11];
    const yc = xc ^= M[a + 12], yd = xd ^= M[a + 13];
    const ye = xe ^= M[a + 14], yf = xf ^= M[a + 15];
    // Salsa20/8. Rotations are written out: V8 would not inline so many calls.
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
    // The results go to the two halves of `out` in turn.
    const b = out + ((i & 16 ? size - 16 + i : i) >> 1) & 0x3fffffff;
    M[b] = x0 = x0 + y0 | 0, M[b + 1] = x1 = x1 + y1 | 0;
    M[b + 2] = x2 = x2 + y2 | 0, M[b + 3] = x3 = x3 + y3 | 0;
    M[b + 4] = x4 = x4 + y4 | 0, M[b + 5] = x5 = x5 + y5 | 0;
    M[b + 6] = x6 = x6 + y6 | 0, M[b + 7] = x7 = x7 + y7 | 0;
    M[b + 8] = x8 = x8 + y8 | 0, M[b + 9] = x9 = x9 + y9 | 0;
    M[b + 10] = xa = xa + ya | 0, M[b + 11] = xb = xb + yb | 0;
    M[b + 12] = xc = xc + yc | 0, M[b + 13] = xd = xd + yd | 0;
    M[b + 14] = xe = xe + ye | 0, M[b + 15] = xf = xf + yf | 0;
  }
}

/** The step that `_scrypt_wasm.ts` describes. Here, addresses are in words. */
export function scryptJs(M: Int32Array): Step {
  return (block, phase, part) => {
    const N = M[0], size = M[1] >> 2, count = M[2];
    const X = (V >> 2) + N * size, Y = X + size, B = Y + (1 + block) * size;
    if (phase === 0) {
      if (part === 0) M.copyWithin(V >> 2, B, B + size);
      let at = (V >> 2) + part * count * size;
      for (let i = 0; i < count; i++) blockMix(M, at, at += size, size);
    } else {
      for (let i = 0; i < count; i++) {
        const from = i & 1 ? Y : X, j = M[from + size - 16] & N - 1;
        const other = (V >> 2) + j * size;
        for (let k = 0; k < size; k++) M[from + k] ^= M[other + k];
        blockMix(M, from, i & 1 ? X : Y, size);
      }
      if ((part + 1) * count === N) M.copyWithin(B, X, Y);
    }
  };
}
