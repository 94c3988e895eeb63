// Every form of line, in the order in which they are tried. Those of coreutils
// come early, so that a line that it reads is never taken for something else.

import { debianField, debianHeading, debianRow } from "./debian.ts";
import * as digestFirst from "./digest_first.ts";
import type { Form } from "./form.ts";
import { gpg, nameFirst, sfv } from "./name_first.ts";
import * as tagged from "./tagged.ts";
import * as windows from "./windows.ts";

export const FORMS: readonly Form[] = [
  digestFirst.coreutils,
  windows.windowsHeading,
  windows.certutil,
  windows.powerShellList,
  sfv,
  tagged.portSize,
  tagged.littleEndian,
  tagged.tagged,
  windows.powerShellTable,
  windows.csvHeading,
  windows.csvFiller,
  windows.csvRow,
  debianRow,
  digestFirst.bare,
  digestFirst.plain,
  tagged.portHeading,
  tagged.looselyTagged,
  tagged.opensslStdin,
  debianHeading,
  debianField,
  gpg,
  digestFirst.cksum,
  tagged.buildroot,
  tagged.gentoo,
  digestFirst.hashdeepHeading,
  digestFirst.hashdeepRow,
  digestFirst.md5deep,
  digestFirst.grouped,
  digestFirst.shortPlain,
  digestFirst.labelled,
  nameFirst,
  digestFirst.unusualSize,
];
