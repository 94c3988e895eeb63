import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fs from "node:fs";
import { filterOf } from "../../_cli/exclude.ts";
import { failed, inFolder, passed, sum } from "../helpers/xhash.ts";

const line = (contents, name, hash?) => `${sum(contents, hash)}  ${name}\n`;
const FILES = { "d/a": "1", "d/sub/b": "2" };
const SUMS = line("1", "d/a") + line("2", "d/sub/b");
const ONE_UNLISTED = "xhash: WARNING: 1 file is NOT listed\n";
const withList = (test) => () => inFolder({ ...FILES, SUMS }, test);
const jsonOf = ({ out }) => out.trim().split("\n").map((l) => JSON.parse(l));

describe("xhash --audit", () => {
  it(
    "passes a folder that is all listed, and names each file that was added",
    withList(async ({ xhash, put }) => {
      const results = "d/a: OK\nd/sub/b: OK\n";
      assertEquals(await xhash("-c SUMS --audit=d"), passed(results));
      // It is a copy, so nothing has moved.
      put("d/sub/.new", "1");
      const added = "d/sub/.new: NOT LISTED\n";
      for (
        const [flags, expected] of Object.entries({
          "": failed(results + added, ONE_UNLISTED),
          "-q": failed(added, ONE_UNLISTED),
          "-q --audit=d/sub": failed(added, ONE_UNLISTED),
          "--status": failed("", ""),
          "-q --exclude=x --exclude=.*": passed(""),
        })
      ) assertEquals(await xhash(`-c SUMS --audit=d ${flags}`), expected);
    }),
  );

  it(
    "knows a file however its path is written, and a link as another file",
    withList(async ({ xhash, put, path }) => {
      fs.symlinkSync("d", path("link"));
      put("OTHER", line("1", "./link//a") + line("2", path("d/sub/../sub/b")));
      for (const folder of ["d", "./d/", "link", "d/sub/..", path("d")]) {
        for (const list of ["SUMS", "OTHER"]) {
          const result = await xhash(["-cq", list, "--audit", folder]);
          assertEquals(result, passed(""));
        }
      }
      fs.symlinkSync("a", path("d/c"));
      assertEquals(
        await xhash("-cq SUMS --audit=d"),
        failed("d/c: NOT LISTED\n", ONE_UNLISTED),
      );
    }),
  );

  it(
    "joins several lists, and does not report the lists themselves",
    withList(async ({ xhash, put, path, folder }) => {
      assertEquals(await xhash("-cq ./SUMS --audit=."), passed(""));
      const stdin = fs.openSync(path("SUMS"), "r");
      const fromStdin = await xhash("-cq --audit=.", { stdin });
      fs.closeSync(stdin);
      assertEquals(fromStdin, passed(""));
      put("c", "3");
      put("d/MORE", line("3", "c"));
      const args = ["-cq", "SUMS", "d/MORE", "--audit", folder];
      assertEquals(await xhash(args), passed(""));
    }),
  );

  it(
    "says which files have moved, also in JSON and under --ignore-missing",
    withList(async ({ xhash, put, path }) => {
      fs.renameSync(path("d/sub/b"), path("d/x"));
      put("d/new", "3");
      put("d/y", "2");
      assertEquals(
        await xhash("-cq SUMS --audit=d --ignore-missing"),
        failed(
          "d/new: NOT LISTED\nd/x: NOT LISTED, moved from d/sub/b\nd/y: NOT LISTED\n",
          "xhash: WARNING: 3 files are NOT listed (1 moved)\n",
        ),
      );
      const error = "No such file or directory";
      assertEquals(jsonOf(await xhash("-cq SUMS --audit=d --json")), [
        { file: "d/sub/b", algorithm: "sha256", status: "unreadable", error },
        { file: "d/new", status: "unlisted" },
        { file: "d/x", status: "moved", from: "d/sub/b" },
        { file: "d/y", status: "unlisted" },
      ]);
    }),
  );

  it("pairs equal files by name, and finds the algorithm when all have moved", () =>
    inFolder({ "new/a": "", "new/b": "" }, async ({ xhash }) => {
      const input = ["old/b", "old/a"].map((n) => line("", n, "sha512-256"));
      const { out } = await xhash("-c --audit=new --ignore-missing", {
        input: input.join(""),
      });
      assertEquals(
        out,
        "new/a: NOT LISTED, moved from old/a\nnew/b: NOT LISTED, moved from old/b\n",
      );
    }));

  it(
    "fails on a folder that it cannot walk, and notes what -r would skip",
    withList(async ({ xhash, path }) => {
      fs.symlinkSync("sub", path("d/link"));
      assertEquals(
        await xhash("-cq SUMS --audit=d"),
        passed("", "xhash: d/link: skipped, it is a link to a folder\n"),
      );
      fs.symlinkSync("absent", path("d/sub/broken"));
      for (
        const [folder, message] of Object.entries({
          "absent": "absent: No such file or directory",
          "d/a": "d/a: Not a directory",
          "d/sub": "d/sub/broken: No such file or directory",
        })
      ) {
        assertEquals(
          await xhash(`-cq SUMS --audit=${folder}`),
          failed("", `xhash: ${message}\n`),
        );
      }
    }),
  );

  it("is refused without --check, as --exclude is where it would do nothing", () =>
    inFolder({}, async ({ xhash }) => {
      for (
        const [args, message] of Object.entries({
          "--audit=.": "needs --check",
          "--audit=. --expect=00 a": "needs --check",
          "--exclude=a b": "needs --recursive or --audit",
          "--exclude=a -c b": "needs --recursive or --audit",
        })
      ) {
        const { status, err } = await xhash(args);
        assertEquals(status, 1);
        assertStringIncludes(err, message);
      }
    }));
});

describe("xhash --exclude", () => {
  it(
    "leaves files and folders out of -r, but not those that are named or listed",
    withList(async ({ xhash, put, path }) => {
      fs.symlinkSync("absent", path("d/sub/broken"));
      const onlyA = passed(line("1", "d/a"));
      assertEquals(await xhash("-r d --exclude=sub"), onlyA);
      assertEquals(await xhash("-r d --exclude=sub/b --exclude=br*"), onlyA);
      assertEquals(await xhash("-r d/a --exclude=a"), onlyA);
      const records = jsonOf(await xhash("-r d --json --exclude=/sub"));
      assertEquals(records.map(({ file }) => file), ["d/a"]);
      put("d/sub/b", "changed");
      const { out } = await xhash("-cq SUMS --audit=d --exclude=sub");
      assertEquals(out, "d/sub/b: FAILED\n");
    }),
  );

  it("matches names or paths, and has three wildcards", () => {
    for (
      const [glob, matched, others] of [
        ["*.log", ["a.log", "d/e/.log", "d.log/", "a\n.log"], [
          "a.logs",
          "alog",
        ]],
        ["a?c", ["abc", "d/a😀c"], ["ac", "a/c", "abbc"]],
        ["a**c", ["d/abbc"], ["a/c"]],
        ["d/*.js", ["d/a.js"], ["x/d/a.js", "d/e/a.js"]],
        ["d/**.js", ["d/a.js", "d/e/a.js"], ["a.js"]],
        ["d/**/a", ["d/a", "d/e/f/a/"], ["d/ba", "a"]],
        ["**/a", ["a", "d/e/a"], ["ba"]],
        ["d**/a", ["dx/y/a"], ["da"]],
        ["d/**", ["d/", "d/e/a"], ["d", "dd/"]],
        ["d/", ["d/"], ["d", "e/d/"]],
        ["./a", ["a"], ["d/a"]],
        ["/a", ["a", "a/"], ["d/a"]],
        ["[a-c]{x,y}\\+(|)^$.", ["[a-c]{x,y}\\+(|)^$."], ["ax"]],
        ["", [], ["a", "a/"]],
      ]
    ) {
      const keeps = filterOf([glob]);
      assertEquals([...matched, ...others].filter(keeps), others, glob);
    }
  });
});
