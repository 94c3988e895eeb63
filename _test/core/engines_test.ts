// Which engine does the work, and what happens where one is refused.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { decodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { createHash, createHmac } from "node:crypto";
import { defineHash, hasherOf } from "../../_core/hash.ts";
import { hashMany, hmac, md5, sha256 } from "../../mod.ts";
import { digestOf } from "../helpers/conformance.ts";
import { seeded } from "../helpers/random.ts";

const LONG = seeded(1).bytes(200_000);

/** A copy of a hash that has prepared no engine, and logs what it uses. */
function fresh(hash) {
  const { algorithm } = hasherOf(hash, "test");
  const { compress, kernel } = algorithm.compressor;
  const used = [];
  const log = (engine, run) => (...args) => {
    if (used.at(-1) !== engine) used.push(engine);
    return run(...args);
  };
  const compressor = {
    ...algorithm.compressor,
    compress: log("js", compress),
    kernel: { ...kernel, emit: log("wasm", kernel.emit) },
  };
  const native = log("native", algorithm.native);
  return [defineHash({ ...algorithm, compressor, native }), used];
}

function withGlobal(name, value, run) {
  const original = Object.getOwnPropertyDescriptor(globalThis, name);
  Object.defineProperty(globalThis, name, { value, configurable: true });
  try {
    run();
  } finally {
    Object.defineProperty(globalThis, name, original);
  }
}

function assertRight(hash, expected) {
  assertEquals(hash.hex(LONG), expected);
  assertEquals(
    digestOf(hash, [LONG.subarray(0, 9), LONG.subarray(9)]),
    expected,
  );
}

describe("the choice of engine", () => {
  const expected = createHash("sha256").update(LONG).digest("hex");

  it("prepares nothing for a first short message", () => {
    const [hash, used] = fresh(sha256);
    hash.hex("abc");
    assertEquals(used, ["js"]);
  });

  it("gives a long message to native", () => {
    const [hash, used] = fresh(sha256);
    assertEquals(hash.hex(LONG), expected);
    assertEquals(used, ["native"]);
  });

  it("moves a resumable state from js to wasm in mid-message", () => {
    const [hash, used] = fresh(sha256);
    const chunks = [LONG.subarray(0, 1001), LONG.subarray(1001)];
    assertEquals(digestOf(hash, chunks, { resumable: true }), expected);
    assertEquals(used, ["js", "wasm"]);
  });

  it("stays on a pinned engine", () => {
    for (const engine of ["js", "wasm", "native"]) {
      const [hash, used] = fresh(sha256);
      const pinned = hash.with({ engine });
      pinned.hex("abc");
      assertEquals(pinned.hex(LONG), expected);
      assertEquals(used, [engine]);
    }
  });

  it("carries on where WebAssembly is missing or refuses, and asks once", () => {
    let asked = 0;
    const refusing = {
      Module: function () {
        asked++;
        throw new Error("Code generation is disallowed");
      },
    };
    for (const WebAssembly of [undefined, refusing]) {
      withGlobal("WebAssembly", WebAssembly, () => {
        const [hash] = fresh(sha256);
        assertEquals(digestOf(hash, [LONG], { resumable: true }), expected);
        assertRight(hash, expected);
        assertEquals(hash.engines(), ["js", "native"]);
        assertThrows(() => hash.with({ engine: "wasm" }), TypeError, '"wasm"');
      });
    }
    assertEquals(asked, 1);
    withGlobal("WebAssembly", refusing, () => {
      const [hash] = fresh(md5);
      for (let i = 0; i < 3; i++) hashMany(hash, Array(1000).fill("a"));
    });
    // Once more for the lanes, and once for single messages.
    assertEquals(asked, 3);
  });

  it("carries on with neither WebAssembly nor node:crypto", () => {
    const digest = createHash("md5").update("a").digest("hex");
    withGlobal(
      "WebAssembly",
      undefined,
      () =>
        withGlobal("process", undefined, () => {
          const [hash] = fresh(sha256);
          assertRight(hash, expected);
          assertEquals(hash.engines(), ["js"]);
          const many = hashMany(fresh(md5)[0], Array(1000).fill("a"));
          assertEquals(many.at(-1), decodeHex(digest));
        }),
    );
  });

  it("carries on where the runtime has functions only to throw", () => {
    const getBuiltinModule = () => {
      throw new Error("A Node.js API is used which is not supported");
    };
    withGlobal("process", { getBuiltinModule }, () => {
      const [hash] = fresh(sha256);
      assertRight(hash, expected);
      assertEquals(hash.engines(), ["js", "wasm"]);
    });
  });

  it("carries on when node:crypto starts to refuse, unless it is pinned", () => {
    const tag = createHmac("sha256", "key").update(LONG.subarray(0, 9000))
      .digest("hex");
    const uses = [
      (hash) => assertEquals(hash.hex(LONG), expected),
      (hash) => assertEquals(hash.hash(LONG), decodeHex(expected)),
      (hash) =>
        assertEquals(
          digestOf(hash, [LONG.subarray(0, 9), LONG.subarray(9)]),
          expected,
        ),
      (hash) =>
        assertEquals(hmac.hex(hash, "key", LONG.subarray(0, 9000)), tag),
    ];
    for (const use of uses) {
      let calls = 0, isFips = false;
      const guarded = (call) => (...args) => {
        calls++;
        if (isFips) throw new Error("disabled for FIPS");
        return call(...args);
      };
      const { algorithm } = hasherOf(sha256, "test");
      const native = Object.fromEntries(
        Object.entries(algorithm.native()).map((
          [name, call],
        ) => [name, guarded(call)]),
      );
      const hash = defineHash({ ...algorithm, native: () => native });
      const pinned = hash.with({ engine: "native" });
      hash.engines();
      use(hash);
      assert(calls > 0);
      isFips = true;
      use(hash);
      assertThrows(() => use(pinned), Error, "FIPS");
    }
  });

  it("carries on where node:crypto lacks the algorithm", () => {
    const createHash = () => {
      throw new Error("Digest method not supported");
    };
    withGlobal("process", { getBuiltinModule: () => ({ createHash }) }, () => {
      const [hash] = fresh(sha256);
      assertRight(hash, expected);
      assertEquals(hash.engines(), ["js", "wasm"]);
    });
  });
});
