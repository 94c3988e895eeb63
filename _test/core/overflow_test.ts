import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { execFileSync } from "node:child_process";
import { hasherOf } from "../../_core/hash.ts";
import { toBytes } from "../../_core/input.ts";
import { getHash, hasHash } from "../../extra/registry.ts";
import { commandFor } from "../helpers/child.ts";
import { ROWS } from "../table/mod.ts";

/** A known answer for each compression function. CRCs differ only by width. */
function firstUses() {
  const uses = new Map();
  for (const { hash, known: [[message, hex]], engines = [] } of ROWS) {
    const { name, digestSize } = hash;
    if (!hasHash(name) || getHash(name) !== hash) continue;
    const family = name.startsWith("crc")
      ? digestSize
      : hasherOf(hash, "test").algorithm.compressor;
    if (!uses.has(family)) {
      uses.set(family, [name, [...toBytes(message)], hex, engines]);
    }
  }
  assert(uses.size > 60);
  return [...uses.values()];
}

describe("a stack overflow at any depth of a first use", () => {
  it("spoils no later call, and a state that it cut into refuses", () => {
    const script = new URL("overflow_child.ts", import.meta.url);
    const output = execFileSync(...commandFor(script), {
      encoding: "utf8",
      input: JSON.stringify(firstUses()),
    });
    const { wrong, overflows, refusals } = JSON.parse(output);
    assertEquals(wrong, []);
    assert(overflows > 1000 && refusals > 0, output);
  });
});
