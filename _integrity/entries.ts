// A checksum list as `parseChecksums` gives it: one entry for each digest.

import type { Bytes } from "../_core/types.ts";
import type { Claim } from "./claim.ts";
import { type Clues, expectedOf, listOptionsOf } from "./expect.ts";
import { claimsIn, explain, faultAt } from "./pasted.ts";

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
  const claims = () => claimsIn(list, listOptionsOf(clues));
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

function sizesIn(claims: Iterable<Claim>): Map<string | undefined, number> {
  const sizes = new Map<string | undefined, number>();
  try {
    for (const { name, sums, size } of claims) {
      if (!sums.length) sizes.set(name, size!);
    }
  } catch {
    // The caller comes to that line in its turn.
  }
  return sizes;
}

/** A tag that only the whole catalogue can know is passed on as it is. */
function candidatesOf(claim: Claim, clues: Clues) {
  const isKnown = (label?: string) => !label || clues.algorithms.has(label);
  const known = claim.sums.filter(({ label }) => isKnown(label));
  try {
    if (clues.chosen.length && claim.sums.length && !known.length) {
      const [{ label }] = claim.sums;
      throw new SyntaxError(
        `it is tagged ${label}, which "algorithms" does not name`,
      );
    }
    const { expectations } = expectedOf([{ ...claim, sums: known }], clues);
    return claim.sums.map((sum) =>
      expectations[known.indexOf(sum)] ??
        { guesses: [sum.label!.toLowerCase()], digests: sum.digests }
    );
  } catch (error) {
    throw faultAt(claim.line, (error as Error).message);
  }
}
