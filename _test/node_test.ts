import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import * as theirs from "node:crypto";
import { once } from "node:events";
import process from "node:process";
import { Readable, Transform } from "node:stream";
import { pipeline } from "node:stream/promises";
import { runInNewContext } from "node:vm";
import { blake3 } from "../blake3.ts";
import * as ours from "../node.ts";
import { seeded } from "./helpers/random.ts";

// Deno and Bun imitate `node:crypto`, and differ from it in the corners.
const itOnNode = process.versions.deno || process.versions.bun ? it.skip : it;
const ENCODINGS =
  "ascii base64 base64url binary hex latin1 ucs2 utf8 utf-8 utf16le".split(" ");
const DATA = seeded(7).bytes(100_000);

function shown(value) {
  if (Array.isArray(value)) return value.map(shown);
  return Buffer.isBuffer(value) ? { buffer: value.toString("hex") } : value;
}

/**
 * Makes the same calls on both modules: the result, or the error's class and
 * code, must agree. An error with no code is a fault of the script, and throws.
 */
async function agree(...scripts) {
  for (const script of scripts) {
    const outcome = async (crypto) => {
      try {
        return { result: shown(await script(crypto)) };
      } catch (error) {
        if (!error.code) throw error;
        return { code: error.code, type: error.name };
      }
    };
    const [actual, expected] = [await outcome(ours), await outcome(theirs)];
    assertEquals(
      actual,
      expected,
      `${script}: ${JSON.stringify([actual, expected])}`,
    );
  }
}

/** Runs `script` on a hash, and on an HMAC. */
const onBoth = (script) => [
  (c) => script(c.createHash("sha256")),
  (c) => script(c.createHmac("sha1", "key")),
];

describe("node.ts, call for call against node:crypto", () => {
  it("has the runtime's algorithms under the same names", async () => {
    const names = ours.getHashes();
    const shared = theirs.getHashes().filter((name) => names.includes(name));
    assert(shared.length > 25);
    for (const name of shared.filter((name) => !name.startsWith("shake"))) {
      await agree((c) => c.createHash(name).update(DATA).digest());
    }
    for (const name of ["md5", "SHA1", "sha384", "sha3-256", "rmd160"]) {
      await agree((c) => c.createHmac(name, "k").update(DATA).digest());
    }
    for (const name of names) assert(ours.createHash(name).digest().length);
  });

  itOnNode(
    "takes every name of Node's, but those of four rare hashes",
    async () => {
      const rare = /sm3|md5-sha1|keccak-kmac|256.192/i;
      for (
        const name of theirs.getHashes().filter((name) => !rare.test(name))
      ) {
        const options = /shake/i.test(name) ? { outputLength: 9 } : {};
        await agree((c) => c.createHash(name, options).update("a").digest());
      }
    },
  );

  it("reads and writes every encoding", async () => {
    for (const encoding of ENCODINGS) {
      const text = Buffer.from(DATA.subarray(0, 50)).toString(encoding);
      await agree(
        ...onBoth((h) =>
          h.update(text, encoding).update(DATA, encoding).digest()
        ),
        ...onBoth((h) => h.update("abc").digest().toString(encoding)),
        (c) => c.createHmac("md5", text, { encoding }).digest("hex"),
      );
    }
    for (const encoding of ["hex", "base64", "base64url", "latin1", "binary"]) {
      await agree(...onBoth((h) => h.digest(encoding)));
    }
  });

  it("gives a copy of BLAKE3 another length", () => {
    const copy = ours.createHash("blake3").update(DATA).copy({
      outputLength: 99,
    });
    assertEquals(copy.digest("hex"), blake3.with({ digestSize: 99 }).hex(DATA));
  });

  it("agrees on random runs of update and copy", async () => {
    for (let seed = 0; seed < 60; seed++) {
      await agree((c) => {
        const { below, pick, bytes, text } = seeded(seed);
        const isHmac = seed % 2;
        const name = pick(["md5", "sha256", "sha512"]);
        const key = pick([bytes, text])(below(200));
        let hash = isHmac ? c.createHmac(name, key) : c.createHash(name);
        const digests = [];
        for (let calls = below(5); calls > 0; calls--) {
          const data = pick([bytes, text])(pick([0, 1, 64, 1024, 1025, 5000]));
          hash.update(data);
          data.fill?.(0);
          if (isHmac) continue;
          const copy = hash.copy();
          digests.push(hash.update("x").digest("hex"));
          hash = copy;
        }
        return [...digests, hash.digest()];
      });
    }
  });

  it("takes every kind of view and key, and copies a key", () =>
    agree(
      ...onBoth((h) =>
        h.update(Uint16Array.of(1, 2)).update(new DataView(DATA.buffer, 3, 9))
          .update(runInNewContext("Uint8Array.of(1)")).digest()
      ),
      (c) => c.createHmac("md5", DATA.buffer).digest(),
      (c) => c.createHmac("md5", theirs.createSecretKey(DATA)).digest(),
      (c) => {
        const key = Buffer.from("key");
        const hmac = c.createHmac("md5", key);
        key.write("K");
        return [hmac.digest(), key];
      },
    ));

  it("is a Transform", () =>
    agree(
      ...onBoth((h) => h instanceof Transform),
      ...onBoth((h) => {
        h.write("a");
        h.write("62", "hex");
        h.end(Buffer.from("c"));
        return [h.read(), h.read()];
      }),
      ...onBoth((h) => h.setEncoding("hex").end("abc").read()),
      ...onBoth(async (h) => {
        const [digest] = await once(
          Readable.from([DATA, DATA]).pipe(h),
          "data",
        );
        return digest;
      }),
      ...onBoth(async (h) => {
        const chunks = [];
        await pipeline(Readable.from(["a"]), h.update("b"), async (digests) => {
          for await (const chunk of digests) chunks.push(chunk);
        });
        return chunks;
      }),
      async (c) => {
        const hash = c.createHash("md5");
        await pipeline(Readable.from([DATA]), hash);
        return hash.digest("hex");
      },
    ));

  itOnNode("has Node's corners", () =>
    agree(
      ...ENCODINGS.flatMap((e) => onBoth((h) => h.digest(e))),
      ...["HEX", "buffer", "nope", "", null, 7].flatMap((e) => [
        ...onBoth((h) => h.digest(e)),
        ...onBoth((h) => h.update("é1", e).digest()),
        (c) => c.createHmac("md5", "é1", { encoding: e }).digest(),
      ]),
      ...onBoth((h) => h.update("\ud83d").update("\ude00").digest()),
      ...onBoth((h) => h.update("abc", "hex").digest()),
      ...onBoth((h) => h.update("61zz62", "hex").digest()),
      ...onBoth((h) => h.update("YW\n Jj", "base64").digest()),
      ...onBoth((h) => h.update("汉", "latin1").digest()),
      ...onBoth((h) => [h.digest(), h.digest(), h.digest("hex")]),
      ...onBoth((h) => [h.digest(), h.update("a")]),
      // For an HMAC, Node 24 gives stray memory as the second result.
      onBoth((h) => [h.digest(), h.end().read()])[0],
      onBoth((h) => [h.end("a").read(), h.digest()])[0],
      ...[undefined, null, 1, {}, [1], DATA.buffer].flatMap((data) =>
        onBoth((h) => h.update(data).digest())
      ),
      ...[undefined, null, 1, {}, [1]].flatMap((bad) => [
        (c) => c.createHash(bad),
        (c) => c.createHmac(bad, "k"),
        (c) => c.createHmac("md5", bad),
      ]),
      ...["shake128", "shake256", "md5"].flatMap((name) =>
        [undefined, 0, 1, 16, 500, -1, 1.5, "4"].flatMap((outputLength) => [
          (c) => c.createHash(name, { outputLength }).update(DATA).digest(),
          (c) =>
            c.createHash(name).update(DATA).copy({ outputLength }).digest(),
          (c) => c.createHash(name, { outputLength }).copy().digest(),
        ])
      ),
      (c) => c.createHash("md5", { encoding: "base64" }).end("a").read(),
      (c) => c.createHmac("md5", "61", { encoding: "hex" }).end("a").read(),
      (c) => c.createHmac("nope", "k"),
      (c) =>
        c.createHmac("md5", theirs.generateKeyPairSync("ed25519").publicKey),
      (c) => {
        const hash = c.createHash("md5");
        hash.digest();
        return hash.copy();
      },
      async (c) => {
        const type = { name: "HMAC", hash: "SHA-1" };
        const key = await crypto.subtle.importKey("raw", DATA, type, false, [
          "sign",
        ]);
        return c.createHmac("sha1", key).digest();
      },
    ));

  it("does not take two slips in a script for agreement", () =>
    assertRejects(() => agree((c) => c.createHsah("md5")), TypeError));

  it("has the classes, with or without new", () =>
    agree(
      (c) => c.createHash("md5") instanceof c.Hash,
      (c) => c.createHmac("md5", "k") instanceof c.Hmac,
      (c) => c.createHash("md5") instanceof c.Hmac,
      (c) => c.default.createHash === c.createHash,
    ).then(() => {
      const expected = theirs.hash("md5", "a");
      assertEquals(new ours.Hash("md5").update("a").digest("hex"), expected);
      assertEquals(ours.Hash("md5").update("a").digest("hex"), expected);
      class Md5 extends ours.Hash {
        hex = () => this.digest("hex");
      }
      assertEquals(new Md5("md5").update("a").hex(), expected);
      assertEquals(
        new ours.Hmac("md5", "k").digest(),
        theirs.createHmac("md5", "k").digest(),
      );
      const { default: all, ...named } = ours;
      assertEquals(all, named);
    }));

  it("hashes in one call, and compares", () =>
    agree(
      ...["é", DATA].flatMap((data) => [
        (c) => c.hash("sha256", data),
        ...["base64", "latin1", "buffer"].map((e) => (c) =>
          c.hash("SHA1", data, e)
        ),
      ]),
      (c) => c.timingSafeEqual(DATA, Buffer.from(DATA)),
      (c) => c.timingSafeEqual(DATA.subarray(0, 9), DATA.subarray(1, 10)),
      (c) => c.timingSafeEqual(Uint16Array.of(0), new ArrayBuffer(2)),
    ));

  itOnNode("refuses what hash() and timingSafeEqual() refuse", () =>
    agree(
      ...["nope", "HEX", 7].map((e) => (c) => c.hash("md5", "a", e)),
      ...[undefined, 1, [1]].flatMap((bad) => [
        (c) => c.hash(bad, "a"),
        (c) => c.hash("md5", bad),
        (c) => c.timingSafeEqual(bad, DATA),
      ]),
      (c) => c.timingSafeEqual("a", "a"),
      (c) => c.timingSafeEqual(DATA, DATA.subarray(1)),
    ));

  it("takes the options that hash() has from Node 24 on", () => {
    const size = { outputLength: 99 };
    assertEquals(
      ours.hash("shake256", "a", { ...size, outputEncoding: "base64" }),
      theirs.createHash("shake256", size).update("a").digest("base64"),
    );
  });

  it("says where a hash is that it does not have", () => {
    for (
      const [name, place] of [
        ["crc32", 'a checksum, use getHash("crc32") of @x/hash/registry'],
        ["XXH3-64", 'getHash("xxh3-64") of @x/hash/registry'],
        ["xxhash64", 'getHash("xxh64") of @x/hash/registry'],
        ["kmac128", 'needs a key, use getHash("kmac128")'],
        ["md4", "@x/hash/extra/md4"],
        ["tiger192", "@x/hash/extra/registry"],
      ]
    ) {
      assertThrows(() => ours.createHash(name), TypeError, place);
      assertThrows(() => ours.createHmac(name, "k"), TypeError, place);
    }
    assertThrows(() => theirs.createHash("nope"));
    assertThrows(() => ours.createHash("nope"), TypeError, "unknown");
  });

  it("refuses what would give a digest that nobody meant", () => {
    assertThrows(() => ours.createHash("sha"), TypeError, "SHA-0");
    assertThrows(() => ours.createHmac("shake128", "k"), TypeError, "size");
    const hmac = ours.createHmac("md5", "k");
    hmac.digest();
    assertEquals([hmac.end().read(), hmac.digest("hex")], [null, ""]);
    const gone = new Uint8Array(1);
    structuredClone(gone, { transfer: [gone.buffer] });
    const hash = ours.createHash("md5");
    assertThrows(() => hash.update(gone), TypeError, "detached");
  });
});

describe("node.ts without Node's modules", () => {
  /** Runs `test` on the modules as a browser would see them. */
  async function withoutNode(test) {
    const style = {
      ...await import("../_node/encodings.ts"),
      ...await import("../_node/stream.ts?bare"),
    };
    const { getBuiltinModule } = process;
    const buffer = Object.getOwnPropertyDescriptor(globalThis, "Buffer");
    process.getBuiltinModule = () => undefined;
    delete globalThis.Buffer;
    try {
      return test(style);
    } finally {
      process.getBuiltinModule = getBuiltinModule;
      if (buffer) Object.defineProperty(globalThis, "Buffer", buffer);
    }
  }

  it("returns bytes that have Buffer's toString", async () => {
    const bytes = DATA.subarray(0, 65);
    const [isBuffer, ...texts] = await withoutNode(({ writeOutput }) => {
      const output = writeOutput(bytes);
      return [
        Buffer.isBuffer(output),
        `${output}`,
        ...ENCODINGS.map((encoding) => output.toString(encoding)),
      ];
    });
    assertEquals(isBuffer, false);
    assertEquals(
      texts,
      ["utf8", ...ENCODINGS].map((e) => Buffer.from(bytes).toString(e)),
    );
  });

  it("reads broken UTF-8 as Buffer does", async () => {
    const bytes = Buffer.concat([
      DATA.subarray(0, 9000),
      Buffer.from("\ufeffé汉😀"),
    ]);
    const text = await withoutNode(({ writeOutput }) =>
      writeOutput(bytes, "utf8")
    );
    assertEquals(text, new TextDecoder().decode(bytes));
  });

  it("returns bytes whose parts are like a Buffer's too", async () => {
    const use = (bytes) => {
      const target = new Uint8Array(6);
      return [
        bytes.slice(0, 4).toString("hex"),
        bytes.subarray(1).slice(1).subarray(0, 3).toString("base64"),
        bytes.toString("hex", 2, 5),
        bytes.equals(bytes.slice()),
        bytes.equals(bytes.slice(1)),
        [bytes.copy(target, 4), bytes.copy(target, 1, 7, 9), ...target],
        bytes.copy(target, 7),
      ];
    };
    const digest = () => ours.createHash("sha256").update("a").digest();
    const actual = await withoutNode(() => {
      assert(!Buffer.isBuffer(digest()));
      return use(digest());
    });
    assertEquals(actual[0], "ca978112");
    assertEquals(actual, use(theirs.createHash("sha256").update("a").digest()));
  });

  it("forgives in text what Buffer forgives", async () => {
    const texts = [
      "",
      "61zz62",
      "6A6b",
      "YW\n Jj",
      "YQ",
      "YQ==",
      "-_+/Y",
      "é\ud83d",
    ];
    const cases = ENCODINGS.flatMap((encoding) =>
      texts.map((text) => [text, encoding])
    );
    const actual = await withoutNode(({ fromText, encodingOf }) =>
      cases.map(([text, name]) => [...fromText(text, encodingOf(name))])
    );
    assertEquals(actual, cases.map((args) => [...Buffer.from(...args)]));
  });

  it("still has write, end and read", async () => {
    const reads = await withoutNode(({ NodeStream }) => {
      const taken = [];
      const stream = new (class extends NodeStream {
        update = (data, encoding) => taken.push(data, encoding);
        _result = () => Uint8Array.of(0xab);
      })();
      stream.setEncoding("hex").write("a");
      return [
        stream.pipe,
        stream.read(),
        stream.end("62", "hex").read(),
        stream.read(),
        taken,
      ];
    });
    assertEquals(reads, [undefined, null, "ab", null, [
      "a",
      "utf8",
      "62",
      "hex",
    ]]);
  });
});
