// The --check and --expect modes. They find what is claimed about each file, and
// pass that to a checker.

import type { Claim, Item } from "../_integrity/claim.ts";
import type { ListOptions } from "../_integrity/cursor.ts";
import {
  type Clues,
  type Expected,
  expectedOf,
  labelsOf,
  listOptionsOf,
} from "../_integrity/expect.ts";
import { respellings } from "../_integrity/file_names.ts";
import { MAX_LINE, readLines } from "../_integrity/lines.ts";
import { parseList } from "../_integrity/list.ts";
import { splitName, withSplitName } from "../_integrity/name_digests.ts";
import { Checker } from "./checker.ts";
import type { Context } from "./context.ts";
import { type Environment, Failure } from "./environment.ts";
import { fileOfList, type ListName, readListName } from "./list_name.ts";
import { quote } from "./names.ts";
import { Report } from "./report.ts";
import { close, fill, open, read, statusOf, toLatin1 } from "./system.ts";

/** Returns whether every list was well formed and every file matched. */
export async function checkLists(context: Context): Promise<boolean> {
  const { env, options: { operands } } = context;
  context.progress.plan = function* () {
    for (const { name: list } of operands) {
      // Reading ahead in a pipe would consume it.
      if (list === "-" || !statusOf(env, list)?.isFile()) return yield;
      for (const item of itemsOf(context, list, cluesOf(context))) {
        if ("sums" in item && item.sums.length) {
          yield item.name ?? fileOfList(list);
        }
      }
    }
  };
  const audit = context.options.flags.has("audit")
    ? new (await import("./audit.ts")).Audit(context)
    : undefined;
  let passed = true;
  for (const { name } of operands) {
    if (!await checkList({ ...context, audit }, name)) passed = false;
  }
  if (audit && !await audit.run()) passed = false;
  return passed;
}

/** Returns whether the one file has the digest of `--expect`. */
export async function checkFile(context: Context): Promise<boolean> {
  const { options: { flags, operands: [{ name }] }, algorithms } = context;
  // Only this mode reads prose, so `--check` does not wait for it to load.
  const [{ claimsIn }, { claimsAbout, whyNoLine }] = await Promise.all([
    import("../_integrity/pasted.ts"),
    import("../_integrity/selection.ts"),
  ]);
  const clues = cluesOf(context);
  const fileName = name === "-" ? undefined : name;
  let expected;
  try {
    const text = flags.get("expect")!;
    const all = claimsIn(text, optionsOf(context, clues), fileName);
    const claims = claimsAbout(all, fileName);
    if (!claims.length) throw new SyntaxError(whyNoLine(all, quote(name)));
    await algorithms.load(labelsOf(claims));
    expected = expectedOf(claims, clues);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new Failure(`invalid argument for --expect: ${error.message}`);
  }
  context.progress.plan = () => [name];
  context.digester.isAlone = true;
  const report = new Report(context);
  const checker = new Checker(context, report);
  await checker.check(name, expected);
  await checker.drain();
  return report.conclude();
}

async function checkList(context: Context, list: string): Promise<boolean> {
  const { algorithms, chosen } = context;
  const listName = chosen.length ? {} : await readListName(algorithms, list);
  const clues = cluesOf(context, listName);
  const { suggested, isDoubtful, isXxhash } = clues;
  const report = new Report(context, list, isDoubtful ? undefined : suggested);
  const checker = new Checker(context, report, isXxhash);
  const refuse = (line: number, cause: string) =>
    checker.inOrder(() => report.malformed(line, cause));
  let hasNames = false;
  for (const item of itemsOf(context, list, clues)) {
    if ("error" in item) {
      await checker.drain();
      report.abandon(item.error);
      return false;
    } else if ("remark" in item) {
      await checker.inOrder(() => report.noteOnce(item.remark));
    } else if ("problem" in item) await refuse(item.line, item.problem);
    else {
      let name, expected;
      try {
        const claim = withHiddenDigests(context.env, item);
        const loading = algorithms.load(labelsOf([claim]));
        if (loading) await loading;
        name = fileOf(context, list, claim);
        expected = expectedOfLine(claim, clues);
        refuseCutEntry(context.env, claim, name, hasNames);
        hasNames ||= claim.name !== undefined;
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        await refuse(item.line, error.message);
        continue;
      }
      await checker.check(name, expected);
    }
  }
  await checker.drain();
  return report.conclude();
}

function cluesOf(context: Context, listName?: ListName): Clues & ListName {
  const { algorithms, chosen, options } = context;
  const infersBlake2Length = !options.flags.has("length");
  const optionNames = { option: "-a", keyOption: "--hmac-key-file" };
  return {
    algorithms,
    chosen,
    infersBlake2Length,
    ...optionNames,
    ...listName,
  };
}

function optionsOf(context: Context, clues: Clues, list = ""): ListOptions {
  const { env, options: { encoding } } = context;
  return {
    ...listOptionsOf(clues),
    // An integrity string names its own algorithm.
    encoding: encoding === "sri" ? "hex" : encoding,
    encodingAdvice: "see --encoding",
    isFile: (name) => !!statusOf(env, existingName(env, name)),
    isSfv: /\.sfv$/i.test(list),
  };
}

/** Yields the items of a list. If reading fails, the error is yielded last. */
function* itemsOf(
  context: Context,
  list: string,
  clues: Clues,
): Generator<Item | { error: unknown }> {
  let fd;
  try {
    const lines = readLines(chunksOf(fd = open(context.env, list)));
    yield* parseList(lines, optionsOf(context, clues, list));
  } catch (error) {
    yield { error };
  } finally {
    if (fd !== undefined) close(context.env, fd);
  }
}

function* chunksOf(fd: number): Generator<string> {
  const buffer = new Uint8Array(MAX_LINE);
  for (let size = fill(fd, buffer, 4); size; size = read(fd, buffer)) {
    yield toLatin1(buffer.subarray(0, size));
  }
}

/**
 * A name may hold something that looks like a digest. Treats that as another
 * digest, unless coreutils would read the line, or a file has the whole name.
 */
function withHiddenDigests(env: Environment, claim: Claim): Claim {
  const split = !claim.isCoreutils && splitName(claim);
  return split && split.rest && !statusOf(env, existingName(env, claim.name!))
    ? withSplitName(claim, split)
    : claim;
}

/**
 * A truncated entry can look like a valid entry for a missing file, which
 * `--ignore-missing` would skip. So it is reported as a malformed line.
 */
function refuseCutEntry(
  env: Environment,
  claim: Claim,
  name: string,
  hasNames: boolean,
): void {
  const cause = claim.isNameCut
    ? "PowerShell cut the path to fit its table, use Format-List or Export-Csv"
    : hasNames && claim.name === undefined &&
      "it names no file, and others do, so the list may have been cut short";
  if (cause && !statusOf(env, name)) throw new SyntaxError(cause);
}

/** Finds the file that a line refers to. */
function fileOf({ env, options }: Context, list: string, claim: Claim): string {
  const name = claim.name ?? namelessFile(env, list, claim);
  const keyFile = options.flags.get("hmac-key-file");
  if (name === "-" && (list === "-" || keyFile === "-")) {
    throw new SyntaxError("it names standard input, which is in use");
  }
  return existingName(env, name);
}

/** Tries other forms of a name, but only if no file has the name as it is written. */
function existingName(env: Environment, name: string): string {
  if (!/[^ -[\]-~]|^ | $/.test(name) || statusOf(env, name)) return name;
  return respellings(name).find((other) => statusOf(env, other)) ?? name;
}

function namelessFile(env: Environment, list: string, claim: Claim): string {
  const names = [fileOfList(list), claim.blankName].filter((name) =>
    name !== undefined
  );
  if (names.length) return names.find((n) => statusOf(env, n)) ?? names[0];
  throw new SyntaxError("it names no file, nor does the name of the list");
}

/** Applies the rules that come from the list's own file name, such as `SHA256SUMS`. */
function expectedOfLine(claim: Claim, clues: Clues & ListName): Expected {
  const expected = expectedOf([claim], clues);
  const { expectations } = expected;
  if (!expectations.length) return expected;
  const [{ guesses, isLabelled }] = expectations;
  const isAmbiguous = expectations.length === 1 && guesses.length > 1;
  if (clues.chosen.length && isAmbiguous && !isLabelled) {
    const tags = guesses.map((name) => clues.algorithms.get(name).tag);
    throw new SyntaxError(`it has no tag to say if it is ${tags.join(" or ")}`);
  }
  // A tag such as `CRC32 (name)` outranks the name of the list, as any tag does.
  if (
    clues.promisesHash && !claim.isTagged &&
    expectations.every(({ isChecksum }) => isChecksum)
  ) {
    throw new SyntaxError(
      "it has only a checksum, where the name of the list promises a hash (-a overrides it)",
    );
  }
  return expected;
}
