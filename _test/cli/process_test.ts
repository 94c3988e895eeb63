// The command as a process of this runtime. On Deno it may only read.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readFileSync, symlinkSync, truncateSync } from "node:fs";
import process from "node:process";
import {
  CLI,
  failed,
  inFolder,
  isDeno,
  passed,
  shell,
  sum,
} from "../helpers/xhash.ts";

const ABC = sum("abc");
const onUnix = process.platform === "win32" ? describe.skip : describe;
const onDeno = isDeno ? it : it.skip;
const onLinux = process.platform === "linux" ? it : it.skip;

onUnix("the xhash process", () => {
  it("reads pipes and FIFOs, and sets its exit status", () =>
    inFolder({ a: "abc" }, ({ folder }) => {
      const script =
        "mkfifo f; (printf a; sleep 0.1; printf b; sleep 0.1; printf c) > f &\nprintf x | xhash a - f '' a/";
      assertEquals(
        shell(folder, script),
        failed(
          `${ABC}  a\n${sum("x")}  -\n${ABC}  f\n`,
          "xhash: '': No such file or directory\nxhash: a/: Not a directory\n",
        ),
      );
    }));

  it("starts through a symlink, but not when it is imported", () =>
    inFolder(
      { "use.mts": `import ${JSON.stringify(CLI)};` },
      ({ folder, path }) => {
        symlinkSync(CLI, path("link.ts"));
        // Deno looks for a module's imports beside the link.
        const entry = isDeno ? CLI : path("link.ts");
        assertEquals(
          shell(folder, "xhash -s abc", entry),
          passed(`${ABC}  "abc"\n`),
        );
        assertEquals(
          shell(folder, "xhash -s abc", path("use.mts")),
          passed(""),
        );
      },
    ));

  it("follows a link before it follows ..", () =>
    inFolder({ a: "outer", "d/a": "abc", "d/e/f": "" }, ({ folder, path }) => {
      symlinkSync("d/e", path("link"));
      assertEquals(
        shell(folder, "xhash link/../a link/../../a"),
        passed(`${ABC}  link/../a\n${sum("outer")}  link/../../a\n`),
      );
    }));

  it("leaves FIFOs and its own output out of a folder's list", () =>
    inFolder({ a: "abc" }, ({ folder }) => {
      assertEquals(
        shell(folder, "mkfifo f; xhash -r > SUMS && xhash -c SUMS"),
        passed(
          "./a: OK\n",
          "xhash: ./SUMS: skipped, it is the output\nxhash: ./f: skipped, it is not a regular file\n",
        ),
      );
    }));

  onLinux(
    "keeps a name that is not UTF-8, or says that it cannot",
    () =>
      inFolder({ "d/\ufffd": "other" }, ({ folder }) => {
        const script =
          `n=d/$(printf '\\377'); printf abc > "$n"; xhash -r d "$n"; s=$?; rm "$n"; exit $s`;
        const result = shell(folder, script);
        const other = `${sum("other")}  d/\ufffd\n`;
        if (!isDeno) {
          return assertEquals(
            result,
            passed(other + `${ABC}  d/\udcff\n`.repeat(2)),
          );
        }
        assertEquals([result.status, result.out], [1, other.repeat(2)]);
        assertStringIncludes(result.err, "not UTF-8");
      }),
  );

  // Without a terminal Deno refuses in silence what it would else prompt for.
  onDeno(
    "asks Deno for nothing beyond files, with workers running",
    () =>
      inFolder({ big: "" }, ({ folder, path }) => {
        truncateSync(path("big"), 64 << 20);
        const script =
          "export DENO_AUDIT_PERMISSIONS=audit; xhash -a sha1 big big";
        assertEquals(shell(folder, script).status, 0);
        const asked = readFileSync(path("audit"), "utf8").trim().split("\n")
          .map((line) => JSON.parse(line));
        assert(asked.length > 0);
        // The log shows "write" for every open, even one that only reads.
        assertEquals(
          asked.filter(({ permission }) => !/read|write/.test(permission)),
          [],
        );
      }),
  );

  it("ends quietly when its reader does, with workers running", () =>
    inFolder({ a: "abc", big: "" }, ({ folder, path }) => {
      truncateSync(path("big"), 64 << 20);
      const script = `(xhash big ${
        "a ".repeat(4000)
      } big big; echo $? >&2) | { read -r line; echo "$line"; }`;
      const { out, err } = shell(folder, script);
      assertEquals(err, "141\n");
      assert(out.startsWith(sum(new Uint8Array(64 << 20))));
    }));
});
