// `verify`, once its arguments are checked.

import { hasherOf } from "../_core/hash.ts";
import { MismatchError } from "./mismatch.ts";
import { toHex } from "../_core/text.ts";
import { digestSource } from "../_stream/digest.ts";
import { isBlob, sizedOf } from "../_stream/reader.ts";
import type { Progress, StreamOptions } from "../_stream/types.ts";
import type { Choices } from "./choices.ts";
import { type Claim, explain } from "./claim.ts";
import { type Clues, expectedOf, labelsOf, listOptionsOf } from "./expect.ts";
import { claimsIn } from "./pasted.ts";
import { claimsAbout, NameNeeded, whyNoLine } from "./selection.ts";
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
  if (choosing) await waitKeepingStream(source, choosing);
  const clues = choices.clues();
  let claims, trial;
  try {
    claims = claimsOfFile(text, name, source, clues);
    const loading = clues.algorithms.load(labelsOf(claims));
    if (loading) await waitKeepingStream(source, loading);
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
  const coding = contentCodingOf(source);
  if (coding && claims.some(({ sums }) => sums.some((sum) => sum.isHttp))) {
    throw new TypeError(
      `Cannot verify${subject}: a Content-Digest describes the body in its Content-Encoding, ${coding}, and fetch has decompressed it, request it with "Accept-Encoding: identity"`,
    );
  }
  throw new MismatchError(
    `Cannot verify${subject}: ${describeFault(verdict, clues)}`,
  );
}

/** The compression that a `Response` was sent in, if any. */
function contentCodingOf(source: unknown): string | undefined {
  const response: Partial<Response> = Object(source);
  const coding = "ok" in response && response.headers?.get("content-encoding");
  return coding && !/^identity$/i.test(coding) ? coding : undefined;
}

/** With no `name`, the name of a `File` is used where the text needs one. */
function claimsOfFile(
  text: string,
  name: string | undefined,
  source: unknown,
  clues: Clues,
): Claim[] {
  const ownName = isBlob(source) && (source as Partial<File>).name || undefined;
  const all = claimsIn(text, listOptionsOf(clues), name ?? ownName);
  // An entry for exactly this name is about the file, whatever the name looks like.
  if (all.every((claim) => claim.name === ownName)) name ??= ownName;
  let claims;
  try {
    claims = claimsAbout(all, name);
  } catch (error) {
    if (!(error instanceof NameNeeded)) throw error;
    if (!ownName) throw new NameNeeded(`${error.message}: pass { name }`);
    claims = claimsAbout(all, name = ownName);
  }
  if (claims.length) return claims;
  throw new SyntaxError(whyNoLine(all, JSON.stringify(name)));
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

function describeFault(
  { algorithm, fault }: Verdict,
  { algorithms }: Clues,
): string {
  if ("size" in fault!) {
    return `it has ${fault.size} bytes, expected ${fault.expected}`;
  }
  const { hash } = algorithms.get(algorithm);
  const given = hasherOf(hash, "verify").algorithm.parameters?.() ?? {};
  // A message that showed the correct tag of a keyed hash would let anyone forge
  // it.
  const isSecret = hash.name.startsWith("hmac-") ||
    Object.keys(given).some((key) => key !== "digestSize");
  const { digest, expected, tried } = fault!;
  const found = isSecret
    ? "not the expected one"
    : `${toHex(digest)}, expected ${toHex(expected)}`;
  const others = tried.length > 1
    ? ` (also tried: ${tried.slice(1).join(", ")})`
    : "";
  return `its ${algorithm} digest is ${found}${others}`;
}

type Emitter = Partial<
  Record<"on" | "off", (event: string, listener: () => void) => unknown>
>;

/**
 * Waits without losing the source. While a Node stream has no reader, an error in
 * it ends the process, and a child process's output is discarded when the child
 * exits. Adding listeners prevents both.
 */
async function waitKeepingStream(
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
