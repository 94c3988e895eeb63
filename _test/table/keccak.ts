// SHA-3, Keccak, SHAKE, cSHAKE and KMAC. Known answers are from @noble/hashes.

import * as addons from "@noble/hashes/sha3-addons.js";
import * as nobleSha3 from "@noble/hashes/sha3.js";
import {
  cshake128,
  cshake256,
  keccak224,
  keccak256,
  keccak384,
  keccak512,
  kmac128,
  kmac256,
  sha3_224,
  sha3_256,
  sha3_384,
  sha3_512,
  shake128,
  shake256,
} from "../../sha3.ts";
import { known, noble, standard, varied } from "./row.ts";

const OURS = ["js", "wasm"];
const ALL = [...OURS, "native"];

const KEY = new TextEncoder().encode("a key of exactly thirty-two byte");
const PURPOSE = new TextEncoder().encode("purpose");

export const KECCAK = [
  {
    hash: sha3_224,
    engines: ALL,
    known: known(
      "6b4e03423667dbb73b6e15454f0eb1abd4597f9a1b078e3f5b5a6bc7",
      "e642824c3f8cf24ad09234ee7d3c766fc9a3a5168d0c94ad73b46fdf",
      "6eb4babaaf8aaf4bcebf90130453ce92d5654c491e26f9fd7d9e92d3",
    ),
    vectors: standard("sha3_224"),
    reference: noble(nobleSha3.sha3_224),
  },
  {
    hash: sha3_256,
    engines: ALL,
    known: known(
      "a7ffc6f8bf1ed76651c14756a061d662f580ff4de43b49fa82d80a4b80f8434a",
      "3a985da74fe225b2045c172d6bd390bd855f086e3e9d525b46bfe24511431532",
      "4666321c39907f850d380fe93afdf7247d25df4086067ff41833f21f72483bcd",
    ),
    vectors: standard("sha3_256"),
    reference: noble(nobleSha3.sha3_256),
  },
  {
    hash: sha3_384,
    engines: ALL,
    known: known(
      "0c63a75b845e4f7d01107d852e4c2485c51a50aaaa94fc61995e71bbee983a2ac3713831264adb47fb6bd1e058d5f004",
      "ec01498288516fc926459f58e2c6ad8df9b473cb0fc08c2596da7cf0e49be4b298d88cea927ac7f539f1edf228376d25",
      "6197cd62b91ca7f85bad093fd786c207ac9b0e10f41fbfda8eee51bb9c998eeb74be65f82e48c41d3bd1ffb6437cd84f",
    ),
    vectors: standard("sha3_384"),
    reference: noble(nobleSha3.sha3_384),
  },
  {
    hash: sha3_512,
    engines: ALL,
    known: known(
      "a69f73cca23a9ac5c8b567dc185a756e97c982164fe25859e0d1dcc1475c80a615b2123af1f5f94c11e3e9402c3ac558f500199d95b6d3e301758586281dcd26",
      "b751850b1a57168a5693cd924b6b096e08f621827444f70d884f5d0240d2712e10e116e9192af3c91a7ec57647e3934057340b4cf408d5a56592f8274eec53f0",
      "328001961d598417097c3bdc0e0aca84022b4bdc44f71e5fae76570b637d37831398713c418a594e9dd997450a5d2a129442662ddf1862d302e9c7dee2b15712",
    ),
    vectors: standard("sha3_512"),
    reference: noble(nobleSha3.sha3_512),
  },
  {
    hash: keccak224,
    engines: OURS,
    known: known(
      "f71837502ba8e10837bdd8d365adb85591895602fc552b48b7390abd",
      "c30411768506ebe1c2871b1ee2e87d38df342317300a9b97a95ec6a8",
      "73d31160788bca812c284fe51a35a3161c5ff90a12c7f7b40e657d87",
    ),
    vectors: standard("keccak224"),
    reference: noble(nobleSha3.keccak_224),
  },
  {
    hash: keccak256,
    engines: OURS,
    known: known(
      "c5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470",
      "4e03657aea45a94fc7d47ba826c8d667c0d1e6e33a64a036ec44f58fa12d6c45",
      "5f32ec76a70cb2af6546fc82a62554c56965ad29be5a7ca37ed6c66595e5c90c",
    ),
    vectors: standard("keccak256"),
    reference: noble(nobleSha3.keccak_256),
  },
  {
    hash: keccak384,
    engines: OURS,
    known: known(
      "2c23146a63a29acf99e73b88f8c24eaa7dc60aa771780ccc006afbfa8fe2479b2dd2b21362337441ac12b515911957ff",
      "f7df1165f033337be098e7d288ad6a2f74409d7a60b49c36642218de161b1f99f8c681e4afaf31a34db29fb763e3c28e",
      "1404f88b3dfe4d37bf226bfcd9b0760de2083505d20cb5d2af1de073e56ded8e487cb1f65dc26b58255de035ff5b8dfa",
    ),
    vectors: standard("keccak384"),
    reference: noble(nobleSha3.keccak_384),
  },
  {
    hash: keccak512,
    engines: OURS,
    known: known(
      "0eab42de4c3ceb9235fc91acffe746b29c29a8c366b7c60e4e67c466f36a4304c00fa9caf9d87976ba469bcbe06713b435f091ef2769fb160cdab33d3670680e",
      "18587dc2ea106b9a1563e32b3312421ca164c7f1f07bc922a9c83d77cea3a1e5d0c69910739025372dc14ac9642629379540c17e2a65b19d77aa511a9d00bb96",
      "2b45af0fed89fad2d78fd62a45eaa9b9fd858ef057eca6970728cb9022ddb01a132e896dae173703484b2cf4425f65528e18e4f382a5526d7e5e30f3a3b959bf",
    ),
    vectors: standard("keccak512"),
    reference: noble(nobleSha3.keccak_512),
  },
  {
    hash: shake128,
    engines: ALL,
    known: known(
      "7f9c2ba4e88f827d616045507605853e",
      "5881092dd818bf5cf8a3ddb793fbcba7",
      "dc1a9da85aeed09365095a0016874a7e",
    ),
    vectors: varied(shake128),
    reference: noble(nobleSha3.shake128),
  },
  {
    hash: shake256,
    engines: ALL,
    known: known(
      "46b9dd2b0ba88d13233b3feb743eeb243fcd52ea62b81b82b50c27646ed5762f",
      "483366601360a8771c6863080cc4114d8db44530f8f1e1ee4f94ea37e78b5739",
      "110a1af47903f21f29e1babe7a479a687210a25f6d0d31347e7d646f9dc5e6bd",
    ),
    vectors: varied(shake256),
    reference: noble(nobleSha3.shake256),
  },
  {
    hash: cshake128.with({ customization: PURPOSE }),
    engines: OURS,
    known: known(
      "087248df2bf483e726b5fc5db86a9584",
      "6ed28bf25674f093d25773cabe4e8f5d",
      "fa168961cfe7f327e81d8c5a59ffda44",
    ),
    vectors: varied(cshake128, "functionName", "customization"),
    reference: noble(addons.cshake128, { personalization: PURPOSE }),
  },
  {
    hash: cshake256.with({ customization: PURPOSE }),
    engines: OURS,
    known: known(
      "62c9f1a65c3fd547d7b12ed1bb9fab87d4f71c30791ff26a5daa35ab8fd4c1a0",
      "44d5f7664a9e7837a44a1a5d94cf939be123ce2bdccc4c15920006c7a7ccf1d0",
      "869e0694632140352394de27096032bf6f3af4ef70f7d3768c17c68b11d40d7a",
    ),
    vectors: varied(cshake256, "functionName", "customization"),
    reference: noble(addons.cshake256, { personalization: PURPOSE }),
  },
  {
    hash: kmac128.with({ key: KEY }),
    engines: OURS,
    known: known(
      "4575fae6b35b87b611778006629314b3e296d1d0d8415677fe3ce71ebc4cff88",
      "696a6bd88abdbbbfd145ebd6c6f289747d1225815b45266ef514032bf83e5bff",
      "c8b358c8b7ba2bbdf2e78dd222088530b75d4aeb40f31c3ff2366187d2aaee59",
    ),
    vectors: varied(kmac128, "key", "customization", "xof"),
    reference: noble((m) => addons.kmac128(KEY, m, { dkLen: 32 })),
  },
  {
    hash: kmac256.with({ key: KEY }),
    engines: OURS,
    known: known(
      "cf2e93442ca8fb756c922ad37eb55e408af501dd91f455cfe5b3a3b7fae6e4c2aa5b11414bfadc7596652fbcbdc92747a1918306b503211b596487220faa80b5",
      "c66b255c8abd933acb0ac5ce7eb021475ab83a6dc741854317f711ede66977545f02a7369acf9ff576af323c8f4ccfb7b6f93a9825fd39bb73090ee576bdee67",
      "f3ae68d4d8a9151b3ffeb9e739276bfa8c15104ab2b0ad0f7cca0fe875cac2ed12728f2cf9fed9abef7be8bb24923099159f2473ee4ffb6b1b36b416846c7705",
    ),
    vectors: varied(kmac256, "key", "customization", "xof"),
    reference: noble((m) => addons.kmac256(KEY, m, { dkLen: 64 })),
  },
];
