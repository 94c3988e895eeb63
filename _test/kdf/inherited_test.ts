// The strings that other systems stored, which `verifyPassword` only reads.

import {
  assert,
  assertEquals,
  assertFalse,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import {
  needsRehash,
  verifyPassword,
  verifyPasswordAsync,
} from "../../kdf/password.ts";
import { sha512 } from "../../sha512.ts";
import { itWithShared, SHARED } from "../helpers/vectors.ts";

const PASSWORD = "pässword";

/**
 * By what wrote them. Users have strings like these: never change or drop one.
 * WordPress's and Drupal's own code accepts those in their formats.
 */
const STORED = {
  "mkpasswd": [
    "$2b$05$yYk3vf6ekgUrO4iATNibW.uFxZ3HRtxgdzM/Oo.wrR6y.I7jZI5Aa",
    "$2a$05$DrreHhSOM0gjSYDKKYw0KOJQbmgxenNxuBvkOU4.6OjR847CIkM9G",
    "$1$llQPkk55$ObrBJAU2HBBi8MKPP9YjV/",
    "$5$HHUFDOi2xhoAeKM4$gtMVhx1yNs8ExbPkALL2G8r/7NpGZVRKEmHV09FVsjC",
    "$6$rounds=1001$iK6Z4ZFzYrSVtZke$5f21EM6HzC.KlfO4yo3rEupGV8zi5RD7SlFiHcR2eo2LaVmQW3IzOEeH9mV84ZkLINzt6qhpU32OuNKORzzp9/",
  ],
  "htpasswd": [
    "$2y$04$hbHlJNKCWFhPAu63RWqj3OPKUo7XUQmkh.KdCku66yOdlDjdf6/U.",
    "$apr1$ux91np/C$nOLrCQQOO20xpiFeCQfMX0",
    "$5$rounds=1000$Cwn.9ysN.hY/LDfJ$g1/5hyPJEVECq/VyQmpApqdl0aFgLc/glEq8HDG.tU1",
    "$6$Yb3jUNihJTgH/aNe$6T8F9.e009gAXNiw3uaN2JGIoIh..wvYz0DW7IkZKhsck4n6IYcZ/drXEBkaAa4a0KpjvRKLnOKgu8gnqZ.S1/",
  ],
  "openssl passwd": [
    "$1$$ufV4aL5a3IqHNL8A2yK180",
    "$apr1$a$s4xBX6oyam/M.X6Anz.4X.",
    "$5$rounds=1000$a+b=c$Z7HffG8Ss4KzTVjPUXCPPPXJZ3ApLJm8GR0AJr0dpa5",
    "$6$rounds=1000$sixteen.letters.$BIHp06jpFuhRMwZRakpUf79FqO6k7W8jQFsHFY41WervHuH7mcCDDQ0yQz7cS.qFNUr5L4B800EXxB1dsbOAg1",
  ],
  "Django 5.2": [
    "pbkdf2_sha256$100$RSp3LR1a6teWxaXlpy8gbL$Qm534VnGXpB/pMGuoZT2E6VJ8UH/ErSDEVQxrTkEgTw=",
    "pbkdf2_sha1$100$MQGMEtZTRU1dkpWnspDiSV$vRDHyO9dcauX+mdioDu9iDmPW2w=",
    "argon2$argon2id$v=19$m=64,t=2,p=2$RlhkUExXb2pOWWNpZW4yRGtrS2Zjcw$MzDXEAXvr4x1O9L5Hq7K2AQKe5PE/9H826CuAVsmfpE",
    "scrypt$16$YTjy0s1NRAMnuuUg1Ptnq7$4$3$1C8Sfbgts2kBJwtxqGqmsZPMW3XAqSB7yB2FjCBKZTD7V2q945m/onTb6UZe2Jv9v/1SHd6b8Y70kBkQFN7DZg==",
    "bcrypt_sha256$$2b$04$4DXYnYI2cpTdHFA70TBmgOZW8tleGY/Ww0IU//JZJBVHjIeZQuXzu",
    "bcrypt$$2b$04$t/X95POPtxFMB8nuVSwAJOLpRXjUzywRHRgEDsK96IVyDkYSvd4CK",
  ],
  "Werkzeug 3.1": [
    "scrypt:16:4:3$pcZaELu1lV29AlU1$ec518638b20723c378a539da28ae04e4f66a0d0d841d6b5443253e8996682835a3fff261c0ff6df9e609507d9ca7c6987049461fe67de235f2fd16f7ca37f005",
    "pbkdf2:sha1:100$mDTceDQBZYEtZIgD$6b984b299befa0bc7c7b68f4a5085585680bddd6",
    "pbkdf2:sha224:100$dpfFEdyQGeTPSiZf$04ac9a4500bb1cf1206c013de983760315c8ab41d0cd90a9781e48de",
    "pbkdf2:sha256:100$GUwovo3SLhgYZVyf$cda43270d32793111b191699dd003cb588d6962aa61273c2ce20157dd762c62e",
    "pbkdf2:sha384:100$WpUeZdXRC8Fzac99$150156676c9c4757f2ce045017357d0cb5c4c0de695c327a3ffd35bccf6864363369ed7159ccf6482823eba69797e27f",
    "pbkdf2:sha512:100$hIlhXyZsvmrTZUUw$f280b68ebc2a2e8a5d805be37a7bc7b8135d8e98b26262e8b3f4a9970f23db9d717e0676266794e82042d62d414feef64ebd827dd9e5451cbbbadb9b15f09900",
  ],
  "Spring's format, from Python's bcrypt and argon2-cffi": [
    "{bcrypt}$2a$04$LGo7KGNktYRe4VwcfeGCuOCol4LZeKjkG3K.oDD9JYY2.iP.0g.0i",
    "{argon2}$argon2id$v=19$m=64,t=2,p=1$PyQCbyjRZk2HE9gYQD07Bg$WYY6SsgF5jlBxK/KfDn6DX9E0nVDAMrVhf6YvjMltVc",
    "{argon2@SpringSecurity_v5_8}$argon2id$v=19$m=64,t=2,p=1$ED6KYBLu5vZgerPSWhNAKQ$sbkOehe7MPGoCrBOfZLhImmCnqGU4VjzYITD43SPjgQ",
  ],
  "ASP.NET Core Identity's format, from Python's hashlib": [
    "AQAAAAAAAABkAAAAEAHBsifsTmyvJ75GeufLt1IpV+ZmnvHOR0L931jmILjfx/zMZct4YIYT2HykHenMWQ==",
    "AQAAAAEAAABkAAAAEKNB+d5oEsAeyO/XhyFLDnmKji73ct9tfdpBc5+G3e6fIKZ/xXDzfQ0AOioIKjki7g==",
    "AQAAAAIAAABkAAAAEKDtSrApezBP13GYBz48dJcUEvIY0vot2/3Qia8JbvHPITTLtzptG+1A3mDi7GXpPg==",
    "AQAAAAIAAABkAAAAINiL/FO6S7iSi/IkH4eVCPCgCcrYVMkJjv8pptyCMuoZlP33Bx/+LOoXJAV/ja9CtA==",
  ],
  "ASP.NET Identity 2's format, from PHP": [
    "ANuxXLnzJZEGDJC2exX1OEVtT6107pNdOuzpW90iyDUJvE2nttQOFOnCQpxkWweydg==",
  ],
  "WordPress 6.8's format, from PHP": [
    "$wp$2y$04$pTAF4sHTm8HLq0Oh9IUKtu2XZY5KKaAt3iraZU3s6e1bz3MXbJWdi",
  ],
  "Passlib's phpass": [
    "$P$5NA39AY/rEu0VTAnp9xPqi3MYjlMEM/",
    "$H$5Zh4ldPAN8El4TJmQbptZObj.FALEj0",
  ],
  "Drupal's format, from PHP": [
    "$S$5Gn/j53OTb3WxYBkpbarzHSgEI4aNTT3UDVxPBQJETlRJ09arw4Q",
    "U$S$5Yvlarw9pJ/qeuxdEzWvyIMH2r96HpGxG1.PR6yw6R6KTH5w6r5l",
    "U$P$5vMg.7k4FXx3sTZAsmTl2xAuGlGhmG0",
  ],
};

const ALL = Object.values(STORED).flat();
const starting = (prefix) => ALL.find((stored) => stored.startsWith(prefix));
const textOf = (length) =>
  String.fromCharCode(...Array.from({ length }, (_, i) => 33 + i % 90));

/** Of `textOf(length)`, around the size of a digest. From mkpasswd, Django and PHP. */
// deno-fmt-ignore
const BY_LENGTH = [
  [0, "$1$fRgG6O/.$p.5ZruoCdmXu5UuPdn1pH0"],
  [0, "$5$rounds=1000$oMpJb9sZstNFp1G5$432RHWKvf1cO2atRV8IlxBYfi081XCbU2ilWyehFJEB"],
  [0, "$6$rounds=1000$TEVWSwG3bpGbGu1q$zu8RAvjG18HhyC0IWWn8G3lYfqNILfby74oTWKFRCh3H9H6JmuKgl91GZRHsk6.UjEgpLDGxpmgEmDjZTohxq1"],
  [15, "$1$2nmDlXH5$0kDq1ITYez9iol5TNtTGr0"],
  [16, "$1$oZxgrSv5$z29h3un9pVq4X6IETpWu11"],
  [17, "$1$Tq8nfR.6$DaK2zwC3NK0dFWm4axlGi/"],
  [31, "$5$rounds=1000$xGjnYzWxXndjUf.u$1w50kcXqJPsSskI9YI0bHPQPAKoEdaDNQD1.Y1SyY14"],
  [32, "$5$rounds=1000$.Jq5R8BmFcA0Z6NI$sortvRclsVYmAsD5I/WMgOwyq1tAQTHITxurlJ8lmv0"],
  [33, "$5$rounds=1000$RrzE3Ihx/wWncDiD$DV.kpdxMdYwM8eMsLJD3m.am.JiY/u.awYSJQNRP5i7"],
  [63, "$6$rounds=1000$naZJbyzpPtAs.rsX$QZ3VV/1DbEZ9LNk3KtyM1YA//2quUiZIkH5Bfvbk7KlS4g4qPi5Ib9Q/.Y9bBpFMLkVAXfp/ifY08azp261E0."],
  [64, "$6$rounds=1000$BYPwi3GkTs55lC8b$mrxUwdKVFV1HBPA7TYGpYlGWHPHyB4pra7.J9vtOa7lEzriG.L0uQWVW4BRLCcqTq9rgxsE1phDgkFpHudY171"],
  [65, "$6$rounds=1000$oUXM1AsyvbRe8T8O$.3ElIV5qsMFQOK0pW3MR4mSQOZncyeWMSJEFvu6Wxpq1TzMbmC8bn6XzymlHQUl8oxNlKhB2wADPAF88q5.lC0"],
  [511, "$1$EMidTaYt$UDeyuz9G6rENOfYMW..dz/"],
  [511, "$5$rounds=1000$4Fkgt4Qx3LWgQqV7$fcSOOIHldQYtHjWXjDLeENlwV.KXDX7nZUBzn.isD.."],
  [511, "$6$rounds=1000$RcPPssdOnWVlW8FQ$Tes12Yw3kGmSSdL7.oZ9MI3hP8c69tVjZhpxc76eU9eYzf9HTbGBWlxRZ3.duX1LMZqwcr0NFVSY3ziJPEVmy/"],
  [100, "bcrypt_sha256$$2b$04$d0RCsp3dSkRMDwrln20m.ejn0ErjDBPRtATwrm/h1EEQyXnI03j.."],
  [0, "$wp$2y$04$1p4DkyMdx5p3v5nGMdSYEuGk2apwHBYPYmDC8ZoStsYHns4HLDbYi"],
  [0, "$P$5lRjJpfxsQmo7aJb6ASEJRhXRzc1A60"],
  [0, "$S$5JJPhC4Hb694r1xxdDPi4aaJqCNBnz9h7J1GBqfKoUXwPyA/YiFn"],
  [100, "$wp$2y$04$67pvE6dW5CYO2z18jAFlge4sfr/r88hA8WslQN0ZJSXwBnbYbs5dW"],
  [100, "$P$5QPQhOVxHeoA3QyCLeCv35.v.ihO1h0"],
  [100, "$S$56ZxYG/GSpBmkcsUOlFzttcVUERsaf7ChJCljyvBHrnB3vDpsRCi"],
  [512, "$wp$2y$04$OB.JMLOM9.C85W3Y2J7bwuuEm/0O8w6BXTl9l.koqBxAjN5BYiJqu"],
  [512, "$P$5TRPfZdbuwYOEflfkAD/3bZxdEOm6D1"],
  [512, "$S$5mAutQZ6BVC2tk8q0JUWk7pmpT1ij0Z.rHGiB3ujcQGJ0rBRP1qk"],
];

describe("verifyPassword() on an inherited string", () => {
  for (const [writer, strings] of Object.entries(STORED)) {
    it(`opens those of ${writer}`, async () => {
      for (const stored of strings) {
        assertStrictEquals(verifyPassword(PASSWORD, stored), true, stored);
        assertStrictEquals(verifyPassword("password", stored), false);
        assertStrictEquals(await verifyPasswordAsync(PASSWORD, stored), true);
        assertStrictEquals(needsRehash(stored), true);
      }
    });
  }

  it("takes a password of any length", () => {
    for (const [length, stored] of BY_LENGTH) {
      assert(verifyPassword(textOf(length), stored), stored);
      assertFalse(verifyPassword(textOf(length + 1), stored));
    }
  });

  it("needs the password as WordPress and Bun change it, which the docs describe", () => {
    // From wp_hash_password(), given the password as WordPress's forms deliver it.
    const wordPress =
      "$wp$2y$04$hNcvapdNAJKx2iY962VORex00wN6fCLpzFccXhNYz.o72e/oEfUya";
    const typed = ` it's "a\\b" `;
    assertFalse(verifyPassword(typed.trim(), wordPress));
    assert(verifyPassword(typed.trim().replace(/['"\\]/g, "\\$&"), wordPress));
    // From Bun.password.hashSync().
    const bun = "$2b$04$8o9Pw5KGwMCsBbIJa7sXjOFnOrANVGMp.l8sFy8YjqxHcpRzr139m";
    const long = "x".repeat(73);
    assertFalse(verifyPassword(long, bun));
    assert(verifyPassword(sha512.hash(long), bun));
  });

  it("does not end a password at a NUL", () => {
    for (const stored of ALL) {
      assertFalse(verifyPassword(`${PASSWORD}\0more`, stored), stored);
    }
  });

  it("has copied the password when the asynchronous call returns", async () => {
    for (const stored of ALL) {
      const password = new TextEncoder().encode(PASSWORD);
      const verdict = verifyPasswordAsync(password, stored);
      password.fill(0);
      assert(await verdict, stored);
    }
  });

  it("looks past the padding of a column", () => {
    for (const stored of ALL) {
      assert(verifyPassword(PASSWORD, stored.padEnd(255)));
      assert(verifyPassword(PASSWORD, stored.padEnd(2000, "\0")));
    }
  });

  it("asks to replace wrapped Argon2, however strong it is", () => {
    for (const prefix of ["argon2$", "{argon2}$"]) {
      const stored = starting(prefix).replace("m=64", "m=65536");
      assert(needsRehash(stored));
      assertFalse(needsRehash(stored.slice(prefix.length - 1)));
    }
  });

  itWithShared("opens those of stored-passwords.json", async () => {
    const file = new URL("stored-passwords.json", SHARED);
    const { password, stored, cutShort } = JSON.parse(
      readFileSync(file, "utf8"),
    );
    for (const [name, text] of Object.entries(stored)) {
      assert(verifyPassword(password, text), name);
      assertFalse(await verifyPasswordAsync(`${password}2`, text), name);
    }
    assertStrictEquals(verifyPassword(password, cutShort.stored), false);
  });

  itWithShared("opens those of more-passwords.json", () => {
    const file = new URL("more-passwords.json", SHARED);
    const { password, stored, unusable } = JSON.parse(
      readFileSync(file, "utf8"),
    );
    for (const [name, text] of Object.entries(stored)) {
      assert(verifyPassword(password, text), name);
      assertFalse(verifyPassword(`${password}2`, text), name);
    }
    assertStrictEquals(verifyPassword(password, unusable.django), false);
  });

  it("is false for Django's unusable password, after the work of a default hash", async () => {
    // From make_password(None) of Django 5.2. Old versions stored the mark alone.
    const unusable = "!bbNUxGC3WEqZctnmEKg8o1XvCRZFso6NSVpGyMd8";
    assertStrictEquals(verifyPassword(unusable, unusable), false);
    assertStrictEquals(needsRehash(unusable), true);
    const totals = new Set();
    const onProgress = ({ totalBytes }) => totals.add(totalBytes);
    const options = { onProgress, secret: "pepper" };
    assertStrictEquals(await verifyPasswordAsync("", "!", options), false);
    assertEquals([...totals], [2 * 19456 * 1024]);
  });

  it("names the formats that it does not read", () => {
    const bare = "A".repeat(86);
    for (
      const [stored, name] of [
        ["{pbkdf2}00", "Spring's {pbkdf2}"],
        ["{pbkdf2@SpringSecurity_v5_8}00", "Spring's {pbkdf2}"],
        ["{scrypt}$e0801$AA$AA", "Spring's {scrypt}"],
        ["{scrypt@SpringSecurity_v5_8}$100801$AA$AA", "Spring's {scrypt}"],
        ...[
          "SHA",
          "SSHA",
          "SSHA512",
          "MD5",
          "SMD5",
          "CRYPT",
          "PBKDF2_SHA256",
          "ssha",
        ]
          .map((scheme) => [`{${scheme}}AAAA`, "LDAP"]),
        [`${bare}==`, "Firebase"],
        [bare.replaceAll("A", "_"), "Firebase"],
        ["$firescrypt$ln=14,r=8,p=1$AA$AA$AA$AA", "Firebase"],
      ]
    ) {
      const { message } = assertThrows(
        () => verifyPassword("", stored),
        SyntaxError,
        name,
      );
      assert(message.includes("is not supported"), message);
    }
  });

  it("says cut short only of a string that is too short", () => {
    const faultOf = (stored) =>
      assertThrows(() => verifyPassword("", stored), SyntaxError).message;
    for (const stored of ALL) {
      for (const more of ["\n", "\r\n", "$x", "*"]) {
        assertFalse(faultOf(stored + more).includes("cut short"), stored);
      }
    }
    for (const prefix of ["$2b$", "$1$", "$6$r", "$wp$", "$P$", "$S$"]) {
      const stored = starting(prefix);
      assert(faultOf(`${stored}\n`).endsWith("too long"), prefix);
      assert(faultOf(`${stored}a`).endsWith("too long"), prefix);
      assert(faultOf(stored.slice(0, -1)).endsWith("cut short"), prefix);
    }
    assertFalse(faultOf(starting("$1$").replace("$1$", "$&a")).includes("cut"));
  });

  it("refuses one that was cut short, where its format has a fixed size", () => {
    for (const stored of ALL.filter((text) => !/argon2|^AQ/.test(text))) {
      for (let end = stored.replace(/=+$/, "").length; end--;) {
        const cut = stored.slice(0, end);
        assertThrows(() => verifyPassword(PASSWORD, cut), SyntaxError);
      }
    }
  });

  it("names the fault in one that is malformed", () => {
    for (
      const [prefix, from, to, cause] of [
        ["$2b$", "$05$", "$03$", '"cost" is not an integer from 4 to 31'],
        ["$2b$", "$05$", "$32$", '"cost" is not'],
        ["$2b$", "$05$", "$5$", "bcrypt's cost"],
        ["$2b$", /.$/, "+", "53 characters"],
        ["$2b$", "2b", "2x", "version 2 or 2x is not supported"],
        ["$6$r", "1001", "999", '"rounds" is not an integer from 1000'],
        ["$6$r", "1001", "1e4", '"rounds" is not'],
        ["$1$", "$1$", "$1$a", "a salt of up to 8"],
        ["$1$", "$1$", "$1$rounds=1000$", "a salt of up to 8"],
        ["$5$", "$5$", "$6$", "a hash of 86"],
        ["pbkdf2_sha256", "sha256", "sha1", "32 bytes, expected 20"],
        ["pbkdf2_sha256", "$100$", "$0$", '"iterations" is not'],
        ["pbkdf2:sha1", /.$/, "g", "hash is not hex"],
        ["pbkdf2:sha1", "sha1", "constructor", "does not start"],
        ["scrypt$", "$16$", "$24$", '"N" is not a power of two'],
        ["scrypt:", ":4:", ":0:", '"r" is not'],
        ["{bcrypt}", "bcrypt", "noop", "does not start"],
        ["$P$", "$5", "$4", '"cost" is not an integer from 7 to 30'],
        ["$S$", "$5", "$T", '"cost" is not'],
        ["$S$", "$5", "$*", '"cost" is not'],
        ["$P$", "$P$", "$S$", "a hash of 43"],
        ["ANux", "==", "AAAA", "expected the 49"],
        ["AQAAAAE", "AQAAAAE", "AQAAAAM", "is not SHA-1"],
        ["AQAAAAE", "AABk", "AAAA", '"iterations" is not'],
        ["AQAAAAE", "kAAAAE", "kAAAAD", "fewer than 16"],
        ["AQAAAAE", "kAAAAE", "k/////", "fewer than 16"],
        ["AQAAAAE", /.{8}$/, "$&$&$&$&", "is not base64"],
      ]
    ) {
      const stored = starting(prefix).replace(from, to);
      assertThrows(() => verifyPassword("", stored), SyntaxError, cause);
      assertThrows(() => needsRehash(stored), SyntaxError, cause);
    }
  });

  it("checks its cost before any work", () => {
    for (
      const [prefix, from, to, limit] of [
        ["$2b$", "$05$", "$18$", "maxWork"],
        ["{bcrypt}", "$04$", "$31$", "maxWork"],
        ["bcrypt_sha256", "$04$", "$31$", "maxWork"],
        ["$6$r", "1001", "999999999", "maxWork"],
        ["pbkdf2_sha1", "$100$", "$4294967295$", "maxWork"],
        ["pbkdf2:sha512", ":100$", ":4294967295$", "maxWork"],
        ["scrypt$", "$16$", "$1073741824$", "maxMemory"],
        ["scrypt:", "16:4:3", "16384:8:9999", "maxWork"],
        ["argon2$", "m=64", "m=4294967295", "maxMemory"],
        ["{argon2}", "t=2", "t=4294967295", "maxWork"],
        ["$wp$", "$04$", "$18$", "maxWork"],
        ["$P$", "$5", "$N", "maxWork"],
        ["U$S$", "$5", "$S", "maxWork"],
        ["AQAAAAE", "EAAABk", "H/////", "maxWork"],
      ]
    ) {
      const stored = starting(prefix).replace(from, to);
      assertThrows(
        () => verifyPassword("", stored),
        RangeError,
        `"${limit}" is`,
      );
    }
    const bcrypt = starting("$2y$04");
    assert(verifyPassword(PASSWORD, bcrypt, { maxWork: 2048 }));
    assertThrows(
      () => verifyPassword("", bcrypt, { maxWork: 2047 }),
      RangeError,
    );
  });

  it("starts on bcrypt of cost 16, and on slow crypt, and can be stopped", async () => {
    for (
      const stored of [
        starting("$2y$04").replace("$04$", "$16$"),
        starting("$6$r").replace("1001", "9000000"),
        starting("$S$").replace("$5", "$L"),
      ]
    ) {
      const controller = new AbortController();
      const options = {
        signal: controller.signal,
        onProgress: () => controller.abort(new URIError("Stopped")),
      };
      await assertRejects(
        () => verifyPasswordAsync("", stored, options),
        URIError,
      );
    }
  });

  it("counts the password in the work of Unix crypt, and limits it", () => {
    for (const prefix of ["$1$", "$apr1$", "$5$r", "$6$r"]) {
      const check = (length, options) =>
        verifyPassword("a".repeat(length), starting(prefix), options);
      assertFalse(check(4096));
      assertThrows(() => check(4097), RangeError, "4096");
      assertFalse(check(10, { maxWork: 2000 }));
      assertThrows(() => check(300, { maxWork: 2000 }), RangeError, "maxWork");
    }
  });

  it("counts the password in the work of phpass, and limits it", () => {
    const check = (length, options) =>
      verifyPassword("a".repeat(length), starting("$P$"), options);
    assertFalse(check(4096));
    assertThrows(() => check(4097), RangeError, "4096");
    assertFalse(check(256, { maxWork: 256 }));
    assertThrows(() => check(257, { maxWork: 256 }), RangeError, "maxWork");
  });

  it("ends its progress at the total", async () => {
    for (const prefix of ["$2b$", "$1$", "$5$", "$S$"]) {
      const seen = [];
      const onProgress = ({ bytes, totalBytes }) =>
        seen.push(bytes / totalBytes);
      await verifyPasswordAsync(textOf(500), starting(prefix), { onProgress });
      assertEquals(seen, seen.toSorted((a, b) => a - b));
      assertEquals(seen.at(-1), 1);
    }
  });

  it("takes a secret only for Argon2", () => {
    const options = { secret: "pepper" };
    assertFalse(verifyPassword(PASSWORD, starting("argon2$"), options));
    for (const stored of ALL.filter((text) => !text.includes("argon2"))) {
      assertThrows(
        () => verifyPassword("", stored, options),
        TypeError,
        "secret",
      );
    }
  });
});
