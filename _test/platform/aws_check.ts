// The AWS SDK with our hashes, against a mock of S3 on this machine.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { execFile } from "node:child_process";
import { createHmac } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import process from "node:process";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { digestOf, install } from "./project.ts";

const BODY = "123456789";

const base64 = (hex) => Buffer.from(hex, "hex").toString("base64");

/** The CRCs are the check values of the CRC RevEng catalogue. */
const CHECKSUMS = {
  crc32: base64("cbf43926"),
  crc32c: base64("e3069283"),
  crc64nvme: base64("ae8b14860a799888"),
  sha1: digestOf("sha1", BODY, "base64"),
  sha256: digestOf("sha256", BODY, "base64"),
};

/** Signature Version 4 of a request, by `node:crypto`. */
function signatureOf({ method, url, headers }) {
  const [, scope, signed] = /Credential=dummy\/(.+), SignedHeaders=(.+),/
    .exec(headers.authorization);
  const canonical = [
    method,
    ...url.split("?"),
    ...signed.split(";").map((name) => `${name}:${headers[name]}`),
    "",
    signed,
    headers["x-amz-content-sha256"],
  ].join("\n");
  const message = [
    "AWS4-HMAC-SHA256",
    headers["x-amz-date"],
    scope,
    digestOf("sha256", canonical),
  ].join("\n");
  return [...scope.split("/"), message].reduce(
    (key, part) => createHmac("sha256", key).update(part).digest(),
    "AWS4dummy",
  ).toString("hex");
}

/** Runs the project, and returns what it printed and each request by its key. */
async function upload() {
  const cwd = install("aws");
  const requests = {};
  const mock = createServer(async (request, response) => {
    const [, key] = /^\/b\/(\w+)/.exec(request.url);
    requests[key] = Object.assign(request, { body: await text(request) });
    response.end();
  });
  await once(mock.listen(0, "127.0.0.1"), "listening");
  // The SDK is to read none of this machine's settings, and ask no other host.
  const env = {
    AWS_CONFIG_FILE: join(cwd, "none"),
    AWS_SHARED_CREDENTIALS_FILE: join(cwd, "none"),
    AWS_EC2_METADATA_DISABLED: "true",
  };
  try {
    const args = ["upload.mjs", `http://127.0.0.1:${mock.address().port}`];
    const { stdout } = await promisify(execFile)(process.execPath, args, {
      cwd,
      env,
    });
    return { used: JSON.parse(stdout), requests };
  } finally {
    mock.close().closeAllConnections();
  }
}

describe("the AWS SDK", () => {
  it("signs and checks uploads with our hashes", async () => {
    const { used, requests } = await upload();
    assertEquals(
      used,
      "crc32 crc32c crc64-nvme hmac-sha256 md5 sha1 sha256".split(" "),
    );
    for (const [name, checksum] of Object.entries(CHECKSUMS)) {
      const { headers, body } = requests[name];
      assertEquals([body, headers[`x-amz-checksum-${name}`]], [BODY, checksum]);
      assertEquals(headers["x-amz-content-sha256"], digestOf("sha256", BODY));
    }
    assertStringIncludes(
      requests.stream.body,
      `x-amz-checksum-crc32:${CHECKSUMS.crc32}`,
    );
    assertEquals(
      requests.encrypted
        .headers["x-amz-server-side-encryption-customer-key-md5"],
      digestOf("md5", "k".repeat(32), "base64"),
    );
    for (const request of Object.values(requests)) {
      assertEquals(
        request.headers.authorization.slice(-64),
        signatureOf(request),
      );
    }
  });
});
