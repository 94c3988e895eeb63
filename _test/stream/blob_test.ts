import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { execFileSync } from "node:child_process";
import { truncateSync, writeFileSync } from "node:fs";
import process from "node:process";
import { hashParts, hashStream, md5 } from "../../mod.ts";
import { commandFor } from "../helpers/child.ts";
import { inFolder } from "../helpers/folder.ts";

const itOnNode = process.versions.deno || process.versions.bun ? it.skip : it;
const itOnBun = process.versions.bun ? it : it.skip;

describe("a Blob that has been hashed", () => {
  itOnNode("is freed, although Node 24 leaks one that was streamed", () => {
    const script = new URL("./blob_memory.ts", import.meta.url);
    const output = execFileSync(...commandFor(script, [], ["--expose-gc"]));
    const left = Object.entries(JSON.parse(output));
    assertEquals(left.length, 4);
    for (const [way, mib] of left) assert(mib < 12, `${way} left ${mib} MiB`);
  });
});

describe("a Blob that is shorter than its size", () => {
  const SIZE = 6 << 20;

  async function assertBlamesChange(blob) {
    const advice = "its file may have changed";
    await assertRejects(() => hashStream(md5, blob), Error, advice);
    for (const partSize of [1 << 16, 1 << 20]) {
      const call = () => hashParts(md5, blob, { partSize });
      await assertRejects(call, Error, advice);
    }
  }

  it("is not taken for a file of 4 GiB", () => {
    const blob = new Blob([new Uint8Array(SIZE - 1)]);
    Object.defineProperty(blob, "size", { value: SIZE });
    return assertBlamesChange(blob);
  });

  itOnBun(
    "is rejected when its file was truncated",
    () =>
      inFolder((folder) => {
        const path = `${folder}/upload`;
        writeFileSync(path, new Uint8Array(SIZE));
        const file = globalThis.Bun.file(path);
        assertEquals(file.size, SIZE);
        truncateSync(path, 100);
        return assertBlamesChange(file);
      }),
  );
});
