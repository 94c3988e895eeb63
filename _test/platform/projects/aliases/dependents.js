// Code that was written for create-hash, create-hmac, sha.js and crypto, and that
// relies on each digest being a Buffer.

const { bip32, ECPair, payments, Transaction } = require("bitcoinjs-lib");
const createHash = require("create-hash");
const md5 = require("create-hash/md5");
const createHmac = require("create-hmac");
const crypto = require("crypto");
const shajs = require("sha.js");

// The public key of the private key 1 is the curve's generator.
const pair = ECPair.fromPrivateKey(Buffer.from("1".padStart(64, "0"), "hex"));
const legacy = payments.p2pkh({ pubkey: pair.publicKey });
const segwit = payments.p2wpkh({ pubkey: pair.publicKey });
const transaction = new Transaction();
transaction.addInput(Buffer.alloc(32, 1), 0);
transaction.addOutput(legacy.output, 1000);
const seed = Buffer.from("000102030405060708090a0b0c0d0e0f", "hex");

const digests = [
  createHash("rmd160").update("abc").digest(),
  md5("abc"),
  createHmac("sha512", "key").update("abc").digest(),
  shajs("sha256").update("abc").digest(),
  crypto.createHash("sha1").update("abc").digest(),
  crypto.createHmac("sha256", "key").update("abc").digest(),
];

document.body.appendChild(document.createElement("output")).append(
  JSON.stringify({
    script: legacy.output.toString("hex"),
    addresses: [legacy, segwit, payments.p2sh({ redeem: segwit })]
      .map(({ address }) => address),
    id: transaction.getId(),
    signature: pair.sign(transaction.getHash()).toString("hex"),
    child: bip32.fromSeed(seed).derivePath("m/0'/1").toBase58(),
    digests: digests.map((digest) => ({
      isBuffer: Buffer.isBuffer(digest),
      word: digest.readUInt32BE(0),
    })),
  }),
);
