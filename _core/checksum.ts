// What checksums share. A `Checksum` is a `Hash` whose digest is also a number.

import type { Algorithm } from "./algorithm.ts";
import { toHash } from "./hash.ts";
import { Hasher } from "./hasher.ts";
import { type Data, refuseExtra, toData } from "./input.ts";
import {
  integer,
  type Parameter,
  parameterized,
  unsigned,
} from "./parameters.ts";
import { checkState } from "./state.ts";
import { toHex } from "./text.ts";
import type { Checksum } from "./types.ts";
import { writeUtf8 } from "./utf8.ts";

/** Marks an algorithm as not cryptographic. Its words start as zeros by default. */
export function checksum(
  own: Omit<Algorithm, "blockSize" | "initial"> & Partial<Algorithm>,
): Algorithm {
  const { blockSize } = own.compressor;
  return { blockSize, checksum: true, initial: [], ...own };
}

/** A seed of 32 bits. */
export const numberSeed: Parameter<number> = [
  0,
  /* @__PURE__ */ integer(0, 0xffffffff),
];

/** A seed of 64 bits. */
export const bigSeed: Parameter<bigint> = [0n, /* @__PURE__ */ unsigned(64)];

/** Describes a checksum whose one parameter is `seed`. */
export function seeded<Seed, Made extends Algorithm>(
  seed: Parameter<Seed>,
  make: (seed: Seed) => Made,
): Made {
  return parameterized({ seed }, (values) => make(values.seed));
}

/** Fills a digest of up to four bytes with the low bits of `value`. */
export function writeNumber(digest: Uint8Array, value: number): void {
  for (let i = digest.length; i--; value >>= 8) digest[i] = value;
}

/** Reads a big-endian digest of up to four bytes. */
export function asNumber(digest: Uint8Array): number {
  let value = 0;
  for (let i = 0; i < digest.length; i++) value = value << 8 | digest[i];
  return value >>> 0;
}

/** Reads a big-endian digest of any size. */
export function asBigInt(digest: Uint8Array): bigint {
  if (digest.length === 8) return readUint64(digest, 0);
  return digest.length === 16
    ? readUint64(digest, 0) << 64n | readUint64(digest, 8)
    : BigInt(`0x${toHex(digest)}`);
}

const eight = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Reads eight big-endian bytes. This is several times faster than parsing hex. */
function readUint64(bytes: Uint8Array, at: number): bigint {
  for (let i = 0; i < 8; i += 4, at += 4) {
    const high = bytes[at] << 24 | bytes[at + 1] << 16;
    eight.setInt32(i, high | bytes[at + 2] << 8 | bytes[at + 3]);
  }
  return eight.getBigUint64(0);
}

const DIGITS = /* @__PURE__ */ Uint8Array.from(
  "0123456789abcdef",
  (digit) => digit.charCodeAt(0),
);

/** Writes a 32-bit word as eight hex digits. */
export function wordToHex(x: number): string {
  // deno-fmt-ignore
  return String.fromCharCode(
    DIGITS[x >>> 28], DIGITS[x >> 24 & 15], DIGITS[x >> 20 & 15], DIGITS[x >> 16 & 15],
    DIGITS[x >> 12 & 15], DIGITS[x >> 8 & 15], DIGITS[x >> 4 & 15], DIGITS[x & 15],
  );
}

/**
 * Copies a message to the start of `target`, where it must fit, and returns its
 * size.
 */
export function copyMessage(data: Data, target: Uint8Array): number {
  if (typeof data === "string") return writeUtf8(data, target, 0);
  target.set(data);
  return data.length;
}

/**
 * Makes the `Checksum` of a hasher. `read` converts a digest to a number. `more`
 * returns members to add, and is called again for each variant.
 */
export function toChecksum<Value extends number | bigint, Params, More>(
  hasher: Hasher,
  read: (digest: Uint8Array) => Value,
  more?: (hasher: Hasher) => More,
): Checksum<Value, Params> & More {
  const digest = new Uint8Array(hasher.digestSize);
  const hash = toHash<Params>(hasher, (next) => toChecksum(next, read, more));
  // Members are added in place: copying them would triple the cost of `with`.
  const checksum = Object.assign(hash, {
    value(data: unknown, extra?: unknown, list?: unknown): Value {
      refuseExtra("hash", extra, list);
      hasher.hash(toData(data), digest);
      return read(digest);
    },
    finishValue(state: unknown, extra?: unknown, list?: unknown): Value {
      refuseExtra("finish", extra, list);
      checkState(hasher, state).finish(digest);
      return read(digest);
    },
  }) as Checksum<Value, Params>;
  const general = { value: checksum.value, hex: checksum.hex };
  const shortcuts = hasher.algorithm.plain?.shortcuts?.(hasher, general);
  return Object.assign(checksum, shortcuts, more?.(hasher));
}

/** Makes a checksum of up to 32 bits. `defineHash` says why `read` is a parameter. */
export function defineNumber<Params = unknown>(
  algorithm: Algorithm,
  read = asNumber,
): Checksum<number, Params> {
  return toChecksum(new Hasher(algorithm), read);
}

/** Makes a checksum of more than 32 bits. */
export function defineBigInt<Params = unknown>(
  algorithm: Algorithm,
  read = asBigInt,
): Checksum<bigint, Params> {
  return toChecksum(new Hasher(algorithm), read);
}
