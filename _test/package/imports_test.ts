// The shape of the published code, read from its import statements.

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { readManifest, sourceExports } from "../../_tools/exports.ts";

const ROOT = new URL("../../", import.meta.url);
const STATIC = /^(?:import|export)( type)? (?:[\w\s{},*$]+ from )?"(.+)";/gm;
const DYNAMIC = /\bimport\("(.+?)"\)/g;

function sourcesIn(folder, skipped) {
  return readdirSync(new URL(`./${folder}`, ROOT), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && !skipped.includes(name))
    .flatMap((entry) => {
      const path = folder + entry.name;
      if (entry.isDirectory()) return sourcesIn(`${path}/`, []);
      return /\.[jt]s$/.test(path) ? [path] : [];
    });
}

/** `loads` is whether importing `from` runs `to` at once. */
function importsOf(from) {
  const text = readFileSync(new URL(from, ROOT), "utf8");
  const edge = (name, loads) => {
    const isPackage = !name.startsWith(".");
    const to = isPackage ? name : posix.join(posix.dirname(from), name);
    return { from, to, isPackage, loads };
  };
  return [
    ...[...text.matchAll(STATIC)].map(([, type, name]) => edge(name, !type)),
    ...[...text.matchAll(DYNAMIC)].map(([, name]) => edge(name, false)),
  ];
}

const { exclude, publish } = readManifest("deno.json");
const FILES = sourcesIn("", [...exclude, ...publish.exclude]);
const IMPORTS = FILES.flatMap(importsOf);
const LOCAL = IMPORTS.filter(({ isPackage }) => !isPackage);
const PUBLIC = Object.values(sourceExports()).map((path) => path.slice(2));

const ROOT_ALGORITHMS = importsOf("_listing.ts").map(({ to }) => to)
  .filter((file) => PUBLIC.includes(file));
const ALGORITHMS = [
  ...ROOT_ALGORITHMS,
  ...PUBLIC.filter((file) => /^(checksum|extra)\/(?!registry)/.test(file)),
];

/** From the bottom up. A file belongs to the first layer that takes it. */
const LAYERS = [
  (file) => file.startsWith("_core/"),
  (file) => file.startsWith("_families/"),
  (file) => file.startsWith("_async/"),
  // These read written digests and load no algorithm.
  (file) =>
    /^_integrity\/(digits|hash_name|mismatch|shape|tag|written_digest)\.ts/
      .test(file),
  (file) => ROOT_ALGORITHMS.includes(file),
  (file) =>
    /^_(adapters|batch|lite|node|pool|stream|value)\//.test(file) ||
    /^(?!cli\.ts|integrity\.ts)\w+\.ts/.test(file),
  (file) => /^(checksum|cipher|kdf|random)\//.test(file),
  (file) => /^(compat|extra|sign)\//.test(file),
  (file) => /^(_integrity\/|integrity\.ts)/.test(file),
  (file) => /^(_cli\/|cli\.ts)/.test(file),
];

const layerOf = (file) => LAYERS.findIndex((takes) => takes(file));
const named = (edges) => edges.map(({ from, to }) => `${from} -> ${to}`);

/** Every file that importing `file` runs: itself only through a cycle. */
function loadedBy(file, found = new Set()) {
  for (const { from, to, loads } of LOCAL) {
    if (from === file && loads && !found.has(to)) loadedBy(to, found.add(to));
  }
  return found;
}

describe("the published files", () => {
  it("each have a layer, and are reached from an entry point", () => {
    assertEquals(FILES.filter((file) => layerOf(file) < 0), []);
    assertEquals(named(LOCAL.filter(({ to }) => !FILES.includes(to))), []);
    // A pool starts its workers by URL.
    const reached = new Set([...PUBLIC, "_pool/xhash_worker.js"]);
    for (const file of reached) {
      for (const { from, to } of LOCAL) if (from === file) reached.add(to);
    }
    assertEquals([...reached].sort(), FILES.toSorted());
  });

  it("import nothing from a layer above", () => {
    const upward = LOCAL.filter(({ from, to }) => layerOf(to) > layerOf(from));
    assertEquals(named(upward), []);
  });

  it("load each other in no cycle", () => {
    assertEquals(FILES.filter((file) => loadedBy(file).has(file)), []);
  });

  it("import a package only in cipher/ and sign/, and only @noble", () => {
    const outside = IMPORTS.filter(({ isPackage }) => isPackage);
    const isAllowed = ({ from, to }) =>
      /^(cipher|sign)\//.test(from) && to.startsWith("@noble/");
    assert(outside.some(isAllowed));
    assertEquals(named(outside.filter((edge) => !isAllowed(edge))), []);
    const inward = LOCAL.filter(({ from, to }) =>
      /^(cipher|sign)\//.test(to) && !/^(cipher|sign)\//.test(from)
    );
    assertEquals(named(inward), []);
  });
});

describe("importing an algorithm", () => {
  it("loads no other", () => {
    assert(["sha256.ts", "extra/md4.ts"].every((f) => ALGORITHMS.includes(f)));
    const others = ALGORITHMS.flatMap((from) =>
      [...loadedBy(from)].filter((to) => ALGORITHMS.includes(to))
        .map((to) => ({ from, to }))
    );
    // `crc("CRC-32")` is the very hash that `crc32.ts` exports.
    assertEquals(named(others), ["checksum/crc.ts -> crc32.ts"]);
  });
});
