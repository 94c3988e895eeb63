/**
 * Every CRC: the 113 models of the CRC RevEng catalogue by name or alias, and
 * any other of 3 to 82 bits by its parameters. A CRC catches accidents, not
 * attackers.
 *
 * ```ts
 * import { crc } from "@x/hash/checksum/crc";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(crc("CRC-16/MODBUS").value("123456789"), 0x4b37);
 * assertEquals(crc("CRC-64/XZ").value("123456789"), 0x995dc9bbdf1939fan);
 *
 * const ccitt = crc({ width: 16, poly: 0x1021, init: 0xffff });
 * assertEquals(ccitt.hex("123456789"), "29b1");
 * ```
 *
 * @module
 */

import type { Algorithm } from "../_core/algorithm.ts";
import { asBigInt, asNumber } from "../_core/checksum.ts";
import { type CombinableChecksum, defineCombinable } from "../_core/combine.ts";
import { checkOptions, describe, kindOf, refuseExtra } from "../_core/input.ts";
import { integer, oneOf, unsigned } from "../_core/parameters.ts";
import type { CrcModel } from "../_families/crc/model.ts";
import { narrowCrc } from "../_families/crc/narrow.ts";
import { crc32, crc32c } from "../crc32.ts";
import { CRC_MODELS, type CrcRow } from "./_crc_models.ts";
import { wideCrc } from "./_wide_crc.ts";

/**
 * The parameters of a CRC, as the RevEng catalogue and most data sheets give
 * them.
 *
 * @typeParam Value The type of `poly`, and so of the checksum.
 */
export interface CrcParameters<Value extends number | bigint> {
  /** The bits in the checksum, from 3 to 82. */
  width: number;
  /**
   * The polynomial, unreflected and without its top bit. Past 32 bits it must be
   * a `bigint`.
   */
  poly: Value;
  /**
   * The register before the first byte, unreflected.
   *
   * @default {0}
   */
  init?: number | bigint;
  /**
   * Whether each byte is read starting from its lowest bit.
   *
   * @default {false}
   */
  refIn?: boolean;
  /**
   * Whether the register is reflected at the end.
   *
   * @default {refIn}
   */
  refOut?: boolean;
  /**
   * The value that is XORed into the final result.
   *
   * @default {0}
   */
  xorOut?: number | bigint;
}

/**
 * Makes a CRC of up to 32 bits. Keep the result: each call computes its own
 * tables.
 *
 * @param parameters The model, with a `number` for `poly`.
 * @returns A checksum whose value is a `number`. It is not cryptographic.
 * @throws {TypeError} If a parameter is missing, unknown or of the wrong kind.
 * @throws {RangeError} If one does not fit the width.
 *
 * @example From a data sheet
 * ```ts
 * import { crc } from "@x/hash/checksum/crc";
 * import { assertEquals } from "@std/assert";
 *
 * const kermit = crc({ width: 16, poly: 0x1021, refIn: true });
 * assertEquals(kermit.value("123456789"), 0x2189);
 * ```
 */
export function crc(
  parameters: CrcParameters<number>,
): CombinableChecksum<number>;
/**
 * Makes a CRC of any width.
 *
 * @param parameters The model, with a `bigint` for `poly`.
 * @returns A checksum whose value is a `bigint`. It is not cryptographic.
 * @throws {TypeError} If a parameter is missing, unknown or of the wrong kind.
 * @throws {RangeError} If one does not fit the width.
 */
export function crc(
  parameters: CrcParameters<bigint>,
): CombinableChecksum<bigint>;
/**
 * Finds a model of more than 32 bits in the catalogue.
 *
 * @param name A name such as `"CRC-64/NVME"`.
 * @returns A checksum whose value is a `bigint`. It is not cryptographic.
 * @throws {TypeError} If the catalogue has no such name.
 */
export function crc(
  name: `CRC-${40 | 64 | 82}/${string}`,
): CombinableChecksum<bigint>;
/**
 * Finds a model of up to 32 bits in the catalogue.
 *
 * @param name A name such as `"CRC-16/MODBUS"`.
 * @returns A checksum whose value is a `number`. It is not cryptographic.
 * @throws {TypeError} If the catalogue has no such name.
 *
 * @example By name
 * ```ts
 * import { crc } from "@x/hash/checksum/crc";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(crc("CRC-16/MODBUS").value("123456789"), 0x4b37);
 * ```
 */
export function crc(
  name: `CRC-${number}/${string}`,
): CombinableChecksum<number>;
/**
 * Finds any model in the catalogue.
 *
 * @param name Its name or an alias, ignoring case and punctuation.
 * @returns A checksum whose value is a `bigint` if it has more than 32 bits. It
 * is not cryptographic.
 * @throws {TypeError} If the catalogue has no such name.
 */
export function crc(name: string): CombinableChecksum;
export function crc(
  which: string | CrcParameters<number | bigint>,
): CombinableChecksum {
  refuseExtra(
    "make CRC",
    arguments[1],
    arguments[2],
    "give a name or one object of parameters",
  );
  return typeof which === "string" ? byName(which) : byParameters(which);
}

function crcAlgorithm(
  name: string,
  model: CrcModel,
): Algorithm {
  return (model.width > 32 ? wideCrc : narrowCrc)(name, model);
}

function byParameters(
  given: CrcParameters<number | bigint>,
): CombinableChecksum {
  if (kindOf(given) !== "Object") {
    throw new TypeError(
      `Cannot make CRC: got ${
        describe(given)
      }, expected a name such as "CRC-16/MODBUS" or an object of parameters`,
    );
  }
  const known = ["width", "poly", "init", "refIn", "refOut", "xorOut"];
  checkOptions("make CRC", given, known);
  const { poly, init = 0, refIn = false, refOut = refIn, xorOut = 0 } = given;
  const what = (key: string) => `Cannot make CRC: "${key}"`;
  const width = integer(3, 82)(given.width, what("width"));
  if (width > 32 && typeof poly === "number") {
    throw new TypeError(
      `${what("poly")} is a number, expected a bigint for more than 32 bits`,
    );
  }
  const bits = unsigned(width), flag = oneOf(true, false);
  // The order of these keys is part of a saved state.
  const model: CrcModel = {
    init: bits(init, what("init")),
    poly: bits(poly, what("poly")),
    refIn: flag(refIn, what("refIn")),
    refOut: flag(refOut, what("refOut")),
    width,
    xorOut: bits(xorOut, what("xorOut")),
  };
  if (model.poly === 0n) {
    throw new RangeError(`${what("poly")} is 0, which would check nothing`);
  }
  const general = crcAlgorithm("crc", model);
  const algorithm: Algorithm = {
    ...general,
    parameters: () => ({ ...model }),
    // The shortcuts return a `number`, so a CRC that returns a `bigint` cannot use them.
    plain: typeof poly === "bigint"
      ? { combiner: general.plain!.combiner }
      : general.plain,
  };
  return defineCombinable<number | bigint, unknown>(
    algorithm,
    typeof poly === "number" ? asNumber : asBigInt,
  );
}

interface Entry {
  readonly row: CrcRow;
  checksum?: CombinableChecksum;
}

let entries: Map<string, Entry> | undefined;

function keyOf(name: string): string {
  return name.toLowerCase().replace(/[-_/\s]/g, "");
}

function byName(name: string): CombinableChecksum {
  entries ??= new Map(CRC_MODELS.flatMap((row) => {
    const [name, , , , , , , ...aliases] = row, entry = { row };
    return [name, ...aliases].map((each) => [keyOf(each), entry]);
  }));
  const entry = entries.get(keyOf(name));
  if (entry) return entry.checksum ??= fromRow(entry.row);
  const width = Number(/\d+/.exec(name)?.[0]);
  const near = CRC_MODELS.filter((row) => row[1] === width).map(([n]) => n);
  throw new TypeError(
    `Cannot find CRC "${name.slice(0, 64)}": give its parameters, or ${
      near.length > 0
        ? `one of ${near.join(", ")}`
        : 'a name such as "CRC-16/MODBUS"'
    }`,
  );
}

function fromRow(row: CrcRow): CombinableChecksum {
  const [title, width, poly, init, refIn, refOut, xorOut] = row;
  if (title === "CRC-32/ISO-HDLC") return crc32;
  if (title === "CRC-32/ISCSI") return crc32c;
  const name = title.toLowerCase().replace("-", "").replace("/", "-");
  const model = { width, poly, init, refIn, refOut, xorOut };
  return defineCombinable<number | bigint, unknown>(
    crcAlgorithm(name, model),
    width > 32 ? asBigInt : asNumber,
  );
}
