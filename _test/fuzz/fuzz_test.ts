// A short, fixed run of each fuzz target, and what longer runs have found.

import { assert, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { md6 } from "../../extra/md6.ts";
import { hmac, sha256 } from "../../mod.ts";
import { inFolder } from "../helpers/folder.ts";
import { sealed } from "./saved.ts";
import { TARGETS } from "./targets.ts";
import { seeded } from "../helpers/random.ts";

const SEEDS = 250;

describe("damaged input gets a right answer or an error of our own", () => {
  for (const target of TARGETS) {
    it(`in the fuzz target "${target}"`, () =>
      inFolder(async (folder) => {
        const { tryInput } = await import(`./${target}.ts`);
        let taken = 0;
        for (let seed = 0; seed < SEEDS; seed++) {
          try {
            if (await tryInput(seeded(seed), () => {}, folder)) taken++;
          } catch (cause) {
            throw new Error(`SEED=${seed}: ${cause.message}`, { cause });
          }
        }
        assert(taken > 0.05 * SEEDS && taken < 0.95 * SEEDS, `${taken} taken`);
      }));
  }
});

describe("a forged saved state", () => {
  it("cannot change the key, levels or rounds of MD6", () => {
    for (const hash of [md6, md6.with({ levels: 0, key: "key" })]) {
      const saved = hash.save(hash.create({ resumable: true }));
      // The key has 16 words, the control word two, and the padding count one.
      for (let word = 0; word < 19; word++) {
        const body = Buffer.from(saved.subarray(0, -4));
        body.writeInt32LE(2 ** 31 - 1, 18 + body.readUInt32LE(14) + 4 * word);
        assertThrows(() => hash.restore(sealed(body)), TypeError, "changed");
      }
    }
  });

  it("cannot reach 2^53 bytes together with the block of an HMAC's key", () => {
    const hash = hmac.keyed(sha256, "key");
    const saved = hash.save(hash.create({ resumable: true }));
    const body = Buffer.from(saved.subarray(0, -4));
    body.writeBigUInt64LE(2n ** 53n - 128n, 4);
    assert(hash.bytesHashed(hash.restore(sealed(body))) === 2 ** 53 - 128);
    body.writeBigUInt64LE(2n ** 53n - 64n, 4);
    assertThrows(() => hash.restore(sealed(body)), TypeError, "changed");
  });
});
