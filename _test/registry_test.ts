import {
  assert,
  assertEquals,
  assertFalse,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createHash, getHashes } from "node:crypto";
import { Registry } from "../_registry.ts";
import * as root from "../mod.ts";
import { getHash, hasHash, listHashes } from "../registry.ts";

describe("getHash()", () => {
  it("finds every hash of the root module, which are all that it lists", () => {
    const hashes = Object.values(root).filter((value) => value.digestSize);
    assertEquals(listHashes(), hashes.map(({ name }) => name).sort());
    for (const hash of hashes) {
      assertStrictEquals(getHash(hash.name), hash);
      const shouted = hash.name.toUpperCase().replace("-", "_");
      assertStrictEquals(getHash(shouted), hash);
    }
  });

  it("means what node:crypto means by each name that both know", () => {
    const shared = getHashes().filter(hasHash);
    assert(shared.includes("RSA-SHA256"));
    for (const name of shared) {
      const size = { shake128: 16, shake256: 32 }[name.replace("-", "")];
      const theirs = createHash(name, { outputLength: size }).update("abc");
      assertEquals(getHash(name).hex("abc"), theirs.digest("hex"), name);
    }
  });

  it("takes the usual aliases", () => {
    for (
      const [alias, name] of Object.entries({
        "SHA-1": "sha1",
        "SHA2-256": "sha256",
        "SHA-512/256": "sha512-256",
        "sha512256": "sha512-256",
        "RSA-SHA3-256": "sha3-256",
        "Keccak-256": "keccak256",
        "rmd160": "ripemd160",
        "BLAKE2b-512": "blake2b",
        "blake2s256": "blake2s",
        "CRC-32C": "crc32c",
        "XXH128": "xxh3-128",
      })
    ) assertStrictEquals(getHash(alias), getHash(name));
  });

  it("makes the size of BLAKE2 a parameter, and does not cut the digest", () => {
    assertEquals(
      getHash("blake2b-256").hex("abc"),
      "bddd813c634239723171ef3fee98579b94964e3bb1cb3e427262c8c068d52319",
    );
  });

  it("suggests the nearest name for one that it does not know", () => {
    for (
      const [name, nearest] of [
        ["sha265", "sha256"],
        ["MD-55", "md5"],
        ["ripmd160", "ripemd160"],
        ["blak3", "blake3"],
      ]
    ) assertThrows(() => getHash(name), TypeError, `nearest is "${nearest}"`);
    assertThrows(() => getHash("whirlpool"), TypeError, "extra/registry");
  });

  it("refuses a name that could mean another algorithm", () => {
    assertThrows(() => getHash("SHA"), TypeError, "both SHA-0 and SHA-1");
    for (
      const name of [
        ...["sha", "sha2", "sha3", "ripemd", "blake2", "keccak", "xxhash"],
        ...["sha3-84", "sha2-24", "sha256+", "sha256d", "sha256é", "md5-sha1"],
        ...["hmac-sha256", "blake2b-2-56", "", "constructor", "__proto__"],
      ]
    ) {
      assertFalse(hasHash(name), name);
      assertThrows(() => getHash(name), TypeError);
    }
    assertFalse(hasHash(undefined));
    assertThrows(() => getHash(root.md5), TypeError, "expected a string");
  });

  it("cannot be given two meanings for one name", () => {
    const listing = {
      hashes: [root.md5],
      aliases: [["MD-5", root.sha1]],
      ambiguous: [],
    };
    assertThrows(() => new Registry(listing), Error, "two meanings");
  });
});
