// The choice between the engines.

import { checkChoice } from "../_core/input.ts";
import { host } from "../_core/runtime.ts";
import type { Arithmetic } from "./_arithmetic.ts";
import type { AnyKey } from "./_keys.ts";
import { hasNative, native } from "./_native.ts";
import { portable } from "./_portable.ts";

/** Runs one step on the chosen engine. */
export type Compute = <Result>(step: (engine: Arithmetic) => Result) => Result;

/** On Deno, `js` verifies RSA in a third of the time, and P-256 in two thirds. */
function isFasterInJs(key: AnyKey): boolean {
  return !!host.Deno && !key.secret &&
    (key.type === "RSA" || key.type === "EC" && key.curve.name === "P-256");
}

/**
 * Chooses the engine for a key. Unpinned, a step that the runtime refuses, as
 * some do for a large RSA modulus or exponent, is done by the `js` engine.
 */
export function engineFor(
  action: string,
  key: AnyKey,
  pinned: unknown,
): Compute {
  if (pinned !== undefined) {
    checkChoice(action, "engine", pinned, ["js", "native"]);
  }
  const missing = () =>
    new TypeError(
      `Cannot ${action}: the "native" engine is not here for this ${
        key.type === "EC" ? key.curve.name : key.type
      } key, leave "engine" out`,
    );
  if ((pinned ? pinned === "js" : isFasterInJs(key)) || !hasNative(key)) {
    if (pinned === "native") throw missing();
    return (step) => step(portable);
  }
  return (step) => {
    try {
      return step(native);
    } catch {
      // The runtime's own error is dropped: it could quote its arguments. If
      // the key is at fault, the other engine says so in our words.
      const result = step(portable);
      if (pinned) throw missing();
      return result;
    }
  };
}
