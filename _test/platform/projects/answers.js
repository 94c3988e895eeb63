// What every project is asked. It is copied into each, and `project.ts` has the
// right answers.

import { blake3, encode, hashStream, hmac, md5, sha1, sha256 } from "@x/hash";
import { verifyPassword, verifyPasswordAsync } from "@x/hash/kdf/password";
import { createHash } from "@x/hash/node";

const STORED =
  "$argon2id$v=19$m=64,t=1,p=1$c2FsdHNhbHQ$hdOCkfYHTj0inTmhuQhoZlVQ3N/UnQ5yjkawWQaIZAo";

export const LONG = new Uint8Array(300_000).map((_, i) => i % 251);

async function* repeat(bytes, times) {
  for (let i = 0; i < times; i++) yield bytes;
}

/** `times` is how often the stream repeats: enough that hashing takes turns. */
export async function answers(times = 50) {
  const state = sha256.create();
  sha256.update(state, "é");
  return {
    short: sha256.hex("abc"),
    long: sha256.hex(LONG),
    text: sha1.hex("汉字é😀"),
    base64: sha256.digest(state, "base64"),
    blake3: blake3.hex("abc"),
    hmac: hmac.hex(sha256, "kéy", "abc"),
    node: createHash("md5").update("é").digest().slice(0, 4).toString("hex"),
    stream: encode(await hashStream(md5, repeat(LONG, times)), "hex"),
    password: [
      verifyPassword("pw", STORED),
      await verifyPasswordAsync("pw", STORED),
      await verifyPasswordAsync("wrong", STORED),
    ],
  };
}
