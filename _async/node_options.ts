// What a worker inherits from a Node process: its flags and its environment.

import { builtin, host } from "../_core/runtime.ts";

interface Process {
  execArgv: string[];
  env: Record<string, string | undefined>;
  /** Present only while the permission model is on. */
  permission?: unknown;
}

const ENABLES_PERMISSIONS = /^--(experimental[-_])?permission/;
const GRANTS_PERMISSION = /^--allow[-_]/;
/** These flags take a path, which may be the next argument. */
const TAKES_PATH = /^--allow[-_]fs[-_](read|write)$/;

/**
 * Returns options for Node's `Worker`. By default a worker inherits the flags and
 * `NODE_OPTIONS`, and so runs each preload again, such as a monitoring agent.
 */
export function nodeWorkerOptions(runsPreloads: boolean): object {
  // To inherit the environment, Deno would ask for `--allow-env`.
  if (host.Deno) return { env: {} };
  if (runsPreloads) return {};
  const process = builtin<Process>("node:process");
  if (!process?.permission) return { env: {}, execArgv: [] };
  // A worker that lacked the permission flags would be free of the restrictions.
  const execArgv = permissionFlags([
    ...splitNodeOptions(process.env.NODE_OPTIONS ?? ""),
    ...process.execArgv,
  ]);
  // If the flags came from elsewhere, such as a config file, they cannot be copied,
  // so the worker inherits everything.
  return execArgv.some((flag) => ENABLES_PERMISSIONS.test(flag))
    ? { env: {}, execArgv }
    : {};
}

function permissionFlags(flags: string[]): string[] {
  return flags.filter((flag, i) =>
    ENABLES_PERMISSIONS.test(flag) || GRANTS_PERMISSION.test(flag) ||
    i > 0 && TAKES_PATH.test(flags[i - 1])
  );
}

/** Splits at spaces outside double quotes. Inside them, a backslash escapes. */
function splitNodeOptions(text: string): string[] {
  const words = text.match(/(?:[^ "]|"(?:\\.|[^"\\])*")+/g) ?? [];
  return words.map((word) =>
    word.replace(
      /"((?:\\.|[^"\\])*)"/g,
      (_, quoted: string) => quoted.replace(/\\(.)/g, "$1"),
    )
  );
}
