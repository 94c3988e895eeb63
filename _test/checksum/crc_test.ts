import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { CRC_MODELS } from "../../checksum/_crc_models.ts";
import { crc } from "../../checksum/crc.ts";
import { crc32, crc32c } from "../../crc32.ts";
import { chunked, digestOf, onEachEngine } from "../helpers/conformance.ts";
import { seeded } from "../helpers/random.ts";
import { catalogue } from "../table/row.ts";
import { itWithShared, readVectors } from "../helpers/vectors.ts";

/** The model's definition, a bit at a time. */
function byDefinition({ width, poly, init, refIn, refOut, xorOut }, message) {
  let register = init;
  for (const byte of message) {
    for (let i = 0; i < 8; i++) {
      const bit = BigInt(byte >> (refIn ? i : 7 - i) & 1);
      const feedback = register >> BigInt(width - 1) ^ bit;
      register = BigInt.asUintN(width, register << 1n) ^ feedback * poly;
    }
  }
  const bits = [...register.toString(2).padStart(width, "0")];
  return BigInt(`0b${(refOut ? bits.reverse() : bits).join("")}`) ^ xorOut;
}

describe("crc(name)", () => {
  itWithShared("passes the public vectors of every model", () => {
    const { parameters } = readVectors("catalogue/crc");
    assertEquals(parameters.length, CRC_MODELS.length);
    for (const { algorithm, name, aliases, width, check } of parameters) {
      const hash = crc(name);
      for (const alias of aliases) assertStrictEquals(crc(alias), hash);
      assertEquals(
        hash.value("123456789"),
        (width > 32 ? BigInt : Number)(`0x${check}`),
      );
      const vectors = catalogue("crc", algorithm)();
      assertEquals(vectors.length, 22);
      for (const engine of hash.engines()) {
        const pinned = hash.with({ engine });
        for (const { message, digest } of vectors) {
          assertEquals(pinned.hex(message), digest, `${name} on ${engine}`);
        }
      }
    }
  });

  it("gives each name, less case and punctuation, one meaning", () => {
    for (const [name, width, , , , , , ...aliases] of CRC_MODELS) {
      const hash = crc(name);
      assertEquals(hash.digestSize, Math.ceil(width / 8));
      for (const other of [...aliases, hash.name]) {
        assertStrictEquals(crc(other), hash);
      }
    }
    assertEquals(new Set(CRC_MODELS.map(([name]) => crc(name))).size, 113);
    assertEquals(crc("crc16_modbus").name, "crc16-modbus");
    assertStrictEquals(crc("CRC-32"), crc32);
    assertStrictEquals(crc("CRC-32/CASTAGNOLI"), crc32c);
  });

  it("answers an unknown name with the models of that width", () => {
    assertThrows(() => crc("CRC-16/MODBOSS"), TypeError, "CRC-16/MODBUS,");
    assertThrows(() => crc("constructor"), TypeError, "Cannot find CRC");
    for (const wrong of [undefined, null, 32, []]) {
      assertThrows(() => crc(wrong), TypeError, "expected a name");
    }
  });
});

describe("crc(parameters)", () => {
  it("follows the definition at every width and reflection", () => {
    const random = seeded(1), message = random.bytes(53);
    for (let width = 3; width <= 82; width++) {
      const next = () =>
        BigInt.asUintN(
          width,
          random.bytes(11).reduce((n, byte) => n << 8n | BigInt(byte), 0n),
        );
      for (let way = 0; way < 4; way++) {
        const [refIn, refOut] = [way < 2, way % 2 === 0];
        const [poly, init, xorOut] = [next() || 1n, next(), next()];
        const model = { width, poly, init, refIn, refOut, xorOut };
        const hash = crc(model), value = byDefinition(model, message);
        // A kernel for each of them would be slow to emit.
        for (const pinned of way === width % 4 ? onEachEngine(hash) : [hash]) {
          assertEquals(pinned.value(message), value, `${width} bits`);
          const digest = digestOf(pinned, chunked(random, message));
          assertEquals(BigInt(`0x${digest}`), value);
        }
      }
    }
  });

  it("gives a value of the type of poly, and has plain defaults", () => {
    assertEquals(crc({ width: 16, poly: 0x1021 }).value("123456789"), 0x31c3);
    assertEquals(crc({ width: 16, poly: 0x1021n }).value("123456789"), 0x31c3n);
    const kermit = crc({ width: 16, poly: 0x1021, refIn: true });
    assertEquals(kermit.value("123456789"), 0x2189);
  });

  it("restores a state only under the same parameters", () => {
    const model = { width: 16, poly: 0x1021 }, hash = crc(model);
    const state = hash.create({ resumable: true });
    hash.update(state, "123456789");
    const saved = hash.save(state), twin = crc({ ...model, poly: 0x1021n });
    assertEquals(twin.finishValue(twin.restore(saved)), 0x31c3n);
    for (const change of [{ init: 1 }, { xorOut: 1 }, { refOut: true }]) {
      const other = crc({ ...model, ...change });
      assertThrows(() => other.restore(saved), TypeError, "other parameters");
    }
  });

  it("refuses parameters that it would have to guess at", () => {
    for (
      const [change, type, part] of [
        [{ width: 2 }, RangeError, "3 to 82"],
        [{ width: 83 }, RangeError, "3 to 82"],
        [{ width: undefined }, TypeError, '"width"'],
        [{ width: 40 }, TypeError, "bigint"],
        [{ poly: 0x11021 }, RangeError, "0 to 65535"],
        [{ poly: 0 }, RangeError, '"poly" is 0'],
        [{ poly: "0x1021" }, TypeError, '"poly"'],
        [{ init: -1 }, RangeError, '"init"'],
        [{ xorOut: 0x10000 }, RangeError, '"xorOut"'],
        [{ refIn: 1 }, TypeError, '"refIn"'],
        [{ refin: true }, TypeError, '"refin"'],
      ]
    ) {
      assertThrows(
        () => crc({ width: 16, poly: 0x1021, ...change }),
        type,
        part,
      );
    }
  });
});
