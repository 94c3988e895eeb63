// A stand-in for S3 that listens on the loopback interface.

import { join } from "node:path";
import process from "node:process";
import { scratchFolder } from "../package.ts";
import { serve } from "./loopback.ts";

const DIGEST_HEADER = /^x-amz-(checksum-|content-sha256)/;

/**
 * Starts the mock, and returns its address. Its ETag lists the digests that
 * came with the request, so that they are compared as output.
 */
export async function startMock(): Promise<string> {
  // An SDK in a child process must read no settings, and ask no other host.
  const missing = join(scratchFolder(), "none");
  for (const name of Object.keys(process.env)) {
    if (/^AWS_|_proxy$/i.test(name)) delete process.env[name];
  }
  Object.assign(process.env, {
    AWS_CONFIG_FILE: missing,
    AWS_SHARED_CREDENTIALS_FILE: missing,
    AWS_EC2_METADATA_DISABLED: "true",
  });

  const { url } = await serve(({ headers, method }, response) => {
    const digests = Object.keys(headers).sort()
      .filter((name) => DIGEST_HEADER.test(name))
      .map((name) => headers[name]);
    const isValid = method === "OPTIONS" || digests.length >= 2;
    response.req.resume().on(
      "end",
      () =>
        response.writeHead(isValid ? 200 : 400, {
          "etag": `"${digests.join(" ")}"`,
          "access-control-allow-methods": "PUT",
          "access-control-allow-headers": "*, authorization",
          "access-control-expose-headers": "etag",
          "access-control-max-age": "600",
        }).end(),
    );
  });
  return url;
}
