import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { createHmac } from "node:crypto";
import { readdirSync, readFileSync, truncateSync } from "node:fs";
import { fileURLToPath } from "node:url";
import {
  CHECKSUM_FORMS,
  factsOf,
  FORMS,
  SPELLINGS,
} from "../helpers/list_forms.ts";
import { itWithShared, SHARED } from "../helpers/vectors.ts";
import { failed, inFolder, passed, runIn, sum } from "../helpers/xhash.ts";

const ABC = sum("abc");
const MD5 = sum("abc", "md5");
const WRONG = sum("abd");
/** Of "abc", from `b3sum` and `xxhsum`. */
const BLAKE3 =
  "6437b3ac38465133ffb63b75273a8db548c558465d79db03fd359c6cd5bd9d85";
const XXH64 = "44bc2cf5ad770999";
const XXH128 = "06b05ab6733a618578af5f94892f3950";
const FACTS = factsOf("a", "abc");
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

describe("xhash --check, on what projects publish", () => {
  itWithShared("passes each list, and fails it once the file changes", () => {
    const folder = new URL("published-lists/", SHARED);
    const lists = readdirSync(folder).filter((name) =>
      !/^(a|README.md|\..*)$/.test(name)
    );
    assert(lists.length >= 19);
    return inFolder({}, async ({ xhash, put }) => {
      for (const list of lists) {
        for (
          const name of list.includes("unnamed") ? [list, "sums.txt"] : [list]
        ) {
          put(name, readFileSync(new URL(list, folder)));
          put("a", "abc");
          const { status, out } = await xhash(["-c", name]);
          assertEquals(
            [status, out.replace(/^(a: OK\n)+$/, "")],
            [0, ""],
            list,
          );
          put("a", "abd");
          assertRefused(await xhash(["-c", name]), "a: FAILED\n");
        }
      }
    });
  });

  it(
    "reads each form, and tells a wrong digest from a mistyped one",
    withFiles(async ({ xhash }) => {
      const mistyped = {
        ...FACTS,
        hex: `${ABC.slice(0, -1)}g`,
        base64: FACTS.base64.slice(1),
      };
      for (const [title, write] of Object.entries(FORMS)) {
        assertEquals(
          await xhash("-c", { input: write(FACTS) }),
          passed("a: OK\n"),
          title,
        );
        const wrong = await xhash("-c", { input: write(factsOf("a", "abd")) });
        assertEquals([wrong.status, wrong.out], [1, "a: FAILED\n"], title);
        const input = `${write(mistyped)}\n${ABC}  a`;
        assertRefused(
          await xhash("-c --ignore-missing", { input }),
          "improperly",
        );
      }
    }),
  );

  it(
    "reads a digest alone, however it is written",
    withFiles(async ({ xhash, put }) => {
      for (const write of SPELLINGS) {
        put("a.sha512", write(factsOf("a", "abc", "sha512")));
        assertEquals(await xhash("-c a.sha512"), passed("a: OK\n"), `${write}`);
      }
    }),
  );

  it(
    "checks a size, wherever it stands",
    withFiles(async ({ xhash }) => {
      const facts = { ...FACTS, size: 4 };
      for (
        const input of [
          ...["FreeBSD", "Debian", "Gentoo", "hashdeep", "md5deep -z"].map((
            title,
          ) => FORMS[title](facts)),
          `${FACTS.cksum} 4 a`,
          `SHA256 (a) = ${ABC}\nMD5 (a) = ${MD5}\nSize (a) = 4 bytes`,
        ]
      ) {
        const result = await xhash("-c", { input });
        assertRefused(result, "a: its size is 3, expected 4");
        assertRefused(result, "a: FAILED\n");
      }
      assertRefused(
        await xhash("-c", { input: "SIZE (a) = 3" }),
        "no properly",
      );
    }),
  );

  it(
    "tries the other sound algorithms, unless a tag or -a forbids it",
    withFiles(async ({ xhash, put }) => {
      const input = `${ABC}  a\n${BLAKE3}  a\n${WRONG}  a\n${
        sum("abc", "sha3-256")
      }  a\n${ABC}  z`;
      const { out, err } = await xhash("-c --json", { input });
      assertEquals(
        out.trim().split("\n").map((line) => JSON.parse(line)).map((one) =>
          `${one.algorithm} ${one.status}`
        ),
        [
          "sha256 ok",
          "blake3 ok",
          "blake3 failed",
          "sha3-256 ok",
          "sha3-256 unreadable",
        ],
      );
      assertStringIncludes(err, "matches as BLAKE3");
      put("SHA256SUMS", `${BLAKE3}  -`);
      assertEquals(
        (await xhash("-c SHA256SUMS", { input: "abc" })).out,
        "-: OK\n",
      );
      assertRefused(
        await xhash("-c -a 256", { input: `${BLAKE3}  a` }),
        "a: FAILED",
      );
      assertRefused(
        await xhash("-c", { input: `SHA256 (a) = ${BLAKE3}` }),
        "a: FAILED",
      );
    }),
  );

  it(
    "reads a file once if the first guess is right, or was for the last file",
    withFiles(async ({ xhash }) => {
      assertStringIncludes(
        (await xhash("-c --time", { input: `${ABC}  a` })).err,
        " 3 B in",
      );
      const input = `${BLAKE3}  a\n`.repeat(3);
      assertStringIncludes(
        (await xhash("-c --time", { input })).err,
        " 12 B in",
      );
    }),
  );

  it(
    "takes b2 and b3 after a version for a beta first",
    withFiles(async ({ xhash, put }) => {
      for (const list of ["SHA256SUMS-1.0-b2", "app-1.0-b3-checksums.txt"]) {
        put(list, `${ABC}  a\n${MD5}  a`);
        assertEquals(await xhash(["-c", list]), passed("a: OK\na: OK\n"));
      }
      // From `b2sum -l 8`.
      put("a-1.0.b2", "6b  a");
      assertEquals(await xhash("-c a-1.0.b2"), passed("a: OK\n"));
    }),
  );

  it(
    "takes a checksum only where no hash was promised",
    withFiles(async ({ xhash, put }) => {
      for (
        const line of [
          ...CHECKSUM_FORMS.map(([, write]) => write(FACTS)),
          `${XXH64}  a`,
          "32d153ff  a",
          "XXH3_78af5f94892f3950  a",
          "XXH64_LE (a) = 990977adf52cbc44",
        ]
      ) {
        assertEquals((await xhash("-c", { input: line })).out, "a: OK\n", line);
        for (
          const list of [
            "SHA256SUMS",
            "a.md5",
            "SHA256SUMS-1.0",
            "SHA512SUMS-1.0-b3",
          ]
        ) {
          put(list, line);
          assertRefused(await xhash(["-c", list]), "improperly formatted");
        }
      }
      assertEquals(
        await xhash("-c -a cksum", { input: "12345678 3 a" }).then(({ out }) =>
          out
        ),
        "a: FAILED\n",
      );
    }),
  );

  it(
    "never passes XXH128 for MD5, and says what it found",
    withFiles(async ({ xhash, put }) => {
      const input = `${XXH128}  a`;
      assertRefused(await xhash("-c", { input }), "use -a xxh128");
      assertEquals(await xhash("-c -a xxh128", { input }), passed("a: OK\n"));
      put("files.xxh", input);
      assertEquals(await xhash("-c files.xxh"), passed("a: OK\n"));
    }),
  );

  it(
    "leaves a mistyped line unreadable, even among missing files",
    withFiles(async ({ xhash }) => {
      for (
        const line of [
          `${ABC.slice(0, 8)} ${ABC.slice(8)}  z`,
          `${ABC.slice(0, 16)}  z`,
          `${ABC.slice(1)}  ${MD5}`,
          `SHA256 (z) ${ABC}`,
          `SHA256 (z = ${ABC}`,
          `SHA384 (z) = ${ABC}`,
          `sha265:${ABC}`,
          `${sum("abc", "sha384", "base64")}  z`,
          "Released on 20240101",
          "Date: today",
          "294 1 z",
        ]
      ) {
        for (const input of [`${line}\n${ABC}  a`, `${ABC}  a\n${line}`]) {
          const { status, err } = await xhash("-c --ignore-missing", { input });
          assertEquals([status, err.includes("improperly")], [1, true], input);
        }
      }
    }),
  );

  it("reads as coreutils does where a line could be in two forms", () =>
    inFolder(
      { " ": "abc", "3 a": "abc", [MD5]: "abc", b: "abc" },
      async ({ xhash, put }) => {
        for (const name of [" ", "3 a", MD5]) {
          for (const input of [`${ABC}  ${name}`, `${ABC} ${name}`]) {
            assertEquals(await xhash("-c", { input }), passed(`${name}: OK\n`));
          }
        }
        put("list.txt", `${ABC}   \n`);
        assertEquals(await xhash("-c list.txt"), passed(" : OK\n"));
        put("b.sha256", `${ABC}   \n`);
        assertEquals(await xhash("-c b.sha256"), passed("b: OK\n"));
      },
    ));

  it(
    "takes an HMAC in the core forms alone",
    withFiles(async ({ xhash, put }) => {
      put("key", "k");
      const tag = createHmac("sha256", "k").update("abc").digest();
      const hex = tag.toString("hex");
      const check = (input) => xhash("-c --hmac-key-file key", { input });
      assertEquals(await check(`${hex}  a`), passed("a: OK\n"));
      for (
        const input of [
          `a ${hex}`,
          `${hex},a`,
          `${tag.toString("base64")}  a`,
          `HMAC-SHA256   (a) = ${hex}`,
          "352441c2  a",
        ]
      ) {
        assertRefused(await check(input), "improperly formatted");
      }
    }),
  );

  it("says when the missing files lie beside the list", () =>
    inFolder(
      { "d/a": "abc", "d/list": `${ABC}  a\n${ABC}  z` },
      async ({ xhash }) => {
        const hint = "1 missing file lies beside the list: run xhash in d/\n";
        assertRefused(await xhash("-c d/list"), hint);
        assertRefused(await xhash("-c --ignore-missing d/list"), hint);
      },
    ));
});

describe("xhash --expect", () => {
  it(
    "checks one file against a digest or a list",
    withFiles(async ({ xhash }) => {
      for (const write of [...SPELLINGS, (f) => `${WRONG}  z\n${f.hex}  ./a`]) {
        assertEquals(
          await xhash(["a", "--expect", write(FACTS)]),
          passed("a: OK\n"),
        );
        assertRefused(
          await xhash(["a", "--expect", write(factsOf("a", "abd"))]),
          "a: FAILED\n",
        );
      }
      const { out } = await xhash(`--json --expect ${BLAKE3}`, {
        input: "abc",
      });
      assertEquals(JSON.parse(out), {
        file: "-",
        algorithm: "blake3",
        status: "ok",
      });
      assertEquals(
        await xhash(`a --status -a 256 --expect ${BLAKE3}`),
        failed("", ""),
      );
    }),
  );

  it(
    "gives no verdict on what it cannot read",
    withFiles(async ({ xhash }) => {
      for (
        const [text, cause] of [
          ["", "it has no digest"],
          [
            ABC.slice(1),
            "line 1: the digest has an odd number of hex digits, 63",
          ],
          [`${ABC}  z`, "it has no line for a"],
          [`md5:${ABC}`, "the digest has 256 bits, expected 128 for MD5"],
        ]
      ) {
        assertEquals(
          await xhash(["a", "--expect", text]),
          failed("", `xhash: invalid argument for --expect: ${cause}\n`),
        );
      }
    }),
  );
});
