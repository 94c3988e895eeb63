import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { decode } from "../../encoding.ts";
import { randomBytes } from "../../random/bytes.ts";
import { mt19937 } from "../../random/mt19937.ts";
import * as uuid from "../../random/uuid.ts";
import { xorshift128 } from "../../random/xorshift.ts";
import { itWithShared, readVectors } from "../helpers/vectors.ts";

const { uuidToBytes, uuidV1, uuidV2, uuidV3, uuidV4, uuidV5, uuidV7 } = uuid;
const hex = (text) => decode(text, "hex");
const word = (text) => parseInt(text, 16);
const take = (count, next) => Array.from({ length: count }, () => next());

function casesOf(file) {
  const { cases } = readVectors(`catalogue/${file}`);
  assert(cases.length > 10);
  return cases;
}

function withClock(now, run) {
  const real = Date.now;
  Date.now = now;
  try {
    return run();
  } finally {
    Date.now = real;
  }
}

describe("mt19937()", () => {
  it("gives the 10000th output that the C++ standard requires", () => {
    assertEquals(take(10000, mt19937(5489).uint32).at(-1), 4123659995);
  });

  it("seeds from an array as the designers and CPython do", () => {
    const key = Uint32Array.of(0x123, 0x234, 0x345, 0x456);
    assertEquals(take(2, mt19937(key).uint32), [1067595299, 955945823]);
    const longer = Array.from({ length: 700 }, (_, i) => i + 1);
    assertEquals(mt19937(longer).uint32(), 1434167400);
  });

  it("derives the signed and the real forms from the same outputs", () => {
    assertEquals(mt19937(5489).int32(), 3499211612 - 2 ** 32);
    assertEquals(mt19937(5489).realClosed(), 3499211612 * (1 / 4294967295));
    assertEquals(mt19937(5489).realHalfOpen(), 3499211612 / 4294967296);
    assertEquals(mt19937(5489).realOpen(), 3499211612.5 / 4294967296);
    assertEquals(mt19937([1]).real53(), 0.13436424411240122);
  });

  itWithShared("passes the catalogue's vectors", () => {
    for (const row of casesOf("mersenne-twister")) {
      const generator = mt19937(row.seedArray?.map(word) ?? word(row.seed));
      const next = row.algorithm === "mt19937"
        ? generator.uint32
        : generator.real53;
      take(row.skip, next);
      assertEquals(take(row.outputs.length, next), row.outputs);
    }
  });
});

describe("xorshift128()", () => {
  it("follows Marsaglia's example, on a copy of the seed", () => {
    const seed = Uint32Array.of(123456789, 362436069, 521288629, 88675123);
    const { uint32 } = xorshift128(seed);
    seed.fill(0);
    assertEquals(take(3, uint32), [3701687786, 458299110, 2500872618]);
  });

  it("spreads one number as hash-maker does", () => {
    const fifth = (seed) => take(5, xorshift128(seed).uint32)[4];
    assertEquals([0, 0x1337, 0xffffffff].map(fifth), [
      556204862,
      3365180742,
      2148707757,
    ]);
  });

  it("keeps each real form inside its interval at the extremes", () => {
    const lowest = () => xorshift128([0, 1, 0, 0]);
    const highest = () => xorshift128([0, 0, 0, 0xffffe000]);
    assertEquals([lowest().uint32(), highest().uint32()], [0, 2 ** 32 - 1]);
    assertEquals([lowest().realClosed(), highest().realClosed()], [0, 1]);
    assert(lowest().realHalfOpen() === 0 && highest().realHalfOpen() < 1);
    assert(lowest().realOpen() > 0 && highest().realOpen() < 1);
  });

  itWithShared("passes the catalogue's vectors", () => {
    for (const { state, skip, outputs } of casesOf("xorshift")) {
      const { uint32 } = xorshift128(state.map(word));
      assertEquals(take(skip + outputs.length, uint32).slice(skip), outputs);
    }
  });
});

describe("a seed", () => {
  it("is never wrapped, rounded or made up", () => {
    for (const make of [mt19937, xorshift128]) {
      for (const seed of [-1, 2 ** 32, 0.5, NaN, [1, 2, 3, -4], []]) {
        assertThrows(() => make(seed), RangeError, "Cannot seed");
      }
      for (
        const seed of [undefined, "1", 1n, new Uint8Array(4), [1, 2, 3, "4"]]
      ) {
        assertThrows(() => make(seed), TypeError, "Cannot seed");
      }
    }
    assertThrows(() => xorshift128([0, 0, 0, 0]), RangeError, "all zeros");
    assertThrows(() => xorshift128([1, 2, 3]), RangeError, "expected 4");
  });
});

describe("randomBytes()", () => {
  it("fills every part, past the platform's limit for one call", () => {
    assertEquals(randomBytes(0), new Uint8Array(0));
    const bytes = randomBytes(2 * 65536 + 32);
    assertEquals(bytes.length, 2 * 65536 + 32);
    const rows = new Set();
    for (let at = 0; at < bytes.length; at += 16) {
      rows.add(bytes.subarray(at, at + 16).join());
    }
    assertEquals(rows.size, bytes.length / 16);
  });

  it("names what is missing where there is no crypto", () => {
    const real = Object.getOwnPropertyDescriptor(globalThis, "crypto");
    Object.defineProperty(globalThis, "crypto", {
      value: undefined,
      configurable: true,
    });
    try {
      assertThrows(
        () => randomBytes(1),
        TypeError,
        "no crypto.getRandomValues",
      );
    } finally {
      Object.defineProperty(globalThis, "crypto", real);
    }
  });

  it("refuses a bad length, a format and a callback", () => {
    for (const length of [-1, 1.5, 2 ** 31]) {
      assertThrows(() => randomBytes(length), RangeError, "the length");
    }
    assertThrows(() => randomBytes("8"), TypeError, "the length");
    assertThrows(() => randomBytes(8, "hex"), TypeError, "encode()");
    assertThrows(() => randomBytes(8, () => {}), TypeError, "synchronously");
  });
});

describe("UUIDs", () => {
  it("match the examples of RFC 9562", () => {
    assertEquals(
      uuidV1({
        timestamp: 0x1ec9414c232ab00n,
        clockSequence: 0x33c8,
        node: hex("9f6bdeced846"),
      }),
      "c232ab00-9414-11ec-b3c8-9f6bdeced846",
    );
    assertEquals(
      uuidV3(uuid.NAMESPACE_DNS, "www.example.com"),
      "5df41881-3aed-3515-88a7-2f4a814cf09e",
    );
    const random = hex("919108f752d133205bacf847db4148a8");
    assertEquals(uuidV4({ random }), "919108f7-52d1-4320-9bac-f847db4148a8");
    assertEquals(random[6], 0x33, "The caller's bytes must not change");
    assertEquals(
      uuidV5(uuid.NAMESPACE_DNS.toUpperCase(), "www.example.com"),
      "2ed6657d-e927-568b-95e1-2665a8aea6a2",
    );
    assertEquals(
      uuidV7({ time: 0x017f22e279b0, random: hex("0cc318c4dc0c0c07398f") }),
      "017f22e2-79b0-7cc3-98c4-dc0c0c07398f",
    );
  });

  it("use the namespaces that CPython does", () => {
    const { NAMESPACE_URL, NAMESPACE_OID, NAMESPACE_X500 } = uuid;
    assertEquals(
      [NAMESPACE_URL, NAMESPACE_OID, NAMESPACE_X500].map((space) =>
        uuidV5(space, "é")
      ),
      [
        "10e1d6de-dc68-53f0-883a-30ec870dd739",
        "4c9d8941-1dcb-56d3-9fe5-b5aef28ef637",
        "d13e05fb-cfd5-575b-8154-f5979b02b254",
      ],
    );
  });

  itWithShared("pass the catalogue's vectors", () => {
    for (const row of casesOf("uuid")) {
      const timed = () => ({
        timestamp: BigInt(`0x${row.timestamp}`),
        clockSequence: row.clockSequence,
        node: hex(row.node),
      });
      const made = {
        uuid1: () => uuidV1(timed()),
        uuid2: () => uuidV2(row.domain, row.localId, timed()),
        uuid3: () => uuidV3(row.namespace, hex(row.message)),
        uuid4: () => uuidV4({ random: hex(row.random) }),
        uuid5: () => uuidV5(row.namespace, hex(row.message)),
      }[row.algorithm]();
      assertEquals(made, row.uuid);
      assertEquals(uuidToBytes(made), hex(row.digest));
    }
  });

  it("differ each time, and carry their version and variant", () => {
    const makers = [
      [1, uuidV1],
      [2, () => uuidV2(0, 1000)],
      [4, uuidV4],
      [4, () => uuidV4({})],
      [7, uuidV7],
      [7, () => uuidV7({ time: 5 })],
    ];
    for (const [version, make] of makers) {
      const made = take(1000, make);
      assertEquals(new Set(made).size, 1000);
      const form = new RegExp(
        `^[\\da-f]{8}-[\\da-f]{4}-${version}[\\da-f]{3}-[89ab][\\da-f]{3}-[\\da-f]{12}$`,
      );
      for (const text of made) assertMatch(text, form);
    }
  });

  it("of version 1 tell the time, count within it, and name no real card", () => {
    const [first, second] = withClock(
      () => Date.UTC(2100, 0),
      () => take(2, uuidV1),
    );
    const stamp = (text) =>
      BigInt(`0x${text.slice(15, 18)}${text.slice(9, 13)}${text.slice(0, 8)}`);
    assertEquals(
      stamp(first),
      BigInt(Date.UTC(2100, 0) - Date.UTC(1582, 9, 15)) * 10000n,
    );
    assertEquals(stamp(second), stamp(first) + 1n);
    assert(take(64, uuidV1).every((text) => uuidToBytes(text)[10] & 1));
  });

  it("of version 7 ascend while the clock stands or goes back", () => {
    let calls = 0;
    const start = Date.UTC(2100, 0);
    const made = withClock(
      () => calls++ < 20000 ? start : start - 9,
      () => take(30000, uuidV7),
    );
    assert(made.every((text, i) => i === 0 || made[i - 1] < text));
    assertEquals(word(made.at(-1).slice(0, 13).replace("-", "")), start);
  });

  it("refuse what would make another UUID than the caller means", () => {
    for (
      const [make, type, part] of [
        [
          () => uuidV5("www.example.com", uuid.NAMESPACE_DNS),
          SyntaxError,
          "comes first",
        ],
        [() => uuidV3(undefined, "a"), TypeError, "namespace"],
        [() => uuidV5(uuid.NAMESPACE_DNS), TypeError, "undefined"],
        [
          () => uuidToBytes(`${uuid.NAMESPACE_DNS}\n`),
          SyntaxError,
          "8-4-4-4-12",
        ],
        [() => uuidV1({ timestamp: Date.now() }), TypeError, "100 ns"],
        [() => uuidV1({ timestamp: 1n << 60n }), RangeError, "timestamp"],
        [() => uuidV1({ node: "abcdef" }), TypeError, "decode()"],
        [() => uuidV1({ node: new Uint8Array(5) }), RangeError, "expected 6"],
        [() => uuidV1({ msecs: 1 }), TypeError, "msecs"],
        [() => uuidV2(0, 0, { clockSequence: 64 }), RangeError, "0 to 63"],
        [() => uuidV2(256, 0), RangeError, "domain"],
        [() => uuidV2(0), TypeError, "local ID"],
        [() => uuidV4("array"), TypeError, "options"],
        [() => uuidV7({ time: 2 ** 48 }), RangeError, "time"],
      ]
    ) assertThrows(make, type, part);
  });
});
