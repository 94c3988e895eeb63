// Serves the demo and the npm build to this machine alone. Tests and the
// benchmark add pages of their own.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

const TYPES: Record<string, string> = {
  css: "text/css",
  html: "text/html; charset=utf-8",
  js: "text/javascript",
};

/** What to serve beside `demo/` and `dist/`. */
export interface Site {
  files?: Record<string, string>;
  headers?: Record<string, string>;
  /** The port to try first. If it is busy, or not given, any free one serves. */
  port?: number;
}

/** Starts a server, and returns its address and a way to stop it. */
export async function serve(
  { files = {}, headers = {}, port = 0 }: Site,
): Promise<{ origin: string; close(): void }> {
  const server = createServer(async (request, response) => {
    const path = request.url!.split("?")[0].replace(/\/$/, "/index.html");
    if (path === "/demo" || path === "/index.html" && !files[path]) {
      return void response.writeHead(302, { location: "/demo/" }).end();
    }
    const isPublic = /^\/(demo|dist)(\/\w[\w.]*)+$/.test(path);
    const body = files[path] ??
      (isPublic &&
        await readFile(new URL(`..${path}`, import.meta.url)).catch(() => ""));
    const type = TYPES[path.split(".").at(-1)!] ?? "text/plain";
    response.writeHead(body ? 200 : 404, { "content-type": type, ...headers });
    response.end(body || "Not found");
  });
  const listen = (port: number) =>
    once(server.listen(port, "127.0.0.1"), "listening");
  await listen(port).catch((error) => {
    if (error.code !== "EADDRINUSE") throw error;
    return listen(0);
  });
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

if (import.meta.main) {
  console.log(`Open ${(await serve({ port: 8000 })).origin}/demo/`);
}
