// The shape of the published code, read from its import statements.

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { listHashes } from "../../extra/registry.ts";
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

/**
 * `loads` is whether importing `from` runs `to` at once, and `runs` whether it
 * ever can: an import of types never does.
 */
function importsOf(from) {
  const text = readFileSync(new URL(from, ROOT), "utf8");
  const edge = (name, loads, runs = loads) => {
    const isPackage = !name.startsWith(".");
    const to = isPackage ? name : posix.join(posix.dirname(from), name);
    return { from, to, isPackage, loads, runs };
  };
  return [
    ...[...text.matchAll(STATIC)].map(([, type, name]) => edge(name, !type)),
    ...[...text.matchAll(DYNAMIC)].map(([, name]) => edge(name, false, true)),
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

/** Every file that `file` reaches by imports of a `kind`: itself only in a cycle. */
function reachedBy(kind, file, found = new Set()) {
  for (const { from, to, [kind]: isOfKind } of LOCAL) {
    if (from === file && isOfKind && !found.has(to)) {
      reachedBy(kind, to, found.add(to));
    }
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

  it("import each other in no cycle, types aside", () => {
    assertEquals(FILES.filter((file) => reachedBy("runs", file).has(file)), []);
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

describe("_core", () => {
  // The first word of each hash's name, unless that is also an ordinary word.
  const ORDINARY = /^(has|js|one|simd|sum|xor)$/;
  const names = [...listHashes(), "hmac", "scrypt", "argon2", "aes", "rsa"]
    .map((name) => /^[a-z]+/.exec(name)[0]);
  const NAMES = new Set(names.filter((name) => !ORDINARY.test(name)));

  /** The algorithms in a file's code and strings. Comments may give examples. */
  function namedIn(file) {
    const code = readFileSync(new URL(file, ROOT), "utf8")
      .replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
    const words = code.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? [];
    return words.map((word) => word.toLowerCase()).filter((w) => NAMES.has(w));
  }

  it("names no algorithm", () => {
    assert(namedIn("blake3.ts").includes("blake"));
    const found = FILES.filter((file) => file.startsWith("_core/"))
      .flatMap((file) => namedIn(file).map((name) => `${file}: ${name}`));
    // One error message gives `sha256` as an example of a hash.
    assertEquals(found, ["_core/hash.ts: sha"]);
  });
});

describe("importing an algorithm", () => {
  it("loads no other", () => {
    assert(["sha256.ts", "extra/md4.ts"].every((f) => ALGORITHMS.includes(f)));
    const others = ALGORITHMS.flatMap((from) =>
      [...reachedBy("loads", from)].filter((to) => ALGORITHMS.includes(to))
        .map((to) => ({ from, to }))
    );
    // `crc("CRC-32")` is the very hash that `crc32.ts` exports.
    assertEquals(named(others), ["checksum/crc.ts -> crc32.ts"]);
  });
});
