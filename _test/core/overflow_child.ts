// Run by `overflow_test.ts` in a process of its own, where nothing has been used
// yet. Each first use is tried at every depth, from a full stack upward.

import { createHmac, pbkdf2Sync, scryptSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { getHash } from "../../extra/registry.ts";
import { argon2id } from "../../kdf/argon2.ts";
import { pbkdf2 } from "../../kdf/pbkdf2.ts";
import { scrypt } from "../../kdf/scrypt.ts";
import * as lite from "../../lite.ts";
import { encode, hashMany, hmac, md5, sha256, sha3_256 } from "../../mod.ts";

const wrong = [];
let overflows = 0;

/** Calls `use` with a little more stack each time, until it returns. */
function nearOverflow(use) {
  const dive = () => {
    try {
      return { ...dive() };
    } catch (error) {
      if (!/stack/i.test(`${error.cause ?? error}`)) throw error;
      overflows++;
      return { result: use() };
    }
  };
  return dive().result;
}

function check(label, expected, use) {
  if (nearOverflow(use) !== expected) wrong.push(`${label}, at first`);
  if (use() !== expected) wrong.push(`${label}, afterwards`);
}

for (
  const [name, message, hex, engines] of JSON.parse(readFileSync(0, "utf8"))
) {
  const hash = getHash(name);
  check(name, hex, () => hash.hex(message));
  // An overflow is no refusal: a pinned engine must be there afterwards.
  for (const engine of engines) {
    check(
      `${name} on ${engine}`,
      hex,
      () => hash.with({ engine }).hex(message),
    );
  }
}

for (const hash of [sha256, md5, sha3_256]) {
  const tag = (key) => createHmac(hash.name, key).update("abc").digest("hex");
  const keyed = hmac.keyed(hash, "A");
  check(keyed.name, tag("A"), () => keyed.hex("abc"));
  // A long key must leave nothing behind for a short one.
  const keys = ["a long key", "B"];
  let turn = 0;
  nearOverflow(() => {
    const key = keys[turn++ % 2], found = hmac.hex(hash, key, "abc");
    if (found !== tag(key)) wrong.push(`${keyed.name} with "${key}"`);
  });
}

const hex = (bytes) => encode(bytes, "hex");
const ABC = sha256.hex("abc");
const many = Array(600).fill("abc");
check("lanes", ABC, () => hex(hashMany(sha256, many)[599]));
check("lite", ABC, () => lite.sha256.hex("abc"));
check("lite crc32", 0xcbf43926, () => lite.crc32("123456789"));
for (const engine of ["js", "wasm"]) {
  const options = { iterations: 3, length: 32 };
  const pinned = sha256.with({ engine });
  check(
    `pbkdf2 on ${engine}`,
    hex(pbkdf2Sync("a", "b", 3, 32, "sha256")),
    () => hex(pbkdf2(pinned, "a", "b", options)),
  );
  const cost = { N: 4, r: 1, p: 1 };
  check(
    `scrypt on ${engine}`,
    hex(scryptSync("a", "b", 32, cost)),
    () => hex(scrypt("a", "b", { ...cost, length: 32, engine })),
  );
  // RFC 9106, section 5.3.
  const filled = (size, byte) => new Uint8Array(size).fill(byte);
  const argon2 = {
    memory: 32,
    iterations: 3,
    parallelism: 4,
    length: 32,
    engine,
    secret: filled(8, 3),
    associatedData: filled(12, 4),
  };
  check(
    `argon2id on ${engine}`,
    "0d640df58d78766c08c037a34a8b53c9d01ef0452d75b65eb52520e96b01e659",
    () => hex(argon2id(filled(32, 1), filled(16, 2), argon2)),
  );
}

// After a throw, a state holds what it held before, or refuses.
let refusals = 0;
for (
  const hash of [
    sha256,
    sha256.with({ engine: "js" }),
    hmac.keyed(sha256, "A"),
    lite.sha256,
  ]
) {
  const piece = "é".repeat(3000);
  const states = Array.from({ length: 3000 }, () => hash.create());
  let used = 0;
  nearOverflow(() => hash.update(states[used++ % 3000], piece));
  for (const state of states.slice(0, used - 1)) {
    try {
      if (hash.digest(state) !== hash.hex("")) wrong.push(`${hash.name} state`);
    } catch (error) {
      if (!error.message.startsWith("Cannot use")) throw error;
      refusals++;
    }
  }
}

console.log(JSON.stringify({ wrong, overflows, refusals }));
