// XXH3 on up to 240 bytes: the specification's "small" and "medium" inputs.
// Each function reads `n` bytes from the start of `M`, and the secret from `S`.

import { swap32, U64 } from "../../_core/u64.ts";
import { rotl } from "../../_core/words.ts";
import { PRIME32_2, PRIME_MX1, PRIME_MX2 } from "./primes.ts";
import { avalanche64, P1, P2, P4 } from "./xxh64.ts";

const MX1 = /* @__PURE__ */ new U64(PRIME_MX1);
const MX2 = /* @__PURE__ */ new U64(PRIME_MX2);

const low = /* @__PURE__ */ new U64(), high = /* @__PURE__ */ new U64();
const x = /* @__PURE__ */ new U64(), y = /* @__PURE__ */ new U64();
const t = /* @__PURE__ */ new U64(), upper = /* @__PURE__ */ new U64();
const negated = /* @__PURE__ */ new U64();

/** The temporaries that hold parts of the secret, and so must be wiped. */
export const SHORT_SCRATCH: readonly U64[] = [low, high, x, y, t, upper];

export function avalanche(h: U64): U64 {
  return h.xorShift(37).mul(MX1).xorShift(32);
}

/** Sets `a` to the XOR of the halves of its 128-bit product with `b`. */
export function mulFold(a: U64, b: U64): U64 {
  return a.mulWide(b, upper).xor(upper);
}

/** Sets `into` to the XOR of two 64-bit words of the secret. */
function flip(into: U64, S: DataView, at: number): U64 {
  return into.read(S, at).xor(t.read(S, at + 8));
}

/** The same for two 32-bit words. */
function flip32(into: U64, S: DataView, at: number): U64 {
  return into.of(S.getInt32(at, true) ^ S.getInt32(at + 4, true), 0);
}

/** One to three bytes, and their count, as a word. */
function combine(M: DataView, n: number): number {
  return M.getUint8(n - 1) | n << 8 | M.getUint8(0) << 16 |
    M.getUint8(n >> 1) << 24;
}

function modified(seed: U64): U64 {
  return t.of(seed.low, seed.high ^ swap32(seed.low));
}

function mixStep(M: DataView, at: number, S: DataView, key: number, seed: U64) {
  x.read(S, key).add(seed).xor(t.read(M, at));
  y.read(S, key + 8).sub(seed).xor(t.read(M, at + 8));
  return mulFold(x, y);
}

/** Returns the 64-bit hash. */
export function short64(M: DataView, n: number, S: DataView, seed: U64): U64 {
  const h = low;
  if (n === 0) return avalanche64(flip(h, S, 56).xor(seed));
  if (n <= 3) {
    return avalanche64(flip32(h, S, 0).add(seed).xor(t.of(combine(M, n), 0)));
  }
  if (n <= 8) {
    flip(h, S, 8).sub(modified(seed));
    h.xor(t.of(M.getInt32(n - 4, true), M.getInt32(0, true)));
    h.xor(x.set(h).rotl(49).xor(y.set(h).rotl(24))).mul(MX2);
    return h.xor(x.set(h).shr(35).add(t.of(n, 0))).mul(MX2).xorShift(28);
  }
  if (n <= 16) {
    flip(x, S, 24).add(seed).xor(t.read(M, 0));
    flip(y, S, 40).sub(seed).xor(t.read(M, n - 8));
    h.set(x).swap().add(y).add(t.of(n, 0));
    return avalanche(h.add(mulFold(x, y)));
  }
  h.of(n, 0).mul(P1);
  if (n <= 128) {
    for (let at = 0; 2 * at < n; at += 16) {
      h.add(mixStep(M, at, S, 2 * at, seed));
      h.add(mixStep(M, n - at - 16, S, 2 * at + 16, seed));
    }
    return avalanche(h);
  }
  for (let at = 0; at + 16 <= n; at += 16) {
    h.add(mixStep(M, at, S, at < 128 ? at : at - 125, seed));
    if (at === 112) avalanche(h);
  }
  return avalanche(h.add(mixStep(M, n - 16, S, 119, seed)));
}

function mixTwoChunks(
  M: DataView,
  first: number,
  second: number,
  S: DataView,
  key: number,
  seed: U64,
): void {
  low.add(mixStep(M, first, S, key, seed));
  low.xor(x.read(M, second).add(t.read(M, second + 8)));
  high.add(mixStep(M, second, S, key + 16, seed));
  high.xor(x.read(M, first).add(t.read(M, first + 8)));
}

/** Puts the 128-bit hash of up to 16 bytes in `low` and `high`. */
function small128(M: DataView, n: number, S: DataView, seed: U64): void {
  if (n === 0) {
    avalanche64(flip(low, S, 64).xor(seed));
    avalanche64(flip(high, S, 80).xor(seed));
  } else if (n <= 3) {
    const word = combine(M, n), rotated = rotl(swap32(word), 13);
    avalanche64(flip32(low, S, 0).add(seed).xor(t.of(word, 0)));
    avalanche64(flip32(high, S, 8).sub(seed).xor(t.of(rotated, 0)));
  } else if (n <= 8) {
    flip(low, S, 16).add(modified(seed));
    low.xor(t.of(M.getInt32(0, true), M.getInt32(n - 4, true)));
    low.mulWide(t.of(n << 2, 0).add(P1), high);
    high.add(low).add(low);
    low.xor(t.set(high).shr(3)).xorShift(35).mul(MX2).xorShift(28);
    avalanche(high);
  } else {
    y.read(M, n - 8);
    flip(low, S, 32).sub(seed).xor(t.read(M, 0)).xor(y);
    flip(x, S, 48).add(seed).xor(y);
    low.mulWide(P1, high).add(t.of(0, n - 1 << 22));
    high.add(t.of(0, x.high)).add(x.of(x.low, 0).mul(t.of(PRIME32_2, 0)));
    low.xor(t.set(high).swap()).mulWide(P2, upper);
    avalanche(high.mul(P2).add(upper));
    avalanche(low);
  }
}

/** The same for 17 to 240 bytes. */
function medium128(M: DataView, n: number, S: DataView, seed: U64): void {
  low.of(n, 0).mul(P1);
  high.of(0, 0);
  if (n <= 128) {
    for (let at = n - 1 >> 5 << 4; at >= 0; at -= 16) {
      mixTwoChunks(M, at, n - at - 16, S, 2 * at, seed);
    }
  } else {
    for (let at = 0; at + 32 <= n; at += 32) {
      mixTwoChunks(M, at, at + 16, S, at < 128 ? at : at - 125, seed);
      if (at === 96) avalanche(low), avalanche(high);
    }
    mixTwoChunks(M, n - 16, n - 32, S, 103, negated.of(0, 0).sub(seed));
  }
  x.set(low).mul(P1).add(y.set(high).mul(P4)).add(y.of(n, 0).sub(seed).mul(P2));
  avalanche(low.add(high));
  high.of(0, 0).sub(avalanche(x));
}

/** Fills `digest` with the 128-bit hash. */
export function short128(
  M: DataView,
  n: number,
  S: DataView,
  seed: U64,
  digest: Uint8Array,
): void {
  (n <= 16 ? small128 : medium128)(M, n, S, seed);
  high.write(digest);
  low.write(digest, 8);
}
