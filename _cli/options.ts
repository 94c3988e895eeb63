// Parses the arguments as GNU's getopt does, with the same error messages.

import { UsageError } from "./environment.ts";

interface Flag {
  readonly short?: string;
  /** What the flag's argument is called, if it takes one. */
  readonly value?: string;
  /** The one mode that the flag belongs to. */
  readonly only?: "print" | "check";
  readonly help: string;
}

/** The most threads, unless `--threads` says otherwise. Never more than the cores. */
export const DEFAULT_THREADS = 8;

// deno-fmt-ignore
const TABLE = {
  "algorithm": { short: "a", value: "NAMES", help: "use these hashes, comma-separated (default sha256)" },
  "length": { short: "l", value: "BITS", help: "set the digest length of BLAKE2, BLAKE3 or SHAKE" },
  "check": { short: "c", help: "read checksums from the FILEs and check them" },
  "expect": { value: "DIGEST", help: "check one FILE against DIGEST, however it is written" },
  "hmac-key-file": { value: "FILE", help: "compute HMAC, keyed with every byte of FILE" },
  "encoding": { value: "NAME", help: "hex (default), base64, base64url or sri" },
  "exclude": { value: "GLOB", help: "with -r or --audit, leave out what GLOB matches" },
  "json": { help: "print one JSON object per line" },
  "time": { help: "report size, time and rate on standard error" },
  "threads": { value: "N", help: `use N threads (default: one per core, up to ${DEFAULT_THREADS})` },
  "list": { help: "print the name of every hash" },
  "self-test": { help: "check known answers on every engine" },
  "help": { short: "h", help: "print this help" },
  "version": { short: "v", help: "print the version" },
  "recursive": { short: "r", only: "print", help: "hash the files in folders, in a stable order" },
  "string": { short: "s", value: "TEXT", only: "print", help: "hash TEXT itself, with no newline added" },
  "tag": { only: "print", help: "print BSD-style lines, which name the hash" },
  "binary": { short: "b", only: "print", help: "mark names with '*'; the digest is the same" },
  "text": { short: "t", only: "print", help: "mark names with ' ' (default)" },
  "zero": { short: "z", only: "print", help: "end lines with NUL, and do not escape names" },
  "audit": { value: "FOLDER", only: "check", help: "also fail on files in FOLDER that are not listed" },
  "ignore-missing": { only: "check", help: "skip files that do not exist" },
  "quiet": { short: "q", only: "check", help: "do not print OK for each file that matches" },
  "status": { only: "check", help: "print no results, only set the exit status" },
  "strict": { only: "check", help: "fail on a malformed line (always on)" },
  "warn": { short: "w", only: "check", help: "report every malformed line, not only the first" },
} as const;

export type FlagName = keyof typeof TABLE;

export const FLAGS: Record<FlagName, Flag> = TABLE;

const ENCODINGS = ["hex", "base64", "base64url", "sri"] as const;

/** Abbreviations that a later flag made ambiguous. They keep their first meaning. */
const ABBREVIATIONS: Record<string, FlagName> = {
  a: "algorithm",
  e: "encoding",
  ex: "expect",
};

/** A file's name, or the text of `--string`. */
export interface Operand {
  readonly name: string;
  readonly isText?: boolean;
}

export interface Options {
  /** The flags that were given, each with its last argument. */
  readonly flags: ReadonlyMap<FlagName, string>;
  /** The names from every `--algorithm`. */
  readonly algorithms: readonly string[];
  /** The folders from every `--audit`. */
  readonly audited: readonly string[];
  /** The globs from every `--exclude`. */
  readonly excluded: readonly string[];
  readonly operands: readonly Operand[];
  readonly encoding: typeof ENCODINGS[number];
  /** The most threads that may hash at once, if the user set a limit. */
  readonly threads?: number;
}

/** Of each group, the flag that comes last wins. */
const RIVALS: readonly (readonly FlagName[])[] = [
  ["binary", "text"],
  ["quiet", "status", "warn"],
];

export function parseOptions(args: readonly string[]): Options {
  const flags = new Map<FlagName, string>();
  const algorithms: string[] = [];
  const audited: string[] = [], excluded: string[] = [];
  const operands: Operand[] = [];
  const lists = { algorithms, audited, excluded, operands };
  for (const [flag, value] of scan(args)) {
    if (!flag || flag === "string") {
      operands.push({ name: value, isText: !!flag });
      if (!flag) continue;
    }
    if (flag === "algorithm") algorithms.push(...value.split(","));
    if (flag === "audit") audited.push(value);
    if (flag === "exclude") excluded.push(value);
    if (flag === "expect" && flags.has(flag)) {
      throw new UsageError("the --expect option can be given only once");
    }
    if (flag === "tag") flags.delete("text");
    RIVALS.find((group) => group.includes(flag))
      ?.forEach((rival) => flags.delete(rival));
    flags.set(flag, value);
    if (flag === "help" || flag === "version") {
      return { flags, ...lists, encoding: "hex" };
    }
  }
  const given = flags.get("encoding") ?? "hex";
  const encoding = ENCODINGS.find((name) => name === given);
  if (!encoding) {
    throw new UsageError(
      `invalid encoding '${given}': use hex, base64, base64url or sri`,
    );
  }
  const threads = readThreads(flags.get("threads"));
  const options = { flags, ...lists, encoding, threads } as const;
  const conflict = conflictIn(options);
  if (conflict) throw new UsageError(conflict);
  if (!operands.length) {
    operands.push({ name: flags.has("recursive") ? "." : "-" });
  }
  return options;
}

/** As in `xz` and `zstd`, 0 asks for the default. */
function readThreads(text = "0"): number | undefined {
  if (/^\d+$/.test(text)) return +text || undefined;
  throw new UsageError(`invalid number of threads '${text}'`);
}

/** Yields each flag with its argument, and each operand with no flag. */
function* scan(
  args: readonly string[],
): Generator<[flag: FlagName | undefined, value: string]> {
  const names = Object.keys(FLAGS) as FlagName[];
  let next = 0;
  const take = (complaint: string) => {
    if (next < args.length) return args[next++];
    throw new UsageError(complaint);
  };
  for (let ended = false; next < args.length;) {
    const arg = args[next++];
    if (ended || arg[0] !== "-" || arg === "-") yield [undefined, arg];
    else if (arg === "--") ended = true;
    else if (arg[1] === "-") {
      const [, start, value] = /^--([^=]*)(?:=(.*))?$/s.exec(arg)!;
      const flag = complete(start, arg, names);
      if (FLAGS[flag].value) {
        yield [flag, value ?? take(`option '--${flag}' requires an argument`)];
      } else if (value === undefined) yield [flag, ""];
      else throw new UsageError(`option '--${flag}' doesn't allow an argument`);
    } else {
      for (const letters = [...arg.slice(1)]; letters.length;) {
        const letter = letters.shift();
        const flag = names.find((name) => FLAGS[name].short === letter);
        if (!flag) throw new UsageError(`invalid option -- '${letter}'`);
        const value = FLAGS[flag].value && (letters.splice(0).join("") ||
          take(
            `option requires an argument -- '${letter}'${
              letter === "s" ? " (for shasum's -s, use --status)" : ""
            }`,
          ));
        yield [flag, value ?? ""];
      }
    }
  }
}

/**
 * Finds the long flag that equals `start`, or else the only one that starts with
 * it.
 */
function complete(start: string, arg: string, names: FlagName[]): FlagName {
  const found = names.filter((name) => name.startsWith(start));
  if (found.includes(start as FlagName)) return start as FlagName;
  if (found.length === 1) return found[0];
  if (found.length && ABBREVIATIONS[start]) return ABBREVIATIONS[start];
  throw new UsageError(
    found.length
      ? `option '${arg}' is ambiguous; possibilities: ${
        found.map((name) => `'--${name}'`).join(" ")
      }`
      : `unrecognized option '${arg}'`,
  );
}

/** Returns why the flags conflict, if they do. */
function conflictIn(options: Options): string | undefined {
  const { flags, algorithms, operands } = options;
  const checking = flags.has("check") || flags.has("expect");
  if (flags.has("expect") && (flags.has("check") || operands.length > 1)) {
    return "the --expect option checks one FILE: for a list, use --check alone";
  }
  if (flags.has("audit") && !flags.has("check")) {
    return "the --audit option needs --check and a list";
  }
  if (flags.has("exclude") && !flags.has("recursive") && !flags.has("audit")) {
    return "the --exclude option needs --recursive or --audit";
  }
  if (options.encoding === "sri") {
    const flag = (["tag", "hmac-key-file"] as const).find((f) => flags.has(f));
    if (flag) return `the --${flag} option is meaningless with --encoding sri`;
  }
  if (flags.has("text") && flags.has("tag")) {
    return "--tag does not support --text mode";
  }
  for (const flag of flags.keys()) {
    const { only } = FLAGS[flag];
    if (flag === "list" || flag === "self-test") {
      if (flags.size > 1 || operands.length) {
        return `the --${flag} option takes no other arguments`;
      }
    } else if (only === "check" && !checking) {
      return `the --${flag} option is meaningful only when verifying checksums`;
    } else if (only === "print" && checking) {
      if (flag === "zero") {
        return "the --zero option is not supported when verifying checksums";
      }
      const subject = flag === "binary" || flag === "text"
        ? "--binary and --text options are"
        : `--${flag} option is`;
      return `the ${subject} meaningless when verifying checksums${
        flag === "string" ? " (for shasum's -s, use --status)" : ""
      }`;
    } else if (flags.has("json") && /^(tag|binary|text|zero)$/.test(flag)) {
      return `the --${flag} option is meaningless with --json`;
    }
  }
  if (
    flags.has("text") && algorithms.length > 1 && options.encoding !== "sri"
  ) {
    return "several algorithms print tagged lines, which have no --text mode";
  }
  if (flags.has("length") && !algorithms.length) {
    return "the --length option needs --algorithm, such as -a blake2b";
  }
}
