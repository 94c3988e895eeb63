// Lines that start with a digest: those of coreutils, and of tools like it.

import type { Cursor } from "../cursor.ts";
import { startsWithHashName } from "../hash_name.ts";
import { splitName, withSplitName } from "../name_digests.ts";
import { isNearlyHex } from "../shape.ts";
import { readValue } from "../written_digest.ts";
import { type Form, HEADING } from "./form.ts";

const BARE = /^([\w+/=-]+)(?:\t|( *))$/;
const PLAIN = /^([\w+/=-]+)(?:[ \t][ *]|(\t| ))(.+)$/s;
const CKSUM = /^(\d{1,10}) (\d{1,15})(?: (.+))?$/s;
/** More of a digest that is in groups, or was too long for its line. */
const MORE_HEX = /^\s*([\da-f]+|[\da-f]{1,8}(?: {1,2}[\da-f]{1,8})+) *$/i;

/** What `sha256sum` writes. It is the commonest line by far, so it is tried first. */
export const coreutils: Form = {
  allowsHmac: true,
  pattern: /^([\da-fA-F]{32,}) [ *]( *[^ ].*)$/s,
  read(match, list) {
    const sum = !list.options.isSfv && !list.indent && list.usualSum(match[1]);
    if (sum) return { name: match[2], sums: [sum], isCoreutils: true };
  },
};

/** A download page's file that holds a digest and nothing else. */
export const bare: Form = {
  allowsHmac: true,
  pattern: BARE,
  read([, word, spaces = ""], list) {
    const sum = list.usualSum(word);
    return sum && {
      sums: [sum],
      blankName: spaces.slice(spaces.length > 2 ? 2 : 1) || undefined,
      isCoreutils: spaces.length > 2,
    };
  },
};

/** As coreutils, but also in base64, with a tab, or with only one space. */
export const plain: Form = {
  allowsHmac: true,
  pattern: PLAIN,
  read([text, word, gap, name], list) {
    if (list.options.isCksum && CKSUM.test(text)) return;
    const sum = list.usualSum(word);
    return sum && { name, sums: [sum], isCoreutils: true, isLoose: !!gap };
  },
};

/** `cksum`: the CRC and the size in decimal, then the name. */
export const cksum: Form = {
  pattern: CKSUM,
  read([, value, size, name = "-"], { headings, options }) {
    // One CRC in 65,536 is this small, and every checksum of `sum -s`.
    const isSmall = +value < 2 ** 16 && !headings.hasCksum && !options.isCksum;
    // In `2024 01 a.iso  digest`, the numbers are the start of a name.
    const [, before, last] = /(?:^|(\s))(\w+)\s*$/.exec(name) ?? [];
    if (last?.length >= 8 && isNearlyHex(last)) {
      if (isSmall || /^0\d/.test(size) || before && last.length > 16) return;
    }
    if (+value >= 2 ** 32) throw new SyntaxError("the CRC has over 32 bits");
    if (isSmall) {
      throw new SyntaxError("it looks like the output of sum, not of cksum");
    }
    headings.hasCksum = true;
    const digests = [Uint8Array.from([24, 16, 8, 0], (at) => +value >>> at)];
    // `cksum -a crc32b` writes the common CRC-32 in the same way.
    const sum = { label: "cksum", otherLabel: "crc32", digests, text: value };
    return { name, sums: [sum], size: +size };
  },
};

/** hashdeep: `%%%% size,md5,sha256,filename`, then rows with those columns. */
export const hashdeepHeading: Form = {
  pattern: /^%%%% (?:HASHDEEP-1\.0|size,([\w,-]+),filename)\s*$/,
  read([, columns], { headings }) {
    headings.hashdeep = columns?.split(",");
    return HEADING;
  },
};

export const hashdeepRow: Form = {
  pattern: /^(\d{1,15}),(.+)$/s,
  read([, size, rest], list) {
    const columns = list.headings.hashdeep;
    if (!columns) return;
    const cells = rest.split(",");
    const name = cells.slice(columns.length).join(",");
    if (!name) throw new SyntaxError("it has fewer columns than its heading");
    const sums = columns.map((tag, i) => list.sum(cells[i], tag));
    return { name, sums, size: +size };
  },
};

/** `md5deep -z`: `size  digest  name`, indented. With `-c`: `digest,name`. */
export const md5deep: Form = {
  pattern: /^(?:(\d{1,15}) {2}(\w{16,}) [ *]|([\da-f]{32,}),)(.+)$/s,
  read([, size, first, digest = first, name], list) {
    if (size && !list.indent && size.length < 10) return;
    return { name, sums: [list.sum(digest)], size: size ? +size : undefined };
  },
};

/** A digest alone, in groups or over several lines. */
export const grouped: Form = {
  pattern: /^(?:[\da-f]{2,8}(?: {1,2}[\da-f]{1,8}){3,}|[\da-f]{16,}) *$/i,
  read: ([text], list) => ({
    sums: [list.sum(withContinuation(text.trim(), list))],
  }),
};

/**
 * Appends the next lines while they continue a digest. A line that is a whole
 * digest starts a new one.
 */
export function withContinuation(text: string, list: Cursor): string {
  // No digest is longer than this, and a list of digests must not become one.
  while (text.length < 256) {
    const more = list.peek(MORE_HEX)?.[1];
    if (!more || !more.includes(" ") && list.usualSum(more)) break;
    list.take(MORE_HEX);
    text += `\n${more}`;
  }
  return text;
}

/** `xxhsum` and `rhash --simple`: as coreutils, with 32 or 64 bits. */
export const shortPlain: Form = {
  pattern: /^(XXH3_)?((?:[\da-fA-F]{8}){1,2})(?: [ *]|\t)(.+)$/s,
  read([, isXxh3, digest, name], list) {
    // To rhash, `20240101  digest` is a name and its digest.
    const isName = !isXxh3 && digest.length === 8 &&
      /(^| {2})[\da-f]{32,128}$/i.test(name);
    if (!isName) return { name, sums: [list.sum(digest, isXxh3 && "XXH3")] };
  },
};

/** A labelled or quoted digest or an integrity string, with or without a name. */
export const labelled: Form = {
  pattern: /^["']|^[a-z][\w/-]*/i,
  read([start], { text, options }) {
    const isQuoted = /["']/.test(start);
    // Before a space, any other word is more likely the name of a file.
    const hasLabel = /^[:=]/.test(text.slice(start.length)) ||
      startsWithHashName(/^[a-z]+[-_]?\d[a-z\d]*/i.exec(start)?.[0] ?? "");
    if (!isQuoted && !hasLabel) return;
    const whole = readValue(text);
    if (whole) return { sums: whole };
    if (isQuoted) return;
    // The name starts after two spaces, or else after the first word.
    for (
      const pattern of [/^(.*?[^\s:=]=*:?) [ *](.+)$/s, /^(\S+)\s(.+)$/s]
    ) {
      const [, value, name] = pattern.exec(text) ?? [];
      const sums = name && readValue(value);
      if (!sums) continue;
      const entry = { name, sums, isLoose: text[value.length + 1] !== " " };
      // In `md5:…  sha256:…` there is no name.
      const split = !options.isFile?.(name) && splitName(entry);
      return split && !split.rest ? withSplitName(entry, split) : entry;
    }
  },
};

/** As coreutils, with a digest whose size no usual hash has. */
export const unusualSize: Form = {
  allowsHmac: true,
  pattern: /^([\w+/=-]+)(?:[ \t]*|[ \t][ *]?(.+))$/s,
  read([, word, name], list) {
    let sum;
    try {
      sum = list.sum(word);
    } catch {
      return;
    }
    // Before a name, a few digits are more likely the start of a broken digest.
    if (!name || sum.digests[0].length > 8 || list.options.isKeyed) {
      return { name, sums: [sum], isCoreutils: true };
    }
  },
};
