// Runs the command in the real process, and evens out the runtimes.

import { builtin } from "../_core/runtime.ts";
import { exactPath } from "../_stream/path.ts";
import { Failure, type Outlet } from "./environment.ts";
import { decodeName, hasStrayBytes } from "./names.ts";
import { run } from "./run.ts";
import { fs, write } from "./system.ts";

interface Process {
  argv: string[];
  exitCode?: number;
  platform: string;
  versions: { deno?: string };
}

/** Runs the command if the module of `meta` is the program that was started. */
export function runAsMain(meta: { url: string; main?: boolean }): void {
  if (meta.main === false) return;
  const process = builtin<Process>("node:process");
  if (!process || !(meta.main || isScript(meta.url, process.argv[1]))) return;
  const isDeno = process.versions.deno && process.platform !== "win32";
  run(exactArguments(process.argv.slice(2)), {
    stdin: 0,
    stdout: outlet(1),
    stderr: outlet(2),
    locate: isDeno ? locateOnDeno : (name) => name,
    now: () => performance.now(),
  }).then((status) => process.exitCode = status);
}

/** Node 20 has no `import.meta.main`, and npm starts a command by a symlink. */
function isScript(url: string, script: string): boolean {
  try {
    const { fileURLToPath } = builtin<{ fileURLToPath(url: string): string }>(
      "node:url",
    )!;
    return fs().realpathSync(script) === fs().realpathSync(fileURLToPath(url));
  } catch {
    return false;
  }
}

/** Runtimes put U+FFFD for bytes that are not UTF-8. Linux still has them. */
function exactArguments(args: string[]): string[] {
  if (!args.some((arg) => arg.includes("\ufffd"))) return args;
  try {
    const exact = fs().readFileSync("/proc/self/cmdline", "latin1")
      .split("\0").slice(-args.length - 1, -1).map(decodeName);
    const blur = (arg = "") => arg.replace(/[\ufffd\udc80-\udcff]/gu, "");
    return args.every((arg, i) => blur(arg) === blur(exact[i])) ? exact : args;
  } catch {
    return args;
  }
}

function outlet(fd: number): Outlet {
  // Loading `node:tty` takes a millisecond or two, which files and pipes skip.
  const isTerminal = fs().fstatSync(fd).isCharacterDevice() &&
    builtin<{ isatty(fd: number): boolean }>("node:tty")!.isatty(fd);
  return { fd, isTerminal, write: (bytes) => write(fd, bytes) };
}

/** Deno replaces bytes that are not UTF-8, and so would open another file. */
function locateOnDeno(name: string): string {
  if (!hasStrayBytes(name)) return exactPath(name);
  throw new Failure(
    "Deno cannot open a name that is not UTF-8, use Node or Bun",
  );
}
