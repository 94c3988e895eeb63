// `verify`, once its arguments are checked.

import { hasherOf } from "../_core/hash.ts";
import { MismatchError } from "./mismatch.ts";
import { toHex } from "../_core/text.ts";
import { digestSource } from "../_stream/digest.ts";
import { isBlob, sizedOf } from "../_stream/reader.ts";
import type { Progress, StreamOptions } from "../_stream/types.ts";
import type { Choices } from "./choices.ts";
import type { Claim } from "./claim.ts";
import { type Clues, expectedOf, labelsOf, listOptionsOf } from "./expect.ts";
import { claimsAbout, claimsIn, explain, NameNeeded } from "./pasted.ts";
import { Trial, type Verdict } from "./trial.ts";

/** Returns the algorithm that matched. */
export async function verifySource(
  source: unknown,
  text: string,
  name: string | undefined,
  choices: Choices,
  { signal, onProgress }: StreamOptions,
): Promise<string> {
  const sized = sizedOf(source, "verify");
  if (typeof source === "string") {
    // Throws the error that `hashStream` does, whatever else is wrong.
    await digestSource([], source, {}, "verify");
  }
  const choosing = choices.load();
  if (choosing) await whileHolding(source, choosing);
  const clues = choices.clues();
  let trial;
  try {
    const claims = claimsOfFile(text, name, source, clues);
    const loading = clues.algorithms.load(labelsOf(claims));
    if (loading) await whileHolding(source, loading);
    trial = trialOf(claims, clues);
  } catch (error) {
    throw explain("Cannot use the expected value", error);
  }
  for (let names; (names = trial.next(!sized)).length;) {
    const hashers = names.map((each) =>
      hasherOf(clues.algorithms.get(each).hash, "verify")
    );
    let size = 0;
    const count = (progress: Progress) => {
      size = progress.bytes;
      onProgress?.(progress);
    };
    const options = { signal, onProgress: count };
    const digests = await digestSource(
      hashers,
      sized ?? source,
      options,
      "verify",
    );
    trial.record(names, { size, digests });
  }
  const verdict = trial.verdict();
  if (!verdict.fault) return verdict.algorithm;
  const subject = name === undefined ? "" : ` ${JSON.stringify(name)}`;
  throw new MismatchError(
    `Cannot verify${subject}: ${faultIn(verdict, clues)}`,
  );
}

function claimsOfFile(
  text: string,
  name: string | undefined,
  source: unknown,
  clues: Clues,
): Claim[] {
  try {
    const claims = claimsAbout(claimsIn(text, listOptionsOf(clues)), name);
    if (claims.length) return claims;
    throw new SyntaxError(`it has no line for ${JSON.stringify(name)}`);
  } catch (error) {
    const own = isBlob(source) && (source as Partial<File>).name;
    if (!(error instanceof NameNeeded && own)) throw error;
    return claimsOfFile(text, own, undefined, clues);
  }
}

function trialOf(claims: Claim[], clues: Clues): Trial {
  const expected = expectedOf(claims, clues);
  const { expectations } = expected;
  if (clues.chosen.length || expectations.some((one) => !one.isChecksum)) {
    return new Trial(expected);
  }
  throw new SyntaxError(
    `it has only a checksum that anyone can forge, to accept that pass { algorithms: ["${
      expectations[0].guesses[0]
    }"] }`,
  );
}

function faultIn({ algorithm, fault }: Verdict, { algorithms }: Clues): string {
  if ("size" in fault!) {
    return `it has ${fault.size} bytes, expected ${fault.expected}`;
  }
  const { hash } = algorithms.get(algorithm);
  const given = hasherOf(hash, "verify").algorithm.parameters?.() ?? {};
  // The right tag of a keyed hash is what a forger wants to be told.
  const isSecret = hash.name.startsWith("hmac-") ||
    Object.keys(given).some((key) => key !== "digestSize");
  return isSecret
    ? `its ${algorithm} digest is not the expected one`
    : `its ${algorithm} digest is ${toHex(fault!.digest)}, expected ${
      toHex(fault!.expected)
    }`;
}

type Emitter = Partial<
  Record<"on" | "off", (event: string, listener: () => void) => unknown>
>;

/**
 * A Node stream that nobody reads yet ends the process if it fails, and a child
 * process's output is thrown away when the child exits. A listener stops each.
 */
async function whileHolding(
  source: unknown,
  wait: Promise<void>,
): Promise<void> {
  const stream: Emitter = Object(source);
  const ignore = () => {};
  stream.on?.("error", ignore);
  stream.on?.("readable", ignore);
  try {
    await wait;
  } finally {
    stream.off?.("readable", ignore);
  }
}
