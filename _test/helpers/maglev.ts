import { execFileSync } from "node:child_process";
import process from "node:process";

const at = (path) => JSON.stringify(new URL(`../../${path}`, import.meta.url));

/**
 * Evaluates `code` on short arrays as `data` until Maglev has compiled it, and
 * then on 2^31 + 1 zeros and two ones. Returns the result as text. Deno only.
 */
export function afterShortArrays(code) {
  const script = `
    import * as x from ${at("mod.ts")};
    import * as lite from ${at("lite.ts")};
    import * as node from ${at("node.ts")};
    import * as hkdf from ${at("kdf/hkdf.ts")};
    const run = (data) => ${code};
    for (let i = 0; i < 5000; i++) await run(new Uint8Array(i % 50 ? 99 : 40000));
    const result = await run(new Uint8Array(2 ** 31 + 3).fill(1, -2));
    console.log(result instanceof Uint8Array ? x.encode(result, "hex") : "" + result);`;
  const flags = "--v8-flags=--no-turbofan,--no-concurrent-recompilation";
  return execFileSync(process.execPath, ["eval", flags, script], {
    encoding: "utf8",
  }).trim();
}
