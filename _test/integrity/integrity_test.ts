import {
  assert,
  assertEquals,
  assertFalse,
  assertRejects,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { createReadStream, readdirSync, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import {
  MismatchError,
  parseChecksums,
  toIntegrity,
  verify,
} from "../../integrity.ts";
import { blake2b, blake3, hmac, md5, sha1, sha256, sha384 } from "../../mod.ts";
import {
  CHECKSUM_FORMS,
  digestOf,
  factsOf,
  FORMS,
  SPELLINGS,
} from "../helpers/list_forms.ts";
import { itWithShared, SHARED } from "../helpers/vectors.ts";

const ABC = new TextEncoder().encode("abc");
const ABD = new TextEncoder().encode("abd");
const FACTS = factsOf("a", "abc");
const { hex: HEX, md5: MD5 } = FACTS;
const WRONG = digestOf("sha256", "abd");
/** Of "abc", from `b3sum` and `rhash`. */
const BLAKE3 =
  "6437b3ac38465133ffb63b75273a8db548c558465d79db03fd359c6cd5bd9d85";
const TIGER = "2aab1484e8c158f2bfb8c5ff41b57a525129131c957b5f93";
const sri = (name, data) =>
  FORMS["--encoding sri"](factsOf("", data, name)).trim();

/** The algorithm that matched, or the name of the error. */
function outcome(source, expected, options?) {
  return verify(source, expected, options)
    .then(({ algorithm }) => algorithm, ({ name }) => name);
}

describe("verify()", () => {
  it("reads every spelling of a digest and every form of list", async () => {
    for (const write of [...SPELLINGS, ...Object.values(FORMS)]) {
      for (const algorithm of ["md5", "sha1", "sha256", "sha384", "sha512"]) {
        const text = write(factsOf("a", "abc", algorithm));
        for (const options of [undefined, { name: "a" }]) {
          assertEquals(await outcome(ABC, text, options), algorithm, text);
        }
        assertEquals(await outcome(ABD, text), "MismatchError", text);
      }
    }
    assertEquals(await verify(ABC, FACTS.base64), { algorithm: "sha256" });
  });

  itWithShared(
    "reads the lists that projects publish and people save",
    async () => {
      const read = (path) => readFileSync(new URL(path, SHARED), "utf8");
      const checksums = ["crc32", "cksum", "xxh64", "xxh3"];
      for (const list of readdirSync(new URL("published-lists", SHARED))) {
        if (/^(a|README.md|\..*)$/.test(list)) continue;
        const text = read(`published-lists/${list}`);
        const options = { name: "a" };
        if (/crc|x64|xxh|endian/.test(list)) {
          await assertRejects(
            () => verify(ABC, text, options),
            SyntaxError,
            "forge",
          );
          options.algorithms = checksums;
        }
        await verify(ABC, text, options);
        assertEquals(await outcome(ABD, text, options), "MismatchError", list);
      }
      for (const list of readdirSync(new URL("checksum-files/good", SHARED))) {
        const path = `checksum-files/good/${list}`;
        assert([...parseChecksums(readFileSync(new URL(path, SHARED)))].length);
        if (list.startsWith("utf16")) continue;
        const [name, data] = list.startsWith("backslash")
          ? ["naïve name.txt", "two\n"]
          : ["abc.txt", "abc"];
        await verify(new Blob([data]), read(path), { name });
      }
      for (const list of readdirSync(new URL("checksum-files/bad", SHARED))) {
        assertEquals(
          await outcome(ABC, read(`checksum-files/bad/${list}`), {
            name: "abc.txt",
          }),
          list.startsWith("bom") ? "MismatchError" : "SyntaxError",
        );
      }
    },
  );

  it("lets the strongest hash of an integrity string decide", async () => {
    for (
      const [text, expected] of [
        [`${sri("sha1", "abd")} ${sri("sha512", "abc")}`, "sha512"],
        [`${sri("sha512", "abd")} ${sri("sha256", "abc")}`, "MismatchError"],
        [`${sri("sha384", "abd")}\n${sri("sha384", "abc")}?x`, "sha384"],
        [
          `${sri("sha256", "abc")} ${sri("sha512", "abc").slice(0, -4)}`,
          "SyntaxError",
        ],
      ]
    ) assertEquals(await outcome(ABC, text), expected, text);
  });

  it("guesses only where there is no label and no algorithms", async () => {
    for (
      const name of [
        "sha3-256",
        "sha3-384",
        "sha3-512",
        "sha512-256",
        "ripemd160",
      ]
    ) {
      assertEquals(await outcome(ABC, digestOf(name, "abc")), name);
    }
    assertEquals(await outcome(ABC, BLAKE3), "blake3");
    assertEquals(await outcome(ABC, `sha256:${BLAKE3}`), "MismatchError");
    assertEquals(
      await outcome(ABC, BLAKE3, { algorithms: ["sha256"] }),
      "MismatchError",
    );
    assertEquals(
      await outcome(ABC, BLAKE3, { algorithms: ["SHA-256", blake3] }),
      "blake3",
    );
    for (const text of [MD5, `md5:${MD5}`]) {
      assertEquals(
        await outcome(ABC, text, { algorithms: [sha256] }),
        "SyntaxError",
      );
    }
    // XXH128 of "abc", which has the length of an MD5.
    assertEquals(
      await outcome(ABC, "06b05ab6733a618578af5f94892f3950"),
      "MismatchError",
    );
  });

  it("reads a stream once, and a Blob again only if the first guess fails", async () => {
    const passes = async (source, text) => {
      let ends = 0;
      await verify(source, text, {
        onProgress: ({ bytes }) => ends += bytes === 3,
      });
      return ends;
    };
    assertEquals(await passes(new Blob(["abc"]), HEX), 1);
    assertEquals(await passes(new Blob(["abc"]), BLAKE3), 2);
    for (const source of [new Response("abc"), Readable.from(["a", "bc"])]) {
      assertEquals(await passes(source, BLAKE3), 1);
    }
  });

  it("holds the file to every digest and size that a list gives", async () => {
    const right = `SHA256 (a) = ${HEX}\n`;
    for (
      const line of [
        `MD5 (a) = ${digestOf("md5", "abd")}`,
        `${WRONG}  ./a`,
        "CRC32 (a) = 00000000",
      ]
    ) {
      for (const algorithms of [undefined, ["sha256"]]) {
        assertEquals(
          await outcome(ABC, right + line, { name: "a", algorithms }),
          "MismatchError",
          line,
        );
      }
    }
    await assertRejects(
      () => verify(new Response("abc"), `${right}SIZE (a) = 4`, { name: "a" }),
      MismatchError,
      'Cannot verify "a": it has 3 bytes, expected 4',
    );
    await assertRejects(
      () => verify(ABD, HEX),
      MismatchError,
      `its sha256 digest is ${WRONG}, expected ${HEX}`,
    );
  });

  it("finds the file's own line", async () => {
    const list =
      `${WRONG}  x/a\n${HEX}  a\n${HEX}  y\\é\n${WRONG}  y/b\n${HEX}  z/b\n${HEX}   `;
    for (
      const [name, expected] of [
        ["a", "sha256"],
        ["x/a", "MismatchError"],
        ["e\u0301", "sha256"],
        ["/home/z/b", "sha256"],
        ["/home/x/a", "MismatchError"],
        [" ", "sha256"],
        ["b", "SyntaxError"],
        ["A", "SyntaxError"],
        ["xa", "SyntaxError"],
        [undefined, "SyntaxError"],
      ]
    ) assertEquals(await outcome(ABC, list, { name }), expected, name);
    assertEquals(await outcome(new File(["abc"], "a"), list), "sha256");
    assertEquals(await outcome(ABC, `${HEX}  -`, { name: "a" }), "sha256");
    assertEquals(await outcome(ABC, `${HEX}  b`, { name: "a" }), "SyntaxError");
  });

  it("says why it cannot read a value, and leaves the source unread", async () => {
    for (
      const [text, cause] of [
        [" \n", "it has no digest"],
        [HEX.slice(1), "odd number of hex digits, 63"],
        [`${HEX.slice(1)}g`, "is not hex"],
        [HEX.slice(2), "no usual digest has 248 bits"],
        [`sha265:${HEX}`, 'the nearest is "sha256"'],
        [`sha512:${HEX}`, "256 bits, expected 512"],
        [`HMAC-SHA256 (a) = ${HEX}`, "needs hmac.verify()"],
        [`${HEX}  a\n???`, "line 2: expected a digest"],
        [`${HEX}  a\n${HEX}`, "line 2: it names no file"],
        ["SIZE (a) = 3", "it has no digest"],
        ["<!DOCTYPE html>", "HTML"],
        ["a".repeat(70000), "over 64 KiB"],
      ]
    ) {
      const response = new Response("abc");
      await assertRejects(() => verify(response, text), SyntaxError, cause);
      assertEquals(await response.text(), "abc");
    }
  });

  it("takes a checksum only when it is named", async () => {
    for (
      const [algorithm, write] of [...CHECKSUM_FORMS, [
        "crc32",
        (f) => `crc32:${f.crc}`,
      ]]
    ) {
      assertEquals(await outcome(ABC, write(FACTS)), "SyntaxError");
      assertEquals(
        await outcome(ABC, write(FACTS), { algorithms: [algorithm] }),
        algorithm,
      );
    }
  });

  it("loads the rest of the catalogue without losing a stream", async () => {
    assertEquals(
      await outcome(Readable.from(["abc"]), `tiger:${TIGER}`),
      "tiger192",
    );
    assertEquals(
      await outcome(Readable.from([]), `tiger:${TIGER}`),
      "MismatchError",
    );
    const missing = createReadStream(new URL("no such file", import.meta.url));
    await assertRejects(
      () => verify(missing, `tiger:${TIGER}`),
      Error,
      "ENOENT",
    );
  });

  it("takes a hash with parameters, and tells no right tag", async () => {
    const short = blake2b.with({ digestSize: 32 });
    // From `b2sum -l 256`.
    const text =
      "BLAKE2b-256 (a) = bddd813c634239723171ef3fee98579b94964e3bb1cb3e427262c8c068d52319";
    assertEquals(
      await outcome(ABC, text, { algorithms: [short] }),
      "blake2b-256",
    );
    for (const keyed of [hmac.keyed(sha256, "k"), short.with({ key: "k" })]) {
      const error = await assertRejects(
        () => verify(ABC, HEX, { algorithms: [keyed] }),
        MismatchError,
      );
      assertFalse(error.message.includes(keyed.hex("abc")));
    }
  });

  it("refuses wrong arguments, and stops on a signal", async () => {
    for (
      const [args, cause] of [
        [["file.iso", "?"], "the source is a String"],
        [[new Response("abc", { status: 404 }), HEX], "404"],
        [[ABC, undefined], "Undefined"],
        [[ABC, Promise.resolve(HEX)], "await it"],
        [[ABC, HEX, { name: 1 }], '"name"'],
        [[ABC, HEX, { algorithm: "md5" }], '"algorithm"'],
        [[ABC, HEX, { algorithms: "md5" }], "expected a list"],
        [[ABC, HEX, { algorithms: [] }], "empty"],
        [[ABC, HEX, { algorithms: ["sha265"] }], "nearest"],
        [[ABC, HEX, { algorithms: [{}] }], "a hash from this library"],
        [[ABC, HEX, {}, 1], "extra"],
      ]
    ) await assertRejects(() => verify(...args), TypeError, cause);
    assertEquals(
      await outcome(ABC, HEX, { signal: AbortSignal.abort() }),
      "AbortError",
    );
  });
});

describe("toIntegrity()", () => {
  it("writes what browsers check, and nothing that they ignore", () => {
    assertEquals(toIntegrity(sha384, sha384.hash("abc")), sri("sha384", "abc"));
    for (const hash of [md5, sha1, hmac.keyed(sha256, "k")]) {
      assertThrows(
        () => toIntegrity(hash, hash.hash("")),
        TypeError,
        "browsers ignore",
      );
    }
    assertThrows(() => toIntegrity(sha256, HEX), TypeError, "String");
    assertThrows(() => toIntegrity(sha256, ABC), RangeError, "3 bytes");
  });
});

describe("parseChecksums()", () => {
  const bytes = (hex) => new Uint8Array(Buffer.from(hex, "hex"));

  it("gives an entry for each digest, as often as it is iterated", () => {
    const entries = parseChecksums(
      `SHA2-256(a)= ${HEX}\nTIGER (b) = ${TIGER}\nSIZE (a) = 3\nDIST c 5 MD5 ${MD5} SHA256 ${HEX}`,
    );
    const expected = [
      { name: "a", algorithms: ["sha256"], digest: bytes(HEX), size: 3 },
      { name: "b", algorithms: ["tiger"], digest: bytes(TIGER) },
      { name: "c", algorithms: ["md5"], digest: bytes(MD5), size: 5 },
      { name: "c", algorithms: ["sha256"], digest: bytes(HEX), size: 5 },
    ];
    assertEquals([...entries, ...entries], [...expected, ...expected]);
  });

  it("lists the guesses for a digest with no tag, unless told", () => {
    const [{ algorithms }] = parseChecksums(
      Buffer.from(`\ufeff${HEX}  a`, "utf16le"),
    );
    assertEquals(algorithms.slice(0, 2), ["sha256", "blake3"]);
    assertEquals([...parseChecksums(HEX, { algorithms: ["blake3"] })], [{
      algorithms: ["blake3"],
      digest: bytes(HEX),
    }]);
  });

  it("yields what comes before a line that it cannot read", () => {
    const entries = parseChecksums(`${HEX}  a\n${HEX.slice(2)}  b`)
      [Symbol.iterator]();
    assertEquals(entries.next().value.name, "a");
    assertThrows(
      () => entries.next(),
      SyntaxError,
      "Cannot parse checksums: line 2: no usual",
    );
    assertThrows(
      () => [...parseChecksums("# nothing")],
      SyntaxError,
      "no digest",
    );
    assertThrows(() => parseChecksums([1]), TypeError, "Array");
    assertThrows(() => parseChecksums("", { name: "a" }), TypeError, '"name"');
  });
});
