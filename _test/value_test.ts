import {
  assert,
  assertEquals,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import canonicalize from "canonicalize";
import { decode, encode, Tag } from "cbor2";
import { Buffer } from "node:buffer";
import { createHash, createHmac } from "node:crypto";
import { runInNewContext } from "node:vm";
import { crc32 } from "../crc32.ts";
import { keyed } from "../hmac.ts";
import { sha256 } from "../sha256.ts";
import { hashJson, hashValue } from "../value.ts";
import { golden } from "./helpers/golden.ts";
import { seeded } from "./helpers/random.ts";

const digestOf = (data) =>
  new Uint8Array(createHash("sha256").update(data).digest());
const ofValue = (value) => hashValue(sha256, value);
const ofJson = (value) => hashJson(sha256, value);
const nested = (depth, wrap) => Array(depth).fill().reduce(wrap, 0);

/** cbor2, told to use the tags of docs/values.md. */
function cbor(value) {
  return encode(tagged(value), {
    collapseBigInts: false,
    simplifyNegativeZero: true,
    ignoreOriginalEncoding: true,
    forceEndian: true,
    sortKeys: (a, b) =>
      Buffer.compare(a[2], b[2]) || Buffer.compare(cbor(a[1]), cbor(b[1])),
  });
}

function tagged(value) {
  // cbor2 writes a zero byte here, where RFC 8949, section 3.4.3, wants none.
  if (value === 0n) return new Tag(2, new Uint8Array());
  if (value === -1n) return new Tag(3, new Uint8Array());
  if (value instanceof Date) return new Tag(0, value.toISOString());
  if (Array.isArray(value)) return Array.from(value, tagged);
  if (value instanceof Set) {
    const pairs = Array.from(value, (member) => [cbor(member), member]);
    pairs.sort(([a], [b]) => Buffer.compare(a, b));
    return new Tag(258, pairs.map(([, member]) => tagged(member)));
  }
  if (value instanceof Map) return new Tag(259, new Map(tagged([...value])));
  const isPlain = value && Object.getPrototypeOf(value) === Object.prototype;
  return isPlain ? new Map(tagged(Object.entries(value))) : value;
}

// deno-fmt-ignore
const EDGES = [0, 23, 24, 255, 256, 65535, 65536, 2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 53 - 1];

/** People have stored the digests of values like these: add, and never change. */
// deno-fmt-ignore
const VALUES = {
  "simple values": [false, true, null, undefined],
  "integers": [...EDGES, -0, ...EDGES.map((n) => -n), -25, -257, -65537, -(2 ** 32) - 1],
  "floats": [1.5, -0.5, 2 ** -14, 2 ** -24, 3 * 2 ** -24, 2 ** -25, 1023.5, 1024.5, 2 ** -149, 1.1, 2 ** 53, -(2 ** 53), 2 ** 53 + 2, 1e300, 5e-324, NaN, Infinity, -Infinity],
  "big integers": [0n, -1n, 1n, -2n, 255n, 256n, -256n, -257n, 2n ** 64n, -(2n ** 64n) - 1n, 7n ** 100n],
  "strings": ["", "a", "\0", "\x7f\x80", "\u07ff\u0800", "é", "e\u0301", "😀", "\ufeff\ufffd\uffff", "x".repeat(23), "x".repeat(24), "x".repeat(255), "x".repeat(256)],
  "holes": Object.assign(Array(3), { 1: 1 }),
  "keys": { bb: 1, a: undefined, 10: 2, 9: 3, "": 4, B: 5, aa: 6 },
  "keys past ASCII": { "😀": 1, "\uff01a": 2, "é": 3, zz: 4, z: 5, zzzzz: 6 },
  "keys that objects inherit": JSON.parse('{"__proto__":{"a":1},"constructor":2,"toJSON":3}'),
  "empty containers": [[], {}, new Map(), new Set(), new Uint8Array()],
  "a Set": new Set(["b", 100, -1, [], {}, {}, undefined, null, 1n, 1.5, new Set([2, 1])]),
  "a Map": new Map([["b", 1], [1, 2], ["1", 3], [[0], new Map([[null, 4]])], [NaN, 5]]),
  "a Map with equal keys": new Map([[{}, "b"], [[], 3], [{}, "a"], [0, 9], [{}, 1], [[], 2]]),
  "dates": [new Date(0), new Date(1700000000123), new Date(-8.64e15), new Date(8.64e15)],
  "typed arrays": [Uint8Array, Uint8ClampedArray, Uint16Array, Uint32Array, Int8Array, Int16Array, Int32Array, Float32Array, Float64Array].map((type) => type.of(1, -2, 300)),
  "64-bit arrays": [BigUint64Array.of(1n, 2n ** 63n), BigInt64Array.of(-2n)],
  "URLs": [new URL("file:///"), new URL("HTTPS://user@Example.invalid:443/é/../a b?q=1#top"), new URL(`data:,${"x".repeat(300)}`)],
  "regular expressions": [/a/, /a/gi, RegExp(""), RegExp("/\n", "ysmd"), RegExp("é😀", "u")],
};

// deno-fmt-ignore
const JSONS = {
  // The inputs of RFC 8785, sections 3.2.2 and 3.2.3.
  "primitives": JSON.parse(String.raw`{"numbers":[333333333.33333329,1E30,4.50,2e-3,0.000000000000000000000000001],"string":"\u20ac$\u000F\u000aA'\u0042\u0022\u005c\\\"\/","literals":[null,true,false]}`),
  "keys": { "\u20ac": 1, "\r": 2, "\ufb33": 3, 1: 4, "😀": 5, "\x80": 6, "\xf6": 7 },
  "integer keys": { 10: 1, 9: 2, a: 3, "": 4 },
  "numbers": [-0, 5e-324, Number.MAX_VALUE, 2 ** 53, 1e21, 1e20, 1e-6, 1e-7],
  "escapes": "\0\b\t\n\v\f\r\x1f\x7f\u2028\u2029",
  "toJSON and undefined": { a: undefined, b: new Date(0), c: [{ toJSON: () => ({ z: 1, y: undefined, x: 2 }) }], d: undefined },
  "keys that objects inherit": VALUES["keys that objects inherit"],
};

/** A random value. With `isJson`, it has only what JSON can hold. */
function anyValue(random, isJson, depth = 0) {
  const size = () => random.below(random.pick([2, 4, 4, 24]) >> depth || 1);
  const list = (make) => Array.from({ length: size() }, make);
  const member = () => anyValue(random, isJson, depth + 1);
  const text = () =>
    random.below(3)
      ? list(() => random.pick(["a", "b", "B", "1", '"', "\n"])).join("")
      : random.text(size()).toWellFormed();
  const float = (type) => new type(random.bytes(8).buffer)[0];
  const number = () =>
    random.pick([
      random.pick(EDGES) * random.pick([1, -1]) + random.below(3) - 1,
      (random.below(8192) - 4096) * 2 ** (random.below(50) - 40),
      ...[Float32Array, Float64Array].map(float).filter(Number.isFinite),
    ]);
  return random.pick([
    text,
    number,
    () => random.pick([null, true, false]),
    () => new Date(random.below(2 ** 32) * 1001),
    () => list(member),
    () => Object.fromEntries(list(() => [text(), member()])),
    ...isJson ? [] : [
      () => undefined,
      () => float(BigInt64Array) >> BigInt(random.below(62)) | 2n,
      () => random.bytes(random.below(100)),
      () => new Int16Array(random.bytes(2 * size()).buffer),
      () => new Set(list(member)),
      () => new Map(list(() => [member(), member()])),
    ],
  ])();
}

describe("hashValue()", () => {
  for (const [label, value] of Object.entries(VALUES)) {
    it(`encodes ${label} as cbor2 does, and as it always did`, () => {
      const pinned = golden("values", `CBOR of ${label}`, () => cbor(value));
      assertEquals(cbor(value), pinned);
      assertEquals(ofValue(value), digestOf(pinned));
    });
  }

  it("writes the bignums with no bytes that cbor2 reads as 0 and -1", () => {
    const bytes = Uint8Array.of(0x82, 0xc2, 0x40, 0xc3, 0x40);
    assertEquals(decode(bytes, { collapseBigInts: false }), [0n, -1n]);
    assertEquals(ofValue([0n, -1n]), digestOf(bytes));
  });

  it("agrees with cbor2 on random values", () => {
    for (let seed = 0; seed < 600; seed++) {
      const value = anyValue(seeded(seed), false);
      assertEquals(ofValue(value), digestOf(cbor(value)), `Seed ${seed}`);
    }
  });

  it("agrees with cbor2 on every half float", () => {
    const halves = [];
    for (let scale = -24; scale < 0; scale++) {
      for (let units = 1; units < 2050; units += 2) {
        halves.push(units * 2 ** scale);
      }
    }
    assertEquals(ofValue(halves), digestOf(encode(halves)));
  });

  it("agrees with cbor2 on long strings, arrays and members", () => {
    const long = ["x", "é", "😀"].flatMap((unit) =>
      [1000, 4096, 4097, 70000].map((count) => unit.repeat(count))
    );
    long.push(seeded(1).bytes(70000), Array(70000).fill(1.1));
    for (const value of [long, new Set(long), { [long[7]]: 1, a: 2 }]) {
      assertEquals(ofValue(value), digestOf(cbor(value)));
    }
  });

  it("tells types and shapes apart", () => {
    // deno-fmt-ignore
    const values = [1, "1", 1n, true, [1], [[1]], new Set([1]), Uint8Array.of(1), Int8Array.of(1), Uint8ClampedArray.of(1), "\x01", { 0: 1 }, new Map([["0", 1]]), new Map([[0, 1]]), [], {}, { a: undefined }, { a: null }, [undefined], ["a", "b"], ["ab"], new Date(0), new Date(0).toISOString()];
    const digests = new Set(values.map((value) => `${ofValue(value)}`));
    assertEquals(digests.size, values.length);
  });

  it("takes bytes in any wrapping as a byte string", () => {
    const all = Uint8Array.of(9, 1, 2, 9);
    const shared = new SharedArrayBuffer(2);
    new Uint8Array(shared).set([1, 2]);
    class Odd extends Uint8Array {
      get [Symbol.toStringTag]() {
        return "Int8Array";
      }
    }
    for (
      const value of [
        all.subarray(1, 3),
        all.buffer.slice(1, 3),
        new DataView(all.buffer, 1, 2),
        Buffer.from([1, 2]),
        new Odd([1, 2]),
        shared,
      ]
    ) assertEquals(ofValue(value), digestOf(Uint8Array.of(0x42, 1, 2)));
  });

  (globalThis.Float16Array ? it : it.skip)("tags a Float16Array 84", () => {
    const expected = encode(new Tag(84, Uint8Array.of(0, 0x3e)));
    assertEquals(ofValue(Float16Array.of(1.5)), digestOf(expected));
  });

  it("takes values from another realm, and objects with no prototype", () => {
    const make = () => [
      { a: [1], b: new Map([[new Date(5), new Set([2n])]]), c: /a/g },
      [Int16Array.of(1), new ArrayBuffer(1), new DataView(new ArrayBuffer(2))],
    ];
    const foreign = runInNewContext(`(${make})()`);
    assert(!(foreign instanceof Array));
    assertEquals(ofValue(foreign), ofValue(make()));
    assertEquals(ofValue({ __proto__: null, a: 1 }), digestOf(cbor({ a: 1 })));
  });

  it("reads a URL as it is now, and a RegExp without its lastIndex", () => {
    const url = new URL("file:///a");
    url.searchParams.set("page", "2");
    const used = /a/g;
    used.test("a");
    const expected = [
      new Tag(32, "file:///a?page=2"),
      new Tag(21066, ["a", "g"]),
    ];
    assertEquals(ofValue([url, used]), digestOf(encode(expected)));
  });

  it("passes the members of a Map or Set to the replacer", () => {
    const key = [], set = new Set([3]), map = new Map([[1, 2], [key, set]]);
    const calls = [];
    const digest = hashValue(sha256, map, {
      replacer(key, value) {
        calls.push([this, key, value]);
        return typeof value === "number" ? 10 * value : value;
      },
    });
    assertEquals(calls, [
      [{ "": map }, "", map],
      [map, undefined, 1],
      [map, undefined, key],
      [map, 1, 2],
      [map, key, set],
      [set, undefined, 3],
    ]);
    assertEquals(
      digest,
      digestOf(cbor(new Map([[10, 20], [[], new Set([30])]]))),
    );
  });

  it("sorts by what the replacer returns, and keeps its undefined", () => {
    const replacer = (_, value) =>
      typeof value === "number" ? -value : value === "drop" ? undefined : value;
    const make = (n, text) => [
      new Set([n(1), n(-2)]),
      new Map([[{}, n(1)], [{}, n(-2)], [n(3), 0], [n(-4), 0]]),
      { a: text, é: n(1) },
    ];
    assertEquals(
      hashValue(sha256, make((n) => n, "drop"), { replacer }),
      digestOf(cbor(make((n) => -n, undefined))),
    );
  });

  it("names what it refuses, and the path to it", () => {
    const detached = new Uint16Array(4);
    structuredClone(detached.buffer, { transfer: [detached.buffer] });
    const ring = new Set();
    ring.add(new Map([[1, ring]]));
    for (
      const [value, message] of [
        [{ toJSON() {} }, "value.toJSON is a function"],
        [new Map([["k", [Symbol()]]]), 'value.get("k")[0] is a symbol'],
        [
          new Map([[1, 1], [new WeakSet(), 2]]),
          "value.keys()[1] is an instance of WeakSet",
        ],
        [new Map([[{}, 1], [{}, Map]]), "value.values()[1] is a function"],
        [new Set([1, { a: Map }]), "value.values()[1].a is a function"],
        [ring, "value.values()[0].get(1) is value again"],
        [new URLSearchParams("a=1"), "value is an instance of URLSearchParams"],
        [new (class Link extends URL {})("file:///"), "an instance of Link"],
        [new (class Glob extends RegExp {})("a"), "an instance of Glob"],
        [new (class URL {})(), "an instance of URL"],
        [Object.create(URL.prototype), "of a URL, and is not one"],
        [Object.create(RegExp.prototype), "of a RegExp, and is not one"],
        [Object.assign(new URL("file:///"), { a: 1 }), 'has the property "a"'],
        [Object.assign(new URL("file:///"), { [Symbol("s")]: 1 }), "Symbol(s)"],
        [Object.assign(/a/, { a: 1 }), 'has the property "a"'],
        [[RegExp("\ud83d")], "value[0] has a lone surrogate"],
        [new (class Cache extends Map {})(), "an instance of Cache"],
        [new (class Tags extends Set {})(), "an instance of Tags"],
        [new (class Day extends Date {})(), "an instance of Day"],
        [new (class Map {})(), "an instance of Map"],
        [Object.create(Map.prototype), "is not one"],
        [Object.create(Date.prototype), "is an invalid Date"],
        [Object.assign(new Set(), { a: 1 }), 'has the property "a"'],
        [Object.assign(new Date(0), { 0: 1 }), 'has the property "0"'],
        [[detached], "value[0] has memory that is detached"],
        [[detached.buffer], "value[0] has memory that is detached"],
      ]
    ) assertThrows(() => ofValue(value), TypeError, message);
  });

  it("limits the nesting of a Map or Set too", () => {
    for (const wrap of [(v) => new Set([v]), (v) => new Map([[v, 1]])]) {
      assertNotEquals(ofValue(nested(1000, wrap)), ofValue(nested(999, wrap)));
      assertThrows(() => ofValue(nested(1001, wrap)), RangeError, "1000 deep");
    }
  });
});

describe("hashJson()", () => {
  for (const [label, value] of Object.entries(JSONS)) {
    it(`writes ${label} as canonicalize does, and as it always did`, () => {
      const text = () => new TextEncoder().encode(canonicalize(value));
      const pinned = golden("values", `JSON of ${label}`, text);
      assertEquals(text(), pinned);
      assertEquals(ofJson(value), digestOf(pinned));
    });
  }

  it("agrees with canonicalize on random and long values", () => {
    const values = Array.from(
      { length: 600 },
      (_, i) => anyValue(seeded(i), true),
    );
    for (const value of [...values, values, `\n${"😀".repeat(20000)}`]) {
      assertEquals(ofJson(value), digestOf(canonicalize(value)));
    }
  });

  it("calls toJSON as JSON.stringify does", () => {
    const key = { toJSON: (key) => key };
    for (
      const value of [
        key,
        { a: key, b: [0, key] },
        { a: { toJSON() {} }, b: Object.assign(() => {}, key) },
        { toJSON: () => ({ toJSON: undefined }) },
        [new URL("file:///"), Buffer.from("a"), runInNewContext("new Date(0)")],
      ]
    ) {
      const sent = JSON.parse(JSON.stringify(value));
      assertEquals(ofJson(value), digestOf(canonicalize(sent)));
    }
  });

  it("calls the replacer before toJSON, and toJSON on its result", () => {
    const value = { a: new Date(5), b: 1n, c: "drop", d: [Symbol()] };
    const replacer = (key, value) => {
      if (value instanceof Date) return value.getTime();
      if (typeof value === "bigint") return new Date(0);
      if (key === "0") return { toJSON: (key) => `item ${key}` };
      return value === "drop" ? undefined : value;
    };
    assertEquals(
      hashJson(sha256, value, { replacer }),
      digestOf(canonicalize({ a: 5, b: new Date(0), d: ["item 0"] })),
    );
    assertThrows(
      () => hashJson(sha256, ["drop", "drop"], { replacer }),
      TypeError,
      "value[1] is undefined",
    );
  });

  it("refuses what JSON.stringify would drop or change", () => {
    for (
      const [value, message] of [
        [undefined, "value is undefined"],
        [[1, undefined], "value[1] is undefined"],
        [Array(1), "value[0] is undefined"],
        [{ a: NaN }, "value.a is NaN"],
        [{ a: -Infinity }, "value.a is -Infinity"],
        [{ a: 1n }, "value.a is a bigint"],
        [{ a: new Map() }, "value.a is an instance of Map"],
        [new Set(), "an instance of Set"],
        [/a/, "an instance of RegExp"],
        [Uint8Array.of(1), "an instance of Uint8Array"],
        [{ toJSON: () => new Date(0) }, "an instance of Date"],
        ...JSON.rawJSON ? [[[JSON.rawJSON("1.0")], "value[0] is from"]] : [],
      ]
    ) assertThrows(() => ofJson(value), TypeError, message);
  });
});

for (
  const [digest, encoded] of [[hashValue, cbor], [hashJson, canonicalize]]
) {
  describe(`${digest.name}(), like its twin,`, () => {
    const of = (value) => digest(sha256, value);

    it("refuses what it cannot see all of, with the path", () => {
      class Point {
        x = 1;
      }
      const ring = { a: [{}] };
      ring.a[0].b = ring.a;
      for (
        const [value, message] of [
          [{ a: [0, { "b c": () => {} }] }, 'value.a[1]["b c"] is a function'],
          [{ a: Symbol() }, "value.a is a symbol"],
          [{ [Symbol("s")]: 1 }, "value has the key Symbol(s)"],
          [{ [Symbol.toStringTag]: "Map" }, "an instance of Map"],
          [ring, "value.a[0].b is value.a again, which makes a cycle"],
          [[new Point()], "value[0] is an instance of Point"],
          [runInNewContext("new (class Far {})()"), "an instance of Far"],
          [(class Rows extends Array {}).of(1), "an instance of Rows"],
          [Object.create({ a: 1 }), "a prototype of its own"],
          [Object.create({ __proto__: null, a: 1 }), "a prototype of its own"],
          [Object.create(Object.create({ a: 1 })), "a prototype of its own"],
          [Object.create({ [Symbol()]: 1 }), "a prototype of its own"],
          [Object.create(Object.defineProperty({}, "a", {})), "of its own"],
          [Object.create(new Map()), "an instance of Map"],
          [Object.setPrototypeOf(new Date(0), {}), "an instance of Date"],
          [Object.create(Array.prototype), "an instance of Array"],
          [Object.setPrototypeOf(/a/, null), "an instance of RegExp"],
          [Object(1), "an instance of Number"],
          [Object("a"), "an instance of String"],
          [new Error(), "an instance of Error"],
          [Promise.resolve(), "an instance of Promise"],
          [Math, "an instance of Math"],
          [/a/.exec("a"), "value has the property"],
          [Object.assign(Array(2), { 0: 1, "-1": 1 }), 'the property "-1"'],
          [Object.assign([], { [Symbol("s")]: 1 }), "the key Symbol(s)"],
          [{ a: new Date(NaN) }, "value.a is an invalid Date"],
          [["a\ud83d"], "value[0] has a lone surrogate"],
          [[`${"a".repeat(9000)}\ude00`], "value[0] has a lone surrogate"],
          [{ "\ude00": 1 }, 'value["\\ude00"] has a lone surrogate'],
        ]
      ) assertThrows(() => of(value), TypeError, message);
      assertEquals(of([1]), digestOf(encoded([1])));
    });

    it("takes one object twice, a proxy, and hidden properties", () => {
      const twice = { a: 1 };
      const hidden = Object.defineProperties({ a: 1 }, {
        b: { value: 2 },
        [Symbol()]: { value: 3 },
      });
      assertEquals(
        of(new Proxy([twice, twice, hidden, new Proxy(twice, {})], {})),
        digestOf(encoded(Array.from({ length: 4 }, () => ({ a: 1 })))),
      );
    });

    it("takes an object with empty prototypes, as Fastify makes a query", () => {
      for (
        const prototype of [
          Object.create(null),
          Object.create(Object.create(null)),
          {},
          runInNewContext("({})"),
        ]
      ) {
        const query = Object.assign(Object.create(prototype), { page: "2" });
        assertEquals(of([query]), digestOf(encoded([{ page: "2" }])));
      }
    });

    it("calls the replacer as JSON.stringify does", () => {
      const value = { a: [1, , { b: null }], c: {}, é: "x" };
      const callsOf = (use) => {
        const calls = [];
        use(function (...args) {
          calls.push([this, ...args]);
          return args[1] ?? 0;
        });
        return calls;
      };
      assertEquals(
        callsOf((replacer) => digest(sha256, value, { replacer })),
        callsOf((replacer) => JSON.stringify(value, replacer)),
      );
    });

    it("hashes what the replacer returns, and checks it", () => {
      const replacer = (_, value) =>
        value instanceof URLSearchParams ? [...value] : value;
      const params = new URLSearchParams("a=1"), pairs = [["a", "1"]];
      const replaced = (value) => digest(sha256, value, { replacer });
      assertEquals(replaced(params), digestOf(encoded(pairs)));
      assertEquals(
        replaced({ q: [params] }),
        digestOf(encoded({ q: [pairs] })),
      );
      assertThrows(
        () => replaced({ q: Map }),
        TypeError,
        "value.q is a function",
      );
      const endless = { replacer: (_, value) => [value] };
      assertThrows(() => digest(sha256, 0, endless), RangeError, "1000 deep");
    });

    it("gives the same digest with a replacer that changes nothing", () => {
      const options = { replacer: (_, value) => value };
      for (let seed = 0; seed < 100; seed++) {
        const value = anyValue(seeded(seed), digest === hashJson);
        assertEquals(digest(sha256, value, options), digestOf(encoded(value)));
      }
    });

    it("checks its options", () => {
      for (const options of [undefined, null, {}, { replacer: undefined }]) {
        assertEquals(digest(sha256, 1, options), digestOf(encoded(1)));
      }
      for (
        const [args, message] of [
          [[{ replacer: ["a"] }], '"replacer" is Array, expected a function'],
          [[{ replace() {} }], 'option "replace" is not one of "replacer"'],
          [[() => {}], "options are Function"],
          [[0, []], "options are Number"],
          [[{}, "hex"], "nothing follows the options"],
        ]
      ) assertThrows(() => digest(sha256, 1, ...args), TypeError, message);
    });

    it("nests 1,000 deep, and no deeper", () => {
      for (const wrap of [(v) => [v], (v) => ({ a: v })]) {
        assertNotEquals(of(nested(1000, wrap)), of(nested(999, wrap)));
        for (const depth of [1001, 100000]) {
          const { message } = assertThrows(
            () => of(nested(depth, wrap)),
            RangeError,
            "is nested more than 1000 deep",
          );
          assert(message.length < 200);
        }
      }
    });

    it("lets a getter hash, and passes on what one throws", () => {
      for (const a of ["short", "long".repeat(9000)]) {
        const inner = `${digestOf(encoded([a, 1]))}`;
        const value = {
          a,
          get b() {
            return `${of([a, 1])}`;
          },
          c: 1,
        };
        assertEquals(of(value), digestOf(encoded({ a, b: inner, c: 1 })));
      }
      const broken = {
        get a() {
          throw new URIError("own");
        },
      };
      assertThrows(() => of([broken]), URIError, "own");
    });

    it("streams: the hash gets the start before the end is read", () => {
      const sizes = [];
      const watched = {
        ...sha256,
        update(state, data) {
          sizes.push(data.length);
          sha256.update(state, data);
        },
      };
      const rows = Array(20000).fill("0123456789");
      let before;
      digest(watched, [rows, {
        get last() {
          return before = sizes.length;
        },
      }]);
      assert(before > 10 && Math.max(...sizes) <= 16384);
    });

    it("takes any hash, and nothing else", () => {
      const value = { a: [1, "x".repeat(20000)] };
      const tag = createHmac("sha256", "k").update(encoded(value)).digest();
      assertEquals(digest(keyed(sha256, "k"), value), new Uint8Array(tag));
      assertEquals(digest(crc32, value), crc32.hash(encoded(value)));
      assertThrows(() => digest(value, sha256), TypeError, "where a hash");
      assertThrows(() => digest(sha256, value, "hex"), TypeError, "encode()");
    });
  });
}
