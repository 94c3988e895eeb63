// Cyclic redundancy checks, in the model of Ross Williams's "A Painless Guide to
// CRC Error Detection Algorithms".

/** The validated parameters of a CRC. */
export interface CrcModel {
  readonly width: number;
  readonly poly: bigint;
  readonly init: bigint;
  readonly refIn: boolean;
  readonly refOut: boolean;
  readonly xorOut: bigint;
}

/** Reverses the bits of each byte of a word. */
export function reflectBytes(x: number): number {
  x = x >>> 4 & 0x0f0f0f0f | (x & 0x0f0f0f0f) << 4;
  x = x >>> 2 & 0x33333333 | (x & 0x33333333) << 2;
  return x >>> 1 & 0x55555555 | (x & 0x55555555) << 1;
}

/** Reverses the low `width` bits. */
export function reflect(x: bigint, width: number): bigint {
  const bits = [...x.toString(2).padStart(width, "0")];
  return BigInt(`0b${bits.reverse().join("")}`);
}

/** The polynomial that the model's register holds when the checksum is `value`. */
export function remainderOf(model: CrcModel, value: bigint): bigint {
  value ^= model.xorOut;
  return model.refOut ? reflect(value, model.width) : value;
}

/** Multiplies two polynomials, modulo that of the model. */
export function multiply(model: CrcModel, a: bigint, b: bigint): bigint {
  const top = 1n << BigInt(model.width), modulus = top | model.poly;
  let product = 0n;
  for (; a; a >>= 1n) {
    if (a & 1n) product ^= b;
    b <<= 1n;
    if (b >= top) b ^= modulus;
  }
  return product;
}

/**
 * Returns the CRC of two parts as one message. The second part's CRC started
 * from `init`, but should have started from the first part's remainder. A CRC
 * is linear, so the correction is the difference of those two, multiplied by
 * x^8 for each byte of the second part.
 */
export function combineCrcs(
  model: CrcModel,
  first: bigint,
  second: bigint,
  secondLength: bigint,
): bigint {
  let difference = remainderOf(model, first) ^ model.init;
  for (let bits = 8n * secondLength, power = 2n; bits; bits >>= 1n) {
    if (bits & 1n) difference = multiply(model, difference, power);
    power = multiply(model, power, power);
  }
  return second ^
    (model.refOut ? reflect(difference, model.width) : difference);
}
