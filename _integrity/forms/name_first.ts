// Lines that start with the name of a file: SFV, rhash and gpg.

import { startsWithHashName } from "../hash_name.ts";
import { isDigestShaped, isNearlyHex } from "../shape.ts";
import { withContinuation } from "./digest_first.ts";
import type { Form } from "./form.ts";

/** The start of a digest as gpg groups it. `--print-mds` puts `SHA256 = ` first. */
const GPG_DIGEST =
  /^ *(?:(\w+) = )?([\da-f]{2,8}(?: {1,2}[\da-f]{1,8}){3,}) *$/i;

/** The start of an integrity string, even a damaged one. */
const SRI_START = /^(\w+)-[\w+/=-]{16,}(?:\s|$)/;

/** `name crc32` in a list that is called `*.sfv`, whatever the name looks like. */
export const sfv: Form = {
  allowsHmac: true,
  startsWithName: true,
  pattern: /^/,
  read(_, list) {
    const match = list.options.isSfv &&
      /^(.*\S)[ \t]+([\da-f]{8})\s*$/is.exec(list.text);
    if (!match) return;
    // Here a backslash starts a path, and escapes nothing.
    const name = (list.isEscaped ? "\\" : "") + match[1];
    list.isEscaped = false;
    return { name, sums: [list.sum(match[2], "CRC32")], isTagged: true };
  },
};

/** `gpg --print-md`: `name: BA7816BF 8F01CFEA …`. A long name has its own line. */
export const gpg: Form = {
  startsWithName: true,
  pattern: /^(.+):((?: [\w =]*)?)$/s,
  read([, name, rest], list) {
    if (startsWithHashName(name)) return;
    const match = rest.trim() ? GPG_DIGEST.exec(rest) : list.take(GPG_DIGEST);
    if (!match) return;
    const sums = [list.sum(withContinuation(match[2], list), match[1])];
    return { name, sums, isLoose: true };
  },
};

/** rhash and SFV: the name, and then one digest or several. */
export const nameFirst: Form = {
  startsWithName: true,
  pattern: /[ \t][\da-f]{8,128}\s*$/i,
  read(_, list) {
    const parts = list.text.trimEnd().split(/([ \t]+)/);
    const digests: string[] = [];
    // rhash puts two spaces before each of several, so `a deadbeef` can be a name.
    do digests.unshift(parts.pop()!); while (
      parts.pop() === "  " && parts.length > 1 && parts.at(-2) === "  " &&
      digests.length < 64 && /^\w{8,}$/.test(parts.at(-1)!) &&
      isNearlyHex(parts.at(-1)!)
    );
    const name = parts.join("");
    // Each of these is prose, or a mistyped line of another form.
    const isOtherForm = /^\w+$/.test(parts[0]) && isDigestShaped(parts[0]) ||
      startsWithHashName(name) ||
      startsWithHashName(SRI_START.exec(name)?.[1] ?? "") ||
      /[:=]$|\s[-–—|]$/.test(name) ||
      /^[\da-f]{8} [\da-f]{8}/i.test(name);
    if (isOtherForm && !list.options.isFile?.(name)) return;
    const sums = digests.map((text) => list.sum(text));
    return { name, sums, isLoose: true };
  },
};
