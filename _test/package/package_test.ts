// The package as a whole: its manifests, its registry and its generated page.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { algorithmsPage, exportedHashes } from "../../_tools/algorithms.ts";
import {
  npmEntries,
  readManifest,
  sourceExports,
} from "../../_tools/exports.ts";
import { getHash, hasHash, listHashes } from "../../extra/registry.ts";
import * as root from "../../registry.ts";
import { ROWS } from "../table/mod.ts";

describe("deno.json and package.json", () => {
  const [deno, npm] = ["deno.json", "package.json"].map(readManifest);

  it("export every public file: run `deno task exports`", () => {
    assertEquals(deno.exports, sourceExports());
    // The order of conditions matters.
    const fresh = { ...npm, ...npmEntries() };
    assertEquals(JSON.stringify(npm), JSON.stringify(fresh));
  });

  it("agree on the name, version, licence and dependencies", () => {
    for (const key of ["name", "version", "license"]) {
      assertEquals(npm[key], deno[key]);
    }
    for (const [name, range] of Object.entries(npm.peerDependencies)) {
      assertEquals(deno.imports[name], `npm:${name}@${range}`);
    }
  });
});

describe("extra/registry", () => {
  it("finds every hash that a module exports, and the small registry's", async () => {
    for (const hash of (await exportedHashes()).keys()) {
      assert(getHash(hash.name) === hash, hash.name);
    }
    for (const name of [...root.listHashes(), "RSA-SHA256", "rmd160"]) {
      assert(getHash(name) === root.getHash(name), name);
    }
  });

  it("lists no hash that the table of tests lacks, CRC models aside", () => {
    const tested = new Set(ROWS.map(({ hash }) => hash.name));
    const missing = listHashes().filter((name) => !tested.has(name));
    assertEquals(missing.filter((name) => !/^crc\d+-/.test(name)), []);
  });

  it("takes aliases, and refuses names with two meanings", () => {
    assertEquals(getHash("CRC-16/MODBUS").name, "crc16-modbus");
    assertEquals(getHash("xmodem").name, "crc16-xmodem");
    assertEquals(getHash("tiger192,3").name, "tiger192");
    assertEquals(getHash("CKSUM").name, "cksum");
    assertEquals(["sha", "skein256", "murmur3"].filter(hasHash), []);
    assertThrows(() => getHash("whirpool"), TypeError, '"whirlpool"');
  });
});

describe("docs/algorithms.md", () => {
  it("is up to date: run `deno task docs`", async () => {
    const page = new URL("../../docs/algorithms.md", import.meta.url);
    assertEquals(readFileSync(page, "utf8"), await algorithmsPage());
  });
});
