import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { decodeHex, encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import crypto from "node:crypto";
import process from "node:process";
import { defineHash, hasherOf } from "../../_core/hash.ts";
import { setWorkLimits } from "../../_async/limits.ts";
import { blake2b } from "../../blake2.ts";
import { blake3 } from "../../blake3.ts";
import { crc32 } from "../../crc32.ts";
import * as hmac from "../../hmac.ts";
import * as argon2 from "../../kdf/argon2.ts";
import { expand, extract, hkdf } from "../../kdf/hkdf.ts";
import { PasswordDeriveBytes } from "../../kdf/password_derive_bytes.ts";
import { pbkdf2, pbkdf2Async } from "../../kdf/pbkdf2.ts";
import { scrypt, scryptAsync } from "../../kdf/scrypt.ts";
import { getHash } from "../../registry.ts";
import { sha1 } from "../../sha1.ts";
import * as sha256 from "../../sha256.ts";
import { sha3_256, shake128 } from "../../sha3.ts";
import { onEachEngine } from "../helpers/conformance.ts";
import { HAS_NATIVE_ARGON2, itPassesVectors } from "../helpers/kdf_vectors.ts";
import { seeded } from "../helpers/random.ts";
import { BASE } from "../table/base.ts";
import { itWithShared, readVectors } from "../helpers/vectors.ts";

const { argon2id, argon2idAsync } = argon2;
const hex = (bytes) => encodeHex(new Uint8Array(bytes));
const SALT = "saltsalt";

/** Runs `work` with the `…Async` functions kept on this thread. */
async function withoutWorkers(work) {
  setWorkLimits({ threads: 0 });
  try {
    await work();
  } finally {
    setWorkLimits({ threads: 2 });
  }
}

/** Runs `work`, and returns the large WebAssembly memories that it used. */
async function memoriesOf(work) {
  const { prototype } = WebAssembly.Memory;
  const original = Object.getOwnPropertyDescriptor(prototype, "buffer");
  const memories = new Set();
  Object.defineProperty(prototype, "buffer", {
    get() {
      memories.add(this);
      return original.get.call(this);
    },
  });
  try {
    await withoutWorkers(() => work(memories));
  } finally {
    Object.defineProperty(prototype, "buffer", original);
  }
  return [...memories].map((memory) => new Int32Array(memory.buffer))
    .filter((words) => words.length > 2 ** 20);
}

/** A subclass whose own code gives wrong answers. */
class Odd extends Uint8Array {
  constructor(bytes) {
    super(bytes);
  }
  get length() {
    return 3;
  }
}

describe("key derivation", () => {
  itPassesVectors({ slow: false });

  it("leaves the caller's bytes alone, and returns memory of its own", () => {
    for (
      const derive of [
        ...onEachEngine(sha1).map((hash) => (P) =>
          pbkdf2(hash, P, P, { iterations: 2, length: 9 })
        ),
        (P) => hkdf(sha1, P, { salt: P, info: P, length: 9 }),
        (P) => expand(sha1, P, { length: 9 }),
        ...["js", "wasm", "native"].map((engine) => (P) =>
          scrypt(P, P, { N: 2, r: 1, p: 1, length: 9, engine })
        ),
        (P) =>
          argon2id(P, P, {
            memory: 8,
            iterations: 1,
            parallelism: 1,
            length: 9,
            secret: P,
          }),
        (P) => new PasswordDeriveBytes(sha1, P, P).getBytes(9),
      ]
    ) {
      const password = new Uint8Array(20).fill(7);
      const key = derive(password);
      assertEquals(password, new Uint8Array(20).fill(7));
      assertEquals(derive(new Odd(password)), key);
      assertStrictEquals(key.constructor, Uint8Array);
      assertEquals(key.buffer.byteLength, 9);
      for (const bad of [undefined, null, 12345678, {}, Promise.resolve("")]) {
        assertThrows(() => derive(bad), TypeError, "Cannot");
      }
    }
  });
});

describe("pbkdf2()", () => {
  it("agrees with node:crypto for each base hash and engine", () => {
    const random = seeded(5);
    for (const { hash } of BASE) {
      const { blockSize, digestSize } = hash;
      for (
        const [size, iterations, length] of [
          [0, 1, 1],
          [blockSize, 2, digestSize],
          [blockSize + 1, 513, digestSize + 1],
          [9, 514, 2 * digestSize - 1],
        ]
      ) {
        const [P, S] = [random.bytes(size), random.bytes(random.below(200))];
        const expected = hex(
          crypto.pbkdf2Sync(P, S, iterations, length, hash.name),
        );
        for (const pinned of onEachEngine(hash)) {
          assertEquals(
            hex(pbkdf2(pinned, P, S, { iterations, length })),
            expected,
          );
        }
      }
    }
  });

  it("follows the definition for other hashes, and for their parameters", () => {
    for (
      const hash of [
        sha3_256,
        shake128.with({ digestSize: 200 }),
        blake3,
        blake2b,
        blake2b.with({ digestSize: 21, key: "k" }),
        hmac.keyed(sha256, "k"),
      ]
    ) {
      let U = Uint8Array.of(115, 0, 0, 0, 1);
      let T = new Uint8Array(hash.digestSize);
      for (let i = 0; i < 300; i++) {
        U = hmac.hash(hash, "pw", U);
        T = T.map((byte, at) => byte ^ U[at]);
      }
      for (const pinned of onEachEngine(hash)) {
        assertEquals(
          pbkdf2(pinned, "pw", "s", { iterations: 300, length: T.length }),
          T,
        );
      }
    }
  });

  it("names a bad hash or option", () => {
    const good = { iterations: 1, length: 1 };
    const call = (options, hash = sha256) => () =>
      pbkdf2(hash, "p", "s", options);
    assertThrows(call(good, crc32), TypeError, "checksum");
    assertThrows(call(good, "sha256"), TypeError, "getHash");
    assertThrows(call(undefined), TypeError, '"iterations" is Undefined');
    assertThrows(call(1000), TypeError, "options");
    assertThrows(call({ ...good, dkLen: 1 }), TypeError, "dkLen");
    assertThrows(call({ ...good, signal: undefined }), TypeError, "signal");
    for (const name of ["iterations", "length"]) {
      assertThrows(call({ ...good, [name]: "1" }), TypeError, name);
      for (const value of [0, -1, 1.5, NaN, 2 ** 31]) {
        assertThrows(
          call({ ...good, [name]: value }),
          RangeError,
          "1 to 2147483647",
        );
      }
    }
  });
});

describe("hkdf()", () => {
  itWithShared("passes the public vectors, whole and in two steps", () => {
    for (const c of readVectors("standard/hkdf").cases) {
      const [key, salt, info] = [c.ikm, c.salt, c.info].map((x) =>
        decodeHex(x)
      );
      const length = c.out.length / 2;
      for (const hash of onEachEngine(getHash(c.hash))) {
        assertEquals(hex(hkdf(hash, key, { salt, info, length })), c.out);
        assertEquals(hex(extract(hash, key, { salt })), c.prk);
        assertEquals(
          hex(expand(hash, decodeHex(c.prk), { info, length })),
          c.out,
        );
      }
    }
  });

  it("agrees with node:crypto up to the longest key", () => {
    for (const { hash } of BASE) {
      for (const length of [1, hash.digestSize, 255 * hash.digestSize]) {
        assertEquals(
          hex(hkdf(hash, "kéy", { salt: "é".repeat(70), info: "汉", length })),
          hex(crypto.hkdfSync(hash.name, "kéy", "é".repeat(70), "汉", length)),
        );
      }
    }
  });

  it("names a bad hash, key or option", () => {
    assertThrows(
      () => hkdf(sha1, "k", { length: 5101 }),
      RangeError,
      "1 to 5100",
    );
    assertThrows(() => hkdf(sha1, "k"), TypeError, "length");
    assertThrows(() => hkdf(crc32, "k", { length: 1 }), TypeError, "checksum");
    assertThrows(
      () => hkdf(sha1, "k", { salt: null, length: 1 }),
      TypeError,
      "salt",
    );
    assertThrows(() => extract(sha1, "k", "salt"), TypeError, "options");
    assertThrows(
      () => expand(sha1, "short", { length: 1 }),
      RangeError,
      "20 to",
    );
    assertThrows(
      () => expand(sha1, "k".repeat(20), { salt: "s", length: 1 }),
      TypeError,
      "salt",
    );
  });
});

describe("scrypt()", () => {
  it("agrees with node:crypto on odd shapes", () => {
    for (
      const [N, r, p] of [[2, 1, 1], [4, 3, 2], [1024, 5, 3], [2, 1500, 1], [
        8,
        2,
        70,
      ]]
    ) {
      const expected = hex(crypto.scryptSync("pä", "", 45, { N, r, p }));
      for (const engine of [undefined, "js", "wasm", "native"]) {
        assertEquals(
          hex(scrypt("pä", "", { N, r, p, length: 45, engine })),
          expected,
        );
      }
    }
  });

  it("takes N of 2^16 with r of 1, except on native", () => {
    const options = { N: 65536, r: 1, p: 1, length: 16 };
    for (const engine of [undefined, "js", "wasm"]) {
      // From @noble/hashes.
      assertEquals(
        hex(scrypt("pw", SALT, { ...options, engine })),
        "8eb79ab9ebeb9bda6e71045860030844",
      );
    }
    assertThrows(
      () => scrypt("pw", SALT, { ...options, engine: "native" }),
      TypeError,
      "native",
    );
  });

  it("gives the range of a bad option", () => {
    const call = (options) => () =>
      scrypt("p", "s", { N: 2, r: 1, p: 1, length: 1, ...options });
    assertThrows(call({ N: 1 }), RangeError, "2 to 16777216");
    assertThrows(call({ N: 1000 }), RangeError, "power of two");
    assertThrows(call({ N: 2 ** 22, r: 8 }), RangeError, "up to 4193280");
    assertThrows(call({ r: 0 }), RangeError, '"r" is 0');
    assertThrows(call({ p: 2 ** 30 }), RangeError, '"p"');
    assertThrows(call({ length: 0 }), RangeError, '"length"');
    assertThrows(call({ p: undefined }), TypeError, '"p"');
    assertThrows(call({ maxmem: 1 }), TypeError, "maxmem");
    assertThrows(call({ engine: "gpu" }), TypeError, '"js", "wasm", "native"');
  });
});

describe("argon2d(), argon2i() and argon2id()", () => {
  it("agree with the reference implementation on odd shapes", async () => {
    // Through argon2-cffi 25.1. Of a long key, these are the last 16 bytes.
    for (
      const [name, version, memory, iterations, parallelism, length, tail] of [
        ["argon2d", 19, 8, 1, 1, 4, "23c84647"],
        ["argon2d", 16, 47, 2, 5, 63, "1327fb3e35154d6e911f9c829823c389"],
        ["argon2i", 19, 516, 2, 1, 64, "1ae03360d93275aafbd149b28f5f32da"],
        ["argon2i", 16, 1031, 1, 2, 65, "50e670e1c0954e4a2a08a79111a6dd24"],
        ["argon2id", 19, 1100, 3, 2, 96, "bba95a8c67b20a90860b30e38d8c11c6"],
        ["argon2id", 19, 59, 1, 7, 97, "e34a342a56094a2ff3eaa6378f1991f9"],
        ["argon2id", 16, 11, 4, 1, 20000, "c14012101a30d07d640dddcd25fbf5ba"],
      ]
    ) {
      const native = version === 19 && HAS_NATIVE_ARGON2 ? ["native"] : [];
      for (const engine of [undefined, "js", "wasm", ...native]) {
        const options = {
          version,
          memory,
          iterations,
          parallelism,
          length,
          engine,
        };
        const key = argon2[name]("", SALT, options);
        assertEquals([key.length, hex(key.subarray(-16))], [length, tail]);
        assertEquals(await argon2[`${name}Async`]("", SALT, options), key);
      }
    }
  });

  it("give the range of a bad option", () => {
    const good = { memory: 8, iterations: 1, parallelism: 1, length: 4 };
    const call = (options, salt = SALT) => () =>
      argon2id("p", salt, { ...good, ...options });
    assertThrows(call({}, "1234567"), RangeError, '"salt" has 7 bytes');
    assertThrows(call({ parallelism: 2 }), RangeError, "16 to 4193280");
    assertThrows(call({ memory: 64 * 2 ** 20 }), RangeError, "8 to 4193280");
    assertThrows(call({ parallelism: 0 }), RangeError, '"parallelism"');
    assertThrows(call({ iterations: 0 }), RangeError, "1 to 4294967295");
    assertThrows(call({ length: 3 }), RangeError, "4 to");
    assertThrows(call({ version: 13 }), RangeError, "16, 19");
    assertThrows(call({ secret: null }), TypeError, "secret");
    assertThrows(call({ memoryCost: 8 }), TypeError, "memoryCost");
    assertThrows(call({ engine: "gpu" }), TypeError, '"js", "wasm"');
    for (const more of [{ version: 16 }, { parallelism: 33, memory: 264 }]) {
      assertThrows(call({ engine: "native", ...more }), TypeError, "native");
    }
  });

  it("fall back to js when no instance can be had, unless pinned", async () => {
    const options = { memory: 8, iterations: 1, parallelism: 1, length: 8 };
    const expected = argon2id("p", SALT, { ...options, engine: "wasm" });
    // While another call runs, there is no spare instance.
    let tried = false;
    const onProgress = () => {
      const { Instance } = WebAssembly;
      WebAssembly.Instance = function () {
        throw new RangeError("Out of memory");
      };
      try {
        assertEquals(argon2id("p", SALT, options), expected);
        assertThrows(
          () => argon2id("p", SALT, { ...options, engine: "wasm" }),
          RangeError,
          "refused",
        );
        tried = true;
      } finally {
        WebAssembly.Instance = Instance;
      }
      controller.abort();
    };
    const controller = new AbortController();
    const busy = { ...options, iterations: 1e9, signal: controller.signal };
    await withoutWorkers(() =>
      assertRejects(() =>
        argon2idAsync("p", SALT, {
          ...busy,
          onProgress: ({ bytes }) => bytes > 2048 && onProgress(),
        })
      )
    );
    assert(tried);
  });
});

// Each takes tens of milliseconds for a `cost` of 1, and minutes for 10,000.
const TWINS = {
  pbkdf2: [
    (twin, P, cost, more) =>
      twin(sha256.with({ engine: "wasm" }), P, SALT, {
        iterations: 200000 * cost,
        length: 32,
        ...more,
      }),
    pbkdf2,
    pbkdf2Async,
  ],
  scrypt: [
    (twin, P, cost, more) =>
      twin(P, SALT, { N: 32768, r: 8, p: cost, length: 40, ...more }),
    scrypt,
    scryptAsync,
  ],
  argon2id: [
    (twin, P, cost, more) =>
      twin(P, SALT, {
        memory: 8192,
        iterations: 16 * cost,
        parallelism: 2,
        length: 32,
        ...more,
      }),
    argon2id,
    argon2idAsync,
  ],
};

for (const [name, [call, now, later]] of Object.entries(TWINS)) {
  describe(`${name}Async()`, () => {
    it("takes turns with another call, and copies its input", async () => {
      const password = Uint8Array.of(97);
      const first = call(later, password, 1);
      password[0] = 98;
      assertEquals(
        await Promise.all([first, call(later, password, 1)]),
        [call(now, "a", 1), call(now, "b", 1)],
      );
    });

    it("reports progress that rises to the total", async () => {
      const seen = [];
      await call(later, "a", 1, {
        onProgress: (progress) => seen.push(progress),
      });
      const { totalBytes } = seen[0];
      assert(seen.length > 1);
      assertEquals(seen.at(-1), { bytes: totalBytes, totalBytes });
      seen.forEach(({ bytes }, i) => assert(bytes > (seen[i - 1]?.bytes ?? 0)));
    });

    it("lets a timer stop it", async () => {
      const reason = new Error("Enough");
      const controller = new AbortController();
      setTimeout(() => controller.abort(reason), 1);
      for (const _ of ["running", "already aborted"]) {
        const stopped = () =>
          call(later, "a", 10000, { signal: controller.signal });
        assertStrictEquals(await assertRejects(stopped), reason);
      }
    });

    it("rejects, and does not throw, on bad arguments", async () => {
      await assertRejects(
        () => call(later, undefined, 1),
        TypeError,
        "password",
      );
      await assertRejects(() => call(later, "a", 0), RangeError);
      await assertRejects(
        () => call(later, "a", 1, { signal: {} }),
        TypeError,
        "AbortSignal",
      );
      await assertRejects(
        () => call(later, "a", 1, { onProgress: 1 }),
        TypeError,
        "function",
      );
    });

    if (name === "pbkdf2") return;
    it("wipes its memory at the end, and when it is cut short", async () => {
      const onceAllocated = (memories) => ({
        onProgress() {
          const isLarge = ({ buffer }) => buffer.byteLength > 2 ** 22;
          if ([...memories].some(isLarge)) throw new Error("From the caller");
        },
      });
      for (
        const work of [
          () => call(now, "a", 1),
          (memories) =>
            assertRejects(
              () => call(later, "a", 100, onceAllocated(memories)),
              Error,
              "caller",
            ),
        ]
      ) {
        const memories = await memoriesOf(work);
        assertEquals(memories.map((words) => words.findIndex((word) => word)), [
          -1,
        ]);
      }
    });
  });
}

describe("the native engine's twins", () => {
  const hash = sha256.with({ engine: "native" });
  const options = { N: 1024, r: 8, p: 1, length: 32 };

  it("give the same keys, and report the end", async () => {
    const seen = [];
    const onProgress = ({ bytes, totalBytes }) => seen.push(bytes / totalBytes);
    assertEquals(
      hex(
        await pbkdf2Async(hash, "a", SALT, {
          iterations: 999,
          length: 9,
          onProgress,
        }),
      ),
      hex(crypto.pbkdf2Sync("a", SALT, 999, 9, "sha256")),
    );
    assertEquals(
      await scryptAsync("a", SALT, {
        ...options,
        engine: "native",
        onProgress,
      }),
      scrypt("a", SALT, { ...options, engine: "js" }),
    );
    assertEquals(seen, [1, 1]);
  });

  it("reject on a signal", async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const key = scryptAsync("a", SALT, {
      ...options,
      engine: "native",
      signal,
    });
    controller.abort(new Error("Enough"));
    await assertRejects(() => key, Error, "Enough");
    // The thread runs on: let it end within this test.
    await scryptAsync("a", SALT, { ...options, p: 16, engine: "native" });
  });
});

describe("a runtime that refuses the call", () => {
  // The runtime's PBKDF2 is the choice for a hash that has no `wasm`.
  const { algorithm } = hasherOf(sha1, "test");
  const compressor = { ...algorithm.compressor, kernel: undefined };
  const hash = defineHash({ ...algorithm, compressor });
  const options = { iterations: 300, length: 20 };
  const key = new Uint8Array(crypto.pbkdf2Sync("a", SALT, 300, 20, "sha1"));

  for (const how of ["throws", "calls back"]) {
    it(`is passed over unless it is pinned, if it ${how}`, async () => {
      let refusals = 0;
      const capped = (name) => (...args) => {
        if (args[2] <= 100) return crypto[name](...args);
        refusals++;
        const error = new Error("Too many iterations");
        if (how === "throws" || name !== "pbkdf2") throw error;
        queueMicrotask(() => args.at(-1)(error));
      };
      const { getBuiltinModule } = process;
      process.getBuiltinModule = (name) =>
        name !== "node:crypto" ? getBuiltinModule(name) : {
          ...crypto,
          pbkdf2: capped("pbkdf2"),
          pbkdf2Sync: capped("pbkdf2Sync"),
        };
      try {
        assertEquals(pbkdf2(hash, "a", SALT, options), key);
        assertEquals(await pbkdf2Async(hash, "a", SALT, options), key);
        assertEquals(refusals, 2);
        const args = [hash.with({ engine: "native" }), "a", SALT, options];
        assertThrows(() => pbkdf2(...args), Error, "Too many");
        await assertRejects(() => pbkdf2Async(...args), Error, "Too many");
      } finally {
        process.getBuiltinModule = getBuiltinModule;
      }
    });
  }
});

describe("a long password and salt", () => {
  const long = new Uint8Array(100_000).fill(7);

  it("are hashed once by PBKDF2, however long the key is", () => {
    const { algorithm } = hasherOf(sha1, "test");
    let hashed = 0;
    const compress = (words, input, start, end, position) => {
      hashed += end - start;
      algorithm.compressor.compress(words, input, start, end, position);
    };
    const compressor = { ...algorithm.compressor, compress };
    const hash = defineHash({ ...algorithm, compressor }).with({
      engine: "js",
    });
    assertEquals(
      hex(pbkdf2(hash, long, long, { iterations: 1, length: 2000 })),
      hex(crypto.pbkdf2Sync(long, long, 1, 2000, "sha1")),
    );
    assert(hashed > 2 * long.length && hashed < 2.5 * long.length);
  });

  it("give the key of node:crypto in scrypt", () => {
    const cost = { N: 2, r: 8, p: 80 };
    assertEquals(
      hex(scrypt(long, long, { ...cost, length: 70 })),
      hex(crypto.scryptSync(long, long, 70, cost)),
    );
  });
});

describe("PasswordDeriveBytes", () => {
  itWithShared("gives the bytes of .NET, call by call", () => {
    for (const c of readVectors("catalogue/password-derive-bytes").cases) {
      for (const hash of onEachEngine(getHash(c.hash))) {
        const source = new PasswordDeriveBytes(
          hash,
          decodeHex(c.password),
          decodeHex(c.salt),
          {
            iterations: c.iterations,
          },
        );
        assertEquals(
          c.lengths.map((length) => hex(source.getBytes(length))),
          c.outputs,
        );
      }
    }
  });

  it("refuses what .NET cannot give, and carries on afterwards", () => {
    const source = new PasswordDeriveBytes(sha1, "password", SALT);
    assertEquals(hex(source.getBytes(8)), "18bdc3eebbc968d9");
    assertThrows(() => source.getBytes(16), RangeError, "up to 12");
    assertThrows(() => source.getBytes(19993), RangeError, "0 to 19992");
    assertEquals(hex(source.getBytes(8)), "ef6289881d0bf99e");
    assertThrows(
      () => new PasswordDeriveBytes(sha1, "p", "", { iterations: 0 }),
      RangeError,
      "iterations",
    );
  });
});
