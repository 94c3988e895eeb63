// The 32-bit checksums on short keys, against the small packages that people use
// for them. One task hashes 29 keys, because one key takes too little time to
// tell from the call to the task.

import ADLER32 from "adler-32";
import Imurmurhash from "imurmurhash";
import murmurhashJs from "murmurhash-js";
import stringHash from "string-hash";
import { adler32 } from "../../checksum/adler.ts";
import { fnv1a_32 } from "../../checksum/fnv.ts";
import { murmur2 } from "../../checksum/murmur.ts";
import { murmur3_x86_32 } from "../../checksum/murmur3.ts";
import { djb2 } from "../../checksum/string_hashes.ts";
import { fnv1a, murmur3 } from "../../lite.ts";
import { type Contest, sample } from "../race.ts";

/** A key of each length from 12 to 40, stored as parsed input is. */
const KEYS: string[] = JSON.parse(JSON.stringify(Array.from(
  { length: 29 },
  (_, i) =>
    `user:${7919 * i}/sessions/0123456789abcdefghijklmnop`.slice(
      0,
      12 + 11 * i % 29,
    ),
)));
const MESSAGES = KEYS.map((_, i) => sample(32 + i).slice(i));
const SEED = 0x9747b28;

function plainFnv1a(text: string): number {
  let h = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) {
    h = Math.imul(h ^ text.charCodeAt(i), 0x01000193);
  }
  return h >>> 0;
}

/** Returns a task that combines the checksums of all the inputs. */
function over<Input>(
  inputs: Input[],
  sum: (input: Input, i: number) => number,
) {
  return () => {
    let all = 0;
    for (let i = 0; i < inputs.length; i++) all ^= sum(inputs[i], i);
    return all;
  };
}

export default function keys(): Contest[] {
  const seeded3 = murmur3_x86_32.with({ seed: SEED });
  const seeded2 = murmur2.with({ seed: SEED });
  const fixedSeed = {
    "imurmurhash": over(KEYS, (key) => Imurmurhash(key, SEED).result()),
    "murmurhash-js": over(KEYS, (key) => murmurhashJs.murmur3(key, SEED)),
  };
  const seedForEachCall = {
    "imurmurhash": over(KEYS, (key, seed) => Imurmurhash(key, seed).result()),
    "murmurhash-js": over(KEYS, (key, seed) => murmurhashJs.murmur3(key, seed)),
  };
  const plainLoop = { "a plain loop": over(KEYS, (key) => plainFnv1a(key)) };
  const group = "12 to 40 characters";
  return [{
    group,
    name: "murmur3-x86-32",
    ours: over(KEYS, (key) => seeded3.value(key)),
    peers: fixedSeed,
  }, {
    group,
    name: "lite murmur3",
    ours: over(KEYS, (key) => murmur3(key, { seed: SEED })),
    peers: fixedSeed,
  }, {
    group,
    name: "murmur2",
    ours: over(KEYS, (key) => seeded2.value(key)),
    peers: {
      "murmurhash-js": over(KEYS, (key) => murmurhashJs.murmur2(key, SEED)),
    },
  }, {
    group,
    name: "fnv1a-32",
    ours: over(KEYS, (key) => fnv1a_32.value(key)),
    peers: plainLoop,
  }, {
    group,
    name: "lite fnv1a",
    ours: over(KEYS, (key) => fnv1a(key)),
    peers: plainLoop,
  }, {
    group,
    name: "djb2",
    ours: over(KEYS, (key) => djb2.value(key)),
    peers: { "string-hash": over(KEYS, (key) => stringHash(key)) },
    // string-hash is a variant of djb2 that reads backwards and uses XOR.
    settle: (result) => typeof result,
  }, {
    group: "A seed for each key",
    name: "lite murmur3",
    ours: over(KEYS, (key, seed) => murmur3(key, { seed })),
    peers: seedForEachCall,
  }, {
    group: "A seed for each key",
    name: "murmur3-x86-32, through with()",
    ours: over(KEYS, (key, seed) => murmur3_x86_32.with({ seed }).value(key)),
    peers: seedForEachCall,
  }, {
    group: "32 B",
    name: "adler32",
    ours: over(MESSAGES, (bytes) => adler32.value(bytes)),
    peers: { "adler-32": over(MESSAGES, (bytes) => ADLER32.buf(bytes)) },
  }];
}
