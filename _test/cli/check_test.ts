import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { readdirSync, truncateSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { itWithShared, SHARED } from "../helpers/vectors.ts";
import { failed, inFolder, passed, runIn, sum } from "../helpers/xhash.ts";

const ABC = sum("abc");
const MD5 = sum("abc", "md5");
const WRONG = sum("abd");
const withFiles = (test) => () => inFolder({ a: "abc", "d/é €": "abc" }, test);

function assertRefused({ status, out, err }, cause) {
  assertEquals(status, 1, cause);
  assertStringIncludes(err + out, cause);
}

describe("xhash --check", () => {
  itWithShared("reads the lists that people really save", async () => {
    const folder = fileURLToPath(new URL("checksum-files", SHARED));
    const good = readdirSync(`${folder}/good`).map((name) => `good/${name}`);
    assert(good.length >= 8);
    for (const list of [...good, "abc.txt.sha256"]) {
      const { status, out, err } = await runIn(folder, ["-c", list]);
      assertEquals([status, err], [0, ""], list);
      assertStringIncludes(
        out,
        list.includes("backslash") ? "name.txt: OK\n" : "abc.txt: OK\n",
      );
    }
    const causes = {
      "bom-wrong-first-line.sha256": "abc.txt: FAILED",
      "empty.sha256": "no properly formatted checksum lines",
      "error-page.sha256": "HTML",
      "missing-file.sha256": "absent.txt: No such file",
      "short-digest.sha256": "hex digits, 63",
    };
    for (const list of readdirSync(`${folder}/bad`)) {
      assertRefused(await runIn(folder, ["-c", `bad/${list}`]), causes[list]);
    }
  });

  it(
    "reports as sha256sum does, under each flag",
    withFiles(async ({ xhash }) => {
      const input = `${ABC}  a\n${WRONG}  a\n${ABC}  z\n${ABC}  d\n`;
      const missing = "xhash: z: No such file or directory\n";
      const folder = "xhash: d: Is a directory\n";
      const mismatch = "xhash: WARNING: 1 computed checksum did NOT match\n";
      const bad = "a: FAILED\nz: FAILED open or read\nd: FAILED open or read\n";
      const err =
        `${missing}${folder}xhash: WARNING: 2 listed files could not be read\n${mismatch}`;
      assertEquals(await xhash("-c", { input }), failed(`a: OK\n${bad}`, err));
      assertEquals(
        await xhash("-c --status --quiet", { input }),
        failed(bad, err),
      );
      assertEquals(
        await xhash("-c --status", { input }),
        failed("", missing + folder),
      );
      assertEquals(
        await xhash("-cq --ignore-missing", { input }),
        failed(
          "a: FAILED\nd: FAILED open or read\n",
          `${folder}xhash: WARNING: 1 listed file could not be read\n${mismatch}`,
        ),
      );
      assertEquals(
        await xhash("-c --ignore-missing", { input: `${ABC}  z\n${ABC}  a` }),
        passed("a: OK\n"),
      );
      assertEquals(
        await xhash("-c --ignore-missing", { input: `${ABC}  z` }),
        failed("", "xhash: 'standard input': no file was verified\n"),
      );
      const { out } = await xhash("-c --json", { input });
      assertEquals(out.split("\n", 3).map((line) => JSON.parse(line)), [
        { file: "a", algorithm: "sha256", status: "ok" },
        { file: "a", algorithm: "sha256", status: "failed" },
        {
          file: "z",
          algorithm: "sha256",
          status: "unreadable",
          error: "No such file or directory",
        },
      ]);
    }),
  );

  it("reads whatever xhash prints", () => {
    const names = [
      "a\nb",
      "c\\n",
      "r\r",
      " s ",
      "*t",
      "(u) = 00",
      "v) = w",
      "#x",
      "\t",
    ];
    const files = Object.fromEntries(names.map((name) => [name, name]));
    return inFolder({ ...files, key: "k" }, async ({ xhash }) => {
      for (
        const [print, check, count = 1] of [
          ["-t", "-w"],
          ["-b", "-w"],
          ["--tag", "-w"],
          ["-a md5,512224,sha3-256,xxh3-64,blake2s-128,shake128-64", "-w", 6],
          ["-a blake2b -l 72", "-a blake2b"],
          ["-a blake2b -l 72 --tag", "-a blake2b"],
          ["--encoding base64", "--encoding base64"],
          ["--encoding base64url --tag", "--encoding base64url"],
          ["--hmac-key-file key", "--hmac-key-file key"],
          ["--hmac-key-file key -a 1,md5", "--hmac-key-file key", 2],
        ]
      ) {
        const input = (await xhash([...print.split(" "), ...names])).out;
        const shown = ["\\a\\nb", ...names.slice(1)];
        const out = shown.map((name) => `${name}: OK\n`.repeat(count)).join("");
        assertEquals(await xhash(`-c ${check}`, { input }), passed(out), print);
      }
    });
  });

  it(
    "knows every listed hash again by its tag",
    withFiles(async ({ xhash }) => {
      const names = (await xhash("--list")).out.trim().split("\n").filter((
        name,
      ) => !/^(kmac|(half)?siphash|highway)/.test(name));
      const input = (await xhash(`-a ${names} a`)).out;
      assertEquals(
        await xhash("-cw", { input }),
        passed("a: OK\n".repeat(names.length)),
      );
    }),
  );

  it(
    "reads other tools' formats, and notices a wrong digest in each",
    withFiles(async ({ xhash, put }) => {
      const upper = ABC.toUpperCase();
      for (
        const [list, text, digest = ABC] of [
          ["list", `  ${ABC}\ta  \n\n# note\n; note\n`],
          ["list", `SHA2-256(a)= ${ABC} \n`],
          [
            "list",
            `SHA256 hash of a:\r\n${ABC}\r\nCertUtil: -hashfile command completed successfully.\r\n`,
          ],
          [
            "list",
            `MD5 hash of file a:\n${MD5.replace(/..\B/g, "$& ")}\n`,
            "90 01",
          ],
          [
            "list",
            `\nAlgorithm   Hash   Path\n---------   ----   ----\nSHA256      ${upper}   a    \n`,
            upper,
          ],
          [
            "list",
            `Algorithm : SHA256\nHash      : ${upper}\nPath      : a\n`,
            upper,
          ],
          [
            "list",
            `#TYPE FileHashInfo\n"Algorithm","Hash","Path"\n"SHA256","${upper}","a"\n`,
            upper,
          ],
          ["list.sfv", "; made by a tool\na 352441C2\n", "352441C2"],
          ["a.sha256", `${ABC} \r\n`],
          ["a.md5.txt", MD5, MD5],
        ]
      ) {
        put(list, text);
        assertEquals(await xhash(["-c", list]), passed("a: OK\n"), text);
        put(list, text.replace(digest, `0${digest.slice(1)}`));
        assertRefused(await xhash(["-c", list]), "a: FAILED\n");
      }
    }),
  );

  it(
    "reads a signed list, and says that the signature is not checked",
    withFiles(async ({ xhash }) => {
      const start =
        `-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n${ABC}  a\n-----BEGIN PGP SIGNATURE-----\n\niQ+/==\n=AbCd\n`;
      const input = `${start}-----END PGP SIGNATURE-----\n`;
      assertEquals(
        await xhash("-c", { input }),
        passed(
          "a: OK\n",
          "xhash: 'standard input': its PGP signature is not checked, use gpg --verify\n",
        ),
      );
      assertRefused(
        await xhash("-c", { input: `${input}${WRONG}  a` }),
        "a: FAILED",
      );
      assertRefused(await xhash("-c", { input: start }), "has no end");
    }),
  );

  it(
    "reads a list however it was saved, across its buffer's edge",
    withFiles(async ({ xhash }) => {
      const line = `${ABC}  d/é €\n`;
      const text = `${line}${"# é €\n".repeat(12000)}${line}`;
      const utf16 = (text) => Buffer.from(text, "utf16le");
      for (
        const input of [
          text.replaceAll("\n", "\r\n"),
          text.replaceAll("\n", "\r"),
          `\ufeff${line}\ufeff${line}`,
          utf16(text),
          utf16(`\ufeff${text}`),
          utf16(text).swap16(),
          utf16(`\ufeff${text}`).swap16(),
          Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
          text.replaceAll("/", "\\").normalize("NFD"),
        ]
      ) {
        const { status, out } = await xhash("-c", { input });
        assertEquals([status, out.normalize()], [0, "d/é €: OK\n".repeat(2)]);
      }
    }),
  );

  it("never reads a name that exists as another", () =>
    inFolder({ "d/a": "abc", "d\\a": "other" }, async ({ xhash }) => {
      assertRefused(
        await xhash("-c", { input: `${ABC}  d\\a` }),
        "d\\a: FAILED\n",
      );
    }));

  it(
    "takes the algorithm from -a, the tag, the list's name, then the length",
    withFiles(async ({ xhash, put }) => {
      const SHA3 =
        "3a985da74fe225b2045c172d6bd390bd855f086e3e9d525b46bfe24511431532";
      const BLAKE2B =
        "bddd813c634239723171ef3fee98579b94964e3bb1cb3e427262c8c068d52319";
      for (
        const [flags, list, text] of [
          ["-a sha3-256", "x.sha256", `${SHA3}  a`],
          ["-a md5,256", "list", `${MD5}  a`],
          ["", "x.md5", `SHA3-256 (a) = ${SHA3}`],
          ["", "SHA3-256SUMS.txt", `${SHA3}  a`],
          ["", "d/x-1.0.sha3-256", `${SHA3}  a`],
          ["", "B2SUMS", `${BLAKE2B}  a`],
          ["", "md5-tool_1.0_checksums.txt", `${ABC}  a`],
          ["", "x.md5.sha256sum", `${ABC}  a`],
          ...["md5", "sha1", "sha224", "sha384", "sha512"].map((
            name,
          ) => ["", "list", `${sum("abc", name)}  a`]),
        ]
      ) {
        put(list, text);
        assertEquals(
          await xhash(`-c ${flags} ${list}`),
          passed("a: OK\n"),
          list,
        );
      }
      put("SHA256SUMS", `${MD5}  a`);
      assertRefused(
        await xhash("-c SHA256SUMS"),
        "128 bits, expected 256 for SHA256 (from the name",
      );
    }),
  );

  it(
    "fails on every line that it cannot read, and says why",
    withFiles(async ({ xhash, put }) => {
      put("key", "k");
      for (
        const [flags, line, cause] of [
          ["", "???", "expected a digest and a file name"],
          ["", `${ABC.slice(2)}  a`, "no usual digest has 248 bits"],
          ["", `${ABC.slice(1)}g  a`, "is not hex"],
          ["", `\\${ABC}  a\\t`, "an escape other than"],
          ["", `${ABC}  -`, "standard input, which is in use"],
          ["", ABC, "names no file"],
          ["", "SHA256 hash of a:", "no digest follows"],
          ["", `SHA265 (a) = ${ABC}`, "nearest"],
          ["", `SHA256 (a) = ${ABC.slice(0, 32)}`, "128 bits, expected 256"],
          ["", `HMAC-SHA256 (a) = ${ABC}`, "needs --hmac-key-file"],
          ["--hmac-key-file key", `SHA256 (a) = ${ABC}`, "not an HMAC"],
          ["-a 256", `MD5 (a) = ${MD5}`, "which -a does not name"],
          ["-a 256,sha3-256", `${ABC}  a`, "SHA256 or SHA3-256"],
          ["-a blake3", "6437b3ac  a", "32 bits, expected 256"],
        ]
      ) {
        const result = await xhash(`-c ${flags}`, {
          input: `\n${line}\n${ABC}  a\n`,
        });
        assertRefused(
          result,
          "xhash: 'standard input': 2: improperly formatted",
        );
        assertRefused(result, cause);
      }
      const input = `${ABC}  a\n?\n?\n`;
      const count = async (args) =>
        (await xhash(args, { input })).err.split("checksum line:").length - 1;
      assertEquals([await count("-c --strict"), await count("-cw")], [1, 2]);
      assertEquals(await xhash("-c --status", { input }), failed("", ""));
    }),
  );

  it(
    "refuses what is no list at once, and goes on to the next",
    withFiles(async ({ xhash, put, path }) => {
      put("image", "");
      truncateSync(path("image"), 2 ** 30);
      put("list", `#${"x".repeat(65535)}\r\n${ABC}  a`);
      put("long", `${ABC}  a\n#${"x".repeat(65536)}\n${ABC}  a`);
      put("zero", `${ABC}  a\0`);
      assertEquals(
        await xhash("-c image long zero none list"),
        failed(
          "a: OK\na: OK\n",
          "xhash: image: line 1 is over 64 KiB, so this is not a checksum list\n" +
            "xhash: long: line 2 is over 64 KiB, so this is not a checksum list\n" +
            "xhash: zero: line 1 has a NUL byte: this is binary, or was written with --zero\n" +
            "xhash: none: No such file or directory\n",
        ),
      );
    }),
  );
});
