import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readdirSync } from "node:fs";
import { hasherOf } from "../../_core/hash.ts";
import { adler32 } from "../../checksum/adler.ts";
import { buzhash32, rollingBuzhash } from "../../checksum/buzhash.ts";
import { fletcher16, fletcher32, fletcher64 } from "../../checksum/fletcher.ts";
import { highwayhash256 } from "../../checksum/highwayhash.ts";
import { internet, tcp_ipv4 } from "../../checksum/internet.ts";
import { murmur2 } from "../../checksum/murmur.ts";
import { pearson8 } from "../../checksum/pearson.ts";
import { halfsiphash, siphash } from "../../checksum/siphash.ts";
import * as strings from "../../checksum/string_hashes.ts";
import * as sum from "../../checksum/sum.ts";
import { bsd, sysv } from "../../checksum/unix.ts";
import * as hmac from "../../hmac.ts";
import {
  describeRows,
  digestOf,
  onEachEngine,
} from "../helpers/conformance.ts";
import { seeded } from "../helpers/random.ts";
import { CHECKSUM, counting } from "../table/checksum.ts";
import { itWithShared, readVectors } from "../helpers/vectors.ts";

describeRows("checksum", CHECKSUM);

const named = (name) =>
  CHECKSUM.find(({ hash }) => hash.name === name.replaceAll("_", "-"))?.hash;

describe("checksum/", () => {
  it("exports each hash under its name, and has a row for it", async () => {
    const folder = new URL("../../checksum/", import.meta.url);
    for (const file of readdirSync(folder).filter((name) => name[0] !== "_")) {
      const module = await import(new URL(file, folder).href);
      for (const [key, hash] of Object.entries(module)) {
        if (typeof hash === "function") continue;
        assertEquals(hash.name.replaceAll("-", "_"), key);
        assert(named(key), key);
        assertThrows(() => hmac.hex(hash, "key", ""), TypeError, hash.name);
      }
    }
  });

  itWithShared("reaches SMHasher's verification values", () => {
    const littleEndian = (hash, data) =>
      hash.value ? hash.hash(data).reverse() : hash.hash(data);
    for (const file of ["murmur", "jenkins", "fasthash"]) {
      const values = readVectors(`catalogue/${file}`).smhasherVerification;
      for (const [name, value] of Object.entries(values)) {
        for (const hash of onEachEngine(named(name))) {
          const all = Array.from(counting(256), (i) => {
            const seed = 256 - i, twice = /spooky.*128/.test(name);
            const own = hash.with(twice ? { seed, seed2: seed } : { seed });
            return [...littleEndian(own, counting(i))];
          });
          const { buffer } = littleEndian(hash, all.flat());
          const found = new DataView(buffer).getUint32(0, true);
          assertEquals(found, parseInt(value, 16), name);
        }
      }
    }
  });
});

describe("sums that put off their reduction", () => {
  // The largest words are the first to overflow.
  const message = new Uint8Array(70000).fill(255);
  message[0] = 254;

  it("Adler and Fletcher follow their definitions, from the largest seed", () => {
    for (
      const [hash, size, modulus] of [
        [adler32, 1, 65521n],
        [fletcher16, 1, 255n],
        [fletcher32, 2, 65535n],
        [fletcher64, 4, 0xffffffffn],
      ]
    ) {
      const half = BigInt(4 * hash.digestSize);
      const typed = hash === fletcher64 ? BigInt : Number;
      let a = modulus - 1n, b = a;
      const own = hash.with({ seed: typed(b << half | a) });
      for (let at = 0; at < message.length; at += size) {
        a += (1n << BigInt(8 * size)) - (at ? 1n : 2n);
        b += a;
      }
      for (const pinned of onEachEngine(own)) {
        const value = typed(b % modulus << half | a % modulus);
        assertEquals(pinned.value(message), value, hash.name);
      }
    }
  });

  it("sum32 and internet lose no carry", () => {
    assertEquals(sum.sum32.value(message), 255 * 70000 - 1);
    assertEquals(internet.value(message), 0x0100);
  });
});

describe("seeds", () => {
  const message = seeded(1).bytes(64);
  const [head, tail] = [message.subarray(0, 24), message.subarray(24)];

  it("carry on from the checksum of what came before", () => {
    const { rs: _rs, dek: _dek, ...chained } = strings;
    const { lrc: _lrc, ...sums } = sum;
    const others = [adler32, fletcher16, fletcher32, fletcher64, bsd];
    for (const hash of [...Object.values({ ...chained, ...sums }), ...others]) {
      const rest = hash.with({ seed: hash.value(head) });
      assertEquals(rest.value(tail), hash.value(message), hash.name);
    }
  });

  it("start the sum of lrc and sysv, and the hash of rs", () => {
    const seed = sum.sum32.value(head);
    assertEquals(sysv.with({ seed }).value(tail), sysv.value(message));
    assertEquals(sum.lrc.with({ seed: 3 }).value([4]), 256 - 7);
    assertEquals(strings.rs.with({ seed: 2 }).value([1]), 2 * 63689 + 1);
  });

  it("are refused where they do not fit", () => {
    assertThrows(() => sum.sum8.with({ seed: 256 }), RangeError, "0 to 255");
    assertThrows(
      () => adler32.with({ seed: 65521 }),
      RangeError,
      "under 65521",
    );
    assertThrows(() => fletcher16.with({ seed: 0xff00 }), RangeError, "under");
    assertThrows(() => strings.dek.with({ seed: 1 }), TypeError, '"seed"');
  });
});

describe("a hash that needs the length first", () => {
  it("counts the bytes of text, lone surrogates too", () => {
    for (
      const text of ["é汉😀", "\ud83d", "a\ude00\ud83d\ud83d\ude00\u07ff\u0800"]
    ) {
      const digest = murmur2.hex(new TextEncoder().encode(text));
      assertEquals(murmur2.hex(text), digest);
      assertEquals(digestOf(murmur2, text.split("")), digest);
    }
  });

  it("refuses more than 256 MiB in pieces, and keeps what it had", () => {
    const state = murmur2.create();
    murmur2.update(state, "ab\ud83d");
    // With the two letters and the lone half, this is one byte too many.
    const tooMuch = new Uint8Array(2 ** 28 - 4);
    assertThrows(() => murmur2.update(state, tooMuch), RangeError, "256 MiB");
    murmur2.update(state, "\ude00");
    assertEquals(murmur2.digest(state), murmur2.hex("ab😀"));
  });
});

describe("tcp_ipv4", () => {
  it("refuses a segment whose length the header cannot hold", () => {
    assertEquals(tcp_ipv4.value(new Uint8Array(65535)), 0xffff - 6);
    const long = new Uint8Array(65536);
    assertThrows(() => tcp_ipv4.value(long), RangeError, "65535 at most");
  });

  it("refuses an address in dotted text", () => {
    const sourceAddress = "192.0.2.1";
    assertThrows(() => tcp_ipv4.with({ sourceAddress }), RangeError, "4");
  });
});

describe("tables", () => {
  it("Pearson's must be a permutation, and is copied", () => {
    const table = counting(256), hash = pearson8.with({ table });
    table.fill(0);
    assertEquals(hash.value([1, 2, 4]), 7);
    assertThrows(() => pearson8.with({ table }), RangeError, "repeats");
    assertThrows(() => pearson8.with({ table: [1] }), RangeError, "256");
  });

  it("BuzHash's must be 256 unsigned words", () => {
    const table = Array.from(counting(256), (i) => i * 0x1000000);
    assertEquals(buzhash32.with({ table }).value([128, 3]), 0x03000001);
    const refuse = (table, ...error) =>
      assertThrows(() => buzhash32.with({ table }), ...error);
    refuse(table.slice(1), RangeError, "expected 256");
    refuse([...table.slice(1), -1], RangeError, "at 255");
    refuse(counting(256), TypeError, "Uint8Array");
  });
});

describe("rollingBuzhash()", () => {
  it("gives the hash of the window at every byte", () => {
    const message = seeded(2).bytes(200);
    const table = Uint32Array.from(counting(256), (i) => i * 0x9e3779b1);
    for (const window of [1, 17, 32, 48, 5000]) {
      for (const more of [{}, { table }]) {
        const roll = rollingBuzhash({ window, ...more });
        const whole = buzhash32.with(more);
        message.forEach((byte, i) => {
          const recent = message.subarray(Math.max(0, i + 1 - window), i + 1);
          assertEquals(roll(byte), whole.value(recent));
        });
      }
    }
  });

  it("refuses what is not a byte, and a missing window", () => {
    const roll = rollingBuzhash({ window: 2 });
    for (const wrong of [256, -1, 0.5, "a", undefined]) {
      assertThrows(() => roll(wrong), TypeError, "0 to 255");
    }
    assertEquals(roll(7), buzhash32.value([7]));
    assertThrows(() => rollingBuzhash({}), TypeError, '"window"');
    assertThrows(() => rollingBuzhash({ window: 0 }), RangeError, '"window"');
  });
});

describe("keyed hashes", () => {
  it("refuse a key of another size", () => {
    assertThrows(() => siphash.with({ key: "short" }), RangeError, "16");
    assertThrows(
      () => halfsiphash.with({ key: counting(16) }),
      RangeError,
      "8",
    );
    assertThrows(() => highwayhash256.with({ key: [] }), RangeError, "32");
  });

  it("leave nothing in working memory", () => {
    for (const [hash, size] of [[siphash, 16], [highwayhash256, 32]]) {
      for (const engine of hash.engines()) {
        const keyed = hash.with({ key: seeded(3).bytes(size), engine });
        for (const length of [0, 31, 1000, 20000]) {
          keyed.hash(seeded(4).bytes(length));
          const { words, input } = hasherOf(keyed, "test").machineFor(0);
          assert([words, input].every((part) => part.every((x) => x === 0)));
        }
      }
    }
  });
});
