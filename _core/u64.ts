// 64-bit arithmetic without BigInt, for hashes that multiply. Each sum of two words
// is truncated to 32 bits, because otherwise Safari's engine deoptimizes the code
// permanently.

import { carry } from "./words.ts";

/** The high half of the product of two unsigned 32-bit words. */
export function mulHigh(a: number, b: number): number {
  // The product is off by at most 2^11, which the rounding removes.
  const product = (a >>> 0) * (b >>> 0) - (Math.imul(a, b) >>> 0);
  return product / 0x100000000 + 0.5 | 0;
}

/** Reverses the bytes of a 32-bit word. */
export function swap32(x: number): number {
  return x << 24 | (x & 0xff00) << 8 | x >>> 8 & 0xff00 | x >>> 24;
}

/**
 * A 64-bit register. Each operation changes it in place and returns it, so
 * `x.add(y).rotl(31)` reads in the order of the work and allocates nothing.
 */
export class U64 {
  declare low: number;
  declare high: number;

  constructor(value = 0n) {
    this.low = Number(BigInt.asIntN(32, value)) | 0;
    this.high = Number(BigInt.asIntN(32, value >> 32n)) | 0;
  }

  /** Sets the register from two halves. */
  of(low: number, high: number): this {
    this.low = low | 0;
    this.high = high | 0;
    return this;
  }

  /** Sets the register to a length, which may exceed 2^32. */
  count(n: number): this {
    return this.of(n | 0, n / 0x100000000 | 0);
  }

  set(x: U64): this {
    return this.of(x.low, x.high);
  }

  /** Sets the register from eight little-endian bytes. */
  read(view: DataView, at: number): this {
    return this.of(view.getInt32(at, true), view.getInt32(at + 4, true));
  }

  /** Loads the register from 64-bit chaining word `i`. */
  load(words: Int32Array, i: number): this {
    return this.of(words[2 * i], words[2 * i + 1]);
  }

  /** Stores the register in 64-bit chaining word `i`. */
  store(words: Int32Array, i: number): void {
    words[2 * i] = this.low;
    words[2 * i + 1] = this.high;
  }

  /** Writes eight big-endian bytes. */
  write(bytes: Uint8Array, at = 0): void {
    for (let i = 0; i < 4; i++) {
      bytes[at + 3 - i] = this.high >> 8 * i;
      bytes[at + 7 - i] = this.low >> 8 * i;
    }
  }

  /**
   * Zeroes the register. It has this name so that a compressor's `scratch` can list
   * it.
   */
  fill(): void {
    this.of(0, 0);
  }

  add(x: U64): this {
    const low = this.low + x.low | 0;
    const high = this.high + x.high | 0;
    return this.of(low, high + carry(this.low, x.low, low) | 0);
  }

  sub(x: U64): this {
    const low = this.low - x.low | 0;
    const high = this.high - x.high | 0;
    return this.of(low, high - carry(low, x.low, this.low) | 0);
  }

  xor(x: U64): this {
    return this.of(this.low ^ x.low, this.high ^ x.high);
  }

  mul(x: U64): this {
    const { low, high } = this;
    const crossed = Math.imul(low, x.high) + Math.imul(high, x.low) | 0;
    return this.of(Math.imul(low, x.low), mulHigh(low, x.low) + crossed | 0);
  }

  /** Multiplies to 128 bits, and puts the upper 64 in a third register. */
  mulWide(x: U64, upper: U64): this {
    const { low: a, high: b } = this, { low: c, high: d } = x;
    const second = (mulHigh(a, c) >>> 0) + (Math.imul(a, d) >>> 0) +
      (Math.imul(b, c) >>> 0);
    const third = (mulHigh(a, d) >>> 0) + (mulHigh(b, c) >>> 0) +
      (Math.imul(b, d) >>> 0) + (second / 0x100000000 | 0);
    upper.of(third | 0, mulHigh(b, d) + (third / 0x100000000 | 0) | 0);
    return this.of(Math.imul(a, c), second | 0);
  }

  /** Rotates left by 1 to 63. */
  rotl(n: number): this {
    const { low, high } = this;
    if (n === 32) return this.of(high, low);
    // JavaScript takes shift counts modulo 32.
    const a = low << n | high >>> -n, b = high << n | low >>> -n;
    return n < 32 ? this.of(a, b) : this.of(b, a);
  }

  /** Shifts right by 1 to 63. */
  shr(n: number): this {
    const { low, high } = this;
    return n < 32
      ? this.of(low >>> n | high << -n, high >>> n)
      : this.of(high >>> n, 0);
  }

  /** `x ^= x >> n`, for `n` from 1 to 63. */
  xorShift(n: number): this {
    const { low, high } = this;
    this.shr(n);
    return this.of(this.low ^ low, this.high ^ high);
  }

  /** Reverses the bytes. */
  swap(): this {
    return this.of(swap32(this.high), swap32(this.low));
  }
}
