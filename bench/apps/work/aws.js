import { PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { bytes } from "./data.js";

/** A client that knows only the mock, and has nothing to look up. */
function clientOf({ settings }, { endpoint }) {
  return new S3Client({
    endpoint,
    forcePathStyle: true,
    region: "us-east-1",
    defaultsMode: "standard",
    credentials: { accessKeyId: "dummy", secretAccessKey: "dummy" },
    maxAttempts: 1,
    ...settings,
  });
}

/** Signs requests with the client's own signer, and sends none. */
export async function sign(swap, context) {
  const signer = await clientOf(swap, context).config.signer();
  const { protocol, hostname } = new URL(context.endpoint);
  const signingDate = new Date(Date.UTC(2020, 0));
  return async () => {
    const signatures = [];
    for (let i = 0; i < 100; i++) {
      const { headers } = await signer.sign({
        method: "PUT",
        protocol,
        hostname,
        path: `/bucket/${i}.json`,
        headers: { host: hostname, "content-type": "application/json" },
        body: `{"id":${i}}`,
      }, { signingDate });
      signatures.push(headers.authorization);
    }
    return signatures;
  };
}

const upload = (size, ChecksumAlgorithm) => (swap, context) => {
  const client = clientOf(swap, context);
  const input = {
    Bucket: "bucket",
    Key: "key",
    Body: bytes(size),
    ChecksumAlgorithm,
  };
  // The mock's ETag is the digests that the client sent.
  return async () => (await client.send(new PutObjectCommand(input))).ETag;
};

export const small = upload(1024);
export const large = upload(8 << 20);
export const largeCrc32c = upload(8 << 20, "CRC32C");
