// What the two modes, printing and checking, work with.

import type { Algorithm, Algorithms } from "../_integrity/algorithms.ts";
import type { Digester } from "./digester.ts";
import type { Environment } from "./environment.ts";
import type { Options } from "./options.ts";
import type { Output } from "./output.ts";
import type { Progress } from "./progress.ts";

export interface Context {
  readonly env: Environment;
  readonly options: Options;
  readonly algorithms: Algorithms;
  /** Those that `--algorithm` named. */
  readonly chosen: readonly Algorithm[];
  readonly output: Output;
  readonly progress: Progress;
  readonly digester: Digester;
}
