// Debian's `Release`, `.dsc` and `.changes` files. Each is a series of fields, and
// those that are named for a hash hold a row for each file.

import { findDigestShape } from "../shape.ts";
import { labelIn } from "../words.ts";
import { type Form, HEADING } from "./form.ts";

/** In a `.changes` file, a section and a priority come before the name. */
const ROW =
  /^(\w+) +(\d{1,15}) (?:\S+ (?:required|important|standard|optional|extra|-) )?(.+)$/s;
/** The fields in which hex is a key's fingerprint, a commit or part of a version. */
const FIELD_WITH_HEX =
  /^(?:Signed-By|Dgit|Git-Tag-\w+|Vcs-\w+|Version|Source|Binary|Package-List|Build-[\w-]+|Homepage|Description|Changes|Changelogs|Snapshots)$/i;
/** A line that continues a field, and is not a file's row. */
const CONTINUATION = /^[ \t]+(?!\w{24,} +\d+ )\S/;

/** Under a heading: ` digest size name`. */
export const debianRow: Form = {
  pattern: /^/,
  read(_, list) {
    const tag = list.indent ? list.headings.debian?.tag : undefined;
    if (!tag) return;
    const [, digest, size, name] = ROW.exec(list.text) ?? [];
    if (!name) throw new SyntaxError("expected a digest, a size and a name");
    return { name, sums: [list.sum(digest, tag)], size: +size };
  },
};

/** A heading such as `SHA256:`, `Checksums-Sha256:` or, for MD5, `Files:`. */
export const debianHeading: Form = {
  pattern: /^(?:(MD5)Sum|Checksums-([\w-]+)|(SHA\d+|MD5)|Files): *$/i,
  read([, ...tags], list) {
    const { headings } = list;
    if (list.peek(/^[ \t]+\w+ +\d+ ./s)) {
      headings.debian = { tag: tags.find(Boolean) ?? "MD5" };
      headings.debianStart = undefined;
      return HEADING;
    }
    // A field may be empty, but at the end of the list its rows were cut off.
    if (headings.debian && list.peek(/^[A-Z][\w-]*:/)) return HEADING;
  },
};

/** Any other field. It counts as one only if the list has such a heading too. */
export const debianField: Form = {
  pattern: /^([A-Z][A-Za-z\d-]*):(?:[ \t](.*))?$/s,
  read([, field, value = ""], list) {
    const { headings } = list;
    const mayHoldHex = FIELD_WITH_HEX.test(field);
    if (!mayHoldHex) {
      // `Acquire-By-Hash: yes` is a field, and `Checksum: 352441c2` is not.
      const label = labelIn(field);
      const isLabel = label?.hash || label && /^\s*$|[\da-f]{6}/i.test(value);
      if (isLabel || findDigestShape(value)) return;
      // These are more likely a heading, and a line of SFV.
      if (!headings.debian && /^\s*$|\s[\da-f]{8}\s*$/i.test(value)) return;
    }
    if (!headings.debian) headings.debianStart = list.line;
    headings.debian = {};
    while (list.take(CONTINUATION));
    if (list.peek(/^[ \t]+\S/)) {
      throw new SyntaxError(`${field} holds digests, and names no known hash`);
    }
    return mayHoldHex ? { notDigests: [list.consumed] } : HEADING;
  },
};
