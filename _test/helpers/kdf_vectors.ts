// The public vectors of key derivation, for the quick tests and the slow ones.

import { assert, assertEquals } from "@std/assert";
import { decodeHex, encodeHex } from "@std/encoding";
import crypto from "node:crypto";
import { argon2d, argon2i, argon2id } from "../../kdf/argon2.ts";
import { verifyPassword } from "../../kdf/password.ts";
import { pbkdf2 } from "../../kdf/pbkdf2.ts";
import { scrypt } from "../../kdf/scrypt.ts";
import { getHash } from "../../registry.ts";
import { itWithShared, readVectors } from "./vectors.ts";

/** Node has Argon2 from 24.7 on. Other runtimes may have it only to throw. */
export const HAS_NATIVE_ARGON2 = (() => {
  const cost = { parallelism: 1, tagLength: 4, memory: 8, passes: 1 };
  try {
    return !!crypto.argon2Sync("argon2d", {
      message: "",
      nonce: "saltsalt",
      ...cost,
    });
  } catch {
    return false;
  }
})();

// For each file, the ways to run a case: whether that is slow, and the run.

function* pbkdf2Runs(c, P, S) {
  const options = { iterations: c.iterations, length: c.out.length / 2 };
  const hash = getHash(c.hash);
  const work = options.iterations * options.length;
  for (const engine of hash.engines()) {
    const slow = c.slow || work > (engine === "wasm" ? 1e6 : 2e5);
    yield [slow, () => pbkdf2(hash.with({ engine }), P, S, options)];
  }
}

function* scryptRuns(c, P, S) {
  const options = { N: c.N, r: c.r, p: c.p, length: c.out.length / 2 };
  for (const engine of ["js", "wasm", "native"]) {
    yield [c.slow, () => scrypt(P, S, { ...options, engine })];
  }
}

function argon2Runs(argon2) {
  return function* (c, P, S) {
    const options = {
      memory: c.memoryKiB,
      iterations: c.iterations,
      parallelism: c.parallelism,
      length: c.out.length / 2,
      secret: decodeHex(c.secret),
      associatedData: decodeHex(c.ad),
      version: c.version,
    };
    const native = HAS_NATIVE_ARGON2 && c.version !== 16 ? ["native"] : [];
    for (const engine of ["js", "wasm", ...native]) {
      const work = c.memoryKiB * c.iterations;
      yield [work > (engine === "wasm" ? 65536 : 1024), () => {
        if (c.encoded && engine === "wasm") {
          assert(verifyPassword(P, c.encoded));
        }
        return argon2(P, S, { ...options, engine });
      }];
    }
  };
}

const RUNS = {
  pbkdf2: pbkdf2Runs,
  scrypt: scryptRuns,
  argon2d: argon2Runs(argon2d),
  argon2i: argon2Runs(argon2i),
  argon2id: argon2Runs(argon2id),
};

/** Registers the quick or the slow part of each file. Together they are all. */
export function itPassesVectors({ slow }) {
  for (const [name, runs] of Object.entries(RUNS)) {
    // Its cases are all small.
    if (slow && name === "argon2d") continue;
    itWithShared(`passes the public vectors of ${name}`, () => {
      let count = 0;
      for (const c of readVectors(`standard/${name}`).cases) {
        for (
          const [isSlow, run] of runs(
            c,
            decodeHex(c.password),
            decodeHex(c.salt),
          )
        ) {
          if (!!isSlow !== slow) continue;
          assertEquals(encodeHex(run()), c.out);
          count++;
        }
      }
      assert(count > 0);
    });
  }
}
