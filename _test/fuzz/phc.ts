// Stored passwords. A verdict must be that of a lax reader here, with OpenSSL's
// PBKDF2, noble's scrypt and Argon2, and bcryptjs behind it.

import * as argon2 from "@noble/hashes/argon2.js";
import { scrypt } from "@noble/hashes/scrypt.js";
import bcrypt from "bcryptjs";
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createHash, createHmac, pbkdf2Sync } from "node:crypto";
import { needsRehash, verifyPassword } from "../../kdf/password.ts";
import { seeded } from "../helpers/random.ts";
import { mutateText, unlessRefused } from "./mutate.ts";

const REFUSED = /^Cannot (read stored|verify) password: /;
const LIMITS = { maxMemory: 256, maxWork: 2048 };
const PASSWORD = "correct horse";
// deno-fmt-ignore
const TOKENS = ["$", ",", "=", ".", "0", "9", "-", " ", "\n", "v=19$", "v=16$", ",p=1", ",l=16", ",data=", "ln=", "__proto__", "٣", ":", "\0", "/", "é", ",keyid=", "rounds=", "{bcrypt}", "argon2", "sha1"];
// deno-fmt-ignore
const NUMBERS = [0, 1, 2, 3, 8, 16, 31, 32, 63, 64, 255, "01", "1e2", "0x10", "1.0", "", 2 ** 24, 2 ** 31, 2 ** 32, 2 ** 32 + 2, 2 ** 53, "9".repeat(400)];

/** From mkpasswd and OpenSSL. No other string of Unix crypt may match. */
const CRYPTS = [
  "$1$bMr4HuOX$K3mxBrKNaK3W0yTvDUI5q0",
  "$apr1$qhQHQx1M$.beJDQUyJTruPKdUyHj9Y/",
  "$5$rounds=1000$aoY8dhkyoAjejKHX$Ur1762Mug4GlCDq.jd6RRWrRy61vYh0ImltOdFpG.A0",
  "$6$rounds=1000$LGcSUXSa14xZCSKT$GKYWCvHzughm/6iPOLQuDzO2wf/AO8LIsyep1eL60raI3SxIxxlxSMvX78mKVREhx7lbptFzvb/RpNexEiabL1",
];

/** From Passlib, less the prefix. No other string of phpass may match. */
const PHPASS = "52Z1L2SOGmutPmpUMMA5Ux5liR9fwH1";

const base64 = (bytes) => Buffer.from(bytes).toString("base64");
const sha256Hex = (text) => createHash("sha256").update(text).digest("hex");
const forWordPress = (text) =>
  createHmac("sha384", "wp-sha384").update(text).digest("base64");
const aspNet2Key = (salt) => pbkdf2Sync(PASSWORD, salt, 1000, 32, "sha1");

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

/** The key of Django's and Werkzeug's formats, for all but the last field. */
function deriveNamed(head, dkLen) {
  const [method, ...fields] = head.split("$");
  const [id, ...given] = [...method.split(/[:_]/), ...fields];
  if (id === "pbkdf2") {
    const [name, iterations, salt] = given;
    return pbkdf2Sync(PASSWORD, salt, +iterations, dkLen, name);
  }
  const [salt] = given.splice(method === "scrypt" ? 1 : 3, 1);
  const [N, r, p] = given.map(Number);
  return scrypt(PASSWORD, Buffer.from(salt), { N, r, p, dkLen });
}

/** The key of ASP.NET's format, for the bytes before it. */
function deriveAspNet(head, length) {
  const name = ["sha1", "sha256", "sha512"][head.readUInt32BE(1)];
  return pbkdf2Sync(
    PASSWORD,
    head.subarray(13),
    head.readUInt32BE(5),
    length,
    name,
  );
}

function bcryptOracle(stored) {
  const password = stored.startsWith("bcrypt_")
    ? sha256Hex(PASSWORD)
    : stored.startsWith("$wp")
    ? forWordPress(PASSWORD)
    : PASSWORD;
  const bytesOf = (text) => `${bcrypt.decodeBase64(text.slice(-31), 23)}`;
  return bytesOf(stored) ===
    bytesOf(bcrypt.hashSync(password, stored.slice(-60, -31)));
}

function oracle(padded) {
  const stored = padded.replace(/[ \0]+$/, "");
  if (/^(bcrypt\w*\$|\{bcrypt\}|\$wp)?\$2/.test(stored)) {
    return bcryptOracle(stored);
  }
  if (/^\$(\d|apr1)\$/.test(stored)) return CRYPTS.includes(stored);
  if (/^U?\$[PHS]\$/.test(stored)) {
    return stored.replace(/^\$[PH]\$/, "") === PHPASS;
  }
  if (/^A[A-P]/.test(stored)) {
    const bytes = Buffer.from(stored, "base64");
    return aspNet2Key(bytes.subarray(1, 17)).equals(bytes.subarray(17));
  }
  if (stored.startsWith("AQ")) {
    const bytes = Buffer.from(stored, "base64");
    const key = bytes.subarray(13 + bytes.readUInt32BE(9));
    return key.equals(deriveAspNet(bytes.subarray(0, -key.length), key.length));
  }
  const at = stored.lastIndexOf("$");
  const encoding = /^\w+:/.test(stored) ? "hex" : "base64";
  const key = Buffer.from(stored.slice(at + 1).replaceAll(".", "+"), encoding);
  const isNamed = /^(pbkdf2|scrypt)/.test(stored);
  return key.equals(
    (isNamed ? deriveNamed : derive)(stored.slice(0, at), key.length),
  );
}

/** A sound string that another system might have stored. */
function generateInherited(random) {
  const few = () => 1 + random.below(2);
  const salt = base64(random.bytes(3 + 3 * random.below(6)));
  const [name, size] = random.pick([["sha1", 20], ["sha256", 32]]);
  const named = (head, length, encoding) =>
    `${head}$${Buffer.from(deriveNamed(head, length)).toString(encoding)}`;
  const bcryptOf = (password) =>
    bcrypt.hashSync(
      password,
      `$2${random.pick("aby")}$04$${bcrypt.encodeBase64(random.bytes(16), 16)}`,
    );
  return random.pick([
    () => random.pick(["", "{bcrypt}", "bcrypt$"]) + bcryptOf(PASSWORD),
    () => `bcrypt_sha256$${bcryptOf(sha256Hex(PASSWORD))}`,
    () => `$wp${bcryptOf(forWordPress(PASSWORD))}`,
    () => random.pick(CRYPTS),
    () => random.pick(["$P$", "$H$"]) + PHPASS,
    () => {
      const salt = random.bytes(16);
      return base64([0, ...salt, ...aspNet2Key(salt)]);
    },
    () => named(`pbkdf2_${name}$${few()}$${salt}`, size, "base64"),
    () => named(`pbkdf2:${name}:${few()}$${salt}`, size, "hex"),
    () => named(`scrypt$${2 * few()}$${salt}$${few()}$${few()}`, 64, "base64"),
    () => named(`scrypt:${2 * few()}:${few()}:${few()}$${salt}`, 64, "hex"),
    () => {
      const words = [random.below(3), few(), 16].flatMap((n) => [0, 0, 0, n]);
      const head = Buffer.from([1, ...words, ...random.bytes(16)]);
      return base64([...head, ...deriveAspNet(head, 32)]);
    },
  ])();
}

function generate(random) {
  if (random.below(2)) return generateInherited(random);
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
  const wrappers = scheme.startsWith("argon2") ? ["argon2", "{argon2}"] : [];
  const wrapper = random.pick(["", "", ...wrappers]);
  return `${wrapper}${head}$${text(derive(head, length))}`;
}

/** A few hundred sound strings serve all attempts: to make one is slow. */
const sound = [];

export function tryInput(random, note) {
  const index = random.below(256);
  const original = sound[index] ??= generate(seeded(index));
  const kind = random.below(16);
  const stored = kind === 0 ? original : kind < 5
    ? original.replace(
      /(?<=[=$:])\d+(?=[,$:])/g,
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
