// Checksums whose value is their whole state. They can continue from a stored
// value, and compute the checksum of a message from the checksums of its parts.

import type { Algorithm } from "./algorithm.ts";
import { asBigInt, toChecksum } from "./checksum.ts";
import { Hasher } from "./hasher.ts";
import { refuseExtra, toData } from "./input.ts";
import { integer, unsigned } from "./parameters.ts";
import type { Checksum, Input } from "./types.ts";

/**
 * A checksum that needs no state but its value: every CRC, and Adler-32.
 *
 * At 32 bits, a value may also be given as a signed number, as the `crc-32`
 * package writes it. Results are always unsigned.
 *
 * @typeParam Value `number` up to 32 bits, `bigint` above.
 * @typeParam Params What `with` accepts besides `engine`.
 */
export interface CombinableChecksum<
  Value extends number | bigint = number | bigint,
  Params = unknown,
> extends Checksum<Value, Params> {
  /**
   * Continues from a stored value. A string is encoded on its own, so do not cut
   * text between the halves of a surrogate pair.
   *
   * @param previous The checksum of the message so far. A message starts from
   * `value("")`.
   * @param data What comes next.
   * @returns The checksum of the longer message.
   * @throws {TypeError} If `previous` is not a number, or `data` is not input.
   * @throws {RangeError} If `previous` cannot be a value of this checksum.
   *
   * @example Add to a file whose CRC is known
   * ```ts
   * import { crc32 } from "@x/hash/crc32";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(crc32.extend(crc32.value("1234"), "56789"), 0xcbf43926);
   * ```
   */
  extend(previous: Value, data: Input): Value;
  /**
   * Combines the checksums of two parts, without reading their bytes.
   *
   * @param first The checksum of the first part.
   * @param second The checksum of the part that follows it.
   * @param secondLength The size of the second part in bytes, under 2^64.
   * @returns The checksum of both parts as one message.
   * @throws {TypeError} If an argument is not a number.
   * @throws {RangeError} If `first` or `second` cannot be a value of this
   * checksum, or `secondLength` is not a size.
   *
   * @example The checksum of an upload in parts
   * ```ts
   * import { crc32c } from "@x/hash/crc32";
   * import { assertEquals } from "@std/assert";
   *
   * const first = crc32c.value("1234"), second = crc32c.value("56789");
   * assertEquals(crc32c.combine(first, second, 5), 0xe3069283);
   * ```
   */
  combine(first: Value, second: Value, secondLength: number | bigint): Value;
}

/** Makes the digest of a message from those of its two parts. */
export type Joiner = (
  first: Uint8Array,
  second: Uint8Array,
  secondLength: number,
) => Uint8Array<ArrayBuffer>;

/** Returns the joiner of an algorithm, if it can combine parts. */
export function joinerOf(algorithm: Algorithm): Joiner | undefined {
  const combine = algorithm.plain?.combiner?.combine;
  return combine && ((first, second, length) => {
    const value = combine(asBigInt(first), asBigInt(second), BigInt(length));
    return new Uint8Array(algorithm.digestSize).map((_, i) =>
      Number(value >> BigInt(8 * i) & 255n)
    ).reverse();
  });
}

/** Makes a checksum with `extend` and `combine`, from `plain.combiner`. */
export function defineCombinable<Value extends number | bigint, Params>(
  algorithm: Algorithm,
  read: (digest: Uint8Array) => Value,
): CombinableChecksum<Value, Params> {
  const { name, digestSize } = algorithm;
  const { width, checkValue } = algorithm.plain!.combiner!;
  const digest = new Uint8Array(digestSize);
  const isBig = typeof read(digest) === "bigint";
  const readNumber = integer(width === 32 ? -(2 ** 31) : 0, 2 ** width - 1);
  const readValue = isBig
    ? unsigned(width)
    : (given: unknown, what: string) => {
      const value = readNumber(given, what) >>> 0;
      checkValue?.(value, what);
      return value;
    };
  const previousIs = `Cannot extend ${name}: "previous"`;
  const what = (key: string) => `Cannot combine ${name}: "${key}"`;
  return toChecksum(new Hasher(algorithm), read, (hasher) => {
    const { resume, combine } = hasher.algorithm.plain!.combiner!;
    return {
      extend(previous: Value, data: Input, extra?: unknown, list?: unknown) {
        refuseExtra("extend", extra, list);
        const value = readValue(previous, previousIs);
        const message = toData(data), machine = hasher.open(message.length);
        resume(machine.words, value);
        machine.write(message);
        hasher.finish(machine, digest);
        return read(digest);
      },
      combine(first: Value, second: Value, length: unknown, extra?: unknown) {
        refuseExtra("combine", extra, undefined, "join two parts at a time");
        const value = combine(
          BigInt(readValue(first, what("first"))),
          BigInt(readValue(second, what("second"))),
          unsigned(64)(length, what("secondLength")),
        );
        return (isBig ? value : Number(value)) as Value;
      },
    };
  });
}
