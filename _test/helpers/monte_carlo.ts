// NIST's Monte Carlo test of SHA-1 and SHA-2.

import { assertEquals } from "@std/assert";
import { decodeHex, encodeHex } from "@std/encoding";
import { describe } from "@std/testing/bdd";
import { itWithShared, readVectors } from "./vectors.ts";

/** Registers the checks for `rows`. */
export function describeMonteCarlo(rows) {
  describe("NIST's Monte Carlo chains", () => {
    for (const { hash } of rows) {
      itWithShared(
        `${hash.name} reaches every checkpoint on every engine`,
        () => {
          const { seed, checkpoints } = readVectors(
            `standard/${hash.name.replace("-", "_")}`,
          )
            .cases.find((c) => c.kind === "monte");
          const size = hash.digestSize;
          for (const engine of hash.engines()) {
            const pinned = hash.with({ engine });
            const window = new Uint8Array(3 * size);
            let digest = decodeHex(seed);
            for (const checkpoint of checkpoints) {
              for (let i = 0; i < 3; i++) window.set(digest, i * size);
              for (let i = 0; i < 1000; i++) {
                digest = pinned.hash(window);
                window.copyWithin(0, size).set(digest, 2 * size);
              }
              assertEquals(encodeHex(digest), checkpoint);
            }
          }
        },
      );
    }
  });
}
