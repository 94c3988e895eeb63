// Keys in PEM, as files and environment variables leave them, and damaged.

import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { readKey } from "../../sign/_read_key.ts";
import { hexOf, pem } from "../helpers/keys.ts";
import {
  assertSame,
  assertWritten,
  encrypt,
  PASSPHRASE,
  REFUSED,
  SAMPLES,
} from "./key_samples.ts";
import { mutateText, unlessRefused } from "./mutate.ts";

// deno-fmt-ignore
const TOKENS = ["-", "-----", "-----BEGIN ", "-----BEGIN PUBLIC KEY-----", "-----END PUBLIC KEY-----", "Proc-Type: 4,ENCRYPTED\n", "DEK-Info: ", "=", ":", ",", " ", "\n", "\r", "\\", "\\n", "00", "A", "\0", "\ufeff", "\ud800"];

const LAYOUTS = [
  (text) => text,
  (text) => text.replaceAll("\n", "\r\n"),
  (text) => text.replaceAll("\n", "\\n"),
  (text) => text.replaceAll("\n", " "),
  (text) => `Bag Attributes\n  ${text.replaceAll("\n", "\n  ")}the end`,
  (text) => pem("EC PARAMETERS", [5, 0]) + text,
];

const ENCODINGS = [
  (text) => text,
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
];

/** OpenSSL's legacy encryption, whose key is one salted MD5. */
function legacy(label, der, iv) {
  const key = createHash("md5").update(PASSPHRASE).update(iv.subarray(0, 8))
    .digest();
  const headers = `Proc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,${
    hexOf(iv)
  }\n\n`;
  return pem(label, encrypt("aes-128-cbc", key, iv, der), headers);
}

/** What a lax reader finds between any two runs of dashes. */
function bodiesOf(text) {
  return text.split(/-{5,}/).map((body) =>
    Buffer.from(body.replace(/\\+[nr]|[^A-Za-z\d+/]/g, ""), "base64")
  );
}

export function tryInput(random, note) {
  const { key, label, der } = random.pick(SAMPLES);
  const isLegacy = der === key.own && random.below(2);
  const original = random.pick(LAYOUTS)(
    isLegacy ? legacy(label, der, random.bytes(16)) : pem(label, der),
  );
  const text = random.below(16)
    ? mutateText(random, original, TOKENS)
    : original;
  note(JSON.stringify(text.slice(0, 400)));
  const input = random.pick(ENCODINGS)(text);
  const half = random.pick(["private", "public"]);
  const read = unlessRefused(REFUSED, () => readKey(input, half, PASSPHRASE));
  if (text === original) assertSame(read, key);
  else if (read && !isLegacy && !label.startsWith("ENCRYPTED")) {
    assertWritten(read, [der, ...bodiesOf(text)]);
  }
  return !!read;
}
