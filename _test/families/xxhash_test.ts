import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as peer from "hash-wasm";
import { xxh32, xxh3_128, xxh3_64, xxh64 } from "../../xxhash.ts";
import { itAgreesWithHashWasm } from "../helpers/agreement.ts";
import {
  chunked,
  describeRows,
  digestOf,
  onEachEngine,
} from "../helpers/conformance.ts";
import { seeded } from "../helpers/random.ts";
import { XXHASH } from "../table/xxhash.ts";

describeRows("fast", XXHASH);

describe("xxHash", () => {
  const halves = [0xfedcba98, 0xf6543210], seed = 0xf6543210fedcba98n;

  for (
    const [hash, create] of [
      [xxh32.with({ seed: halves[0] }), () => peer.createXXHash32(halves[0])],
      [xxh64.with({ seed }), () => peer.createXXHash64(...halves)],
      [xxh3_64, () => peer.createXXHash3()],
      [xxh3_64.with({ seed }), () => peer.createXXHash3(...halves)],
      [xxh3_128, () => peer.createXXHash128()],
      [xxh3_128.with({ seed }), () => peer.createXXHash128(...halves)],
    ]
  ) itAgreesWithHashWasm(hash, create);
});

describe("xxHash's parameters", () => {
  it("refuses a seed that it would have to cut", () => {
    for (const seed of [-1, 0.5, 2 ** 32]) {
      assertThrows(() => xxh32.with({ seed }), RangeError, "0 to 4294967295");
    }
    for (const seed of [-1n, 2n ** 64n, 2 ** 53]) {
      assertThrows(() => xxh64.with({ seed }), RangeError, "seed");
    }
    assertThrows(() => xxh32.value("abc", 1), TypeError, "with()");
  });

  it("refuses a secret of the wrong size, or beside a seed", () => {
    const secret = seeded(5).bytes(136);
    assertThrows(
      () => xxh3_64.with({ secret: secret.subarray(1) }),
      RangeError,
      "136 to 1024",
    );
    assertThrows(
      () => xxh3_128.with({ seed: 1 }).with({ secret }),
      TypeError,
      "both",
    );
  });

  it("gives one digest on every engine for a secret of any size", () => {
    const random = seeded(6), message = random.bytes(20000);
    for (const size of [136, 143, 200, 1024]) {
      const hash = xxh3_128.with({ secret: random.bytes(size) });
      const digest = hash.with({ engine: "js" }).hex(message);
      for (const pinned of onEachEngine(hash)) {
        assertEquals(digestOf(pinned, chunked(random, message)), digest);
      }
    }
  });

  it("refuses a state that has another seed", () => {
    const saved = xxh64.save(xxh64.create({ resumable: true }));
    assertThrows(
      () => xxh64.with({ seed: 1 }).restore(saved),
      TypeError,
      "other parameters",
    );
  });
});
