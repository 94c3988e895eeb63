// Lets a script take each measurement in a new process.

import { execFileSync } from "node:child_process";
import process from "node:process";

/** What this process was started to measure. It is not set in the parent process. */
export const argument: string | undefined = process.argv[2];

/** Runs the script again on this runtime, and returns what it prints. */
export function again(argument: string, v8Flags: string[] = []): string {
  const flags = "Deno" in globalThis
    ? ["run", "-A", ...v8Flags.map((flag) => `--v8-flags=${flag}`)]
    : [...process.execArgv, ...v8Flags];
  return execFileSync(process.execPath, [...flags, process.argv[1], argument], {
    encoding: "utf8",
  }).trim();
}
