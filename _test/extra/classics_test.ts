import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { blake224, blake256, blake384, blake512 } from "../../extra/blake.ts";
import { md2 } from "../../extra/md2.ts";
import { md4 } from "../../extra/md4.ts";
import { md6, md6_256 } from "../../extra/md6.ts";
import { radiogatun32, radiogatun64 } from "../../extra/radiogatun.ts";
import { ripemd128, ripemd256, ripemd320 } from "../../extra/ripemd.ts";
import {
  skein,
  skein1024_384,
  skein256_256,
  skein512_256,
} from "../../extra/skein.ts";
import { sm3 } from "../../extra/sm3.ts";
import { snefru128, snefru256 } from "../../extra/snefru.ts";
import { tiger192 } from "../../extra/tiger.ts";
import { whirlpool } from "../../extra/whirlpool.ts";
import { hasherOf } from "../../_core/hash.ts";
import { importMessage, startMessage } from "../../_core/message.ts";
import { pendingSize } from "../../_core/machine.ts";
import * as hmac from "../../hmac.ts";
import { describeRows, onEachEngine } from "../helpers/conformance.ts";
import { seeded } from "../helpers/random.ts";
import { CLASSICS, counting } from "../table/classics.ts";

describeRows("classics", CLASSICS);

function check(hash, message, digest) {
  for (const pinned of onEachEngine(hash)) {
    assertEquals(pinned.hex(message), digest);
  }
}

describe("variants that the public vectors leave out", () => {
  it("MD6 agrees with Rivest's reference code at the edges of its tree", () => {
    // Digest size, levels, rounds or 0, key size, message size.
    for (
      const [digestSize, levels, rounds, keySize, size, digest] of [
        [1, 64, 0, 0, 3, "f4"],
        [20, 64, 0, 0, 513, "57ea9b7593cc541c4eb7ef1d5e5f20e4bf12d72c"],
        [16, 64, 255, 0, 2049, "3884de459bfce5135c914dd6305365f5"],
        [16, 64, 1, 0, 600, "72f2b2f2fd1fe6ec478df0ec797df153"],
        [16, 0, 0, 64, 384, "0efa4256f22dfbeff698f7b8db7cb49a"],
        [16, 0, 7, 0, 769, "ed646480323de7b9652a79b385c7cff4"],
        [16, 1, 7, 0, 6144, "4884f840cc21fefa188ad05ac316ed81"],
        [16, 1, 7, 0, 6145, "93c3f879194856cee34683b27a7fba01"],
        [16, 2, 7, 0, 8192, "29694e07334b6f6fd2eaea4ff317e7fc"],
        [16, 2, 7, 0, 8193, "b562840c009328122731b45b6d18b5c9"],
        [16, 2, 7, 5, 24577, "644951274b7e3b735b9c72dfbfd2dd65"],
        [16, 3, 7, 0, 98304, "0d8178ad26be86139cf180936577788e"],
        [16, 3, 7, 0, 140000, "6e0a980f7c5017f8e0f9f282c465bd30"],
        [16, 64, 7, 0, 131072, "77bad6e44b48adee5c5836f22a7bfa43"],
        [16, 64, 7, 0, 131073, "e8c8d43455bed78105c62e2139940e7a"],
      ]
    ) {
      const parameters = { digestSize, levels, key: counting(keySize) };
      check(
        md6.with({ ...parameters, ...rounds && { rounds } }),
        counting(size),
        digest,
      );
    }
  });

  it("Skein agrees with Bouncy Castle on sizes, keys, personalization and nonces", () => {
    // The sizes of the block, digest, key, personalization, nonce and message.
    const cases = [
      [32, 1, 0, 0, 0, 0, "34"],
      [
        32,
        70,
        0,
        0,
        0,
        32,
        "60556b7d2e85d9d8fd450e121aa5c944f74cf628b40f1c0aa36f4d2908dec540cf7a2599a2d0c60a98dea0de62572e1168873b945c186e0685e1bdcdc5ba23fc92c61cdaf908",
      ],
      [
        64,
        65,
        0,
        0,
        0,
        65,
        "8ea51b104fa4ea1858d99a978590ef53cff3d9b013bbccdd7e8233d51d2be4a9b8bb9fd4613c62ec9c2e80e9386aa133d2a40677f50f368021a548371e027371b1",
      ],
      [32, 16, 32, 0, 0, 33, "068e50c52965cc3fe4167d5875f18253"],
      [32, 16, 33, 0, 0, 0, "d2d2b73ca3bbe8b26fbbe1207f002d32"],
      [64, 16, 16, 65, 0, 3, "5dde9d70cf2b59a7ef6d0ece22dc84e4"],
      [64, 16, 16, 0, 64, 3, "2f7a6e5a4318d87d9052678591449ef0"],
      [128, 16, 300, 7, 129, 257, "8c2c63aef001b555d7c9756f87c381ef"],
    ];
    for (const [blockSize, digestSize, ...rest] of cases) {
      const [key, personalization, nonce, message] = rest.slice(0, 4).map(
        counting,
      );
      const hash = skein.with({
        blockSize,
        digestSize,
        key,
        personalization,
        nonce,
      });
      check(hash, message, rest[4]);
    }
  });

  it("Skein gives its designers' answers for the byte 0xff", () => {
    check(
      skein256_256,
      [0xff],
      "0b98dcd198ea0e50a7a244c444e25c23da30c10fc9a1f270a6637f1f34e67ed2",
    );
    check(
      skein,
      [0xff],
      "71b7bce6fe6452227b9ced6014249e5bf9a9754c3ad618ccc4e0aae16b316cc8ca698d864307ed3e80b6ef1570812ac5272dc409b5a012df2a579102f340617a",
    );
  });

  it("BLAKE agrees with @noble/hashes on salts", () => {
    for (
      const [hash, digest] of [
        [blake224, "cb966e514b85d15ab55f7bdb58c5d2d147ce498028e27131b3f47f63"],
        [
          blake256,
          "cdf3d0f4cf07afa49027696bbba18b0986e740253d93560b2f126dd2a56942f0",
        ],
        [
          blake384,
          "826cf448c9cda885939506eaf67c0b1ae7dcaa838213ab0cea5e7818b132b0d893aacd35f2e18572143b65dbd0130654",
        ],
        [
          blake512,
          "d9812097fe5d6cac13f823ffc3451d34bf676f976f2d00898aa52b8e0987aa21a048e8a83a040112c3c77f67c0c1e95057ba656ad7be6dc601f869e346e7d6de",
        ],
      ]
    ) {
      check(
        hash.with({ salt: counting(hash.blockSize / 4) }),
        counting(300),
        digest,
      );
    }
  });

  it("Snefru gives the answers in Merkle's own distributions", () => {
    for (
      const [hash, passes, digest] of [
        [snefru128, 2, "e699784944ed68a1c762ea1e90c77967"],
        [snefru128, 8, "6103721ccd8ad565d68e90b0f8906163"],
        [
          snefru256,
          4,
          "c22422491187baaa9472540008dffd5b38f015579f3f239050969991fdc1a810",
        ],
        [
          snefru256,
          8,
          "4ca72639e40e9ab9c0c3f523c4449b3911632d374c124d7702192ec2e4e0b7a3",
        ],
      ]
    ) check(hash.with({ passes }), "123456789\n", digest);
  });

  it("Tiger agrees with hash-maker beyond 4 passes", () => {
    for (
      const [passes, digest] of [
        [5, "686cf930396c8c02922d8005159f94a7864025ed8cc2e862"],
        [8, "f5601689eb04c85a1d31abb16b93f1e86ff4fb8150daf660"],
      ]
    ) check(tiger192.with({ passes }), "abc", digest);
  });

  it("RadioGatún gives any length of what sphlib's output loop goes on to", () => {
    for (
      const [hash, stream] of [[
        radiogatun32,
        "6e3f3d756af1579a03078e68e951ea4b3baa64afb2f09ee3e2e88393e31ebaeae3bb7c8f12055a7cb65a85c020acae2e9d502d4213e829bcf3302c7d47965342c531ce4a8ada5a04b67698",
      ], [
        radiogatun64,
        "98e28c30a3b6691292431337b1c1eb05be410becb9fc982336984817d6d5572fc746f865c689ad0e10bca9d8ef3cc43083badd5b67f225f4bfc4bf00ceb5ff40f3a971844231d766e58e6e",
      ]]
    ) {
      for (const digestSize of [1, 8, 17, 75]) {
        check(
          hash.with({ digestSize }),
          "abc",
          stream.slice(0, 2 * digestSize),
        );
      }
    }
  });

  it("HMAC agrees with Bouncy Castle", () => {
    for (
      const [hash, tag] of [
        [md2, "5aaed2a57cd7aabf06f95c9add5ad4bc"],
        [md4, "cf43e3d71e719402423b7ea1200f3787"],
        [ripemd128, "32d8b23840ef23f48efef7e929ca0334"],
        [
          ripemd256,
          "b2002ccc9df73973d4040b95d0ac2b9fef6e43ec83e9178d4921e2cd6e7e25b0",
        ],
        [
          ripemd320,
          "126150181f6b55020c3b90906917bf7c2d0aa1140f89a599757f6b2dbb6bce92df6dd5b7b2c80f84",
        ],
        [
          sm3,
          "47d7717736b2e8b24c52627030e79321d1a865b2b746c1a96a86cca66dff41c3",
        ],
        [
          whirlpool,
          "a0061e630331d8b1b502c0a9639e09fe6c76938ab28587b0e0088ecd464ab850d0ec5375078bf81b841c5430e6dc448d2ad135f69fc097463bf26558fab086a1",
        ],
        [tiger192, "108b71681f7ecd3695640cf3300ae89a3f3d1e2d9272bf10"],
        [
          skein256_256,
          "69ee7860cfda7b0b7c175a5244c7163148760f92beb21b8e1ca61c62642fa49a",
        ],
        [
          skein512_256,
          "45f8fc848633ab26d7ebc0d0353bbb5330964531252975e8704895830864d35f",
        ],
        [
          skein1024_384,
          "1e192e9c809fe43225db30465454159e2afa6632a7c0def8d3ea717e2578b1392fa84bbd002716ca2127b9ff4980f46b",
        ],
      ]
    ) {
      assertEquals(hmac.hex(hash, counting(200), "abc"), tag, hash.name);
      check(hmac.keyed(hash, counting(200)), "abc", tag);
    }
  });
});

describe("messages too long to hash in a test", () => {
  it("get the same digest from each engine, up to 2^53 bytes", () => {
    const tail = counting(3000);
    for (const { hash, label = hash.name } of CLASSICS) {
      for (const edge of [2 ** 29, 2 ** 32, 2 ** 42, 2 ** 53 - 2048]) {
        const digests = onEachEngine(hash)
          .filter((pinned) => hasherOf(pinned, "test").pinned !== "native")
          .map((pinned) => {
            // A state that claims to be just short of the edge.
            const hasher = hasherOf(pinned, "test");
            const words = startMessage(hasher, true).export();
            const length = edge - 1500;
            const pending = pendingSize(hasher.algorithm.compressor, length);
            const contents = seeded(4).bytes(words.length + pending);
            contents.set(words);
            const message = importMessage(hasher, length, contents);
            const digest = new Uint8Array(hash.digestSize);
            message.update(tail);
            message.finish(digest);
            return digest;
          });
        for (const digest of digests.slice(1)) {
          assertEquals(digest, digests[0], `${label} at ${edge}`);
        }
      }
    }
  });
});

describe("with()", () => {
  it("refuses parameters that the designers do not define", () => {
    for (
      const [hash, name, ...values] of [
        [md6, "digestSize", 0, 65],
        [md6, "levels", -1, 65],
        [md6, "rounds", 0, 256],
        [md6, "key", counting(65)],
        [skein, "blockSize", 48],
        [skein, "digestSize", 0, 65537],
        [blake256, "salt", counting(15), counting(32)],
        [blake512, "salt", counting(16)],
        [snefru256, "passes", 1, 9],
        [tiger192, "passes", 2, 33, 3.5],
        [radiogatun32, "digestSize", 0, 65537],
      ]
    ) {
      for (const value of values) {
        assertThrows(() => hash.with({ [name]: value }), RangeError, name);
      }
    }
  });

  it("refuses another size for a hash that has its size in its name", () => {
    for (const hash of [md6_256, skein512_256]) {
      assertThrows(
        () => hash.with({ digestSize: 16 }),
        TypeError,
        "digestSize",
      );
    }
  });
});
