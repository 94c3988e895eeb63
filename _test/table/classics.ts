// The older and the national hashes of `extra/`, with BLAKE and Skein. Unless a
// comment says otherwise, the digest of "abc" is from the public vectors, and
// that of `LONG_MESSAGE` was computed with:
//
// - MD6: Rivest's reference code of 15 April 2009.
// - HAS-160 and Snefru: RHash, its count of passes lowered for 2 and 4.
// - RIPEMD, and Tiger with 4 passes: PHP 8.2.
// - LSH: Crypto++ 8.7.
// - SM3: OpenSSL 3.0.
// - The rest: sphlib 3.0, by Thomas Pornin and Projet RNRT SAPHIR.

import { decodeHex } from "@std/encoding";
import { blake224, blake256, blake384, blake512 } from "../../extra/blake.ts";
import { has160 } from "../../extra/has160.ts";
import {
  haval128_3,
  haval128_4,
  haval128_5,
  haval160_3,
  haval160_4,
  haval160_5,
  haval192_3,
  haval192_4,
  haval192_5,
  haval224_3,
  haval224_4,
  haval224_5,
  haval256_3,
  haval256_4,
  haval256_5,
} from "../../extra/haval.ts";
import {
  lsh256_224,
  lsh256_256,
  lsh512_224,
  lsh512_256,
  lsh512_384,
  lsh512_512,
} from "../../extra/lsh.ts";
import { md2 } from "../../extra/md2.ts";
import { md4 } from "../../extra/md4.ts";
import {
  md6,
  md6_128,
  md6_224,
  md6_256,
  md6_384,
  md6_512,
} from "../../extra/md6.ts";
import { panama } from "../../extra/panama.ts";
import { radiogatun32, radiogatun64 } from "../../extra/radiogatun.ts";
import { ripemd128, ripemd256, ripemd320 } from "../../extra/ripemd.ts";
import { sha0 } from "../../extra/sha0.ts";
import {
  skein,
  skein1024_1024,
  skein1024_384,
  skein1024_512,
  skein256_128,
  skein256_160,
  skein256_224,
  skein256_256,
  skein512_128,
  skein512_160,
  skein512_224,
  skein512_256,
  skein512_384,
  skein512_512,
} from "../../extra/skein.ts";
import { sm3 } from "../../extra/sm3.ts";
import { snefru128, snefru256 } from "../../extra/snefru.ts";
import {
  tiger128,
  tiger128_4,
  tiger160,
  tiger160_4,
  tiger192,
  tiger192_4,
  tiger2_128,
  tiger2_160,
  tiger2_192,
} from "../../extra/tiger.ts";
import { whirlpool, whirlpool0, whirlpool_t } from "../../extra/whirlpool.ts";
import { catalogue, openssl, standard } from "./row.ts";

const WASM = ["js", "wasm"];

/** The bytes 0, 1, 2 and so on, modulo 251. */
export function counting(length) {
  return Uint8Array.from({ length }, (_, i) => i % 251);
}

/** More than two blocks of every hash: MD6 has the longest, of 512 bytes. */
export const LONG_MESSAGE = counting(1100);

function answer(hash, message, digest, label?) {
  return { hash, label, engines: WASM, known: [[message, digest]] };
}

/** A row that has no file in the catalogue of vectors. */
function unlisted(hash, abc, long) {
  return { hash, engines: WASM, known: [["abc", abc], [LONG_MESSAGE, long]] };
}

function row(hash, file, algorithm, abc, long) {
  // Only cases of MD6 have parameters.
  const vary = ({ key, levels, rounds }) =>
    hash.with({
      ...key !== undefined && { key: decodeHex(key) },
      ...levels !== undefined && { levels },
      ...rounds !== undefined && { rounds },
    });
  return {
    ...unlisted(hash, abc, long),
    vectors: catalogue(file, algorithm, vary),
  };
}

function jsOnly(hash, file, algorithm, abc, long) {
  return { ...row(hash, file, algorithm, abc, long), engines: ["js"] };
}

export const CLASSICS = [
  jsOnly(
    md2,
    "md2",
    "md2",
    "da853b0d3f88d99b30283a69e6ded6bb",
    "6a354499ed2a4364bdf5d681bd13370f",
  ),
  row(
    md4,
    "md4",
    "md4",
    "a448017aaf21d8525fc10ae87aa6729d",
    "5efc574f5c9322ab3415eba67d59b06d",
  ),
  row(
    md6_128,
    "md6",
    "md6_128",
    "8db50d79cf42fe7d1807ebaa15329c61",
    "b0ece1e57f8fbac6158e53ccc80c9ad9",
  ),
  row(
    md6_224,
    "md6",
    "md6_224",
    "510c30e4202a5cdd8a4f2ae9beebb6f5988128897937615d52e6d228",
    "e0b15a87df73dd26b2e87dc70de120a14a13564ae2b60ccdae632f69",
  ),
  row(
    md6_256,
    "md6",
    "md6_256",
    "230637d4e6845cf0d092b558e87625f03881dd53a7439da34cf3b94ed0d8b2c5",
    "6dd38961b888aa0ae12b35fb8ab2aae1c3ab6128c66ace6b0a9c644297eeae00",
  ),
  row(
    md6_384,
    "md6",
    "md6_384",
    "e2c6d31dd8872cbd5a1207481cdac581054d13a4d4fe6854331cd8cf3e7cbafbaddd6e2517972b8ff57cdc4806d09190",
    "29dd91df5c97da8a81316679ceed33d7301b5e2ac5f15dce911fe86b27ca515528acfac6ee3e0226eaba4da59878eec2",
  ),
  row(
    md6_512,
    "md6",
    "md6_512",
    "00918245271e377a7ffb202b90f3bda5477d8feab12d8a3a8994ebc55fe6e74ca8341520032eeea3fdef892f2882378f636212af4b2683ccf80bf025b7d9b457",
    "0291710774f2af47a61cd3aceaa4b099e6ad923049dd1fbb7f4178ca17c4ddae9207fcba7cfe0f5e74f9ab89b00010bfaab0dd8be3373eb9bd3a9213485d13d9",
  ),
  jsOnly(
    sha0,
    "sha0",
    "sha0",
    "0164b8a914cd2a5e74c4f7ff082c4d97f1edf880",
    "1af4aee90f6dff91a3a2d0105657d3f030bde6b6",
  ),
  jsOnly(
    has160,
    "has160",
    "has160",
    "975e810488cf2a3d49838478124afce4b1c78804",
    "2c7288f4f75089f3eb4c718c1df5f3523c82990b",
  ),
  row(
    ripemd128,
    "ripemd",
    "ripemd128",
    "c14a12199c66e4ba84636b0f69144c77",
    "6f4e34127d6cd5401677b4f987c4a47f",
  ),
  row(
    ripemd256,
    "ripemd",
    "ripemd256",
    "afbd6e228b9d8cbbcef5ca2d03e6dba10ac0bc7dcbe4680e1e42d2e975459b65",
    "37b3bc33968fb0a1c4f1ae8f48c6d36255ea54768cc36f68563dd570c9da8e35",
  ),
  row(
    ripemd320,
    "ripemd",
    "ripemd320",
    "de4c01b3054f8930a79d09ae738e92301e5a17085beffdc1b8d116713e74f82fa942d64cdbc4682d",
    "3980c694fbb8c45c46516df9f72f3fcf9b40445b828cd312ec537b3d5ddf09ffd6e885bb6efe8ff4",
  ),
  row(
    whirlpool,
    "whirlpool",
    "whirlpool",
    "4e2448a4c6f486bb16b6562c73b4020bf3043e3a731bce721ae1b303d97e6d4c7181eebdb6c57e277d0e34957114cbd6c797fc9d95d8b582d225292076d4eef5",
    "2cc2608a58b5edf560327c77a3fa5c4d5910119084a853e0dfe3b578530d5791cae452d9eba374e444f9ee002c120ba9059623db78edf32a98a560c7da677c1e",
  ),
  row(
    whirlpool_t,
    "whirlpool",
    "whirlpool_t",
    "8afc0527dcc0a19623860ef2369d0e25de8ebe2abaa40f598afaf6b07c002ed73e4fc0fc220fd4f54f74b5d6b07aa57764c3dbdcc2cdd919d89fa8155a34b841",
    "b914d13ff6d47c5e88b6ce46910fd5bf20608d36490a1ccfbff7245464536632cbce83753faa84bd6bf8db3ce5faeadb872f7669940382e2c529660961b058f9",
  ),
  row(
    whirlpool0,
    "whirlpool",
    "whirlpool0",
    "54ee18b0bbd4dd38a211699f2829793156e5842df502a2a25995c6c541f28cc050ff57d4af772dee7cedcc4c34c3b8ec06446c6657f2f36c2c06464399879b86",
    "69f1b035218f7600ef9add9b5e795c1253dcbf8c4115dab3fa10f11ae9ec6bd51a9c2b6bd30db2fd763fba5e0d5776804221b0a1291ef33cdace5567d9dca146",
  ),
  row(
    tiger128,
    "tiger",
    "tiger128",
    "2aab1484e8c158f2bfb8c5ff41b57a52",
    "11e686807234bc41883ebd9b0eab3940",
  ),
  row(
    tiger160,
    "tiger",
    "tiger160",
    "2aab1484e8c158f2bfb8c5ff41b57a525129131c",
    "11e686807234bc41883ebd9b0eab3940cdd2edfc",
  ),
  row(
    tiger192,
    "tiger",
    "tiger192",
    "2aab1484e8c158f2bfb8c5ff41b57a525129131c957b5f93",
    "11e686807234bc41883ebd9b0eab3940cdd2edfc76456ad1",
  ),
  row(
    tiger2_128,
    "tiger",
    "tiger2_128",
    "f68d7bc5af4b43a06e048d7829560d4a",
    "352c928f2c87ec54d045880e8e4506cf",
  ),
  row(
    tiger2_160,
    "tiger",
    "tiger2_160",
    "f68d7bc5af4b43a06e048d7829560d4a9415658b",
    "352c928f2c87ec54d045880e8e4506cfe0795ff5",
  ),
  row(
    tiger2_192,
    "tiger",
    "tiger2_192",
    "f68d7bc5af4b43a06e048d7829560d4a9415658bb0b1f3bf",
    "352c928f2c87ec54d045880e8e4506cfe0795ff5ba8989d8",
  ),
  row(
    tiger192_4,
    "tiger",
    "tiger192_4",
    "538883c8fc5f28250299018e66bdf4fdb5ef7b65f2e91753",
    "01d6059b5276001871707ca5f7b375eb0f3706f42c6ccc75",
  ),
  row(
    snefru128,
    "snefru",
    "snefru128_8",
    "553d0648928299a0f22a275a02c83b10",
    "5f5badc30772c6e80be1f6e5a0d051fe",
  ),
  row(
    snefru256,
    "snefru",
    "snefru256_8",
    "7d033205647a2af3dc8339f6cb25643c33ebc622d32979c4b612b02c4903031b",
    "9774fbde9d8de6821f17fe072417e5c54adcef4e760b93d2152a5286253b984e",
  ),
  row(
    haval128_3,
    "haval",
    "haval128_3",
    "9e40ed883fb63e985d299b40cda2b8f2",
    "90cb10d984aef1f5ec1ef3c166a6d4fd",
  ),
  row(
    haval128_4,
    "haval",
    "haval128_4",
    "6f2132867c9648419adcd5013e532fa2",
    "f16043a5322ab77239d8e97e01f13f04",
  ),
  row(
    haval128_5,
    "haval",
    "haval128_5",
    "d054232fe874d9c6c6dc8e6a853519ea",
    "ac18a8b3c824ba04ce5094d0cc528250",
  ),
  row(
    haval160_3,
    "haval",
    "haval160_3",
    "b21e876c4d391e2a897661149d83576b5530a089",
    "e056ea1bfa01d671320af39d4ff0a7b084d10b39",
  ),
  row(
    haval160_4,
    "haval",
    "haval160_4",
    "77aca22f5b12cc09010afc9c0797308638b1cb9b",
    "10d7a348c39541760dfcf93ad8c6d56711c88cf4",
  ),
  row(
    haval160_5,
    "haval",
    "haval160_5",
    "ae646b04845e3351f00c5161d138940e1fa0c11c",
    "079de0d03cf679239cfa26b0a154b82ebe4dff91",
  ),
  row(
    haval192_3,
    "haval",
    "haval192_3",
    "a7b14c9ef3092319b0e75e3b20b957d180bf20745629e8de",
    "c063a1fa8d1aa5d9e6a3fac31b9164c3cf32ce5da7e8d311",
  ),
  row(
    haval192_4,
    "haval",
    "haval192_4",
    "7e29881ed05c915903dd5e24a8e81cde5d910142ae66207c",
    "c4edf7f7819c041863b0ca5d59ac9d2c15d3fcfaaa1680c9",
  ),
  row(
    haval192_5,
    "haval",
    "haval192_5",
    "d12091104555b00119a8d07808a3380bf9e60018915b9025",
    "9cd80218d6ef56c3b356fb0a9a87c0752350165ca2f0506e",
  ),
  row(
    haval224_3,
    "haval",
    "haval224_3",
    "5bc955220ba2346a948d2848eca37bdd5eca6ecca7b594bd32923fab",
    "cca568c534e2716a1e4d0c6dd702ba33701fdf1a5cd8b1edbc2bce90",
  ),
  row(
    haval224_4,
    "haval",
    "haval224_4",
    "124c43d2ba4884599d013e8c872bfea4c88b0b6bf6303974cbe04e68",
    "a9d9a6093f414b5c3c4bfd89297b9005b34b63d35874aab440bce699",
  ),
  row(
    haval224_5,
    "haval",
    "haval224_5",
    "8081027a500147c512e5f1055986674d746d92af4841abeb89da64ad",
    "4ee0c6d2f951fb897ccdaa1eabf51fa248f5284fec4801f02773f8a1",
  ),
  row(
    haval256_3,
    "haval",
    "haval256_3",
    "8699f1e3384d05b2a84b032693e2b6f46df85a13a50d93808d6874bb8fb9e86c",
    "13f053b7dde2e8d2ce89abf84be3faee5b283d624daea9f872f50f24845e0f9e",
  ),
  row(
    haval256_4,
    "haval",
    "haval256_4",
    "8f409f1bb6b30c5016fdce55f652642261575bedca0b9533f32f5455459142b5",
    "a8ae0a552a8c8e9ce287643c7b96e70b71c936dc42ab577f5031c68b70239e2b",
  ),
  row(
    haval256_5,
    "haval",
    "haval256_5",
    "976cd6254c337969e5913b158392a2921af16fca51f5601d486e0a9de01156e7",
    "b38fe9b21c0ada2366922f32635976c40f068f66e06a8d9707976d0ed6f187e1",
  ),
  row(
    panama,
    "panama",
    "panama",
    "a2a70386b81fb918be17f00ff3e3b376a0462c4dc2eec7f2c63202c8874c037d",
    "6eb84228eb62257a59d608515a177b00ec9ea3ef71cfc66c80667d319fb805d0",
  ),
  row(
    radiogatun32,
    "radiogatun",
    "radiogatun32",
    "6e3f3d756af1579a03078e68e951ea4b3baa64afb2f09ee3e2e88393e31ebaea",
    "f7c8d8b94c7055fe3d883f3b4f87dc0a8f637a8063d3086ac068d70745eb316f",
  ),
  row(
    radiogatun64,
    "radiogatun",
    "radiogatun64",
    "98e28c30a3b6691292431337b1c1eb05be410becb9fc982336984817d6d5572f",
    "5dee47fcedb1f30b0a7cd5bb2618601f7f6fe9a0d68929e6267ba0ffa207f78b",
  ),
  row(
    lsh256_224,
    "lsh",
    "lsh256_224",
    "f7c53ba4034e708e74fba42e55997ca5126bb7623688f85342f73732",
    "70147a4fdfaa847521e41ec036709a4586debd7f2ffa2cdbe55da412",
  ),
  row(
    lsh256_256,
    "lsh",
    "lsh256_256",
    "5fbf365daea5446a7053c52b57404d77a07a5f48a1f7c1963a0898ba1b714741",
    "558dd6852a9c470f00ef86a4c4ed8d97fedaf1616e8ab69c36a46618eea11305",
  ),
  row(
    lsh512_224,
    "lsh",
    "lsh512_224",
    "d1683234513ec5698394571ead128a8cd5373e97661ba20dcf89e489",
    "9be0e7598a5363f88e42374e3f3bb323c58bd33fd85598635064c7bc",
  ),
  row(
    lsh512_256,
    "lsh",
    "lsh512_256",
    "cd892310532602332b613f1ec11a6962fca61ea09ecffcd4bcf75858d802edec",
    "2d755e36e9268ad4f45fa229632d92c5dc46905f7da5fe38223de5b66227cb5a",
  ),
  row(
    lsh512_384,
    "lsh",
    "lsh512_384",
    "5f344efaa0e43ccd2e5e194d6039794b4fb431f10fb4b65fd45e9da4ecde0f27b66e8dbdfa47252e0d0b741bfd91f9fe",
    "c0eb8f7642f43c974768972ff4aed78419efe20bfc34c043ead74cbb3974c5c35ae986b2297ebcc50d3ba8b4b12a808c",
  ),
  row(
    lsh512_512,
    "lsh",
    "lsh512_512",
    "a3d93cfe60dc1aacdd3bd4bef0a6985381a396c7d49d9fd177795697c3535208b5c57224bef21084d42083e95a4bd8eb33e869812b65031c428819a1e7ce596d",
    "c9e01015c7f74fa17980eb2d82fb6d5d27fdb27a7df18b6f9ae3edfd76812408256e61f2529ca9a73864e57777bb126b73dc1f6d7feefef67851c61894c4580a",
  ),
  row(
    blake224,
    "blake1",
    "blake224",
    "7c270941a0b4a412db099b710da90112ce49f8510add4f896c07ace4",
    "f1f4fe4cdd95e2aabd32cde261b2b854eff9bb83595ebc99ed308579",
  ),
  row(
    blake256,
    "blake1",
    "blake256",
    "1833a9fa7cf4086bd5fda73da32e5a1d75b4c3f89d5c436369f9d78bb2da5c28",
    "c004f1794ed5df13df74dc2953920af5a44b422470113e825c13b9618f0c3ca9",
  ),
  row(
    blake384,
    "blake1",
    "blake384",
    "fcbbe2a60f9d4bfabf2e018cc3b1628d520d6b325d5e90a8d196f3948811a952823349236daf0c49be6a214ede021aaa",
    "f8e6621119fbc1895df96fd1e85afa97e658dc699586de16b3281f86a472a7a76af29844cef87c725b6fc4d0847a05cf",
  ),
  row(
    blake512,
    "blake1",
    "blake512",
    "14266c7c704a3b58fb421ee69fd005fcc6eeff742136be67435df995b7c986e7cbde4dbde135e7689c354d2bc5b8d260536c554b4f84c118e61efc576fed7cd3",
    "004f5c5f5bcb61e6943b00ee5781d88d944b6c47931261eb9f44a672105804e5743e6dfffa7b5f1ba307ca0dc42110281e75e3a4a250b6d0a7f7f2a3cc5ae86d",
  ),
  row(
    skein512_224,
    "skein",
    "skein224",
    "0c71f7dda7e1fb752544c93e821c2a0a1f991a694db5f60fd48de904",
    "c4d071b5888eec083958b58ac676062abdb46ecad1f5aa69c813fed4",
  ),
  row(
    skein512_256,
    "skein",
    "skein256",
    "0977b339c3c85927071805584d5460d8f20da8389bbe97c59b1cfac291fe9527",
    "cde43cafbe5cad590e58eb4c75b2b0f3ea094bdf6f70def0c544f62d67ac397f",
  ),
  row(
    skein512_384,
    "skein",
    "skein384",
    "b4329745321c8f6b788a04526dad856b4a87f510ee496b743f61b048209fc3261c1ebbb8a35040a7ff58c34378c4536c",
    "7e29021ae5a69934173e42c751d4835a601dd05f2ef9a052c3869b219806e62a13a814bedef331affb4bfefeaaccad65",
  ),
  row(
    skein512_512,
    "skein",
    "skein512",
    "8f5dd9ec798152668e35129496b029a960c9a9b88662f7f9482f110b31f9f93893ecfb25c009baad9e46737197d5630379816a886aa05526d3a70df272d96e75",
    "f8c5c583e9ef08f2c1d08d2978f3f44dc216f2691234367f0c4ca41eae62a00049f2bd703adca776952e7b4258797a35fe5d3205d4e2f9eeb398586abc762244",
  ),
  row(
    md6,
    "md6",
    "md6_256",
    "230637d4e6845cf0d092b558e87625f03881dd53a7439da34cf3b94ed0d8b2c5",
    "6dd38961b888aa0ae12b35fb8ab2aae1c3ab6128c66ace6b0a9c644297eeae00",
  ),
  row(
    skein,
    "skein",
    "skein512",
    "8f5dd9ec798152668e35129496b029a960c9a9b88662f7f9482f110b31f9f93893ecfb25c009baad9e46737197d5630379816a886aa05526d3a70df272d96e75",
    "f8c5c583e9ef08f2c1d08d2978f3f44dc216f2691234367f0c4ca41eae62a00049f2bd703adca776952e7b4258797a35fe5d3205d4e2f9eeb398586abc762244",
  ),
  {
    ...unlisted(
      sm3,
      "66c7f0f462eeedd9d1f2d46bdc10e4e24167c4875cf2f7a2297da02b8f4ba8e0",
      "4ef987123ef51afbcc0fc301c2a8270557d49d05693d9b6f46a4c4068dab1a9d",
    ),
    vectors: standard("sm3"),
    reference: openssl("sm3"),
  },
  unlisted(
    tiger128_4,
    "538883c8fc5f28250299018e66bdf4fd",
    "01d6059b5276001871707ca5f7b375eb",
  ),
  unlisted(
    tiger160_4,
    "538883c8fc5f28250299018e66bdf4fdb5ef7b65",
    "01d6059b5276001871707ca5f7b375eb0f3706f4",
  ),
  {
    ...row(
      tiger192.with({ passes: 4 }),
      "tiger",
      "tiger192_4",
      "538883c8fc5f28250299018e66bdf4fdb5ef7b65f2e91753",
      "01d6059b5276001871707ca5f7b375eb0f3706f42c6ccc75",
    ),
    label: "tiger192, 4 passes",
  },
  {
    ...row(
      snefru128.with({ passes: 2 }),
      "snefru",
      "snefru128_2",
      "9b0ed11e1b9843ac5bad06117c9d68a1",
      "3e3c8c8eba00bf2800e0fa1c9820b810",
    ),
    label: "snefru128, 2 passes",
  },
  {
    ...row(
      snefru256.with({ passes: 4 }),
      "snefru",
      "snefru256_4",
      "bda1e7ef98134710fdc3a1bfa714993ef35b22d81b1608d09fca2be479df338c",
      "562a580a6cff2b80c80bbd76af8bfb06246a927af39117492f6778b1c39f88a2",
    ),
    label: "snefru256, 4 passes",
  },
  // From Bouncy Castle 1.72.
  answer(skein256_128, counting(300), "2ccf01253ea6b51bf1bf2f6164e106a5"),
  answer(
    skein256_160,
    counting(300),
    "07a5c67cba2d0f93955f4c693da843ea11543d17",
  ),
  answer(
    skein256_224,
    counting(300),
    "0442a24c2b9fe9b797331b02e56eb625dfe9703c7f160d453fcb434a",
  ),
  answer(
    skein256_256,
    counting(300),
    "c5b32857c004e4fac08600d45089ec958c757a3ad754a9066f6b20f70c69fbb1",
  ),
  answer(skein512_128, counting(300), "8bb081ce67cd9b5c04c20b72293c92b9"),
  answer(
    skein512_160,
    counting(300),
    "5cfc678c19d8f97f6b7b23fb4f1d6042ab1dfb7d",
  ),
  answer(
    skein1024_384,
    counting(300),
    "6b71cbff53a0ace4130a66537f6f62c3e16565d9656ece4f44c95eb8bae3d129d5cb3eb24c5a479888d29b6642702ca4",
  ),
  answer(
    skein1024_512,
    counting(300),
    "683d5aee82a9fe2bf201b07c05172ae0dba053f71450c0da0a48a204f51670e70ee3a5ca5306a30110c5e1ecd9a52a6058bfdd801c38ffd3dc95df4c04818fc5",
  ),
  answer(
    skein1024_1024,
    counting(300),
    "a4f1789a7a047cf52f8dd698261a70ef39546b7271f44ade90ddbfabda060cef030dbeba868bfda3559902d89c78d80661c1785516a54d79abfdbcd0305ae5e5d6471c1ce8c73eb70f288cbff46193c63192be74dd20486c84bfbe48eadb06c6060fc1247db86c42d08a08280e8231da149b3b8584b1699f8a4ce86e6060f535",
  ),
  answer(
    skein512_256.with({ key: counting(70) }),
    counting(300),
    "8b02551955e238bb99fbdae51b02c4240031c9e7f5bc021854347872cd6cd07c",
    "skein512-256, keyed",
  ),
  // From Rivest's reference code of 15 April 2009.
  answer(
    md6_128.with({ levels: 0, key: counting(9), rounds: 9 }),
    counting(9000),
    "312979475e766603386243c04e5ae348",
    "md6-128, keyed, L = 0",
  ),
  answer(
    md6_128.with({ levels: 1, key: counting(9), rounds: 9 }),
    counting(9000),
    "799816ff9e841fc23517dc42c44d34e4",
    "md6-128, keyed, L = 1",
  ),
];
