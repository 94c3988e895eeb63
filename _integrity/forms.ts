// The forms of checksum lists, one small reader for each. They are tried in
// order, so a line that coreutils would read is never taken for something else.

import { readDigest } from "./written_digest.ts";
import type { Claim, Remark } from "./claim.ts";
import type { Cursor } from "./cursor.ts";

type Found = Pick<Claim, "name" | "blankName" | "sums" | "size">;

interface Form {
  readonly pattern: RegExp;
  /**
   * Returns nothing to leave the line to later forms. Throws a `SyntaxError` if
   * the line is in this form, and damaged.
   */
  read(match: string[], list: Cursor): Found | Remark | "frame" | undefined;
  /** Whether the form can carry an HMAC. No other is added to those that can. */
  readonly isCore?: boolean;
}

/** How the names of the usual algorithms start, and those of files do not. */
export const ALGORITHM =
  /^(md\d|sha[-_]?\d|blake\d|crc-?\d|xxh\d|rmd\d|ripemd-?\d|keccak-?\d)[\w/-]*(?![\w./-])/i;

const BARE = /^([\w+/=-]+)(?:\t| ?( *))$/;
const PLAIN = /^([\w+/=-]+)[ \t][ *]?(.+)$/s;
const SIZE = /^S(?:IZE|ize) \((.+)\) = (\d{1,15})(?: bytes)?\s*$/s;
/** More of a digest that is in groups, or was too long for its line. */
const MORE_HEX = /^\s*([\da-f]+|[\da-f]{1,8}(?: {1,2}[\da-f]{1,8})+) *$/i;
/** In a `.changes` file, a section and a priority come before the name. */
const DEBIAN_ROW =
  /^(\w+) +(\d{1,15}) (?:\S+ (?:required|important|standard|optional|extra) )?(.+)$/s;
const CKSUM = /^(\d{1,10}) (\d{1,15})(?: (.+))?$/s;

/** Blank lines, comments, and the headings and footers that tools print. */
const frame: Form = {
  isCore: true,
  pattern:
    /^(?:[#;]|\s*$|CertUtil: -hashfile command completed successfully\.\s*$|Algorithm +Hash +Path\s*$|-+ +-+ +-+\s*$|"Algorithm"[,;]"Hash"[,;]"Path"$)/,
  read: (_, list) => list.isEscaped ? undefined : "frame",
};

/** `gpg --clearsign`, around any other form. */
const pgpArmor: Form = {
  isCore: true,
  pattern: /^-----BEGIN PGP (?:SIGNED MESSAGE|(SIGNATURE))-----$/,
  read([, isSignature], list) {
    if (!isSignature) {
      while (list.take(/^Hash: /));
      return { remark: "its PGP signature is not checked, use gpg --verify" };
    }
    while (list.take(/^((Version|Comment): .*|[\w+/=]*)$/));
    if (list.take(/^-----END PGP SIGNATURE-----$/)) return "frame";
    throw new SyntaxError("the PGP signature has no end");
  },
};

/** Windows' `certutil`: `SHA256 hash of name:`, and the digest on the next line. */
const certutil: Form = {
  isCore: true,
  pattern: /^(?![\da-fA-F]+ )(\w+) hash of (?:file )?(.+):\s*$/s,
  read([, tag, name], list) {
    const [digest] = list.take(/^([\da-f]{2} ?)+ *$/i) ?? [];
    if (!digest) throw new SyntaxError("no digest follows certutil's heading");
    return { name, sums: [list.sum(digest.replaceAll(" ", ""), tag)] };
  },
};

/** PowerShell's `Get-FileHash | Format-List`. */
const powerShellList: Form = {
  isCore: true,
  pattern: /^Algorithm *: (.+)$/s,
  read([, tag], list) {
    const digest = list.take(/^Hash *: (\w+)\s*$/)?.[1];
    const name = digest && list.take(/^Path *: (.+)$/s)?.[1];
    if (name) return { name, sums: [list.sum(digest, tag.trim())] };
    throw new SyntaxError("no Hash and Path follow the Algorithm");
  },
};

function readRow([, tag, digest, name]: string[], list: Cursor): Found {
  return { name, sums: [list.sum(digest, tag)] };
}

const powerShellTable: Form = {
  isCore: true,
  pattern: /^(MD5|SHA\d+|RIPEMD160) +([\dA-Fa-f]{32,}) +(\S.*)$/s,
  read: readRow,
};

const powerShellCsv: Form = {
  isCore: true,
  pattern: /^"(\w+)"[,;]"(\w+)"[,;]"(.+)"$/s,
  read: readRow,
};

/** `name crc32` in a list that is called `*.sfv`, whatever the name looks like. */
const sfv: Form = {
  isCore: true,
  pattern: /^/,
  read(_, list) {
    const match = list.options.isSfv &&
      /^(.*\S)[ \t]+([\da-f]{8})\s*$/is.exec(list.text);
    if (!match) return;
    // Here a backslash starts a path, and escapes nothing.
    const name = (list.isEscaped ? "\\" : "") + match[1];
    list.isEscaped = false;
    return { name, sums: [list.sum(match[2], "CRC32")] };
  },
};

/** The `distinfo` of BSD ports and pkgsrc: `SIZE (name) = 3`, among tagged lines. */
const portSize: Form = {
  pattern: SIZE,
  read: ([, name, size]) => ({ name, sums: [], size: +size }),
};

const portTimestamp: Form = {
  pattern: /^TIMESTAMP = \d+\s*$/,
  read(_, list) {
    list.hasSizes = true;
    return "frame";
  },
};

/** `xxhsum --little-endian --tag`: `XXH64_LE (name) = digest`. */
const littleEndian: Form = {
  pattern: /^(XXH\d+)_LE \((.+)\) = (\w+)\s*$/s,
  read([, tag, name, digest], list) {
    const sum = list.sum(digest, tag);
    sum.digests[0].reverse();
    return { name, sums: [sum] };
  },
};

function readTagged([, tag, name, digest]: string[], list: Cursor): Found {
  const sums = [list.sum(digest, tag)];
  const hasSize = list.hasSizes && list.peek(SIZE)?.[1] === name;
  return { name, sums, size: hasSize ? +list.take(SIZE)![2] : undefined };
}

/** `--tag`, BSD and OpenSSL: `SHA256 (name) = digest`. */
const tagged: Form = {
  isCore: true,
  pattern: /^(?![\da-f]{32})([\w/-]+) ?\((.+)\) ?= ?([\w+/=-]+)\s*$/s,
  read: readTagged,
};

/** The same with the padding of `rhash --bsd`, or the colons of `openssl -c`. */
const looselyTagged: Form = {
  pattern: /^(?![\da-f]+ )([\w/-]+) *\((.+)\) ?= ?([\w+/=:-]*[\w=])\s*$/s,
  read: readTagged,
};

/** `openssl dgst` before version 3, reading standard input. */
const opensslStdin: Form = {
  pattern: /^\(stdin\)= (\S+)\s*$/,
  read: ([, digest], list) => ({ name: "-", sums: [list.sum(digest)] }),
};

/** Under a heading of Debian's: ` digest size name`. */
const debianRow: Form = {
  pattern: /^/,
  read(_, list) {
    const tag = list.isIndented ? list.section?.tag : undefined;
    if (!tag) return;
    const [, digest, size, name] = DEBIAN_ROW.exec(list.text) ?? [];
    if (!name) throw new SyntaxError("expected a digest, a size and a name");
    return { name, sums: [list.sum(digest, tag)], size: +size };
  },
};

/** Debian's `Release` and `.dsc`: `SHA256:` or `Checksums-Sha256:`, then rows. */
const debianHeading: Form = {
  pattern: /^(?:(MD5)Sum|(?:Checksums-)?(SHA\d+|MD5)|Files): *$/i,
  read([, md5, tag = md5 ?? "MD5"], list) {
    if (!list.peek(/^[ \t]+\w+ +\d+ ./s)) return;
    list.section = { tag };
    list.debianField = 0;
    return "frame";
  },
};

/** The other fields of those files. They count only where a heading comes too. */
const debianField: Form = {
  pattern: /^([A-Z][A-Za-z-]*):(?: (?![\da-fA-F ]{24}).*)?$/s,
  read([, field], list) {
    const isFirst = /^(Origin|Label|Suite|Archive|Architectures|Date|Format)$/;
    if (!list.section && !isFirst.test(field)) return;
    if (!list.section) list.debianField = list.line;
    list.section = {};
    while (list.take(/^[ \t]+(?![\da-f]{24})\S/i));
    return "frame";
  },
};

/** A download page's file that holds a digest and nothing else. */
const bare: Form = {
  isCore: true,
  pattern: BARE,
  read([, word, spaces], list) {
    const sum = list.plainSum(word);
    return sum &&
      { blankName: spaces?.slice(1) || spaces || undefined, sums: [sum] };
  },
};

/** coreutils: a digest, a space, the mode and the name. Others omit the mode. */
const plain: Form = {
  isCore: true,
  pattern: PLAIN,
  read([text, word, name], list) {
    if (list.options.isCksum && CKSUM.test(text)) return;
    const sum = list.plainSum(word);
    return sum && { name, sums: [sum] };
  },
};

/** `cksum`: the CRC and the size in decimal, then the name. */
const cksum: Form = {
  pattern: CKSUM,
  read([, value, size, name = "-"], list) {
    if (+value >= 2 ** 32) throw new SyntaxError("the CRC has over 32 bits");
    // One CRC in 65,536 is this small, and every checksum of `sum -s`.
    if (+value < 2 ** 16 && !list.hasCksum && !list.options.isCksum) {
      throw new SyntaxError("it looks like the output of sum, not of cksum");
    }
    list.hasCksum = true;
    const digest = Uint8Array.from([24, 16, 8, 0], (shift) => +value >>> shift);
    return { name, sums: [{ label: "cksum", digests: [digest] }], size: +size };
  },
};

/** Buildroot: `sha256  digest  name`. */
const buildroot: Form = {
  pattern: /^(md5|sha\d+)[ \t]+(\w{24,})[ \t]+(\S.*)$/s,
  read: readRow,
};

/** Gentoo's `Manifest`: `DIST name size BLAKE2B digest SHA512 digest`. */
const gentoo: Form = {
  pattern: /^(DIST|EBUILD|MISC|AUX|DATA|MANIFEST) (\S+) (\d{1,15}) (\S.*)$/s,
  read([, kind, name, size, rest], list) {
    const words = rest.trim().split(" ");
    const sums = words.filter((_, i) => i % 2 === 0)
      .map((tag, i) => list.sum(words[2 * i + 1] ?? "", tag));
    return { name: kind === "AUX" ? `files/${name}` : name, sums, size: +size };
  },
};

/** hashdeep: `%%%% size,md5,sha256,filename`, then rows with those columns. */
const hashdeepHeading: Form = {
  pattern: /^%%%% (?:HASHDEEP-1\.0|size,([\w,-]+),filename)\s*$/,
  read([, columns], list) {
    list.columns = columns?.split(",");
    return "frame";
  },
};

const hashdeepRow: Form = {
  pattern: /^(\d{1,15}),(.+)$/s,
  read([, size, rest], list) {
    if (!list.columns) return;
    const cells = rest.split(",");
    const name = cells.slice(list.columns.length).join(",");
    if (!name) throw new SyntaxError("it has fewer columns than its heading");
    const sums = list.columns.map((tag, i) => list.sum(cells[i], tag));
    return { name, sums, size: +size };
  },
};

/** `md5deep -z`: `size  digest  name`, indented. With `-c`: `digest,name`. */
const md5deep: Form = {
  pattern: /^(?:(\d{1,15}) {2}([\da-f]{32,}) [ *]|([\da-f]{32,}),)(.+)$/s,
  read([, size, first, digest = first, name], list) {
    if (size && !list.isIndented && size.length < 10) return;
    return { name, sums: [list.sum(digest)], size: size ? +size : undefined };
  },
};

/**
 * `gpg --print-md`: `name: BA7816BF 8F01CFEA …`, wrapped. `--print-mds` puts
 * `SHA256 = ` before the digest, and a long name has a line to itself.
 */
const gpg: Form = {
  pattern: /^(.+):((?: [\w =]*)?)$/s,
  read([, name, rest], list) {
    const start =
      /^ *(?:(\w+) = )?([\da-f]{2,8}(?: {1,2}[\da-f]{1,8}){3,}) *$/i;
    if (ALGORITHM.test(name)) return;
    const match = rest.trim() ? start.exec(rest) : list.take(start);
    if (match) {
      return { name, sums: [list.sum(withMore(match[2], list), match[1])] };
    }
  },
};

/** A digest alone, in groups or over several lines. */
const grouped: Form = {
  pattern: /^(?:[\da-f]{2,8}(?: {1,2}[\da-f]{1,8}){3,}|[\da-f]{16,}) *$/i,
  read: ([text], list) => ({ sums: [list.sum(withMore(text.trim(), list))] }),
};

/** Adds the lines that carry a digest on. One that is a digest itself does not. */
function withMore(text: string, list: Cursor): string {
  // No digest is longer than this, and a list of them must not grow into one.
  while (text.length < 256) {
    const more = list.peek(MORE_HEX)?.[1];
    if (!more || !more.includes(" ") && list.plainSum(more)) break;
    list.take(MORE_HEX);
    text += `\n${more}`;
  }
  return text;
}

/** `xxhsum` and `rhash --simple`: as coreutils, with 32 or 64 bits. */
const shortPlain: Form = {
  pattern: /^(XXH3_)?((?:[\da-fA-F]{8}){1,2})(?: [ *]|\t)(.+)$/s,
  read([, isXxh3, digest, name], list) {
    // To rhash, `20240101  digest` is a name and its digest.
    if (
      !isXxh3 && digest.length === 8 && /(^| {2})[\da-f]{32,128}$/i.test(name)
    ) {
      return;
    }
    return { name, sums: [list.sum(digest, isXxh3 && "XXH3")] };
  },
};

/** A digest alone, in quotes. */
const quoted: Form = {
  pattern: /^["']/,
  read(_, { text }) {
    const sum = readDigest(text);
    return sum && { sums: [sum] };
  },
};

/** `sha256:digest` or an integrity string, alone or with `  name` after it. */
const labelled: Form = {
  pattern: /^[a-z]/i,
  read(_, list) {
    const { text } = list;
    if (!ALGORITHM.test(text) && !/^[\w/-]+[:=]/.test(text)) return;
    const whole = readDigest(text);
    if (whole) return { sums: [whole] };
    const [, start, name] = /^(.*?[^\s:=]=*:?) [ *](.+)$/s.exec(text) ?? [];
    const sum = name && readDigest(start);
    if (sum) return { name, sums: [sum] };
    // If what follows the label is damaged, this says how.
    const digits = /[:=] *([\w+/-]{22,128})$/.exec(text)?.[1];
    if (digits) list.sum(digits);
  },
};

/** rhash and SFV: the name, and then one digest or several. */
const nameFirst: Form = {
  pattern: /[ \t][\da-f]{8,128}\s*$/i,
  read(_, list) {
    const parts = list.text.trimEnd().split(/([ \t]+)/);
    const digests: string[] = [];
    // rhash puts two spaces before each of several, so `a deadbeef` can be a name.
    do digests.unshift(parts.pop()!); while (
      parts.pop() === "  " && parts.length > 1 && parts.at(-2) === "  " &&
      digests.length < 64 && /^[\da-f]{8,}$/i.test(parts.at(-1)!)
    );
    const name = parts.join("");
    // Any of these is a line of another form, with a slip in it.
    const [word] = parts;
    const isSlip = word.length >= 16 &&
        word.replace(/[\da-f]/gi, "").length <= 2 ||
      ALGORITHM.test(name) || /[:=]$/.test(name) ||
      /^[\da-f]{8} [\da-f]{8}/i.test(name);
    if (!isSlip) return { name, sums: digests.map((text) => list.sum(text)) };
  },
};

/** What is left of coreutils' forms has a digest that is damaged or unusual. */
const unusualBare: Form = {
  isCore: true,
  pattern: BARE,
  read: ([, word], list) => ({ sums: [list.sum(word)] }),
};

const unusualPlain: Form = {
  isCore: true,
  pattern: PLAIN,
  read([, word, name], list) {
    const sum = list.sum(word);
    // After one space, a few digits are more likely the start of a broken digest.
    if (sum.digests[0].length > 8 || list.options.isKeyed) {
      return { name, sums: [sum] };
    }
  },
};

export const FORMS: readonly Form[] = [
  frame,
  pgpArmor,
  certutil,
  powerShellList,
  sfv,
  portSize,
  littleEndian,
  tagged,
  powerShellTable,
  powerShellCsv,
  debianRow,
  bare,
  plain,
  portTimestamp,
  looselyTagged,
  opensslStdin,
  debianHeading,
  debianField,
  cksum,
  buildroot,
  gentoo,
  hashdeepHeading,
  hashdeepRow,
  md5deep,
  gpg,
  grouped,
  shortPlain,
  quoted,
  labelled,
  nameFirst,
  unusualBare,
  unusualPlain,
];
