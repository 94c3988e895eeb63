/**
 * Grøstl, by Gauravaram, Knudsen, Matusiewicz, Mendel, Rechberger, Schläffer
 * and Thomsen, as tweaked for the final of the SHA-3 competition. The earlier
 * Grøstl-0 gives other digests.
 *
 * Sound: the known attacks reach only reduced rounds. Use it to match existing
 * data, and SHA-256 or SHA-3 for anything new. It looks up tables by the data,
 * so its timing can leak a secret input.
 *
 * ```ts
 * import { groestl256 } from "@x/hash/extra/groestl";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(groestl256.hex("abc").slice(0, 16), "f3c1bb19c0488013");
 * ```
 *
 * @module
 */

import type { Compressor } from "../_core/algorithm.ts";
import { pad } from "../_core/merkle_damgard.ts";
import type { Hash } from "../_core/types.ts";
import { writeWords } from "../_core/words.ts";
import { fillMixTable } from "./_aes.ts";
import { candidate } from "./_candidate.ts";
import { once } from "./_once.ts";

// A column is two words, rows 0 to 3 and rows 4 to 7, lowest byte first.

/** SubBytes and MixBytes. The matrix is circulant: one table serves both words. */
const T = /* @__PURE__ */ new Int32Array(2048);
const prepare = /* @__PURE__ */ once(() =>
  fillMixTable(T, [2, 2, 3, 4, 5, 3, 5, 7])
);

/** ShiftBytes: the columns by which each row moves, for 512 and 1024 bits. */
const SHIFTS_P = [[0, 1, 2, 3, 4, 5, 6, 7], [0, 1, 2, 3, 4, 5, 6, 11]];
const SHIFTS_Q = [[1, 3, 5, 7, 0, 2, 4, 6], [1, 3, 5, 11, 0, 2, 4, 6]];

/** The states of the two permutations, and a state in the middle of a round. */
const P = /* @__PURE__ */ new Int32Array(32);
const Q = /* @__PURE__ */ new Int32Array(32);
const A = /* @__PURE__ */ new Int32Array(32);

/** Runs the permutation P or Q, whichever `x` is the state of, on `n` words. */
// deno-fmt-ignore
function permute(x: Int32Array, n: number): void {
  const isQ = x === Q, rounds = n > 16 ? 14 : 10, mask = n - 1;
  const [s0, s1, s2, s3, s4, s5, s6, s7] = (isQ ? SHIFTS_Q : SHIFTS_P)[n >> 5];
  for (let round = 0; round < rounds; round++) {
    // AddRoundConstant
    for (let j = 0; j < n; j += 2) {
      const constant = j << 3 ^ round;
      if (isQ) A[j] = ~x[j], A[j + 1] = ~x[j + 1] ^ constant << 24;
      else A[j] = x[j] ^ constant, A[j + 1] = x[j + 1];
    }
    for (let j = 0; j < n; j += 2) {
      const a = A[j + 2 * s0 & mask] & 255,       e = A[j + 2 * s4 + 1 & mask] & 255;
      const b = A[j + 2 * s1 & mask] >> 8 & 255,  f = A[j + 2 * s5 + 1 & mask] >> 8 & 255;
      const c = A[j + 2 * s2 & mask] >> 16 & 255, g = A[j + 2 * s6 + 1 & mask] >> 16 & 255;
      const d = A[j + 2 * s3 & mask] >>> 24,      h = A[j + 2 * s7 + 1 & mask] >>> 24;
      x[j] = T[a] ^ T[256 + b] ^ T[512 + c] ^ T[768 + d] ^
        T[1024 + e] ^ T[1280 + f] ^ T[1536 + g] ^ T[1792 + h];
      x[j + 1] = T[e] ^ T[256 + f] ^ T[512 + g] ^ T[768 + h] ^
        T[1024 + a] ^ T[1280 + b] ^ T[1536 + c] ^ T[1792 + d];
    }
  }
}

/** f(h, m) = P(h ^ m) ^ Q(m) ^ h. */
function compress(
  h: Int32Array,
  input: DataView,
  at: number,
  end: number,
): void {
  const n = h.length;
  prepare();
  for (; at < end; at += 4 * n) {
    for (let i = 0; i < n; i++) {
      Q[i] = input.getInt32(at + 4 * i, true);
      P[i] = h[i] ^ Q[i];
    }
    permute(P, n);
    permute(Q, n);
    for (let i = 0; i < n; i++) h[i] ^= P[i] ^ Q[i];
  }
}

const scratch = [P, Q, A];
const small: Compressor = { wordCount: 16, blockSize: 64, compress, scratch };
const big: Compressor = { wordCount: 32, blockSize: 128, compress, scratch };

function variant(bits: number): Hash {
  const compressor = bits > 256 ? big : small;
  const { wordCount: n, blockSize } = compressor;
  return candidate("groestl", bits, {
    compressor,
    // The last two bytes are the digest's size, big-endian.
    initial: () => new Int32Array(n).fill(bits << 24 | bits >> 8 << 16, -1),
    finalize(machine, digest) {
      const { words: h, view, position } = machine;
      const end = pad(machine, { order: "be32", countSize: 8 });
      // The padding counts blocks, not bits.
      view.setBigUint64(
        end - 8,
        BigInt(position / blockSize + end / blockSize),
      );
      machine.compress(0, end);
      // The output transformation: the end of P(h) ^ h.
      P.set(h);
      permute(P, n);
      for (let i = 0; i < n; i++) h[i] ^= P[i];
      writeWords(h, "le", digest, n - bits / 32);
    },
  });
}

/** Grøstl-224, the SHA-3 finalist, to match existing data. It is sound. */
export const groestl224: Hash = /* @__PURE__ */ variant(224);
/** Grøstl-256, the SHA-3 finalist, to match existing data. It is sound. */
export const groestl256: Hash = /* @__PURE__ */ variant(256);
/** Grøstl-384, the SHA-3 finalist, to match existing data. It is sound. */
export const groestl384: Hash = /* @__PURE__ */ variant(384);
/** Grøstl-512, the SHA-3 finalist, to match existing data. It is sound. */
export const groestl512: Hash = /* @__PURE__ */ variant(512);
