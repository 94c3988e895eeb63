// A parameter that changes with each message: `with`, and then one short hash.

import * as nobleBlake2 from "@noble/hashes/blake2.js";
import * as nobleBlake3 from "@noble/hashes/blake3.js";
import * as nobleSha3 from "@noble/hashes/sha3.js";
import { blake2b } from "../../blake2.ts";
import { blake3 } from "../../blake3.ts";
import { shake256 } from "../../sha3.ts";
import { INPUTS } from "../cells.ts";
import type { Contest, Task } from "../race.ts";

export default function parameters(): Contest[] {
  const data = INPUTS["32 B"];
  const key = data.map((byte) => byte ^ 0x5a);
  const contest = (name: string, ours: Task, noble: Task): Contest => ({
    group: "with(), then 32 B",
    name,
    ours,
    peers: { "@noble/hashes": noble },
  });
  return [
    contest(
      "blake2b, key",
      () => blake2b.with({ key }).hash(data),
      () => nobleBlake2.blake2b(data, { key }),
    ),
    contest(
      "blake2b, digestSize",
      () => blake2b.with({ digestSize: 32 }).hash(data),
      () => nobleBlake2.blake2b(data, { dkLen: 32 }),
    ),
    contest(
      "blake3, key",
      () => blake3.with({ key }).hash(data),
      () => nobleBlake3.blake3(data, { key }),
    ),
    contest(
      "blake3, digestSize",
      () => blake3.with({ digestSize: 64 }).hash(data),
      () => nobleBlake3.blake3(data, { dkLen: 64 }),
    ),
    contest(
      "shake256, digestSize",
      () => shake256.with({ digestSize: 64 }).hash(data),
      () => nobleSha3.shake256(data, { dkLen: 64 }),
    ),
  ];
}
