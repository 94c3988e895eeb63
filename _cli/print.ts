// The default mode: prints the digests of files and strings.

import { toText } from "../_core/text.ts";
import type { NamedHash } from "../_integrity/named_hashes.ts";
import { integrityOf, whyNoIntegrity } from "../_integrity/sri.ts";
import type { Digests } from "./digester.ts";
import type { Context } from "./context.ts";
import { Failure } from "./environment.ts";
import { encodeName, quote, toJson } from "./names.ts";
import type { Operand } from "./options.ts";
import { filesAt, type Found } from "./walk.ts";

/** Returns whether every file was read. */
export async function printDigests(context: Context): Promise<boolean> {
  const { options: { flags, operands }, output, digester, progress } = context;
  const { chosen } = context;
  const algorithms = chosen.length
    ? chosen
    : [context.algorithms.get("sha256")];
  const hashes = algorithms.map(({ hash }) => hash);
  const print = printer(context, algorithms);
  const filesOf = (name: string): Iterable<Found> =>
    flags.has("recursive") ? filesAt(context, name) : [{ name }];
  let isComplete = true;
  const fail = (name: string, cause: unknown) => {
    isComplete = false;
    const error = output.warnUnreadable(name, cause);
    if (flags.has("json")) output.print(`${toJson({ file: name, error })}\n`);
  };

  progress.plan = function* () {
    for (const operand of operands.filter(({ isText }) => !isText)) {
      for (const { name, skipped } of filesOf(operand.name)) {
        if (!skipped) yield name;
      }
    }
  };
  digester.isAlone = operands.length === 1 && !flags.has("recursive");
  for (const operand of operands) {
    if (operand.isText) {
      const result = digester.hashBytes(encodeName(operand.name), hashes);
      await digester.inOrder(() => print(operand, result));
      continue;
    }
    for (const found of filesOf(operand.name)) {
      const { name, error, skipped } = found;
      if (error) await digester.inOrder(() => fail(name, error));
      else if (skipped) {
        await digester.inOrder(() =>
          output.warn(`${quote(name)}: skipped, ${skipped}`)
        );
      } else {
        await digester.hashFile(name, hashes, (result) => {
          if ("error" in result) fail(name, result.error);
          else print(found, result);
        });
      }
    }
  }
  await digester.drain();
  return isComplete;
}

/** Makes the function that prints the lines of one file or string. */
function printer(
  { options: { flags, encoding }, output }: Context,
  algorithms: readonly NamedHash[],
): (operand: Operand, result: Digests) => void {
  const isSri = encoding === "sri";
  for (const { hash } of isSri ? algorithms : []) {
    const cause = whyNoIntegrity(hash);
    if (cause) throw new Failure(`invalid encoding 'sri': ${cause}`);
  }
  const write = (digest: Uint8Array, i: number) =>
    isSri ? integrityOf(algorithms[i].hash, digest) : toText(digest, encoding);
  if (flags.has("json")) {
    return ({ name, isText }, { size, digests }) => {
      const pairs = algorithms.map((algorithm, i) => [
        algorithm.name,
        write(digests[i], i),
      ]);
      const key = isText ? "string" : "file";
      const record = { [key]: name, size, digests: Object.fromEntries(pairs) };
      output.print(`${toJson(record)}\n`);
    };
  }
  const isTagged = flags.has("tag") || algorithms.length > 1 && !isSri;
  const isZero = flags.has("zero");
  const end = isZero ? "\0" : "\n";
  const mode = flags.has("binary") ? " *" : "  ";
  return ({ name, isText }, { digests }) => {
    const [mark, label] = output.spell(
      isText ? `"${name}"` : name,
      !isZero && /[\\\n\r]/.test(name),
    );
    const texts = digests.map(write);
    // All the digests go in one integrity string.
    for (const [i, digest] of (isSri ? [texts.join(" ")] : texts).entries()) {
      output.print(
        isTagged
          ? `${mark}${algorithms[i].tag} (${label}) = ${digest}${end}`
          : `${mark}${digest}${mode}${label}${end}`,
      );
    }
  };
}
