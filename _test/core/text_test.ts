// The encoders that stand in where the platform has none, against the platform's.

import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { withinCapacity } from "../../_core/capacity.ts";
import { encodeText, fromBase64, toText } from "../../_core/text.ts";
import { dataSize, encodeUtf8 } from "../../_core/utf8.ts";
import { hashRecords, shake128 } from "../../mod.ts";
import { seeded } from "../helpers/random.ts";

describe("UTF-8 without TextEncoder", () => {
  it("agrees with TextEncoder at every edge, lone surrogates too", () => {
    const edges = [
      "\0",
      "\x7f",
      "\x80",
      "\u07ff",
      "\u0800",
      "\ud7ff",
      "\ud800",
      "\udbff",
      "\udc00",
      "\udfff",
      "\ue000",
      "\uffff",
      "\u{10000}",
      "\u{10ffff}",
    ];
    for (const text of edges.flatMap((a) => edges.map((b) => a + b))) {
      const expected = new TextEncoder().encode(text);
      const room = new Uint8Array(9);
      assertEquals(room.slice(1, encodeUtf8(text, room, 1)), expected);
      assertEquals(dataSize(text), expected.length);
    }
  });
});

describe("bytes as text", () => {
  it("agree with Buffer, with the platform's help and without", () => {
    for (const size of [0, 1, 2, 3, 4, 5, 64, 5000]) {
      const bytes = seeded(size).bytes(size + 2).subarray(1, size + 1);
      for (const encoding of ["hex", "base64", "base64url", "latin1"]) {
        const expected = Buffer.from(bytes).toString(encoding);
        assertEquals(encodeText(bytes, encoding), expected);
        assertEquals(toText(bytes, encoding), expected);
        if (encoding.startsWith("base64")) {
          assertEquals(fromBase64(expected.replaceAll("=", "")), bytes.slice());
        }
      }
    }
  });
});

describe("output that the runtime cannot hold", () => {
  it("is our own RangeError", () => {
    const widest = shake128.with({ digestSize: 2 ** 27 });
    assertThrows(
      () => hashRecords(widest, new Uint8Array(2 ** 27), 1),
      RangeError,
      "Cannot hash records: the result is longer",
    );
    assertThrows(
      () => withinCapacity("encode", () => "a".repeat(2 ** 40)),
      RangeError,
      "Cannot encode: the result is longer",
    );
  });
});
