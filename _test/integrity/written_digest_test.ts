import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { withoutLabel } from "../../_integrity/hash_name.ts";
import {
  digestsFor,
  needsChecking,
  readValue,
} from "../../_integrity/written_digest.ts";

const sum = (name, encoding = "hex", data = "abc") =>
  createHash(name).update(data).digest(encoding);
const HEX = sum("sha256");
const BASE64 = sum("sha256", "base64");
const SRI_512 = `sha512-${sum("sha512", "base64")}`;

/** The label and digests of each part that has to be checked, in one list. */
function read(text) {
  return readValue(text)?.filter(needsChecking).flatMap((
    { label, digests },
  ) => [
    label,
    ...digests.map((digest) => Buffer.from(digest).toString("hex")),
  ]);
}

describe("readValue()", () => {
  it("reads a digest however it is cased, quoted, grouped or wrapped", () => {
    for (
      const text of [
        HEX.toUpperCase(),
        ` "${HEX}"\r\n`,
        `'${HEX}'`,
        `0x${HEX}`,
        HEX.replace(/.{8}/g, "$&\u200b"),
        HEX.replace(/.{8}\B/g, "$& "),
        HEX.replace(/..\B/g, "$&:"),
        HEX.replace(/..\B/g, "$&-"),
        HEX.replace(/.{32}\B/, "$& "),
        HEX.replace(/.{60}/, "$&\r\n  "),
        HEX.replace(/.{8}\B/g, "$& ").replace(/^(.{35}) /, "$1\n   "),
        BASE64,
      ]
    ) assertEquals(read(text), [undefined, HEX], text);
  });

  it("reads a label", () => {
    for (
      const [label, text] of [
        ["sha256", `sha256:${HEX}`],
        ["SHA-256", `SHA-256: ${HEX}`],
        ["SHA-256", `SHA-256 checksum:\n"${HEX}"`],
        ["SHA256", `SHA256 ${HEX}`],
        ["sha256", `sha256=${HEX}`],
        ["sha256", `sha256 = "${HEX}"`],
        ["sha256", `sha256-${BASE64}?ct=text/plain`],
        ["sha256", `sha256=${sum("sha256", "base64url")}`],
        ["sha256", `Content-Digest: sha-256=:${BASE64}:`],
        ["sha256", `integrity="sha256-${BASE64}"`],
        ["sha256", `"integrity": "sha256-${BASE64}",`],
        ["sha256", `foo-${BASE64}  sha256-${BASE64}`],
        ["sha512-256", `sha512-256:${HEX}`],
        ["sha3-256", `sha3-256=${HEX}`],
      ]
    ) assertEquals(read(text), [label, HEX], text);
  });

  it("reads an integrity string that is base64url as a whole too", () => {
    assertEquals(read(`md5-${sum("md5", "base64")}`), ["md5", sum("md5")]);
  });

  it("lets the strongest hash decide, with any of its digests", () => {
    const other = sum("sha512", "base64", "abd");
    const best = ["sha512", sum("sha512")];
    assertEquals(read(`sha256-${BASE64}\n ${SRI_512} sha999-AAAA`), best);
    assertEquals(read(`${SRI_512} sha512-${other}`), [
      ...best,
      sum("sha512", "hex", "abd"),
    ]);
    assertEquals(
      read(`sha-512=:${sum("sha512", "base64")}:, sha-256=:${BASE64}:`),
      best,
    );
    assertEquals(read(`sha256-${BASE64} sha512-#`), undefined);
  });

  it("reads neither a mistyped digest nor a line of a list", () => {
    for (
      const text of [
        "",
        HEX.slice(1),
        `${HEX.slice(1)}g`,
        `sha384:${HEX.slice(1)}g`,
        sum("sha384", "base64"),
        BASE64.replace("0=", "1="),
        `${HEX}  ab`,
        `${HEX} ab`,
        `${HEX}  ${HEX}`,
        `${HEX}\n${HEX}`,
        `sha256-${BASE64}  my-file`,
        `my-file sha256-${BASE64}`,
        `sha256-${BASE64} name-1.js`,
        `sha256-${BASE64}?${SRI_512}`,
        `sha1-AAAA ${SRI_512}`,
        `sha256-${BASE64}  sha1-tool.js`,
        `${sum("md5")}  ab\n${sum("md5")}  cd`,
      ]
    ) assertEquals(read(text), undefined, text);
  });
});

describe("withoutLabel()", () => {
  it("takes off the label of one hash, and no other", () => {
    assertEquals(withoutLabel(`sha256=${HEX}`, "sha256"), HEX);
    assertEquals(withoutLabel(`SHA-512/256: ${HEX}`, "sha512-256"), HEX);
    for (const text of [`sha1=${HEX}`, `sha3-84=${HEX}`, BASE64]) {
      assertEquals(withoutLabel(text, "sha384"), text);
    }
  });
});

describe("digestsFor()", () => {
  const sha256 = { name: "sha256", digestSize: 32 };

  it("returns the digests that a text allows", () => {
    const bytes = new Uint8Array(Buffer.from(HEX, "hex"));
    assertEquals(digestsFor(sha256, `sha256-${BASE64}`, "It"), [bytes]);
    const blake2b = { name: "blake2b", digestSize: 32 };
    assertEquals(digestsFor(blake2b, `BLAKE2b-256:${HEX}`, "It"), [bytes]);
  });

  it("throws on a text that could never match", () => {
    const read = (text) => () => digestsFor(sha256, text, "It");
    assertThrows(read("abc"), SyntaxError, "It is not hex");
    assertThrows(read(SRI_512), SyntaxError, 'labelled "sha512"');
    assertThrows(read(sum("md5")), RangeError, "16 bytes");
    assertThrows(read(""), RangeError, "0 bytes");
  });

  it("throws on a digest that it would have to leave unchecked", () => {
    const read = (text) => () => digestsFor(sha256, text, "It");
    const other = sum("sha256", "base64", "abd");
    for (
      const [text, cause] of [
        [`sha256-${BASE64} blake2s-${other}`, 'labelled "blake2s"'],
        [`sha-256=:${BASE64}:, sha3-256=:${other}:`, 'labelled "sha3-256"'],
        [`sha256=${HEX}, md5=${sum("md5")}`, 'labelled "md5"'],
        [`sha-256=:${BASE64}:, sha-256=:${other}:`, "two different"],
        [`sha256=${HEX}; sha512=${sum("sha512")}`, "is not hex"],
        [`"${sum("md5")}-3"`, "multipart"],
      ]
    ) assertThrows(read(text), SyntaxError, cause);
    const passedOver = `md5-${
      sum("md5", "base64")
    } sha999-AAAA sha256-${BASE64}`;
    assertEquals(read(passedOver)().length, 1);
  });
});
