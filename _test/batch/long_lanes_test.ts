import { assert, assertEquals } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { createHash, createHmac } from "node:crypto";
import { longLanesFor } from "../../_batch/long_lanes.ts";
import { hasherOf } from "../../_core/hash.ts";
import { Hasher } from "../../_core/hasher.ts";
import { hashMany, hmac, md5, sha1 } from "../../mod.ts";
import { spyOnLanes } from "../helpers/lane_spy.ts";
import { seeded } from "../helpers/random.ts";

const expected = (data, name = "md5") =>
  createHash(name).update(data).digest("hex");
const inWasm = md5.with({ engine: "wasm" });
const DATA = seeded(1).bytes(300_000);
/** Enough bytes to end the warm-up. */
const MANY = Array.from({ length: 16 }, (_, i) => DATA.subarray(i));

/** MD5 with kernels and machines of its own, as in a new process. */
function coldMd5() {
  const { algorithm } = hasherOf(md5, "test");
  const { compressor, plain } = algorithm;
  return new Hasher({
    ...algorithm,
    compressor: { ...compressor },
    plain: { ...plain, rounds: { ...plain.rounds } },
  });
}

function withoutWebAssembly(work) {
  const { Module } = WebAssembly;
  WebAssembly.Module = function () {
    throw new Error("Refused");
  };
  try {
    return work();
  } finally {
    WebAssembly.Module = Module;
  }
}

describe("hashMany() of long messages", () => {
  it("uses lanes for three messages or more, in kernels of every width", async () => {
    for (let count = 1; count <= 26; count++) {
      const messages = Array.from(
        { length: count },
        (_, i) => DATA.subarray(i, i + 20_000),
      );
      const { result, laneBytes } = await spyOnLanes(() =>
        hashMany(inWasm, messages)
      );
      assertEquals(result.map(encodeHex), messages.map((m) => expected(m)));
      // Up to two messages are left over when the others have filled the lanes.
      assert(laneBytes >= (count - 2) * 19_968, `${count}: ${laneBytes}`);
      if (count < 3) assertEquals(laneBytes, 0);
    }
  });

  it("agrees with node:crypto on unequal lengths, text and short messages", async () => {
    const random = seeded(2);
    const messages = Array.from({ length: 150 }, (_, i) => {
      const size = random.below(i % 4 ? 60_000 : 300);
      return i % 15
        ? DATA.subarray(i, i + size)
        : random.text(40).repeat(size / 40);
    });
    // Every size of the last block, and so every kind of padding.
    for (let i = 0; i <= 64; i++) messages.push(DATA.subarray(0, 16_384 + i));
    const { result, laneBytes } = await spyOnLanes(() =>
      hashMany(inWasm, messages)
    );
    assertEquals(result.map(encodeHex), messages.map((m) => expected(m)));
    assert(laneBytes > 3_000_000, `${laneBytes}`);
    assert(result.every((digest) => digest.buffer.byteLength === 16));
  });

  it("leaves out a message that is far longer than the others", async () => {
    const messages = [9600, 300_000, 9600, 9600].map((n) => DATA.slice(0, n));
    const { result, laneBytes } = await spyOnLanes(() =>
      hashMany(inWasm, messages)
    );
    assertEquals(result.map(encodeHex), messages.map((m) => expected(m)));
    assertEquals(laneBytes, 3 * 9600);
  });

  it("uses lanes by default, and not for another engine, hash or a key", async () => {
    const cases = [
      [md5, true, expected],
      [md5.with({ engine: "js" }), false, expected],
      [md5.with({ engine: "native" }), false, expected],
      [sha1, false, (m) => expected(m, "sha1")],
      ...[md5, inWasm].map((hash) => [
        hmac.keyed(hash, "k"),
        false,
        (m) => createHmac("md5", "k").update(m).digest("hex"),
      ]),
    ];
    for (const [hash, usesLanes, reference] of cases) {
      const { result, laneBytes } = await spyOnLanes(() =>
        hashMany(hash, MANY)
      );
      assertEquals(result.map(encodeHex), MANY.map((m) => reference(m)));
      assertEquals(laneBytes > 0, usesLanes, hash.name);
    }
  });
});

describe("LongLanes", () => {
  it("takes pieces of any size, also for messages that began elsewhere", () => {
    const random = seeded(3);
    const lanes = longLanesFor(hasherOf(inWasm, "test"), 0);
    const messages = Array.from({ length: 14 }, () => lanes.start());
    for (let round = 0; round < 60; round++) {
      const limit = random.pick([3, 70, 300, 4000]);
      const pieces = messages.map(({ length }, i) =>
        DATA.subarray(i + length, i + length + random.below(limit))
      );
      if (round % 7) lanes.update(messages, pieces);
      else messages.forEach((message, i) => message.update(pieces[i]));
    }
    messages.forEach((message, i) => {
      const whole = DATA.subarray(i, i + message.length);
      assertEquals(encodeHex(lanes.finish(message)), expected(whole));
    });
  });

  it("is offered only once there has been enough work to repay a kernel", () => {
    const hasher = coldMd5();
    const offers = [1, 2, 3, 4, 5].map(() => !!longLanesFor(hasher, 1 << 20));
    assertEquals(offers, [false, false, false, true, true]);
  });

  it("is not offered without WebAssembly", () => {
    const lanes = withoutWebAssembly(() => longLanesFor(coldMd5(), 1 << 30));
    assertEquals(lanes, undefined);
  });

  it("hashes one message at a time if only its own kernel is refused", async () => {
    const hasher = coldMd5();
    const lanes = longLanesFor(hasher, 1 << 30);
    const messages = MANY.slice(0, 4);
    const { result, laneBytes } = await spyOnLanes(() =>
      withoutWebAssembly(() => lanes.hash(messages))
    );
    assertEquals(result.map(encodeHex), messages.map((m) => expected(m)));
    assertEquals(laneBytes, 0);
    assertEquals(longLanesFor(hasher, 1 << 30), undefined);
  });
});
