// The packed tarball in a Next.js project with default settings.

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { createInterface } from "node:readline";
import { ENV, project, RIGHT, rightAnswers, shownBy } from "./project.ts";

describe("Next.js", () => {
  const app = project("next");

  async function whileServing(test) {
    const server = spawn(
      app.path("node_modules/.bin/next"),
      ["start", "--hostname", "127.0.0.1", "--port", "0"],
      { cwd: app.folder, env: ENV, stdio: ["ignore", "pipe", "inherit"] },
    );
    const closed = once(server, "close");
    try {
      for await (const line of createInterface(server.stdout)) {
        const origin = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
        if (origin) return await test(origin);
      }
      throw new Error("next start gave no address");
    } finally {
      server.stdout.resume();
      server.kill();
      await closed;
    }
  }

  for (const [bundler, ...flags] of [["Turbopack"], ["webpack", "--webpack"]]) {
    it(`answers in an edge route, a server route and a page: ${bundler}`, async () => {
      rmSync(app.path(".next"), { recursive: true, force: true });
      const { stdout, stderr } = app.tool("next", "build", ...flags);
      const reports = await whileServing(async (origin) => ({
        edge: await (await fetch(`${origin}/edge`)).json(),
        server: await (await fetch(`${origin}/server`)).json(),
        page: await shownBy(origin),
      }));
      assertEquals(reports, {
        edge: ["string", rightAnswers()],
        server: RIGHT,
        page: RIGHT,
      });
      // Next.js warns of any edge route, but must not name the package.
      assert(!/@x\/hash|with warnings/.test(stdout + stderr), stdout + stderr);
    });
  }
});
