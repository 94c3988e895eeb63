import { describe, it } from "@std/testing/bdd";
import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import * as node from "node:crypto";
import { readFileSync } from "node:fs";
import { Readable, Writable } from "node:stream";
import { finished, pipeline } from "node:stream/promises";
import browserify from "browserify-sign/browser/index.js";
import { importKey } from "../../sign/mod.ts";
import { createSign, createVerify } from "../../sign/node.ts";
import { hexOf, keyOf } from "../helpers/keys.ts";

const algorithms = JSON.parse(readFileSync(
  new URL(
    "../../node_modules/browserify-sign/browser/algorithms.json",
    import.meta.url,
  ),
  "utf8",
));

const signer = () => createSign("sha256").update("message");
const verifier = () => createVerify("sha256").update("message");

describe("createSign() and createVerify()", () => {
  it("take every name that browserify-sign takes", () => {
    assert(Object.keys(algorithms).length >= 30);
    for (const [name, { sign: scheme }] of Object.entries(algorithms)) {
      const kind = { rsa: "RSA", dsa: "DSA" }[scheme] ?? "P-256";
      const { privatePem, publicPem } = keyOf(kind);
      const ours = createSign(name).update("m").sign(privatePem);
      const theirs = browserify.createSign(name).update("m").sign(privatePem);
      assertEquals(
        createSign(name.toLowerCase()).update("m").sign(privatePem),
        ours,
      );
      for (const signature of [ours, theirs]) {
        assert(
          createVerify(name).update("m").verify(publicPem, signature),
          name,
        );
      }
    }
  });

  it("read and write Node's encodings", () => {
    const { privatePem, publicPem } = keyOf("RSA");
    const feed = (target) =>
      target.update("c3a9", "hex").update("é", "latin1").update("é")
        .update("YQ==", "base64").update("\ud83d").update("\ude00")
        .update(new DataView(new ArrayBuffer(3)));
    const whole = Buffer.from("c3a9e9c3a961efbfbdefbfbd000000", "hex");
    const expected = node.sign("sha256", whole, privatePem);
    for (const encoding of ["hex", "base64", "base64url", "binary"]) {
      const text = feed(createSign("sha256")).sign(privatePem, encoding);
      assertEquals(text, expected.toString(encoding));
      assert(feed(createVerify("sha256")).verify(publicPem, text, encoding));
    }
    for (const encoding of [undefined, "buffer"]) {
      const made = feed(createSign("sha256")).sign(privatePem, encoding);
      assert(Buffer.isBuffer(made) && made.equals(expected));
    }
  });

  it("take a key in each of Node's forms", () => {
    const { privatePem, publicPem, pkcs8 } = keyOf("RSA");
    const expected = node.sign("sha256", Buffer.from("message"), privatePem);
    const object = node.createPrivateKey(privatePem);
    const der = { format: "der", type: "pkcs8" };
    const locked = object.export({
      format: "pem",
      type: "pkcs1",
      cipher: "aes-256-cbc",
      passphrase: "open",
    });
    for (
      const key of [
        Buffer.from(privatePem),
        object,
        importKey(pkcs8),
        { key: object, padding: node.constants.RSA_PKCS1_PADDING },
        { key: importKey(pkcs8), dsaEncoding: "der", saltLength: undefined },
        { key: pkcs8, ...der },
        { key: pkcs8.toString("base64"), encoding: "base64", ...der },
        { key: locked, passphrase: "open" },
      ]
    ) {
      assertEquals(signer().sign(key, "hex"), hexOf(expected));
      assert(verifier().verify(key, expected));
    }
    assert(verifier().verify(node.createPublicKey(publicPem), expected));
  });

  it("honor dsaEncoding", async () => {
    const { privatePem, publicPem, spki } = keyOf("P-256");
    const dsaEncoding = "ieee-p1363";
    const signature = signer().sign({ key: privatePem, dsaEncoding });
    const web = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
    const { subtle } = crypto;
    const key = await subtle.importKey("spki", spki, web, false, ["verify"]);
    assert(await subtle.verify(web, key, signature, Buffer.from("message")));
    assert(verifier().verify({ key: publicPem, dsaEncoding }, signature));
    assertFalse(verifier().verify(publicPem, signature));
    assertFalse(verifier().verify({ key: publicPem, dsaEncoding }, "short"));
  });

  it("are writable streams", async () => {
    const { privatePem, publicPem } = keyOf("P-256");
    const piped = createSign("sha256");
    assert(piped instanceof Writable);
    await pipeline(Readable.from(["mes", Buffer.from("sage")]), piped);
    const signature = piped.sign(privatePem);
    assertEquals(signature, signer().sign(privatePem));

    const written = createVerify("sha256", { defaultEncoding: "hex" });
    written.write("6d6573");
    written.end("sage", "utf8");
    await finished(written);
    assert(written.verify(publicPem, signature));

    const atOnce = createSign("sha256");
    atOnce.write("mes");
    atOnce.end("sage");
    assertEquals(atOnce.sign(privatePem), signature);
  });

  it("throw with Node's codes, and on every option that they lack", () => {
    const { privatePem: key } = keyOf("RSA");
    const spent = signer();
    assertThrows(() => spent.sign("not a key"), SyntaxError);
    assertEquals(spent.sign(key), signer().sign(key));
    const secret = node.createSecretKey(Buffer.alloc(16));
    const PSS = node.constants.RSA_PKCS1_PSS_PADDING;
    // deno-fmt-ignore
    const mistakes = [
      [() => createSign("sha257"), '"sha257"', "ERR_CRYPTO_INVALID_DIGEST"],
      [() => createSign("crc32"), "is a checksum", "ERR_CRYPTO_INVALID_DIGEST"],
      [() => createVerify(), '"algorithm"', "ERR_INVALID_ARG_TYPE"],
      [() => createSign("sha256", { padding: PSS }), 'option "padding"'],
      [() => signer().update(1), '"data"', "ERR_INVALID_ARG_TYPE"],
      [() => signer().sign(), "no key", "ERR_CRYPTO_SIGN_KEY_REQUIRED"],
      [() => signer().sign({}), '"key"', "ERR_INVALID_ARG_TYPE"],
      [() => signer().sign(secret), "secret key", "ERR_CRYPTO_INVALID_KEY_OBJECT_TYPE"],
      [() => signer().sign(key, "base65"), "base65", "ERR_UNKNOWN_ENCODING"],
      [() => signer().sign({ key, padding: PSS }), "not PSS", "ERR_INVALID_ARG_VALUE"],
      [() => signer().sign({ key, saltLength: 32 }), "not PSS", "ERR_INVALID_ARG_VALUE"],
      [() => signer().sign({ key, format: "jwk" }), '"jwk"', "ERR_INVALID_ARG_VALUE"],
      [() => signer().sign({ key, dsaEncoding: "raw" }), '"raw"', "ERR_INVALID_ARG_VALUE"],
      [() => signer().sign({ key, context: "" }), 'option "context"'],
      [() => verifier().verify({ key, padding: PSS }, ""), "not PSS", "ERR_INVALID_ARG_VALUE"],
      [() => verifier().verify(key), '"signature"', "ERR_INVALID_ARG_TYPE"],
      [() => spent.sign(key), "was already called", "ERR_CRYPTO_INVALID_STATE"],
      [() => spent.update(""), "was already called", "ERR_CRYPTO_INVALID_STATE"],
    ];
    for (const [call, part, code] of mistakes) {
      assertEquals(assertThrows(call, Error, part).code, code);
    }
  });
});
