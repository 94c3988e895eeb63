// Argon2's filling of memory on the `js` engine (RFC 9106, sections 3.2 and 3.4
// to 3.6). A block is 256 words, and a 64-bit number is two, low then high.

import { mulHigh } from "../_core/u64.ts";
import { times } from "../_core/wasm/words.ts";
import * as layout from "./_argon2_layout.ts";
import { permute } from "./_argon2_generated.ts";
import { type Step, wipe } from "./_derivation.ts";

/** The function G, which keeps its last result as its next first operand. */
interface Mixer {
  /** Makes the block at `x` the first operand. */
  start(M: Int32Array, x: number): void;
  /** Writes G(first operand, `y`) to `out`. With `xors`, it XORs that into `out`. */
  mix(M: Int32Array, y: number, out: number, xors: boolean): void;
  /** Wipes the mixer's state. */
  clear(): void;
}

/** Called only once, so that the JIT can treat the closure's arrays as constants. */
function makeMixer(): Mixer {
  // Q is stored transposed, so the permutation P always reads 16 consecutive numbers.
  const R = new Int32Array(256), Q = new Int32Array(256);
  // Constant indices into views are faster than computed indices into one array.
  const [rowsOfR, columnsOfR, rowsOfQ, columnsOfQ] = [R, Q].flatMap((block) =>
    [32, 4].map((apart) => times(8, (i) => block.subarray(apart * i)))
  );
  const xorIntoR = (M: Int32Array, block: number) => {
    const at = block & 0x3fffffff;
    for (let i = 0; i < 256; i += 4) {
      R[i] ^= M[at + i];
      R[i + 1] ^= M[at + i + 1];
      R[i + 2] ^= M[at + i + 2];
      R[i + 3] ^= M[at + i + 3];
    }
  };
  return {
    start: (M, x) => R.set(M.subarray(x, x + 256)),
    mix(M, y, out, xors) {
      xorIntoR(M, y);
      for (let i = 0; i < 8; i++) permute(rowsOfR[i], columnsOfQ[i], false);
      if (xors) xorIntoR(M, out);
      for (let i = 0; i < 8; i++) permute(rowsOfQ[i], columnsOfR[i], true);
      M.set(R, out);
    },
    clear: () => wipe(R, Q),
  };
}

let mixer: Mixer | undefined;

/** The step that `_argon2_layout.ts` describes. Here, addresses are in words. */
export function argon2Js(M: Int32Array): Step {
  const { start, mix, clear } = mixer ??= makeMixer();
  const { PART } = layout;
  const ZERO = layout.ZERO >> 2, MATRIX = layout.MATRIX >> 2;
  const COUNTER = layout.SCRATCH + layout.COUNTER >> 2;
  const ADDRESSES = layout.SCRATCH + layout.ADDRESSES >> 2;
  return (pass, slice, row, part) => {
    const [type, version, passes, rows, segment] = M;
    const columns = 4 * segment, from = part * PART;
    const isFirstSlice = pass === 0 && slice === 0;
    const independent = type === 1 || type === 2 && pass === 0 && slice < 2;
    if (independent) {
      [pass, row, slice, rows * columns, passes, type, part + 1]
        .forEach((value, i) => M[COUNTER + 2 * i] = value);
      for (const y of [COUNTER, ADDRESSES]) {
        start(M, ZERO);
        mix(M, y, ADDRESSES, false);
      }
    }
    // The finished segments, which a block may refer to, and where they start.
    const finished = (pass ? 3 : slice) * segment;
    const oldest = pass ? (slice + 1) % 4 * segment : 0;
    const end = Math.min(from + PART, segment);
    const first = isFirstSlice ? Math.max(from, 2) : from;
    for (let i = first; i < end; i++) {
      const column = slice * segment + i;
      const block = MATRIX + (row * columns + column << 8);
      const previous = block + ((column ? -1 : columns - 1) << 8);
      const J = independent ? ADDRESSES + 2 * (i - from) : previous;
      const l = isFirstSlice || rows === 1 ? row : (M[J + 1] >>> 0) % rows | 0;
      const area = finished + (l === row ? i - 1 : i ? 0 : -1);
      let z = oldest + area - 1 - mulHigh(area, mulHigh(M[J], M[J]));
      if (z >= columns) z -= columns;
      if (i === first) start(M, previous);
      mix(
        M,
        MATRIX + (l * columns + z << 8),
        block,
        pass !== 0 && version === 19,
      );
    }
    clear();
  };
}
