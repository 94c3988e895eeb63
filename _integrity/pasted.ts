// A text that was given for one file: a digest, a line, or a whole list. Each
// fault is a `SyntaxError` whose message is the bare cause.

import { readDigest } from "./written_digest.ts";
import type { Claim } from "./claim.ts";
import type { ListOptions } from "./cursor.ts";
import { likeness } from "./file_names.ts";
import { ALGORITHM } from "./forms.ts";
import { linesOf, MAX_LINE } from "./lines.ts";
import { parseList } from "./list.ts";

/** Yields the claims of a text, and throws at a line that cannot be read. */
export function* claimsIn(
  text: string | Uint8Array,
  options: ListOptions,
): Generator<Claim> {
  const sum = typeof text === "string" && isOneDigest(text, options) &&
    readDigest(text);
  // Before a digest, any other word is more likely the name of a file.
  if (sum && (!sum.label || ALGORITHM.test(sum.label))) {
    return yield { line: 0, sums: [sum] };
  }
  let hasDigest = false;
  for (const item of parseList(linesOf(text), options)) {
    if ("problem" in item) throw faultAt(item.line, item.problem);
    if ("remark" in item) continue;
    hasDigest ||= item.sums.length > 0;
    yield item;
  }
  if (!hasDigest) throw new SyntaxError("it has no digest");
}

/** Whether a text may be one digest, and is not for the list's forms to read. */
function isOneDigest(
  text: string,
  { encoding = "hex", isKeyed }: ListOptions,
): boolean {
  // To coreutils, spaces after a digest are a name. `cksum` prints two numbers.
  return encoding === "hex" && !isKeyed && text.length <= MAX_LINE &&
    !/^\w+ {2,}\n?$|^\d+ \d+( \d+)?\s*$/.test(text);
}

/** The list is about several files, and no name says which is meant. */
export class NameNeeded extends SyntaxError {}

/** Puts the failed action before the bare cause of a fault. */
export function explain(action: string, error: unknown): unknown {
  if (!(error instanceof SyntaxError)) return error;
  return new SyntaxError(`${action}: ${error.message}`);
}

/** The error for a line, where 0 stands for the whole text. */
export function faultAt(line: number, cause: string): SyntaxError {
  return new SyntaxError(line ? `line ${line}: ${cause}` : cause);
}

/**
 * Keeps the claims about the file `name`, or about the only file if there is no
 * name. Returns none if the list has no digest for it.
 */
export function claimsAbout(
  claims: Iterable<Claim>,
  name: string | undefined,
): Claim[] {
  const nameless: Claim[] = [];
  let best: Claim[] = [], bestLikeness = 1;
  let hasNames = false;
  for (const claim of claims) {
    const listed = nameIn(claim, name);
    if (listed === undefined) {
      nameless.push(claim);
      continue;
    }
    hasNames = true;
    const alike = name === undefined ? 1 : likeness(listed, name);
    if (alike < bestLikeness) continue;
    if (alike > bestLikeness) best = [];
    bestLikeness = alike;
    best.push({ ...claim, name: listed });
    const both = name === undefined && twoFiles([best[0], best.at(-1)!]);
    if (both) {
      throw new NameNeeded(`it lists ${both}, so the file's name is needed`);
    }
  }
  if (!hasNames) return nameless;
  const stray = nameless.find((claim) => !(claim.name ?? claim.blankName));
  if (stray) throw faultAt(stray.line, "it names no file, and others do");
  const both = twoFiles(best);
  if (both) {
    throw new SyntaxError(`it lists ${both}, and either may be the file`);
  }
  return best.some(({ sums }) => sums.length) ? best : [];
}

/** Tools call standard input `-` or `stdin`, which says nothing of the file. */
function nameIn(claim: Claim, wanted: string | undefined): string | undefined {
  const listed = claim.name ?? claim.blankName;
  if (listed === wanted) return listed;
  return claim.name === "-" || claim.name === "stdin" ? undefined : claim.name;
}

/** Names two files, if the claims are about more than one. */
function twoFiles([first, ...rest]: Claim[]): string | undefined {
  const rival = rest.find(({ name }) => likeness(name!, first.name!) < 3);
  return rival &&
    [first, rival].map(({ name }) => JSON.stringify(name)).join(" and ");
}
