// The state that both modes, printing and checking, use.

import type { NamedHash, NamedHashes } from "../_integrity/named_hashes.ts";
import type { Audit } from "./audit.ts";
import type { Digester } from "./digester.ts";
import type { Environment } from "./environment.ts";
import type { Options } from "./options.ts";
import type { Output } from "./output.ts";
import type { Progress } from "./progress.ts";

export interface Context {
  readonly env: Environment;
  readonly options: Options;
  readonly algorithms: NamedHashes;
  /** The hashes that `--algorithm` named. */
  readonly chosen: readonly NamedHash[];
  readonly output: Output;
  readonly progress: Progress;
  readonly digester: Digester;
  /** Set while lists are checked under `--audit`. */
  readonly audit?: Audit;
}
