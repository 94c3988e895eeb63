import { assertEquals, assertThrows } from "@std/assert";
import { decodeHex, encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { crc32, md5, sha1, sha224, sha256 } from "../../mod.ts";
import { onEachEngine } from "../helpers/conformance.ts";

function saveAfter(hash, data) {
  const state = hash.create({ resumable: true });
  hash.update(state, data);
  return hash.save(state);
}

/** Changes a saved state, and mends its checksum. */
function edited(saved, edit) {
  const copy = saved.slice();
  const view = new DataView(copy.buffer);
  edit(view);
  view.setUint32(copy.length - 4, crc32.value(copy.subarray(0, -4)), true);
  return copy;
}

describe("a saved state", () => {
  it("is laid out as docs/saved-state.md says", () => {
    const body = [
      "786873", // "xhs"
      "01", // the version
      "0200000000000000", // the byte count
      "3dd8", // half of a surrogate pair
      "03000000" + "6d6435", // "md5"
      "0123456789abcdeffedcba9876543210", // the words of RFC 1321, section 3.3
      "6162", // pending input
    ].join("");
    const checksum = encodeHex(crc32.hash(decodeHex(body)).reverse());
    assertEquals(encodeHex(saveAfter(md5, "ab\ud83d")), body + checksum);
  });

  it("carries half of a surrogate pair", () => {
    const state = md5.restore(saveAfter(md5, "a\ud83d"));
    md5.update(state, "\ude00b");
    assertEquals(md5.digest(state), "186ca4f1a2d2ac0d5381177c6719713b");
  });

  it("restores from any view or buffer, and can be saved again", () => {
    const saved = saveAfter(sha256, "abc");
    const inside = Uint8Array.of(0, ...saved, 0);
    const view = new DataView(inside.buffer, 1, saved.length);
    for (const input of [saved.buffer, inside.subarray(1, -1), view]) {
      assertEquals(sha256.save(sha256.restore(input)), saved);
    }
  });

  it("needs a resumable state", () => {
    assertThrows(() => md5.save(md5.create()), TypeError, "resumable: true");
  });

  it("is refused with any bit changed, or cut or extended", () => {
    const saved = saveAfter(sha256, "x".repeat(70));
    const damaged = [Uint8Array.of(...saved, 0)];
    for (let at = 0; at < saved.length; at++) {
      damaged.push(saved.subarray(0, at), saved.subarray(at + 1));
      for (let bit = 1; bit < 256; bit *= 2) {
        damaged.push(saved.with(at, saved[at] ^ bit));
      }
    }
    for (const bytes of damaged) {
      assertThrows(() => sha256.restore(bytes), TypeError, "cut, changed");
    }
  });

  it("is refused when its fields disagree, even with a right checksum", () => {
    const saved = saveAfter(md5, "abc");
    for (
      const edit of [
        (view) => view.setUint8(4, 4),
        (view) => view.setBigUint64(4, 2n ** 53n + 3n, true),
        (view) => view.setUint16(12, 0x41, true),
        (view) => view.setUint32(14, 2 ** 32 - 1),
      ]
    ) assertThrows(() => md5.restore(edited(saved, edit)), TypeError, "Cannot");
  });

  it("is refused by another algorithm, as text, or from a newer release", () => {
    const saved = saveAfter(sha256, "abc");
    assertThrows(() => sha224.restore(saved), TypeError, "belongs to sha256");
    assertThrows(() => sha256.restore(encodeHex(saved)), TypeError, "decode");
    const newer = edited(saved, (view) => view.setUint8(3, 2));
    assertThrows(() => sha256.restore(newer), RangeError, "newer release");
  });

  // To finish a long message is to compress the padding of FIPS 180-4, 5.1.1.
  it("counts bits past 2^32 and up to 2^53 bytes", () => {
    for (const length of [2n ** 29n, 2n ** 32n, 2n ** 53n - 64n]) {
      const block = new Uint8Array(64);
      block[0] = 0x80;
      new DataView(block.buffer).setBigUint64(56, 8n * length);
      const words = new DataView(saveAfter(sha1, block).buffer, 22, 20);
      const expected = [0, 4, 8, 12, 16]
        .map((at) => words.getUint32(at, true).toString(16).padStart(8, "0"));
      const long = edited(
        saveAfter(sha1, ""),
        (view) => view.setBigUint64(4, length, true),
      );
      for (const pinned of onEachEngine(sha1)) {
        assertEquals(pinned.digest(pinned.restore(long)), expected.join(""));
      }
    }
  });

  it("refuses to reach 2^53 bytes", () => {
    const state = md5.restore(edited(
      saveAfter(md5, ""),
      (view) => view.setBigUint64(4, 2n ** 53n - 64n, true),
    ));
    assertThrows(() => md5.update(state, new Uint8Array(999)), RangeError);
    assertEquals(md5.bytesHashed(state), 2 ** 53 - 64);
  });
});
