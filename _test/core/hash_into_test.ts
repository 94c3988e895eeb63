// The targets of `hashInto`. Every row of the table checks its digests.

import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { createHash, createHmac } from "node:crypto";
import { runInNewContext } from "node:vm";
import { hmac, sha256 } from "../../mod.ts";
import { hashInto } from "../../sha256.ts";
import { onEachEngine } from "../helpers/conformance.ts";
import { seeded } from "../helpers/random.ts";

const right = (data) => [...createHash("sha256").update(data).digest()];

describe("hashInto()", () => {
  it("may write over its own input", () => {
    const tag = (data) => [...createHmac("sha256", "k").update(data).digest()];
    for (
      const [hash, expected] of [[sha256, right], [
        hmac.keyed(sha256, "k"),
        tag,
      ]]
    ) {
      for (const pinned of onEachEngine(hash)) {
        for (const [size, offset] of [[32, 0], [64, 0], [64, 17], [70000, 5]]) {
          const bytes = seeded(size).bytes(size);
          const after = [...bytes];
          after.splice(offset, 32, ...expected(bytes));
          pinned.hashInto(bytes, bytes, offset);
          assertEquals([...bytes], after);
        }
      }
    }
  });

  it("takes any kind of Uint8Array", () => {
    class Lying extends Uint8Array {
      get length() {
        return 0;
      }
      set() {}
    }
    for (const size of [32, 40]) {
      const targets = [
        Buffer.alloc(size + 3).subarray(3),
        new Lying(size),
        runInNewContext(`new Uint8Array(${size})`),
        new Uint8Array(new SharedArrayBuffer(size)),
      ];
      for (const target of targets) {
        for (const pinned of onEachEngine(sha256)) {
          pinned.hashInto("abc", target.fill(0), size - 32);
          assertEquals([...target].slice(-32), right("abc"));
        }
      }
    }
  });

  it("refuses a target that is too short, and leaves it untouched", () => {
    const target = new Uint8Array(40).fill(7);
    for (const offset of [9, -1, 0.5, NaN, Infinity, 2 ** 32]) {
      assertThrows(
        () => hashInto("abc", target, offset),
        RangeError,
        `offset ${offset}`,
      );
    }
    for (const size of [0, 31]) {
      assertThrows(
        () => hashInto("abc", target.subarray(0, size)),
        RangeError,
        `${size} bytes`,
      );
    }
    for (const offset of ["1", null, 1n]) {
      assertThrows(() => hashInto("abc", target, offset), TypeError, "offset");
    }
    assertThrows(() => hashInto(5, target), TypeError, "Number");
    assertThrows(() => hashInto("abc", target, 0, "hex"), TypeError, "extra");
    assertEquals(target, new Uint8Array(40).fill(7));
  });

  it("refuses a target that is detached, or is not a Uint8Array", () => {
    const detached = new Uint8Array(32);
    structuredClone(detached, { transfer: [detached.buffer] });
    assertThrows(() => hashInto("abc", detached), TypeError, "detached");
    const buffer = new ArrayBuffer(128);
    const others = [
      undefined,
      "text",
      [],
      buffer,
      new DataView(buffer),
      new Uint32Array(buffer),
      new Uint8ClampedArray(buffer),
      new Int8Array(buffer),
    ];
    for (const target of others) {
      assertThrows(
        () => hashInto("abc", target),
        TypeError,
        "use a Uint8Array",
      );
    }
    assertEquals(new Uint8Array(buffer), new Uint8Array(128));
  });
});
