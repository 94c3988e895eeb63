// Reads a checksum list. A line is a claim, a part of the frame around claims,
// or a problem: none is passed over because it could not be read.

import type { Claim, Item } from "./claim.ts";
import { Cursor, type ListOptions } from "./cursor.ts";
import { FORMS } from "./forms.ts";
import type { Line } from "./lines.ts";

/** Yields what the lines say. The first form that takes a line decides. */
export function* parseList(
  lines: Iterator<Line>,
  options: ListOptions,
): Generator<Item> {
  const list = new Cursor(lines, options);
  /** The first line that rests on a bare checksum, and whether any has a hash. */
  let weakLine = 0, hasHash = false;
  while (list.advance()) {
    const item = readLine(list);
    if (!item) continue;
    if ("sums" in item && item.sums.length) {
      if (isWeak(item, options)) weakLine ||= item.line;
      else hasHash ||= longestOf(item) >= 16;
      if (weakLine && hasHash) {
        // It is more likely a digest that was cut, or prose that ends in a date.
        yield {
          line: weakLine,
          problem: "its digest is too short for the rest of the list",
        };
        const isThisLine = weakLine === item.line;
        weakLine = 0;
        if (isThisLine) continue;
      }
    }
    yield item;
  }
  if (list.debianField) {
    const problem = "no heading such as SHA256: follows Debian's fields";
    yield { line: list.debianField, problem };
  }
}

/** Returns nothing for a part of the frame. */
function readLine(list: Cursor): Item | undefined {
  const { line, text, options } = list;
  try {
    for (const { pattern, read, isCore } of FORMS) {
      const match = (isCore || !options.isKeyed) && pattern.exec(text);
      const found = match && read(match, list);
      if (!found) continue;
      if (found === "frame") return;
      if ("remark" in found) return found;
      const name = list.isEscaped && found.name
        ? unescapeName(found.name)
        : found.name;
      const { blankName, sums, size } = found;
      return { line, name, blankName, sums, size, isCore };
    }
    throw new SyntaxError(
      text[0] === "<"
        ? "it looks like HTML, so the download may have failed"
        : "expected a digest and a file name",
    );
  } catch (error) {
    if (!(error instanceof SyntaxError) || list.isBroken) throw error;
    return { line, problem: error.message };
  }
}

function longestOf({ sums }: Claim): number {
  return sums.reduce((most, sum) => Math.max(most, sum.digests[0].length), 0);
}

/** Whether all that a claim has is a few bytes, of no named algorithm. */
function isWeak(claim: Claim, { isDigestSize }: ListOptions): boolean {
  const size = longestOf(claim);
  return size <= 8 && !claim.sums[0].label && !isDigestSize(size);
}

/** Undoes what coreutils does to a name on a line that starts with `\`. */
function unescapeName(text: string): string {
  if (text.replace(/\\[\\nr]/g, "").includes("\\")) {
    throw new SyntaxError(
      "the name has an escape other than \\\\, \\n and \\r",
    );
  }
  return text.replace(/\\./g, (found) => JSON.parse(`"${found}"`));
}
