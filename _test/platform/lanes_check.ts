// The MD5 of a File's parts in browsers, in SIMD lanes and without WebAssembly.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createHash } from "node:crypto";
import { bundle } from "../../_tools/bundle.ts";
import { ENGINES, runIn } from "../../bench/engines.ts";

const PART_SIZE = 1_100_001, COUNT = 16;
const makeData = (size) => new Uint8Array(size).map((_, i) => i % 251);

const PROGRAM = `
  import { encode, hashParts, md5 } from "./mod.ts";
  import { spyOnLanes } from "./_test/helpers/lane_spy.ts";
  const data = (${makeData})(${COUNT * PART_SIZE});
  const file = new File([data], "upload");
  // Chromium runs out of room for slices, so none may be made.
  file.slice = undefined;
  const { result, laneBytes } = await spyOnLanes(() =>
    hashParts(md5, file, { partSize: ${PART_SIZE} })
  );
  say(JSON.stringify({
    digests: result.map((digest) => encode(digest, "hex")),
    shareInLanes: Math.round(10 * laneBytes / data.length) / 10,
  }));`;

const data = makeData(COUNT * PART_SIZE);
const digests = Array.from({ length: COUNT }, (_, i) => {
  const part = data.subarray(i * PART_SIZE, (i + 1) * PART_SIZE);
  return createHash("md5").update(part).digest("hex");
});

async function reportOf(browser, prelude = "") {
  let report;
  const program = prelude + await bundle(PROGRAM);
  await runIn(browser, program, (line) => report = JSON.parse(line));
  return report;
}

describe("hashParts() of a File", () => {
  for (const browser of [ENGINES.chromium, ENGINES.firefox, ENGINES.webkit]) {
    it(`uses lanes in ${browser.title}`, async () => {
      assertEquals(await reportOf(browser), { digests, shareInLanes: 1 });
    });
  }

  it("does without them where there is no WebAssembly", async () => {
    assertEquals(
      await reportOf(ENGINES.chromium, "delete globalThis.WebAssembly;"),
      { digests, shareInLanes: 0 },
    );
  });
});
