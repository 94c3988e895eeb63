// A subclass of a typed array stands for its bytes, whatever its own code says.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { toData } from "../../_core/input.ts";
import { hkdf } from "../../kdf/hkdf.ts";
import { pbkdf2 } from "../../kdf/pbkdf2.ts";
import * as lite from "../../lite.ts";
import {
  blake2b,
  encode,
  hashMany,
  hashParts,
  hashRecords,
  hashStream,
  hmac,
  md5,
  sha256,
  timingSafeEqual,
} from "../../mod.ts";
import { digestOf, onEachEngine } from "../helpers/conformance.ts";
import { EVERY_HASH } from "../helpers/every_hash.ts";
import { seeded } from "../helpers/random.ts";

const SUBCLASSES = [
  class OwnConstructor extends Uint8Array {
    constructor(bytes) {
      super(bytes);
    }
  },
  class OwnLength extends Uint8Array {
    get length() {
      return 5;
    }
  },
  class OwnSpecies extends Uint8Array {
    static get [Symbol.species]() {
      return Uint16Array;
    }
  },
  class OwnFields extends Uint8Array {
    get buffer() {
      return new ArrayBuffer(1 << 20);
    }
    get byteOffset() {
      return 1;
    }
    get byteLength() {
      return 2;
    }
  },
  class HashesOnTheSide extends Uint8Array {
    subarray(start, end) {
      md5.hex("another message");
      return super.subarray(start, end);
    }
  },
  class OwnView extends DataView {
    constructor(bytes) {
      super(bytes.slice().buffer);
    }
    get byteLength() {
      return 1;
    }
  },
];

/** Checks that `use` gives the same for each subclass as for a plain array. */
async function assertAsPlain(size, use) {
  const plain = seeded(size).bytes(size);
  const expected = await use(plain);
  for (const Subclass of SUBCLASSES) {
    assertEquals(await use(new Subclass(plain)), expected, Subclass.name);
  }
}

describe("a subclass of a typed array", () => {
  it("is its bytes to every hash", async () => {
    for (const hash of EVERY_HASH) await assertAsPlain(100, hash.hex);
  });

  it("is its bytes on every engine, however long", async () => {
    for (const hash of [...onEachEngine(md5), lite.md5]) {
      await assertAsPlain(200_000, hash.hex);
      await assertAsPlain(200_000, (bytes) => digestOf(hash, [bytes]));
    }
  });

  it("is its bytes to every other entry point", async () => {
    const uses = [
      (bytes) => hashRecords(md5, bytes, 32),
      (bytes) => hashMany(sha256, [bytes, bytes]),
      (bytes) => hashParts(md5, bytes, { partSize: 100 }),
      (bytes) =>
        hashStream(
          md5,
          (async function* () {
            yield bytes;
          })(),
        ),
      (bytes) => hmac.hex(sha256, bytes, bytes),
      (bytes) => lite.hmac(lite.sha256, bytes, bytes),
      (bytes) => lite.crc32(bytes),
      (bytes) => encode(bytes, "base64"),
      (bytes) => timingSafeEqual(bytes, seeded(320).bytes(320)),
      (bytes) => hkdf(sha256, bytes, { salt: bytes, info: bytes, length: 40 }),
      (bytes) => pbkdf2(sha256, bytes, bytes, { iterations: 2, length: 40 }),
    ];
    for (const use of uses) await assertAsPlain(320, use);
    await assertAsPlain(40, (key) => blake2b.with({ key }).hex("abc"));
  });

  it("is not a Buffer, which is used as it is", () => {
    for (const bytes of [Buffer.from("abc"), Uint8Array.of(1)]) {
      assertEquals(toData(bytes) === bytes, true);
    }
  });
});
