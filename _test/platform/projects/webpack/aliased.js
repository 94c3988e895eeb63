// Packages that were written for create-hash, create-hmac and sha.js.

const bs58check = require("bs58check");
const createHmac = require("create-hmac");
const { pbkdf2Sync } = require("pbkdf2");
const { sha256 } = require("sha.js");

const payload = bs58check.decode("1A1zP1eP5QGefi2DMPTfTL5SLmv7DivfNa");

document.body.appendChild(document.createElement("output")).append(
  JSON.stringify({
    payload: payload.toString("hex"),
    address: bs58check.encode(payload),
    keys: ["md5", "sha1", "sha256", "sha512"].map((name) =>
      pbkdf2Sync("pässword".repeat(20), "salt", 9, 70, name).toString("hex")
    ),
    tag: createHmac("sha256", "key").update("abc").digest("hex"),
    digest: new sha256().update("abc").digest("hex"),
  }),
);
