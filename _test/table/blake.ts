// BLAKE2 and BLAKE3. Known answers are from @noble/hashes.

import * as nobleBlake2 from "@noble/hashes/blake2.js";
import { blake3 as nobleBlake3 } from "@noble/hashes/blake3.js";
import { decodeHex } from "@std/encoding";
import { blake2b, blake2s } from "../../blake2.ts";
import { blake3 } from "../../blake3.ts";
import { readVectors } from "../helpers/vectors.ts";
import { configured, known, noble, varied } from "./row.ts";

const OURS = ["js", "wasm"];
const ALL = [...OURS, "native"];

const KEY = new TextEncoder().encode("a key of exactly thirty-two byte");
const PURPOSE = new TextEncoder().encode("purpose");
const [BLAKE2B, BLAKE2S] = [16, 8].map((size) => ({
  key: KEY,
  salt: KEY.slice(0, size),
  personalization: KEY.slice(-size),
}));

/** One mode's cases, with extended output and with the first 32 bytes of it. */
function blake3Vectors(field, ...names) {
  return () =>
    readVectors("standard/blake3").cases.flatMap((c) =>
      [c[field], c[field].slice(0, 64)].map((digest) => ({
        hash: configured(blake3, c, names, digest),
        message: decodeHex(c.msg),
        digest,
      }))
    );
}

export const BLAKE = [
  {
    hash: blake2b,
    engines: ALL,
    known: known(
      "786a02f742015903c6c6fd852552d272912f4740e15847618a86e217f71f5419d25e1031afee585313896444934eb04b903a685b1448b755d56f701afe9be2ce",
      "ba80a53f981c4d0d6a2797b69f12f6e94c212f14685ac4b74b12bb6fdbffa2d17d87c5392aab792dc252d5de4533cc9518d38aa8dbf1925ab92386edd4009923",
      "0d71a052d25341e6563d25d43a3abffe8c8c8e724c41da791bbe54cc8c3b22b032eac209d0a2620befea9c44a070219c7ccb578ff27bd8123d3bb689d2160980",
    ),
    vectors: varied(blake2b, "key"),
    reference: noble(nobleBlake2.blake2b),
  },
  {
    hash: blake2b.with({ ...BLAKE2B, digestSize: 21 }),
    label: "blake2b with every parameter",
    engines: OURS,
    known: known(
      "b4f68acfbe9312bae593b9b5e057be531ef6f05dd0",
      "d8907e3551a9148762a6467f3548420ae524e0a253",
      "28323352b31530f0aa1372f02af9976d83d3e7c1a2",
    ),
    reference: noble(nobleBlake2.blake2b, { ...BLAKE2B, dkLen: 21 }),
  },
  {
    hash: blake2s,
    engines: ALL,
    known: known(
      "69217a3079908094e11121d042354a7c1f55b6482ca1a51e1b250dfd1ed0eef9",
      "508c5e8c327c14e2e1a72ba34eeb452f37458b209ed63a294d999b4c86675982",
      "4f2f2c7bd9ab87cbe692468ad27acf3f9f47d6f5e111a97ee47916dd5bfecefd",
    ),
    vectors: varied(blake2s, "key"),
    reference: noble(nobleBlake2.blake2s),
  },
  {
    hash: blake2s.with({ ...BLAKE2S, digestSize: 21 }),
    label: "blake2s with every parameter",
    engines: OURS,
    known: known(
      "538770efb7d2055ffe5d004fcbd3b810c71257aac7",
      "9a9899e635d353fc8d17626d45cfb5acb8cc1b1fad",
      "c90b8f6a538f04505189dc3058c6e47e1c652fb337",
    ),
    reference: noble(nobleBlake2.blake2s, { ...BLAKE2S, dkLen: 21 }),
  },
  {
    hash: blake3,
    engines: OURS,
    known: known(
      "af1349b9f5f9a1a6a0404dea36dcc9499bcb25c9adc112b7cc9a93cae41f3262",
      "6437b3ac38465133ffb63b75273a8db548c558465d79db03fd359c6cd5bd9d85",
      "8ddeb91ad4bb1dcb481b747693e9dd50fafead1f2548c658a612f7304c087803",
    ),
    vectors: blake3Vectors("out"),
    reference: noble(nobleBlake3),
  },
  {
    hash: blake3.with({ key: KEY }),
    label: "blake3 with a key",
    engines: OURS,
    known: known(
      "25ddb9c379c7457d778f778b7808f5c9ec1e635ae934f1229f73412c7541cfad",
      "0d8a27db78d7d3ebc264ddc96707e63eafa9f4dbdc0c592e4cd74a4a7b929f57",
      "946ea4baf1bfbf1e309f9541cdecf3a6fb747bd704927a6a4b385142919f15f6",
    ),
    vectors: blake3Vectors("keyedOut", "key"),
    reference: noble(nobleBlake3, { key: KEY }),
  },
  {
    hash: blake3.with({ context: PURPOSE }),
    label: "blake3 with a context",
    engines: OURS,
    known: known(
      "d073e3a277053672dfc4927172bcd3992fdea52cbbc062e62262b0902df4c744",
      "dd481db285e77d3f38597430319678147e8167a5d9261b1a8fca17b6089a0298",
      "0caa65ee9d55e6415e91add3b0b33e916369373cdbba3cbe030f85b7dbea1d71",
    ),
    vectors: blake3Vectors("deriveKeyOut", "context"),
    reference: noble(nobleBlake3, { context: PURPOSE }),
  },
];
