import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import Hashes from "jshashes";
import { Buffer } from "node:buffer";
import {
  decode,
  encode,
  encodeAlphabet,
  textToBytes,
  timingSafeEqual,
} from "../encoding.ts";
import { sha384 } from "../sha512.ts";
import { md5 } from "../md5.ts";
import { seeded } from "./helpers/random.ts";

describe("encode() and decode()", () => {
  it("agree with Buffer, and undo each other", () => {
    for (const size of [0, 1, 2, 3, 4, 31, 32, 256, 10000]) {
      const bytes = seeded(size).bytes(size + 1).subarray(1);
      for (const encoding of ["hex", "base64", "base64url", "latin1"]) {
        const text = Buffer.from(bytes).toString(encoding);
        assertEquals(encode(bytes, encoding), text);
        assertEquals(decode(text, encoding), bytes.slice());
      }
    }
  });

  it("take either case and either padding", () => {
    assertEquals(encode([0xab], "hex", { upperCase: true }), "AB");
    assertEquals(encode("f", "base64", { padding: false }), "Zg");
    assertEquals(encode([0xfb], "base64url", { padding: true }), "-w==");
    assertEquals(decode("aB", "hex"), Uint8Array.of(0xab));
    assertEquals(decode("Zg", "base64"), Uint8Array.of(0x66));
    assertEquals(decode("-w==", "base64url"), Uint8Array.of(0xfb));
  });

  it("refuse malformed text", () => {
    const malformed = {
      hex: ["a", "0x", "ab ", "ag", "ａｂ"],
      base64: ["Z", "Zg=", "Zg===", "Zh==", "Z g", "Zg==\n", "-w", "=", "===="],
      base64url: ["+w", "Zg==" + "Zg=="],
      latin1: ["Ā"],
    };
    for (const [encoding, texts] of Object.entries(malformed)) {
      for (const text of texts) {
        assertThrows(() => decode(text, encoding), SyntaxError, encoding);
      }
    }
  });

  it("refuse an encoding or option that does not apply", () => {
    assertThrows(() => encode([], "utf8"), TypeError, '"utf8"');
    assertThrows(() => encode([], "hex", { upper: true }), TypeError, "upper");
    assertThrows(() => encode([], "base64", { upperCase: true }), TypeError);
    assertThrows(() => encode([], "hex", { padding: true }), TypeError);
    assertThrows(() => decode(new Uint8Array(2), "hex"), TypeError, "string");
  });

  it("are what digest() writes", () => {
    const state = sha384.create();
    sha384.update(state, "alert(1)");
    assertEquals(
      sha384.digest(state, "base64"),
      "HT2E9NfWiuQ/w1PRai+hTyqW16NIoCGA/m8VQDUopfAtcz6YQjtsMmQd5uRbVDpW",
    );
  });
});

describe("encodeAlphabet()", () => {
  it("agrees with BigInt, at a fixed width", () => {
    const digits = "0123456789abcdefghijklmnopqrstuvwxyz";
    for (const base of [2, 10, 16, 36]) {
      for (const bytes of [seeded(base).bytes(20), new Uint8Array(20)]) {
        const value = BigInt(`0x${Buffer.from(bytes).toString("hex")}`);
        const width = (2n ** 160n - 1n).toString(base).length;
        assertEquals(
          encodeAlphabet(bytes, digits.slice(0, base)),
          value.toString(base).padStart(width, "0"),
        );
      }
    }
    assertEquals(encodeAlphabet([0x81], "🌑🌕"), "🌕🌑🌑🌑🌑🌑🌑🌕");
    assertEquals(encodeAlphabet([], "01"), "");
  });

  it("takes an alphabet that repeats a character, as jhash does", () => {
    const expected = new Hashes.MD5().any("string", "encoding");
    assertEquals(encodeAlphabet(md5.hash("string"), "encoding"), expected);
  });

  it("refuses an alphabet that is short", () => {
    assertThrows(() => encodeAlphabet([1], "a"), RangeError, "two or more");
  });
});

describe("textToBytes()", () => {
  it("writes UTF-8 and both orders of UTF-16", () => {
    const hex = (encoding) => encode(textToBytes("é😀\ud83d", encoding), "hex");
    assertEquals(hex("utf-8"), "c3a9f09f9880efbfbd");
    assertEquals(hex("utf-16le"), "e9003dd800defdff");
    assertEquals(hex("utf-16be"), "00e9d83dde00fffd");
    assertThrows(() => hex("utf-16"), TypeError, '"utf-16le"');
  });
});

describe("timingSafeEqual()", () => {
  it("compares every byte, and the sizes", () => {
    const bytes = seeded(1).bytes(33);
    assert(timingSafeEqual(bytes, bytes.slice().buffer));
    bytes.forEach((byte, i) =>
      assertFalse(timingSafeEqual(bytes, bytes.with(i, byte ^ 1)))
    );
    assertFalse(timingSafeEqual([1], [1, 0]));
    assertFalse(timingSafeEqual([1, 0], [1]));
    assertThrows(() => timingSafeEqual(undefined, undefined), TypeError);
  });
});

describe("malformed base64", () => {
  it("is blamed on what follows the padding, if that is whole", () => {
    for (const [text, at] of [["YQ==\n", 4], ["YWI= ", 4], ["YQ=", 2]]) {
      assertThrows(() => decode(text, "base64"), SyntaxError, `index ${at} `);
    }
  });
});
