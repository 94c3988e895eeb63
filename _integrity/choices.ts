// The `algorithms` option. The root algorithms are imported statically, so that
// `verify` starts to read a stream before it returns. The rest of the catalogue
// is loaded when a name needs it.

import { kindOf } from "../_core/input.ts";
import type { Hash } from "../_core/types.ts";
import { getHash, hasHash } from "../registry.ts";
import { NamedHashes } from "./named_hashes.ts";
import type { Clues } from "./expect.ts";

export interface Choices {
  /** Returns a promise if a name needs the rest of the catalogue. */
  load(): Promise<void> | undefined;
  /** Throws a `TypeError` for a name that is unknown. */
  clues(): Clues;
}

export function readChoices(action: string, option: unknown): Choices {
  if (option !== undefined && !(Array.isArray(option) && option.length)) {
    const found = Array.isArray(option) ? "empty" : kindOf(option);
    throw new TypeError(
      `Cannot ${action}: "algorithms" is ${found}, expected a list such as ["sha256"]`,
    );
  }
  const algorithms = new NamedHashes({ root: { getHash, hasHash } });
  const given = Array.from(
    (option ?? []) as (string | Hash)[],
    (one) => typeof one === "string" ? one : algorithms.adopt(one, action),
  );
  return {
    load: () => algorithms.load(given.filter((one) => typeof one === "string")),
    clues() {
      try {
        const chosen = given.map((one) =>
          typeof one === "string" ? algorithms.get(one) : one
        );
        return {
          algorithms,
          chosen,
          option: '"algorithms"',
          keyOption: "hmac.verify()",
        };
      } catch (error) {
        throw new TypeError((error as Error).message);
      }
    },
  };
}
