// An HTTP server for this machine alone.

import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";

/** Serves on a free loopback port, also to a page from another port. */
export async function serve(
  listener: RequestListener,
): Promise<{ url: string; close(): void }> {
  const server = createServer((request, response) => {
    response.setHeader("access-control-allow-origin", "*");
    listener(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${port}`,
    close: () => server.close().closeAllConnections(),
  };
}
