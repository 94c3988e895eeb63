import { describe, it } from "@std/testing/bdd";
import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { createCipheriv, getCiphers } from "node:crypto";
import asmCrypto from "asmcrypto.js";
import { aesCbc, aesCcm, aesCtr, aesGcm } from "../../cipher/aes.ts";
import { seeded } from "../helpers/random.ts";
import { whileRefusing } from "../helpers/refusing.ts";
import { itWithShared, readVectors } from "../helpers/vectors.ts";

const MODES = { cbc: aesCbc, ctr: aesCtr, ccm: aesCcm, gcm: aesGcm };
const IV_SIZE = { cbc: 16, ctr: 16, ccm: 12, gcm: 12 };

const bytes = (hex) => new Uint8Array(Buffer.from(hex, "hex"));
const join = (parts) => new Uint8Array(Buffer.concat(parts));
const same = (a, b, note?) => assert(Buffer.compare(a, b) === 0, note);
const zeros = (size) => new Uint8Array(size);

const listed = new Set(getCiphers());

/** Whether the runtime says that it has what `engine` needs. */
function covers(engine, mode, key) {
  const needs = mode === "ccm" ? ["cbc", "ctr"] : [mode];
  return engine !== "native" ||
    needs.every((name) => listed.has(`aes-${8 * key.length}-${name}`));
}

/** Feeds a state in random pieces, and returns all that `update` gave. */
function feed(cipher, state, data, random, most = 40) {
  const parts = [];
  for (let at = 0; at < data.length;) {
    const piece = data.slice(at, at += random.below(most));
    parts.push(cipher.update(state, piece));
    if (typeof piece !== "string") piece.fill(0xee);
  }
  return join(parts);
}

for (const engine of ["js", "native", undefined]) {
  describe(`AES (${engine ?? "unpinned"})`, () => {
    it("gives the known answers of SP 800-38A, 38C and the GCM paper", () => {
      const key = bytes("2b7e151628aed2a6abf7158809cf4f3c");
      const block = bytes("6bc1bee22e409f96e93d7e117393172a");
      const run = (start, size) => zeros(size).map((_, i) => start + i);
      assertEquals(
        aesCbc.encrypt(key, block, { iv: run(0, 16), padding: false, engine }),
        bytes("7649abac8119b246cee98e9b12e9197d"),
      );
      assertEquals(
        aesCtr.encrypt(key, block, { iv: run(0xf0, 16), engine }),
        bytes("874d6191b620e3261bef6864990db6ce"),
      );
      assertEquals(
        aesCcm.encrypt(run(0x40, 16), run(0x20, 4), {
          iv: run(0x10, 7),
          associatedData: run(0, 8),
          tagSize: 4,
          engine,
        }),
        bytes("7162015b4dac255d"),
      );
      assertEquals(
        aesGcm.encrypt(zeros(16), zeros(16), { iv: zeros(12), engine }),
        bytes(
          "0388dace60b6a392f328c2b971b2fe78ab6e47d42cec13bdf53a67b21257bddf",
        ),
      );
    });

    for (const [mode, cipher] of Object.entries(MODES)) {
      itWithShared(`${mode} passes the standard vectors`, () => {
        for (const c of readVectors(`standard/aes_${mode}`).cases) {
          const key = bytes(c.key);
          const options = { iv: bytes(c.iv), engine };
          if (mode === "cbc") options.padding = false;
          if (c.tag) {
            options.associatedData = bytes(c.aad);
            options.tagSize = c.tag.length / 2;
          }
          const sealed = bytes(c.ct + (c.tag ?? ""));
          const decrypt = () => cipher.decrypt(key, sealed, options);
          if (!covers(engine, mode, key)) {
            assertThrows(
              decrypt,
              TypeError,
              '"native" engine is not available',
            );
          } else if (c.valid === false) {
            assertThrows(decrypt, Error, "the tag is wrong");
          } else {
            assertEquals(decrypt(), bytes(c.pt));
            assertEquals(cipher.encrypt(key, bytes(c.pt), options), sealed);
            if (!cipher.create) continue;
            const more = c.tag && { dataSize: c.pt.length / 2 };
            const state = cipher.create(key, {
              ...options,
              ...more,
              direction: "encrypt",
            });
            same(
              join([cipher.update(state, bytes(c.pt)), cipher.finish(state)]),
              sealed,
            );
          }
        }
      });

      it(`${mode} agrees with its peers, at any size and alignment`, async () => {
        const random = seeded(1);
        for (const size of [0, 1, 15, 16, 17, 255, 4096, 65536, 600001]) {
          const key = random.bytes(random.pick([16, 24, 32]));
          if (!covers(engine, mode, key)) continue;
          const iv = random.bytes(IV_SIZE[mode]);
          const data = random.bytes(size + 1).subarray(1);
          const options = { iv, engine };
          const isSealed = iv.length === 12;
          const aad = random.bytes(1 + random.below(40));
          if (isSealed) options.associatedData = aad;

          const ours = cipher.encrypt(key, data, options);
          const shifted = Buffer.concat([zeros(3), ours]).subarray(3);
          const back = cipher.decrypt(key, shifted, options);
          same(back, data);
          for (const output of [ours, back]) {
            assertEquals(output.constructor, Uint8Array);
            assertEquals(output.buffer.byteLength, output.length);
          }

          const name = `aes-${8 * key.length}-${mode}`;
          if (listed.has(name)) {
            const more = isSealed ? { authTagLength: 16 } : undefined;
            const node = createCipheriv(name, key, iv, more);
            if (isSealed) node.setAAD(aad, { plaintextLength: size });
            const parts = [node.update(data), node.final()];
            if (isSealed) parts.push(node.getAuthTag());
            same(ours, join(parts), `node:crypto, ${size} bytes`);
          }
          if (mode === "ccm") {
            if (size === 0 || size > 4096) continue;
            same(ours, asmCrypto.AES_CCM.encrypt(data, key, iv, aad, 16));
            continue;
          }
          const web = {
            name: `AES-${mode.toUpperCase()}`,
            iv,
            counter: iv,
            length: 128,
            additionalData: aad,
          };
          const { subtle } = crypto;
          const webKey = await subtle
            .importKey("raw", key, web.name, false, ["encrypt"]);
          same(ours, new Uint8Array(await subtle.encrypt(web, webKey, data)));
        }
      });
    }

    for (const mode of ["cbc", "ctr", "ccm"]) {
      const cipher = MODES[mode];

      it(`${mode} ignores where bytes or text are cut`, () => {
        const random = seeded(2);
        for (let round = 0; round < 60; round++) {
          const key = random.bytes(32);
          const options = { iv: random.bytes(IV_SIZE[mode]), engine };
          if (mode === "ccm") options.associatedData = random.bytes(round);
          const data = round % 2 ? random.text(round) : random.bytes(2 * round);
          const plain = new Uint8Array(Buffer.from(data));
          const sealed = cipher.encrypt(key, data, options);
          const through = (direction, input) => {
            const given = structuredClone({ ...options, direction });
            if (mode === "ccm") given.dataSize = plain.length;
            const copy = key.slice();
            const state = cipher.create(copy, given);
            for (const part of [copy, given.iv, given.associatedData]) {
              part?.fill(0);
            }
            const most = random.pick([3, 40]);
            const head = feed(cipher, state, input, random, most);
            if (mode === "ctr" && direction === "decrypt") same(head, plain);
            if (mode === "ccm" && direction === "decrypt") same(head, zeros(0));
            return join([head, cipher.finish(state)]);
          };
          assertEquals(through("encrypt", data), sealed);
          assertEquals(through("decrypt", sealed), plain);
        }
      });
    }

    const key = seeded(3).bytes(16);

    it("ctr carries through all 128 bits of the counter", () => {
      for (const ones of [4, 8, 16]) {
        const iv = zeros(16).fill(255, 16 - ones);
        const next = zeros(16);
        if (ones < 16) next[15 - ones] = 1;
        const expected = createCipheriv("aes-128-ecb", key, null)
          .setAutoPadding(false).update(join([iv, next]));
        same(aesCtr.encrypt(key, zeros(32), { iv, engine }), expected);
        const state = aesCtr.create(key, { iv, engine, direction: "encrypt" });
        same(feed(aesCtr, state, zeros(32), seeded(ones), 9), expected);
      }
    });

    it("ccm takes associated data on both sides of 65,280 bytes", () => {
      for (const size of [65279, 65280, 70000]) {
        const iv = zeros(13), associatedData = seeded(size).bytes(size);
        const prefix = size < 65280
          ? size.toString(16)
          : `fffe${size.toString(16).padStart(8, "0")}`;
        // The tag of an empty message, put together as appendix A says.
        const blocks = join([[0x79], zeros(15), bytes(prefix), associatedData]
          .map((part) => Uint8Array.from(part)));
        const mac = createCipheriv("aes-128-cbc", key, zeros(16))
          .setAutoPadding(false)
          .update(join([blocks, zeros(-blocks.length & 15)])).subarray(-16);
        same(
          aesCcm.encrypt(key, "", { iv, associatedData, engine }),
          createCipheriv("aes-128-ctr", key, zeros(16).fill(1, 0, 1))
            .update(mac),
        );
      }
    });

    it("gcm and ccm refuse a change to any byte", () => {
      for (const cipher of [aesGcm, aesCcm]) {
        for (const tagSize of [4, 12, 16]) {
          const iv = zeros(12), associatedData = zeros(3);
          const options = { iv, associatedData, tagSize, engine };
          const sealed = cipher.encrypt(key, "seventeen letters", options);
          const open = () => cipher.decrypt(key, sealed, options);
          for (const part of [sealed, iv, associatedData, key]) {
            for (let i = 0; i < part.length; i++) {
              part[i] ^= 1;
              assertThrows(open, Error, "the tag is wrong");
              part[i] ^= 1;
            }
          }
          assertThrows(
            () => cipher.decrypt(key, sealed.subarray(0, tagSize - 1), options),
            RangeError,
            "too few to end in a tag",
          );
        }
      }
    });

    it("cbc refuses every wrong padding", () => {
      const options = { iv: zeros(16), engine };
      const open = (block) =>
        aesCbc.decrypt(
          key,
          aesCbc.encrypt(key, block, { ...options, padding: false }),
          options,
        );
      for (let size = 0; size < 256; size++) {
        const block = zeros(16).fill(size);
        if (size >= 1 && size <= 16) {
          assertEquals(open(block).length, 16 - size);
          if (size === 1) continue;
          block[16 - size] ^= 0x80;
        }
        assertThrows(() => open(block), Error, "the padding is wrong");
      }
    });

    describe("ccm in two passes", () => {
      const iv = zeros(11);
      const start = (dataSize) =>
        aesCcm.create(key, {
          iv,
          engine,
          dataSize,
          direction: "decrypt",
          passes: 2,
        });
      const MIB = 1 << 20;
      const long = seeded(4).bytes(2 * MIB + 5);

      it("hands plaintext out only in the second", () => {
        for (const size of [0, 5, MIB, long.length]) {
          const data = long.subarray(0, size);
          const sealed = aesCcm.encrypt(key, data, { iv });
          const state = start(size);
          const random = seeded(size), most = 4 + (size >> 1);
          same(feed(aesCcm, state, sealed, random, most), zeros(0));
          assertThrows(() => aesCcm.finish(state), TypeError, "call rewind()");
          aesCcm.rewind(state);
          same(feed(aesCcm, state, sealed, random, most), data);
          assertThrows(() => aesCcm.rewind(state), TypeError, "last pass");
          same(aesCcm.finish(state), zeros(0));
        }
      });

      it("stops at a wrong tag, or a message that is cut short", () => {
        const state = start(4);
        aesCcm.update(state, zeros(19));
        assertThrows(() => aesCcm.rewind(state), RangeError, "got 19 bytes");
        aesCcm.update(state, zeros(1));
        assertThrows(() => aesCcm.rewind(state), Error, "the tag is wrong");
        assertThrows(() => aesCcm.update(state, zeros(20)), RangeError);
      });

      it("hands out nothing that changed after the first", () => {
        const sealed = aesCcm.encrypt(key, long, { iv });
        const state = start(long.length);
        aesCcm.update(state, sealed);
        aesCcm.rewind(state);
        sealed[MIB + 7] ^= 1;
        same(
          aesCcm.update(state, sealed.subarray(0, MIB + 99)),
          long.subarray(0, MIB),
        );
        const rest = () => aesCcm.update(state, sealed.subarray(MIB + 99));
        for (const call of [rest, rest, () => aesCcm.finish(state)]) {
          assertThrows(call, Error, "changed between the two passes");
        }
      });
    });
  });
}

describe("AES-GCM with a short tag", () => {
  it("wraps the last 32 bits of its counter", () => {
    // Under a key of zeros, this IV makes a first counter that ends in fffffffc.
    const iv = bytes("81c7d435b8151a6db380c4adb4b46f57");
    const [key, data] = [zeros(16), seeded(1).bytes(200)];
    const options = { iv, tagSize: 12, engine: "js" };
    const sealed = aesGcm.encrypt(key, data, options);
    same(sealed, aesGcm.encrypt(key, data, { iv }).subarray(0, -4));
    same(aesGcm.decrypt(key, sealed, options), data);
    const wrapped = aesCtr.encrypt(key, data.subarray(48), { iv: zeros(16) });
    same(sealed.subarray(48, 200), wrapped);
  });
});

describe("AES, once the runtime starts to refuse", () => {
  it("carries on in js, unless native is pinned", () => {
    const [key, data] = [zeros(32), seeded(2).bytes(100)];
    for (const [mode, cipher] of Object.entries(MODES)) {
      const iv = zeros(IV_SIZE[mode]);
      const sealed = cipher.encrypt(key, data, { iv, engine: "native" });
      const refusals = whileRefusing(
        ["createCipheriv", "createDecipheriv"],
        () => {
          same(cipher.encrypt(key, data, { iv }), sealed);
          same(cipher.decrypt(key, sealed, { iv }), data);
          const pinned = { iv, engine: "native" };
          assertThrows(
            () => cipher.encrypt(key, data, pinned),
            Error,
            "Refused",
          );
        },
      );
      assert(refusals >= 3, mode);
    }
  });
});

describe("AES arguments", () => {
  const key = zeros(16), iv = zeros(16), nonce = zeros(13);

  it("gcm takes an IV that is too long for the runtime", () => {
    const options = { iv: seeded(5).bytes(200) };
    same(
      aesGcm.encrypt(key, zeros(40), options),
      asmCrypto.AES_GCM.encrypt(zeros(40), key, options.iv),
    );
    assertThrows(
      () => aesGcm.encrypt(key, "", { ...options, engine: "native" }),
      TypeError,
      'leave "engine" out',
    );
  });

  it("names each mistake, and quotes no secret", () => {
    const secret = "0123456789abcdef";
    const ccm = { iv: nonce, direction: "encrypt" };
    // deno-fmt-ignore
    const mistakes = [
      [() => aesGcm.encrypt(secret, "", { iv }), TypeError, "key is a string"],
      [() => aesGcm.encrypt(123456789, "", { iv }), TypeError, "key is Number"],
      [() => aesGcm.encrypt(zeros(20), "", { iv }), RangeError, "key has 20"],
      [() => aesGcm.encrypt(key, ""), TypeError, '"iv" is Undefined'],
      [() => aesGcm.encrypt(key, "", iv), TypeError, "expected an object"],
      [() => aesGcm.encrypt(key, "", { iv: secret }), TypeError, "is a string"],
      [() => aesGcm.encrypt(key, "", { iv: [] }), RangeError, "1 or more"],
      [() => aesGcm.encrypt(key, null, { iv }), TypeError, "data is Null"],
      [() => aesGcm.encrypt(key, new Blob([]), { iv }), TypeError, "read its bytes"],
      [() => aesGcm.encrypt(key, "", { iv }, "hex"), TypeError, "extra argument"],
      [() => aesGcm.decrypt(key, secret, { iv }), TypeError, "use decode()"],
      [() => aesGcm.encrypt(key, "", { iv, tagSize: 128 }), RangeError, "in bytes"],
      [() => aesGcm.encrypt(key, "", { iv, additionalData: iv }), TypeError, '"associatedData"'],
      [() => aesGcm.encrypt(key, "", { iv, engine: "wasm" }), TypeError, 'engine "wasm"'],
      [() => aesCbc.encrypt(key, "", { iv, associatedData: iv }), TypeError, "not one of"],
      [() => aesCbc.encrypt(key, "", { iv: nonce }), RangeError, "expected 16"],
      [() => aesCbc.encrypt(key, "", { iv, padding: "none" }), TypeError, '"padding"'],
      [() => aesCbc.encrypt(key, "abc", { iv, padding: false }), RangeError, "3 bytes into"],
      [() => aesCbc.decrypt(key, zeros(17), { iv }), RangeError, "cut short"],
      [() => aesCbc.decrypt(key, zeros(0), { iv }), RangeError, "is empty"],
      [() => aesCbc.create(key, { iv }), TypeError, '"direction"'],
      [() => aesCcm.encrypt(key, "", { iv }), RangeError, "7 to 13"],
      [() => aesCcm.encrypt(key, "", { iv: nonce, tagSize: 5 }), RangeError, '"tagSize"'],
      [() => aesCcm.encrypt(key, zeros(65536), { iv: nonce }), RangeError, "allows 65535"],
      [() => aesCcm.create(key, ccm), TypeError, '"dataSize"'],
      [() => aesCcm.create(key, { ...ccm, dataSize: 1, passes: 2 }), RangeError, '"passes"'],
      [() => aesCcm.rewind(aesCcm.create(key, { ...ccm, dataSize: 1 })), TypeError, "passes: 2"],
      [() => aesCtr.update({}, ""), TypeError, "not from create()"],
    ];
    for (const [call, type, part] of mistakes) {
      assertFalse(assertThrows(call, type, part).message.includes("123456789"));
    }
  });

  it("leaves a state as it was after an error, until it is finished", () => {
    const options = { iv: nonce, direction: "encrypt", dataSize: 3 };
    const state = aesCcm.create(key, options);
    aesCcm.update(state, "ab");
    assertThrows(() => aesCcm.update(state, "cd"), RangeError, "got 4 bytes");
    assertThrows(() => aesCcm.update(state, "63", "hex"), TypeError, "extra");
    assertThrows(() => aesCcm.finish(state), RangeError, "got 2 bytes");
    assertThrows(() => aesCbc.finish(state), TypeError, "belongs to AES-CCM");
    aesCcm.update(state, "c");
    same(aesCcm.finish(state), aesCcm.encrypt(key, "abc", { iv: nonce }));
    assertThrows(() => aesCcm.update(state, ""), TypeError, "already finished");
  });
});
