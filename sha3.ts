/**
 * SHA-3 and SHAKE, from FIPS 202; cSHAKE and KMAC, from NIST SP 800-185; and
 * Keccak as it was before the standard. Ethereum's "sha3" is
 * {@linkcode keccak256}, whose digests are not those of {@linkcode sha3_256}.
 *
 * ```ts
 * import { keccak256, kmac256, sha3_256, shake128 } from "@x/hash/sha3";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sha3_256.hex("").slice(0, 8), "a7ffc6f8");
 * assertEquals(keccak256.hex("").slice(0, 8), "c5d24601");
 * assertEquals(shake128.with({ digestSize: 4 }).hex(""), "7f9c2ba4");
 *
 * const signer = kmac256.with({ key: "secret", customization: "invoices" });
 * assertEquals(signer.hash("message").length, 64);
 *
 * const output = shake128.finishReader(shake128.create());
 * assertEquals(output.read(2), Uint8Array.of(0x7f, 0x9c));
 * assertEquals(output.read(2), Uint8Array.of(0x2b, 0xa4));
 * ```
 *
 * Their permutation is in `_families/keccak/rounds.ts`, and the sponge around it
 * is in `_families/keccak/sponge.ts`.
 *
 * @module
 */

import type { Algorithm } from "./_core/algorithm.ts";
import { defineHash } from "./_core/hash.ts";
import { Hasher } from "./_core/hasher.ts";
import { nodeCrypto } from "./_core/native.ts";
import {
  bytes,
  integer,
  MAX_PARAMETER,
  oneOf,
  type Parameter,
  parameterized,
} from "./_core/parameters.ts";
import type { Hash, Input } from "./_core/types.ts";
import {
  type ExtendableHash,
  MAX_OUTPUT,
  nodeXof,
  toExtendable,
} from "./_core/xof.ts";
import { sponge } from "./_families/keccak/sponge.ts";

/** What `with` accepts on {@linkcode shake128} and {@linkcode shake256}. */
export interface ShakeParameters {
  /** From 1 to 2^27 bytes. A shorter digest is the start of a longer one. */
  digestSize?: number;
}

/** What `with` accepts on {@linkcode cshake128} and {@linkcode cshake256}. */
export interface CshakeParameters extends ShakeParameters {
  /** The string S, which tells one use apart from others. */
  customization?: Input;
  /** The string N, which is kept for functions that NIST defines. */
  functionName?: Input;
}

/** What `with` accepts on {@linkcode kmac128} and {@linkcode kmac256}. */
export interface KmacParameters {
  /** The secret key, of any size. Until it is given, hashing throws. */
  key?: Input;
  /** From 1 to 2^27 bytes. Tags of different sizes are unrelated. */
  digestSize?: number;
  /** The string S, which tells one use apart from others. */
  customization?: Input;
  /**
   * Whether to compute KMACXOF, where a shorter tag is the start of a longer.
   *
   * @default {false}
   */
  xof?: boolean;
}

// The bits that follow a message, with the first bit of the padding.
const KECCAK = 0x01;
const CSHAKE = 0x04;
const SHA3 = 0x06;
const SHAKE = 0x1f;

/** The rate in bytes: the state of 200 bytes, less a capacity of twice `bits`. */
function rateOf(bits: number): number {
  return 200 - bits / 4;
}

/** FIPS 202, section 6.1. */
function sha3(bits: number): Hash {
  const name = `sha3-${bits}`;
  return defineHash({
    ...sponge(name, rateOf(bits), bits / 8, [SHA3]),
    native: () => nodeCrypto(name),
    nativeFrom: { node: 4096 },
    plain: { nativeName: name, nativePbkdf2: { node: true, bun: true } },
  });
}

function keccak(bits: number): Hash {
  return defineHash(sponge(`keccak${bits}`, rateOf(bits), bits / 8, [KECCAK]));
}

/**
 * FIPS 202, section 6.2. It has no `nativeFrom`: `wasm` is as fast on Node, and
 * gives any length of output in constant memory.
 */
function plainShake(
  name: string,
  bits: number,
  digestSize: number,
): Algorithm {
  const shake = sponge(name, rateOf(bits), digestSize, [SHAKE], true);
  // Spreading the object instead would double the cost of `with`.
  return Object.assign(shake, {
    native: () => nodeXof(`shake${bits}`, digestSize),
  });
}

function shake(bits: number): ExtendableHash<ShakeParameters> {
  return toExtendable(
    new Hasher(parameterized(
      { digestSize: outputSize(bits / 8) },
      ({ digestSize }) => plainShake(`shake${bits}`, bits, digestSize),
    )),
  );
}

/** SP 800-185, section 3.3. */
function cshake(bits: number): ExtendableHash<CshakeParameters> {
  const [name, rate] = [`cshake${bits}`, rateOf(bits)];
  return toExtendable(
    new Hasher(parameterized(
      {
        digestSize: outputSize(bits / 8),
        functionName: anyString(),
        customization: anyString(),
      },
      ({ digestSize, functionName, customization }): Algorithm =>
        functionName.length + customization.length === 0
          ? plainShake(name, bits, digestSize)
          : {
            ...sponge(name, rate, digestSize, [CSHAKE], true),
            prefix: bytepad(rate, [functionName, customization]),
          },
    )),
  );
}

/** SP 800-185, sections 4.3 and 4.3.1. */
function kmac(bits: number): Hash<KmacParameters> {
  const [name, rate] = [`kmac${bits}`, rateOf(bits)];
  const N = Uint8Array.of(0x4b, 0x4d, 0x41, 0x43); // "KMAC"
  return defineHash(parameterized(
    {
      digestSize: outputSize(bits / 4),
      key: [undefined, bytes(0, MAX_PARAMETER)] as Parameter<
        Uint8Array | undefined
      >,
      customization: anyString(),
      xof: [false, oneOf(true, false)] as Parameter<boolean>,
    },
    ({ digestSize, key, customization, xof }): Algorithm => {
      const L = bigEndian(xof ? 0 : 8 * digestSize);
      const base = sponge(name, rate, digestSize, [...L, L.length, CSHAKE]);
      if (key) {
        const prefix = bytepad(rate, [N, customization], [key]);
        return { ...base, prefix, secret: true };
      }
      // Every use reads `initial` first, so this getter makes each use throw.
      return Object.defineProperty({ ...base, needsKey: true }, "initial", {
        get() {
          throw new TypeError(
            `Cannot use ${name}: it has no key, use ${name}.with({ key })`,
          );
        },
      });
    },
  ));
}

function outputSize(initial: number): Parameter<number> {
  return [initial, integer(1, MAX_OUTPUT)];
}

function anyString(): Parameter<Uint8Array> {
  return [new Uint8Array(0), bytes(0, MAX_PARAMETER)];
}

/**
 * Section 2.3.1: encodes a number in as few bytes as possible, but at least
 * one.
 */
function bigEndian(n: number): number[] {
  return n < 256 ? [n] : [...bigEndian(Math.floor(n / 256)), n % 256];
}

/**
 * Sections 2.3.2 and 2.3.3: encodes each group as the rate, then each of its
 * strings after its length in bits, then zeros up to the end of a block.
 */
function bytepad(rate: number, ...groups: Uint8Array[][]): Uint8Array {
  const parts: [at: number, part: ArrayLike<number>][] = [];
  let end = 0;
  for (const strings of groups) {
    const encoded = strings.flatMap((string) => {
      const length = bigEndian(8 * string.length);
      return [[length.length, ...length], string];
    });
    for (const part of [[1, rate], ...encoded]) {
      parts.push([end, part]);
      end += part.length;
    }
    end = Math.ceil(end / rate) * rate;
  }
  const padded = new Uint8Array(end);
  for (const [at, part] of parts) padded.set(part, at);
  return padded;
}

/**
 * SHA3-224, a sound hash for general use, with a digest of 28 bytes.
 */
export const sha3_224: Hash = /* @__PURE__ */ sha3(224);

/**
 * SHA3-256, a sound hash for general use, with a digest of 32 bytes.
 */
export const sha3_256: Hash = /* @__PURE__ */ sha3(256);

/**
 * SHA3-384, a sound hash for general use, with a digest of 48 bytes.
 */
export const sha3_384: Hash = /* @__PURE__ */ sha3(384);

/**
 * SHA3-512, a sound hash for general use, with a digest of 64 bytes.
 */
export const sha3_512: Hash = /* @__PURE__ */ sha3(512);

/**
 * Keccak-224, a sound hash for formats older than the standard: SHA3-224 with
 * the original padding.
 */
export const keccak224: Hash = /* @__PURE__ */ keccak(224);

/**
 * Keccak-256, the sound hash that Ethereum uses: SHA3-256 with the original
 * padding.
 */
export const keccak256: Hash = /* @__PURE__ */ keccak(256);

/**
 * Keccak-384, a sound hash for formats older than the standard: SHA3-384 with
 * the original padding.
 */
export const keccak384: Hash = /* @__PURE__ */ keccak(384);

/**
 * Keccak-512, a sound hash for formats older than the standard: SHA3-512 with
 * the original padding.
 */
export const keccak512: Hash = /* @__PURE__ */ keccak(512);

/**
 * SHAKE128, a sound hash for output of any length. Its digest has 16 bytes by
 * default: ask for 32 or more to resist collisions at its full strength.
 */
export const shake128: ExtendableHash<ShakeParameters> = /* @__PURE__ */ shake(
  128,
);

/**
 * SHAKE256, a sound hash for output of any length. Its digest has 32 bytes by
 * default: ask for 64 or more to resist collisions at its full strength.
 */
export const shake256: ExtendableHash<ShakeParameters> = /* @__PURE__ */ shake(
  256,
);

/**
 * cSHAKE128, a sound hash for output of any length that differs for each use.
 * It is {@linkcode shake128} until it is given a string.
 */
export const cshake128: ExtendableHash<CshakeParameters> =
  /* @__PURE__ */ cshake(128);

/**
 * cSHAKE256, a sound hash for output of any length that differs for each use.
 * It is {@linkcode shake256} until it is given a string.
 */
export const cshake256: ExtendableHash<CshakeParameters> =
  /* @__PURE__ */ cshake(256);

/**
 * KMAC128, a sound message authentication code, which needs a key. Its tag has 32
 * bytes by default.
 */
export const kmac128: Hash<KmacParameters> = /* @__PURE__ */ kmac(128);

/**
 * KMAC256, a sound message authentication code, which needs a key. Its tag has 64
 * bytes by default.
 */
export const kmac256: Hash<KmacParameters> = /* @__PURE__ */ kmac(256);
