// Lines that name their algorithm: the BSD style, and the lists of ports systems.

import type { Cursor } from "../cursor.ts";
import { announcesDigest } from "../written_digest.ts";
import { type Form, HEADING, type Reading } from "./form.ts";

const SIZE = /^S(?:IZE|ize) \((.+)\) = (\d{1,15})(?: bytes)?\s*$/s;

function readTagged(
  [, tag, name, digest]: string[],
  list: Cursor,
): Reading | undefined {
  // `Checksum (SHA256) = …` is prose.
  if (announcesDigest(tag)) return;
  const sums = [list.sum(digest, tag)];
  const hasSize = list.headings.hasSizes && list.peek(SIZE)?.[1] === name;
  return hasSize
    ? { name, sums, size: +list.take(SIZE)![2], notDigests: [name] }
    : { name, sums };
}

/** `--tag`, BSD and OpenSSL: `SHA256 (name) = digest`. */
export const tagged: Form = {
  allowsHmac: true,
  pattern: /^(?![\da-f]{32})([\w/-]+) ?\((.+)\) ?= ?([\w+/=-]+)\s*$/s,
  read(match, list) {
    const reading = readTagged(match, list);
    return reading && { isCoreutils: true, isTagged: true, ...reading };
  },
};

/** The same with the padding of `rhash --bsd`, or the colons of `openssl -c`. */
export const looselyTagged: Form = {
  pattern: /^(?![\da-f]+ )([\w/-]+) *\((.+)\) ?= ?([\w+/=:-]*[\w=])\s*$/s,
  read: readTagged,
};

/** `xxhsum --little-endian --tag`: `XXH64_LE (name) = digest`. */
export const littleEndian: Form = {
  pattern: /^(XXH\d+)_LE \((.+)\) = (\w+)\s*$/s,
  read([, tag, name, digest], list) {
    const sum = list.sum(digest, tag);
    sum.digests[0].reverse();
    return { name, sums: [sum] };
  },
};

/** `openssl dgst` before version 3, reading standard input. */
export const opensslStdin: Form = {
  pattern: /^\(stdin\)= (\S+)\s*$/,
  read: ([, digest], list) => ({ name: "-", sums: [list.sum(digest)] }),
};

/** The `distinfo` of BSD ports and pkgsrc: `SIZE (name) = 3`, among tagged lines. */
export const portSize: Form = {
  pattern: SIZE,
  read: ([, name, size]) => ({ name, sums: [], size: +size }),
};

/** The first line of a `distinfo`: FreeBSD's `TIMESTAMP`, or pkgsrc's `$NetBSD$`. */
export const portHeading: Form = {
  pattern: /^(?:(TIMESTAMP) = \d+|\$[A-Z]\w*(?:: [^$]*)?\$)\s*$/,
  read([, isFreeBsd], { headings }) {
    if (isFreeBsd) headings.hasSizes = true;
    return HEADING;
  },
};

/** Buildroot: `sha256  digest  name`. */
export const buildroot: Form = {
  pattern: /^(md5|sha\d+)[ \t]+(\w{24,})[ \t]+(\S.*)$/s,
  read: ([, tag, digest, name], list) => ({
    name,
    sums: [list.sum(digest, tag)],
    isLoose: true,
  }),
};

/** Gentoo's `Manifest`: `DIST name size BLAKE2B digest SHA512 digest`. */
export const gentoo: Form = {
  pattern: /^(DIST|EBUILD|MISC|AUX|DATA|MANIFEST) (\S+) (\d{1,15}) (\S.*)$/s,
  read([, kind, name, size, rest], list) {
    const words = rest.trim().split(" ");
    const sums = words.filter((_, i) => i % 2 === 0)
      .map((tag, i) => list.sum(words[2 * i + 1] ?? "", tag));
    return kind === "AUX"
      ? { name: `files/${name}`, sums, size: +size, notDigests: [name] }
      : { name, sums, size: +size };
  },
};
