// An argument after a function's last is refused: other libraries take an
// encoding, a size or a key there.

import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { crc } from "../../checksum/crc.ts";
import * as catalogue from "../../extra/registry.ts";
import { hashFile } from "../../file.ts";
import * as argon2 from "../../kdf/argon2.ts";
import * as hkdf from "../../kdf/hkdf.ts";
import * as password from "../../kdf/password.ts";
import { PasswordDeriveBytes } from "../../kdf/password_derive_bytes.ts";
import * as pbkdf2 from "../../kdf/pbkdf2.ts";
import * as scrypt from "../../kdf/scrypt.ts";
import * as root from "../../mod.ts";
import { createPool } from "../../pool.ts";
import { mt19937 } from "../../random/mt19937.ts";
import * as uuid from "../../random/uuid.ts";
import { xorshift128 } from "../../random/xorshift.ts";
import { getHash } from "../../registry.ts";

const { blake2b, hmac, md5 } = root;
const _ = undefined;
const FILE = new URL("../../LICENSE", import.meta.url);
const COST = { memory: 8, iterations: 1, parallelism: 1 };
const STORED = password.hashPassword("p", COST);
const pool = createPool({ size: 1 });
const each = (module, ...args) =>
  Object.values(module).map((call) => [call, ...args]);

/** Calls that succeed, each with every argument that it takes. */
const CALLS = [
  [blake2b.with, {}],
  [getHash, "blake2b"],
  [catalogue.getHash, "blake2b"],
  [crc, "CRC-16/MODBUS"],
  [hmac.create, md5, "k", _],
  [hmac.verify, md5, "k", "m", "", _],
  [root.encode, [1], "hex", _],
  [root.decode, "61", "hex"],
  [root.encodeAlphabet, [1], "01"],
  [root.textToBytes, "a", _],
  [root.hashStream, md5, [], _],
  [root.updateFrom, md5, md5.create(), [], _],
  [root.hashParts, md5, [], { partSize: 1 }],
  [root.hashThrough, md5, _],
  [hashFile, md5, FILE, _],
  [pool.hash, md5, "", _],
  [pool.hashFile, md5, FILE, _],
  ...each(argon2, "p", "saltsalt", { ...COST, length: 4 }),
  ...each(hkdf, md5, "k".repeat(16), { length: 4 }).filter(([call]) =>
    call !== hkdf.extract
  ),
  [hkdf.extract, md5, "k", _],
  ...each(pbkdf2, md5, "p", "s", { iterations: 1, length: 4 }),
  ...each(scrypt, "p", "s", { N: 2, r: 1, p: 1, length: 4 }),
  [password.hashPassword, "p", COST],
  [password.hashPasswordAsync, "p", COST],
  [password.verifyPassword, "p", STORED, _],
  [password.verifyPasswordAsync, "p", STORED, _],
  [password.needsRehash, STORED, _],
  [(...args) => new PasswordDeriveBytes(...args), md5, "p", "s", _],
  [(...args) => new PasswordDeriveBytes(md5, "p", "s").getBytes(...args), 4],
  [uuid.uuidV1, _],
  [uuid.uuidV2, 0, 0, _],
  [uuid.uuidV3, uuid.NAMESPACE_DNS, "a"],
  [uuid.uuidV4, _],
  [uuid.uuidV5, uuid.NAMESPACE_DNS, "a"],
  [uuid.uuidV7, _],
  [mt19937, 1],
  [xorshift128, 1],
];

describe("an argument too many", () => {
  it("is a TypeError, unless it is undefined", async () => {
    for (const [call, ...args] of CALLS) {
      await call(...args, _);
      for (const surplus of ["hex", { digestSize: 32 }, () => {}]) {
        const withSurplus = async () => await call(...args, surplus);
        await assertRejects(withSurplus, TypeError, "extra");
      }
    }
    await pool.close();
  });

  it("does not include the index of a list", () => {
    assertEquals(["md5"].map(getHash), [md5]);
    assertEquals(new Set(Array.from({ length: 3 }, uuid.uuidV4)).size, 3);
  });
});
