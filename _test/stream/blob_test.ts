import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { execFileSync } from "node:child_process";
import process from "node:process";
import { commandFor } from "../helpers/child.ts";

const itOnNode = process.versions.deno || process.versions.bun ? it.skip : it;

describe("a Blob that has been hashed", () => {
  itOnNode("is freed, although Node 24 leaks one that was streamed", () => {
    const script = new URL("./blob_memory.ts", import.meta.url);
    const output = execFileSync(...commandFor(script, [], ["--expose-gc"]));
    const left = Object.entries(JSON.parse(output));
    assertEquals(left.length, 4);
    for (const [way, mib] of left) assert(mib < 12, `${way} left ${mib} MiB`);
  });
});
