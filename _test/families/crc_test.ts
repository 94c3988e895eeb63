import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import CRC32 from "crc-32";
import * as peer from "hash-wasm";
import zlib from "node:zlib";
import { crc32, crc32c } from "../../crc32.ts";
import { itAgreesWithHashWasm } from "../helpers/agreement.ts";
import { describeRows, onEachEngine } from "../helpers/conformance.ts";
import { seeded } from "../helpers/random.ts";
import { CRC } from "../table/crc.ts";

describeRows("fast", CRC);

describe("CRC-32 and CRC-32C", () => {
  itAgreesWithHashWasm(crc32, () => peer.createCRC32());
  itAgreesWithHashWasm(crc32c, () => peer.createCRC32(0x82f63b78));
});

describe("crc32", () => {
  it("keeps leading zeros, and gives no negative number", () => {
    for (const pinned of onEachEngine(crc32)) {
      assertEquals(pinned.hex("n165"), "00bb85dd");
      assertEquals(pinned.value("123456789"), 3421780262);
    }
  });

  it("encodes lone surrogates alike once it may go to node:zlib", () => {
    crc32.value(new Uint8Array(1 << 17));
    for (const length of [1, 50, 2000, 20000]) {
      const text = seeded(length).text(length);
      assertEquals(
        crc32.value(text),
        CRC32.buf(new TextEncoder().encode(text)) >>> 0,
      );
    }
  });

  it("has a native engine where node:zlib has crc32", () => {
    assertEquals(crc32.engines().includes("native"), "crc32" in zlib);
    assertEquals(crc32c.engines(), ["js", "wasm"]);
  });
});
