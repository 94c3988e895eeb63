import {
  type Bytes,
  crc32,
  encode,
  hashStream,
  md5,
  sha1,
  sha256,
} from "@x/hash";
import createHash from "@x/hash/compat/create-hash";
import { verifyPassword } from "@x/hash/kdf/password";
import { createHmac } from "@x/hash/node";
import * as flat from "@x/hash/sha256";

const STORED =
  "$argon2id$v=19$m=64,t=1,p=1$c2FsdHNhbHQ$hdOCkfYHTj0inTmhuQhoZlVQ3N/UnQ5yjkawWQaIZAo";
const LONG = new Uint8Array(300_000).map((_, i) => i % 251);

export function misuse(): string[] {
  // @ts-expect-error A number is not input.
  md5.hex(crc32.value(""));
  // @ts-expect-error A digest has not become `any`.
  const text: string = sha256.hash("");
  // @ts-expect-error Nor has this one.
  const more: string = createHmac("md5", "").digest();
  return [text, more];
}

const short: Bytes = flat.hash("abc");

hashStream(sha256, new Blob([LONG])).then((stream) =>
  console.log(JSON.stringify({
    short: encode(short, "hex"),
    size: new Blob([short]).size,
    long: [
      createHash("sha256").update(LONG).digest("hex"),
      encode(stream, "hex"),
    ],
    text: sha1.hex("汉字é😀"),
    password: verifyPassword("pw", STORED),
  }))
);
