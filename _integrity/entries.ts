// A checksum list as `parseChecksums` gives it: one entry for each digest.

import type { Bytes } from "../_core/types.ts";
import { type Claim, errorAt, explain } from "./claim.ts";
import type { ListOptions } from "./cursor.ts";
import { type Clues, expectedOf, listOptionsOf, sumToCheck } from "./expect.ts";
import { linesOf } from "./lines.ts";
import { parseList } from "./list.ts";
import { wholeValue } from "./pasted.ts";
import { needsChecking } from "./written_digest.ts";

interface Entry {
  name?: string;
  algorithms: string[];
  digest: Bytes;
  size?: number;
}

export function* entriesOf(
  list: string | Uint8Array,
  clues: Clues,
): Generator<Entry> {
  const claims = () => claimsOfList(list, listOptionsOf(clues));
  let sizes: Map<string | undefined, number> | undefined;
  try {
    for (const claim of claims()) {
      const name = claim.name ?? claim.blankName;
      // The `SIZE` of a tagged line may stand anywhere in the list.
      const size = claim.size ??
        (claim.sums[0].label
          ? (sizes ??= sizesIn(claims())).get(name)
          : undefined);
      for (const { guesses, digests } of candidatesOf(claim, clues)) {
        for (const digest of digests) {
          yield {
            ...name !== undefined && { name },
            algorithms: [...guesses],
            digest,
            ...size !== undefined && { size },
          };
        }
      }
    }
  } catch (error) {
    throw explain("Cannot parse checksums", error);
  }
}

/** Yields the claims of a list, and throws at a line that cannot be read. */
function* claimsOfList(
  list: string | Uint8Array,
  options: ListOptions,
): Generator<Claim> {
  const value = typeof list === "string" && wholeValue(list, options);
  if (value) return yield value;
  let hasDigest = false;
  for (const item of parseList(linesOf(list), options)) {
    if ("problem" in item) throw errorAt(item.line, item.problem);
    if ("remark" in item) continue;
    hasDigest ||= item.sums.length > 0;
    yield item;
  }
  if (!hasDigest) throw new SyntaxError("it has no digest");
}

function sizesIn(claims: Iterable<Claim>): Map<string | undefined, number> {
  const sizes = new Map<string | undefined, number>();
  try {
    for (const { name, sums, size } of claims) {
      if (!sums.length) sizes.set(name, size!);
    }
  } catch {
    // The caller reports the error when it reaches that line.
  }
  return sizes;
}

/**
 * Pairs each digest with the algorithms that it may belong to. A tag that the
 * root registry does not know is passed on unchecked, because loading the rest of
 * the catalogue is asynchronous.
 */
function candidatesOf(claim: Claim, clues: Clues) {
  const isKnown = (label?: string) => !label || clues.algorithms.has(label);
  const sums = claim.sums.filter((sum) =>
    sum.isOutranked ? sumToCheck(sum, clues) : needsChecking(sum)
  );
  const known = sums.filter(({ label }) => isKnown(label));
  try {
    if (clues.chosen.length && sums.length && !known.length) {
      const [{ label }] = sums;
      throw new SyntaxError(
        `it is tagged ${label}, which "algorithms" does not name`,
      );
    }
    const { expectations } = expectedOf([{ ...claim, sums: known }], clues);
    return sums.map((sum) =>
      expectations[known.indexOf(sum)] ??
        { guesses: [sum.label!.toLowerCase()], digests: sum.digests }
    );
  } catch (error) {
    throw errorAt(claim.line, (error as Error).message);
  }
}
