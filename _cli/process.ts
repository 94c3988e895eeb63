// Runs the command in the real process, and hides the differences between runtimes.

import { builtin } from "../_core/runtime.ts";
import { exactPath } from "../_stream/path.ts";
import { Failure, type Outlet } from "./environment.ts";
import { decodeName, hasStrayBytes } from "./names.ts";
import { run } from "./run.ts";
import { codeOf, fs, write } from "./system.ts";

interface Process {
  argv: string[];
  exitCode?: number;
  platform: string;
  versions: { deno?: string };
  on(event: "exit", listener: () => void): void;
}

interface Meta {
  url: string;
  main?: boolean;
}

/** The part of `node:module` that finds out which program was started. */
interface Modules {
  createRequire(url: string): {
    (name: "node:fs"): { realpathSync(path: string): string };
    (name: "node:url"): { fileURLToPath(url: string): string };
    resolve(path: string): string;
  };
}

const TOO_OLD =
  "xhash: this runtime has no process.getBuiltinModule, use Node 20.19, 22.3 or later, or a current Deno or Bun";

/**
 * Runs the command if the module of `meta` is the program that was started. The
 * exit status is then 0 only if the command ran to its end and passed.
 */
export function runAsMain(meta: Meta): void {
  if (meta.main === false) return;
  const process = builtin<Process>("node:process");
  if (!process) return void refuseOldRuntime(meta);
  if (meta.main || isScript(meta, process, builtin<Modules>("node:module")!)) {
    start(process);
  }
}

function start(process: Process): void {
  let isFinished = false;
  // A process also ends, with status 0, when nothing is left to settle a promise.
  process.on("exit", () => {
    if (isFinished) return;
    console.error("xhash: stopped before it had finished");
    process.exitCode ||= 1;
  });
  const isDeno = process.versions.deno && process.platform !== "win32";
  run(exactArguments(process.argv.slice(2)), {
    stdin: 0,
    stdout: outlet(1),
    stderr: outlet(2),
    locate: isDeno ? locateOnDeno : (name) => name,
    now: () => performance.now(),
  }).then((status) => {
    isFinished = true;
    process.exitCode = status;
  });
}

/** Fails the process, unless the command was only imported. */
async function refuseOldRuntime(meta: Meta): Promise<void> {
  const { process } = globalThis as { process?: Process };
  if (!meta.main) {
    // Browsers and edge runtimes start no script.
    if (!process?.argv?.[1]) return;
    // With `catch`, bundlers for browsers leave this import alone.
    const modules = await import("node:module" as string).catch(() => {});
    if (modules && !isScript(meta, process, modules)) return;
  }
  if (!process) throw new Error(TOO_OLD);
  console.error(TOO_OLD);
  process.exitCode = 1;
}

/**
 * Stands in for `import.meta.main`, which Node lacks before 22.18. The script may
 * have been named by a symlink, as npm does, or without its extension.
 */
function isScript({ url }: Meta, { argv }: Process, modules: Modules): boolean {
  // A bundle in CommonJS has no URL, and `node --eval` has no script.
  if (!url?.startsWith("file:") || !argv[1]) return false;
  // Under the name `require`, bundlers would try to resolve these modules.
  const load = modules.createRequire(url);
  const { realpathSync } = load("node:fs");
  const path = load("node:url").fileURLToPath(url);
  if (argv[1] === path) return true;
  try {
    return realpathSync(load.resolve(argv[1])) === realpathSync(path);
  } catch (error) {
    // After `node --eval`, this is an argument that need not be a file.
    if (/^(MODULE_NOT_FOUND|ENOENT)$/.test(codeOf(error)!)) return false;
    throw error;
  }
}

/**
 * Runtimes put U+FFFD for bytes that are not UTF-8. Linux has the original bytes in
 * `/proc`.
 */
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
