// Against the originals, as a browser gets them. The aliases themselves run in
// `platform/projects/webpack/`.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createRequire } from "node:module";
import md5 from "../compat/create_hash/md5.ts";
import createHash from "../compat/create_hash/mod.ts";
import createHmac from "../compat/create_hmac.ts";
import shajs, * as classes from "../compat/sha.js.ts";
import { seeded } from "./helpers/random.ts";

const require = createRequire(import.meta.url);
const original = {
  shajs: require("sha.js"),
  createHash: require("create-hash/browser.js"),
  createHmac: require("create-hmac/browser.js"),
  md5: require("create-hash/md5.js"),
};
const SHA = Object.keys(original.shajs);
const NAMES = [...SHA, "SHA256", "md5", "rmd160", "ripemd160"];
const DATA = seeded(3).bytes(3000);

/** Feeds a message text, encoded text and bytes. */
function feed(message) {
  return message.update("é").update("6162", "hex").update(DATA).digest();
}

describe("compat/sha.js", () => {
  it("has the original's classes, by name and as exports", () => {
    assertEquals(Object.keys(shajs), SHA);
    for (const name of SHA) {
      const expected = feed(original.shajs(name));
      assertEquals(feed(shajs(name.toUpperCase())), expected);
      assertEquals(feed(new shajs[name]()), expected);
      assert(classes[name] === shajs[name]);
    }
  });

  it("takes an array of bytes, as the original does", () => {
    const expected = original.shajs("sha1").update([1, 2]).digest();
    assertEquals(shajs("sha1").update([1, 2]).digest(), expected);
  });

  it("refuses the names that the original refuses", () => {
    for (const name of ["md5", "sha-256", "sha3-256"]) {
      assertThrows(() => original.shajs(name));
      assertThrows(() => shajs(name), TypeError, "@x/hash/node has more");
    }
    assertThrows(() => shajs("constructor"), TypeError, "not one of");
    assertThrows(() => shajs(), TypeError, "expected a string");
  });
});

describe("compat/create-hash", () => {
  it("agrees with the original on every name", () => {
    for (const name of NAMES) {
      assertEquals(feed(createHash(name)), feed(original.createHash(name)));
    }
    assertEquals(md5(DATA), original.md5(DATA));
  });

  it("is a stream", () => {
    const use = (create) => create("sha1").end("abc").read();
    assertEquals(use(createHash), use(original.createHash));
  });
});

describe("compat/create-hmac", () => {
  it("takes an array of bytes, as the original does", () => {
    const use = (create) => create("sha1", "k").update([1, 2]).digest();
    assertEquals(use(createHmac), use(original.createHmac));
  });

  it("agrees with the original on every name, with short and long keys", () => {
    for (const name of NAMES) {
      for (const key of ["", "é", "k".repeat(200)]) {
        const expected = feed(original.createHmac(name, key));
        assertEquals(feed(createHmac(name, key)), expected, name);
      }
    }
  });
});
