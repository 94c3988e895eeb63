import * as addons from "@noble/hashes/sha3-addons.js";
import * as nobleSha3 from "@noble/hashes/sha3.js";
import { assertEquals, assertThrows } from "@std/assert";
import { decodeHex, encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import * as hmac from "../../hmac.ts";
import {
  cshake128,
  cshake256,
  keccak256,
  kmac128,
  kmac256,
  sha3_224,
  sha3_256,
  sha3_384,
  sha3_512,
} from "../../sha3.ts";
import { checkDigest, itGivesNoblesHmac } from "../helpers/agreement.ts";
import { describeRows, onEachEngine } from "../helpers/conformance.ts";
import { seeded } from "../helpers/random.ts";
import { itWithShared, readVectors } from "../helpers/vectors.ts";
import { KECCAK } from "../table/keccak.ts";

describeRows("modern", KECCAK);

describe("the Monte Carlo chains", () => {
  /** Each returns the function that takes one step and gives its output. */
  const chains = {
    sha3: (hash, message) => () => message = hash.hash(message),
    keccak: (hash, message) => () => {
      const digest = hash.hash(message);
      message.copyWithin(digest.length, 0).set(digest);
      return digest;
    },
    shake(hash, output, { minOutLen, maxOutLen }) {
      const [message, sized] = [new Uint8Array(16), []];
      let digestSize = maxOutLen;
      return () => {
        for (let i = 0; i < 16; i++) message[i] = output[i] ?? 0;
        output = (sized[digestSize] ??= hash.with({ digestSize })).hash(
          message,
        );
        digestSize = minOutLen +
          (output.at(-2) << 8 | output.at(-1)) % (maxOutLen - minOutLen + 1);
        return output;
      };
    },
  };
  for (const { hash } of KECCAK) {
    const name = hash.name.replace("-", "_");
    const chain = chains[name.replace(/_?\d{3}$/, "")];
    if (!chain) continue;
    itWithShared(
      `${hash.name} reaches every checkpoint on every engine`,
      () => {
        const monte = readVectors(`standard/${name}`).cases
          .find((c) => c.kind === "monte");
        assertEquals(monte.checkpoints.length, 100);
        for (const engine of hash.engines()) {
          const step = chain(
            hash.with({ engine }),
            decodeHex(monte.seed),
            monte,
          );
          for (const checkpoint of monte.checkpoints) {
            for (let i = 1; i < 1000; i++) step();
            assertEquals(encodeHex(step()), checkpoint, engine);
          }
        }
      },
    );
  }
});

describe("cSHAKE and KMAC", () => {
  const random = seeded(5);

  it("agree with @noble/hashes across the edges of blocks", () => {
    for (
      const size of [
        0,
        1,
        31,
        32,
        124,
        125,
        126,
        131,
        132,
        157,
        158,
        163,
        164,
        8192,
      ]
    ) {
      const [key, S, message] = [size, size, 130 + size % 40].map(random.bytes);
      const digestSize = size + 1;
      const options = { personalization: S, dkLen: digestSize };
      for (const hash of [cshake128, cshake256]) {
        checkDigest(
          hash.with({ functionName: key, customization: S, digestSize }),
          message,
          addons[hash.name](message, { ...options, NISTfn: key }),
          `${hash.name} with ${size} bytes`,
        );
      }
      for (const hash of [kmac128, kmac256]) {
        for (const xof of [false, true]) {
          checkDigest(
            hash.with({ key, customization: S, digestSize, xof }),
            message,
            addons[hash.name + (xof ? "xof" : "")](key, message, options),
            `${hash.name} with ${size} bytes`,
          );
        }
      }
    }
  });
});

describe("keys", () => {
  it("are needed by KMAC, wherever a tag could come from", () => {
    for (const kmac of [kmac128, kmac256.with({ customization: "a" })]) {
      for (const hash of onEachEngine(kmac)) {
        for (
          const use of [
            () => hash.hash("abc"),
            () => hash.hex(""),
            () => hash.create(),
            () => hmac.hex(hash, "key", "abc"),
          ]
        ) assertThrows(use, TypeError, "it has no key");
      }
    }
  });
});

describe("HMAC over", () => {
  itGivesNoblesHmac(sha3_224, nobleSha3.sha3_224);
  itGivesNoblesHmac(sha3_256, nobleSha3.sha3_256);
  itGivesNoblesHmac(sha3_384, nobleSha3.sha3_384);
  itGivesNoblesHmac(sha3_512, nobleSha3.sha3_512);
  itGivesNoblesHmac(keccak256, nobleSha3.keccak_256);
});
