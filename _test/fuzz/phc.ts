// Stored passwords. A verdict must be that of a lax reader here, with OpenSSL's
// PBKDF2 and noble's scrypt and Argon2 behind it.

import * as argon2 from "@noble/hashes/argon2.js";
import { scrypt } from "@noble/hashes/scrypt.js";
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { pbkdf2Sync } from "node:crypto";
import { needsRehash, verifyPassword } from "../../kdf/password.ts";
import { seeded } from "../helpers/random.ts";
import { mutateText, unlessRefused } from "./mutate.ts";

const REFUSED = /^Cannot (read stored|verify) password: /;
const LIMITS = { maxMemory: 256, maxWork: 1024 };
const PASSWORD = "correct horse";
// deno-fmt-ignore
const TOKENS = ["$", ",", "=", ".", "0", "9", "-", " ", "\n", "v=19$", "v=16$", ",p=1", ",l=16", ",data=", "ln=", "__proto__", "٣"];
// deno-fmt-ignore
const NUMBERS = [0, 1, 2, 3, 8, 16, 31, 32, 63, 64, 255, "01", "1e2", "0x10", "1.0", "", 2 ** 24, 2 ** 31, 2 ** 32, 2 ** 32 + 2, 2 ** 53, "9".repeat(400)];

const base64 = (bytes) => Buffer.from(bytes).toString("base64");

/** The key for a string's head and salt. */
function derive(head, dkLen) {
  const [, id, ...fields] = head.split("$");
  const salt = Buffer.from(fields.pop().replaceAll(".", "+"), "base64");
  const given = Object.fromEntries(
    fields.join().split(",").map((item) => item.split(/=(.*)/)),
  );
  const { m, t, p, r, v = 16, n, ln, i = fields[0], data = "" } = given;
  if (id.startsWith("pbkdf2")) {
    return pbkdf2Sync(PASSWORD, salt, +i, dkLen, id.slice(7) || "sha1");
  }
  if (id === "scrypt") {
    return scrypt(PASSWORD, salt, { N: +(n ?? 2 ** ln), r: +r, p: +p, dkLen });
  }
  const personalization = Buffer.from(data, "base64");
  const cost = { m: +m, t: +t, p: +p, version: +v };
  return argon2[id](PASSWORD, salt, { ...cost, personalization, dkLen });
}

function oracle(stored) {
  const at = stored.lastIndexOf("$");
  const key = Buffer.from(stored.slice(at + 1).replaceAll(".", "+"), "base64");
  return key.equals(derive(stored.slice(0, at), key.length));
}

function generate(random) {
  const few = () => 1 + random.below(2);
  const length = 10 + random.below(70);
  const pbkdf2 = () =>
    `pbkdf2${random.pick(["", "-sha1", "-sha256", "-sha512"])}`;
  const text = (bytes) =>
    random.below(4) ? base64(bytes).replaceAll("=", "") : base64(bytes);
  const scheme = random.pick([
    () =>
      `argon2${random.pick(["d", "i", "id"])}$${
        random.pick(["", "v=16$", "v=19$"])
      }m=${16 + random.below(9)},t=${few()},p=${few()}${
        random.below(4) ? "" : `,data=${text(random.bytes(5))}`
      }`,
    () => `scrypt$ln=${few()},r=${few()},p=${few()}`,
    () => `scrypt$p=${few()},n=${2 * few()},r=${few()}`,
    () => `${pbkdf2()}$i=${few()}${random.pick(["", `,l=${length}`])}`,
    () => `${pbkdf2()}$${few()}`,
  ])();
  const head = `$${scheme}$${text(random.bytes(8 + random.below(20)))}`;
  return `${head}$${text(derive(head, length))}`;
}

/** A few hundred sound strings serve all attempts: to make one is slow. */
const sound = [];

export function attempt(random, note) {
  const index = random.below(256);
  const original = sound[index] ??= generate(seeded(index));
  const kind = random.below(16);
  const stored = kind === 0 ? original : kind < 5
    ? original.replace(
      /(?<=[=$])\d+(?=[,$])/g,
      (old) => random.below(2) ? old : random.pick(NUMBERS),
    )
    : mutateText(random, original, TOKENS);
  note(JSON.stringify(stored.slice(0, 200)));
  unlessRefused(REFUSED, () => needsRehash(stored));
  const verdict = unlessRefused(
    REFUSED,
    () => verifyPassword(PASSWORD, stored, LIMITS),
  );
  if (stored === original) assert.equal(verdict, true, "Sound, but refused");
  else if (verdict !== undefined) {
    assert.equal(verdict, oracle(stored), "Wrong verdict");
  }
  return verdict !== undefined;
}
