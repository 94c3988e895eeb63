// What Windows writes: `certutil`, and PowerShell's `Get-FileHash` as a table, a
// list or CSV. A spreadsheet may have saved the CSV again.

import type { Cursor } from "../cursor.ts";
import { isHashName } from "../hash_name.ts";
import { type Form, HEADING, type Reading } from "./form.ts";

/** How PowerShell ends a value that is too wide for its column. */
const ELLIPSIS = /(?:…|\.\.\.) *$/;
/** The rest of a value that `Format-List` wrapped, indented past its label. */
const WRAPPED = /^ {10,12}( *\S.*)$/s;

/** The lines around the results of `certutil` and `Format-Table`. */
export const windowsHeading: Form = {
  allowsHmac: true,
  pattern:
    /^(?:CertUtil: -hashfile command completed successfully\.|(?:Algorithm +)?Hash +Path|-+(?: +-+){1,2})\s*$/,
  read: () => HEADING,
};

/** `certutil`: `SHA256 hash of name:`, and the digest on the next line. */
export const certutil: Form = {
  allowsHmac: true,
  pattern: /^(?![\da-fA-F]+ )(\w+) hash of (?:file )?(.+):\s*$/s,
  read([, tag, name], list) {
    const text = list.take(/^([\da-f]{2} ?)+ *$/i)?.[0];
    if (!text) throw new SyntaxError("no digest follows certutil's heading");
    const sum = { ...list.sum(text.replaceAll(" ", ""), tag), text };
    return { name, sums: [sum], isTagged: true };
  },
};

/** `Format-List`: a line each for `Algorithm`, `Hash` and `Path`. */
export const powerShellList: Form = {
  allowsHmac: true,
  pattern: /^Algorithm *: (.+)$/s,
  read([, tag], list) {
    const start = list.take(/^Hash *: (\S+)\s*$/)?.[1];
    if (!start) return;
    const digest = withWrapped(start, list).map((part) => part.trim());
    const sums = [list.sum(digest.join("\n"), tag.trim())];
    const path = list.take(/^Path *:(?: (.*))?$/s);
    if (!path) throw new SyntaxError("no Path follows the Algorithm and Hash");
    // The path is empty for `-InputStream`.
    return readPath(withWrapped(path[1] ?? "", list), sums);
  },
};

function withWrapped(start: string, list: Cursor): string[] {
  const parts = [start];
  for (let more; (more = list.take(WRAPPED));) parts.push(more[1]);
  return parts;
}

function readPath(parts: string[], sums: Reading["sums"]): Reading {
  const name = parts.join("") || undefined;
  // A wrapped name is not in the text in one piece, so its parts are listed.
  const notDigests = parts.length > 1 ? parts : undefined;
  return { name, sums, notDigests, isTagged: true };
}

/**
 * A row of `Format-Table`. With `-Wrap`, both columns continue on the next lines.
 */
export const powerShellTable: Form = {
  allowsHmac: true,
  pattern:
    /^(((MD5|SHA\d+|RIPEMD160) +)([\dA-Fa-f]{32,}(?:…|\.{3})?) +)(\S.*)$/s,
  read([, beforePath, beforeHash, tag, start, path], list) {
    if (ELLIPSIS.test(start)) {
      throw new SyntaxError(
        "PowerShell cut the digest to fit its table, use Format-List or Export-Csv",
      );
    }
    const hashAt = list.indent + beforeHash.length;
    const pathAt = list.indent + beforePath.length;
    const digest = [start], paths = [path];
    for (let next; (next = list.peek(/^ {10,}\S/)?.input);) {
      const left = next.slice(0, pathAt);
      if (!/^ *[\dA-F]* *$/.test(left) || left.slice(0, hashAt).trim()) break;
      list.take(/^/);
      if (left.trim()) digest.push(left.trim());
      if (next.slice(pathAt).trim()) paths.push(next.slice(pathAt));
    }
    const reading = readPath(paths, [list.sum(digest.join("\n"), tag)]);
    return { ...reading, isNameCut: ELLIPSIS.test(path), isLoose: true };
  },
};

/** The heading of `Export-Csv`. Its columns may be in any order. */
export const csvHeading: Form = {
  allowsHmac: true,
  pattern: /^[\w" ]*([,;\t])/,
  read([, separator], { text, headings }) {
    if (!/hash/i.test(text)) return;
    const columns = cellsOf(text, separator)
      ?.map((cell) => cell.trim().toLowerCase());
    if (!columns?.includes("hash") || !columns.includes("path")) return;
    headings.csv = { separator, columns };
    return HEADING;
  },
};

/** An empty row, Excel's `sep=;`, or PowerShell's `#TYPE` line in quotes. */
export const csvFiller: Form = {
  allowsHmac: true,
  pattern: /^(?:sep=[,;\t]|"#TYPE [\w.]+"[",;\t]*|""[,;\t][",;\t]*|,[",]*)\s*$/,
  read: () => HEADING,
};

/** A row under that heading. With none, a row is three cells in quotes. */
export const csvRow: Form = {
  allowsHmac: true,
  startsWithName: true,
  pattern: /^"\w+"([,;])"\w+"[,;]".+"$|^/s,
  read([, ownSeparator], list) {
    const { separator, columns } = list.headings.csv ??
      { separator: ownSeparator, columns: ["algorithm", "hash", "path"] };
    const cells = separator && cellsOf(list.text, separator);
    if (!cells || cells.length < 2) return;
    const cell = (column: string) => cells[columns.indexOf(column)];
    const tag = cell("algorithm")?.trim(), digest = cell("hash")?.trim();
    const isRow = tag === undefined
      ? /^\w{8,}$/.test(digest ?? "")
      : /^\w+$/.test(tag) && (isHashName(tag) || list.text[0] === '"');
    if (!isRow) return;
    if (!cell("path")) throw new SyntaxError("the row has no path");
    // With no quotes, a path that holds the separator runs into more cells.
    if (cells.slice(columns.length).some((extra) => extra.trim())) {
      throw new SyntaxError("it has more columns than its heading");
    }
    return readPath([cell("path")], [list.sum(digest ?? "", tag)]);
  },
};

/** Splits a row of CSV (RFC 4180), or returns nothing if its quotes are wrong. */
function cellsOf(row: string, separator: string): string[] | undefined {
  const cell = new RegExp(
    `(?: *"((?:[^"]|"")*)" *|([^"${separator}]*))(${separator}|$)`,
    "y",
  );
  const cells = [];
  for (let match; (match = cell.exec(row));) {
    cells.push(match[1]?.replaceAll('""', '"') ?? match[2]);
    if (!match[3]) return cells;
  }
}
