import process from "node:process";
import { fileURLToPath } from "node:url";

/**
 * The program and the arguments that start a script on this runtime. Bun has no
 * V8, and goes without `v8Flags`.
 */
export function commandFor(url, args = [], v8Flags = []) {
  const flags = process.versions.deno
    ? ["run", "-A", ...v8Flags.map((flag) => `--v8-flags=${flag}`)]
    : process.versions.bun
    ? []
    : [...v8Flags, "--import", import.meta.resolve("tsx")];
  return [process.execPath, [...flags, fileURLToPath(url), ...args]];
}
