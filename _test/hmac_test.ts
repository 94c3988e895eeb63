import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import {
  decodeHex,
  encodeBase64,
  encodeBase64Url,
  encodeHex,
} from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { createHmac } from "node:crypto";
import { inspect } from "node:util";
import { hasherOf } from "../_core/hash.ts";
import * as sha256 from "../sha256.ts";
import { blake2b, hmac, sha1, sha512_256 } from "../mod.ts";
import { describeRows, onEachEngine } from "./helpers/conformance.ts";
import { seeded } from "./helpers/random.ts";
import { BASE } from "./table/base.ts";
import { itWithShared, readVectors } from "./helpers/vectors.ts";

const reference = (hash, key, data) =>
  createHmac(hash.name, key).update(data).digest("hex");

describeRows(
  "hmac",
  BASE.map(({ hash, engines }) => ({
    hash: hmac.keyed(hash, "key"),
    engines,
    known: ["abc", "abc".repeat(100)]
      .map((message) => [message, reference(hash, "key", message)]),
    reference: (message) => reference(hash, "key", message),
  })),
);

/** The tag by every route there is. */
function tags(hash, key, data) {
  const state = hmac.create(hash, key);
  hmac.update(state, data);
  return new Set([
    hmac.hex(hash, key, data),
    encodeHex(hmac.hash(hash, key, data)),
    hmac.keyed(hash, key).hex(data),
    hmac.digest(state),
  ]);
}

describe("hmac", () => {
  it("gives the answers that other libraries got wrong", () => {
    for (
      const [hash, key, data, tag] of [
        [
          sha256,
          "k",
          "a".repeat(119),
          "cf4a16a9fb2bd68c1a8a6c6031d71ccf825afaf2b4a9824fbcce733f072563e3",
        ],
        [
          sha512_256,
          "k".repeat(100),
          "m",
          "52ee3a599c97d5359b9d0f568910c4ae270b38460ab3a7e84a9aafa91974d9f9",
        ],
        [
          sha256,
          "",
          "",
          "b613679a0814d9ec772f95d778c35fc5ff1697c493715653c6c712144292c5ad",
        ],
        [
          sha256,
          "whsec",
          '1700000000.{"id":1}',
          "e79220cb981f992adbc8b93ac6d46028b0217ea19327d27dc9d18bf334403bde",
        ],
      ]
    ) {
      for (const pinned of onEachEngine(hash)) {
        assertEquals(tags(pinned, key, data), new Set([tag]));
      }
    }
  });

  itWithShared("passes the public vectors", () => {
    for (const c of readVectors("standard/hmac").cases) {
      const { hash } = BASE.find(({ hash }) =>
        hash.name === c.hash.replace("_", "-")
      );
      for (const pinned of onEachEngine(hash)) {
        for (const tag of tags(pinned, decodeHex(c.key), decodeHex(c.msg))) {
          assertEquals(tag.slice(0, c.out.length), c.out);
        }
      }
    }
  });

  it("agrees with node:crypto on keys and messages around every limit", () => {
    const random = seeded(4);
    for (const { hash } of BASE) {
      const { blockSize: size } = hash;
      const keys = [
        random.bytes(size - 1),
        random.bytes(size),
        random.bytes(size + 1),
        "é".repeat(size / 2),
        "é".repeat(size / 2 + 1),
        random.text(9000),
      ];
      const messages = [
        "",
        random.bytes(16384 - size),
        random.bytes(16385 - size),
        "汉".repeat(5400),
        "汉".repeat(5500),
      ];
      for (const key of keys) {
        for (const data of messages) {
          assertEquals(
            tags(hash, key, data),
            new Set([reference(hash, key, data)]),
          );
        }
      }
    }
  });

  it("copies its key, and can be keyed again", () => {
    const key = Uint8Array.of(1, 2, 3);
    const signer = hmac.keyed(sha256, key);
    const expected = reference(sha256, key, "m");
    key.fill(9);
    assertEquals(signer.with({ engine: "js" }).hex("m"), expected);
    const pad = (byte) => new Uint8Array(64).map((_, i) => byte ^ (i ? 0 : 7));
    const inner = signer.hash([...pad(0x36), 109]);
    assertEquals(
      tags(signer, [7], "m"),
      new Set([signer.hex([...pad(0x5c), ...inner])]),
    );
  });

  it("refuses the state of another key, or of a plain hash", () => {
    const [a, b] = [hmac.keyed(sha256, "a"), hmac.keyed(sha256, "b")];
    const state = hmac.create(sha256, "a", { resumable: true });
    assertThrows(() => b.update(state, "m"), TypeError, "another key");
    assertThrows(() => b.restore(a.save(state)), TypeError, "another key");
    assertThrows(() => sha256.finish(state), TypeError, "hmac-sha256");
    assertThrows(
      () => hmac.update(sha256.create(), "m"),
      TypeError,
      "hmac.create()",
    );
    assertEquals(encodeHex(hmac.finish(state)), reference(sha256, "a", ""));
  });

  it("names a bad hash, key or argument", () => {
    assertThrows(() => hmac.hex("sha256", "k", "m"), TypeError, "getHash");
    assertThrows(
      () => hmac.hex(sha1, undefined, "m"),
      TypeError,
      "key of undefined",
    );
    assertThrows(() => hmac.hex(sha1, "k"), TypeError, "undefined");
    assertThrows(() => hmac.hash(sha1, "k", "m", "base64"), TypeError, "extra");
    assertThrows(() => hmac.keyed(sha1, "6b", "hex"), TypeError, "extra");
    assertThrows(
      () => hmac.update(hmac.create(sha1, "k"), "6d", "hex"),
      TypeError,
      "extra",
    );
  });
});

describe("hmac.verify()", () => {
  const hex = reference(sha256, "key", "body");
  const bytes = decodeHex(hex);
  const verify = (tag, options?) =>
    hmac.verify(sha256, "key", "body", tag, options);

  it("accepts the tag as bytes or text", () => {
    for (const tag of [bytes, bytes.buffer, hex, hex.toUpperCase()]) {
      assert(verify(tag));
    }
    assert(verify(encodeBase64(bytes), { encoding: "base64" }));
    assert(verify(encodeBase64(bytes).slice(0, -1), { encoding: "base64" }));
    assert(verify(encodeBase64Url(bytes), { encoding: "base64url" }));
    assert(verify(encodeBase64Url(bytes) + "=", { encoding: "base64url" }));
    assert(verify(String.fromCharCode(...bytes), { encoding: "latin1" }));
  });

  it("is false for a changed, missing, malformed or shortened tag", () => {
    bytes.forEach((byte, i) => assertFalse(verify(bytes.with(i, byte ^ 1))));
    for (
      const tag of [
        undefined,
        null,
        "",
        [],
        0,
        {},
        [hex],
        hex.slice(0, 32),
        hex + "00",
        ` ${hex}`,
        bytes.subarray(0, 16),
      ]
    ) {
      assertFalse(verify(tag));
    }
    assertFalse(verify(encodeBase64(bytes) + "=", { encoding: "base64" }));
  });

  it("throws on an empty key or a bad option", () => {
    assertThrows(
      () => hmac.verify(sha256, "", "", reference(sha256, "", "")),
      TypeError,
      "empty",
    );
    assertThrows(() => verify(hex, "hex"), TypeError, "options");
    assertThrows(() => verify(hex, { encoding: "utf8" }), TypeError, "utf8");
  });
});

describe("a keyed hash", () => {
  it("keeps every key, and its wiping, when an engine is pinned", () => {
    const inner = (data) =>
      createHmac("blake2b512", "inner").update(data).digest();
    const pad = (byte) => new Uint8Array(128).fill(byte);
    const expected = inner(Uint8Array.of(...pad(0x5c), ...inner(pad(0x36))))
      .toString("hex");
    const keyed = hmac.keyed(blake2b, "inner");
    for (const pinned of onEachEngine(hmac.keyed(keyed, ""))) {
      assertEquals(pinned.hex(""), expected);
    }
    for (const pinned of onEachEngine(keyed)) {
      assert(hasherOf(pinned, "test").algorithm.secret);
    }
  });

  it("has states that show the same in a log whatever the key", () => {
    const logs = (key) =>
      [hmac.create(sha256, key), blake2b.with({ key }).create()].flatMap(
        (state) => [JSON.stringify(state), inspect(state, { depth: 9 })],
      );
    assertEquals(logs("one key"), logs("another"));
  });

  it("verifies a tag that is labelled with its own hash, and no other", () => {
    const tag = createHmac("sha256", "k").update("abc").digest();
    const verify = (text, options?) =>
      hmac.verify(sha256, "k", "abc", text, options);
    assert(verify(`sha256=${tag.toString("hex")}`));
    assert(verify(`SHA-256=${tag.toString("base64")}`, { encoding: "base64" }));
    for (const label of ["sha1=", "sha256=sha256=", "=", "v1="]) {
      assertFalse(verify(label + tag.toString("hex")), label);
    }
    assertFalse(verify("sha256="));
  });

  it("does not quote a key that is a number", () => {
    const error = assertThrows(() => hmac.keyed(sha256, 271828), TypeError);
    assertFalse(error.message.includes("271828"));
  });
});
