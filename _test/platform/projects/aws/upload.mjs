// Uploads once for each checksum to the mock at the address that it is given,
// and prints which of our hashes the SDK used.

import { PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { crc32, crc32c, md5, sha1, sha256 } from "@x/hash";
import { toAwsChecksum } from "@x/hash/adapters";
import { crc } from "@x/hash/checksum/crc";
import process from "node:process";
import { Readable } from "node:stream";

const used = new Set();

function watched(hash) {
  return class extends toAwsChecksum(hash) {
    constructor(secret) {
      super(secret);
      used.add(secret ? `hmac-${hash.name}` : hash.name);
    }
  };
}

const client = new S3Client({
  endpoint: process.argv[2],
  forcePathStyle: true,
  region: "us-east-1",
  defaultsMode: "standard",
  credentials: { accessKeyId: "dummy", secretAccessKey: "dummy" },
  sha256: watched(sha256),
  sha1: watched(sha1),
  md5: watched(md5),
  checksumAlgorithms: {
    CRC32: watched(crc32),
    CRC32C: watched(crc32c),
    CRC64NVME: watched(crc("CRC-64/NVME")),
  },
});

const put = (Key, more) =>
  client.send(
    new PutObjectCommand({ Bucket: "b", Key, Body: "123456789", ...more }),
  );

for (const name of ["CRC32", "CRC32C", "CRC64NVME", "SHA1", "SHA256"]) {
  await put(name.toLowerCase(), { ChecksumAlgorithm: name });
}
await put("stream", {
  Body: Readable.from(["1234", "56789"]),
  ContentLength: 9,
});
await put("encrypted", {
  SSECustomerAlgorithm: "AES256",
  SSECustomerKey: "k".repeat(32),
});
console.log(JSON.stringify([...used].sort()));
