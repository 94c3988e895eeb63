// Whatever looks like a digest is checked, or is another file's, or is passed over
// by a standard, or makes the text an error.

import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { MismatchError, parseChecksums, verify } from "../../integrity.ts";
import { digestOf, factsOf } from "../helpers/list_forms.ts";
import { seeded } from "../helpers/random.ts";
import { assertSpoiledFails } from "../helpers/spoiled_texts.ts";
import { itWithShared, SHARED } from "../helpers/vectors.ts";

const ABC = new TextEncoder().encode("abc");
const ABD = new TextEncoder().encode("abd");
const { hex: SHA256, md5: MD5, base64: BASE64 } = factsOf("", "abc");
const { hex: WRONG, md5: WRONG_MD5, base64: WRONG_64 } = factsOf("", "abd");
const SHA512 = digestOf("sha512", "abc").toUpperCase();
const base64Of = (algorithm, data) => factsOf("", data, algorithm).base64;
const A_ISO = { name: "a.iso" };

/** Each text must pass for "abc", and be a mismatch for other data. */
async function assertRead(texts, options?) {
  for (const text of texts) {
    const outcome = (data) =>
      verify(data, text, options).then(() => "passed", (error) => error);
    assertEquals(await outcome(ABC), "passed", text);
    assert(await outcome(ABD) instanceof MismatchError, text);
  }
}

/** No text may pass for "abc". */
async function assertRefused(texts, options?) {
  for (const text of texts) {
    const error = await verify(ABC, text, options).catch((error) => error);
    assert(
      error instanceof MismatchError || error instanceof SyntaxError,
      text,
    );
  }
}

describe("verify() accounts for every digest", () => {
  it("never passes a text in which one of the file's digests is spoiled", async () => {
    for (let seed = 0; seed < 300; seed++) {
      let text;
      await assertSpoiledFails(seeded(seed), (noted) => text = noted)
        .catch((cause) => {
          throw new Error(`Seed ${seed}, ${text}`, { cause });
        });
    }
  });

  itWithShared("reads or refuses each of the expected values", async () => {
    const { refused, match } = JSON.parse(
      readFileSync(new URL("expected-values.json", SHARED), "utf8"),
    );
    assert(refused.length >= 15 && match.length >= 23);
    for (const row of refused) await assertRefused([row.expected], row.options);
    for (const row of match) await assertRead([row.expected], row.options);
  });

  it("finds a digest that would hide in a name, a field or an option", async () => {
    await assertRead([`${MD5}  ${SHA256}  a.iso`, `${MD5}\n${SHA256}`], A_ISO);
    await assertRefused([
      `${MD5} a.iso ${WRONG}`,
      `${MD5},${WRONG},a.iso`,
      `sha256-${BASE64}?x=${WRONG}`,
      `sha256-${BASE64} sha512-abc`,
      `md5=${WRONG_MD5}, sha256=${SHA256}`,
      `$Id: ${WRONG} $\n${MD5}  a.iso`,
      `Hash,Path,Old\n${MD5},a.iso,${WRONG}`,
    ]);
    await assertRefused(
      [
        `${WRONG}  `,
        `${WRONG} "a.iso"`,
        `${WRONG} - a.iso`,
        `a.iso, ${WRONG}`,
        `md5:${MD5}  sha256:${WRONG}`,
        `The SHA256 of a.iso is ${WRONG}`,
        `MD5 (a.iso) = ${MD5} SHA256 (a.iso) = ${WRONG}`,
        `# note\r${WRONG}  a.iso`,
        `Date: today\nFiles:\n ${MD5} 3 a.iso\nSHA256: ${WRONG}`,
        `Date: today\nFiles:\n ${MD5} 3 a.iso\nOther:\n ${WRONG} 3 a.iso`,
      ].map((rest) => `${MD5}  a.iso\n${rest}\n`),
      A_ISO,
    );
  });

  it("does not take a size and a cut digest for a name, before a name in hex", () =>
    assertRefused(
      [16, 18, 26].map((length) =>
        `         3  ${MD5.slice(0, length)}  ${WRONG_MD5}\n` +
        `         3  ${SHA256}  ${WRONG_MD5}`
      ),
      { name: WRONG_MD5 },
    ));

  it("does not take a damaged integrity string for a name", () =>
    assertRefused([
      `sha256-${BASE64.slice(2)}  ${WRONG_MD5}\n${MD5}  ${WRONG_MD5}`,
    ], { name: WRONG_MD5 }));

  it("keeps a name that looks like a digest, where it is the file's or another's", async () => {
    const name = `${WRONG_MD5} copy`;
    await assertRead([`${SHA256}  ${name}`], { name });
    await verify(new File(["abc"], name), `${SHA256}  ${name}`);
    await assertRead([
      `${SHA256}  a.iso\n${WRONG}  sha256:${WRONG}\n${WRONG}  ${name}`,
    ], A_ISO);
    await assertRead([
      `"SHA256","${SHA256}","a.iso"\n"SHA256","${WRONG}","sha256-${WRONG}"`,
    ], A_ISO);
    await assertRead([`SHA256 (${name}) = ${SHA256}`, `tiger ${SHA256}`]);
    await assertRead([`${SHA256}  blobs/${WRONG}`, `${SHA256}  sha1-tool`]);
  });

  it("takes another spelling for another file only beside the same hash", async () => {
    const list = `SHA256 (d/é) = ${SHA256}\n`;
    for (const other of ["d\\é", "d/e\u0301", " d/é "]) {
      await assertRead([`${list}${WRONG}  ${other}`], { name: "d/é" });
      await assertRefused([`${list}${WRONG_MD5}  ${other}`], { name: "d/é" });
    }
  });

  it("checks a weaker hash too, if it is insisted on", async () => {
    const options = { algorithms: ["sha256"] };
    for (const [mark, end, gap] of [["-", "", " "], ["=:", ":", ", "]]) {
      const write = (weak, strong) =>
        `sha256${mark}${base64Of("sha256", weak)}${end}${gap}` +
        `sha512${mark}${base64Of("sha512", strong)}${end}`;
      await assertRead([write("abc", "abc")], options);
      await assertRead([write("x", "abc")]);
      await assertRefused([write("x", "abc"), write("abc", "x")], options);
    }
  });

  it("passes over a hash that it does not know, and checks one that it does", async () => {
    await assertRead([
      `sha256-${BASE64} future-${WRONG_64}`,
      `sha-256=:${BASE64}:, unixsum=30637`,
      `sha256-${BASE64} sha3-256-${base64Of("sha3-256", "abc")}`,
    ]);
    await assertRefused([`sha256-${BASE64} sha3-256-${WRONG_64}`]);
  });
});

describe("verify() reads prose", () => {
  it("by the shape of its digests, and the names beside them", async () => {
    await assertRead([
      `The SHA-256 checksum of a.iso is ${SHA256}.`,
      `Prüfsumme: ${SHA256}`,
      `${digestOf("sha3-256", "abc")} (SHA3-256)`,
      `File: a.iso\nSize: 3 bytes\n**SHA256**: \`${SHA256}\``,
      `b.iso\nMD5: ${WRONG_MD5}\n\na.iso (3 bytes)\nMD5: ${MD5}`,
      `File | MD5 | SHA256\nb.iso | ${WRONG_MD5} | ${WRONG}\na.iso | ${MD5} | ${SHA256}`,
      `a.iso\t3 bytes\t${SHA256}`,
      `{"file": "a.iso", "sha256": "${SHA256}"}`,
      `https://example.org/d/a.iso#sha256=${SHA256}`,
      `<script src="a.iso" integrity="sha256-${BASE64}"></script>`,
      `Content-MD5: ${base64Of("md5", "abc")}`,
      `Checksum: ${SHA256.replace(/.{8}\B/g, "$& ")}`,
      `Checksum\nSHA512 ${SHA512.slice(0, 60)}\n${SHA512.slice(60)}`,
      `$ sha256sum a.iso\n${SHA256}  a.iso`,
    ], A_ISO);
    const name = "my file (1).iso";
    await assertRead([`${name}: ${SHA256}\nb.iso: ${WRONG}`], { name });
  });

  it("and refuses it where a label or a name says otherwise", () =>
    assertRefused([
      `The SHA3-256 of the file is ${SHA256}`,
      `SHA3-256 checksums:\n${SHA256}  a.iso`,
      `${SHA256}\nother.zip`,
      `other-tool: ${SHA256}`,
      `README: ${SHA256}`,
      `b.iso (replaces a.iso): ${SHA256}`,
      `a.iso\nMD5: ${MD5}\nSee README.txt for more\nSHA256: ${WRONG}`,
      `MD5: ${MD5}\nother.zip\nMD5: ${WRONG_MD5}\na.iso`,
      `MD5: ${MD5}\nSHA256:`,
      `MD5: ${MD5}\nSHA256: n/a`,
      `MD5: ${MD5}\nChecksum: ${WRONG.slice(0, 12)}`,
      `${SHA256}  a.iso\nThank you`,
    ], A_ISO));

  it("and takes a checksum from it only when that is asked for", async () => {
    await assertRejects(
      () => verify(ABC, "CRC32 - 352441c2"),
      SyntaxError,
      "forge",
    );
    await assertRead(["CRC32 - 352441c2"], { algorithms: ["crc32"] });
    // 97 + 98 + 99, modulo 256. Only the registry knows that this is a hash.
    await assertRead(["sum8: 26", "sum8:26"], {
      algorithms: ["sum8"],
      ...A_ISO,
    });
  });

  it("which parseChecksums() does not", () => {
    const read = () => [...parseChecksums(`The checksum is: ${SHA256}`)];
    return assertRejects(async () => await read(), SyntaxError, "line 1");
  });
});

describe("verify() reads lists as they are published", () => {
  it("by pkgsrc and Debian", () =>
    assertRead([
      `$NetBSD$\n\nSHA256 (a.iso) = ${SHA256}\nSize (a.iso) = 3 bytes`,
      `Codename: x\nAcquire-By-Hash: yes\nMD5Sum:\nSHA256:\n ${SHA256}   3 a.iso\nSigned-By: ${WRONG_MD5},\n ${WRONG_MD5}`,
      `Format: 1.0\nFiles:\n ${MD5} 3 a.iso\nPython3-Version: 3\nDgit: ${WRONG_MD5} debian`,
    ], A_ISO));

  it("by PowerShell, and by a spreadsheet after it", async () => {
    const [start, end] = [SHA512.slice(0, 70), SHA512.slice(70)];
    const indent = " ".repeat(12);
    await assertRead([
      `Algorithm : SHA512\nHash      : ${start}\n${indent}${end}\nPath      : C:\\d\\a.\n${indent}iso`,
      `Algorithm   Hash Path\n---------   ---- ----\nSHA512      ${start} C:\\d\\a.\n${indent}${
        end.padEnd(70)
      } iso`,
      `#TYPE FileHashInfo;;\nAlgorithm;Hash;Path\nSHA256;${SHA256};"C:\\a;b\\a.iso"\n;;`,
      `sep=,\nPath,Hash,\nC:\\d\\a.iso,${SHA256},\n,,`,
      `Algorithm\tHash\tPath\nSHA256\t${SHA256}\tC:\\d\\a.iso`,
    ], A_ISO);
  });
});

describe("verify() names the cause", () => {
  it("of a value that is no digest of the file", async () => {
    const nix = "1b8m03r63zqhnjf7l5wnldhh7c134ap5vpj0850ymkq1iyzicy5s";
    for (
      const [text, cause] of [
        [nix, "Nix's base32"],
        [`sha256:${nix}`, "Nix's base32"],
        [`sha256 = "${nix}";`, "Nix's base32"],
        [`"${MD5}-3"`, "multipart"],
        [`ETag: ${MD5}-3`, "multipart"],
        [`SHA512  ${SHA512.slice(0, 69)}… C:\\a.iso`, "cut the digest"],
        [`SHA256  ${SHA256}  C:\\long fold...`, "cut a path"],
        [`-----BEGIN PGP SIGNED MESSAGE-----\n\n${MD5}  a.iso`, "cut short"],
      ]
    ) await assertRejects(() => verify(ABC, text, A_ISO), SyntaxError, cause);
  });

  it("when fetch has decompressed what a Content-Digest describes", async () => {
    const response = (coding) =>
      new Response("abc", { headers: { "content-encoding": coding } });
    const header = `sha-256=:${WRONG_64}:`;
    await assertRejects(
      () => verify(response("gzip"), header),
      TypeError,
      "decompressed",
    );
    await assertRejects(
      () => verify(response("identity"), header),
      MismatchError,
    );
    await assertRejects(() => verify(response("gzip"), WRONG), MismatchError);
    await verify(response("gzip"), `sha-256=:${BASE64}:`);
  });

  it("of a mismatch with no label, by the algorithms that it tried", async () => {
    const messageOf = (text) =>
      verify(ABC, text).catch(({ message }) => message);
    assertStringIncludes(
      await messageOf(WRONG),
      "also tried: blake3, sha3-256",
    );
    assert((await messageOf(`sha256:${WRONG}`)).endsWith(WRONG));
  });
});
