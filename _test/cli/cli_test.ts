// Expected lines and messages are those of GNU coreutils 9.1 and Perl's shasum.

import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { createHmac } from "node:crypto";
import * as fs from "node:fs";
import { KNOWN_ANSWERS } from "../../_cli/known_answers.ts";
import { decodeName, encodeName, quote } from "../../_cli/names.ts";
import { FLAGS, parseOptions } from "../../_cli/options.ts";
import { Output } from "../../_cli/output.ts";
import { selfTest } from "../../_cli/self_check.ts";
import * as extra from "../../extra/registry.ts";
import { getHash, listHashes } from "../../registry.ts";
import { failed, inFolder, passed, runIn, sum } from "../helpers/xhash.ts";

const ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
const withAbc = (test) => () => inFolder({ a: "abc" }, test);
const xhash = (args) => runIn("/nowhere", args);
const readText = (name) =>
  fs.readFileSync(new URL(`../../${name}`, import.meta.url), "utf8");

describe("xhash's flags", () => {
  // deno-fmt-ignore
  const PUBLIC = [
    "-a --algorithm=", "-b --binary", "-c --check", "-h --help", "-l --length=", "-q --quiet",
    "-r --recursive", "-s --string=", "-t --text", "-v --version", "-w --warn", "-z --zero",
    "--encoding=", "--expect=", "--hmac-key-file=", "--ignore-missing", "--json", "--list", "--self-test",
    "--status", "--strict", "--tag", "--threads=", "--time", "--audit=", "--exclude=",
  ];

  it("are these: none may ever be removed", () => {
    const flags = Object.entries(FLAGS).map(([name, { short, value }]) =>
      `${short ? `-${short} ` : ""}--${name}${value ? "=" : ""}`
    );
    assertEquals(flags.sort(), PUBLIC.toSorted());
  });

  it("keep every abbreviation that has ever worked", () => {
    // deno-fmt-ignore
    const SHORTEST = [
      "a|lgorithm", "b|inary", "c|heck", "e|ncoding", "ex|pect", "he|lp", "hm|ac-key-file",
      "i|gnore-missing", "j|son", "le|ngth", "li|st", "q|uiet", "r|ecursive", "se|lf-test",
      "sta|tus", "stric|t", "strin|g", "ta|g", "te|xt", "th|reads", "ti|me", "v|ersion",
      "w|arn", "z|ero", "au|dit", "exc|lude",
    ];
    assertEquals(SHORTEST.length, PUBLIC.length);
    for (const marked of SHORTEST) {
      const name = marked.replace("|", "");
      const { value, only } = FLAGS[name];
      const rest = [
        ...value ? [name === "encoding" ? "base64" : "8"] : [],
        ...only === "check" ? ["-c"] : name === "length" ? ["-amd5"] : [],
        ...name === "exclude" ? ["-r"] : [],
      ];
      for (let end = marked.indexOf("|"); end <= name.length; end++) {
        const start = `--${name.slice(0, end)}`;
        assert(parseOptions([start, ...rest]).flags.has(name), start);
      }
    }
  });

  it(
    "print an integrity string with --encoding sri",
    withAbc(async ({ xhash }) => {
      const sri = (name) => `${name}-${sum("abc", name, "base64")}`;
      assertEquals(await xhash("--e sri a"), passed(`${sri("sha256")}  a\n`));
      const input = `${sri("sha256")} ${sri("sha384")}  a\n`;
      assertEquals(await xhash("--encoding sri -a 256,384 a"), passed(input));
      assertEquals(await xhash("-c", { input }), passed("a: OK\n"));
      const { out } = await xhash("--encoding sri --json -a 512 a");
      assertEquals(JSON.parse(out).digests, { sha512: sri("sha512") });
      assertEquals(
        await xhash("--encoding sri -a md5 a"),
        failed(
          "",
          "xhash: invalid encoding 'sri': browsers ignore md5, use sha256, sha384 or sha512\n",
        ),
      );
    }),
  );

  it("are all in --help and in the manual", async () => {
    const { out, status } = await xhash("--help --no-such-flag");
    assertEquals(status, 0);
    assert(out.split("\n").every((line) => line.length <= 80));
    assertStringIncludes(out, "(default: one per core, up to 8)");
    for (const flag of PUBLIC) {
      assertStringIncludes(out, flag.replace(" ", ", "));
      assertStringIncludes(readText("docs/cli.md"), flag.replace(" ", ", "));
    }
  });

  it(
    "can be joined, shortened and put after files",
    withAbc(async ({ xhash, put }) => {
      for (const args of ["-bamd5 a", "a -ba md5", "--algo=MD5 -t --bin a"]) {
        assertEquals(await xhash(args), passed(`${sum("abc", "md5")} *a\n`));
      }
      put("-c", "abc");
      assertEquals(await xhash("-- -c"), passed(`${ABC}  -c\n`));
    }),
  );

  it("are refused with the cause", async () => {
    for (
      const [args, message] of Object.entries({
        "-x": "invalid option -- 'x'",
        "--foo": "unrecognized option '--foo'",
        "--\x1b[m": "unrecognized option '--\\033[m'",
        "--sta=1": "option '--status' doesn't allow an argument",
        "--str":
          "option '--str' is ambiguous; possibilities: '--string' '--strict'",
        "-l": "option requires an argument -- 'l'",
        "--length": "option '--length' requires an argument",
        "--tag -t": "--tag does not support --text mode",
        "-c --tag": "the --tag option is meaningless when verifying checksums",
        "-cb":
          "the --binary and --text options are meaningless when verifying checksums",
        "-cz": "the --zero option is not supported when verifying checksums",
        "-c -s list":
          "the --string option is meaningless when verifying checksums (for shasum's -s, use --status)",
        "--quiet":
          "the --quiet option is meaningful only when verifying checksums",
        "--json -z": "the --zero option is meaningless with --json",
        "--list a": "the --list option takes no other arguments",
        "--encoding latin1":
          "invalid encoding 'latin1': use hex, base64, base64url or sri",
        "--encoding sri --tag":
          "the --tag option is meaningless with --encoding sri",
        "--expect 00 a b":
          "the --expect option checks one FILE: for a list, use --check alone",
        "--expect 00 -c":
          "the --expect option checks one FILE: for a list, use --check alone",
        "--expect 00 --expect 01": "the --expect option can be given only once",
        "--threads two": "invalid number of threads 'two'",
        "-l 8": "the --length option needs --algorithm, such as -a blake2b",
        "-a blake2b -l 1e2": "invalid length '1e2': give a number of bits",
      })
    ) {
      assertEquals(
        await xhash(args),
        failed(
          "",
          `xhash: ${message}\nTry 'xhash --help' for more information.\n`,
        ),
      );
    }
    for (
      const [args, part] of Object.entries({
        "-a sha265": 'the nearest is "sha256"',
        "-a sha": "SHA-0",
        "-a md5,": "Cannot get hash",
        "-a kmac128": "key",
        "-a blake2b -l 7": "not a multiple of 8",
        "-a blake2b -l 520": "from 1 to 64",
        "-a shake128 -l 80000000000": "the limit is 65536 bits",
        "-a sha256 -l 128": "always has 256 bits",
      })
    ) {
      const { status, out, err } = await xhash(args);
      assertEquals([status, out], [1, ""]);
      assertStringIncludes(err, part);
    }
  });
});

describe("xhash", () => {
  it(
    "prints files and standard input as sha256sum does",
    withAbc(async ({ xhash }) => {
      assertEquals(await xhash("", { input: "abc" }), passed(`${ABC}  -\n`));
      assertEquals(
        await xhash("- a -", { input: "x" }),
        passed(`${sum("x")}  -\n${ABC}  a\n${sum("")}  -\n`),
      );
      assertEquals(await xhash("-t --tag a"), passed(`SHA256 (a) = ${ABC}\n`));
    }),
  );

  it(
    "is right at every size around its buffer",
    withAbc(async ({ xhash, put }) => {
      for (
        const size of [0, 1, 2 ** 18 - 1, 2 ** 18, 2 ** 18 + 1, 2 ** 19 + 5]
      ) {
        const bytes = new Uint8Array(size).map((_, i) => i % 251);
        put("b", bytes);
        assertEquals(
          await xhash("-a 1,md5 b"),
          passed(
            `SHA1 (b) = ${sum(bytes, "sha1")}\nMD5 (b) = ${
              sum(bytes, "md5")
            }\n`,
          ),
        );
      }
    }),
  );

  it(
    "takes the names of shasum and the lengths of b2sum",
    withAbc(async ({ xhash }) => {
      for (
        const [args, line] of Object.entries({
          "-a 512256":
            "SHA512/256 (a) = 53048e2681941ef99b2e29b76b4c7dabe4c2d0c634fc6d46e0e2f13107e7af23",
          "-a blake2b -l 256":
            "BLAKE2b-256 (a) = bddd813c634239723171ef3fee98579b94964e3bb1cb3e427262c8c068d52319",
          "-a sm3":
            "SM3 (a) = 66c7f0f462eeedd9d1f2d46bdc10e4e24167c4875cf2f7a2297da02b8f4ba8e0",
          "-a blake2b-256": "BLAKE2b-256 (a) = bddd813c",
          "-a blake2b -l 512": "BLAKE2b (a) = ba80a53f981c4d0d",
          "-a blake2b -l 0": "BLAKE2b (a) = ba80a53f981c4d0d",
        })
      ) assert((await xhash(`${args} --tag a`)).out.startsWith(line), args);
    }),
  );

  it(
    "tells a hash from its alias for another length",
    withAbc(async ({ xhash }) => {
      const { out } = await xhash("-a blake2b,blake2b256,BLAKE2b-256 a");
      assertMatch(
        out,
        /^BLAKE2b \(a\) = ba80a53f\w+\nBLAKE2b-256 \(a\) = bddd813c\w+\n$/,
      );
    }),
  );

  it("escapes odd names, unless lines end with NUL", () =>
    inFolder({ "a\nb\\c\rd": "abc" }, async ({ xhash }) => {
      const name = "a\nb\\c\rd";
      assertEquals(await xhash([name]), passed(`\\${ABC}  a\\nb\\\\c\\rd\n`));
      assertEquals(
        await xhash(["--tag", name]),
        passed(`\\SHA256 (a\\nb\\\\c\\rd) = ${ABC}\n`),
      );
      assertEquals(await xhash(["-z", name]), passed(`${ABC}  ${name}\0`));
    }));

  it("sends no control code to a terminal", () =>
    inFolder({ "e\x1b[2J\x9b\u202e": "abc" }, async ({ xhash }) => {
      const name = "e\x1b[2J\x9b\u202e";
      const shown = "'e'$'\\033''[2J'$'\\302\\233\\342\\200\\256'";
      const stdout = { isTerminal: true };
      const piped = `${ABC}  ${name}\n`;
      assertEquals(await xhash([name]), passed(piped));
      assertEquals(
        await xhash([name], { stdout }),
        passed(`${ABC}  ${shown}\n`),
      );
      assertEquals(
        await xhash("-c", { stdout, input: piped }),
        passed(`${shown}: OK\n`),
      );
      const { out } = await xhash(["--json", name], { stdout });
      assertMatch(out, /^[ -~]+\n$/);
      assertEquals(JSON.parse(out).file, name);
    }));

  it("reports an unreadable file and goes on", () =>
    inFolder({ "d/a": "abc" }, async ({ xhash }) => {
      assertEquals(
        await xhash(["no such", "d", "d/a/b", "d/a"]),
        failed(
          `${ABC}  d/a\n`,
          "xhash: 'no such': No such file or directory\nxhash: d: Is a directory\nxhash: d/a/b: Not a directory\n",
        ),
      );
    }));

  it(
    "ends quietly on a closed pipe, and loudly on a full disk",
    withAbc(async ({ xhash }) => {
      const broken = (code) => ({
        stdout: {
          write() {
            throw Object.assign(new Error(), { code });
          },
        },
      });
      assertEquals(await xhash("a missing", broken("EPIPE")), {
        status: 141,
        out: "",
        err: "",
      });
      assertEquals(
        await xhash("a", broken("ENOSPC")),
        failed("", "xhash: write error: No space left on device\n"),
      );
    }),
  );

  it(
    "hashes strings, and writes base64 and JSON",
    withAbc(async ({ xhash }) => {
      assertEquals(
        await xhash(["-s", "é", "a", "-s", ""]),
        passed(`${sum("é")}  "é"\n${ABC}  a\n${sum("")}  ""\n`),
      );
      for (const encoding of ["base64", "base64url"]) {
        assertEquals(
          await xhash(`--encoding ${encoding} a`),
          passed(`${sum("abc", "sha256", encoding)}  a\n`),
        );
      }
      const { out, status } = await xhash("--json -a md5,256 a missing -s abc");
      const digests = { md5: sum("abc", "md5"), sha256: ABC };
      assertEquals(status, 1);
      assertEquals(out.trim().split("\n").map((line) => JSON.parse(line)), [
        { file: "a", size: 3, digests },
        { file: "missing", error: "No such file or directory" },
        { string: "abc", size: 3, digests },
      ]);
    }),
  );

  it("keys HMAC with every byte of a file", () =>
    inFolder(
      { a: "abc", key: "k\n", empty: "", big: "k".repeat(2 ** 20 + 1) },
      async ({ xhash }) => {
        const line = `HMAC-SHA256 (a) = ${
          createHmac("sha256", "k\n").update("abc").digest("hex")
        }\n`;
        assertEquals(await xhash("--hmac-key-file key --tag a"), passed(line));
        assertEquals(
          await xhash("--hmac-key-file - --tag a", { input: "k\n" }),
          passed(line),
        );
        for (
          const [args, part] of Object.entries({
            "empty a": "the key is empty",
            "big a": "over 1 MiB",
            "missing a": "No such file",
            "-": "both the key and a FILE",
            "key -a crc32 a": "crc32",
          })
        ) {
          const { status, out, err } = await xhash(`--hmac-key-file ${args}`);
          assertEquals([status, out], [1, ""]);
          assertStringIncludes(err, part);
        }
      },
    ));

  it(
    "keeps the order when workers take the large files",
    withAbc(async ({ xhash, put, path }) => {
      const sizes = { huge: 64 << 20, b: 1 << 20, c: 3 << 20, d: 1 << 18 };
      const lines = { a: `${sum("abc", "sha1")}  a\n` };
      for (const [name, size] of Object.entries(sizes)) {
        put(name, "");
        fs.truncateSync(path(name), size);
        lines[name] = `${sum(new Uint8Array(size), "sha1")}  ${name}\n`;
      }
      const names = [
        "huge",
        "a",
        "b",
        "c",
        "d",
        "b",
        "d",
        "c",
        ...Array(4200).fill("a"),
        "b",
      ];
      const { out, err } = await xhash(["-a1", "--time", ...names, "missing"]);
      assertEquals(out, names.map((name) => lines[name]).join(""));
      assertMatch(
        err,
        /^xhash: missing: No such .*\nxhash: 4209 inputs, 73\.5 MiB in /,
      );
    }),
  );

  it("shows progress on a terminal only, and only when it is slow", () =>
    inFolder({ big: new Uint8Array(2 << 20) }, async ({ xhash }) => {
      let time = 0;
      const slow = () => time += 200;
      const stderr = { isTerminal: true };
      const { out, err } = await xhash("big big", { stderr, now: slow });
      assertEquals(out, `${sum(new Uint8Array(2 << 20))}  big\n`.repeat(2));
      assertMatch(
        err,
        /\[#{10}-{10}\] {2}50% of 4\.0 MiB {2}[\d.]+ .iB\/s {2}0:\d\d left/,
      );
      assert(err.endsWith("\r\x1b[K"));
      assertEquals((await xhash("big", { now: slow })).err, "");
      assertEquals((await xhash("big", { stderr })).err, "");
    }));

  it("prints the package's version, and the name of every hash", async () => {
    const { version } = JSON.parse(readText("deno.json"));
    assertEquals(await xhash("--version"), passed(`xhash ${version}\n`));
    assertEquals(
      (await xhash("--list")).out.trim().split("\n"),
      extra.listHashes(),
    );
  });
});

describe("xhash --recursive", () => {
  it("goes depth first, by the bytes of the names", () => {
    const order = ["B", "a/x", "a/y/z", "a-b", "é", "\uff21", "😀"];
    const files = Object.fromEntries(
      order.toReversed().map((name) => [`d/${name}`, name]),
    );
    return inFolder(files, async ({ xhash }) => {
      const lines = (prefix) =>
        order.map((name) => `${sum(name)}  ${prefix}${name}\n`).join("");
      assertEquals(
        await xhash("-r d/ d/B"),
        passed(`${lines("d/")}${sum("B")}  d/B\n`),
      );
      assertEquals(await xhash("-r"), passed(lines("./d/")));
    });
  });

  it("follows links to files, and no loops", () =>
    inFolder({ "d/a": "abc" }, async ({ xhash, path }) => {
      fs.symlinkSync("a", path("d/b"));
      fs.symlinkSync(".", path("d/c"));
      const out = `${ABC}  d/a\n${ABC}  d/b\n`;
      const err = "xhash: d/c: skipped, it is a link to a folder\n";
      assertEquals(await xhash("-r d"), passed(out, err));
      fs.symlinkSync("gone", path("d/e"));
      assertEquals(
        await xhash("-r d"),
        failed(out, `${err}xhash: d/e: No such file or directory\n`),
      );
    }));
});

describe("xhash --self-test", () => {
  it("passes for every root algorithm on every engine", async () => {
    const expected = listHashes().flatMap((name) => {
      const { parameters = {} } = KNOWN_ANSWERS.find((row) =>
        row.name === name
      );
      return getHash(name).with(parameters).engines().map((engine) =>
        `${name} (${engine}): OK`
      );
    });
    const { status, out } = await xhash("--self-test");
    assertEquals([status, out.trim().split("\n").sort()], [0, expected.sort()]);
  });

  it("fails on a wrong answer", () => {
    for (const wrong of [{ short: "00" }, { long: "00" }]) {
      let text = "";
      const sink = { write: (bytes) => text += Buffer.from(bytes) };
      const output = new Output({ stdout: sink, stderr: sink });
      assertEquals(
        selfTest(output, [{ ...KNOWN_ANSWERS[0], ...wrong }]),
        false,
      );
      assertStringIncludes(text, "md5 (js): FAILED\n");
    }
  });
});

describe("a file name", () => {
  it("keeps its bytes, valid UTF-8 or not", () => {
    const edges = [
      0x41,
      0x80,
      0x8f,
      0x90,
      0xa0,
      0xbf,
      0xc0,
      0xc2,
      0xe0,
      0xed,
      0xef,
      0xf0,
      0xf4,
      0xff,
    ];
    for (let i = 0; i < edges.length ** 4; i += 3) {
      const bytes = Buffer.from(
        [0, 1, 2, 3].map((place) =>
          edges[Math.floor(i / edges.length ** place) % edges.length]
        ),
      );
      const name = decodeName(bytes.toString("latin1"));
      assert(bytes.equals(encodeName(name)), bytes.toString("hex"));
      if (!`${bytes}`.includes("\ufffd")) assertEquals(name, `${bytes}`);
    }
  });

  it("is quoted in messages as coreutils quotes it", () => {
    for (
      const [name, quoted] of Object.entries({
        "é,%+@]_-.#": "é,%+@]_-.#",
        "": "''",
        "#a": "'#a'",
        "a:b": "'a:b'",
        "it's": `"it's"`,
        "a'$": "'a'\\''$'",
        "a\nb": "'a'$'\\n''b'",
        "\udcff": "''$'\\377'",
      })
    ) assertEquals(quote(name), quoted);
  });
});
