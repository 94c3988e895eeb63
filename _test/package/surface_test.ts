// The public surface may grow and never shrink. `cli_test.ts` pins the flags.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { appendFileSync, readFileSync } from "node:fs";
import process from "node:process";
import { sourceExports } from "../../_tools/exports.ts";
import { listHashes } from "../../extra/registry.ts";
import { hasherOf } from "../../_core/hash.ts";

const PINNED = new URL("../golden/surface.txt", import.meta.url);

/** A value's members, or a hash's name and parameters. */
function insidesOf(value) {
  if (!value.bytesHashed) return Object.keys(value);
  const { name, parameterNames = [] } = hasherOf(value, "pin").algorithm;
  const numeric = value.value ? ["value()"] : [];
  return [`"${name}"`, ...numeric, ...parameterNames.map((key) => `{${key}}`)];
}

function typesOf(url) {
  const exported =
    /^export (?:type|interface) (?:\{([^}]*)|(\w+)|\* from "(.*)")/gm;
  return [...readFileSync(url, "utf8").matchAll(exported)].flatMap(
    ([, list, name, from]) =>
      name ?? list?.match(/\w+/g) ?? typesOf(new URL(from, url)),
  );
}

/** Maps each export to the words that must stay true of it. */
async function surface() {
  const found = new Map([["listHashes()", listHashes()]]);
  for (const [path, file] of Object.entries(sourceExports())) {
    const url = new URL(`../.${file}`, import.meta.url);
    const module = await import(url.href);
    found.set(path, [...Object.keys(module), ...typesOf(url)]);
    for (const [name, value] of Object.entries(module)) {
      if (typeof value === "object") {
        found.set(`${path}#${name}`, insidesOf(value));
      }
    }
  }
  return found;
}

describe("the public surface", () => {
  it("has lost nothing, and what it gained is pinned: ADD_GOLDEN=1", async () => {
    const now = await surface();
    const pinned = new Map();
    for (const line of readFileSync(PINNED, "utf8").trim().split("\n")) {
      const [key, ...words] = line.trim().split(" ");
      pinned.set(key, [...pinned.get(key) ?? [], ...words]);
    }
    const lacking = (these, those) =>
      [...these].flatMap(([key, words]) =>
        words.filter((word) => !those.get(key)?.includes(word))
          .map((word) => `${key} ${word}`)
      );
    assertEquals(lacking(pinned, now), [], "Removed");
    if (process.env.ADD_GOLDEN) {
      const lines = lacking(now, pinned).map((line) => `${line}\n`);
      appendFileSync(PINNED, lines.join(""));
    } else assertEquals(lacking(now, pinned), []);
  });
});
