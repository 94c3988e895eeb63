import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import process from "node:process";
import { writeUtf8 } from "../../_core/utf8.ts";

describe("writeUtf8()", () => {
  it("agrees with TextEncoder, or gives -1, at each size around the text's", () => {
    for (const last of ["a", "é", "汉", "😀", "\ud83d", "\ude00"]) {
      for (const start of ["", "a".repeat(70), "é".repeat(70)]) {
        const text = start + last, expected = new TextEncoder().encode(text);
        for (let spare = -Math.min(expected.length, 5); spare < 6; spare++) {
          const memory = new Uint8Array(5 + expected.length + spare);
          const size = writeUtf8(text, memory.subarray(2), 3);
          assertEquals(size, spare < 0 ? -1 : expected.length);
          if (spare < 0) continue;
          const zeros = (count) => new Uint8Array(count);
          assertEquals(
            memory,
            Uint8Array.of(...zeros(5), ...expected, ...zeros(spare)),
          );
        }
      }
    }
  });

  it("leaves encodeInto() for Buffer's faster method on Node 24 and later", () => {
    const { node, deno, bun } = process.versions;
    const { encodeInto } = TextEncoder.prototype;
    let isCalled = false;
    TextEncoder.prototype.encodeInto = function (...args) {
      isCalled = true;
      return encodeInto.apply(this, args);
    };
    try {
      assertEquals(writeUtf8("é".repeat(70), new Uint8Array(200), 0), 140);
    } finally {
      TextEncoder.prototype.encodeInto = encodeInto;
    }
    assertEquals(isCalled, Boolean(deno || bun) || parseInt(node) < 24);
  });
});
