// Small updates are gathered before an engine sees them.

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { defineHash, hasherOf } from "../../_core/hash.ts";
import { md5, sha256, sha3_256, sha512 } from "../../mod.ts";
import * as node from "../../node.ts";

const TEXT = "a😀é汉 plain words and more of them ".repeat(400);

/** Cuts the text into pieces of 1 to 40 units, through surrogate pairs too. */
function piecesOf(length, step) {
  const pieces = [];
  for (let at = 0, i = 0; at < length; i++) {
    const end = Math.min(length, at + 1 + i * step % 40);
    pieces.push(TEXT.slice(at, at = end));
  }
  return pieces;
}

const expected = (name, data) => createHash(name).update(data).digest("hex");

describe("many small updates", () => {
  for (const base of [md5, sha256, sha512, sha3_256]) {
    it(`give the digest of the whole with ${base.name}`, () => {
      for (const engine of [undefined, ...base.engines()]) {
        const hash = base.with({ engine });
        // Each message inherits the memory of the last, which a long one enlarges.
        for (const [step, length] of [700, 9000, 150, 1300, 2100].entries()) {
          const state = hash.create(), copies = [];
          let text = "";
          for (const [i, piece] of piecesOf(length, step + 3).entries()) {
            hash.update(state, piece);
            text += piece;
            if (i % 37 === 36) copies.push([hash.clone(state), text]);
          }
          for (const [copy, part] of [[state, text], ...copies]) {
            assertEquals(hash.digest(copy), expected(base.name, part));
          }
        }
      }
    });
  }

  it("save the same state as one update", () => {
    const hash = sha256.with({});
    for (const length of [3000, 1500]) {
      const [cut, whole] = [0, 1].map(() => hash.create({ resumable: true }));
      for (const piece of piecesOf(length, 7)) hash.update(cut, piece);
      hash.update(whole, TEXT.slice(0, length));
      assertEquals(hash.save(cut), hash.save(whole));
      hash.finish(cut);
    }
  });

  it("reach the native engine in few calls", () => {
    let calls = 0;
    const start = () => {
      const state = createHash("sha256");
      return {
        update: (data) => (calls++, state.update(data)),
        digest: (encoding) => state.digest(encoding),
      };
    };
    const { algorithm } = hasherOf(sha256, "test");
    const hash = defineHash({ ...algorithm, native: () => ({ start }) })
      .with({ engine: "native" });
    const state = hash.create();
    for (let i = 0; i < 1000; i++) hash.update(state, "12345678");
    const all = "12345678".repeat(1000);
    assertEquals(hash.digest(state), expected("sha256", all));
    assert(calls > 0 && calls < 40, `${calls} calls`);
  });

  it("leave states that are open side by side small", () => {
    const hash = sha256.with({});
    const open = () => {
      const state = hash.create();
      for (const piece of piecesOf(3000, 5)) hash.update(state, piece);
      return state;
    };
    hash.finish(open());
    const sizes = [open(), open(), open()].map((s) => s.message.memory.length);
    assertEquals(sizes, [2048, 320, 320]);
  });

  it("are each encoded alone by createHash(), as Node does", () => {
    for (const length of [30, 700, 3000]) {
      const ours = node.createHash("sha256"), theirs = createHash("sha256");
      for (const piece of piecesOf(length, 11)) {
        ours.update(piece);
        theirs.update(Buffer.from(piece));
      }
      const right = theirs.digest("hex");
      assertEquals(ours.copy().digest("hex"), right);
      assertEquals(ours.digest("hex"), right);
    }
  });
});
