// A few cells of `deno task bench`. This checks that they run, not how fast.

import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { run } from "./project.ts";

const bench = (...args) => run(".", "deno", "task", "bench", ...args).stdout;

describe("`deno task bench`", () => {
  it("times us and the peers in each chosen cell", () => {
    const report = bench("root", "^(32 B|1 MiB): crc32c$");
    const rows = report.matchAll(/^\| (\S+) +\| +[\d.]+ [nµm]?s /gm);
    const libraries = ["@x/hash", "hash-wasm", "crc-32"];
    assertEquals(
      Array.from(rows, ([, library]) => library),
      [...libraries, ...libraries],
      report,
    );
  });

  it("fails if no cell matches", () => {
    assertThrows(() => bench("lite", "md0"), Error, "No cell of lite matches");
  });
});
