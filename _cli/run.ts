// The command, from arguments to exit status. Modules that only some options need
// are imported lazily, since every module adds to the start-up time.

import { chooseAlgorithms } from "./algorithms.ts";
import { Digester } from "./digester.ts";
import { type Environment, Failure, UsageError } from "./environment.ts";
import { type Options, parseOptions } from "./options.ts";
import { Output, OutputError } from "./output.ts";
import { printDigests } from "./print.ts";
import { Progress } from "./progress.ts";

/** What a shell reports for coreutils when SIGPIPE ends it. */
const CLOSED_PIPE = 141;

/** Runs the command, and returns its exit status. */
export async function run(
  args: readonly string[],
  env: Environment,
): Promise<number> {
  const output = new Output(env);
  try {
    const passed = await dispatch(parseOptions(args), env, output);
    output.flush();
    return passed ? 0 : 1;
  } catch (error) {
    if (!(error instanceof Failure || error instanceof OutputError)) {
      throw error;
    }
    if (error instanceof OutputError && error.isClosedPipe) return CLOSED_PIPE;
    output.warn(error.message);
    if (error instanceof UsageError) {
      output.warn("Try 'xhash --help' for more information.", "");
    }
    return 1;
  }
}

async function dispatch(
  options: Options,
  env: Environment,
  output: Output,
): Promise<boolean> {
  const { flags } = options;
  if (flags.has("help") || flags.has("version")) {
    const { help, VERSION } = await import("./help.ts");
    output.print(flags.has("help") ? help() : `xhash ${VERSION}\n`);
    return true;
  }
  if (flags.has("list")) {
    const { listHashes } = await import("../extra/registry.ts");
    output.print(`${listHashes().join("\n")}\n`);
    return true;
  }
  if (flags.has("self-test")) {
    return (await import("./self_check.ts")).selfTest(output);
  }
  const mode = flags.has("check")
    ? (await import("./check.ts")).checkLists
    : flags.has("expect")
    ? (await import("./check.ts")).checkFile
    : printDigests;
  const { algorithms, chosen } = await chooseAlgorithms(env, options);
  const progress = new Progress(env, output, !flags.has("status"));
  const digester = new Digester(env, output, progress, options.threads);
  try {
    const passed = await mode({
      env,
      options,
      algorithms,
      chosen,
      output,
      progress,
      digester,
    });
    if (flags.has("time")) output.warn(progress.summary());
    return passed;
  } finally {
    progress.hide();
    await digester.close();
  }
}
