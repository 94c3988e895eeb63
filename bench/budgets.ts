// The size budgets, which `sizes.ts` reports and the platform checks enforce.

import type { Plugin } from "esbuild";
import { gzipSync } from "node:zlib";
import { bundle } from "../_tools/bundle.ts";

/** An export, its path in the package, and the KiB that it must stay under. */
export const BUDGETS: [name: string, path: string, budget: number][] = [
  ["sha256", "/lite", 3],
  ["crc32", "/lite", 1.5],
  ["murmur3", "/lite", 1.5],
  ["fnv1a", "/lite", 1.5],
  ["hex", "/sha256", 7.5],
  ["sha256", "/sha256", 10.5],
  ["sha256", "", 10.5],
];

/** The KiB that `hmac` may add to a bundle that has a hash. */
export const HMAC_BUDGET = 2;

/** The source file behind a path in the package. */
export function sourceOf(path: string): string {
  return `.${path || "/mod"}.ts`;
}

/** The bytes that an import adds to a bundle, minified by esbuild and gzipped. */
export async function sizeOf(
  names: string,
  from: string,
  plugins: Plugin[] = [],
): Promise<number> {
  const code = `export { ${names} } from "${from}"`;
  const minified = await bundle(code, { minify: true, plugins });
  return gzipSync(minified, { level: 9 }).length;
}
