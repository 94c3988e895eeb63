import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { decodeName, encodeName } from "../_stream/names.ts";
import { decodeUtf8 } from "../_utf8_decoder.ts";
import { seeded } from "./helpers/random.ts";

/** The bytes at the edges of the ranges in table 3-7 of the Unicode Standard. */
// deno-fmt-ignore
const EDGES = [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xee, 0xf0, 0xf1, 0xf4, 0xf5];

describe("decodeUtf8()", () => {
  it("agrees with TextDecoder, and loses no byte of a name", () => {
    const random = seeded(1), decoder = new TextDecoder();
    for (let i = 0; i < 2000; i++) {
      const bytes = Uint8Array.from({ length: 6 }, () => random.pick(EDGES));
      const latin1 = String.fromCharCode(...bytes);
      assertEquals(decodeUtf8(latin1, () => "\ufffd"), decoder.decode(bytes));
      assertEquals([...encodeName(decodeName(latin1))], [...bytes]);
    }
  });
});
