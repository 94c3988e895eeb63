import { assertEquals } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { hasherOf } from "../../_core/hash.ts";
import { importMessage, startMessage } from "../../_core/message.ts";
import * as hmac from "../../hmac.ts";
import { describeRows, onEachEngine } from "../helpers/conformance.ts";
import { CANDIDATES } from "../table/candidates.ts";

describeRows("candidates", CANDIDATES);

/** Checks the first six bytes of each digest that `digestsOf` gives. */
function checkStarts(table, digestsOf) {
  for (const [name, starts] of Object.entries(table)) {
    const { hash } = CANDIDATES.find(({ hash }) => hash.name === name);
    for (const pinned of onEachEngine(hash)) {
      const digests = digestsOf(pinned).map((hex) => hex.slice(0, 12));
      assertEquals(digests.join(" "), starts, name);
    }
  }
}

const KEYS = [0, 3, 33, 200].map((size) => "k".repeat(size));

/** The tags of "abc" under `KEYS`, from sphlib's HMAC. */
const TAGS = {
  bmw224: "cbb40b92b16e 86f02b6fd4cc 03b251051b59 78f858634343",
  bmw256: "7b97fcd7d1f0 7597cf34d2be 7c2828284948 217d4f3f234b",
  bmw384: "913018f3aea4 19e50fcd9642 464bc89d64fa d5372abcb822",
  bmw512: "1b2b9fc8b035 7d27abf943c8 4aa9d9801db0 ac57e2ccafe7",
  cubehash224: "75f04a3bfe6d 16b08338fcb7 dbb0e81e2e52 7d4f05703e3b",
  cubehash256: "ac6f36e92de8 378c0794f56f 9b28bd01f2f5 251e5726a4f4",
  cubehash384: "6b260358e3db b023785d0e33 f2cc9eebaab4 88ee117fdac7",
  cubehash512: "76fc6af65b5f 593928f89fc2 2bb0f94fa391 98e29b28503c",
  echo224: "4709d5b32f6c ff342af3b182 efa887d48b11 c5d179d2104a",
  echo256: "3cd3c9a58090 5a03ebb63168 52768006a044 edee47b441fc",
  echo384: "d472929693f4 f9b1f2ec2de9 31697a2f1547 1302a0ad46db",
  echo512: "d0090dd42ab5 f1af0c8bb97f a27c16e07586 2bda4acf1db8",
  fugue224: "084afb63f81c 996e21ac7336 5ee2afdff96e 4c773b7b39c3",
  fugue256: "4dc1bffd7a8c 3efd353c9229 76cac4b33de4 3ad3796fbb12",
  fugue384: "cbfec35de1de 44e137658d1c a11c772b0ce5 6ac8c468e9b1",
  fugue512: "4c2600a8edd6 46f70becabf8 cddb42e36970 1dcfe8303cff",
  groestl224: "b31d5e28b84b e99a5233edf5 8340daaf8d0b a56adda1b3c6",
  groestl256: "a9556d08c682 de30d089d53e 0f08a4d9991f 2f4e06ef3210",
  groestl384: "4def7e7e9464 b318846ab6b3 6e1dfc8445e4 5a54abf413bd",
  groestl512: "2b1a048c641d a087be45d75e 46ae3fc6ef64 5b96e9b05ba1",
  hamsi224: "46f9a7e28966 1a3270b46807 b51903c7a38e ed5ef6622855",
  hamsi256: "5fb99434510e 9bd148f0f928 ec66c414c932 8f8b21523773",
  hamsi384: "71eda440e1ed 27f99dff00ae 4d38612bf676 4be44fd969d7",
  hamsi512: "1ab043077ee2 cb812f8d0d96 60adcef854d4 43835a7d8cbe",
  jh224: "80acc43c1518 3acad91d95f0 8bf9d287c2b9 473e5601888c",
  jh256: "749eff3fa889 9f70fe79fcdb ac41cd6c69b0 63f6bfa8a688",
  jh384: "7bd5a10b5f16 9c88263c2b9c 97948830c0e5 9c227f4b649b",
  jh512: "63fd569d36d4 8cff3d10aab7 68d4256c2949 6bf3064790d4",
  luffa224: "6b42627fe060 99dcdd42203b 75b5c85d0839 dd2adb5c2f34",
  luffa256: "28f290219fad 97316a7b11ee 6e2c98fc12d0 12c20fd5d282",
  luffa384: "3141cec5e956 bd89f1b19949 b6283bfa1421 c85311c6d209",
  luffa512: "6bf2cc3d2d75 8396481bf4d9 674ef789f4bb f2ea776cbe90",
  shabal192: "f0c0c040dbac 40ad981fcb30 4d86dde3ff94 fc9a07fc0996",
  shabal224: "34253c9eba26 c5c463711236 c3893791fa42 bebd2994429a",
  shabal256: "2e53fd23be2b ed2f1bf5a3f0 92bf21620562 45132dc52159",
  shabal384: "b815ced075e9 6d6df8c032b7 2b835df27976 923169a7d904",
  shabal512: "1da82f7ba8ab 280cdb8ca181 d3705213cd01 57b200bd4eaa",
  shavite224: "5c8aa86cfc80 d7b7a841d182 42584893a939 b37187ac1587",
  shavite256: "699387533a38 524ca8f5b9b2 892b61ebc7de a8746cf0d78b",
  shavite384: "6fe97fec6606 85d3f01284f2 75deb7a2779f 27d0598b4dfc",
  shavite512: "3036d47b46a2 a203f96dc8c4 7d4575afc2aa d881d3926ce7",
  simd224: "7521595fa526 44963ed9fc14 17574b8f2b63 939c7a8f47ac",
  simd256: "c3e1ecab6fd2 3086ebcef6f8 8a699aa0bd6b 189973904e75",
  simd384: "efd1ce2cd2e2 08cb2b997e76 18b2f71c5c6f 9a817e907e5d",
  simd512: "fb771107abb8 05c4041db99a 9313f806af1d 675a32cd5630",
};

/** 384 bytes short of a carry in every count of bits or blocks. */
const FAR = 3 * 2 ** 40 - 384;

/**
 * The digests of 383 and 1000 "a" from a fresh state whose count is set to
 * `FAR`. They are from sphlib, and SIMD's from its designers' code.
 */
const FAR_DIGESTS = {
  bmw256: "0bf5ce292756 bbd9ef600ae6",
  bmw512: "be63173945a2 2eeb7f106bb7",
  echo256: "63a95f66d9ab 752b1d27f3da",
  echo512: "eafb4a68d031 1fc8db740a15",
  fugue256: "30d33367498b d9953584ab16",
  fugue512: "8a64f3aeb9c9 c86ca4ea829a",
  groestl256: "c1de3c2d82a6 188721797f47",
  groestl512: "55278d6c4253 80e8624bd051",
  hamsi256: "9107b3444fb6 6316b8e653e8",
  hamsi512: "b431c5224a10 852cb9756fbc",
  jh256: "138c898b1ecc 03f4d429da29",
  jh512: "5655eed4a22f ffb0607c3702",
  shabal256: "fbfa954c3667 0f1ce696c879",
  shabal512: "3b9616aefbce 2024902b9f76",
  shavite256: "2d8a4ccca690 6918b669e340",
  shavite512: "d14ecdb59466 8e437aeebdd8",
  simd256: "ed4bd541a673 7dfbe7eb8bd3",
  simd512: "83a93fc101af 4c67ad8532d4",
};

describe("The SHA-3 candidates", () => {
  it("pad HMAC's key as their designers say", () => {
    checkStarts(TAGS, (hash) => KEYS.map((key) => hmac.hex(hash, key, "abc")));
    checkStarts(
      TAGS,
      (hash) => KEYS.map((key) => hmac.keyed(hash, key).hex("abc")),
    );
  });

  it("count the length of a message beyond 32 bits", () => {
    checkStarts(FAR_DIGESTS, (hash) =>
      [383, 1000].map((size) => {
        const hasher = hasherOf(hash, "test");
        const message = importMessage(
          hasher,
          FAR,
          startMessage(hasher, true).export(),
        );
        const digest = new Uint8Array(hash.digestSize);
        message.update("a".repeat(size));
        message.finish(digest);
        return encodeHex(digest);
      }));
  });
});
