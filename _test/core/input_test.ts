// What counts as input, and what is refused. Digests are from OpenSSL.

import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { runInNewContext } from "node:vm";
import { hashFile } from "../../file.ts";
import * as md5Module from "../../md5.ts";
import {
  blake2b,
  decode,
  hashParts,
  hmac,
  md5,
  sha1,
  sha224,
  sha256,
  textToBytes,
} from "../../mod.ts";
import * as ripemd160Module from "../../ripemd160.ts";
import * as sha1Module from "../../sha1.ts";
import * as sha256Module from "../../sha256.ts";
import * as sha512Module from "../../sha512.ts";
import { digestOf, onEachEngine } from "../helpers/conformance.ts";

function assertDigest(hash, input, hex) {
  for (const pinned of onEachEngine(hash)) {
    assertEquals(pinned.hex(input), hex);
    assertEquals(pinned.hash(input), decode(hex, "hex"));
    assertEquals(digestOf(pinned, [input]), hex);
  }
}

function detached(view = (buffer) => buffer) {
  const buffer = new ArrayBuffer(8);
  const input = view(buffer);
  structuredClone(buffer, { transfer: [buffer] });
  return input;
}

describe("text", () => {
  it("is UTF-8, with U+FFFD for a lone surrogate", () => {
    assertDigest(md5, "a😀b", "186ca4f1a2d2ac0d5381177c6719713b");
    assertDigest(md5, "a\ud83db", "ff6405018d5ab2642e35fdba389b7c51");
    assertDigest(sha1, "汉字é", "09d1d1452798c67126b2820c614143b4517ebec7");
    assertDigest(md5, "\xff", "f3f7437e8c1f303fc6742d9368b36cf6");
  });

  it("can be hashed in other encodings", () => {
    const latin1 = decode("\xff", "latin1");
    assertDigest(md5, latin1, "00594fd4f42ba43fc1ca0427a0576295");
    const utf16 = textToBytes("pass", "utf-16le");
    assertDigest(md5, utf16, "aa177ec5dcbf88ca5edf17236c1981e8");
  });

  it("may be cut inside a surrogate pair", () => {
    const text = "a😀b";
    for (const pinned of onEachEngine(md5)) {
      for (let cut = 0; cut <= text.length; cut++) {
        const chunks = [text.slice(0, cut), "", [], text.slice(cut)];
        assertEquals(
          digestOf(pinned, chunks),
          "186ca4f1a2d2ac0d5381177c6719713b",
        );
      }
      assertEquals(
        digestOf(pinned, ["a\ud83d", [0x62]]),
        "ff6405018d5ab2642e35fdba389b7c51",
      );
    }
  });

  it("keeps a pair whole where a long string is taken in pieces", () => {
    for (const text of ["😀".repeat(20000), "a" + "😀".repeat(20000)]) {
      assertDigest(
        sha256,
        text,
        createHash("sha256").update(text).digest("hex"),
      );
    }
  });
});

describe("bytes", () => {
  it("are exactly those of a view or buffer, from any realm", () => {
    assertDigest(md5, Uint16Array.of(1, 2), "99ffb3d9eeadc24aa4f9b13530176bf8");
    const whole = Uint8Array.of(1, 2, 3, 4);
    const shared = new SharedArrayBuffer(2);
    new Uint8Array(shared).set([2, 3]);
    for (
      const input of [
        whole.subarray(1, 3),
        new DataView(whole.buffer, 1, 2),
        new Int8Array(whole.buffer, 1, 2),
        whole.buffer.slice(1, 3),
        Buffer.from([2, 3]),
        shared,
        new Uint8Array(shared),
        [2, 3],
        runInNewContext("Uint8Array.of(1, 2, 3).subarray(1)"),
        runInNewContext("Uint8Array.of(2, 3).buffer"),
      ]
    ) assertDigest(md5, input, "1fab1cffea9b6fd2f36bfb46e182fd77");
  });

  it("are read at each call, and never kept", () => {
    for (const pinned of onEachEngine(sha256)) {
      const [state, reference] = [pinned.create(), createHash("sha256")];
      const buffer = new Uint8Array(100);
      for (let i = 0; i < 9; i++) {
        pinned.update(state, buffer.fill(i));
        reference.update(buffer);
      }
      buffer.fill(0);
      assertEquals(pinned.digest(state), reference.digest("hex"));
    }
  });

  it("share no memory with a digest", () => {
    for (const pinned of onEachEngine(sha256)) {
      const digest = pinned.hash("abc");
      const copy = digest.slice();
      pinned.hash("other");
      assertEquals(digest, copy);
      assertEquals(digest.buffer.byteLength, 32);
    }
  });
});

describe("anything else", () => {
  const refused = [
    [undefined, "undefined"],
    [null, "null"],
    [123, "hash Number"],
    [{}, "Object"],
    [{ length: 1, 0: 1 }, "Object"],
    [new String("a"), "String"],
    [[256], "0 to 255"],
    [[1, -1], "item 1"],
    [[1.5], "0 to 255"],
    [["1"], "0 to 255"],
    [new Array(1), "0 to 255"],
    [Promise.resolve("a"), "await"],
    [new Blob(["a"]), "hashStream"],
    [new File(["a"], "a.txt"), "hashStream"],
    [new ReadableStream(), "hashStream"],
    [detached(), "detached"],
    [detached((buffer) => new Uint8Array(buffer)), "detached"],
    [detached((buffer) => new Int32Array(buffer)), "detached"],
    [detached((buffer) => new DataView(buffer)), "detached"],
  ];

  it("is named in a TypeError, and leaves the state as it was", () => {
    for (const pinned of onEachEngine(md5)) {
      const state = pinned.create();
      pinned.update(state, "a\ud83d");
      for (const [input, cause] of refused) {
        assertThrows(() => pinned.hash(input), TypeError, cause);
        assertThrows(() => pinned.hex(input), TypeError, cause);
        assertThrows(() => pinned.update(state, input), TypeError, cause);
      }
      assertThrows(() => pinned.digest(state, "HEX"), TypeError, "encoding");
      assertThrows(() => pinned.update(state, "48", "hex"), TypeError, "extra");
      assertThrows(() => pinned.finish(state, "hex"), TypeError, "extra");
      pinned.update(state, "\ude00b");
      assertEquals(pinned.digest(state), "186ca4f1a2d2ac0d5381177c6719713b");
    }
  });

  it("includes another library's extra arguments, but not those of map", () => {
    assertThrows(() => md5.hash("a", { key: "k" }), TypeError, "extra");
    assertThrows(() => md5.hex("a", 0), TypeError, "extra");
    assertThrows(() => md5.hex("a", undefined, "k"), TypeError, "extra");
    assertEquals(["a"].map(md5.hex), ["0cc175b9c0f1b6a831c399e269772661"]);
    assertEquals([md5.create()].map(md5.digest), [md5.hex("")]);
  });

  it("includes unknown options and engines", () => {
    assertThrows(() => md5.create({ resume: true }), TypeError, '"resume"');
    assertThrows(() => md5.create({ resumable: 1 }), TypeError, "resumable");
    assertThrows(() => md5.create("key"), TypeError, "options");
    assertThrows(() => md5.with({ seed: 1 }), TypeError, '"seed"');
    assertThrows(() => md5.with({ engine: "gpu" }), TypeError, '"gpu"');
    assertThrows(() => md5.with(), TypeError, "options");
  });
});

describe("options that are inherited, or come from getters", () => {
  it("count like any others", async () => {
    class Settings {
      get digestSize() {
        return 32;
      }
    }
    for (const given of [new Settings(), Object.create({ digestSize: 32 })]) {
      assertEquals(blake2b.with(given).digestSize, 32);
    }
    const range = Object.create({ start: 0, end: 3 });
    const licence = new URL("../../LICENSE", import.meta.url);
    assertEquals(await hashFile(md5, licence, range), md5.hash("MIT"));
    assertEquals(
      await hashParts(md5, [97, 98], Object.create({ partSize: 1 })),
      ["a", "b"].map(md5.hash),
    );
  });
});

describe("a state", () => {
  it("is used up by finish", () => {
    for (const pinned of onEachEngine(sha256)) {
      const state = pinned.create({ resumable: true });
      pinned.finish(state);
      for (const use of ["finish", "digest", "clone", "save", "bytesHashed"]) {
        assertThrows(() => pinned[use](state), TypeError, "finished");
      }
      assertThrows(() => pinned.update(state, ""), TypeError, "finished");
    }
  });

  it("belongs to one algorithm, on any engine", () => {
    const state = sha256.create();
    assertThrows(() => sha224.update(state, "a"), TypeError, "sha256");
    assertThrows(() => sha256.update("a", state), TypeError, "create()");
    assertEquals(sha256.with({ engine: "js" }).digest(state), sha256.hex(""));
  });

  it("lives beside 100,000 others", () => {
    const hash = sha256.with({ engine: "wasm" });
    const states = Array.from({ length: 100_000 }, () => hash.create());
    states.forEach((state, i) => hash.update(state, `${i}`));
    for (let i = 0; i < states.length; i += 997) {
      const expected = createHash("sha256").update(`${i}`).digest("hex");
      assertEquals(hash.digest(states[i]), expected);
    }
  });
});

describe("an algorithm's module", () => {
  it("is a Hash itself", () => {
    for (
      const module of [
        md5Module,
        sha1Module,
        sha256Module,
        sha512Module,
        ripemd160Module,
      ]
    ) {
      const hash = module[module.name];
      for (const key in hash) assertEquals(module[key], hash[key], key);
      assertEquals(hmac.hex(module, "k", "m"), hmac.hex(hash, "k", "m"));
    }
  });
});
