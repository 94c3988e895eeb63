// The texts of --help and --version.

import { FLAGS } from "./options.ts";

/** A test holds this equal to the version in deno.json. */
export const VERSION = "0.1.0";

function section(only?: string): string {
  return Object.entries(FLAGS).filter(([, flag]) => flag.only === only).map(
    ([name, { short, value, help }]) => {
      const long = value ? `--${name}=${value}` : `--${name}`;
      return `  ${short ? `-${short},` : "   "} ${long.padEnd(22)}${help}`;
    },
  ).join("\n");
}

export function help(): string {
  return `Usage: xhash [OPTION]... [FILE]...
Print or check checksums. With no FILE, or when FILE is -, read standard input.

${section()}

When printing checksums:
${section("print")}

When checking them:
${section("check")}

Examples:
  xhash image.iso                  print its SHA-256, as sha256sum does
  xhash -a md5,sha1,512 image.iso  three digests in one pass
  xhash -a blake2b -l 256 -s abc   hash a string, as b2sum -l 256 would
  xhash -r photos > SHA256SUMS     list a folder
  xhash -c --quiet SHA256SUMS      check the list, and name only what fails
  xhash -c SUMS --audit=photos     also name the files that were added or moved
  xhash image.iso --expect DIGEST  check one file against a pasted digest
  xhash -a 384 --encoding sri a.js print an integrity string

The exit status is 0 if every file was read and every check passed, else 1.
`;
}
