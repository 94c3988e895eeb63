// Compares the digests of one input with what was pasted, and describes the
// outcome.

import { Trial } from "../dist/_integrity/trial.js";

/** The number in "app (1).iso" or "app(1).tar.gz", which marks a second download. */
const COPY_NUMBER = / ?\(\d+\)(?=(\.\w+)*$)/;

/**
 * Returns the `kind` and `text` of the verdict, and the algorithm that it rests on,
 * to be `shown`. While more digests are `needed`, the text says what is known so far.
 *
 * `input` has a `name`, a `size` and a map of the `digests` that are computed.
 */
export function judge(pasted, input) {
  const { expected, doubt, isUnlisted } = pasted.about(input.name);
  if (isUnlisted) return judgeUnlisted(pasted, input);
  return expected ? compare(expected, input) : { text: doubt };
}

/** A file with no line of its own may be in the list under another name. */
function judgeUnlisted(pasted, input) {
  const judgeAs = (name) => {
    const { expected } = pasted.about(name);
    return expected && compare(expected, input, ` in the line for ${name}`);
  };
  const asCopy = judgeAs(input.name?.replace(COPY_NUMBER, ""));
  if (asCopy && asCopy.kind !== "mismatch") return asCopy;
  const { listed, needed } = pasted.search(input.digests);
  if (needed?.length) {
    return { needed, text: "No line has this name. Looking for its digest…" };
  }
  if (listed === undefined) {
    return asCopy ?? { text: "Not checked: no line has this name or digest" };
  }
  return judgeAs(listed) ??
    { text: `Not checked: cannot use the line for ${listed}` };
}

function compare(expected, { size, digests }, where = "") {
  const trial = new Trial(expected);
  trial.record([...digests.keys()], { size, digests: [...digests.values()] });
  const needed = trial.next();
  if (needed.length) {
    const missed = expected.expectations.find(({ guesses }) =>
      digests.has(guesses[0]) && guesses.some((name) => needed.includes(name))
    );
    const text = missed
      ? `No match as ${
        missed.guesses[0]
      }. The digest has no label, so trying other algorithms…`
      : "Checking…";
    return { needed, text };
  }
  const { algorithm: shown, fault } = trial.verdict();
  if (fault) {
    const text = `✗ No match${where}${detailOf(fault)}`;
    return { kind: "mismatch", text, shown };
  }
  const isChecksum = expected.expectations.every((one) => one.isChecksum);
  const caveat = isChecksum ? " (a checksum, which can be forged)" : "";
  return { kind: "match", text: `✓ Matches ${shown}${where}${caveat}`, shown };
}

function detailOf(fault) {
  if ("size" in fault) return `: expected ${fault.expected} bytes`;
  return fault.tried.length > 1 ? `: tried ${fault.tried.join(", ")}` : "";
}
