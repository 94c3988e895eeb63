// One array of 2 GiB or more, given to code that has seen only short ones.
// `_core/long.ts` says what goes wrong. Each case has a new process, which stays
// in the compiler that has the fault.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import Imurmurhash from "imurmurhash";
import { Buffer } from "node:buffer";
import { createHash, createHmac } from "node:crypto";
import { crc32 } from "node:zlib";
import { afterShortArrays } from "../helpers/maglev.ts";

const data = new Uint8Array(2 ** 31 + 3).fill(1, -2);
const halves = [data.subarray(0, 2 ** 30), data.subarray(2 ** 30)];
const fed = (hash, ...more) =>
  [...halves, ...more].reduce((h, part) => h.update(part), hash).digest("hex");

const digest = fed(createHash("sha1"));
const tag = fed(createHmac("sha1", "k"));
// HMAC hashes a long key first.
const keyed = createHmac("sha1", digest, { encoding: "hex" }).digest("hex");
const firstBlock = fed(createHmac("sha1", "k".repeat(20)), Uint8Array.of(1));

const murmur = new Imurmurhash();
let fnv = 0x811c9dc5 | 0;
for (let at = 0; at < data.byteLength; at += 2 ** 20) {
  const part = data.subarray(at, at + 2 ** 20);
  murmur.hash(Buffer.from(part).toString("latin1"));
  fnv = part.reduce((h, byte) => Math.imul(h ^ byte, 16777619), fnv);
}

const CASES = [
  ...["js", "wasm", "native"].map((engine) => [
    `x.sha1.with({ engine: "${engine}" }).hex(data)`,
    digest,
  ]),
  ["x.sha1.hex(data.buffer)", digest],
  ["x.sha1.hex(new DataView(data.buffer))", digest],
  [
    "((s) => (x.sha1.update(s, data), x.sha1.digest(s)))(x.sha1.create())",
    digest,
  ],
  ["x.hashStream(x.sha1, data)", digest],
  ["x.hashStream(x.sha1, ReadableStream.from([data]))", digest],
  ["x.hashMany(x.sha1, [data, '', '', '', '', '', '', ''])[0]", digest],
  ["x.hashRecords(x.sha1, data, data.byteLength)", digest],
  ["x.hmac.hex(x.sha1, 'k', data)", tag],
  ["x.hmac.hex(x.sha1, data, '')", keyed],
  ["x.crc32.value(data)", halves.reduce((sum, part) => crc32(part, sum), 0)],
  ["lite.murmur3(data)", murmur.result()],
  ["lite.fnv1a(data)", fnv >>> 0],
  ["node.createHash('sha1').update(data).digest('hex')", digest],
  ["node.createHmac('sha1', data).digest('hex')", keyed],
  [
    "hkdf.expand(x.sha1, 'k'.repeat(20), { info: data, length: 20 })",
    firstBlock,
  ],
];

describe("an array of more than 2 GiB, after short ones", () => {
  for (const [code, expected] of CASES) {
    it(code, () => assertEquals(afterShortArrays(code), `${expected}`));
  }
});
