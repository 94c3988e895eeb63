// The algorithms of the root module on the default engine, against every peer.

import { Sha256 as AwsSha256 } from "@aws-crypto/sha256-js";
import { hmac as nobleHmac } from "@noble/hashes/hmac.js";
import * as asm from "asmcrypto.js";
import { createHMAC, createSHA256 } from "hash-wasm";
import jsSha256 from "js-sha256";
import { type Hash, hmac, keccak256, sha256 } from "../../mod.ts";
import { BASE, cellOf, CHECKSUMS, INPUTS, MODERN } from "../cells.ts";
import type { Work } from "../cells.ts";
import { hasWasm, nodeCrypto } from "../host.ts";
import { NOBLE } from "../noble.ts";
import { limitsOf, type Peers, peersOf } from "../peers.ts";
import { type Contest, sample } from "../race.ts";

/** The peers make a new array: even noble's `digestInto` is slower than that. */
function intoCell(hash: Hash, peers: Peers): Contest {
  const [data, target] = [INPUTS["32 B"], new Uint8Array(hash.digestSize)];
  const { hashInto } = hash;
  return {
    ...cellOf("32 B", hash, peers),
    group: "hashInto, 32 B",
    ours: () => (hashInto(data, target), target),
  };
}

async function hmacCells(): Promise<Contest[]> {
  const [key, data] = [sample(32), sample(200)];
  const hasher = hasWasm ? createSHA256() : undefined;
  const givenTheKey = {
    "node:crypto": nodeCrypto &&
      (() => nodeCrypto!.createHmac("sha256", key).update(data).digest()),
    "hash-wasm": hasher &&
      (async () =>
        (await createHMAC(hasher, key)).update(data).digest("binary")),
    "@noble/hashes": () => nobleHmac(NOBLE.sha256, key, data),
    "js-sha256": () => jsSha256.sha256.hmac.arrayBuffer(key, data),
    "asmcrypto.js": () => new asm.HmacSha256(key).process(data).finish().result,
    "@aws-crypto/sha256-js": () => {
      const keyed = new AwsSha256(key);
      keyed.update(data);
      return keyed.digestSync();
    },
  };
  const keyed = hmac.keyed(sha256, key);
  const wasm = hasher && await createHMAC(createSHA256(), key);
  const noble = nobleHmac.create(NOBLE.sha256, key);
  const shared = { name: "sha256", bytes: data.length };
  return [{
    ...shared,
    group: "HMAC of 200 B",
    ours: () => hmac.hash(sha256, key, data),
    peers: givenTheKey,
  }, {
    ...shared,
    group: "HMAC of 200 B, key set up once",
    ours: () => keyed.hash(data),
    peers: {
      ...givenTheKey,
      "hash-wasm": wasm && (() => wasm.init().update(data).digest("binary")),
      "@noble/hashes": () => noble.clone().update(data).digest(),
    },
  }];
}

export default async function root(): Promise<Contest[]> {
  const cells: Contest[] = [];
  for (const hash of [...BASE, ...MODERN, ...CHECKSUMS]) {
    const [peers, limits] = [await peersOf(hash.name), limitsOf(hash.name)];
    for (const work of Object.keys(INPUTS) as Work[]) {
      cells.push(cellOf(work, hash, peers, limits));
    }
    if (hash === sha256 || hash === keccak256) {
      cells.push(intoCell(hash, peers));
    }
  }
  return [...cells, ...await hmacCells()];
}
