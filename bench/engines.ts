// Runs a bundled program in each JavaScript engine, and forwards its output.

import { spawn, spawnSync } from "node:child_process";
import { EventEmitter, on, once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import process from "node:process";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { PROJECT, scratchFolder } from "./package.ts";

/** What a program can count on: Node's modules, a page, or the language alone. */
export type Platform = "server" | "browser" | "shell";

export interface Engine {
  title: string;
  platform: Platform;
  /** The command line that opens a file or a page. */
  command(target: string): string[];
}

/** `BENCH_NODE` is the path of each Node, with `%` for its major version. */
function node(major: number): Engine {
  return {
    title: `Node ${major}`,
    platform: "server",
    command(file) {
      const path = process.env.BENCH_NODE;
      if (path?.includes("%")) return [path.replaceAll("%", `${major}`), file];
      throw new Error("Set BENCH_NODE to a path such as ~/node-%/bin/node");
    },
  };
}

function chromium(url: string): string[] {
  return [
    process.env.CHROMIUM ?? "chromium",
    "--headless",
    "--no-sandbox",
    "--no-first-run",
    "--disable-gpu",
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-proxy-server",
    `--user-data-dir=${scratchFolder()}`,
    url,
  ];
}

function firefox(url: string): string[] {
  const profile = scratchFolder();
  const preferences = {
    "network.dns.disabled": true,
    "network.proxy.type": 0,
    "dom.max_script_run_time": 0,
    "dom.ipc.processPrelaunch.enabled": false,
    "privacy.reduceTimerPrecision": false,
  };
  const lines = Object.entries(preferences)
    .map(([name, value]) => `user_pref("${name}", ${value});\n`);
  writeFileSync(join(profile, "user.js"), lines.join(""));
  const command = process.env.FIREFOX ?? "firefox-esr";
  return [command, "--headless", "--no-remote", "--profile", profile, url];
}

/** WebKitGTK's browser needs a display, and Debian keeps it off the PATH. */
function webkit(url: string): string[] {
  const triplet = readdirSync("/usr/lib").find((name) => /-gnu$/.test(name));
  const command = process.env.MINIBROWSER ??
    `/usr/lib/${triplet}/webkit2gtk-4.1/MiniBrowser`;
  const authority = join(scratchFolder(), "Xauthority");
  return ["xvfb-run", "--auto-servernum", "-f", authority, command, url];
}

const installed = (name: string) => join(PROJECT, "node_modules/.bin", name);

export const ENGINES: Record<string, Engine> = {
  node22: node(22),
  node24: node(24),
  node26: node(26),
  deno: {
    title: "Deno",
    platform: "server",
    command: (file) => [installed("deno"), "run", "-A", file],
  },
  bun: {
    title: "Bun",
    platform: "server",
    command: (file) => [installed("bun"), file],
  },
  chromium: { title: "Chromium", platform: "browser", command: chromium },
  firefox: { title: "Firefox", platform: "browser", command: firefox },
  webkit: { title: "WebKit", platform: "browser", command: webkit },
  jsc: {
    title: "jsc",
    platform: "shell",
    command: (file) => ["jsc", "-m", file],
  },
};

/** Asks an engine for its version. The `jsc` shell does not report one. */
export function versionOf(name: string): string | undefined {
  if (name === "jsc") return;
  const line = ENGINES[name].command("--version");
  // Only WebKit needs the rest of its command line, for a display.
  const args = name === "webkit" ? line.slice(1) : ["--version"];
  const { stdout } = spawnSync(line[0], args, { encoding: "utf8" });
  return stdout.match(/\d+\.\d+/)?.[0];
}

/** Takes a line from the program, and returns whether it was the last. */
type Listener = (line: string) => boolean;

/** A program that prints nothing for this long has hung. */
const SILENCE_MS = 60_000;

/** Serves a program to this machine alone, in a page that posts its output back. */
async function servePage(program: string, hear: (line: string) => void) {
  const page = `<!doctype html><link rel="icon" href="data:,"><script>
    say = (body) => fetch("/", { method: "POST", body });
    import("/program.js").catch((e) => say(JSON.stringify({ error: e + "" })));
  </script>`;
  const server = createServer(async (request, response) => {
    if (request.method === "POST") hear(await text(request));
    const isProgram = request.url === "/program.js";
    response.writeHead(200, {
      "content-type": isProgram ? "text/javascript" : "text/html",
      // An isolated page has a finer clock.
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
    }).end(isProgram ? program : page);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  const close = () => server.close().closeAllConnections();
  return { target: `http://127.0.0.1:${port}/`, close };
}

function saveFile(program: string) {
  const target = join(scratchFolder(), "program.mjs");
  writeFileSync(target, program);
  return { target, close() {} };
}

/** Runs a module until it has printed its last line. */
export async function runIn(
  engine: Engine,
  program: string,
  listener: Listener,
): Promise<void> {
  // An error that comes after the last line is of no interest.
  const lines = new EventEmitter().on("error", () => {});
  const hear = (line: string) => void lines.emit("line", line);
  const fail = (why: string) =>
    lines.emit("error", new Error(`${engine.title} ${why}`));
  const isPage = engine.platform === "browser";
  const { target, close } = isPage
    ? await servePage(program, hear)
    : saveFile(program);
  const [command, ...args] = engine.command(target);
  // A browser is many processes: a group of their own lets them end together.
  const child = spawn(command, args, {
    detached: isPage,
    stdio: isPage ? "ignore" : ["ignore", "pipe", "inherit"],
  });
  const timer = setTimeout(() => fail("went silent"), SILENCE_MS);
  const stop = () => {
    const { pid, exitCode, signalCode } = child;
    if (pid && (exitCode ?? signalCode) === null) {
      process.kill(isPage ? -pid : pid);
    }
  };
  process.prependListener("exit", stop);
  child.on("error", ({ message }) => fail(`did not start: ${message}`));
  child.on("close", (code) => fail(`ended with ${code}`));
  if (child.stdout) createInterface(child.stdout).on("line", hear);
  try {
    for await (const [line] of on(lines, "line")) {
      timer.refresh();
      if (listener(line)) return;
    }
  } finally {
    clearTimeout(timer);
    process.off("exit", stop);
    stop();
    close();
  }
}

// A signal would otherwise end this process without its exit handlers.
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.on(signal, () => process.exit(1));
}
