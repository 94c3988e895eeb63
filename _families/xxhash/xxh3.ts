// XXH3: its secret, and the specification's "large" inputs.
//
// After the eight accumulators, the chaining words hold the seed, the start of the
// secret as it was given, and the whole secret as derived from the seed. So one
// kernel serves every seed, and every secret of one size.

import type { Algorithm, Compressor } from "../../_core/algorithm.ts";
import { bigSeed, checksum } from "../../_core/checksum.ts";
import type { Machine } from "../../_core/machine.ts";
import { bytes, parameterized } from "../../_core/parameters.ts";
import { mulHigh, U64 } from "../../_core/u64.ts";
import { rotrHalf } from "../../_core/words.ts";
import {
  PRIME32_1,
  PRIME32_2,
  PRIME32_3,
  PRIME64_1,
  PRIME64_2,
  PRIME64_3,
  PRIME64_4,
  PRIME64_5,
} from "./primes.ts";
import { type Xxh3Exports, xxh3Kernel } from "./xxh3_kernel.ts";
import {
  avalanche,
  mulFold,
  short128,
  short64,
  SHORT_SCRATCH,
} from "./xxh3_short.ts";
import { P1, P2 } from "./xxh64.ts";

// deno-fmt-ignore
const DEFAULT_SECRET = /* @__PURE__ */ Uint8Array.of(
  0xb8, 0xfe, 0x6c, 0x39, 0x23, 0xa4, 0x4b, 0xbe, 0x7c, 0x01, 0x81, 0x2c,
  0xf7, 0x21, 0xad, 0x1c, 0xde, 0xd4, 0x6d, 0xe9, 0x83, 0x90, 0x97, 0xdb,
  0x72, 0x40, 0xa4, 0xa4, 0xb7, 0xb3, 0x67, 0x1f, 0xcb, 0x79, 0xe6, 0x4e,
  0xcc, 0xc0, 0xe5, 0x78, 0x82, 0x5a, 0xd0, 0x7d, 0xcc, 0xff, 0x72, 0x21,
  0xb8, 0x08, 0x46, 0x74, 0xf7, 0x43, 0x24, 0x8e, 0xe0, 0x35, 0x90, 0xe6,
  0x81, 0x3a, 0x26, 0x4c, 0x3c, 0x28, 0x52, 0xbb, 0x91, 0xc3, 0x00, 0xcb,
  0x88, 0xd0, 0x65, 0x8b, 0x1b, 0x53, 0x2e, 0xa3, 0x71, 0x64, 0x48, 0x97,
  0xa2, 0x0d, 0xf9, 0x4e, 0x38, 0x19, 0xef, 0x46, 0xa9, 0xde, 0xac, 0xd8,
  0xa8, 0xfa, 0x76, 0x3f, 0xe3, 0x9c, 0x34, 0x3f, 0xf9, 0xdc, 0xbb, 0xc7,
  0xc7, 0x0b, 0x4f, 0x1d, 0x8a, 0x51, 0xe0, 0x4b, 0xcd, 0xb4, 0x59, 0x31,
  0xc8, 0x9f, 0x7e, 0xc9, 0xd9, 0x78, 0x73, 0x64, 0xea, 0xc5, 0xac, 0x83,
  0x34, 0xd3, 0xeb, 0xc3, 0xc5, 0x81, 0xa0, 0xff, 0xfa, 0x13, 0x63, 0xeb,
  0x17, 0x0d, 0xdd, 0x51, 0xb7, 0xf0, 0xda, 0x49, 0xd3, 0x16, 0x55, 0x26,
  0x29, 0xd4, 0x68, 0x9e, 0x2b, 0x16, 0xbe, 0x58, 0x7d, 0x47, 0xa1, 0xfc,
  0x8f, 0xf8, 0xb8, 0xd1, 0x7a, 0xd0, 0x31, 0xce, 0x45, 0xcb, 0x3a, 0x8f,
  0x95, 0x16, 0x04, 0x28, 0xaf, 0xd7, 0xfb, 0xca, 0xbb, 0x4b, 0x40, 0x7e,
);

/**
 * Where the seed, the given secret and the derived secret start, in 64-bit
 * words.
 */
const SEED = 8, GIVEN = 9, KEYS = 26;

const h = /* @__PURE__ */ new U64(), key = /* @__PURE__ */ new U64();
const x = /* @__PURE__ */ new U64(), y = /* @__PURE__ */ new U64();

/**
 * Mixes the word at `at` with `key`, and adds it to accumulator `i` and its
 * neighbor.
 */
function accumulate(acc: Int32Array, i: number, M: DataView, at: number): void {
  const { low, high } = key.xor(x.read(M, at));
  y.of(Math.imul(low, high), mulHigh(low, high));
  h.load(acc, i).add(y).store(acc, i);
  h.load(acc, i ^ 1).add(x).store(acc, i ^ 1);
}

const compressors = /* @__PURE__ */ new Map<number, Compressor>();

/** Reads 64 bits from any byte of the secret in the chaining words. */
function keyAt(acc: Int32Array, at: number): U64 {
  const i = 2 * KEYS + (at >> 2), n = 8 * (at & 3);
  if (n === 0) return key.of(acc[i], acc[i + 1]);
  return key.of(
    rotrHalf(acc[i], acc[i + 1], n),
    rotrHalf(acc[i + 1], acc[i + 2], n),
  );
}

/** Step 2, for a secret of this size. */
function compressorFor(secretSize: number): Compressor {
  const stripes = secretSize - 64 >> 3;
  const compressor = compressors.get(secretSize) ?? {
    wordCount: 2 * KEYS + (secretSize + 3 >> 2),
    blockSize: 64,
    // A message of up to 240 bytes has its own algorithm, so it stays buffered.
    holdBack: 256,
    compress(acc, M, at, end, position) {
      for (let stripe = position / 64 % stripes | 0; at < end; at += 64) {
        for (let i = 0; i < 8; i++) {
          key.load(acc, KEYS + stripe + i);
          accumulate(acc, i, M, at + 8 * i);
        }
        if (++stripe < stripes) continue;
        stripe = 0;
        for (let i = 0; i < 8; i++) {
          h.load(acc, i).xorShift(47).xor(keyAt(acc, secretSize - 64 + 8 * i));
          h.mul(x.of(PRIME32_1, 0)).store(acc, i);
        }
      }
    },
    scratch: [h, key, x, y, ...SHORT_SCRATCH],
    kernel: xxh3Kernel({
      secretSize,
      stripes,
      seedAt: 8 * SEED,
      givenAt: 8 * GIVEN,
      keysAt: 8 * KEYS,
    }),
  };
  compressors.set(secretSize, compressor);
  return compressor;
}

/** Step 4: merges the accumulators into `h`, with the secret from `at`. */
function merge(acc: Int32Array, at: number): U64 {
  for (let i = 0; i < 8; i += 2) {
    x.load(acc, i).xor(keyAt(acc, at + 8 * i));
    y.load(acc, i + 1).xor(keyAt(acc, at + 8 * i + 8));
    h.add(mulFold(x, y));
  }
  return avalanche(h);
}

/** The last stripe of step 3, and step 4. */
function finishLong(machine: Machine, digest: Uint8Array, secretSize: number) {
  const { words: acc, view, filled, position } = machine;
  for (let i = 0; i < 8; i++) {
    keyAt(acc, secretSize - 71 + 8 * i);
    accumulate(acc, i, view, filled - 64 + 8 * i);
  }
  h.count(position + filled).mul(P1);
  merge(acc, 11).write(digest, digest.length - 8);
  if (digest.length === 8) return;
  h.count(position + filled).mul(P2).of(~h.low, ~h.high);
  merge(acc, secretSize - 75).write(digest);
}

/** Finishes a long message, or hashes all of a medium one, in WebAssembly. */
function finishOnKernel(machine: Machine, digest: Uint8Array): void {
  const { words, filled, position } = machine;
  const wasm = machine.wasm as Xxh3Exports, wide = digest.length > 8;
  if (filled > 240) wasm.merge(filled - 64, wide ? 1 : 0, position + filled);
  else if (wide) wasm.medium128(filled);
  else wasm.medium64(filled);
  h.load(words, 0).write(digest, digest.length - 8);
  if (wide) h.load(words, 1).write(digest);
}

function initialWords(secret: Uint8Array, seed: bigint, count: number) {
  const view = new DataView(new ArrayBuffer(4 * count));
  const image = new Uint8Array(view.buffer);
  // deno-fmt-ignore
  [
    PRIME32_3, PRIME64_1, PRIME64_2, PRIME64_3,
    PRIME64_4, PRIME32_2, PRIME64_5, PRIME32_1, seed,
  ].forEach((word, i) => view.setBigUint64(8 * i, BigInt(word), true));
  image.set(secret.subarray(0, 8 * (KEYS - GIVEN)), 8 * GIVEN);
  image.set(secret, 8 * KEYS);
  // The seed is alternately added to and subtracted from the words of the
  // secret.
  for (let at = 8 * KEYS; seed && at < image.length; at += 8) {
    const word = view.getBigUint64(at, true);
    view.setBigUint64(at, at & 8 ? word - seed : word + seed, true);
  }
  return new Int32Array(count).map((_, i) => view.getInt32(4 * i, true));
}

function variant(
  digestSize: number,
  seed: bigint,
  secret: Uint8Array,
): Algorithm {
  const name = `xxh3-${8 * digestSize}`;
  const custom = secret !== DEFAULT_SECRET;
  if (custom && seed) {
    throw new TypeError(
      `Cannot configure ${name}: got both "seed" and "secret", use one of them`,
    );
  }
  const S = new DataView(secret.buffer), seedWord = new U64(seed);
  const compressor = compressorFor(secret.length);
  return checksum({
    name,
    digestSize,
    compressor,
    initial: initialWords(secret, seed, compressor.wordCount),
    secret: custom,
    finalize(machine, digest) {
      const { view, filled, wasm } = machine;
      if (filled > 240) machine.compress(0, filled - 1 & -64);
      if (wasm && filled > 16) finishOnKernel(machine, digest);
      else if (filled > 240) finishLong(machine, digest, secret.length);
      else if (digestSize > 8) short128(view, filled, S, seedWord, digest);
      else short64(view, filled, S, seedWord).write(digest);
    },
  });
}

/** Describes XXH3 with a digest of 8 or 16 bytes to the core. */
export function xxh3Algorithm(digestSize: 8 | 16): Algorithm {
  return parameterized<{ seed: bigint; secret: Uint8Array }, Algorithm>(
    { seed: bigSeed, secret: [DEFAULT_SECRET, bytes(136, 1024)] },
    ({ seed, secret }) => variant(digestSize, seed, secret),
  );
}
