// `--check` never exits with 0 while an entry is unchecked, but for a missing file
// under `--ignore-missing`.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { factsOf } from "../helpers/list_forms.ts";
import { inFolder, passed } from "../helpers/xhash.ts";

const { hex: ABC, md5: MD5, crc: CRC } = factsOf("a", "abc");
const WRONG = factsOf("a", "abd");
const FILES = { a: "abc", b: "abc", "#1 hit.mp3": "abc", "d/app.zip": "abc" };
const withFiles = (test) => () => inFolder(FILES, test);

function assertRefused({ status, out, err }, cause) {
  assertStringIncludes(err + out, cause);
  assertEquals(status, 1, cause);
}

describe("xhash --check leaves no entry unchecked", () => {
  it(
    "whose name starts with #",
    withFiles(async ({ xhash, put }) => {
      for (const list of ["list", "list.sfv"]) {
        put(list, `#1 hit.mp3 ${CRC}\n# gone ${WRONG.crc}\na ${CRC}`);
        assertEquals(
          await xhash(["-c", list]),
          passed("#1 hit.mp3: OK\na: OK\n"),
        );
        put(list, `a ${CRC}\n#1 hit.mp3 ${WRONG.crc}`);
        assertRefused(await xhash(["-c", list]), "#1 hit.mp3: FAILED");
        put(list, `a ${CRC}\n#1 hit.mp3 ${CRC.slice(1)}`);
        assertRefused(await xhash(["-c", list]), "damaged");
      }
      // Among the lines of coreutils it is a comment.
      const input = `#1 hit.mp3 ${WRONG.hex}\n${ABC}  a`;
      assertEquals(await xhash("-c", { input }), passed("a: OK\n"));
    }),
  );

  it(
    "in a list that was cut short",
    withFiles(async ({ xhash, put }) => {
      const signed = `-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n`;
      for (
        const [text, cause] of [
          [`${signed}${ABC}  a\n`, "ends before its signature"],
          [`${ABC}  a\n${ABC.slice(0, 40)}`, "names no file, and others do"],
          [`${ABC}  a\n${ABC}  `, "names no file, and others do"],
          [`${ABC}  a\nSHA256  ${ABC}  C:\\lo…`, "PowerShell cut the path"],
          [`Format: 1.0\nFiles:\n ${MD5} 3 a\nChecksums-Sha256:`, "improperly"],
        ]
      ) {
        put("sums.txt", text);
        assertRefused(await xhash("-c --ignore-missing sums.txt"), cause);
      }
    }),
  );

  it(
    "in a list whose line ends change",
    withFiles(async ({ xhash, put }) => {
      const check = (input) => xhash("-c --ignore-missing", { input });
      for (const middle of [`${ABC}  a`, "# note"]) {
        const input = `${ABC}  a\n${middle}\r${WRONG.hex}  b\r`;
        assertRefused(await check(input), "b: FAILED");
      }
      assertRefused(await check(`${ABC}  a\n${WRONG.hex}  b\r\r`), "b: FAILED");
      const certutil = `MD5 hash of b:\r${WRONG.md5.replace(/../g, "$& ")}\r`;
      assertRefused(
        await check(`${ABC}  a\n${ABC}  a\r${certutil}`),
        "b: FAILED",
      );
      // Before version 9, coreutils wrote a CR in a name as it is.
      put("c\rd", "abc");
      assertEquals(await check(`${ABC}  c\rd\n`), passed("c\rd: OK\n"));
    }),
  );

  it(
    "whose second digest would pass for part of a missing file's name",
    withFiles(async ({ xhash }) => {
      const input = `${ABC}  a\nmd5:${MD5}  sha256:${WRONG.hex}  b`;
      assertRefused(await xhash("-c --ignore-missing", { input }), "b: FAILED");
    }),
  );
});

describe("xhash names the cause", () => {
  it(
    "of a missing file that is listed under the path where it was built",
    withFiles(async ({ xhash, put }) => {
      put("d/app.zip.sha256", `${ABC} */ci/out/app.zip`);
      assertRefused(
        await xhash("-c d/app.zip.sha256"),
        "d/app.zip lies beside the list",
      );
    }),
  );

  it(
    "of a mismatch with no tag, under --expect and --warn",
    withFiles(async ({ xhash }) => {
      const cause = "a: its digest has no tag, tried sha256, blake3";
      assertRefused(await xhash(`a --expect ${WRONG.hex}`), cause);
      assertRefused(await xhash("-cw", { input: `${WRONG.hex}  a` }), cause);
    }),
  );

  it(
    "of a line whose digest has a letter that is not hex",
    withFiles(async ({ xhash }) => {
      const damaged = `${ABC.slice(1)}G`;
      for (const input of [`SHA256    ${damaged}    a`, `a ${damaged}`]) {
        assertRefused(await xhash("-c", { input }), "the digest is not hex");
      }
    }),
  );

  it(
    "of prose, which only --expect reads",
    withFiles(async ({ xhash }) => {
      const input = `Checksum (SHA256): ${ABC}`;
      assertEquals(await xhash(["a", "--expect", input]), passed("a: OK\n"));
      assertRefused(await xhash("-c", { input }), "improperly formatted");
    }),
  );
});
