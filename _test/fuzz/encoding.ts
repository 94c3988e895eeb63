// Hex and base64. Text is right if `Buffer` writes the same for what it reads.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createHmac } from "node:crypto";
import { decode, encode, hmac, md5 } from "../../mod.ts";
import { mutateText, unlessRefused } from "./mutate.ts";

// deno-fmt-ignore
const TOKENS = ["=", "==", " ", "\n", "+", "/", "-", "_", "0x", "A", "g", "K", "ſ", "０", "\u0141", "\ud83d"];

function spellings(bytes, encoding) {
  const text = Buffer.from(bytes).toString(encoding);
  if (encoding === "hex") return [text, text.toUpperCase()];
  if (encoding === "latin1") return [text];
  const bare = text.replace(/=+$/, "");
  return [bare, bare.padEnd(Math.ceil(bare.length / 4) * 4, "=")];
}

function oracle(text, encoding) {
  const bytes = new Uint8Array(Buffer.from(text, encoding));
  if (encoding === "hex") text = text.replace(/[A-F]/g, (c) => c.toLowerCase());
  if (spellings(bytes, encoding).includes(text)) return bytes;
}

export function tryInput(random) {
  const encoding = random.pick(["hex", "hex", "base64", "base64url", "latin1"]);
  const message = random.bytes(random.below(2 << random.below(7)));
  const tag = createHmac("md5", "key").update(message).digest();
  const bytes = random.below(4) ? message : tag;
  assert.equal(encode(bytes, encoding), Buffer.from(bytes).toString(encoding));

  let text = random.pick(spellings(bytes, encoding));
  if (random.below(8)) text = mutateText(random, text, TOKENS);
  const expected = oracle(text, encoding);
  const read = unlessRefused(
    /^Cannot decode \w+: /,
    () => decode(text, encoding),
  );
  assert.deepEqual(read, expected);
  assert.equal(
    hmac.verify(md5, "key", message, text, { encoding }),
    !!expected && tag.equals(expected),
  );
  return !!read;
}
